// SPDX-License-Identifier: GPL-2.0
/* lcdctl pages as a service: turns, moving lines, the clock, the night, reloading, and hangs. */

#include "paging.h"

SUITE(built_in);

#define WIDE_LINES	"raspberrypi\n--\nThu 01 Jan%*s\nUp 3d 4h\nCPU    0%%\nMem  100%% %.*s\n" \
			"Disk 100%% %.*s\nTemp  48" DEGREE "C"
#define NARROW_LINES	"pi\n--\n12:34\nUp 3d 4h\nCPU   0%\nMem 100%\nDisk100%\nCPU 48" DEGREE "C"

ON(built_in, 8x1, "8x1-4-timed");
ON(built_in, 8x2, "8x2-4-timed");
ON(built_in, 16x1, "16x1-4-timed");
ON(built_in, 16x2, "16x2-4-timed");
ON(built_in, 20x4, "20x4-4-timed");
ON(built_in, 40x4, "40x4-4-timed");

/* Takes so many lines off *@lines. */
static const char *take_lines(const char **lines, int count)
{
	const char *start = *lines;

	while (count--) {
		*lines = strchrnul(*lines, '\n');
		*lines += !!**lines;
	}
	return format("%.*s", (int)(*lines - start), start);
}

/* The root is a disk of one block, which is taken, and has the real folders mounted on it. */
static pid_t start_on_full_disk(void)
{
	must_run("mkdir /tmp/root && mount -t tmpfs -o size=4k none /tmp/root");
	must_run("cd /tmp/root && mkdir bin dev lib proc sys usr && echo >full");
	must_run("cd /tmp/root && for at in */; do mount -o rbind /$at $at; done");
	return start_line("exec chroot /tmp/root lcdctl pages 2>" LOG, -1);
}

TEST_F_TIMEOUT(built_in, pages_fit_and_come_round, 120)
{
	struct board *board = pages_board(variant->board);
	int room = board->columns - 10;
	char all[400], blocks[40];
	const char *rest = all, *first = all;
	pid_t pages;

	add_zone(0, "cpu-thermal\n", "48312\n");
	machine_fake("/proc/uptime", "275000.00 0.00\n");
	machine_fake("/proc/stat", "cpu  1 1 1 1 1 1 1 1 0 0\n");
	machine_fake("/proc/meminfo", "MemTotal: 9 kB\nMemFree: 0 kB\nMemAvailable: 0 kB\n");
	memset(blocks, *FULL, sizeof(blocks));
	if (board->columns < 16) {
		must_run("hostname pi");
		sprintf(all, "%s", NARROW_LINES);
	} else {
		sprintf(all, WIDE_LINES, room, "12:34", room, blocks, room, blocks);
	}

	set_clock(12, 34, 0);
	pages = start_on_full_disk();
	for (sleep_ns(SECOND); *rest; sleep_ns(5 * SECOND))
		EXPECT_TRUE(shows(board, take_lines(&rest, board->rows)));
	EXPECT_TRUE(shows(board, take_lines(&first, board->rows)));
	EXPECT_TRUE(ends_quietly(pages));
}

SUITE(pages);

TEST_F(pages, built_in_ones_leave_out_what_is_not_there)
{
	pages_machine();
	EXPECT_TRUE(runs("lcdctl pages --preview 16x4 | grep -ci 'temp\\|°'", 1, "0"));
	EXPECT_TRUE(runs("lcdctl pages --preview 16x4", 0, "│Load "));
}

TEST_F(pages, take_turns_for_their_seconds)
{
	struct board *board = pages_board("16x2-4-timed");
	pid_t pages = start_pages("\none\n\n--- 2\n\na\n\nc\n\n\n---\n--- 0.5\nlast\n---\n", "");

	EXPECT_TRUE(shows_after(board, 200 * MS, "one"));
	EXPECT_TRUE(shows_after(board, 4700 * MS, "one"));
	EXPECT_TRUE(shows_after(board, 300 * MS, "a"));
	EXPECT_TRUE(shows_after(board, 2000 * MS, "c"));
	EXPECT_TRUE(shows_after(board, 2000 * MS, "last"));
	EXPECT_TRUE(shows_after(board, 500 * MS, "one"));
	EXPECT_TRUE(ends_quietly(pages) && shows(board, ""));
}

