// SPDX-License-Identifier: GPL-2.0
/* Backpacks: those whose expander the driver owns, and those on the kernel's GPIO drivers. */

#include <signal.h>
#include <sys/wait.h>

#include "suite.h"

#define REFRESH_NS	(5000 * MS)

static const char *healthy_state(const struct board *board)
{
	return is_polled(board) ? "ok" : "unverified";
}

/* Starts a board whose simulator has been told @setting, with the slowest controller. */
static struct board *start_with(const char *name, const char *setting)
{
	struct board *board = board_wire(name);

	sim(board, "oscillator 190000");
	if (setting)
		sim(board, setting);
	board_connect(board, OUR_DRIVER);
	return board;
}

SUITE(wiring);

ON(wiring, common_100, "20x4-i2c100");
ON(wiring, common_400, "20x4-i2c400");
ON(wiring, mjkdz, "mjkdz-i2c400");
ON(wiring, polled_100, "polled-i2c100");
ON(wiring, polled_400, "polled-i2c400");
ON(wiring, two_chips, "40x4-i2c400");
ON(wiring, adafruit, "adafruit-20x4");
ON(wiring, wide_hk, "wide-hk-i2c");
ON(wiring, plate, "adafruit-plate");
ON(wiring, plate_polled, "adafruit-plate-polled");
ON(wiring, mcp23017_a, "mcp23017-a-i2c");
ON(wiring, mcp23017_b, "mcp23017-b-i2c");
ON(wiring, mcp23017_polled, "mcp23017-polled-i2c");
ON(wiring, wire_too_fast, "20x4-i2c100", "bus-hz 160000");
ON(wiring, speed_not_stated, "unstated-i2c");
ON(wiring, speed_not_stated_and_slow, "unstated-i2c", "bus-hz 100000");
ON(wiring, smbus, "20x4-i2c400", "smbus-only 1");
ON(wiring, smbus_without_blocks, "20x4-i2c400", "smbus-only 2");
ON(wiring, smbus_plate, "adafruit-plate-polled", "smbus-only 1");
ON(wiring, smbus_mcp23008_without_blocks, "adafruit", "smbus-only 2");
ON(wiring, short_writes, "20x4-i2c100", "max-write 5");
ON(wiring, short_writes_undeclared, "20x4-i2c400", "hidden-max-write 61");
ON(wiring, shortest_writes_undeclared, "adafruit", "hidden-max-write 2");
ON(wiring, further_bytes_ignored, "bytewise-i2c", "first-byte-only 1");
ON(wiring, released_tree_100, "20x4-gpio-i2c100");
ON(wiring, released_tree_400, "20x4-gpio-i2c400");
ON(wiring, released_tree_polled, "polled-gpio-i2c100");
ON(wiring, released_tree_adafruit, "adafruit-gpio");

TEST_F(wiring, text_light_and_refresh)
{
	struct board *board = start_with(variant->board, variant->data);
	struct sim_state right;

	EXPECT_TRUE(shows(board, fill_screen(board, 0)));
	EXPECT_EQ(255, board->state.brightness);
	put(board, "\f21°C é\033[LC\033[L-");
	ASSERT_EQ(0, fsync(board->fd));
	EXPECT_TRUE(shows(board, "21\337C " ANY_GLYPH) && shows_cursor(board, 6, 0));
	EXPECT_EQ(0, board->state.brightness);
	EXPECT_EQ(is_polled(board), board->state.counters.rw_rises > 0);
	EXPECT_STREQ(healthy_state(board), get(board, "state"));

	right = board->state;
	sim(board, "watch 1");
	sleep_ns(6000 * MS);
	EXPECT_EQ(0, fsync(board->fd));
	EXPECT_TRUE(changed_cleanly(board, false));
	EXPECT_LT(right.counters.homes, look(board)->counters.homes);
	EXPECT_TRUE(same_picture(&board->state, &right));
	EXPECT_STREQ("0", get(board, "recoveries"));
	EXPECT_GE(10200000, board->state.counters.longest_transfer_ns);

	ASSERT_EQ(0, board_unbind(board));
	if (is_backpack(board))
		EXPECT_EQ(0, look(board)->iocon);
}

