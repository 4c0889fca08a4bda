// SPDX-License-Identifier: GPL-2.0
/*
 * What lcdctl setup writes to config.txt or for udev, and --remove. The suite "install" reboots
 * with both.
 */

#include <sys/mount.h>
#include <sys/stat.h>

#include "machine.h"
#include "person.h"
#include "shell.h"
#include "suite.h"

#define SET_UP	"lcdctl setup --address 0x27 --yes"
#define REMOVE	"lcdctl setup --remove --yes"
#define COPY	CONFIG_TXT ".before-lcdctl"

#define BLOCK(filter)								\
	"# lcdctl setup: /dev/lcd begins\n" filter				\
	"# --address 0x27 --board ywrobot --size 16x2 --rom a00 --backlight high\n"	\
	"dtoverlay=st7066-i2c,addr=0x27,display_width=16,display_height=2,rom=a00\n"	\
	"# lcdctl setup: /dev/lcd ends\n"

static bool holds(const char *path, const char *text)
{
	machine_put("/tmp/expected", text);
	return runs(format("diff /tmp/expected %s", path), 0, "");
}

static ino_t inode_of(const char *path)
{
	struct stat status;

	return stat(path, &status) ? 0 : status.st_ino;
}

static bool sets_up(struct board *board, const char *flags, const char *text)
{
	return script_runs(board, format(SET_UP " --bus %d %s", bus_number(board), flags), 0, text);
}

/* As a reboot does */
static void take_away(struct board *board)
{
	const char *path = format("/sys/bus/i2c/devices/%s/delete_device", board_adapter(board));

	if (write_file(path, "0x27"))
		give_up("cannot delete the display");
}

static struct board *start_pi(const char *name, const char *config)
{
	struct board *board;

	machine_begin();
	board = machine_plug(name, NULL);
	machine_become_pi(board);
	machine_put(CONFIG_TXT, config);
	return board;
}

SUITE(config);

TEST_F(config, is_replaced_once_and_put_back)
{
	const char *before = "dtparam=i2c_arm=on\r\n[cm4]\notg_mode=1\n";
	struct board *board = start_pi("plain-pcf8574", before);
	ino_t inode = inode_of(CONFIG_TXT);

	ASSERT_TRUE(sets_up(board, "", "  + dtoverlay=st7066-i2c,addr=0x27"));
	EXPECT_TRUE(holds(CONFIG_TXT, format("%s" BLOCK("[all]\n"), before)));
	EXPECT_TRUE(holds(COPY, before));
	EXPECT_NE(inode, inode_of(CONFIG_TXT));
	EXPECT_FALSE(inode_of(RULE));

	inode = inode_of(CONFIG_TXT);
	EXPECT_TRUE(runs("lcdctl setup", 0, "nothing was changed"));
	EXPECT_TRUE(sets_up(board, "--size 16x2", "nothing was changed"));
	EXPECT_TRUE(runs(SET_UP " --size 20x4", 1, "is set up otherwise"));
	take_away(board);
	EXPECT_TRUE(sets_up(board, "", "has all this already"));
	EXPECT_EQ(inode, inode_of(CONFIG_TXT));
	EXPECT_TRUE(holds(COPY, before));

	EXPECT_TRUE(runs(REMOVE, 0, "  - dtoverlay=st7066-i2c"));
	EXPECT_TRUE(holds(CONFIG_TXT, before));
	EXPECT_TRUE(runs("ls /boot/firmware | xargs", 0, "config.txt overlays"));
	EXPECT_FALSE(inode_of(COPY));
	EXPECT_FALSE(inode_of("/dev/lcd"));
}

TEST_F(config, lines_around_the_block_keep_their_meaning)
{
	struct board *board = start_pi("plain-pcf8574", "[pi5]\nno_newline=1");

	ASSERT_TRUE(sets_up(board, "", "Saved."));
	EXPECT_TRUE(runs("echo later=1 >>" CONFIG_TXT "; " REMOVE, 0, "Removed."));
	EXPECT_TRUE(holds(CONFIG_TXT, "[pi5]\nno_newline=1\n[all]\nlater=1\n"));
}