TEST_F(pages, turn_without_a_flash_of_dashes)
{
	struct board *board = pages_board("16x2-4-timed");
	pid_t pages = start_pages("--- 1\nfirst\n---\n{run sleep 0.1; echo second}\n{cpu:3}", "");

	machine_fake("/proc/stat", "cpu  1 1 1 1 1 1 1 1 0 0\n");
	ASSERT_TRUE(soon_shows(board, "first"));
	sim(board, "watch 1");
	EXPECT_TRUE(soon_shows(board, "second\n  0") && changed_cleanly(board, false));
	EXPECT_TRUE(ends_quietly(pages));
}

TEST_F(pages, leave_other_rows_and_the_cursor)
{
	struct board *board = pages_board("20x4-4-timed");
	pid_t pages, alert;

	put(board, "top\n\n\nbot");
	set(board, "wrap", "1");
	set(board, "scroll", "1");
	set_clock(12, 0, 0);
	pages = start_pages("{time %S}{gap}|\nb{gap}|", "--row 1 --height 2");
	sleep_ns(1500 * MS);
	put(board, "tom");
	EXPECT_TRUE(shows(board, "top\n01                 |\nb                  |\nbottom"));

	alert = start_line("lcdctl print --for 2 Doorbell", -1);
	EXPECT_TRUE(shows_after(board, 1800 * MS, "Doorbell"));
	EXPECT_EQ(0, wait_for(alert));
	EXPECT_TRUE(shows(board, "top\n03                 |\nb                  |\nbottom"));
	EXPECT_TRUE(ends_quietly(pages) && shows(board, "top\n\n\nbottom"));
}

TEST_F(pages, move_what_is_too_wide)
{
	struct board *board = pages_board("16x2-4-timed");
	pid_t pages;

	set(board, "scroll_step_ms", "1000");
	set(board, "scroll_rest_ms", "1000");
	machine_put("/tmp/song", "abcdefghijklmn\n");
	set_clock(12, 0, 0);
	pages = start_pages("{file /tmp/song}{gap} {time %S}\nABCDEFGHIJKLMN {time %S}", "");
	EXPECT_TRUE(shows_after(board, 1500 * MS, "abcdefghijklm 01\nABCDEFGHIJKLMN 0"));
	EXPECT_TRUE(shows_after(board, SECOND, "bcdefghijklmn 02\nBCDEFGHIJKLMN 02"));
	EXPECT_TRUE(shows_after(board, 4 * SECOND, "fghijklmn   a 06\nFGHIJKLMN 06   A"));

	machine_put("/tmp/song", "A new title starts anew\n");
	EXPECT_TRUE(shows_after(board, SECOND, "A new title s 07\nGHIJKLMN 07   AB"));
	machine_put("/tmp/song", "short\n");
	EXPECT_TRUE(shows_after(board, SECOND, "short         08\nHIJKLMN 08   ABC"));
	EXPECT_TRUE(ends_quietly(pages));
}

TEST_F(pages, show_what_a_field_gives_as_text)
{
	struct board *board = pages_board("20x4-4-timed");
	pid_t pages;

	machine_put("/tmp/a", "{host}{run >/tmp/b}\n");
	machine_put("/tmp/c", "$(>/tmp/b) %s%n\r\nsecond\n");
	machine_put("/tmp/d", "a\033[L-b\033[2Jc\fd\377\033[31mü\n");
	pages = start_pages("{file /tmp/a}\n{run cat /tmp/c}\n{file /tmp/d}\n{run cat /tmp/d}", "");
	EXPECT_TRUE(soon_shows(board,
			       "{host}{run >/tmp/b}\n$(>/tmp/b) %s%n\nabc?d?\xf5\nabc?d?\xf5"));
	EXPECT_NE(0, board->state.brightness);
	EXPECT_NE(0, access("/tmp/b", F_OK));
	EXPECT_TRUE(ends_quietly(pages));
}

