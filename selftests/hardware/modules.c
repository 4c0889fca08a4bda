// SPDX-License-Identifier: GPL-2.0
/* The five modules and every other size, on each wiring and at both ends of the clock range. */

#include "suite.h"

static const unsigned char diamond[] = { 0x04, 0x0a, 0x11, 0x11, 0x0a, 0x04, 0x00, 0x1f };

/* Text in every cell, a glyph in the corners, and the cursor through every row. */
static bool works(struct board *board)
{
	int right = board->columns - 1, bottom = board->rows - 1;
	bool good = shows(board, fill_screen(board, 0));

	put(board, format("\033[LG5040a11110a04001f;\033[H\5\033[Lx%dy%d;\5\033[LC", right,
			  bottom));
	good &= shows_glyph(board, 0, 0, diamond, 8);
	good &= shows_glyph(board, right, bottom, diamond, 8);
	for (int y = 0; y <= bottom; y++) {
		put(board, format("\033[Lx%dy%d;", right - y, y));
		good &= shows_cursor(board, right - y, y);
	}

	put(board, "\fHello");
	return shows(board, "Hello") && shows_cursor(board, 5, 0) && good;
}

SUITE(module);

TEST_F(module, works)
{
	struct board *board = board_wire(variant->board);

	sim(board, format("oscillator %s", (const char *)variant->data));
	board_connect(board, OUR_DRIVER);
	EXPECT_TRUE(works(board));
	EXPECT_STREQ(is_polled(board) ? "busy-flag" : "timed", get(board, "pacing"));
	EXPECT_STREQ(is_polled(board) ? "ok" : "unverified", get(board, "state"));
	EXPECT_STREQ("0", get(board, "recoveries"));
	EXPECT_EQ(is_polled(board), look(board)->counters.rw_rises > 0);
	EXPECT_EQ(is_polled(board), look(board)->counters.reads > 0);
}

SUITE(start);

TEST_F(start, from_all_18_states)
{
	struct board *board = board_wire(variant->board);

	sim(board, "oscillator 190000");
	sim(board, "clear-keeps-address 1");
	for (int state = 0; state < 18; state++) {
		sim(board, format("start-state %d", state));
		board_connect(board, OUR_DRIVER);
		put(board, "first\ntime");
		EXPECT_TRUE(shows(board, "first\ntime"));
		EXPECT_STREQ("0", get(board, "recoveries"));
		ASSERT_EQ(0, board_unbind(board));

		/* Half an address that was left held is completed, whatever it gives. */
		if (state >= 2 + 0x8)
			forgive_kind(board, SIM_UNDEFINED_ADDRESS);
	}
}

SUITE(wiring);

TEST_F(wiring, works)
{
	EXPECT_TRUE(works(board_start(variant->board)));
}

SUITE(several);

TEST_F(several, displays_are_independent)
{
	struct board *first = board_start("16x2-4-timed"), *second = board_start("20x4-8-polled");
	struct board *third = board_start("8x2-4-polled");

	put(first, "one\033[L");
	put(second, "\033[LCtwo");
	set(third, "backlight", "0");
	put(third, "\nthree");
	put(first, "B!");
	EXPECT_TRUE(shows(first, "one!") && shows_cursor(first, 4, 0));
	EXPECT_TRUE(shows(second, "two") && shows_cursor(second, 3, 0));
	EXPECT_TRUE(shows(third, "\nthree") && shows_cursor(third, -1, 0));
	EXPECT_EQ(255, first->state.brightness);
	EXPECT_EQ(0, third->state.brightness);

	EXPECT_TRUE(board_remove(first));
	put(second, "?");
	EXPECT_TRUE(shows(second, "two?"));
}

ON_EACH_WIRING(module, 016n001a_at_190, "016n001a", "190000");
ON_EACH_WIRING(module, 016n001a_at_350, "016n001a", "350000");
ON_EACH_WIRING(module, 016n002a_at_190, "016n002a", "190000");
ON_EACH_WIRING(module, 016n002a_at_350, "016n002a", "350000");
ON_EACH_WIRING(module, 008n002a1_at_190, "008n002a1", "190000");
ON_EACH_WIRING(module, 008n002a1_at_350, "008n002a1", "350000");
ON_EACH_WIRING(module, c1602a_at_190, "c1602a", "190000");
ON_EACH_WIRING(module, c1602a_at_350, "c1602a", "350000");
ON_EACH_WIRING(module, lcm1602h_at_190, "lcm1602h", "190000");
ON_EACH_WIRING(module, lcm1602h_at_350, "lcm1602h", "350000");
ON_EACH_WIRING(start, 016n002a, "016n002a");
ON_EACH_WIRING(wiring, 40x4, "40x4");
ON(wiring, 8x1_4_timed, "8x1-4-timed");
ON(wiring, 8x1_8_polled, "8x1-8-polled");
ON(wiring, 8x2_4_timed, "8x2-4-timed");
ON(wiring, 8x2_8_polled, "8x2-8-polled");
ON(wiring, 16x1_4_timed, "16x1-4-timed");
ON(wiring, 16x1_8_polled, "16x1-8-polled");
ON(wiring, 16x1split_4_timed, "16x1split-4-timed");
ON(wiring, 16x1split_8_polled, "16x1split-8-polled");
ON(wiring, 16x2_4_timed, "16x2-4-timed");
ON(wiring, 16x2_8_polled, "16x2-8-polled");
ON(wiring, 16x4_4_timed, "16x4-4-timed");
ON(wiring, 16x4_8_polled, "16x4-8-polled");
ON(wiring, 20x2_4_timed, "20x2-4-timed");
ON(wiring, 20x2_8_polled, "20x2-8-polled");
ON(wiring, 20x4_4_timed, "20x4-4-timed");
ON(wiring, 20x4_8_polled, "20x4-8-polled");
ON(wiring, 24x2_4_timed, "24x2-4-timed");
ON(wiring, 24x2_8_polled, "24x2-8-polled");
ON(wiring, 40x2_4_timed, "40x2-4-timed");
ON(wiring, 40x2_8_polled, "40x2-8-polled");
ON(wiring, no_rw, "no-rw");
ON(wiring, sleeping, "sleeping");
ON(wiring, active_low, "active-low");
ON(wiring, open_drain, "open-drain");
ON(wiring, wide_buffer, "wide-buffer");

TEST_HARNESS_MAIN
