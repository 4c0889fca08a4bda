// SPDX-License-Identifier: GPL-2.0
/* What is particular to Adafruit's boards, the WS0010, and the controllers with their own I2C. */

#include <linux/input.h>
#include <sys/ioctl.h>

#include "suite.h"

#define REFRESH_NS	(5000 * MS)

static bool has_colour(struct board *board, int red, int green, int blue)
{
	const __u32 *found;

	/* The LED core sets a brightness in a work of its own. */
	sleep_ns(50 * MS);
	found = look(board)->colour;
	return (found[0] == red && found[1] == green && found[2] == blue) ||
	       complain("the colour is %u %u %u", found[0], found[1], found[2]);
}

static int set_led(const char *colour, const char *name, const char *value)
{
	return write_file(format("/sys/class/leds/%s:backlight/%s", colour, name), value);
}

SUITE(released_tree);

ON(released_tree, backpack, "adafruit-gpio");
ON(released_tree, plate, "adafruit-plate-gpio");

TEST_F(released_tree, unplugged_for_a_while)
{
	struct board *board = board_start(variant->board);
	struct sim_state right;

	put(board, "\033[LCé plugged");
	sleep_ns(50 * MS);
	right = *look(board);
	sim(board, "power 0");
	sleep_ns(2 * REFRESH_NS);
	EXPECT_EQ(1, log_take("cannot drive the GPIO lines"));

	sim(board, "power 1");
	EXPECT_TRUE(returns_to(board, &right, 40 * MS + REFRESH_NS));
	EXPECT_EQ(0, fsync(board->fd));
	forgive_fault(board);
}

SUITE(colours);

ON(colours, plate, "adafruit-plate", "1");
ON(colours, released_plate, "adafruit-plate-gpio", "1");
ON(colours, grove, "grove", "70");

TEST_F(colours, follow_the_backlight_and_keep_their_mix)
{
	struct board *board = board_start(variant->board);
	int blue = strcmp(variant->data, "1") ? atoi(variant->data) : 255;

	EXPECT_TRUE(has_colour(board, 255, 255, 255));
	ASSERT_EQ(0, set_led("green", "brightness", "0"));
	ASSERT_EQ(0, set_led("blue", "brightness", variant->data));
	EXPECT_TRUE(has_colour(board, 255, 0, blue));

	put(board, "\033[L-text");
	EXPECT_TRUE(has_colour(board, 0, 0, 0));
	set(board, "backlight", "1");
	EXPECT_TRUE(has_colour(board, 255, 0, blue));
	ASSERT_EQ(0, set_led("green", "trigger", "lcd-backlight"));
	EXPECT_TRUE(has_colour(board, 255, 255, blue));
	EXPECT_TRUE(shows(board, "text"));
}

SUITE(plate);

/* Returns the code of the key that went down within 200 ms, or 0. */
static int press(struct board *board, int keys, int mask)
{
	struct input_event event;
	int code = 0;

	sim(board, format("keys %d", mask));
	sleep_ns(200 * MS);
	sim(board, "keys 0");
	sleep_ns(200 * MS);
	while (read(keys, &event, sizeof(event)) > 0)
		if (event.type == EV_KEY && event.value == 1)
			code = code ? -1 : event.code;
	return code;
}

TEST_F(plate, text_colours_and_keys_outlast_a_power_cut)
{
	static const int codes[] = { KEY_ENTER, KEY_RIGHT, KEY_DOWN, KEY_UP, KEY_LEFT };
	struct board *board = board_start("adafruit-plate");
	int keys = open("/dev/input/event0", O_RDONLY | O_NONBLOCK);
	char name[32] = "";

	ioctl(keys, EVIOCGNAME(sizeof(name)), name);
	ASSERT_STREQ("lcd-keys", name);
	put(board, "text");
	ASSERT_EQ(0, set_led("red", "brightness", "0"));

	for (int cut = 0; cut < 2; cut++) {
		sim(board, "power 0");
		sleep_ns(cut * REFRESH_NS);
		sim(board, "power 1");
		sleep_ns(REFRESH_NS);
		EXPECT_TRUE(shows(board, "text"));
		EXPECT_TRUE(has_colour(board, 0, 255, 255));
		/* No key seemed to be down meanwhile. */
		EXPECT_EQ(0, press(board, keys, 0));
		for (int i = 0; i < COUNT(codes); i++)
			EXPECT_EQ(codes[i], press(board, keys, 1 << i));
	}
	EXPECT_EQ(1, log_take("no answer"));
	EXPECT_EQ(1, log_take("answers again"));
}

