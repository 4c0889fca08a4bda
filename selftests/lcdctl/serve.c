// SPDX-License-Identifier: GPL-2.0
/* lcdctl serve, with a client of our own. lcdproc.c has the real ones. */

#include <poll.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <time.h>

#include "serving.h"

#define VIDEO	44
#define SERVE	"lcdctl serve --link "

#define SEND(fd, text)	send_bytes(fd, text, sizeof(text) - 1)

static int open_port(void)
{
	int fd = open(PORT, O_RDWR | O_NOCTTY | O_CLOEXEC);

	if (fd < 0)
		give_up("cannot open the port: %m");
	return fd;
}

static void send_bytes(int fd, const char *bytes, size_t count)
{
	if (write(fd, bytes, count) != count)
		give_up("cannot write to the port: %m");
}

/* Returns, in hexadecimal, what comes within 10 ms. lcd4linux waits little longer. */
static const char *received(int fd)
{
	struct pollfd readable = { .fd = fd, .events = POLLIN };
	const char *text = "";
	unsigned char byte;

	sleep_ns(allowed(10 * MS));
	while (poll(&readable, 1, 0) && read(fd, &byte, 1) == 1)
		text = format("%s%02x", text, byte);
	return text;
}

static bool is_gone(const char *path)
{
	struct stat status;

	return lstat(path, &status) && errno == ENOENT;
}

SUITE(serve);

TEST_F(serve, shows_codes_glyphs_and_the_cursor)
{
	static const unsigned char dots[] = { 10, 13, 27, 30, 8, 12, 0, 31 };
	struct board *board = board_start("16x2-4-timed");
	pid_t child = start_serve("");
	int fd = open_port();

	put(board, "old text");
	SEND(fd, "\376X\376N\3\n\r\33\376\b\f\0\377\3~\\\303\251\343\201\202\376G\1\2\33[L-\33c");
	EXPECT_TRUE(soon_shows(board, "\3~\\\303\251\343\201\202\n [L- c"));
	EXPECT_TRUE(shows_glyph(board, 0, 0, dots, 8) && shows_cursor(board, -1, 0));
	EXPECT_NE(0, board->state.brightness);

	SEND(fd, "\376J\376G\5\2");
	EXPECT_TRUE(SOON(look(board)->cursor == 20 && board->state.picture.modes & SIM_UNDERLINE));
	SEND(fd, "\376K\376S");
	EXPECT_TRUE(SOON((look(board)->picture.modes & (SIM_UNDERLINE | SIM_BLINK)) == SIM_BLINK));

	/* Other programs still write UTF-8. */
	put(board, "\fö");
	EXPECT_TRUE(shows(board, "\xef"));
	set(board, "charset", "raw");
	SEND(fd, "\376X~\\");
	EXPECT_TRUE(soon_shows(board, "~\\"));
	EXPECT_EQ(0, stop(child));
	EXPECT_STREQ("", read_file("/tmp/serve"));
}

TEST_F(serve, switches_the_light_only_when_the_client_does)
{
	struct board *board = board_start("16x2-4-timed");
	pid_t child = start_serve("");
	int fd = open_port();

	SEND(fd, "\376F\376P\100");
	EXPECT_TRUE(SOON(!look(board)->brightness));
	set(board, "backlight_timeout_ms", "500");
	SEND(fd, "\376\231\376");
	EXPECT_TRUE(SOON(look(board)->brightness));

	/* LCDd says so with each frame. */
	for (int frame = 0; frame < 8; frame++) {
		SEND(fd, "\376\231\376x");
		sleep_ns(125 * MS);
	}
	EXPECT_EQ(0, look(board)->brightness);
	EXPECT_EQ(0, stop(child));
	EXPECT_STREQ("", read_file("/tmp/serve"));
}

TEST_F(serve, sets_the_contrast)
{
	struct board *board = board_start("st7032");
	pid_t child = start_serve("");
	int fd = open_port();

	SEND(fd, "\376P\377");
	EXPECT_TRUE(SOON(look(board)->contrast == 63));
	SEND(fd, "\376P\0");
	EXPECT_TRUE(SOON(look(board)->contrast == 0));
	/* What LCDd makes of the manual's 640 */
	SEND(fd, "\376P\243");
	EXPECT_TRUE(SOON(look(board)->contrast == 40));
	EXPECT_EQ(0, stop(child));
}

