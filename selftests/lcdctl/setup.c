// SPDX-License-Identifier: GPL-2.0
/* lcdctl setup up to the text on the glass: each known board, other chips, and what can fail. */

#include <linux/i2c-dev.h>
#include <sys/ioctl.h>
#include <sys/mount.h>

#include "machine.h"
#include "person.h"
#include "shell.h"
#include "suite.h"

#define CTRL_C		"\003"
#define CTRL_D		"\004"

static struct board *start(const char *name)
{
	machine_begin();
	return machine_plug(name, NULL);
}

static bool nothing_is_set_up(void)
{
	return access("/dev/lcd", F_OK) && access(RULE, F_OK);
}

struct known {
	int address;
	const char *name, *size;
	/* The boards that are tried, up to the right one */
	int trials;
	bool lit;
};

#define KNOWN(test, sim_name, ...) ON(known, test, sim_name, &(const struct known){ __VA_ARGS__ })

SUITE(known);

KNOWN(ywrobot, "plain-pcf8574", 0x27, "ywrobot", "16x2", 1, true);
KNOWN(pcf8574a, "plain-pcf8574", 0x3f, "ywrobot", "16x2", 1, true);
KNOWN(pcf8574a_at_0x3e, "plain-pcf8574", 0x3e, "ywrobot", "16x2", 3, true);
KNOWN(split_row, "plain-16x1split", 0x27, "ywrobot", "16x1split", 1, true);
KNOWN(two_controllers, "plain-40x4", 0x27, "ywrobot", "40x4", 1, true);
KNOWN(lcm1602, "plain-lcm1602", 0x27, "lcm1602", "16x2", 1, true);
KNOWN(mjkdz, "plain-mjkdz", 0x20, "mjkdz", "20x4", 1, true);
KNOWN(lcdxio, "plain-lcdxio", 0x20, "lcdxio", "16x4", 1, true);
KNOWN(joy_it, "plain-joy-it", 0x27, "joy-it", "20x4", 1, false);
KNOWN(adafruit, "plain-mcp23008", 0x20, "adafruit", "16x2", 1, true);
KNOWN(wide_hk, "plain-wide-hk", 0x27, "wide-hk", "20x2", 2, true);
KNOWN(jeelabs, "plain-jeelabs", 0x24, "jeelabs", "8x2", 3, true);
KNOWN(plate, "plain-mcp23017", 0x20, "adafruit-plate", "16x2", 1, true);
KNOWN(pcf8574a_at_0x3c, "plain-pcf8574", 0x3c, "ywrobot", "16x2", 1, true);
KNOWN(us2066, "plain-us2066", 0x3c, "us2066", "16x2", 1, false);
KNOWN(grove, "plain-aip31068", 0x3e, "grove", "16x2", 1, false);
KNOWN(st7032_on_5_volts, "plain-st7032", 0x3e, "st7032-5v", "16x2", 2, false);
KNOWN(st7032, "plain-st7032", 0x3e, "st7032", "16x2", 3, false);

/* The second round finds the chip as the driver has left it, and not as after power-on. */
TEST_F(known, is_found_through_a_pty)
{
	const struct known *known = variant->data;
	struct board *board = start(variant->board);
	struct person person = { board, known->address, "a02" };
	const char *rom = strstr(known->name, "st7032") ? "st7032" :
			  strstr(known->name, "us2066") ?: "a02";

	sim(board, format("address %d", known->address));
	person.needs_booster = !strcmp(known->name, "st7032");
	for (int round = 0; round < 2; round++) {
		unsigned int bytes = look(board)->counters.i2c_bytes;

		ASSERT_TRUE(person_runs(&person, "lcdctl setup", 0, "Saved."));
		EXPECT_EQ(bytes, person.bytes_before_consent);
		EXPECT_EQ(known->trials, person_saw(&person, "Trying the board"));
		EXPECT_FALSE(person_saw(&person, "backlight on now"));
		EXPECT_TRUE(strstr(read_file(RULE),
				   format("--board %s --size %s", known->name, known->size)));
		EXPECT_TRUE(shows(board, "Hello"));
		EXPECT_TRUE(runs("printf Hi >/dev/lcd; sleep 0.2", 0, ""));
		EXPECT_TRUE(shows(board, "Hi"));

		ASSERT_TRUE(display_works(board, known->address));
		EXPECT_STREQ(rom, get(board, "charset"));
		EXPECT_EQ(known->lit ? 255 : 0, look(board)->brightness);
		EXPECT_EQ(person.needs_booster, board->state.booster);

		ASSERT_TRUE(person_runs(&person, "lcdctl setup --remove", 0, "Removed."));
		EXPECT_TRUE(nothing_is_set_up());
	}
}

