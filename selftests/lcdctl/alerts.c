// SPDX-License-Identifier: GPL-2.0
/* lcdctl --for: an alert stays on top, takes its turn, and loses nothing that others write. */

#include <signal.h>

#include "shell.h"
#include "suite.h"

#define S	"/sys/class/misc/lcd"
#define TITLE	"A title too long for it"

#define FULL_BAR	"\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff"

/* Long enough for lcdctl to start and draw */
#define START_NS	(200 * MS)

static pid_t start_alert(const char *arguments)
{
	pid_t child = start_line(format("exec lcdctl %s", arguments), -1);

	sleep_ns(START_NS);
	return child;
}

/* A process that is killed does not wait for the drawing. */
static bool ends_on(pid_t child, int number)
{
	int status;

	kill(child, number);
	status = wait_for(child);
	sleep_ns(50 * MS);
	return status == 128 + number || complain("the alert ended with status %d", status);
}

SUITE(meanwhile);

/* Here the variant's board is the picture on a 20x4 afterwards. */
#define MEANWHILE(name, before, during, glass) \
	ON(meanwhile, name, glass, (const char *[]){ before, during })

MEANWHILE(two_digits, "echo Temp: 20 C >/dev/lcd", "printf '\\033[1;7H21' >/dev/lcd", "Temp: 21 C");
MEANWHILE(blank_row, "seq 3 >/dev/lcd", "echo >" S "/row1", "1\n\n3");
MEANWHILE(form_feed, "seq 3 >/dev/lcd", "printf '\\f' >/dev/lcd", "");
MEANWHILE(scrolling, "echo 1 >" S "/scroll; printf '%s\\n' a b c d >/dev/lcd", "echo e >/dev/lcd",
	  "b\nc\nd\ne");
MEANWHILE(message, "seq 3 >/dev/lcd", "echo new >" S "/message", "new");
MEANWHILE(same_text, "seq 3 >/dev/lcd", "lcdctl print Doorbell", "Doorbell");

TEST_F(meanwhile, nothing_flashes_and_nothing_is_lost)
{
	struct board *board = board_start("20x4-4-timed");
	const char *const *lines = variant->data;
	unsigned int writes;
	pid_t child;

	set(board, "refresh_ms", "0");
	ASSERT_TRUE(runs(lines[0], 0, ""));
	child = start_alert("print --for 2 Doorbell");
	writes = look(board)->counters.cell_writes;

	EXPECT_TRUE(runs(lines[1], 0, ""));
	sleep_ns(500 * MS);
	EXPECT_TRUE(shows(board, "Doorbell"));
	EXPECT_EQ(writes, board->state.counters.cell_writes);
	EXPECT_EQ(0, wait_for(child));
	EXPECT_TRUE(shows(board, variant->board));
}

SUITE(alert);

static struct board *start_dressed(void)
{
	struct board *board = board_start("16x2-4-timed");

	put_bytes(board, "\033[LG01f;\033[LCmine\n\0\xe9 21°", 24);
	return board;
}

static bool is_dressed(struct board *board)
{
	return shows_bytes(board, "mine\n\0\xe9 21\xdf", 11) && shows_cursor(board, 6, 1);
}

TEST_F(alert, lasts_its_time)
{
	struct board *board = start_dressed();
	pid_t child = start_line("lcdctl print --for 3 Door", -1);

	sleep_ns(2900 * MS);
	EXPECT_TRUE(shows(board, "Door") && shows_cursor(board, -1, 0));
	sleep_ns(300 * MS);
	EXPECT_TRUE(is_dressed(board));
	EXPECT_EQ(0, wait_for(child));
}

TEST_F(alert, ends_on_any_signal)
{
	static const int numbers[] = { SIGINT, SIGTERM, SIGHUP, SIGKILL };
	struct board *board = start_dressed();

	for (int i = 0; i < COUNT(numbers); i++) {
		pid_t child = start_alert("print --page 50 --for 50 " TITLE TITLE);

		EXPECT_TRUE(shows(board, "A title too long\n for itA title t"));
		EXPECT_TRUE(ends_on(child, numbers[i]) && is_dressed(board));
	}
}