TEST_F(serve, outlives_its_clients_and_idles)
{
	struct board *board = board_start("16x2-4-timed");
	pid_t child;
	int fd;

	put(board, "kept");
	child = start_serve("");
	EXPECT_TRUE(is_idle(child) && shows(board, "kept"));

	/* It leaves an answer unread, and a glyph unfinished. */
	fd = open_port();
	SEND(fd, "one\3767\376N\1ab");
	EXPECT_TRUE(soon_shows(board, "one"));
	close(fd);
	sleep_ns(allowed(20 * MS));

	fd = open_port();
	SEND(fd, "\376Xtwo\3765\3766");
	EXPECT_STREQ("000010", received(fd));
	EXPECT_TRUE(soon_shows(board, "two") && is_idle(child));
	close(fd);
	EXPECT_TRUE(is_idle(child));

	/* The same picture again, after somebody else had the screen */
	put(board, "\fother");
	EXPECT_TRUE(runs("printf '\\376Xtwo' >" PORT, 0, "") && soon_shows(board, "two"));
	EXPECT_EQ(0, stop(child));
}

TEST_F(serve, shows_an_unchanged_picture_again)
{
	struct board *board = board_start("16x2-4-timed");
	pid_t child = start_serve("");
	int fd = open_port();

	SEND(fd, "\376Hsame");
	EXPECT_TRUE(soon_shows(board, "same"));

	/* LCDd sends this much even while it has nothing new to show. */
	put(board, "\fother");
	SEND(fd, "\376K\376\231\376");
	sleep_ns(allowed(200 * MS));
	EXPECT_TRUE(shows(board, "other"));
	SEND(fd, "\376Hsame");
	EXPECT_TRUE(soon_shows(board, "same"));
	EXPECT_EQ(0, stop(child));
}

TEST_F(serve, takes_text_in_an_encoding)
{
	static const unsigned char dots[] = { 1, 2, 3 };
	static const unsigned char full[] = { 31, 31, 31, 31, 31, 31, 31, 31 };
	struct board *board = board_start("16x2-4-timed");
	pid_t child = start_serve("--encoding cp1252");
	int fd = open_port();

	/* A soft hyphen and a byte that is no character take one cell each. */
	SEND(fd, "\376N\1\1\2\3\0\0\0\0\0\1\374\260\200\255\201|\n\177\176\377\33c");
	EXPECT_TRUE(soon_shows(board, "\1\xf5\xdf" ANY_GLYPH " ?|\n\x7f\x7e\xff c"));
	EXPECT_TRUE(shows_glyph(board, 0, 0, dots, 3));

	set(board, "charset", "a02");
	SEND(fd, "\376X\374\260\177\176\377");
	EXPECT_TRUE(soon_shows(board, "\xfc\xb0\x1b\x1a" ANY_GLYPH));
	EXPECT_TRUE(shows_glyph(board, 4, 0, full, 8));

	set(board, "charset", "raw");
	SEND(fd, "\376X\374\260");
	EXPECT_TRUE(soon_shows(board, "\xfc\xb0"));
	EXPECT_EQ(0, stop(child));
	EXPECT_TRUE(runs(SERVE PORT " -e utf-8", 2, "characters of several bytes"));
}

TEST_F(serve, waits_a_second_for_the_rest_of_a_command)
{
	struct board *board = board_start("16x2-4-timed");
	pid_t child = start_serve("");
	int fd = open_port();

	SEND(fd, "\376G\2");
	sleep_ns(500 * MS);
	SEND(fd, "\2a\376N\1");
	sleep_ns(1500 * MS);
	SEND(fd, "bc");
	EXPECT_TRUE(soon_shows(board, "\n abc"));
	EXPECT_EQ(0, stop(child));
}

