// SPDX-License-Identifier: GPL-2.0
/* Modules whose times depart from the datasheets, and how fast a readable bus runs. */

#include "suite.h"

#define REFRESH_NS	(5000 * MS)

/* A module that turns slow drops strobes until the driver has found out how slow it is. */
static void forgive_dropped_strobes(struct board *board)
{
	forgive_kind(board, SIM_BUSY);
	forgive_fault(board);
}

static bool frames_are_right(struct board *board, int count)
{
	for (int round = 0; round < count; round++) {
		if (!shows(board, fill_screen(board, round)))
			return false;
		if (round % 4 == 3)
			sleep_ns(REFRESH_NS);
	}
	return true;
}

/* Returns the time for each cell of a frame. */
static long long time_frame(struct board *board)
{
	long long start;

	fill_screen(board, 20);
	start = now_ns();
	fill_screen(board, 21);
	return (now_ns() - start) / (board->columns * board->rows);
}

SUITE(slow_clear);

ON_EACH_WIRING(slow_clear, both_slow, "16x2", "home-us 2400");
ON_EACH_WIRING(slow_clear, home_fast, "16x2", "home-us 800");
ON(slow_clear, st7066u, "16x2-4-st7066u", "home-us 800");

TEST_F_TIMEOUT(slow_clear, right_from_every_state_and_after_a_refresh, 300)
{
	struct board *board = board_wire(variant->board);

	sim(board, "clear-us 2400");
	sim(board, "data-us 43");
	sim(board, variant->data);
	for (int state = 0; state < 18; state += is_debug_kernel() ? 5 : 1) {
		sim(board, format("start-state %d", state));
		board_connect(board, OUR_DRIVER);
		put(board, "first\ntime");
		EXPECT_TRUE(shows(board, "first\ntime"));
		sleep_ns(REFRESH_NS);
		put(board, "!");
		EXPECT_TRUE(shows(board, "first\ntime!"));
		EXPECT_STREQ("0", get(board, "recoveries"));
		ASSERT_EQ(0, board_unbind(board));
		if (state >= 2 + 0x8)
			forgive_kind(board, SIM_UNDEFINED_ADDRESS);
	}
}

SUITE(readable);

ON(readable, hd44780, "20x4-4-polled");
ON(readable, st7066u, "20x4-4-st7066u");
ON(readable, eight_lines, "20x4-8-st7066u");

TEST_F_TIMEOUT(readable, pace_follows_the_oscillator, 120)
{
	static const int clocks[] = { 350000, 270000, 190000, 120000 };
	struct board *board = board_wire(variant->board);

	sim(board, "data-us 43");
	sim(board, "home-us 1530");
	for (int i = 0; i < COUNT(clocks); i++) {
		long long least = 43000LL * 270000 / (clocks[i] < 270000 ? clocks[i] : 270000);
		long long took;

		sim(board, format("oscillator %d", clocks[i]));
		board_connect(board, OUR_DRIVER);
		EXPECT_TRUE(frames_are_right(board, 5));
		took = time_frame(board);
		EXPECT_LE(least, took);
		EXPECT_GE(least + least / 8 + allowed(7000), took);
		EXPECT_STREQ("0", get(board, "recoveries"));
		ASSERT_EQ(0, board_unbind(board));
	}
}

/* Each write has to be right when it returns, and all of them together may cost one repair. */
static bool costs_one_repair(struct board *board, const char *change)
{
	struct sim_counters before = look(board)->counters;
	bool dropped;

	sim(board, change);
	if (!frames_are_right(board, 1))
		return complain("after %s", change);

	dropped = look(board)->counters.breaches[SIM_BUSY] > before.breaches[SIM_BUSY];
	forgive_dropped_strobes(board);
	if (atoi(get(board, "recoveries")) != dropped)
		return complain("after %s: %s repairs", change, get(board, "recoveries"));

	/* From the second write on nothing may come too soon. */
	return frames_are_right(board, 9) && !look(board)->counters.breaches[SIM_BUSY] &&
	       atoi(get(board, "recoveries")) == dropped &&
	       !strcmp(get(board, "state"), "ok");
}

TEST_F_TIMEOUT(readable, drift_or_slow_data_costs_one_repair, 600)
{
	for (int us = 44; us <= 116; us += is_debug_kernel() ? 36 : 6) {
		const char *drift = strdup(format("oscillator %d", 270000 * 43 / us));
		const char *slow_data = strdup(format("data-us %d", us));
		struct board *board = board_start(variant->board);

		EXPECT_TRUE(costs_one_repair(board, drift));
		EXPECT_TRUE(board_remove(board));

		board = board_start(variant->board);
		EXPECT_TRUE(costs_one_repair(board, slow_data));
		EXPECT_TRUE(board_remove(board));
	}
}

TEST_F_TIMEOUT(readable, pace_rises_again_after_a_quiet_minute, 120)
{
	struct board *board = board_start(variant->board);
	long long fast = time_frame(board);

	set(board, "refresh_ms", "0");
	sim(board, "data-us 55");
	ASSERT_TRUE(frames_are_right(board, 1));
	forgive_dropped_strobes(board);
	sim(board, "data-us 37");

	sleep_ns(55000 * MS);
	EXPECT_LT(fast + fast / 5, time_frame(board));
	sleep_ns(10000 * MS);
	EXPECT_GT(fast + fast / 20, time_frame(board));
}

/* Strobes that are dropped must not leave the counter so that it reads right out of phase. */
TEST_F_TIMEOUT(readable, run_of_any_length_is_right_after_a_drift, 600)
{
	for (int length = 2; length <= 80; length += is_debug_kernel() ? 39 : 1) {
		struct board *board = board_start(variant->board);
		/* In the order of the controller's memory */
		const int row_starts[] = { 21, 63, 0, 42 };
		char rows[SIM_MAX_CELLS] = "";

		memset(rows, ' ', 83);
		for (int y = 1; y < 4; y++)
			rows[21 * y - 1] = '\n';
		for (int i = 0; i < length; i++)
			rows[row_starts[i / 20] + i % 20] = 'a' + i % 26;

		sim(board, format("data-us %d", 45 + length * 7 % 70));
		put(board, format("\033[H%s", rows));
		ASSERT_TRUE(shows(board, rows));
		forgive_dropped_strobes(board);
		ASSERT_TRUE(board_remove(board));
	}
}

SUITE(stays_slow);

TEST_F_TIMEOUT(stays_slow, is_tried_ever_more_rarely, 2000)
{
	struct board *board = board_start("20x4-4-st7066u");

	set(board, "refresh_ms", "0");
	sim(board, "data-us 55");
	for (int minute = 0; minute < 8; minute++) {
		ASSERT_TRUE(shows(board, fill_screen(board, minute)));
		sleep_ns(61000 * MS);
	}
	/* At once, and after 1 and 4 minutes more */
	EXPECT_STREQ("3", get(board, "recoveries"));
	forgive_dropped_strobes(board);
}

TEST_HARNESS_MAIN