TEST_F(pages, draw_bars_to_the_dot)
{
	static const unsigned char two_dots[8] = { 24, 24, 24, 24, 24, 24, 24, 24 };
	struct board *board = pages_board("16x2-4-timed");
	const char *text = "Vol   {bar run echo 24%}\n[{bar:2 run echo 150}] {bar file /none}";
	pid_t pages = start_pages(text, "");

	EXPECT_TRUE(soon_shows(board, "Vol   " FULL FULL ANY_GLYPH "\n[" FULL FULL "] --"));
	EXPECT_TRUE(shows_glyph(board, 8, 0, two_dots, 8));
	EXPECT_TRUE(ends_quietly(pages));

	set(board, "charset", "raw");
	pages = start_pages(text, "");
	EXPECT_TRUE(soon_shows(board, "Vol   ###\n[##] --"));
	EXPECT_TRUE(ends_quietly(pages));
}

TEST_F(pages, go_on_after_a_fault_of_the_bus)
{
	struct board *board = pages_board("16x2-4-timed");
	pid_t pages;

	set_clock(12, 0, 0);
	pages = start_pages("{time %S}", "");
	ASSERT_TRUE(shows_after(board, 900 * MS, "00"));
	sim(board, "fail 3");
	EXPECT_TRUE(shows_after(board, 4500 * MS, "05"));
	forgive_fault(board);
	EXPECT_LT(0, log_take("cannot drive the GPIO lines"));
	EXPECT_EQ(0, stop(pages));
}

TEST_F(pages, need_no_root)
{
	struct board *board = pages_board("16x2-4-timed");
	pid_t pages;

	machine_put("/etc/passwd", "pi:x:1000:44::/:/bin/sh\n");
	machine_put(PAGES, "{run id -u}\n{host} {disk /etc}");
	must_run("chown 0:44 /dev/lcd && chmod 660 /dev/lcd");
	pages = start_line("exec su pi -c 'exec lcdctl pages --night 0-23:59' 2>" LOG, -1);
	EXPECT_TRUE(soon_shows(board, "1000\nraspberrypi 1") && ends_quietly(pages));
}

TEST_F(pages, end_when_the_display_goes)
{
	struct board *board = pages_board("16x2-4-timed");
	pid_t pages = start_pages("still", "");

	ASSERT_TRUE(soon_shows(board, "still"));
	ASSERT_EQ(0, board_unbind(board));
	EXPECT_EQ(1, wait_for(pages));
	EXPECT_TRUE(runs("cat " LOG, 0, "/dev/lcd has gone away"));
}

static long wake_ups_of(pid_t pid)
{
	const char *status = read_file(format("/proc/%d/status", pid));

	return atol(strchr(strstr(status, "voluntary_ctxt_switches"), ':') + 1);
}

TEST_F_TIMEOUT(pages, sleep_and_read_only_what_shows, 900)
{
	struct board *board = pages_board("16x2-4-timed");
	pid_t pages = start_pages("--- 600\n{host}\n{ip}\n---\n{cpu}{run : >/tmp/ran}", "");
	long before;

	ASSERT_TRUE(shows_after(board, SECOND, "raspberrypi\n--"));
	before = wake_ups_of(pages);
	sleep_ns(120 * SECOND);
	EXPECT_EQ(before, wake_ups_of(pages));
	EXPECT_NE(0, access("/tmp/ran", F_OK));

	must_run("hostname kitchen");
	EXPECT_TRUE(shows_after(board, 50 * MS, "kitchen\n--"));

	/* With no seconds it sleeps twice a minute: until the change, and while that is drawn. */
	set_clock(12, 0, 0);
	machine_put(PAGES, "{time}");
	ASSERT_TRUE(shows_after(board, SECOND, "12:00"));
	before = wake_ups_of(pages);
	EXPECT_TRUE(shows_after(board, 120 * SECOND, "12:02"));
	EXPECT_GE(before + 4, wake_ups_of(pages));
	EXPECT_TRUE(ends_quietly(pages));
}

SUITE(clock);

/* Sleeps until the wall clock is so far into its next second. */
static void sleep_into_second(long ns)
{
	struct timespec at;

	clock_gettime(CLOCK_REALTIME, &at);
	at = (struct timespec){ at.tv_sec + (at.tv_nsec >= ns), ns };
	clock_nanosleep(CLOCK_REALTIME, TIMER_ABSTIME, &at, NULL);
}

