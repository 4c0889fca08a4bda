// SPDX-License-Identifier: GPL-2.0
/* Displays without a firmware node: new_device, delete_device and new_device_params. */

#include "suite.h"

#define PARAMETERS	"/sys/module/st7066/parameters/new_device_params"

static int tell_adapter(struct board *board, const char *file, const char *line)
{
	return write_file(format("/sys/bus/i2c/devices/%s/%s", board_adapter(board), file), line);
}

/* @line is the id and the address. Returns whether there is a display now. */
static bool add(struct board *board, const char *line, const char *parameters)
{
	if (write_file(PARAMETERS, format("%s\n", parameters)) ||
	    tell_adapter(board, "new_device", line))
		give_up("cannot ask for %s", line);

	snprintf(board->device, sizeof(board->device), "%s-00%s",
		 board_adapter(board) + strlen("i2c-"), strchr(line, ' ') + strlen(" 0x"));
	board_find_node(board);
	if (access(format("/dev/%s", board->node), F_OK))
		return false;

	board_reopen(board);
	return !fsync(board->fd);
}

static bool delete(struct board *board, const char *line)
{
	int error = tell_adapter(board, "delete_device", strchr(line, ' ') + 1);

	return !error && access(format("/dev/%s", board->node), F_OK);
}

SUITE(id);

ON(id, pcf8574, "plain-pcf8574", "st7066-pcf8574 0x27");
ON(id, mcp23008, "plain-mcp23008", "st7066-mcp23008 0x20");
ON(id, mcp23017, "plain-mcp23017", "st7066-mcp23017 0x20");
ON(id, aip31068, "plain-aip31068", "aip31068 0x3e");
ON(id, st7032, "plain-st7032", "st7032 0x3e");

TEST_F(id, has_the_defaults_of_its_overlay)
{
	struct board *board = board_wire(variant->board);
	bool st7032 = strstr(board->name, "st7032");

	for (int round = 0; round < 2; round++) {
		ASSERT_TRUE(add(board, variant->data, ""));
		EXPECT_STREQ("lcd", board->node);
		put(board, "21.5°C\n0123456789abcdefg");
		EXPECT_TRUE(shows(board, st7032 ? "21.5" ANY_GLYPH "C\n0123456789abcdef" :
						  "21.5\337C\n0123456789abcdef"));
		EXPECT_EQ(strstr(variant->data, "st7066") ? 255 : 0, board->state.brightness);
		EXPECT_EQ(st7032, board->state.booster);
		EXPECT_TRUE(delete(board, variant->data));
	}
}

SUITE(parameters);

TEST_F(parameters, size_and_pins)
{
	struct board *board = board_wire("plain-mjkdz");

	ASSERT_TRUE(add(board, "st7066-pcf8574 0x27",
			format("%s,%s,%s", "display_width=20,display_height=4,rom=a02",
			       "pin_rs=6,pin_rw=5,pin_en=4,pin_d4=0,pin_d5=1,pin_d6=2,pin_d7=3",
			       "pin_bl=7,bl_active_low,busy_poll=on,oled=off")));
	EXPECT_TRUE(shows(board, fill_screen(board, 0)));
	EXPECT_EQ(255, board->state.brightness);
	EXPECT_STREQ("busy-flag", get(board, "pacing"));
	EXPECT_STREQ("a02", get(board, "charset"));
}

TEST_F(parameters, index_names_the_device_the_colours_and_the_keys)
{
	struct board *board = board_wire("plain-mcp23017");

	ASSERT_TRUE(add(board, "st7066-mcp23017 0x20", "index=2"));
	EXPECT_STREQ("lcd2", board->node);
	ASSERT_EQ(0, write_file(PARAMETERS, "index=3\n"));
	EXPECT_STREQ("index=2", get(board, "device/new_device_params"));
	EXPECT_TRUE(strstr(read_file("/sys/class/leds/blue:backlight-2/trigger"),
			   "[lcd2-backlight]"));
	EXPECT_TRUE(strstr(read_file("/proc/bus/input/devices"), "\"lcd2-keys\""));
}

