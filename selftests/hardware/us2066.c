// SPDX-License-Identifier: GPL-2.0
/* Character OLEDs with a US2066: sizes, settings, and its three tables of instructions. */

#include "suite.h"

#define REFRESH_NS	(5000 * MS)

/* Runs the bytes of @instructions, given in hex, as noise. */
static void disturb(struct board *board, const char *instructions)
{
	for (char *end; *instructions; instructions = end)
		sim(board, format("noise %ld", strtol(instructions, &end, 16)));
}

/* Returns for how long the watched glass differed from how it was at first. */
static long long disturbed_ns(struct board *board)
{
	int count;
	const struct sim_picture *pictures = watched_pictures(board, &count);

	return count > 1 ? pictures[count - 1].shown_at_ns - pictures[1].shown_at_ns : 0;
}

SUITE(glass);

ON(glass, 16x2, "us2066");
ON(glass, 20x2, "us2066-20x2");
ON(glass, 20x3, "us2066-20x3");
ON(glass, 20x4, "us2066-20x4");
ON(glass, flipped_and_sequential, "us2066-other");

TEST_F(glass, text_glyphs_and_the_cursor)
{
	struct board *board = board_start(variant->board);
	int right = board->columns - 1;

	for (int round = 0; round < 2; round++)
		EXPECT_TRUE(shows(board, fill_screen(board, round)));
	put(board, "\033[LC");
	for (int y = 0; y < board->rows; y++) {
		put(board, format("\033[Lx%dy%d;", right - y, y));
		EXPECT_TRUE(shows_cursor(board, right - y, y));
	}
	put(board, "\f~\\ Köln 2€\nЖУК");
	EXPECT_TRUE(shows(board, "~\\ K\366ln 2" ANY_GLYPH "\n\206\223\212"));
}

TEST_F(glass, one_line_mode_and_the_tall_font)
{
	struct board *board = board_start(variant->board);

	put(board, "one\ntwo\033[Ln\033[LF");
	EXPECT_TRUE(shows(board, "one"));
	put(board, "\033[LN\033[Lf");
	EXPECT_TRUE(shows(board, "one\ntwo"));
}

TEST_F(glass, contrast)
{
	struct board *board = board_start(variant->board);

	put(board, "text");
	EXPECT_STREQ("31", get(board, "contrast"));
	EXPECT_EQ(0x7f, look(board)->contrast);
	sim(board, "watch 1");
	set(board, "contrast", "63");
	EXPECT_EQ(0xff, look(board)->contrast);
	set(board, "contrast", "0");
	EXPECT_EQ(0x03, look(board)->contrast);
	EXPECT_EQ(EINVAL, try_set(board, "contrast", "64"));
	EXPECT_EQ(0, disturbed_ns(board));
	put(board, "!");
	EXPECT_TRUE(shows(board, "text!"));
}

SUITE(refresh);

ON(refresh, 16x2, "us2066", "any-byte-is-argument 0");
ON(refresh, 20x4, "us2066-20x4", "any-byte-is-argument 0");
ON(refresh, other_reading, "us2066-20x4", "any-byte-is-argument 1");

/* Returns for how long the glass was wrong, if a refresh has mended it in time; else -1. */
static long long mends(struct board *board, const char *instructions)
{
	const char *rows = fill_screen(board, strlen(instructions));

	set(board, "refresh_ms", "1000");
	sim(board, "watch 1");
	disturb(board, instructions);
	sleep_ns(900 * MS);
	if (shows(board, rows) && board->state.contrast == 0x7f)
		return disturbed_ns(board);

	complain("after %s", instructions);
	return -1;
}

TEST_F(refresh, mends_any_table_unseen)
{
	static const char *const tables[] = { "29", "2a", "29 2a", "2a 79" };
	struct board *board = board_start_with(variant->board, variant->data);

	for (int i = 0; i < COUNT(tables); i++)
		EXPECT_EQ(0, mends(board, tables[i]));
}

TEST_F(refresh, only_hides_a_cursor_in_any_table)
{
	static const char *const tables[] = { "29", "2a", "2a 79" };
	struct board *board = board_start_with(variant->board, variant->data);

	put(board, "text\033[LC");
	for (int i = 0; i < COUNT(tables); i++) {
		const struct sim_picture *pictures;
		int count;

		sim(board, "watch 1");
		disturb(board, tables[i]);
		sleep_ns(REFRESH_NS);
		EXPECT_EQ(0, fsync(board->fd));
		EXPECT_TRUE(changed_cleanly(board, false) && shows_cursor(board, 4, 0));
		pictures = watched_pictures(board, &count);
		while (count--)
			EXPECT_TRUE(pictures[count].cursor == 4 || pictures[count].cursor < 0);
	}
}

/* The refresh's first byte becomes the argument, until the refresh has sent the right one. */
TEST_F(refresh, mends_a_pending_argument_within_5_ms)
{
	static const char *const waiting[] = {
		"2a 71", "2a 72", "2a 79 81", "2a 79 23", "2a 79 d5", "2a 79 d9", "2a 79 da",
		"2a 79 db", "2a 79 dc",
	};
	struct board *board = board_start_with(variant->board, variant->data);

	for (int i = 0; i < COUNT(waiting); i++) {
		long long wrong_ns = mends(board, waiting[i]);

		EXPECT_LE(0, wrong_ns);
		EXPECT_GE(allowed(5 * MS), wrong_ns);
	}
}

TEST_F_TIMEOUT(refresh, mends_each_setting, 120)
{
	static const char *const faults[] = {
		"2c", "2b", "2a 05", "2a 0c", "2a 0b", "2a 85", "2a 79 23 30", "2a 79 da 30",
		"2a 79 d5 0f", "2a 79 d9 11", "2a 79 db 00", "2a 79 dc 80",
	};
	struct board *board = board_start_with(variant->board, variant->data);
	const char *rows = fill_screen(board, 0);

	for (int i = 0; i < COUNT(faults); i++) {
		disturb(board, faults[i]);
		EXPECT_TRUE(look(board)->picture.modes & SIM_DARK);
		sleep_ns(REFRESH_NS);
		EXPECT_EQ(0, fsync(board->fd));
		EXPECT_TRUE(shows(board, rows))
			TH_LOG("after %s", faults[i]);
	}
}

TEST_HARNESS_MAIN