SUITE(asking);

TEST_F(asking, goes_through_the_boards_if_the_chip_does_not_tell)
{
	struct board *board = start("plain-mjkdz");
	struct person person = { board, 0x27 };

	sim(board, "rw-grounded 1");
	EXPECT_TRUE(script_runs(board, "lcdctl setup --address 27 --yes", 1, "give --board"));
	ASSERT_TRUE(person_runs(&person, "lcdctl setup", 0, "--board mjkdz --size 20x4 --rom a00"));
	EXPECT_EQ(3, person_saw(&person, "Trying the board"));
	EXPECT_TRUE(display_works(board, 0x27));
}

TEST_F(asking, mcp23017_may_be_wired_by_hand)
{
	struct board *board = start("plain-mcp23017-b");
	struct person person = { board, 0x20, .at = "Which have RS",
				 .types = "8,9, 12,13,14,15,0\n" };

	ASSERT_TRUE(person_runs(&person, "lcdctl setup", 0, "--board mcp23017 --size 20x4"));
	EXPECT_EQ(1, person_saw(&person, "Trying the board"));
	ASSERT_TRUE(display_works(board, 0x20));
	EXPECT_EQ(255, look(board)->brightness);
	EXPECT_TRUE(runs("lcdctl status", 0, " rs=8 enable=9 data=12,13,14,15 backlight=0 ("));
}

TEST_F(asking, graphic_oled_is_warned_of_before_a_write)
{
	struct person person = { start("plain-us2066"), 0x3c, .at = "character OLED",
				 .types = CTRL_C };

	EXPECT_TRUE(person_runs(&person, "lcdctl setup", 128 + SIGINT, "a graphic OLED with"));
	EXPECT_EQ(0, look(person.board)->counters.i2c_bytes);
}

TEST_F(asking, turns_the_light_round)
{
	struct board *board = start("plain-lcm1602");
	struct person person = { board, 0x27 };

	ASSERT_TRUE(person_runs(&person, "lcdctl setup --board ywrobot", 0, "--backlight low"));
	EXPECT_EQ(255, look(board)->brightness);
}

TEST_F(asking, blank_glass_gets_advice_on_the_contrast)
{
	struct person person = { start("plain-pcf8574"), 0x27, .contrast_is_off = true };

	EXPECT_TRUE(person_runs(&person, "lcdctl setup", 0, "--board ywrobot"));
	EXPECT_EQ(1, person_saw(&person, "Trying the board"));
	EXPECT_EQ(1, person_saw(&person, "turn the contrast"));
}

TEST_F(asking, wrong_answer_is_asked_again)
{
	static const char *const slips[][2] = {
		{ "the size", "16x2\n" }, { "the size", "big\n" }, { "the size", "99x2\n" },
		{ "Which ROM", "a00\"\n" }, { " the display?", "perhaps\n" },
	};
	struct board *board = start("plain-mjkdz");

	for (int i = 0; i < COUNT(slips); i++) {
		struct person person = { board, 0x27, .at = slips[i][0], .types = slips[i][1] };

		EXPECT_TRUE(person_runs(&person, "lcdctl setup", 0, "--size 20x4 --rom a00 "));
		EXPECT_EQ(2, person_saw(&person, slips[i][0]));
		ASSERT_TRUE(runs("lcdctl setup --remove --yes", 0, "Removed."));
	}
}