/* The keys are polled every 50 ms, so a transfer soon follows even if no text does. */
TEST_F(plate, missed_colour_comes_with_the_next_transfer)
{
	struct board *board = board_start("adafruit-plate");
	int keys = open("/dev/input/event0", O_RDONLY | O_NONBLOCK);

	set(board, "refresh_ms", "0");
	/* The check of the chip has two bytes, and so has the write. */
	for (int byte = 1; byte <= 4; byte++) {
		int level = byte % 2 ? 0 : 255;

		for (unsigned int calls = look(board)->counters.calls;
		     look(board)->counters.calls == calls;)
			sleep_ns(MS);
		sleep_ns(2 * MS);
		sim(board, format("after %d fail 1", byte));
		ASSERT_EQ(0, set_led(byte > 2 ? "blue" : "red", "brightness", level ? "1" : "0"));
		sleep_ns(60 * MS);
		EXPECT_TRUE(has_colour(board, byte > 2 ? 255 : level, 255, byte > 2 ? level : 255));
		EXPECT_EQ(byte, board->state.counters.failed_calls);
		EXPECT_EQ(KEY_ENTER, press(board, keys, 1));
	}
}

/* Blue shares its port with the display's lines. */
TEST_F(plate, colours_change_while_text_is_drawn)
{
	struct board *board = board_start("adafruit-plate");
	const char *rows = NULL;

	ASSERT_EQ(0, fcntl(board->fd, F_SETFL, O_NONBLOCK));
	for (int round = 0; round < 40; round++) {
		rows = fill_screen(board, round);
		sleep_ns(round * MS / 2);
		ASSERT_EQ(0, set_led("blue", "brightness", round % 2 ? "0" : "1"));
	}
	ASSERT_EQ(0, fsync(board->fd));
	EXPECT_TRUE(shows(board, rows));
	EXPECT_TRUE(has_colour(board, 255, 255, 0));
	EXPECT_STREQ("0", get(board, "recoveries"));
}

SUITE(own_i2c);

/* The data is the number of transfers for four digits, and then for a whole screen. */
ON(own_i2c, grove, "grove", "1 2");
ON(own_i2c, grove_400, "grove-400", "5 34");
ON(own_i2c, st7032, "st7032", "1 2");
ON(own_i2c, st7032_400, "st7032-400", "1 1");
ON(own_i2c, us2066, "us2066", "1 2");
ON(own_i2c, unknown_speed, "unknown-speed", "5 34");

static void set_slowest_oscillator(struct board *board)
{
	/* The slowest that the datasheets allow; an ST7032's times are at its slowest already. */
	if (!strstr(board->name, "st7032"))
		sim(board, "oscillator 190000");
}

TEST_F(own_i2c, sends_no_more_transfers_than_it_must)
{
	struct board *board = board_start(variant->board);
	unsigned int before;
	char *rest;

	set_slowest_oscillator(board);
	before = look(board)->counters.calls;
	put(board, "\033[1;7H1234");
	EXPECT_EQ(strtol(variant->data, &rest, 10), look(board)->counters.calls - before);

	before = board->state.counters.calls;
	EXPECT_TRUE(shows(board, fill_screen(board, 0)));
	EXPECT_EQ(atoi(rest), board->state.counters.calls - before);
	EXPECT_STREQ("ok", get(board, "state"));
	EXPECT_STREQ("timed", get(board, "pacing"));
}

static bool comes_back_with(struct board *board, const char *rows)
{
	sim(board, "power 1");
	sleep_ns(REFRESH_NS + 300 * MS);
	forgive_fault(board);
	return shows(board, rows) && !strcmp(get(board, "state"), "ok") && !fsync(board->fd) &&
	       log_take("answers again") == 1;
}