TEST_F(serve, outlasts_a_fault_but_not_the_display)
{
	struct board *board = board_start("16x2-4-timed");
	pid_t child = start_serve("");
	int fd = open_port();

	sim(board, "fail 3");
	SEND(fd, "one");
	EXPECT_TRUE(SOON(look(board)->counters.failed_calls));
	EXPECT_TRUE(SOON(has_codes(board, "one")));
	SEND(fd, " two");
	EXPECT_TRUE(soon_shows(board, "one two"));
	forgive_fault(board);
	EXPECT_LT(0, log_take("cannot drive the GPIO lines"));

	ASSERT_EQ(0, board_unbind(board));
	EXPECT_EQ(1, wait_for(child));
	EXPECT_TRUE(runs("cat /tmp/serve", 0, "what to do\nlcdctl: /dev/lcd has gone away"));
	EXPECT_TRUE(is_gone(PORT));
}

TEST_F(serve, sends_keys_to_a_client_that_is_there)
{
	struct board *board = board_start("adafruit-plate");
	pid_t child = start_serve(PLATE_KEYS);
	int fd;

	press(board, UP);
	fd = open_port();
	for (int key = SELECT; key <= LEFT; key *= 2)
		press(board, key);
	/* E, B, D, C and A */
	EXPECT_STREQ("4542444341", received(fd));
	EXPECT_EQ(0, stop(child));
}

TEST_F(serve, takes_the_keys_of_another_driver_until_they_go)
{
	const char *node = "keys-adafruit-plate-gpio";
	struct board *board = board_start("adafruit-plate-gpio");
	pid_t child;
	int fd;

	ASSERT_EQ(0, write_file("/sys/bus/platform/drivers_probe", node));
	child = start_serve("--keys /dev/input/event0");
	fd = open_port();
	press(board, DOWN);
	EXPECT_STREQ("44", received(fd));

	ASSERT_EQ(0, write_file(format("/sys/bus/platform/devices/%s/driver/unbind", node), node));
	SEND(fd, "on");
	EXPECT_TRUE(soon_shows(board, "on") && is_idle(child));
	EXPECT_EQ(0, stop(child));
	EXPECT_NE(NULL, strstr(read_file("/tmp/serve"), "going on without an input device"));
}

TEST_F(serve, port_is_for_the_users_of_the_device)
{
	struct board *board = board_start("16x2-4-timed");
	const char *as = "start-stop-daemon -S -n none -a /bin/env -c";
	const char *client = "-- sh -c 'printf hi >" PORT "'";
	pid_t child;

	ASSERT_TRUE(runs("mkdir -p /etc /shared; chmod 777 /shared; chmod 666 /dev/ptmx;"
			 "echo pi:x:1000:44::/: >/etc/passwd;"
			 "echo visitor:x:1001:45::/: >>/etc/passwd", 0, ""));
	ASSERT_EQ(0, chown("/dev/lcd", 0, VIDEO) || chmod("/dev/lcd", 0660));
	child = start_serve("");
	EXPECT_TRUE(runs(format("%s visitor %s", as, client), 1, "Permission denied"));
	EXPECT_TRUE(runs(format("%s pi %s", as, client), 0, "") && soon_shows(board, "hi"));
	EXPECT_EQ(0, stop(child));

	/* The service is not root either. */
	child = start_line(format("exec %s pi -- " SERVE "/shared/port", as), -1);
	ASSERT_TRUE(SOON(!access("/shared/port", F_OK)));
	EXPECT_TRUE(runs("stat -Lc '%u %g %a' /shared/port", 0, "1000 44 660"));
	EXPECT_EQ(0, stop(child));
	EXPECT_TRUE(runs(format("%s visitor -- " SERVE "/shared/port", as), 1,
			 "cannot open /dev/lcd"));
}