TEST_F(asking, ctrl_c_leaves_things_as_they_were)
{
	static const char *const questions[] = {
		" the display?", "a ruler", "backlight on", "the size", "every row", "Which ROM",
		"Make this change",
	};
	struct board *board = start("plain-pcf8574");

	ASSERT_EQ(0, write_file(PARAMETERS, "rom=0t"));
	for (int i = 0; i < COUNT(questions); i++) {
		struct person person = { board, 0x27, .at = questions[i], .types = CTRL_C };

		EXPECT_TRUE(person_runs(&person, "lcdctl setup", 128 + SIGINT, "Interrupted"));
		EXPECT_TRUE(nothing_is_set_up());
		EXPECT_TRUE(shows(board, ""));
		EXPECT_STREQ("rom=0t", read_file(PARAMETERS));
	}
	write_file(PARAMETERS, "\n");
}

TEST_F(asking, endless_bad_answers_end_it)
{
	struct board *board = start("plain-mcp23008");

	EXPECT_TRUE(runs("yes | lcdctl setup --address 0x20", 2, "too many answers"));
	EXPECT_TRUE(runs("yes what | lcdctl setup", 2, "too many answers"));
	EXPECT_TRUE(runs("yes | lcdctl setup --address 0x20 --size 16x2", 2, "too many answers"));
	EXPECT_TRUE(runs("lcdctl setup </dev/zero", 2, "too long"));
	EXPECT_TRUE(nothing_is_set_up());
	EXPECT_TRUE(shows(board, ""));
}

TEST_F(asking, booster_is_not_tried_without_a_warning)
{
	struct person person = { start("plain-st7032"), 0x3e, .needs_booster = true,
				 .at = "on 3.3 V", .types = CTRL_C };

	EXPECT_TRUE(person_runs(&person, "lcdctl setup", 128 + SIGINT, "may damage a module"));
	EXPECT_FALSE(look(person.board)->booster);
	EXPECT_TRUE(script_runs(person.board, "lcdctl setup --address 3e --board st7032 -y", 0,
				"may damage a module"));
}

TEST_F(asking, end_of_input_names_the_flag)
{
	struct person person = { start("plain-pcf8574"), 0x27, .at = "the size", .types = CTRL_D };

	EXPECT_TRUE(runs("lcdctl setup", 2, "answers this with --bus and --address"));
	EXPECT_TRUE(person_runs(&person, "lcdctl setup", 2, "answers this with --size"));
	EXPECT_TRUE(nothing_is_set_up());
}

SUITE(flags);

TEST_F(flags, answer_every_question)
{
	struct board *board = start("plain-wide-hk");

	sim(board, "smbus-only 2");
	EXPECT_TRUE(runs(format("lcdctl -d lcd2 setup --bus %d --address 0x20 --board wide-hk %s",
				bus_number(board), "--size 20x2 --rom 0t --backlight high -y"),
			 0, "Saved."));
	ASSERT_TRUE(display_works(board, 0x20));
	EXPECT_STREQ("lcd2", board->node);
	EXPECT_STREQ("0t", get(board, "charset"));
}

TEST_F(flags, yes_says_what_it_guessed)
{
	struct board *board = start("plain-lcm1602");

	EXPECT_TRUE(script_runs(board, "lcdctl setup --address 27 --rom a02 -y", 0,
				"guessed --size 16x2 --backlight low."));
}

TEST_F(flags, yes_says_that_it_guessed_the_plate)
{
	start("plain-mcp23017");
	EXPECT_TRUE(runs("lcdctl setup --address 20 -y", 0, "guesses that this MCP23017 is on"));
}