TEST_F(config, other_answers_replace_the_block)
{
	struct board *board = start_pi("plain-pcf8574", "[all]\n" BLOCK("") "later=1\n");

	ASSERT_TRUE(sets_up(board, "--rom a02", "Saved."));
	EXPECT_TRUE(runs("grep -c dtoverlay " CONFIG_TXT, 0, "1"));
	EXPECT_TRUE(strstr(read_file(CONFIG_TXT), "rom=a02"));
	EXPECT_TRUE(runs(REMOVE, 0, "Removed."));
	EXPECT_TRUE(holds(CONFIG_TXT, "[all]\nlater=1\n"));
}

TEST_F(config, long_line_is_folded_and_a_second_bus_is_named)
{
	struct board *board = start_pi("plain-mjkdz", "");
	struct board *second = machine_plug("plain-pcf8574", NULL);

	ASSERT_TRUE(sets_up(board, "--size 20x4", "Saved."));
	ASSERT_TRUE(sets_up(second, "-d lcd1", "Saved."));
	EXPECT_TRUE(runs("grep '.\\{99\\}' " CONFIG_TXT, 1, ""));
	EXPECT_TRUE(strstr(read_file(CONFIG_TXT), ",pin_rw=5\ndtparam=pin_en=4,pin_d4=0,"));
	EXPECT_TRUE(strstr(read_file(CONFIG_TXT), "addr=0x27,i2c-path=/sim-plain-pcf8574,"));

	EXPECT_TRUE(runs(REMOVE " --device lcd", 0, "Removed."));
	EXPECT_TRUE(runs("grep -c dtoverlay " CONFIG_TXT, 0, "1"));
	EXPECT_TRUE(strstr(read_file(CONFIG_TXT), "index=1"));
	EXPECT_FALSE(inode_of("/dev/lcd"));
	EXPECT_TRUE(display_works(second, 0x27));
}

TEST_F(config, grove_has_colours_only_if_told)
{
	const char *line = "lcdctl setup --address 3e --board grove --yes";
	struct person person = { start_pi("plain-grove", ""), 0x3e, .at = "0x62 answers too",
				 .types = "y\n" };

	EXPECT_TRUE(person_runs(&person, "lcdctl setup", 0, ",rgb_addr=0x62"));
	EXPECT_TRUE(runs(REMOVE, 0, "Removed."));
	EXPECT_TRUE(runs(format("%s && " REMOVE, line), 0, ",no_rgb\n"));
	EXPECT_TRUE(runs(format("%s --colours 0x60 && " REMOVE, line), 0, ",rgb_addr=0x60\n"));
	EXPECT_TRUE(runs(format("%s --colours 0x30 && " REMOVE, line), 0, ",v5\n"));
}

TEST_F(config, stays_whole_on_a_full_partition)
{
	struct board *board = start_pi("plain-pcf8574", "gpu_mem=16\n");

	/* There is room for the copy, and no more. */
	ASSERT_EQ(0, mount(NULL, "/boot", NULL, MS_REMOUNT, "nr_blocks=2"));
	EXPECT_TRUE(script_runs(board, SET_UP, 1, "config.txt: No space left"));
	EXPECT_TRUE(holds(CONFIG_TXT, "gpu_mem=16\n"));
	EXPECT_FALSE(inode_of(CONFIG_TXT ".lcdctl-new"));
	EXPECT_TRUE(display_works(board, 0x27));
}

TEST_F(config, block_without_its_end_is_not_guessed_at)
{
	const char *text = "# lcdctl setup: /dev/lcd begins\ndtoverlay=st7066-i2c\ngpu_mem=16\n";

	start_pi("plain-pcf8574", text);
	EXPECT_TRUE(runs(REMOVE, 1, "lacks the line"));
	EXPECT_TRUE(holds(CONFIG_TXT, text));
}