TEST_F(serve, forgets_what_a_client_did_to_the_port)
{
	static const char *const owners[] = { "root", "pi" };
	const char *as = "start-stop-daemon -S -n none -a /bin/env -c";
	const char *client = "-- timeout 5 sh -c 'printf \"\\376X%s\" >/shared/port'";
	struct board *board = board_start("16x2-4-timed");

	ASSERT_TRUE(runs("mkdir -p /etc /shared; chmod 777 /shared; chmod 666 /dev/ptmx /dev/lcd;"
			 "printf 'root:x:0:0::/:\\npi:x:1000:44::/:\\n' >/etc/passwd", 0, ""));
	for (int i = 0; i < COUNT(owners); i++) {
		const char *line = format("exec %s %s -- " SERVE "/shared/port", as, owners[i]);
		pid_t child = start_line(line, -1);

		ASSERT_TRUE(SOON(!access("/shared/port", F_OK)));
		for (int claims = 0; claims < 2; claims++) {
			int fd = open("/shared/port", O_RDWR | O_NOCTTY | O_CLOEXEC);
			const char *text = claims ? "claimed" : "stopped";

			ASSERT_EQ(0, claims ? ioctl(fd, TIOCEXCL) : tcflow(fd, TCOOFF));
			close(fd);
			sleep_ns(allowed(100 * MS));
			EXPECT_TRUE(runs(format("%s pi %s", as, format(client, text)), 0, ""));
			EXPECT_TRUE(soon_shows(board, text));
		}
		EXPECT_TRUE(is_idle(child));
		EXPECT_TRUE(runs(SERVE "/shared/port", 1, "in use by another"));
		EXPECT_EQ(0, stop(child));
		EXPECT_TRUE(is_gone("/shared/port"));
	}
}

TEST_F(serve, cleans_up_on_a_signal)
{
	static const int signals[] = { SIGHUP, SIGINT, SIGQUIT, SIGTERM };
	struct board *board = board_start("16x2-4-timed");
	pid_t child;

	for (int i = 0; i < COUNT(signals); i++) {
		signal(signals[i], SIG_DFL);
		child = start_serve("");
		dprintf(open_port(), "\376X%d", i);
		sleep_ns(5 * MS);
		kill(child, signals[i]);
		EXPECT_EQ(0, wait_for(child));
		EXPECT_TRUE(is_gone(PORT) && shows(board, format("%d", i)));
	}

	child = start_serve("");
	EXPECT_TRUE(runs("rm " PORT "; echo mine >" PORT, 0, ""));
	EXPECT_EQ(0, stop(child));
	EXPECT_TRUE(runs("cat " PORT "; rm " PORT, 0, "mine"));
}

TEST_F(serve, replaces_only_a_link_that_it_left)
{
	struct board *board = board_start("16x2-4-timed");
	pid_t child = start_serve("");

	EXPECT_TRUE(runs("cd /tmp; echo mine >file; mkdir folder; ln -s file link; ln -s none dead;"
			 "ln -s /dev/pts/99 pty; for name in file folder link dead pty; do "
			 SERVE "$name 2>&1 | grep -c 'is no link of lcdctl'; done | xargs;"
			 "cat link; readlink dead; readlink pty; rm -r file folder link dead pty",
			 0, "1 1 1 1 1\nmine\nnone\n/dev/pts/99"));
	EXPECT_TRUE(runs(SERVE PORT, 1, "in use by another lcdctl serve"));
	EXPECT_TRUE(runs("sleep 0.1; chmod 666 " PORT "; timeout 5 " SERVE PORT, 1, "in use by"));
	EXPECT_TRUE(runs("printf one >" PORT, 0, "") && soon_shows(board, "one"));

	/* The second time, another program has taken the pty's number. */
	for (int round = 0; round < 2; round++) {
		kill(child, SIGKILL);
		wait_for(child);
		sleep_ns(50 * MS);
		if (round)
			ASSERT_LE(0, open("/dev/ptmx", O_RDWR | O_NOCTTY | O_CLOEXEC));
		child = start_line("exec " SERVE PORT, -1);
		sleep_ns(allowed(200 * MS));
		EXPECT_TRUE(runs(format("printf %d >" PORT, round), 0, ""));
		EXPECT_TRUE(soon_shows(board, format("%d", round)));
	}
	EXPECT_EQ(0, stop(child));
}

