// SPDX-License-Identifier: GPL-2.0
/* Covers: screens of an open file's own, over the shared one. */

#include <poll.h>
#include <signal.h>
#include <sys/wait.h>

#include "suite.h"

#define BOARD	"20x4-shipped"

#define HEART	"000a1f1f0e040000"
#define BOX	"1f1111111111111f"

static const unsigned char heart[] = { 0, 0x0a, 0x1f, 0x1f, 0x0e, 0x04, 0, 0 };
static const unsigned char box[] = { 0x1f, 0x11, 0x11, 0x11, 0x11, 0x11, 0x11, 0x1f };

/* Returns a new open file that has written @text. */
static int open_and_write(struct board *board, const char *text)
{
	int fd = board_open(board, O_WRONLY);

	if (dprintf(fd, "%s", text) < 0)
		give_up("cannot write a cover: %m");
	return fd;
}

SUITE(cover);

TEST_F(cover, others_write_on_unseen)
{
	struct board *board = board_start(BOARD);
	char text[128];
	int cover;

	put(board, "Temp: 20 C\nold\nkept");
	cover = open_and_write(board, "\033[LVDoorbell");
	sim(board, "watch 1");
	put(board, "\033[1;7H21");
	set(board, "row1", "\n");
	EXPECT_TRUE(shows(board, "Doorbell"));
	EXPECT_TRUE(changed_cleanly(board, false));

	read_screen(board, text, sizeof(text));
	EXPECT_EQ(0, strncmp(text, "Doorbell ", 9));
	EXPECT_STREQ("Temp: 21 C", get(board, "row0"));
	EXPECT_STREQ("8 0", get(board, "position"));
	EXPECT_STREQ("1", get(board, "covers"));

	close(cover);
	EXPECT_TRUE(shows(board, "Temp: 21 C\n\nkept"));
	EXPECT_STREQ("0", get(board, "covers"));
}

TEST_F(cover, rows_and_the_newest_on_top)
{
	struct board *board = board_start(BOARD);
	int older, newer;

	put(board, "a\nb\nc\nd");
	older = open_and_write(board, "\033[Ly1V;one\033[Ly2V;two");
	newer = open_and_write(board, "\033[Ly2V;new");
	put(board, "!");
	EXPECT_TRUE(shows(board, "a\none\nnew\nd!"));
	close(newer);
	EXPECT_TRUE(shows(board, "a\none\ntwo\nd!"));

	ASSERT_LT(0, dprintf(older, "\033[Lv?"));
	EXPECT_TRUE(shows(board, "a\nb\nc\nd!?"));
}

TEST_F(cover, replaced_one_is_told_and_stays_hidden)
{
	struct board *board = board_start(BOARD);
	struct pollfd same_row = { open_and_write(board, "\033[Ly0V;10%"), POLLPRI };
	struct pollfd other_row = { open_and_write(board, "\033[Ly3V;mail"), POLLPRI };
	int newer = open_and_write(board, "\033[Ly0V;20%\033[LU");

	EXPECT_EQ(1, poll(&same_row, 1, 0));
	EXPECT_EQ(0, poll(&other_row, 1, 0));
	ASSERT_LT(0, dprintf(same_row.fd, "late"));
	close(newer);
	EXPECT_TRUE(shows(board, "\n\n\nmail"));
}

TEST_F(cover, replacing_wakes_one_that_sleeps_in_poll)
{
	static const char *const writes[] = { "\033[LV\033[LU", "\033[LV\033[LU\033[Lv" };
	struct board *board = board_start(BOARD);

	for (int i = 0; i < COUNT(writes); i++) {
		struct pollfd replaced = { open_and_write(board, "\033[LVold"), POLLPRI };
		long long start = now_ns(), limit_ms = allowed(1000 * MS) / MS;
		pid_t child = fork();

		if (!child) {
			sleep_ns(allowed(50 * MS));
			open_and_write(board, writes[i]);
			_exit(0);
		}
		/* At its timeout poll() looks once more, so only the time shows a lost wake-up. */
		EXPECT_EQ(1, poll(&replaced, 1, limit_ms));
		EXPECT_GT(limit_ms / 2, (now_ns() - start) / MS);
		waitpid(child, NULL, 0);
	}
}