TEST_F(flags, greeting_leaves_the_boot_message_as_it_was)
{
	struct board *board = start("plain-mcp23008");

	ASSERT_TRUE(runs("lcdctl setup --address 20 --board adafruit -y", 0, "says Hello"));
	ASSERT_TRUE(runs("lcdctl setup --remove -y", 0, "Removed."));
	ASSERT_TRUE(runs(format("lcdctl setup --bind --bus %d --address 20 %s", bus_number(board),
				"--board adafruit --size 16x2"), 0, ""));
	EXPECT_EQ('L', look(board)->picture.looks[0]);
}

TEST_F(flags, params_give_other_wiring)
{
	struct board *board = start("plain-jeelabs");
	const char *line = "lcdctl setup --address 20 --board adafruit --size 8x2 -y --params";

	EXPECT_TRUE(runs(format("%s pin_rs=2", line), 1, "the driver refused"));
	EXPECT_EQ(1, log_take("which has another use"));
	log_take("cannot use new_device_params");
	log_take("failed with error");
	EXPECT_TRUE(nothing_is_set_up());

	EXPECT_TRUE(runs(format("%s pin_rs=4,pin_en=6,pin_d4=0,pin_d5=1,pin_d6=2,pin_d7=3", line),
			 0, "Saved."));
	EXPECT_TRUE(display_works(board, 0x20));
}

TEST_F(flags, status_tells_the_wiring)
{
	struct board *board = start("plain-mjkdz"), *twin = machine_plug("plain-40x4", NULL);
	const char *bind = "lcdctl setup --bind --address 27";

	EXPECT_TRUE(runs(format("%s --bus %d --board mjkdz --size 20x4 && lcdctl status", bind,
				bus_number(board)), 0,
			 format("bus=%d address=0x27 chip=PCF8574\npins     %s", bus_number(board),
				"rs=6 rw=5 enable=4 data=0,1,2,3 backlight=7 (")));
	EXPECT_TRUE(runs(format("%s --bus %d --board ywrobot --size 40x4 -d lcd1 && %s", bind,
				bus_number(twin), "lcdctl status -d lcd1"), 0,
			 " rs=0 enable=2,1 data=4,5,6,7 backlight=3 ("));
}

/* This guards the tests' own pardon: it must not reach the bind that stays. */
TEST_F(flags, breach_of_the_last_bind_is_not_forgiven)
{
	struct board *board = start("plain-pcf8574");

	sim(board, "clear-us 20000");
	EXPECT_TRUE(script_runs(board, "lcdctl setup --address 27 --yes", 0, "Saved."));
	EXPECT_LT(0, look(board)->counters.breaches[SIM_BUSY]);
	EXPECT_TRUE(runs("lcdctl setup --remove --yes", 0, "Removed."));
	forgive_kind(board, SIM_BUSY);
}

TEST_F(flags, bad_one_is_named)
{
	static const char *const refused[][2] = {
		{ "--bus one", "--bus must be a number" },
		{ "--address 0x78", "can be 77 at most" },
		{ "--address 0", "08 at least" },
		{ "--board acme", "no board \"acme\"" },
		{ "--size 16", "such as 16x2" },
		{ "--size 41x2", "1 to 40 columns" },
		{ "--size 16x2split", "one row" },
		{ "--size 40x4 --board adafruit", "two controllers" },
		{ "--rom klingon", "no ROM \"klingon\"" },
		{ "--backlight on", "one of high, low" },
		{ "--backlight low --board grove", "takes no --backlight" },
		{ "--colours 0x61", "one of 0x62" },
		{ "--params 'oled\" RUN+=\"x'", "takes a list" },
		{ "--params index=1", "there is a flag" },
		{ "--board adafruit-plate --params pin_rs=1", "give --board mcp23017" },
		{ "--params pwm_bl", "needs a Raspberry Pi's config.txt" },
		{ "--board us2066 --size 24x2", "20 columns at most" },
		{ "-d lcd4", "one of lcd, lcd1" },
		{ "--remove --size 16x2", "takes only" },
		{ "--bind --address 27", "--bind needs" },
		{ "--list --remove", "only one of" },
		{ "now", "too many arguments" },
	};
	struct board *board = start("plain-pcf8574");

	for (int i = 0; i < COUNT(refused); i++)
		EXPECT_TRUE(runs(format("lcdctl setup %s", refused[i][0]), 2, refused[i][1]));
	EXPECT_EQ(0, look(board)->counters.calls);
	EXPECT_TRUE(script_runs(board, "lcdctl setup --address 27 --board adafruit -y", 1,
				"is no MCP23008"));
	/* The board is wrong, so the ports get back their levels, with R/W and E high. */
	forgive_kind(board, SIM_BOTH_DRIVING);
}

