// SPDX-License-Identifier: GPL-2.0
/* Two displays that want the same number, or the same names for their colours and keys. */

#include "suite.h"

SUITE(numbers);

TEST_F(numbers, same_index_twice_names_the_holder)
{
	struct board *first = board_start("labelled"), *second = board_wire("plain-pcf8574");
	const char *parameters = "/sys/module/st7066/parameters/new_device_params";

	ASSERT_EQ(0, write_file(parameters, "index=3"));
	write_file(format("/sys/bus/i2c/devices/%s/new_device", board_adapter(second)),
		   "st7066-pcf8574 0x27");
	ASSERT_EQ(0, write_file(parameters, "\n"));

	EXPECT_EQ(1, log_take("index 3 is taken by the display lcd-labelled"));
	log_take("failed with error -16");
	EXPECT_EQ(0, look(second)->counters.calls);
	EXPECT_TRUE(shows(first, fill_screen(first, 0)));
}

TEST_F(numbers, second_plate_is_named_by_its_number)
{
	struct board *first = board_start("adafruit-plate");
	struct board *second = board_start("adafruit-plate-polled");

	EXPECT_STREQ("lcd1", second->node);
	EXPECT_TRUE(shows(second, fill_screen(second, 0)));
	EXPECT_TRUE(strstr(read_file("/sys/class/leds/red:backlight-1/trigger"),
			   "[lcd1-backlight]"));
	EXPECT_TRUE(strstr(read_file("/proc/bus/input/devices"), "\"lcd1-keys\""));

	set(second, "backlight", "0");
	EXPECT_EQ(0, look(second)->brightness);
	EXPECT_LT(0, look(first)->brightness);

	/* The first gets its old names back. */
	EXPECT_TRUE(board_remove(first));
	EXPECT_STREQ("lcd", board_start("adafruit-plate")->node);
	EXPECT_TRUE(strstr(read_file("/sys/class/leds/red:backlight/trigger"), "[lcd-backlight]"));
}

TEST_HARNESS_MAIN
