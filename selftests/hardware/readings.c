// SPDX-License-Identifier: GPL-2.0
/* The display is right under each reading of what no datasheet gives. */

#include "suite.h"

#define REFRESH_NS	(5000 * MS)

SUITE(counter);

ON_EACH_WIRING(counter, ddram_20x4, "20x4", "ddram-runs-on 1");
ON(counter, ddram_40x2, "40x2-4-polled", "ddram-runs-on 1");
ON(counter, ddram_40x4, "40x4-4-timed", "ddram-runs-on 1");
ON(counter, ddram_backpack, "20x4-i2c100", "ddram-runs-on 1");
ON(counter, ddram_backpack_polled, "polled-i2c400", "ddram-runs-on 1");
ON_EACH_WIRING(counter, cgram_20x4, "20x4", "cgram-runs-on 1");
ON(counter, read_4, "20x4-4-polled", "read-needs-address 1");
ON(counter, read_8, "20x4-8-st7066u", "read-needs-address 1");
ON(counter, read_backpack, "polled-i2c400", "read-needs-address 1");

TEST_F(counter, full_frames_and_a_refresh)
{
	struct board *board = board_start_with(variant->board, variant->data);
	const char *rows = NULL;

	for (int round = 0; round < 3; round++) {
		rows = fill_screen(board, round);
		EXPECT_TRUE(shows(board, rows));
	}
	sim(board, "scramble-ddram");
	sleep_ns(REFRESH_NS);
	EXPECT_TRUE(shows(board, rows));
	EXPECT_STREQ("0", get(board, "recoveries"));
}

/* Each cell in a write of its own, so that the counter rests at every address */
TEST_F(counter, typing)
{
	struct board *board = board_start_with(variant->board, variant->data);

	put(board, "\033[LC");
	for (int cell = 0; cell < board->columns * board->rows; cell++) {
		int x = cell % board->columns, y = cell / board->columns;

		put(board, format("\033[Lx%dy%d;", x, y));
		ASSERT_TRUE(shows_cursor(board, x, y));
		put(board, "#");
		ASSERT_EQ('#', look(board)->picture.looks[cell]);
	}
	EXPECT_STREQ("0", get(board, "recoveries"));
}

/* The last row of CGRAM is written, and then its first or its second. */
TEST_F(counter, glyphs_at_both_ends)
{
	struct board *board = board_start_with(variant->board, variant->data);
	unsigned char first[8] = {}, last[8] = {};

	put_bytes(board, "\033[LG00000000000000000;\033[LG70000000000000000;\0\7", 46);
	for (int round = 1; round <= 4; round++) {
		last[7] = round;
		put(board, format("\033[LG700000000000000%02x;", last[7]));
		first[round % 2] = round;
		put(board, format("\033[LG0%02x%02x;", first[0], first[1]));
		EXPECT_TRUE(shows_glyph(board, 0, 0, first, 8));
		EXPECT_TRUE(shows_glyph(board, 1, 0, last, 8));
	}
	EXPECT_STREQ("0", get(board, "recoveries"));
}

SUITE(function_set);

ON(function_set, timed, "16x2-4-timed");
ON(function_set, polled, "16x2-4-polled");
ON(function_set, backpack, "16x2-i2c100");

/* A refresh cannot mend the number of DDRAM lines on such a chip, as the manual says. */
TEST_F(function_set, that_needs_a_change_of_width)
{
	struct board *board = board_start_with(variant->board, "function-locks 1");

	EXPECT_TRUE(shows(board, fill_screen(board, 0)));
	put(board, "\033[Ln");
	EXPECT_FALSE(look(board)->picture.modes & SIM_TWO_LINES);
	put(board, "\033[LN");
	EXPECT_TRUE(shows(board, fill_screen(board, 1)));

	sim(board, "noise 0x30");
	sim(board, "noise 0x20");
	sim(board, "noise 0x06");
	sleep_ns(2 * REFRESH_NS);
	EXPECT_EQ(is_polled(board), !!(look(board)->picture.modes & SIM_TWO_LINES));
	put(board, "\033c");
	forgive_fault(board);
	EXPECT_TRUE(shows(board, fill_screen(board, 2)));
}

TEST_HARNESS_MAIN