SUITE(others);

/* Sends @count bytes, and returns the one that the chip then gives. */
static int exchange(struct board *board, int address, const char *bytes, int count)
{
	int fd = open(format("/dev/i2c-%d", bus_number(board)), O_RDWR);
	unsigned char byte;

	if (ioctl(fd, I2C_SLAVE, address) || (count && write(fd, bytes, count) != count) ||
	    read(fd, &byte, 1) != 1)
		give_up("cannot reach the chip: %m");
	close(fd);
	return byte;
}

TEST_F(others, relay_board_is_not_written_to)
{
	struct board *relays = start("plain-relays"), *board = machine_plug("plain-pcf8574", NULL);
	struct person nobody = { board }, person = { board, 0x27 };

	EXPECT_TRUE(runs("lcdctl setup --list", 0, "0x27  answers"));
	EXPECT_TRUE(runs("lcdctl setup --address 0x27 --yes", 2, "say which"));
	EXPECT_TRUE(runs(format("lcdctl setup --bus %d -y", bus_number(relays)), 2, "say which"));
	EXPECT_TRUE(person_runs(&nobody, "lcdctl setup", 1, "none was written to"));
	EXPECT_EQ(0, look(board)->counters.i2c_bytes);

	EXPECT_TRUE(person_runs(&person, "lcdctl setup", 0, "Saved."));
	EXPECT_EQ(2, person_saw(&person, " the display?"));
	EXPECT_LT(0, look(relays)->counters.calls);
	EXPECT_EQ(0, look(relays)->counters.i2c_bytes);
}

TEST_F(others, relays_chosen_by_mistake_are_put_back)
{
	struct board *board = start("plain-relays");
	struct person person = { board, 0x27 };

	exchange(board, 0x27, "\xa5", 1);
	EXPECT_TRUE(person_runs(&person, "lcdctl setup", 1, "no known board shows text"));
	EXPECT_EQ(5, person_saw(&person, "Trying the board"));
	EXPECT_EQ(0xa5, exchange(board, 0x27, "", 0));

	person.at = "a ruler";
	person.types = CTRL_C;
	EXPECT_TRUE(person_runs(&person, "lcdctl setup", 128 + SIGINT, "Interrupted"));
	EXPECT_EQ(0xa5, exchange(board, 0x27, "", 0));
	EXPECT_TRUE(nothing_is_set_up());
}

TEST_F(others, relays_at_0x3e_get_a_warning_and_end_open)
{
	struct board *board = start("plain-relays");
	struct person person = { board, 0x3e, .at = " the display?", .types = "n\n" };

	sim(board, "address 0x3e");
	EXPECT_TRUE(person_runs(&person, "lcdctl setup --address 3e", 1, "cannot promise to"));
	EXPECT_EQ(0, look(board)->counters.i2c_bytes);

	EXPECT_TRUE(person_runs(&person, "lcdctl setup", 1, "no known board shows text"));
	EXPECT_EQ(0xff, exchange(board, 0x3e, "", 0));
	person.at = "a ruler";
	person.types = CTRL_C;
	EXPECT_TRUE(person_runs(&person, "lcdctl setup", 128 + SIGINT, "Interrupted"));
	EXPECT_EQ(0xff, exchange(board, 0x3e, "", 0));
}

