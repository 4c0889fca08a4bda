// SPDX-License-Identifier: GPL-2.0
/* Nobody holds up anybody else: no writer, no timer, and not the first open. */

#include "load.h"
#include "suite.h"

SUITE(fairness);

TEST_F(fairness, one_cell_beside_a_writer_of_low_priority)
{
	struct board *board = board_start("20x4-4-timed");

	EXPECT_GE(allowed(30 * MS), time_one_cell_under_load(board, 12));
}

TEST_F(fairness, attribute_beside_a_writer_of_low_priority)
{
	struct board *board = board_start("20x4-4-timed");
	long long start;

	start_frame_writer(board, 19);
	sleep_ns(12 * MS);
	start_busy_process();
	start_busy_process();
	sleep_ns(20 * MS);

	start = now_ns();
	set(board, "backlight", "0");
	EXPECT_GE(allowed(30 * MS), now_ns() - start);
	EXPECT_EQ(0, look(board)->brightness);
	stop_load();
}

TEST_F(fairness, one_cell_beside_a_flood_that_never_waits)
{
	struct board *board = board_start("20x4-4-timed");

	EXPECT_GE(allowed(30 * MS), time_one_cell_under_flood(board, 12));
}

TEST_F_TIMEOUT(fairness, real_time_thread_beside_a_flood, 120)
{
	/* The dearest bytes of each kind */
	static const char *const floods[] = {
		"\n", "\f", "\033c", "\033[2J", "ǖ₿ﬃ\n", "\033[LV",
	};
	struct board *board = board_start("40x4-4-timed");

	for (int i = 0; i < COUNT(floods); i++) {
		EXPECT_GE(allowed(MS), time_wake_up_under_flood(board, floods[i], 40))
			TH_LOG("flood %d", i);
	}
}

TEST_F(fairness, resets_that_never_wait_leave_the_worker_half_idle)
{
	struct board *board = board_start("20x4-4-timed");
	long long start, each, busy;
	unsigned int before;

	/* After a rest, the handshake has no earlier write to wait for. */
	sleep_ns(10 * MS);
	start = now_ns();
	put(board, "\033c");
	each = now_ns() - start;
	start_flood(board, "\033c", false, O_NONBLOCK);
	sleep_ns(2 * each);

	before = look(board)->counters.homes;
	start = now_ns();
	sleep_ns(20 * each);
	busy = (look(board)->counters.homes - before) * each;
	/* One more may have been under way at the start. */
	EXPECT_GE((now_ns() - start) / 2 + each, busy);
	EXPECT_LE(4 * each, busy);
	stop_load();
}

TEST_F(fairness, first_open_does_not_wait_for_the_bus)
{
	struct board *board = board_wire("20x4-i2c100");
	long long start;

	ASSERT_EQ(0, board_bind(board, OUR_DRIVER));
	start = now_ns();
	board->fd = board_open(board, O_WRONLY);
	/* Wiping the boot message takes more than 5 ms. */
	EXPECT_GT(2 * MS, now_ns() - start);
	EXPECT_NE(' ', look(board)->codes[9]);
	sleep_ns(100 * MS);
	EXPECT_TRUE(shows(board, ""));
}

/* The worker sleeps through each transfer, so the writer runs again long before the last. */
TEST_F(fairness, nonblocking_write_does_not_wait_for_the_bus)
{
	struct board *board = board_start("20x4-i2c100");
	const char *rows;

	ASSERT_EQ(0, fcntl(board->fd, F_SETFL, O_NONBLOCK));
	rows = fill_screen(board, 0);
	EXPECT_EQ(' ', look(board)->codes[79]);
	ASSERT_EQ(0, fsync(board->fd));
	EXPECT_TRUE(shows(board, rows));
}

SUITE(timers);

ON(timers, refresh, "20x4-i2c100", "1 0");
ON(timers, steps, "20x4-i2c100", "5000 1");
ON(timers, both, "20x4-i2c100", "1 1");

TEST_F(timers, take_at_most_half_of_the_bus)
{
	struct board *board = board_start(variant->board);
	const char *step_ms = strchr(variant->data, ' ') + 1;
	int refresh_ms = atoi(variant->data);
	struct sim_state before;
	bool moved = false;
	long long busy;

	set(board, "message", "abcdefghijklmnopqrstuvwxyz0123456789");
	set(board, "scroll_step_ms", step_ms);
	set(board, "refresh_ms", format("%d", refresh_ms));
	before = *look(board);
	for (int second = 0; second < 4; second++) {
		sleep_ns(1000 * MS);
		moved |= !!memcmp(look(board)->codes, before.codes, 20);
	}
	busy = look(board)->counters.wire_ns - before.counters.wire_ns;

	EXPECT_GE(2000 * MS, busy);
	EXPECT_LE(800 * MS, busy);
	/* Neither timer starves the other. */
	EXPECT_EQ(refresh_ms == 1, board->state.counters.homes > before.counters.homes + 10);
	EXPECT_EQ(atoi(step_ms), moved);
}

TEST_HARNESS_MAIN
