// SPDX-License-Identifier: GPL-2.0
/* I2C adapters that do not say what is wrong, and supplies that fail at the worst moment. */

#include "suite.h"

SUITE(i2c);

ON(i2c, backpack_100, "20x4-i2c100");
ON(i2c, backpack_400, "20x4-i2c400");
ON(i2c, backpack_polled, "polled-i2c400");
ON(i2c, adafruit, "adafruit-20x4");
ON(i2c, plate, "adafruit-plate");
ON(i2c, grove, "grove");
ON(i2c, us2066, "us2066-20x4");
ON(i2c, st7032, "st7032-400");

/* The limits are those of two CH341 drivers and of the MCP2221's. */
TEST_F(i2c, adapter_that_refuses_long_writes_with_eio)
{
	static const int limits[] = { 26, 27, 60 };

	for (int i = 0; i < COUNT(limits); i++) {
		struct board *board = board_wire(variant->board);

		sim(board, format("hidden-max-write %d", limits[i]));
		sim(board, format("too-long-errno %d", EIO));
		board_connect(board, OUR_DRIVER);
		for (int round = 0; round < 3; round++)
			EXPECT_TRUE(shows(board, fill_screen(board, round)));
		EXPECT_EQ(0, fsync(board->fd));
		ASSERT_TRUE(board_remove(board));
	}
}

static unsigned int transfers_for_a_screen(struct board *board, int round)
{
	unsigned int before = look(board)->counters.calls;

	fill_screen(board, round);
	return look(board)->counters.calls - before;
}

TEST_F(i2c, chip_that_is_gone_is_not_taken_for_such_an_adapter)
{
	struct board *board = board_start(variant->board);
	unsigned int healthy;

	transfers_for_a_screen(board, 0);
	healthy = transfers_for_a_screen(board, 1);
	ASSERT_TRUE(board_remove(board));

	board = board_start(variant->board);
	set(board, "refresh_ms", "0");
	sim(board, format("no-ack-errno %d", EIO));
	sim(board, "power 0");
	fill_screen(board, 0);
	ASSERT_TRUE(is_reported_unplugged(board));
	sim(board, "power 1");
	sleep_ns(2000 * MS);
	transfers_for_a_screen(board, 1);
	/* A poll of the plate's keys is two more. */
	healthy += strstr(board->name, "plate") ? 2 : 0;
	EXPECT_GE(healthy, transfers_for_a_screen(board, 2));
	EXPECT_EQ(1, log_take("answers again"));
}

TEST_F(i2c, power_lost_within_a_transfer)
{
	struct board *board = board_start(variant->board);

	set(board, "refresh_ms", "0");
	for (int byte = 1; byte < 30; byte += 7) {
		sim(board, format("after %d brown-out", byte));
		EXPECT_TRUE(shows(board, fill_screen(board, byte)));
		ASSERT_EQ(0, board->state.faults_pending);
		/* A lost byte looks the same, and must not blank an ST7032 for its 200 ms. */
		forgive_kind(board, SIM_EARLY_DISPLAY);
	}
}

SUITE(replug);

ON(replug, backpack, "20x4-i2c100");
ON(replug, plate, "adafruit-plate");
ON(replug, grove, "grove");
ON(replug, us2066, "us2066");
ON(replug, polled, "16x2-4-polled");

TEST_F(replug, write_within_a_second_shows_without_a_refresh)
{
	struct board *board = board_start(variant->board);

	set(board, "refresh_ms", "0");
	sim(board, "power 0");
	put(board, "one");
	ASSERT_EQ(1, log_take("no answer"));
	sim(board, "power 1");
	sleep_ns(300 * MS);
	put(board, " two");
	sleep_ns(allowed(1000 * MS));
	EXPECT_TRUE(shows(board, "one two"));
	EXPECT_EQ(1, log_take("answers again"));
	forgive_fault(board);
}

TEST_HARNESS_MAIN
