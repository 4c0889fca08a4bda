// SPDX-License-Identifier: GPL-2.0
/* lcdctl setup once more, on a display that it has saved. */

#include "machine.h"
#include "person.h"
#include "shell.h"
#include "suite.h"

#define CTRL_C		"\003"
#define BACKPACK	"16x2-i2c100"

/* Saves a display by the rule, with @flags. */
static struct board *start(const char *name, const char *flags)
{
	struct board *board;

	machine_begin();
	board = machine_plug(name, NULL);
	if (!script_runs(board, format("lcdctl setup --address 27 -y %s", flags), 0, "Saved."))
		give_up("cannot set the display up");
	return board;
}

static int questions(const struct person *person)
{
	return person_saw(person, "? [");
}

SUITE(by_rule);

TEST_F(by_rule, asks_only_what_is_to_change)
{
	struct board *board = start("plain-mjkdz", "--backlight high");
	struct person person = { board, 0x27, "a02", .change = "size" };

	ASSERT_TRUE(person_runs(&person, "lcdctl setup", 0, "Saved."));
	EXPECT_EQ(4, questions(&person));
	EXPECT_TRUE(strstr(read_file(RULE), "--size 20x4 --rom a00 --backlight high"));

	person.change = "ROM";
	ASSERT_TRUE(person_runs(&person, "lcdctl setup", 0, "Saved."));
	EXPECT_EQ(3, questions(&person));

	person.change = "b";
	ASSERT_TRUE(person_runs(&person, "lcdctl setup", 0, "Saved."));
	EXPECT_EQ(3, questions(&person));
	EXPECT_TRUE(strstr(read_file(RULE), "--size 20x4 --rom a02 --backlight low"));
	ASSERT_TRUE(display_works(board, 0x27));
	EXPECT_STREQ("a02", get(board, "charset"));
	EXPECT_EQ(255, look(board)->brightness);
}

TEST_F(by_rule, no_change_leaves_the_text)
{
	struct board *board = start("plain-pcf8574", "");
	struct person person = { board, 0x27, .at = "is to change", .types = "colour\n" };

	ASSERT_TRUE(display_works(board, 0x27));
	put(board, "\fone");
	EXPECT_TRUE(person_runs(&person, "lcdctl setup", 0, "Nothing was changed"));
	EXPECT_EQ(2, questions(&person));
	EXPECT_TRUE(person_runs(&person, "lcdctl setup --size 16x2", 0, "Nothing was changed"));
	EXPECT_EQ(0, questions(&person));
	put(board, " two");
	fsync(board->fd);
	EXPECT_TRUE(shows(board, "one two"));
}

TEST_F(by_rule, flags_change_it_only_for_a_person)
{
	struct board *board = start("plain-mjkdz", "");
	struct person person = { board, 0x27 };

	EXPECT_TRUE(person_runs(&person, "lcdctl setup --size 20x4 -y", 1, "is set up otherwise"));
	EXPECT_TRUE(runs("lcdctl setup --size 20x4", 1, "is set up otherwise"));
	EXPECT_TRUE(person_runs(&person, "lcdctl setup --size 20x4", 0, "Saved."));
	EXPECT_EQ(1, questions(&person));
	EXPECT_TRUE(display_works(board, 0x27));
}

TEST_F(by_rule, ctrl_c_brings_the_old_display_back)
{
	struct board *board = start("plain-pcf8574", "--rom a02");
	struct person person = { board, 0x27, .change = "rom", .at = "Make this change",
				 .types = CTRL_C };

	EXPECT_TRUE(person_runs(&person, "lcdctl setup", 128 + SIGINT, "Interrupted"));
	ASSERT_TRUE(display_works(board, 0x27));
	EXPECT_STREQ("a02", get(board, "charset"));
	EXPECT_TRUE(runs("ls /run | grep lcdctl", 1, ""));
}

/* Waits until the driver has noticed. */
static void move_chip(struct board *board, int address)
{
	sim(board, format("address %d", address));
	runs("echo x >/dev/lcd; sleep 0.2", 0, "");
	log_take("no answer from the display");
}

