// SPDX-License-Identifier: GPL-2.0
/* What is particular to Adafruit's boards, the WS0010, and the controllers with their own I2C. */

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

SUITE(expander);

ON(expander, backpack, "adafruit");
ON(expander, plate, "adafruit-plate");
ON(expander, plate_polled, "adafruit-plate-polled");

TEST_F(expander, unplugged_for_a_while)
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

SUITE(own_i2c);

/* The data is the number of transfers for four digits, and then for a whole screen. */
ON(own_i2c, grove, "grove", "1 2");
ON(own_i2c, grove_400, "grove-400", "5 34");
ON(own_i2c, st7032, "st7032", "1 2");
ON(own_i2c, st7032_400, "st7032-400", "1 1");
ON(own_i2c, unknown_speed, "unknown-speed", "5 34");

TEST_F(own_i2c, sends_no_more_transfers_than_it_must)
{
	struct board *board = board_start(variant->board);
	unsigned int before;
	char *rest;

	/* The slowest that the datasheets allow; an ST7032's times are at its slowest already. */
	if (!strstr(board->name, "st7032"))
		sim(board, "oscillator 190000");

	before = look(board)->counters.calls;
	put(board, "\033[1;7H1234");
	EXPECT_EQ(strtol(variant->data, &rest, 10), look(board)->counters.calls - before);

	before = board->state.counters.calls;
	EXPECT_TRUE(shows(board, fill_screen(board, 0)));
	EXPECT_EQ(atoi(rest), board->state.counters.calls - before);
	EXPECT_STREQ("ok", get(board, "state"));
	EXPECT_STREQ("timed", get(board, "pacing"));
}

static bool is_silent(struct board *board)
{
	return !strcmp(get(board, "state"), "no-answer") && fsync(board->fd) < 0 && errno == EIO &&
	       log_take("no answer from the display (no acknowledgment)") == 1;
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
	put(board, "waiting é");
	EXPECT_TRUE(is_silent(board));
	EXPECT_TRUE(comes_back_with(board, "waiting " ANY_GLYPH));

	sim(board, "power 0");
	sleep_ns(REFRESH_NS);
	EXPECT_TRUE(is_silent(board));
	put(board, "\nkept");
	EXPECT_TRUE(comes_back_with(board, "waiting " ANY_GLYPH "\nkept"));

	/* A write that comes just as the power does is right when it returns. */
	sim(board, "power 0");
	put(board, "!");
	EXPECT_TRUE(is_silent(board));
	sim(board, "power 1");
	put(board, "?");
	EXPECT_TRUE(shows(board, "waiting " ANY_GLYPH "\nkept!?"));
	EXPECT_EQ(1, log_take("answers again"));
	EXPECT_STREQ("3", get(board, "recoveries"));
	forgive_fault(board);
	/* The attempt that finds an ST7032 back switches it on, ahead of the cold start. */
	forgive_kind(board, SIM_EARLY_DISPLAY);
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
	EXPECT_FALSE(look(board)->frame.modes & SIM_TALL_FONT);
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

TEST_HARNESS_MAIN