TEST_F(serve, refuses_bad_arguments)
{
	struct board *board = board_start("16x2-4-timed");

	EXPECT_TRUE(runs("lcdctl serve", 2, "serve needs --link PATH"));
	EXPECT_TRUE(runs("lcdctl print --link x y", 2, "print does not take --link"));
	EXPECT_TRUE(runs(SERVE "/none/%s", 1, "cannot make the link /none/%s: No such file"));
	EXPECT_TRUE(runs(SERVE "/tmp/x --keys /none", 1, "cannot open /none: No such file"));
	EXPECT_TRUE(runs(SERVE "/tmp/x --keys /dev/null", 1, "/dev/null is not an input device"));
	EXPECT_TRUE(runs(SERVE "/tmp/x --keys none", 1, "no input device is called \"none\""));
	EXPECT_TRUE(runs(SERVE "/tmp/x -ka -kb -kc -kd -ke -kf -kg -kh -ki", 2, "8 times at most"));
	EXPECT_TRUE(is_gone("/tmp/x"));
	/* This was short for --label before there was --link. */
	EXPECT_TRUE(runs("lcdctl bar --l Vol 0", 0, "") && shows(board, "Vol"));
}

SUITE(model);

/* The types are those of Matrix Orbital's manuals. */
ON(model, 8x1, "8x1-4-timed", "01");
ON(model, 16x2, "16x2-4-timed", "34");
ON(model, 20x2, "20x2-4-timed", "08");
ON(model, 24x2, "24x2-4-timed", "33");
ON(model, 16x4, "16x4-4-timed", "04");
ON(model, 20x4, "20x4-4-timed", "09");
ON(model, 40x4, "40x4-4-timed", "0a");

TEST_F(model, has_all_our_cells)
{
	pid_t child;
	int fd;

	board_start(variant->board);
	child = start_serve("");
	fd = open_port();
	SEND(fd, "\3767");
	EXPECT_STREQ(variant->data, received(fd));
	EXPECT_EQ(0, stop(child));
}

SUITE(pace);

ON(pace, pins, "20x4-4-timed");
ON(pace, backpack, "20x4-i2c100");

/* The client clears for each frame, and is slow to write it again. */
static void send_frame(int fd, int number)
{
	SEND(fd, "\376X");
	sleep_ns(2 * MS);
	dprintf(fd, "Count %d", number);
	sleep_ns(MS);
	SEND(fd, "\376G\1\4Last row");
}

TEST_F(pace, draws_whole_frames_and_the_newest)
{
	struct board *board = board_start(variant->board);
	pid_t child = start_serve("");
	const struct sim_picture *pictures;
	int fd = open_port(), count;

	send_frame(fd, 100);
	ASSERT_TRUE(soon_shows(board, "Count 100\n\n\nLast row"));
	sim(board, "watch 1");
	for (int number = 101; number < 300; number++) {
		send_frame(fd, number);
		/* With pauses at first, and then with none */
		sleep_ns(number < 110 ? 100 * MS : 0);
		if (number == 290)
			EXPECT_EQ('2', look(board)->codes[6]);
	}
	sleep_ns(allowed(200 * MS));
	EXPECT_TRUE(shows(board, "Count 299\n\n\nLast row"));

	pictures = watched_pictures(board, &count);
	EXPECT_LT(10, count);
	for (int i = 0; i < count; i++)
		ASSERT_TRUE(pictures[i].looks[0] == 'C' && pictures[i].looks[60] == 'L');
	EXPECT_EQ(0, stop(child));
}

TEST_F(pace, queues_nothing_in_a_flood)
{
	struct board *board = board_start(variant->board);
	pid_t child = start_serve("");
	char frames[4000];
	int fd = open_port();
	long before;

	SEND(fd, "start");
	ASSERT_TRUE(soon_shows(board, "start"));
	before = data_kib(child);

	/* 4 MB, with questions whose answers are never read */
	for (int round = 0; round < scaled(1000); round++) {
		memset(frames, 'a' + round % 26, sizeof(frames));
		memcpy(frames, "\3765\3765\3765", 6);
		send_bytes(fd, frames, sizeof(frames));
	}
	SEND(fd, "\376Xend");
	sleep_ns(allowed(500 * MS));
	EXPECT_TRUE(shows(board, "end"));
	EXPECT_GE(before + 64, data_kib(child));
	EXPECT_EQ(0, stop(child));
}

TEST_HARNESS_MAIN
