// SPDX-License-Identifier: GPL-2.0
/* PCF8574 backpacks, through the kernel's gpio-pcf857x. */

#include "suite.h"

SUITE(backpack);

TEST_F(backpack, works_from_lines_that_start_high)
{
	struct board *board = board_wire(variant->board);
	struct sim_state right;

	sim(board, "oscillator 190000");
	board_connect(board, OUR_DRIVER);
	EXPECT_TRUE(shows(board, fill_screen(board, 0)));
	put(board, "\f21°C é\033[LC\033[L-");
	EXPECT_TRUE(shows(board, "21\337C " ANY_GLYPH) && shows_cursor(board, 6, 0));
	EXPECT_EQ(0, board->state.brightness);
	EXPECT_EQ(is_polled(board), board->state.counters.rw_rises > 0);
	EXPECT_STREQ(is_polled(board) ? "ok" : "unverified", get(board, "state"));

	right = board->state;
	sim(board, "watch 1");
	sleep_ns(6000 * MS);
	EXPECT_EQ(0, fsync(board->fd));
	EXPECT_TRUE(changed_cleanly(board, false));
	EXPECT_LT(right.counters.homes, look(board)->counters.homes);
}

TEST_F_TIMEOUT(backpack, transfers_that_fail_now_and_then, 300)
{
	struct board *board = board_start(variant->board);

	seed_chance(1);
	set(board, "refresh_ms", "0");
	for (int round = 0; round < scaled(30); round++) {
		const char *text = format("%08d", 11111111 * (round % 9 + 1));

		sim(board, format("after %d %s 1", 1 + below(30), below(2) ? "fail" : "fail-late"));
		ASSERT_TRUE(write(board->fd, format("\f%s", text), 9) < 0 && errno == EIO);
		put(board, "!");
		ASSERT_TRUE(shows(board, format("%s!", text)));
		forgive_fault(board);
	}
	EXPECT_LE(scaled(10), log_take("cannot drive the GPIO lines"));
}

SUITE(speed);

TEST_F(speed, four_transfers_a_character_and_no_wait)
{
	struct board *board = board_start(variant->board);
	long long transfer_ns = 20 * 1000 * MS / atoi(variant->data), start;
	unsigned int before;

	put(board, "a");
	before = look(board)->counters.calls;
	start = now_ns();
	put(board, "0123456789012345678");
	start = now_ns() - start;
	EXPECT_EQ(19 * 4, look(board)->counters.calls - before);
	EXPECT_TRUE(shows(board, "a0123456789012345678"));

	/* The kernel needs some 5 us a transfer. A wait would add 62 us a character. */
	if (!is_debug_kernel())
		EXPECT_GT(19 * 4 * (transfer_ns + 8000), start);
}

ON(backpack, 20x4_i2c100, "20x4-i2c100");
ON(backpack, 20x4_i2c400, "20x4-i2c400");
ON(backpack, mjkdz_i2c100, "mjkdz-i2c100");
ON(backpack, mjkdz_i2c400, "mjkdz-i2c400");
ON(backpack, polled_i2c100, "polled-i2c100");
ON(backpack, polled_i2c400, "polled-i2c400");
ON(speed, 20x4_i2c100, "20x4-i2c100", "100000");
ON(speed, 20x4_i2c400, "20x4-i2c400", "400000");

TEST_HARNESS_MAIN