TEST_F(clock, changes_on_the_second_and_follows_jumps)
{
	struct board *board = pages_board("16x2-4-timed");
	pid_t pages;

	set_clock(12, 34, 56);
	sleep_ns(400 * MS);
	pages = start_pages("{time %T}\n{time}", "");
	for (int second = 56; second < 62; second++) {
		const char *pattern = "12:%1$02d:%2$02d\n12:%1$02d";
		int next = second + 1;

		sleep_into_second(995 * MS);
		EXPECT_TRUE(shows(board, format(pattern, 34 + second / 60, second % 60)));
		sleep_into_second(10 * MS);
		EXPECT_TRUE(shows(board, format(pattern, 34 + next / 60, next % 60)));
	}
	set_clock(3, 0, 0);
	EXPECT_TRUE(shows_after(board, 10 * MS, "03:00:00\n03:00"));
	set_clock(20, 15, 59);
	EXPECT_TRUE(shows_after(board, 10 * MS, "20:15:59\n20:15"));
	EXPECT_TRUE(shows_after(board, SECOND, "20:16:00\n20:16"));
	EXPECT_TRUE(ends_quietly(pages));
}

static bool is_lit_at(struct board *board, int hour, int minute, int second)
{
	set_clock(hour, minute, second);
	return is_lit_after(board, 50 * MS);
}

TEST_F(clock, night_spans_midnight)
{
	struct board *board = pages_board("16x2-4-timed");
	pid_t pages;

	set_clock(22, 59, 58);
	pages = start_pages("still", "--night 23:00-07:10");
	EXPECT_TRUE(is_lit_after(board, 1950 * MS));
	EXPECT_FALSE(is_lit_after(board, 100 * MS));
	EXPECT_FALSE(is_lit_at(board, 24, 0, 0));
	EXPECT_FALSE(is_lit_at(board, 7, 9, 59));
	EXPECT_TRUE(is_lit_after(board, SECOND));
	EXPECT_FALSE(is_lit_at(board, 2, 0, 0));
	EXPECT_TRUE(is_lit_at(board, 12, 0, 0));

	/* By day, the backlight is the user's. */
	set(board, "backlight", "0");
	EXPECT_FALSE(is_lit_at(board, 13, 0, 0));
	EXPECT_FALSE(is_lit_at(board, 23, 30, 0));
	EXPECT_TRUE(shows(board, "still") && ends_quietly(pages) && look(board)->brightness);
}

TEST_F(clock, night_goes_by_local_time)
{
	struct board *board = pages_board("16x2-4-timed");
	pid_t pages;

	/* Summer time begins on this very day, at 02:00. */
	setenv("TZ", "CET-1CEST,J1/2,J300/3", 1);
	set_clock(0, 59, 58);
	pages = start_pages("still", "--night 2:45-6");
	EXPECT_TRUE(is_lit_after(board, SECOND));
	EXPECT_FALSE(is_lit_after(board, 2 * SECOND));
	EXPECT_TRUE(is_lit_at(board, 4, 0, 0));
	EXPECT_TRUE(ends_quietly(pages));
}

SUITE(reload);

TEST_F(reload, follows_the_file_however_it_is_saved)
{
	struct board *board = pages_board("16x2-4-timed");
	pid_t pages = start_pages(NULL, "");

	ASSERT_TRUE(soon_shows(board, "raspberrypi\n--"));
	must_run("mkdir /etc/lcdctl && echo made >" PAGES);
	EXPECT_TRUE(shows_after(board, 500 * MS, "made"));
	must_run("echo anew >" PAGES);
	EXPECT_TRUE(shows_after(board, 500 * MS, "anew"));
	must_run("sed -i s/anew/renamed/ " PAGES);
	EXPECT_TRUE(shows_after(board, 500 * MS, "renamed"));

	sim(board, "watch 1");
	must_run("mv " PAGES " " PAGES "~ && sleep 0.05 && echo as vim does >" PAGES);
	EXPECT_TRUE(shows_after(board, 500 * MS, "as vim does") && changed_cleanly(board, false));

	must_run("echo linked >/tmp/mine && ln -sf /tmp/mine " PAGES);
	EXPECT_TRUE(shows_after(board, 500 * MS, "linked"));
	must_run("sed -i s/linked/target/ /tmp/mine");
	EXPECT_TRUE(shows_after(board, 500 * MS, "target"));
	must_run("rm -r /etc/lcdctl");
	EXPECT_TRUE(shows_after(board, 500 * MS, "raspberrypi\n--"));
	EXPECT_TRUE(ends_quietly(pages));
}