TEST_F(by_rule, display_that_has_moved_is_found)
{
	struct board *board = start("plain-mjkdz", "--size 20x4 --rom a02");
	struct person person = { board, 0x3b };

	move_chip(board, 0x3b);
	EXPECT_TRUE(person_runs(&person, "lcdctl setup", 0, "does not answer at 0x27"));
	/* Which chip, the ruler, and whether to save */
	EXPECT_EQ(3, questions(&person));
	EXPECT_TRUE(strstr(read_file(RULE), "0x3b --board mjkdz --size 20x4 --rom a02"));
	ASSERT_TRUE(display_works(board, 0x3b));
	EXPECT_STREQ("lcd", board->node);
}

TEST_F(by_rule, address_can_be_that_of_another_board)
{
	struct board *old = start("plain-pcf8574", ""), *new = machine_plug("plain-lcm1602", NULL);
	struct person person = { new, 0x27, .change = "address" };

	EXPECT_TRUE(person_runs(&person, "lcdctl setup", 0, "--board lcm1602"));
	ASSERT_TRUE(display_works(new, 0x27));
	EXPECT_STREQ("lcd", new->node);
	EXPECT_EQ(255, look(new)->brightness);
	EXPECT_NE(0, access(format("/sys/bus/i2c/devices/%d-0027", bus_number(old)), F_OK));
}

SUITE(by_overlay);

#define BLOCK(flags, parameters)					\
	"# lcdctl setup: /dev/lcd begins\n"				\
	"# " flags " --rom a00 --backlight high%s\n"			\
	"dtoverlay=st7066-i2c," parameters ",rom=a00,max_write=8\n"	\
	"dtparam=oscillator=100000\n"					\
	"# lcdctl setup: /dev/lcd ends\nlater=1\n"
#define SAVED	BLOCK("--address 0x27 --board ywrobot --size 16x2",	\
		      "addr=0x27,display_width=16,display_height=2")

/* As after a reboot. The user has added max_write and the dtparam line. */
static struct board *boot(void)
{
	struct board *board = machine_start_pi(BACKPACK, "");

	machine_put(CONFIG_TXT, format(SAVED, ""));
	machine_put("/sys/firmware/devicetree/base/sim-" BACKPACK "/lcd@27/name", "");
	if (board_bind(board, OUR_DRIVER))
		give_up("cannot bind the display");
	return board;
}

TEST_F(by_overlay, change_is_saved_for_the_next_boot_with_what_the_user_added)
{
	struct person person = { boot(), 0x27, .change = "size", .at = "the size",
				 .types = "20x2\n" };

	EXPECT_TRUE(person_runs(&person, "lcdctl setup", 0, "only after a reboot"));
	EXPECT_TRUE(file_holds(CONFIG_TXT,
			       format(BLOCK("--address 0x27 --board ywrobot --size 20x2",
					    "addr=0x27,display_width=20,display_height=2"),
				      " --params max_write=8")));

	person.change = "backlight";
	EXPECT_TRUE(person_runs(&person, "lcdctl setup", 0, ",bl_active_low"));
	person.change = "rom";
	person.rom = "0t";
	EXPECT_TRUE(person_runs(&person, "lcdctl setup", 0, ",rom=0t"));
}

TEST_F(by_overlay, display_that_has_moved_is_found)
{
	struct person person = { boot(), 0x3b, .at = "a ruler", .types = CTRL_C };

	move_chip(person.board, 0x3b);
	EXPECT_TRUE(person_runs(&person, "lcdctl setup", 128 + SIGINT, "Interrupted"));
	EXPECT_TRUE(runs("readlink /sys/class/misc/lcd/device", 0, "-0027"));
	log_take("no answer from the display");

	EXPECT_TRUE(person_runs(&person, "lcdctl setup", 0, "+ dtoverlay=st7066-i2c,addr=0x3b"));
	ASSERT_TRUE(display_works(person.board, 0x3b));
	EXPECT_STREQ("lcd", person.board->node);
}

TEST_HARNESS_MAIN