TEST_F(alert, turns_its_pages)
{
	struct board *board = start_dressed();
	pid_t child = start_alert("print --row 1 --page 1 --for 1 " TITLE);

	EXPECT_TRUE(shows(board, "mine\nA title too long"));
	sleep_ns(1000 * MS);
	EXPECT_TRUE(shows(board, "mine\n for it"));
	EXPECT_EQ(0, wait_for(child));
	EXPECT_TRUE(is_dressed(board));
}

TEST_F(alert, moves_a_wide_line_as_the_driver_does)
{
	struct board *board = board_start("8x2-4-timed");
	static const char *const steps[] = {
		"0123456\xef", "123456\xefx", "23456\xefx ", "3456\xefx  ", "456\xefx   ",
		"56\xefx   0", "6\xefx   01", "\xefx   012", "x   0123", "   01234", "  012345",
		" 0123456", "0123456\xef",
	};
	pid_t child;

	set(board, "scroll_step_ms", "1000");
	set(board, "scroll_rest_ms", "2000");
	child = start_alert("print --move --for 50 '0123456o\u0308x\nstill'");
	sleep_ns(2300 * MS);
	for (int i = 0; i < COUNT(steps); i++) {
		EXPECT_TRUE(shows(board, format("%s\nstill", steps[i])));
		sleep_ns(1000 * MS);
	}
	EXPECT_TRUE(ends_on(child, SIGTERM) && shows(board, ""));
}

TEST_F(alert, leaves_a_line_moving_under_it)
{
	struct board *board = board_start("16x2-4-timed");

	set(board, "scroll_step_ms", "1000");
	set(board, "row0", TITLE);
	EXPECT_TRUE(runs("lcdctl print --for 2.3 Door", 0, ""));
	EXPECT_TRUE(shows(board, "title too long f"));
}

TEST_F(alert, big_digits_leave_the_users_glyphs)
{
	static const unsigned char dots[] = { 0x15, 0x0a };
	const char *half_an_eight = ANY_GLYPH ANY_GLYPH ANY_GLYPH;
	struct board *board = board_start("20x4-4-timed");
	pid_t child;

	put(board, "\033[LG2150a;\2");
	EXPECT_TRUE(runs("lcdctl big --for 1 12", 0, ""));
	EXPECT_TRUE(shows(board, "\2") && shows_glyph(board, 0, 0, dots, COUNT(dots)));

	child = start_alert("big --for 1 --row 2 8");
	EXPECT_TRUE(shows(board, format("\2\n\n%s\n%s", half_an_eight, half_an_eight)));
	EXPECT_TRUE(shows_glyph(board, 0, 0, dots, COUNT(dots)));
	EXPECT_EQ(0, wait_for(child));

	child = start_alert("print --for 1 'a\2'");
	EXPECT_TRUE(shows_glyph(board, 1, 0, dots, COUNT(dots)));
	EXPECT_EQ(0, wait_for(child));
}

TEST_F(alert, in_a_row_leaves_the_others_free)
{
	struct board *board = start_dressed();
	pid_t first = start_alert("print --row 1 --for 2 Door"), second;

	put(board, "\f12:01\nnewer");
	EXPECT_TRUE(shows(board, "12:01\nDoor"));
	second = start_alert("print --row 0 --for 1 Mail");
	EXPECT_TRUE(shows(board, "Mail\nDoor"));
	EXPECT_EQ(0, wait_for(second));
	EXPECT_TRUE(shows(board, "12:01\nDoor"));
	EXPECT_EQ(0, wait_for(first));
	EXPECT_TRUE(shows(board, "12:01\nnewer"));
}

TEST_F(alert, takes_turns)
{
	struct board *board = start_dressed();
	pid_t first = start_alert("print --for 2 first");
	pid_t second = start_alert("bar --for 2 --row 1 --label Vol 100");

	EXPECT_TRUE(shows(board, "first"));
	EXPECT_EQ(0, wait_for(first));
	sleep_ns(1800 * MS);
	EXPECT_TRUE(shows(board, "mine\nVol " FULL_BAR));
	EXPECT_EQ(0, wait_for(second));
	EXPECT_TRUE(is_dressed(board));
}