TEST_F(reload, by_the_units_command_runs_commands_anew)
{
	struct board *board = pages_board("16x2-4-timed");
	const char *line = "\"$(sed -n 's/\\$\\$/$/g; s/^ExecReload=//p' " PAGES_UNIT ")\"";
	pid_t pages = start_pages("{every 3600 echo >>/tmp/runs; wc -l </tmp/runs}", "");

	EXPECT_TRUE(shows_after(board, 8 * SECOND, "1"));
	must_run(format("export MAINPID=%d; eval %s", pages, line));
	EXPECT_TRUE(shows_after(board, 200 * MS, "2"));
	EXPECT_TRUE(ends_quietly(pages));
}

TEST_F(reload, follows_a_link_whose_target_is_replaced)
{
	struct board *board = pages_board("16x2-4-timed");
	pid_t pages;

	machine_put("/tmp/mine/pages", "one");
	must_run("mkdir -p /etc/lcdctl && ln -s /tmp/mine/pages " PAGES);
	pages = start_pages(NULL, "");
	EXPECT_TRUE(shows_after(board, SECOND, "one"));
	must_run("rm /tmp/mine/pages && sleep 1 && echo two >/tmp/mine/pages");
	EXPECT_TRUE(shows_after(board, SECOND, "two") && ends_quietly(pages));
}

TEST_F(reload, keeps_the_old_pages_after_a_mistake)
{
	struct board *board = pages_board("16x2-4-timed");
	pid_t pages;

	set_clock(12, 0, 0);
	pages = start_pages("old {time %S}", "");
	sleep_ns(500 * MS);
	machine_put(PAGES, "new\n{hots}\n");
	EXPECT_TRUE(shows_after(board, SECOND, "old 01"));
	must_run("rm " PAGES " && mkfifo " PAGES);
	kill(pages, SIGHUP);
	EXPECT_TRUE(shows_after(board, SECOND, "old 02"));
	must_run("rm " PAGES " && echo {host} >" PAGES);
	EXPECT_TRUE(shows_after(board, SECOND, "raspberrypi"));

	EXPECT_EQ(0, stop(pages));
	EXPECT_STREQ("lcdctl: " PAGES ", line 2: there is no field {hots}; the nearest is {host}",
		     read_file(LOG));
}

TEST_F(reload, is_refused_at_the_start_before_anything_shows)
{
	struct board *board = pages_board("16x2-4-timed");

	put(board, "mine");
	EXPECT_EQ(1, wait_for(start_pages("{run : >/tmp/ran}\n---\n{cpu", "")));
	EXPECT_TRUE(runs("cat " LOG, 0, PAGES ", line 3: ") && shows(board, "mine"));
	EXPECT_NE(0, access("/tmp/ran", F_OK));
}

SUITE(slow);

/* The first run answers. Later ones hang, with a child, an orphan and a daemon. */
#define HANGS	"{run mkdir /tmp/once && echo first && exit; trap '' TERM; " \
		"/bin/sleep 99 & (/bin/sleep 99 &); (setsid /bin/sleep 99 &); /bin/sleep 99}"

static bool sleepers_are(int count)
{
	return runs("echo =$(pidof sleep | wc -w)=", 0, format("=%d=", count));
}

TEST_F(slow, command_is_ended_with_its_children)
{
	struct board *board = pages_board("16x2-4-timed");
	pid_t pages;

	set_clock(12, 0, 0);
	pages = start_pages(HANGS "\n{time %S}", "");
	EXPECT_TRUE(shows_after(board, 1500 * MS, "first\n01"));
	EXPECT_TRUE(shows_after(board, 13 * SECOND, "first\n14") && sleepers_are(4));
	EXPECT_TRUE(shows_after(board, SECOND, "--\n15") && sleepers_are(0));
	EXPECT_TRUE(shows_after(board, 5 * SECOND, "--\n20") && sleepers_are(4));
	EXPECT_TRUE(ends_quietly(pages) && sleepers_are(0));
}