TEST_F(own_i2c, missing_at_first_and_unplugged_later)
{
	struct board *board = board_wire(variant->board);

	sim(board, "power 0");
	board_connect(board, OUR_DRIVER);
	put(board, "waiting €");
	EXPECT_TRUE(is_reported_unplugged(board));
	EXPECT_TRUE(comes_back_with(board, "waiting " ANY_GLYPH));

	sim(board, "power 0");
	sleep_ns(REFRESH_NS);
	EXPECT_TRUE(is_reported_unplugged(board));
	put(board, "\nkept");
	EXPECT_TRUE(comes_back_with(board, "waiting " ANY_GLYPH "\nkept"));

	/*
	 * The driver tries once more for the fsync(), a second later. After another second, a
	 * write that comes just as the power does is right when it returns.
	 */
	set(board, "refresh_ms", "0");
	sim(board, "power 0");
	put(board, "!");
	EXPECT_TRUE(is_reported_unplugged(board));
	sleep_ns(2060 * MS);
	sim(board, "power 1");
	put(board, "?");
	EXPECT_TRUE(shows(board, "waiting " ANY_GLYPH "\nkept!?"));
	EXPECT_EQ(1, log_take("answers again"));
	EXPECT_STREQ("3", get(board, "recoveries"));
	forgive_fault(board);
}

TEST_F(own_i2c, lost_transfer_is_mended_within_the_write)
{
	struct board *board = board_start(variant->board);

	for (int round = 0; round < 6; round++) {
		sim(board, round % 2 ? "fail 1" : "fail-late 1");
		EXPECT_TRUE(shows(board, fill_screen(board, round)));
	}
	EXPECT_STREQ("6", get(board, "recoveries"));
}

static void speed_wire_up(struct board *board)
{
	sim(board, strstr(board->name, "unknown") ? "bus-hz 1600000" :
		   strstr(board->name, "400") ? "bus-hz 640000" : "bus-hz 160000");
}

TEST_F(own_i2c, waits_hold_on_a_wire_that_is_faster_than_it_says)
{
	struct board *board = board_wire(variant->board);

	set_slowest_oscillator(board);
	speed_wire_up(board);
	board_connect(board, OUR_DRIVER);
	for (int round = 0; round < 3; round++)
		EXPECT_TRUE(shows(board, fill_screen(board, round)));
	/* The debug kernel's own delay can hide the speed of the handshake's short transfers. */
	EXPECT_GE(is_debug_kernel() ? 1 : 0, atoi(get(board, "recoveries")));
}

TEST_F(own_i2c, wire_that_speeds_up_is_mended_within_the_write)
{
	struct board *board = board_start(variant->board);

	set_slowest_oscillator(board);
	speed_wire_up(board);
	EXPECT_TRUE(shows(board, fill_screen(board, 0)));
	/* Nothing could tell before that write. */
	forgive_kind(board, SIM_BUSY);
	EXPECT_TRUE(shows(board, fill_screen(board, 1)));
}

TEST_F(own_i2c, adapters_with_limits)
{
	static const char *const limits[] = {
		"smbus-only 1", "smbus-only 2", "max-write 5", "hidden-max-write 9", "lenient 1",
	};

	for (int i = 0; i < COUNT(limits); i++) {
		struct board *board = board_wire(variant->board);

		sim(board, limits[i]);
		board_connect(board, OUR_DRIVER);
		EXPECT_TRUE(shows(board, fill_screen(board, 0)));
		EXPECT_STREQ("ok", get(board, "state"));
		ASSERT_TRUE(board_remove(board));
	}
}

SUITE(st7032);

TEST_F(st7032, contrast)
{
	static const char *const refused[] = { "64", "-1", "dark", "256" };
	struct board *board = board_start("st7032");

	put(board, "é text");
	EXPECT_STREQ("40", get(board, "contrast"));
	EXPECT_EQ(40, look(board)->contrast);
	for (int contrast = 63; contrast >= 0; contrast -= 9) {
		set(board, "contrast", format("%d", contrast));
		EXPECT_EQ(contrast, look(board)->contrast);
	}
	for (int i = 0; i < COUNT(refused); i++)
		EXPECT_EQ(EINVAL, try_set(board, "contrast", refused[i]));

	set(board, "contrast", "21");
	put(board, "ł");
	EXPECT_TRUE(shows(board, ANY_GLYPH " text" ANY_GLYPH));
	sim(board, "noise 0x39");
	sim(board, "noise 0x7f");
	sleep_ns(REFRESH_NS);
	EXPECT_EQ(21, look(board)->contrast);
	EXPECT_EQ(ENOENT, try_set(board_start("grove"), "contrast", "1"));
}