TEST_F(parameters, pins_make_an_mcp23017_no_plate)
{
	struct board *board = board_wire("plain-mcp23017-b");

	ASSERT_TRUE(add(board, "st7066-mcp23017 0x20",
			format("%s,%s", "display_width=20,display_height=4,pin_rs=8,pin_en=9",
			       "pin_d4=12,pin_d5=13,pin_d6=14,pin_d7=15,pin_bl=0")));
	EXPECT_TRUE(shows(board, fill_screen(board, 0)));
	EXPECT_EQ(255, board->state.brightness);
	EXPECT_EQ(0x0cfe, board->state.iodir);
	ASSERT_TRUE(delete(board, "st7066-mcp23017 0x20"));

	EXPECT_FALSE(add(board, "st7066-mcp23017 0x20", "pin_rs=8"));
	EXPECT_EQ(1, log_take("must be on one bank"));
	EXPECT_EQ(1, log_take("cannot use new_device_params"));
	log_take("failed with error");
}

TEST_F(parameters, us2066)
{
	struct board *board = board_wire("plain-us2066");

	ASSERT_TRUE(add(board, "us2066 0x3c", ""));
	put(board, "Köln");
	EXPECT_TRUE(shows(board, "K\366ln"));

	ASSERT_TRUE(delete(board, "us2066 0x3c"));
	EXPECT_FALSE(add(board_wire("plain-st7032"), "st7032 0x3e", "flip"));
	EXPECT_EQ(1, log_take("need a US2066"));
	EXPECT_EQ(1, log_take("cannot use new_device_params"));
	log_take("failed with error");
}

TEST_F(parameters, max_write_and_a_switch_turned_off)
{
	struct board *board = board_wire("plain-pcf8574"), *other = board_wire("plain-st7032");

	sim(board, "first-byte-only 1");
	ASSERT_TRUE(add(board, "st7066-pcf8574 0x27", "max_write=1"));
	EXPECT_TRUE(shows(board, fill_screen(board, 0)));
	ASSERT_TRUE(add(other, "st7032 0x3e", "booster=off"));
	EXPECT_EQ(0, look(other)->booster);
}

TEST_F(parameters, bad_one_is_named)
{
	static const char *const refused[][2] = {
		{ "display_wdth=20", "has no parameter \"display_wdth\"" },
		{ "addr=0x3f", "has no parameter \"addr\"" },
		{ "booster", "st7066-pcf8574 has no parameter \"booster\"" },
		{ "%s%n=1", "has no parameter \"%s%n\"" },
		{ "display_width=twenty", "display_width cannot be \"twenty\"" },
		{ "display_width", "display_width cannot be \"\"" },
		{ "index=4", "index cannot be \"4\"" },
		{ "oled=maybe", "oled cannot be \"maybe\"" },
		{ "display_width=99", "display-width-chars is 99" },
		{ "pin_bl=7", "backlight-port has 7, which has another use" },
		{ "rom=klingon", "character-rom must be one of" },
		{ "oled,busy_poll", "bus-readable is not supported" },
	};
	struct board *board = board_wire("plain-pcf8574");

	for (int i = 0; i < COUNT(refused); i++) {
		EXPECT_FALSE(add(board, "st7066-pcf8574 0x27", refused[i][0]));
		EXPECT_EQ(1, log_take(refused[i][1]))
			TH_LOG("%s", refused[i][0]);
		EXPECT_EQ(1, log_take(format("cannot use new_device_params=%s", refused[i][0])));
		log_take("failed with error");
		ASSERT_TRUE(delete(board, "st7066-pcf8574 0x27"));
	}
	EXPECT_EQ(0, look(board)->counters.calls);
}

TEST_HARNESS_MAIN