TEST_F(alert, now_replaces_one_that_shows_but_none_that_waits)
{
	struct board *board = start_dressed();
	pid_t beside = start_alert("print --row 0 --for 50 Mail");
	pid_t knob = start_alert("print --row 1 --for 50 Vol 0");
	pid_t waiting = start_alert("print --row 1 --for 1 Door");
	long long start = now_ns();

	for (int volume = 1; volume <= 3; volume++) {
		pid_t next = start_alert(format("bar --row 1 --for 1 --now -l 'Vol %d' 0", volume));

		EXPECT_EQ(0, wait_for(knob));
		EXPECT_TRUE(shows(board, format("Mail\nVol %d", volume)));
		knob = next;
	}
	EXPECT_GT(1000 * MS, now_ns() - start);

	EXPECT_EQ(0, wait_for(knob));
	sleep_ns(START_NS);
	EXPECT_TRUE(shows(board, "Mail\nDoor"));
	EXPECT_EQ(0, wait_for(waiting));
	EXPECT_TRUE(runs("lcdctl big --now --for 0.1 1", 0, "") && is_dressed(board));
	EXPECT_EQ(0, wait_for(beside));
}

TEST_F(alert, for_the_whole_screen_is_not_overtaken)
{
	const char *loop = "for i in 1 2 3 4 5; do lcdctl print --for 1 --row %d $i; done";
	struct board *board = start_dressed();
	pid_t upper = start_line(format(loop, 0), -1), lower, whole;

	sleep_ns(500 * MS);
	lower = start_line(format(loop, 1), -1);
	sleep_ns(START_NS);
	whole = start_alert("print --for 1 Fire");
	EXPECT_TRUE(shows(board, "1\n1"));
	sleep_ns(1000 * MS);
	EXPECT_TRUE(shows(board, "Fire"));
	EXPECT_EQ(0, wait_for(whole));
	sleep_ns(START_NS);
	EXPECT_TRUE(shows(board, "2\n2"));
	EXPECT_EQ(0, wait_for(upper) | wait_for(lower));
}

TEST_F(alert, that_come_together_each_get_their_time)
{
	const char *line = "for i in 1 2 3 4 5 6; do lcdctl print --for 0.5 $i & done; wait";
	long long start = now_ns();

	start_dressed();
	EXPECT_TRUE(runs(line, 0, ""));
	EXPECT_LT(3000 * MS, now_ns() - start);
	EXPECT_GT(allowed(4000 * MS), now_ns() - start);
}

TEST_F(alert, that_is_stopped_holds_nobody_up)
{
	struct board *board = start_dressed();
	pid_t showing = start_alert("print --for 50 first");
	pid_t waiting = start_alert("print --for 1 second");
	pid_t behind = start_alert("print --for 2 third"), last;

	/* The third is already waiting when those before it are stopped. */
	kill(showing, SIGSTOP);
	kill(waiting, SIGSTOP);
	sleep_ns(1200 * MS);
	EXPECT_TRUE(shows(board, "third"));

	/* The first is replaced too, but cannot notice. */
	EXPECT_TRUE(runs("lcdctl print --now --for 0.1 now", 0, "") && is_dressed(board));
	EXPECT_EQ(0, wait_for(behind));
	last = start_alert("print --for 1 last");
	EXPECT_TRUE(shows(board, "last"));
	EXPECT_EQ(0, wait_for(last));

	kill(showing, SIGCONT);
	kill(waiting, SIGCONT);
	EXPECT_EQ(0, wait_for(showing));
	sleep_ns(START_NS);
	EXPECT_TRUE(shows(board, "second"));
	EXPECT_EQ(0, wait_for(waiting));
}