TEST_F(st7032, booster_only_where_named)
{
	EXPECT_EQ(1, look(board_start("st7032"))->booster);
	EXPECT_EQ(0, look(board_start("st7032-5v"))->booster);
}

TEST_F(st7032, uses_no_code_without_a_source)
{
	struct board *board = board_start("st7032");
	char text[128];

	put(board, "°äµ→\xe1");
	EXPECT_TRUE(shows(board, ANY_GLYPH ANY_GLYPH ANY_GLYPH "\x7e\xe1"));
	read_screen(board, text, sizeof(text));
	EXPECT_STREQ("°äµ→\ufffd", strtok(text, " "));
}

TEST_F(st7032, is_never_put_in_double_height)
{
	struct board *board = board_start("st7032");

	put(board, "\033[Ln\033[LFtext");
	EXPECT_FALSE(look(board)->picture.modes & SIM_TALL_FONT);
}

SUITE(oled);

ON(oled, four_lines, "oled");
ON(oled, eight_lines, "oled-8");
ON(oled, backpack, "oled-i2c");

TEST_F_TIMEOUT(oled, starts_from_all_18_states, 120)
{
	struct board *board = board_wire(variant->board);

	for (int state = -1; state < 18; state++) {
		if (state >= 0)
			sim(board, format("start-state %d", state));
		board_connect(board, OUR_DRIVER);
		put(board, "first\ntime");
		EXPECT_TRUE(shows(board, "first\ntime"));
		ASSERT_EQ(0, board_unbind(board));

		/* The half that was held is completed, whatever that gives. */
		if (state >= 2 + 0x8)
			forgive_kind(board, SIM_UNDEFINED_ADDRESS);
		if (state == 2 + 0x3)
			forgive_kind(board, SIM_WRONG_HANDSHAKE);
	}
}

TEST_F(oled, graphics_mode_and_power_off_are_mended)
{
	struct board *board = board_start(variant->board);

	put(board, "text");
	for (int i = 0; i < 2; i++) {
		sim(board, i ? "noise 0x1f" : "noise 0x13");
		EXPECT_TRUE(shows(board, ""));
		sleep_ns(REFRESH_NS);
		EXPECT_TRUE(shows(board, "text"));
	}
}

SUITE(datasheet);

/* The data says how the simulator reads the WS0010's datasheet. */
ON(datasheet, strict_20x4, "oled-20x4", "lenient 0");
ON(datasheet, lenient_20x4, "oled-20x4", "lenient 1");
ON(datasheet, strict_40x2, "oled-40x2", "lenient 0");
ON(datasheet, lenient_40x2, "oled-40x2", "lenient 1");
ON(datasheet, dark_16x1, "oled-16x1", "function-needs-dark 1");
ON(datasheet, dark_20x4, "oled-20x4", "function-needs-dark 1");
ON(datasheet, dark_40x2, "oled-40x2", "function-needs-dark 1");
ON(datasheet, strict_backpack, "oled-i2c", "lenient 0");

TEST_F(datasheet, oled_is_right_under_each_reading)
{
	struct board *board = board_wire(variant->board);

	sim(board, variant->data);
	sim(board, "start-state 1");
	board_connect(board, OUR_DRIVER);
	EXPECT_EQ(board->rows > 1, !!(look(board)->picture.modes & SIM_TWO_LINES));
	for (int round = 0; round < 2; round++)
		EXPECT_TRUE(shows(board, fill_screen(board, round)));

	put(board, "\033[Ln");
	EXPECT_FALSE(look(board)->picture.modes & SIM_TWO_LINES);
	put(board, "\033[LN");
	EXPECT_TRUE(look(board)->picture.modes & SIM_TWO_LINES);
	EXPECT_TRUE(shows(board, fill_screen(board, 2)));
}

TEST_HARNESS_MAIN