TEST_F(config, is_not_changed_without_a_yes)
{
	struct board *board = start_pi("plain-pcf8574", "");
	struct person person = { board, 0x27, .at = "Make this change", .types = "n\n" };

	EXPECT_TRUE(person_runs(&person, "lcdctl setup", 0, "works until the next boot"));
	EXPECT_TRUE(holds(CONFIG_TXT, ""));
	EXPECT_TRUE(display_works(board, 0x27));
	EXPECT_TRUE(runs("lcdctl setup", 1, "delete_device"));

	machine_put(CONFIG_TXT, BLOCK(""));
	EXPECT_TRUE(runs("echo | lcdctl setup --remove", 1, "nothing was removed"));
	EXPECT_TRUE(holds(CONFIG_TXT, BLOCK("")));
}

SUITE(rule);

TEST_F(rule, serves_where_config_txt_would_not)
{
	const char *generated = "# Do not modify this file!\n";
	struct board *board = start_pi("plain-pcf8574", generated);

	EXPECT_TRUE(sets_up(board, "", "The change to " RULE));
	EXPECT_TRUE(holds(CONFIG_TXT, generated));
	EXPECT_TRUE(runs(REMOVE " && : >" CONFIG_TXT, 0, "Removed."));

	machine_fake("/sys/firmware/devicetree/base/compatible", "xunlong,orangepi-zero");
	EXPECT_TRUE(sets_up(board, "", "The change to " RULE));
	EXPECT_TRUE(holds(CONFIG_TXT, ""));
}

TEST_F(rule, runs_a_command_that_brings_the_display_back)
{
	struct board *board;

	machine_begin();
	board = machine_plug("plain-mjkdz", NULL);
	ASSERT_TRUE(sets_up(board, "--size 20x4 --colours none", "KERNELS==\"sim-plain-mjkdz\""));
	take_away(board);

	for (int round = 0; round < 2; round++) {
		EXPECT_TRUE(runs(format("sed -n 's/%%n/%d/; s/.*RUN+=\"\\(.*\\)\"/\\1/p' %s | sh",
					bus_number(board), RULE), 0, ""));
		EXPECT_TRUE(display_works(board, 0x27));
	}
	EXPECT_TRUE(runs(REMOVE " >/dev/null && ls /etc/udev/rules.d", 0, ""));
}

static struct board *plug_usb(const char *name, const char *port, const char *serial)
{
	struct board *board;

	machine_put(format("/tmp/%s/idVendor", port), "10c4\n");
	machine_put(format("/tmp/%s/idProduct", port), "ea90\n");
	machine_put(format("/tmp/%s/devpath", port), port);
	if (serial)
		machine_put(format("/tmp/%s/serial", port), serial);
	board = machine_plug(name, format("/tmp/%s/0003:10C4:EA90.0007", port));
	machine_fake(format("/sys/bus/i2c/devices/%s/name", board_adapter(board)),
		     "CP2112 SMBus Bridge on hidraw3\n");
	return board;
}

TEST_F(rule, knows_a_usb_adapter_by_what_does_not_change)
{
	machine_begin();
	EXPECT_TRUE(sets_up(plug_usb("plain-pcf8574", "1.2", NULL), "",
			    "ATTRS{idProduct}==\"ea90\", ATTRS{devpath}==\"1.2\","));
	EXPECT_TRUE(strstr(read_file(RULE), "ATTR{name}==\"CP2112 SMBus Bridge on hidraw*\""));
	EXPECT_TRUE(sets_up(plug_usb("plain-lcm1602", "1.3", "7\"|*\\$%\n"), "-d lcd1",
			    "ATTRS{serial}==\"7??????\","));
}

TEST_F(rule, is_not_written_for_adapters_that_look_alike)
{
	struct board *board;

	machine_begin();
	board = plug_usb("plain-pcf8574", "1", "0001\n");
	plug_usb("plain-relays", "2", "0001\n");
	EXPECT_TRUE(script_runs(board, format(SET_UP " --bus %d", bus_number(board)), 1,
				"only their numbers"));
	EXPECT_FALSE(inode_of(RULE));
}

TEST_HARNESS_MAIN