TEST_F(alert, lights_a_backlight_that_has_timed_out)
{
	struct board *board = board_start("16x2-4-timed");
	pid_t child;

	set(board, "backlight_timeout_ms", "100");
	sleep_ns(300 * MS);
	ASSERT_EQ(0, look(board)->brightness);
	child = start_alert("print --for 1 Door");
	sleep_ns(500 * MS);
	EXPECT_NE(0, look(board)->brightness);
	EXPECT_EQ(0, wait_for(child));
	EXPECT_EQ(0, look(board)->brightness);
}

TEST_F(alert, lights_a_backlight_that_is_off_only_if_told)
{
	static const char *const alerts[] = { "print Door", "big 1", "bar --row 1 --now 50" };
	struct board *board = board_start("16x2-4-timed");
	pid_t child;

	set(board, "backlight", "0");
	child = start_alert("print --for 1 Door");
	EXPECT_TRUE(shows(board, "Door") && !board->state.brightness);
	EXPECT_EQ(0, wait_for(child));

	for (int i = 0; i < COUNT(alerts); i++) {
		child = start_alert(format("%s --for 50 --light", alerts[i]));
		EXPECT_NE(0, look(board)->brightness);
		EXPECT_TRUE(ends_on(child, SIGKILL));
		EXPECT_EQ(0, look(board)->brightness);
	}
}

TEST_F(alert, bar_of_a_stream_comes_and_goes)
{
	struct board *board = start_dressed();
	int ends[2];
	pid_t child;

	ASSERT_EQ(0, pipe2(ends, O_CLOEXEC));
	child = start_line("exec lcdctl bar --row 1 --label Vol --for 2 -", ends[0]);
	sleep_ns(START_NS);
	EXPECT_TRUE(is_dressed(board));

	/* Each number starts the time anew. */
	for (int round = 0; round < 2; round++) {
		dprintf(ends[1], round ? "3\n100\n1" : "0\n");
		sleep_ns(1500 * MS);
		EXPECT_TRUE(shows(board, round ? "mine\nVol " FULL_BAR : "mine\nVol"));
	}
	sleep_ns(700 * MS);
	EXPECT_TRUE(is_dressed(board));

	/* It holds nobody up while it is away, and comes back after it has been replaced. */
	EXPECT_TRUE(runs("timeout 1 lcdctl print --for 0.1 Door", 0, ""));
	dprintf(ends[1], "00\n");
	sleep_ns(START_NS);
	EXPECT_TRUE(shows(board, "mine\nVol " FULL_BAR));
	EXPECT_TRUE(runs("lcdctl print --now --for 0.1 Door", 0, "") && is_dressed(board));

	dprintf(ends[1], "0");
	close(ends[1]);
	sleep_ns(1800 * MS);
	EXPECT_TRUE(shows(board, "mine\nVol"));
	EXPECT_EQ(0, wait_for(child));
	EXPECT_TRUE(is_dressed(board));
}

TEST_F(alert, bar_skips_to_the_newest_number)
{
	struct board *board = board_start("20x4-i2c100");
	long long start = now_ns();

	EXPECT_TRUE(runs("awk 'BEGIN { while (i < 9999) print i++ % 99; print 60 }' | lcdctl bar -",
			 0, ""));
	EXPECT_TRUE(shows(board, FULL_BAR));
	EXPECT_GT(allowed(1000 * MS), now_ns() - start);
}

TEST_F(alert, shows_over_an_exclusive_writer)
{
	struct board *board = start_dressed();
	pid_t child;

	set(board, "exclusive", "1");
	child = start_alert("print --for 1 Door");
	EXPECT_TRUE(shows(board, "Door"));
	EXPECT_TRUE(runs("lcdctl print other", 1, "busy"));
	EXPECT_EQ(0, wait_for(child));
	EXPECT_TRUE(is_dressed(board));
}

TEST_F(alert, ends_when_the_display_goes)
{
	struct board *board = start_dressed();
	pid_t child = start_alert("print --for 50 Door");

	ASSERT_EQ(0, board_unbind(board));
	EXPECT_EQ(1, wait_for(child));
	EXPECT_STREQ("lcdctl: /dev/lcd has gone away", read_file("/tmp/output"));
}