TEST_F(slow, command_outlives_neither_a_reload_nor_a_kill)
{
	struct board *board = pages_board("16x2-4-timed");
	pid_t pages;

	must_run("mkdir /tmp/once");
	pages = start_pages(HANGS, "");
	EXPECT_TRUE(shows_after(board, SECOND, "--") && sleepers_are(4));
	machine_put(PAGES, "again " HANGS);
	EXPECT_TRUE(shows_after(board, SECOND, "again --") && sleepers_are(4));
	kill(pages, SIGKILL);
	wait_for(pages);
	sleep_ns(100 * MS);
	EXPECT_TRUE(sleepers_are(0));
}

TEST_F(slow, output_is_bounded_and_shows_at_once)
{
	struct board *board = pages_board("20x4-4-timed");
	pid_t pages = start_pages("{run yes; : >/tmp/cut}\n{run echo early; /bin/sleep 99}\n"
				  "{run tr '\\0' x </dev/zero}\n{file /dev/zero}.", "");

	EXPECT_TRUE(shows_after(board, SECOND, "y\nearly\nxxxxxxxxxxxxxxxxxxxx\n."));
	EXPECT_EQ(0, access("/tmp/cut", F_OK));
	EXPECT_TRUE(ends_quietly(pages) && sleepers_are(0));
}

TEST_F_TIMEOUT(slow, fifo_keeps_its_last_line, 60)
{
	struct board *board = pages_board("16x2-4-timed");
	pid_t pages;

	must_run("mkfifo /tmp/fifo");
	set_clock(12, 0, 0);
	pages = start_pages("{file /tmp/fifo}\n{time %S}", "");
	EXPECT_TRUE(shows_after(board, 2500 * MS, "--\n02"));
	must_run("echo ring >/tmp/fifo");
	EXPECT_TRUE(shows_after(board, 25 * SECOND, "ring\n27"));
	must_run("echo again >/tmp/fifo");
	EXPECT_TRUE(shows_after(board, 100 * MS, "again\n27"));

	/* A writer that keeps it open is not cut off, and its last line counts. */
	sleep_ns(SECOND);
	must_run("set -e; { echo one; sleep 12; echo two; printf 'three\\nfour\\n'; } >/tmp/fifo");
	EXPECT_TRUE(shows_after(board, 200 * MS, "four\n40"));
	EXPECT_TRUE(ends_quietly(pages));
}

/* A FUSE server that never answers blocks its callers as a dead NFS server does. */
TEST_F_TIMEOUT(slow, dead_mount_keeps_its_last_value, 90)
{
	struct board *board = pages_board("16x2-4-timed");
	int fuse = open("/dev/fuse", O_RDWR | O_CLOEXEC);
	long long stopped_at;
	pid_t pages;

	must_run("mkdir /tmp/nas && mount -t tmpfs none /tmp/nas && echo a >/tmp/nas/a");
	set_clock(12, 0, 0);
	pages = start_pages("{disk /tmp/nas}% {file /tmp/nas/a}\n{time %S}", "");
	EXPECT_TRUE(shows_after(board, 1500 * MS, "1% a\n01"));
	ASSERT_EQ(0, mount("nas", "/tmp/nas", "fuse", 0,
			   format("fd=%d,rootmode=40000,user_id=0,group_id=0", fuse)));
	EXPECT_TRUE(shows_after(board, 25 * SECOND, "1% a\n26"));
	EXPECT_TRUE(runs("echo =$(pidof pages-job | wc -w)=", 0, "=2="));

	ASSERT_EQ(0, umount2("/tmp/nas", MNT_DETACH));
	must_run("echo b >/tmp/nas/a");
	EXPECT_TRUE(shows_after(board, 12 * SECOND, "1% b\n38"));
	stopped_at = now_ns();
	EXPECT_TRUE(ends_quietly(pages));
	EXPECT_GT(SECOND, now_ns() - stopped_at);
}

TEST_HARNESS_MAIN
