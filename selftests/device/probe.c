// SPDX-License-Identifier: GPL-2.0
/* Binding: bad trees, missing resources, and the names that displays get. */

#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <sys/utsname.h>

#include "suite.h"

#define AUTOPROBE	"/sys/bus/platform/drivers_autoprobe"

static bool fails_with(struct board *board, const char *message)
{
	bool failed = board_bind(board, OUR_DRIVER), named = log_take(message) == 1;

	/* The driver core's own line, and the regulator core's */
	log_take("failed with error");
	log_take("failed to enable");
	return (failed && named && access("/dev/lcd", F_OK)) || complain("no \"%s\"", message);
}

SUITE(bad_tree);

TEST_F(bad_tree, names_the_property)
{
	EXPECT_TRUE(fails_with(board_wire(variant->board), variant->data));
}

SUITE(probe);

TEST_F(probe, boot_message_stays_until_an_open_for_writing)
{
	struct board *board = board_wire("40x2-4-timed");
	struct utsname system;
	char text[256];

	ASSERT_EQ(0, uname(&system));
	ASSERT_EQ(0, board_bind(board, OUR_DRIVER));
	read_screen(board, text, sizeof(text));
	set(board, "position", "3 1");
	EXPECT_TRUE(shows(board, format("Linux-%s", system.release)));

	board_reopen(board);
	sleep_ns(allowed(10 * MS));
	EXPECT_TRUE(shows(board, ""));
	put(board, "a");
	board_reopen(board);
	EXPECT_TRUE(shows(board, "\n   a"));
}

TEST_F(probe, first_open_leaves_a_message)
{
	struct board *board = board_wire("16x2-4-timed");

	ASSERT_EQ(0, board_bind(board, OUR_DRIVER));
	set(board, "message", "mine");
	board_reopen(board);
	EXPECT_TRUE(shows(board, "mine"));
}

TEST_F(probe, numbers)
{
	struct board *first = board_start("16x2-4-timed"), *second = board_start("8x2-4-timed");
	struct board *third = board_start("20x2-4-timed"), *aliased = board_start("aliased");
	struct stat node;

	EXPECT_STREQ("lcd", first->node);
	EXPECT_STREQ("lcd1", second->node);
	EXPECT_STREQ("lcd4", third->node);
	EXPECT_STREQ("lcd3", board_start("labelled")->node);
	EXPECT_STREQ("lcd2", aliased->node);
	ASSERT_EQ(0, fstat(first->fd, &node));
	EXPECT_EQ(makedev(10, 156), node.st_rdev);

	EXPECT_TRUE(board_remove(first));
	EXPECT_STREQ("lcd", board_start("24x2-4-timed")->node);
}

TEST_F(probe, label_fixes_the_number)
{
	EXPECT_STREQ("lcd3", board_start("labelled")->node);
	EXPECT_STREQ("lcd", board_start("16x2-4-timed")->node);
}

TEST_F(probe, row_ends_the_boot_message)
{
	struct board *board = board_wire("16x2-4-timed");

	ASSERT_EQ(0, board_bind(board, OUR_DRIVER));
	set(board, "row1", "mine");
	board_reopen(board);
	ASSERT_EQ(0, fsync(board->fd));
	EXPECT_TRUE(shows(board, "\nmine"));
}

TEST_F(probe, each_line_taken)
{
	static const char *const owners[SIM_LINES] = {
		[0 ... 7] = "data-gpios", "rs-gpios", "rw-gpios", "enable-gpios", "enable-gpios",
		"backlight-gpios",
	};
	struct board *board = board_wire("40x4-8-polled");

	for (int line = 0; line < SIM_LINES; line++) {
		sim(board, format("refuse %d", 1 << line));
		EXPECT_TRUE(fails_with(board, owners[line]));
	}
	sim(board, "refuse 0");
	board_connect(board, OUR_DRIVER);
	EXPECT_TRUE(shows(board, fill_screen(board, 0)));
}

TEST_F(probe, supply_fails)
{
	struct board *board = board_wire("switched");

	sim(board, format("refuse %d", 1 << SIM_LINES));
	EXPECT_TRUE(fails_with(board, "vdd-supply"));
	EXPECT_EQ(0, look(board)->powered);
	sim(board, "refuse 0");
	board_connect(board, OUR_DRIVER);
	EXPECT_TRUE(shows(board, fill_screen(board, 0)));
}

TEST_F(probe, defers_until_the_gpio_chip_appears)
{
	struct board *board = board_wire("16x2-4-st7066u");

	sim(board, "gpio-chip 0");
	write_file("/sys/bus/platform/drivers_probe", "lcd-16x2-4-st7066u");
	EXPECT_TRUE(strstr(read_file("/sys/kernel/debug/devices_deferred"), "enable-gpios"));
	EXPECT_NE(0, access("/dev/lcd", F_OK));

	/* Any driver's binding makes the core try the deferred devices again. */
	sim(board, "gpio-chip 1");
	ASSERT_EQ(0, write_file(AUTOPROBE, "1"));
	board_wire("8x1-4-timed");
	sleep_ns(500 * MS);
	ASSERT_EQ(0, write_file(AUTOPROBE, "0"));

	board_find_node(board);
	board_reopen(board);
	EXPECT_TRUE(shows(board, fill_screen(board, 0)));
}

ON(bad_tree, bad_width, "bad-width", "display-width-chars is 0");
ON(bad_tree, bad_wide, "bad-wide", "display-width-chars is 41");
ON(bad_tree, bad_no_width, "bad-no-width", "display-width-chars is missing");
ON(bad_tree, bad_height, "bad-height", "display-height-chars is 5");
ON(bad_tree, bad_data, "bad-data", "data-gpios");
ON(bad_tree, bad_no_rs, "bad-no-rs", "rs-gpios");
ON(bad_tree, bad_no_enable, "bad-no-enable", "enable-gpios");
ON(bad_tree, bad_readable, "bad-readable", "sitronix,bus-readable needs rw-gpios");
ON(bad_tree, bad_rom, "bad-rom", "sitronix,character-rom");
ON(bad_tree, bad_split, "bad-split", "sitronix,split-row");
ON(bad_tree, bad_oscillator, "bad-oscillator", "sitronix,oscillator-hz");
ON(bad_tree, bad_one_enable, "bad-one-enable", "a second line in enable-gpios");
ON(bad_tree, bad_buffer, "bad-buffer", "internal-buffer-width");
ON(bad_tree, bad_port, "bad-port", "sitronix,rs-port has 8, but the ports are 0 to 7");
ON(bad_tree, bad_twice, "bad-twice", "sitronix,backlight-port has 4, which has another use");
ON(bad_tree, bad_max_write, "bad-max-write", "sitronix,max-write is 1");
ON(bad_tree, bad_no_rw, "bad-no-rw", "needs sitronix,rw-port");
ON(bad_tree, bad_us2066, "bad-us2066", "display-width-chars is 24");
ON(bad_tree, bad_banks, "bad-banks", "must be on one bank");
ON(bad_tree, bad_oled, "bad-oled", "sitronix,bus-readable is not supported");

TEST_HARNESS_MAIN