TEST_F(alert, refuses_a_driver_without_covers)
{
	struct board *board = start_dressed();

	ASSERT_TRUE(runs("mkdir -p /tmp/old; cd " S "; cp columns rows charset /tmp/old", 0, ""));
	EXPECT_TRUE(runs("unshare -m sh -c 'mount --bind /tmp/old " S "; lcdctl print --for 1 x'",
			 1, "newer driver"));
	EXPECT_TRUE(is_dressed(board));
}

/* These need no more than eight slots, so no letter's look depends on which came first. */
static const char *const pieces[] = {
	"Temp: 20 C", "21", "x", " ", "0123456789abcdefghijklm", "ö", "€", "ł", "o", "\u0308",
	"\xe2\x82", "\xac", "\1", "\2", "\n", "\n", "\r", "\b", "\f", "\033[", "\033[H",
	"\033[1;7H", "\033[3;15H", "\033[A", "\033[2B", "\033[K", "\033[1J", "\033[?7h",
	"\033[?7l", "\033[LC", "\033[Lc", "\033[LB", "\033[LL", "\033[LR", "\033[L-", "\033[L+",
	"\033[LG11f0a04;", "\033[LG2150a;", "\033[LG20e;", "\0337", "\0338",
};

static const char *const settings[][2] = {
	{ "scroll", "1" }, { "scroll", "0" }, { "direction", "rtl" }, { "direction", "ltr" },
	{ "row0", "Doorbell\n" }, { "row1", "\n" }, { "row3", TITLE "\n" },
	{ "message", "a\n€\n" },
};

static const char *const alerts[] = {
	"print Doorbell", "print --row 1 Žižkov čaj", "print --move " TITLE, "big 12",
	"big --row 2 -- -8.5°", "bar --row 3 --label Vol 42", "bar 99", "print --row 0 \2",
	"print --wrap --page 0.05 --row 3 " TITLE,
};

static void write_to_both(struct board *const boards[2])
{
	const char *const *setting = settings[below(COUNT(settings))];
	bool to_an_attribute = !below(6);
	char stream[256] = "";

	for (int count = 1 + below(6); count; count--)
		strcat(stream, PICK(pieces));
	for (int i = 0; i < 2; i++) {
		if (to_an_attribute)
			set(boards[i], setting[0], setting[1]);
		else
			put(boards[i], stream);
	}
}

static pid_t start_any_alert(void)
{
	return start_line(format("exec lcdctl %s --for 0.%02u %s", below(3) ? "" : "--now",
				 5 + below(30), PICK(alerts)), -1);
}

TEST_F_TIMEOUT(alert, any_streams_under_any_alerts_give_the_same_screen, 300)
{
	struct board *boards[] = { board_start("20x4-4-timed"), board_start("20x4-8-timed") };
	int covered_writes = 0, writes = 0;

	/* The two would not step at the same instant, and a refresh might hide a fault. */
	for (int i = 0; i < 2; i++) {
		set(boards[i], "scroll_step_ms", "0");
		set(boards[i], "refresh_ms", "0");
	}

	seed_chance(7066);
	for (int round = 0; round < scaled(60); round++) {
		int count = 1 + below(3);
		pid_t children[3];

		for (int i = 0; i < count; i++) {
			children[i] = start_any_alert();
			for (int left = 2 + below(5); left; left--, writes++) {
				sleep_ns(below(40) * MS);
				write_to_both(boards);
				covered_writes += !!memcmp(look(boards[0])->picture.looks,
							   look(boards[1])->picture.looks,
							   sizeof(boards[0]->state.picture.looks));
			}
		}
		for (int i = 0; i < count; i++) {
			bool killed = !below(4) && !kill(children[i], SIGKILL);
			int status = wait_for(children[i]);

			EXPECT_TRUE(!status || (killed && status == 128 + SIGKILL));
		}

		sleep_ns(100 * MS);
		ASSERT_TRUE(same_picture(look(boards[0]), look(boards[1])))
			TH_LOG("in round %d", round);
	}
	/* Or else this has tested little. */
	EXPECT_LT(writes / 2, covered_writes);
}

TEST_HARNESS_MAIN