SUITE(owned);

ON(owned, common, "20x4-i2c100");
ON(owned, polled, "polled-i2c400");
ON(owned, adafruit, "adafruit");
ON(owned, mcp23017, "mcp23017-b-i2c");
ON(owned, mcp23017_polled, "mcp23017-polled-i2c");
ON(owned, plate, "adafruit-plate");
ON(owned, plate_polled, "adafruit-plate-polled");

/* A refresh has just found it silent, so the next one is as far off as it can be. */
static bool comes_back_in_time(struct board *board, const char *rows)
{
	for (unsigned int calls = look(board)->counters.calls;
	     look(board)->counters.calls == calls;)
		sleep_ns(5 * MS);

	sim(board, "power 1");
	sleep_ns(REFRESH_NS);
	return shows(board, rows) && board->state.brightness &&
	       !strcmp(get(board, "state"), healthy_state(board)) && !fsync(board->fd) &&
	       log_take("answers again") == 1;
}

TEST_F(owned, silent_at_boot_and_unplugged_later)
{
	struct board *board = board_wire(variant->board);

	sim(board, "power 0");
	board_connect(board, OUR_DRIVER);
	put(board, "waiting é");
	EXPECT_TRUE(is_reported_unplugged(board));
	EXPECT_TRUE(comes_back_in_time(board, "waiting " ANY_GLYPH));

	sim(board, "power 0");
	put(board, "\nkept");
	set(board, "backlight", "0");
	set(board, "backlight", "1");
	EXPECT_TRUE(is_reported_unplugged(board));
	EXPECT_TRUE(comes_back_in_time(board, "waiting " ANY_GLYPH "\nkept"));
	EXPECT_STREQ("2", get(board, "recoveries"));
}

TEST_F(owned, silent_one_is_tried_once_a_second)
{
	struct board *board = board_start(variant->board);
	unsigned int before;

	set(board, "refresh_ms", "0");
	sim(board, "power 0");
	put(board, "a");
	ASSERT_TRUE(is_reported_unplugged(board));

	before = look(board)->counters.calls;
	for (int round = 0; round < 100; round++) {
		put(board, round % 2 ? "\rb" : "\033c");
		sleep_ns(25 * MS);
	}
	EXPECT_EQ(2, look(board)->counters.calls - before);
}

TEST_F(owned, power_cut_is_mended_by_the_next_write)
{
	struct board *board = board_start(variant->board);

	set(board, "refresh_ms", "0");
	put(board, "é");
	sim(board, "power 0");
	sim(board, "power 1");
	put(board, "!");
	EXPECT_TRUE(shows(board, ANY_GLYPH "!"));
	EXPECT_EQ(255, board->state.brightness);
	EXPECT_STREQ("1", get(board, "recoveries"));
}

/* At each byte of a write in turn, with or without its having arrived */
TEST_F_TIMEOUT(owned, lost_byte_is_mended_within_the_write, 300)
{
	struct board *board = board_start(variant->board);

	set(board, "refresh_ms", "0");
	for (int byte = 1; byte < 30; byte += is_debug_kernel() ? 7 : 1) {
		const char *text = format("%08d", 11111111 * (byte % 9 + 1));

		sim(board, format("after %d %s 1", byte, byte / 2 % 2 ? "fail" : "fail-late"));
		put(board, format("\033[H%s", text));
		ASSERT_EQ(0, look(board)->faults_pending);
		ASSERT_TRUE(shows(board, text));
		forgive_fault(board);
	}
}

SUITE(by_hand);

/* The data is the ports that the display uses. */
ON(by_hand, a, "mcp23017-a-i2c", "0x00fe");
ON(by_hand, b, "mcp23017-b-i2c", "0xf301");

TEST_F(by_hand, other_ports_of_an_mcp23017_stay_inputs)
{
	struct board *board = board_start(variant->board);

	EXPECT_TRUE(shows(board, fill_screen(board, 0)));
	EXPECT_EQ(strtol(variant->data, NULL, 0), ~board->state.iodir & 0xffff);
	EXPECT_NE(0, access("/sys/class/leds/red:backlight", F_OK));
}