/* A read of that controller would be a breach. */
TEST_F(others, adapter_with_no_empty_write_does_not_read_0x3e)
{
	struct person person = { start("plain-aip31068"), 0x3e };

	sim(person.board, "no-empty-write 1");
	EXPECT_TRUE(runs("lcdctl setup", 1, "--address 0x3e tries it"));
	EXPECT_TRUE(person_runs(&person, "lcdctl setup --address 0x3e", 0, "--board grove"));
	/* The I2C core logs each empty write that it refuses: three of the scan, and one more. */
	EXPECT_EQ(4, log_take("adapter quirk: no zero length"));
}

TEST_F(others, registers_of_an_mcp_are_put_back)
{
	struct board *board = start("plain-mcp-relays");
	struct person person = { board, 0x20 };

	/* OLAT, and IODIR */
	exchange(board, 0x20, "\x0a\x05", 2);
	exchange(board, 0x20, "\x00\xf0", 2);
	EXPECT_TRUE(person_runs(&person, "lcdctl setup", 1, "no known board shows text"));
	EXPECT_EQ(0x05, exchange(board, 0x20, "\x0a", 1));
	EXPECT_EQ(0xf0, exchange(board, 0x20, "\x00", 1));
	EXPECT_TRUE(nothing_is_set_up());
}

TEST_F(others, address_of_another_device_is_left_alone)
{
	struct board *board = start("plain-pcf8574");

	ASSERT_EQ(0, write_file(format("/sys/bus/i2c/devices/%s/new_device", board_adapter(board)),
				"dummy 0x27"));
	EXPECT_TRUE(runs("lcdctl setup --address 0x27 --yes", 1, "0x27  is taken by dummy"));
	EXPECT_TRUE(runs(format("lcdctl setup --bind --bus %d --address 27 %s", bus_number(board),
				"--board mjkdz --size 8x2"), 1, "busy"));
	log_take("Failed to register i2c client");
	EXPECT_EQ(0, look(board)->counters.calls);
}

SUITE(avoided);

#define FILE_AND_TEXT(...) ((const char *const[]){ __VA_ARGS__ })

ON(avoided, graphics_card, "plain-pcf8574", FILE_AND_TEXT("class", "0x030000\n"));
ON(avoided, hdmi, "plain-pcf8574", FILE_AND_TEXT("of_node/compatible", "brcm,bcm2711-hdmi-i2c"));
ON(avoided, drm, "plain-pcf8574", FILE_AND_TEXT("drm/card0/dev", "226:0\n"));
ON(avoided, memory, "plain-pcf8574", FILE_AND_TEXT("port/class", "0x0c0500\n"));

TEST_F(avoided, bus_is_scanned_only_if_named)
{
	const char *const *file = variant->data;
	struct board *board;

	machine_begin();
	machine_put(format("/tmp/card/%s", file[0]), file[1]);
	board = machine_plug(variant->board, "/tmp/card/port");
	EXPECT_TRUE(runs("lcdctl setup --address 27 --yes", 1, "Not scanned"));
	EXPECT_EQ(0, look(board)->counters.calls);
	EXPECT_TRUE(runs(format("lcdctl setup --list --bus i2c-%d", bus_number(board)), 0,
			 "0x27  answers"));
}

SUITE(advice);

TEST_F(advice, i2c_is_off)
{
	machine_begin();
	EXPECT_TRUE(runs("lcdctl setup", 1, "there is no I2C bus. Turn one on"));
	machine_become_pi(NULL);
	EXPECT_TRUE(runs("lcdctl setup", 1, "raspi-config nonint do_i2c 0"));

	/* A Pi 4 has the buses of its HDMI sockets all the same. */
	machine_put("/tmp/socket/name", "hdmi\n");
	machine_plug("plain-pcf8574", "/tmp/socket");
	EXPECT_TRUE(runs("lcdctl setup", 1, "raspi-config nonint do_i2c 0"));
}