/* As the manual says, a cover that finds no free slot takes one from the rows below it. */
TEST_F(cover, glyphs_are_right_when_slots_run_out)
{
	struct board *board = board_start(BOARD);
	unsigned char dots[8] = {};
	int cover;

	for (int slot = 0; slot < 8; slot++)
		put(board, format("\033[LG%d00%02x;", slot, slot + 1));
	put_bytes(board, "\0\1\2\3\4\5", 6);
	cover = open_and_write(board, "\033[Ly2V;\033[LG101;\033[LG202;\033[LG603;\1\2\6");
	for (int x = 0; x < 3; x++) {
		dots[0] = x + 1;
		EXPECT_TRUE(shows_glyph(board, x, 2, dots, 8));
	}

	close(cover);
	for (int x = 0; x < 6; x++)
		EXPECT_TRUE(shows_glyph(board, x, 0, (unsigned char []){ 0, x + 1 }, 2));
}

TEST_F(cover, glyphs_of_one_number_show_side_by_side)
{
	struct board *board = board_start(BOARD);
	int cover;

	put(board, "\033[LG2" HEART ";\002\n\002");
	cover = open_and_write(board, "\033[Ly1V;\033[LG2" BOX ";\002");
	EXPECT_TRUE(shows_glyph(board, 0, 0, heart, 8));
	EXPECT_TRUE(shows_glyph(board, 0, 1, box, 8));
	close(cover);
	EXPECT_TRUE(shows_glyph(board, 0, 1, heart, 8));
}

TEST_F(cover, hides_the_cursor_of_its_rows)
{
	struct board *board = board_start(BOARD);
	int cover;

	put(board, "\033[LCab");
	cover = open_and_write(board, "\033[Ly1V;x");
	EXPECT_TRUE(shows_cursor(board, 2, 0));
	ASSERT_LT(0, dprintf(cover, "\033[LV"));
	EXPECT_TRUE(shows_cursor(board, -1, 0));
	close(cover);
	EXPECT_TRUE(shows_cursor(board, 2, 0));
}

TEST_F(cover, lights_a_backlight_only_if_that_timed_out)
{
	struct board *board = board_start(BOARD);
	int cover;

	set(board, "backlight_timeout_ms", "20");
	sleep_ns(100 * MS);
	ASSERT_EQ(0, look(board)->brightness);
	cover = open_and_write(board, "\033[LVa");
	EXPECT_LT(0, look(board)->brightness);
	close(cover);
	EXPECT_EQ(0, look(board)->brightness);

	set(board, "backlight", "0");
	open_and_write(board, "\033[LVa");
	EXPECT_EQ(0, look(board)->brightness);
}

TEST_F(cover, may_light_a_backlight_that_is_off_until_it_is_killed)
{
	struct board *board = board_start(BOARD);
	pid_t child;

	set(board, "backlight", "0");
	child = fork();
	if (!child) {
		open_and_write(board, "\033[Ly1V;\033[L+ring");
		pause();
	}
	sleep_ns(allowed(100 * MS));
	EXPECT_LT(0, look(board)->brightness);
	EXPECT_STREQ("0", get(board, "backlight"));

	kill(child, SIGKILL);
	waitpid(child, NULL, 0);
	EXPECT_EQ(0, look(board)->brightness);
}

TEST_F(cover, low_one_stays_below_and_lets_the_backlight_time_out)
{
	struct board *board = board_start(BOARD);
	int alert = open_and_write(board, "\033[Ly0V;alert");
	struct pollfd menu = { open_and_write(board, "\033[LV\033[LMone\ntwo"), POLLPRI };

	ASSERT_LT(0, dprintf(alert, "\033[LU"));
	EXPECT_TRUE(shows(board, "alert\ntwo"));
	EXPECT_EQ(0, poll(&menu, 1, 0));

	set(board, "backlight_timeout_ms", "20");
	sleep_ns(100 * MS);
	EXPECT_LT(0, look(board)->brightness);
	close(alert);
	EXPECT_TRUE(shows(board, "one\ntwo"));
	EXPECT_EQ(0, look(board)->brightness);
}

TEST_F(cover, keeps_no_exclusive_writer_out)
{
	struct board *board = board_start(BOARD);

	set(board, "exclusive", "1");
	put(board, "\033[Ly1V;alert");
	open_and_write(board, "mine");
	EXPECT_TRUE(shows(board, "mine\nalert"));
}

TEST_F(cover, outlives_the_device)
{
	struct board *board = board_start(BOARD);
	int cover = open_and_write(board, "\033[LValert");

	ASSERT_EQ(0, board_unbind(board));
	EXPECT_EQ(0, close(cover));
}

TEST_HARNESS_MAIN