SUITE(hung);

ON(hung, common, "20x4-i2c100", "no answer");
ON(hung, plate, "adafruit-plate", "no answer");
ON(hung, own_i2c, "grove", "no answer");
ON(hung, errors_dropped, "sleeping-timed", "cannot drive the GPIO lines");
ON(hung, released_tree, "20x4-gpio-i2c100", "cannot drive the GPIO lines");

TEST_F_TIMEOUT(hung, every_wait_is_short_and_killable, 120)
{
	struct board *board = board_start(variant->board);
	long long start;
	pid_t writer;

	set(board, "refresh_ms", "0");
	sim(board, "hang-ms 1000");
	writer = fork();
	if (!writer)
		_exit(write(board->fd, "a whole row of text", 16) < 0);

	sleep_ns(100 * MS);
	start = now_ns();
	kill(writer, SIGKILL);
	ASSERT_EQ(writer, waitpid(writer, NULL, 0));
	EXPECT_GT(allowed(50 * MS), now_ns() - start);

	EXPECT_TRUE(fsync(board->fd) < 0 && errno == EIO);
	EXPECT_GT(3500 * MS, now_ns() - start);
	EXPECT_EQ(1, log_take(variant->data));

	sim(board, "hang-ms 0");
	sleep_ns(1100 * MS);
	EXPECT_EQ(0, fsync(board->fd));
	EXPECT_TRUE(shows(board, "a whole row of t"));
	log_take("answers again");
	forgive_fault(board);
}

SUITE(released_tree);

ON(released_tree, timed, "20x4-gpio-i2c100");
ON(released_tree, polled, "polled-gpio-i2c100");

TEST_F_TIMEOUT(released_tree, transfers_that_fail_now_and_then, 300)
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

/* The data is the bytes and the transfers for 19 characters. One transfer checks the chip. */
ON(speed, common_100, "20x4-i2c100", "76 2");
ON(speed, common_400, "20x4-i2c400", "112 2");
ON(speed, adafruit, "adafruit-20x4", "78 3");
ON(speed, released_tree, "20x4-gpio-i2c100", "76 76");

TEST_F(speed, is_that_of_the_wire)
{
	struct board *board = board_start(variant->board);
	struct sim_counters before, *after = &board->state.counters;
	long long took;
	char *rest;

	put(board, "a");
	before = look(board)->counters;
	took = now_ns();
	put(board, "0123456789012345678");
	took = now_ns() - took;
	EXPECT_TRUE(shows(board, "a0123456789012345678"));
	EXPECT_EQ(strtol(variant->data, &rest, 10), after->i2c_bytes - before.i2c_bytes);
	EXPECT_EQ(atoi(rest), after->calls - before.calls);

	/* The kernel needs some 8 us a transfer. A wait would add 62 us a character. */
	if (!is_debug_kernel())
		EXPECT_GT(after->wire_ns - before.wire_ns + atoi(rest) * 8000 + 100000, took);
}

SUITE(simulator);

TEST_F(simulator, bytes_take_effect_one_by_one)
{
	struct board *board = board_start("20x4-i2c100");
	int count;
	const struct sim_picture *pictures;

	sim(board, "watch 1");
	put(board, "abc");
	pictures = watched_pictures(board, &count);
	ASSERT_EQ(4, count);
	/* Four bytes of nine bits */
	EXPECT_EQ(360000, pictures[3].shown_at_ns - pictures[2].shown_at_ns);
}

TEST_F(simulator, wire_that_is_far_too_fast_drops_characters)
{
	struct board *board = board_start("20x4-i2c100");

	sim(board, "bus-hz 1000000");
	put(board, "abc");
	EXPECT_LT(0, look(board)->counters.breaches[SIM_BUSY]);
	forgive_kind(board, SIM_BUSY);
}

TEST_F(simulator, chip_that_ignores_further_bytes_needs_max_write)
{
	struct board *board = board_start("20x4-i2c100");

	sim(board, "first-byte-only 1");
	put(board, "abc");
	EXPECT_TRUE(shows(board, ""));
	sim(board, "first-byte-only 0");
}

TEST_HARNESS_MAIN