TEST_F(advice, only_bus_is_hdmis)
{
	machine_begin();
	machine_put("/tmp/socket/name", "hdmi\n");
	machine_plug("plain-pcf8574", "/tmp/socket");
	EXPECT_TRUE(runs("lcdctl setup", 1, "there is no other I2C bus. Turn one on"));

	/* Debian's device trees for the Pi have no labels. */
	machine_become_pi(NULL);
	machine_put(CONFIG_TXT, "include userconfig.txt\n");
	EXPECT_TRUE(runs("rm -r /sys/firmware/devicetree/base/__symbols__; lcdctl setup", 1,
			 "dtparam=i2c_arm=on to /boot/firmware/userconfig.txt"));
}

TEST_F(advice, multiplexer_or_weak_acknowledgment)
{
	struct board *board = machine_start_pi("plain-relays", "");

	sim(board, "address 0x70");
	EXPECT_TRUE(runs("lcdctl setup", 1, "dtoverlay=i2c-mux,pca9548,addr=0x70"));
	EXPECT_TRUE(runs("lcdctl setup", 1, "needs an I2C repeater"));
	EXPECT_EQ(0, look(board)->counters.i2c_bytes);
	sim(board, "power 0");
	EXPECT_TRUE(runs("lcdctl setup 2>&1 | grep i2c-mux", 1, ""));
}

TEST_F(advice, user_is_not_in_video)
{
	const char *line = "lcdctl setup --address 20 --board adafruit -y | tail -n 1";

	start("plain-mcp23008");
	machine_put("/etc/passwd", "ann:x:1000:1000::/:/bin/sh\nbob:x:1001:1001::/:/bin/sh\n");
	machine_put("/etc/group", "video:x:44:bob\n");
	EXPECT_TRUE(runs(format("SUDO_USER=ann %s", line), 0, "sudo adduser ann video"));
	EXPECT_TRUE(runs("lcdctl setup --remove -y", 0, "Removed."));
	EXPECT_TRUE(runs(format("SUDO_USER=bob %s", line), 0, "enable --now lcdctl-pages@lcd"));
}

TEST_F(advice, nothing_answers)
{
	struct board *board = start("plain-aip31068");

	sim(board, "power 0");
	EXPECT_TRUE(runs("lcdctl setup", 1, "SDA and SCL"));
	EXPECT_TRUE(runs("lcdctl setup --bus 999", 1, "there is no bus i2c-999"));
	EXPECT_TRUE(runs(format("lcdctl setup --bus %d --address 3e --board grove -y",
				bus_number(board)), 1, "the display does not answer"));
	log_take("no answer from the display");
	EXPECT_TRUE(nothing_is_set_up());
}

TEST_F(advice, no_i2c_dev)
{
	start("plain-pcf8574");
	ASSERT_EQ(0, mount("none", "/sys/class", "tmpfs", 0, NULL));
	EXPECT_TRUE(runs("lcdctl setup", 1, "the module i2c-dev does not load"));
	EXPECT_TRUE(runs("lcdctl setup --remove --yes", 0, "has saved nothing"));
}

TEST_F(advice, no_root)
{
	struct board *board = start("plain-pcf8574");
	pid_t child = fork();

	if (!child)
		_exit(setuid(1000) || !runs("lcdctl setup", 1, "needs root; put sudo") ||
		      !runs("lcdctl setup --remove --yes", 0, "has saved nothing"));
	EXPECT_EQ(0, wait_for(child));
	EXPECT_EQ(0, look(board)->counters.calls);
}

TEST_HARNESS_MAIN
