// SPDX-License-Identifier: GPL-2.0
/*
 * What lcdctl setup writes to config.txt or for udev, and --remove. The suite "install" reboots
 * with both.
 */

#include <sys/file.h>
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

SUITE(config);

TEST_F(config, is_replaced_once_and_put_back)
{
	const char *before = "dtparam=i2c_arm=on\r\n[cm4]\notg_mode=1\n";
	struct board *board = machine_start_pi("plain-pcf8574", before);
	ino_t inode = inode_of(CONFIG_TXT);

	ASSERT_TRUE(sets_up(board, "", "  + dtoverlay=st7066-i2c,addr=0x27"));
	EXPECT_TRUE(file_holds(CONFIG_TXT, format("%s" BLOCK("[all]\n"), before)));
	EXPECT_TRUE(file_holds(COPY, before));
	EXPECT_NE(inode, inode_of(CONFIG_TXT));
	EXPECT_FALSE(inode_of(RULE));

	inode = inode_of(CONFIG_TXT);
	EXPECT_TRUE(runs("lcdctl setup", 0, "nothing was changed"));
	EXPECT_TRUE(sets_up(board, "--size 16x2", "nothing was changed"));
	EXPECT_TRUE(runs(SET_UP " --size 20x4", 1, "is set up otherwise"));
	take_away(board);
	EXPECT_TRUE(sets_up(board, "", "has all this already"));
	EXPECT_EQ(inode, inode_of(CONFIG_TXT));
	EXPECT_TRUE(file_holds(COPY, before));

	EXPECT_TRUE(runs(REMOVE, 0, "  - dtoverlay=st7066-i2c"));
	EXPECT_TRUE(file_holds(CONFIG_TXT, before));
	EXPECT_TRUE(runs("ls /boot/firmware | xargs", 0, "config.txt overlays"));
	EXPECT_FALSE(inode_of(COPY));
	EXPECT_FALSE(inode_of("/dev/lcd"));
}

TEST_F(config, lines_around_the_block_keep_their_meaning)
{
	struct board *board = machine_start_pi("plain-pcf8574", "[pi5]\nno_newline=1");

	ASSERT_TRUE(sets_up(board, "", "Saved."));
	EXPECT_TRUE(runs("echo later=1 >>" CONFIG_TXT "; " REMOVE, 0, "Removed."));
	EXPECT_TRUE(file_holds(CONFIG_TXT, "[pi5]\nno_newline=1\n[all]\nlater=1\n"));
}

TEST_F(config, other_answers_replace_the_block)
{
	struct board *board = machine_start_pi("plain-pcf8574", "[all]\n" BLOCK("") "later=1\n");

	ASSERT_TRUE(sets_up(board, "--rom a02", "Saved."));
	EXPECT_TRUE(runs("grep -c dtoverlay " CONFIG_TXT, 0, "1"));
	EXPECT_TRUE(strstr(read_file(CONFIG_TXT), "rom=a02"));
	EXPECT_TRUE(runs(REMOVE, 0, "Removed."));
	EXPECT_TRUE(file_holds(CONFIG_TXT, "[all]\nlater=1\n"));
}

TEST_F(config, long_line_is_folded_and_a_second_bus_is_named)
{
	struct board *board = machine_start_pi("plain-mjkdz", "");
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
	struct person person = { machine_start_pi("plain-grove", ""), 0x3e,
				 .at = "0x62 answers too", .types = "y\n" };

	EXPECT_TRUE(person_runs(&person, "lcdctl setup", 0, ",rgb_addr=0x62"));
	EXPECT_TRUE(runs(REMOVE, 0, "Removed."));
	EXPECT_TRUE(runs(format("%s && " REMOVE, line), 0, ",no_rgb\n"));
	EXPECT_TRUE(runs(format("%s --colours 0x60 && " REMOVE, line), 0, ",rgb_addr=0x60\n"));
	EXPECT_TRUE(runs(format("%s --colours 0x30 && " REMOVE, line), 0, ",v5\n"));
}

TEST_F(config, dimmer_and_pins_by_hand_go_to_the_overlay)
{
	struct board *board = machine_start_pi("plain-mcp23017-b", "");
	const char *pins = "pin_rs=8,pin_en=9,pin_d4=12,pin_d5=13,pin_d6=14,pin_d7=15";

	machine_put("/boot/firmware/overlays/st7066-mcp23017.dtbo", "");
	EXPECT_TRUE(runs(format("lcdctl setup --address 20 --size 20x4 -y --params %s,pwm_bl=13",
				pins), 0, "The dimmer works from the next boot"));
	EXPECT_TRUE(strstr(read_file(CONFIG_TXT), "dtoverlay=st7066-mcp23017,addr=0x20,"));
	EXPECT_TRUE(runs("grep -c '^dtparam=.*,pwm_bl=13$' " CONFIG_TXT, 0, "1"));
	EXPECT_TRUE(display_works(board, 0x20));
}

TEST_F(config, stays_whole_on_a_full_partition)
{
	struct board *board = machine_start_pi("plain-pcf8574", "gpu_mem=16\n");

	/* There is room for the copy, and no more. */
	ASSERT_EQ(0, mount(NULL, "/boot", NULL, MS_REMOUNT, "nr_blocks=2"));
	EXPECT_TRUE(script_runs(board, SET_UP, 1, "config.txt: No space left"));
	EXPECT_TRUE(file_holds(CONFIG_TXT, "gpu_mem=16\n"));
	EXPECT_TRUE(runs("ls /boot/firmware | grep lcdctl", 1, ""));
	EXPECT_TRUE(display_works(board, 0x27));

	/* Removing needs no room for a copy. */
	machine_put(CONFIG_TXT, "gpu_mem=16\n" BLOCK(""));
	EXPECT_TRUE(runs(REMOVE, 0, "Removed."));
	EXPECT_TRUE(file_holds(CONFIG_TXT, "gpu_mem=16\n"));
}

TEST_F(config, block_without_its_end_is_not_guessed_at)
{
	const char *text = "# lcdctl setup: /dev/lcd begins\ndtoverlay=st7066-i2c\ngpu_mem=16\n";

	machine_start_pi("plain-pcf8574", text);
	EXPECT_TRUE(runs(REMOVE, 1, "lacks the line"));
	EXPECT_TRUE(file_holds(CONFIG_TXT, text));
}

TEST_F(config, with_a_nul_is_not_changed)
{
	machine_start_pi("plain-pcf8574", "a=@\n" BLOCK(""));
	ASSERT_TRUE(runs("tr @ '\\0' <" CONFIG_TXT " >/tmp/nul && cp /tmp/nul " CONFIG_TXT, 0, ""));
	EXPECT_TRUE(runs(REMOVE, 1, "it has a NUL byte"));
	EXPECT_TRUE(runs("cmp /tmp/nul " CONFIG_TXT, 0, ""));
}

TEST_F(config, is_not_changed_without_a_yes)
{
	struct board *board = machine_start_pi("plain-pcf8574", "");
	struct person person = { board, 0x27, .at = "Make this change", .types = "n\n" };

	EXPECT_TRUE(person_runs(&person, "lcdctl setup", 0, "works until the next boot"));
	EXPECT_TRUE(file_holds(CONFIG_TXT, ""));
	EXPECT_TRUE(display_works(board, 0x27));
	EXPECT_TRUE(runs("lcdctl setup", 1, "delete_device"));

	machine_put(CONFIG_TXT, BLOCK(""));
	EXPECT_TRUE(runs("echo | lcdctl setup --remove", 1, "nothing was removed"));
	EXPECT_TRUE(file_holds(CONFIG_TXT, BLOCK("")));
}

TEST_F(config, users_lines_between_the_marks_stay)
{
	/* As version 1.2 wrote it, and then edited */
	static const char folded[] =
		"# lcdctl setup: /dev/lcd1 begins\r\n"
		"[all]\r\n"
		"# --address 0x20 --board mjkdz --size 20x4 --rom a00 --backlight low\r\n"
		"# --size was 16x2 --- Ann\r\n"
		"dtoverlay=st7066-i2c,addr=0x20,display_width=20,display_height=4,rom=a00,index=1,pin_rs=6,pin_rw=5\r\n"
		"dtparam=pin_en=4,pin_d4=0,pin_d5=1,pin_d6=2,pin_d7=3,pin_bl=7,bl_active_low\r\n"
		"dtparam=audio=on\r\n"
		"dtoverlay=st7066,index=2\r\n"
		"# lcdctl setup: /dev/lcd1 ends\r\n";

	machine_start_pi("plain-pcf8574", "");
	machine_put(CONFIG_TXT, format("[pi5]\n%s%s", folded, BLOCK("") "a=1\n" BLOCK("[all]\n")));
	EXPECT_TRUE(runs(REMOVE, 0, "Removed."));
	EXPECT_TRUE(file_holds(CONFIG_TXT, "[pi5]\n[all]\r\n# --size was 16x2 --- Ann\r\n"
			       "dtparam=audio=on\r\ndtoverlay=st7066,index=2\r\na=1\n"));
}

TEST_F(config, block_follows_the_filter_of_an_include)
{
	static const char *const files[][3] = {
		{ "include x.txt\n", "[pi5]\n", BLOCK("[all]\n") },
		{ "[pi5]\ninclude x.txt\n", "[all]\n", BLOCK("[all]\n") },
		{ "include x.txt\n[all]\ninclude x.txt\n", "[pi5]\n", BLOCK("[all]\n") },
		{ "\xef\xbb\xbf[pi5]\r\n", "", BLOCK("[all]\n") },
		{ "include x.txt\n", "[pi5]\n[all]\n", BLOCK("") },
	};
	struct board *board = machine_start_pi("plain-pcf8574", "");

	for (int i = 0; i < COUNT(files); i++) {
		machine_put(CONFIG_TXT, files[i][0]);
		machine_put("/boot/firmware/x.txt", files[i][1]);
		EXPECT_TRUE(sets_up(board, "", "Saved."));
		EXPECT_TRUE(file_holds(CONFIG_TXT, format("%s%s", files[i][0], files[i][2])));
		EXPECT_TRUE(runs(REMOVE, 0, "Removed."));
		EXPECT_TRUE(file_holds(CONFIG_TXT, files[i][0]));
	}
}

TEST_F(config, edit_during_the_question_is_kept)
{
	struct person person = { machine_start_pi("plain-pcf8574", ""), 0x27,
				 .at = "Make this change", .types = "y\n" };
	char other[128];

	snprintf(other, sizeof(other), "lcdctl setup -d lcd1 --address 20 --board adafruit -y %s",
		 "&& echo a=1 >>" CONFIG_TXT);
	machine_put("/sys/firmware/devicetree/base/sim-plain-mcp23008/name", "");
	machine_plug("plain-mcp23008", NULL);
	person.meanwhile = other;
	EXPECT_TRUE(person_runs(&person, "lcdctl setup --address 27", 0, "Saved."));
	EXPECT_TRUE(strstr(read_file(CONFIG_TXT), "lcd1 ends\na=1\n# lcdctl setup: /dev/lcd "));
}

TEST_F(config, setups_take_turns)
{
	pid_t removal;
	int lock;

	machine_start_pi("plain-pcf8574", BLOCK(""));
	lock = open("/etc", O_RDONLY | O_CLOEXEC);
	ASSERT_EQ(0, flock(lock, LOCK_EX));
	removal = start_line(REMOVE, -1);
	sleep_ns(500 * MS);
	EXPECT_TRUE(strstr(read_file(CONFIG_TXT), "dtoverlay"));
	machine_put(CONFIG_TXT, BLOCK("") "a=1\n");
	close(lock);
	EXPECT_EQ(0, wait_for(removal));
	EXPECT_TRUE(file_holds(CONFIG_TXT, "a=1\n"));
}

/* A config.txt in the manner of a system's own, and where a display is saved there */
struct system {
	const char *config, *included, *its_text, *place;
};

#define BOOT	"/boot/firmware/"

static const struct system systems[] = {
	/* Volumio, now and earlier */
	{ "### DO NOT EDIT THIS FILE ###\ninclude volumioconfig.txt\ninclude userconfig.txt\n",
	  "volumioconfig.txt", "### DO NOT EDIT THIS FILE ###\n[pi5]\n[all]\n",
	  BOOT "userconfig.txt" },
	{ "gpu_mem=32\ninclude userconfig.txt\n", "userconfig.txt", "# Mine\n",
	  BOOT "userconfig.txt" },
	/* moOde */
	{ "####\n# This file is managed by moOde\n####\n[all]\n", "x.txt", "", RULE },
	/* LibreELEC */
	{ "gpu_mem=76\n[all]\ninclude distroconfig.txt\n", "distroconfig.txt",
	  "# DO NOT EDIT THIS FILE\n", CONFIG_TXT },
	/* DietPi, now and earlier */
	{ "#-------i2c-------\ndtparam=i2c_arm=on\n", "x.txt", "", CONFIG_TXT },
	{ "#Changes to /boot/* will not be saved.\n", "x.txt", "", RULE },
	/* Ubuntu, now and earlier */
	{ "[all]\nos_prefix=current/\n[cm4]\notg_mode=1\n[all]\n", "x.txt", "", CONFIG_TXT },
	{ "# Please DO NOT modify this file\ninclude syscfg.txt\ninclude usercfg.txt\n",
	  "usercfg.txt", "# Changes go here.\n", BOOT "usercfg.txt" },
	/* A file for users that only one model reads */
	{ "# Do not edit this file\n[pi5]\ninclude usercfg.txt\n", "usercfg.txt", "", RULE },
};

TEST_F(config, each_system_has_it_where_it_lasts)
{
	struct board *board = machine_start_pi("plain-pcf8574", "");
	const char *where = "grep -ls ywrobot " BOOT "*.txt " RULE " | xargs";

	for (const struct system *system = systems; system < systems + COUNT(systems); system++) {
		const char *advice = strcmp(system->place, RULE) ? system->place : "that file anew";

		machine_put(CONFIG_TXT, system->config);
		machine_put(format(BOOT "%s", system->included), system->its_text);
		EXPECT_TRUE(runs("lcdctl doctor", 1, advice));

		ASSERT_TRUE(sets_up(board, "", "Saved."));
		EXPECT_TRUE(runs(where, 0, system->place));
		EXPECT_STREQ(system->place, read_file("/tmp/output"));
		EXPECT_TRUE(runs(REMOVE, 0, "Removed."));
		EXPECT_TRUE(file_holds(CONFIG_TXT, system->config));
		EXPECT_TRUE(file_holds(format(BOOT "%s", system->included), system->its_text));
	}
}

SUITE(rule);

TEST_F(rule, serves_where_config_txt_would_not)
{
	const char *generated = "# Do not modify this file!\n";
	struct board *board = machine_start_pi("plain-pcf8574", generated);

	EXPECT_TRUE(sets_up(board, "", "The change to " RULE));
	EXPECT_TRUE(file_holds(CONFIG_TXT, generated));
	EXPECT_TRUE(runs(REMOVE " && : >" CONFIG_TXT, 0, "Removed."));

	machine_fake("/sys/firmware/devicetree/base/compatible", "xunlong,orangepi-zero");
	EXPECT_TRUE(sets_up(board, "", "The change to " RULE));
	EXPECT_TRUE(file_holds(CONFIG_TXT, ""));
}

/* Does what udev would when the board's adapter appears. */
static bool udev_runs(const char *rule, struct board *board)
{
	return runs(format("sed -n 's/%%n/%d/; s/.*RUN+=\"\\(.*\\)\"/\\1/p' %s | sh",
			   bus_number(board), rule), 0, "");
}

TEST_F(rule, runs_a_command_that_brings_the_display_back)
{
	struct board *board;

	machine_begin();
	board = machine_plug("plain-mjkdz", NULL);
	ASSERT_TRUE(sets_up(board, "--size 20x4 --colours none", "KERNELS==\"sim-plain-mjkdz\""));
	take_away(board);

	EXPECT_TRUE(udev_runs(RULE, board));
	ASSERT_TRUE(display_works(board, 0x27));

	/* A display that is right keeps its text and its open files. */
	put(board, "\fone");
	EXPECT_TRUE(udev_runs(RULE, board));
	put(board, " two");
	fsync(board->fd);
	EXPECT_TRUE(shows(board, "one two"));
	EXPECT_TRUE(runs(REMOVE " >/dev/null && ls /etc/udev/rules.d", 0, ""));
}

/* With no parameters, the display that came first takes the name lcd. */
TEST_F(rule, gives_names_and_settings_back_when_the_module_is_loaded_anew)
{
	struct board *further, *first;

	machine_begin();
	further = machine_plug("plain-pcf8574", NULL);
	first = machine_plug("plain-lcm1602", NULL);
	ASSERT_TRUE(sets_up(further, "-d lcd1 --rom a02", "Saved."));
	ASSERT_TRUE(sets_up(first, "", "Saved."));
	ASSERT_TRUE(runs("rmmod st7066 && insmod /modules/st7066.ko", 0, ""));

	EXPECT_TRUE(udev_runs("/etc/udev/rules.d/61-st7066-lcd1.rules", further));
	EXPECT_TRUE(udev_runs(RULE, first));
	ASSERT_TRUE(display_works(further, 0x27) && display_works(first, 0x27));
	EXPECT_STREQ("lcd1", further->node);
	EXPECT_STREQ("a02", get(further, "charset"));
	EXPECT_STREQ("lcd", first->node);
	EXPECT_EQ(255, look(first)->brightness);
}

TEST_F(rule, replaces_only_a_regular_file)
{
	static const char *const makers[] = {
		"ln -s /tmp/null", "ln -s /tmp/nothing", "mkfifo", "mkdir",
	};
	struct board *board;

	machine_begin();
	board = machine_plug("plain-pcf8574", NULL);
	ASSERT_TRUE(runs("mknod /tmp/null c 1 3", 0, ""));
	for (int i = 0; i < COUNT(makers); i++) {
		ASSERT_TRUE(runs(format("%s " RULE, makers[i]), 0, ""));
		EXPECT_TRUE(script_runs(board, SET_UP, 1, "is no regular file"));
		EXPECT_TRUE(runs(REMOVE, 0, "has saved nothing"));
		EXPECT_TRUE(runs("[ -c /tmp/null ] && [ ! -f " RULE " ] && rm -r " RULE, 0, ""));
		take_away(board);
	}
}

TEST_F(rule, of_version_1_2_is_changed_and_removed_around_the_users_lines)
{
	static const char released[] =
		"# Mine\n"
		"# Written by \"lcdctl setup\"; \"lcdctl setup --remove\" takes it away.\n"
		"ACTION==\"add\", SUBSYSTEM==\"i2c\", KERNEL==\"i2c-*\", ATTR{name}==\"x\", \\\n"
		"  KERNELS==\"x\", \\\n"
		"  RUN{builtin}+=\"kmod load st7066\", \\\n"
		"  RUN+=\"/usr/bin/lcdctl setup --bind --device lcd --bus %n --address 0x27 --board ywrobot --size 8x2 --rom a02 --backlight high\"\n"
		"KERNEL==\"lcd\", \\\n  MODE=\"0666\"\n";
	struct person person = { NULL, 0x27 };

	machine_begin();
	person.board = machine_plug("plain-pcf8574", NULL);
	machine_put(RULE, released);
	EXPECT_TRUE(person_runs(&person, "lcdctl setup", 0, "Saved."));
	EXPECT_TRUE(strstr(read_file(RULE), "--size 8x2 --rom a02 --backlight high\"\nKERNEL"));
	EXPECT_TRUE(runs("grep -c -e --bind -e Written " RULE, 0, "2"));

	machine_put(RULE, released);
	EXPECT_TRUE(runs(REMOVE, 0, "Removed."));
	EXPECT_TRUE(file_holds(RULE, "# Mine\nKERNEL==\"lcd\", \\\n  MODE=\"0666\"\n"));
	EXPECT_FALSE(inode_of("/dev/lcd"));
}

TEST_F(rule, runs_no_program_that_a_user_can_change)
{
	static const char *const flaws[] = {
		"chown 1000 /usr/clone", "chown 1000 /usr/clone/lcdctl", "chmod o+w /usr/clone",
		"chgrp 1000 /usr/clone && chmod g+w /usr/clone",
	};
	struct board *board;

	machine_begin();
	board = machine_plug("plain-pcf8574", NULL);
	ASSERT_TRUE(runs("mkdir -p /usr && mount -t tmpfs -o mode=755 none /usr", 0, ""));
	for (int i = 0; i < COUNT(flaws); i++) {
		ASSERT_TRUE(runs(format("rm -rf /usr/clone; mkdir -m 755 /usr/clone; %s; %s",
					"cp /bin/lcdctl /usr/clone", flaws[i]), 0, ""));
		EXPECT_TRUE(script_runs(board, "/usr/clone/" SET_UP, 1, "only root can change"));
		EXPECT_FALSE(inode_of(RULE));
		take_away(board);
	}

	ASSERT_TRUE(runs("mkdir -m 755 /usr/bin && cp /bin/lcdctl /usr/bin", 0, ""));
	EXPECT_TRUE(script_runs(board, "/usr/clone/" SET_UP, 0, "RUN+=\"/usr/bin/lcdctl setup"));
}

TEST_F(rule, without_udev_the_command_is_printed)
{
	struct board *board;

	machine_begin();
	board = machine_plug("plain-mcp23008", NULL);
	for (int i = 0; i < 2; i++) {
		ASSERT_TRUE(runs(i ? "rm -r /etc/udev" : "rm -r /run/udev", 0, ""));
		EXPECT_TRUE(runs("lcdctl setup --address 20 --board adafruit -y >/tmp/said 2>&1",
				 i, ""));
		ASSERT_TRUE(runs(format("echo 0x20 >/sys/bus/i2c/devices/i2c-%d/delete_device",
					bus_number(board)), 0, ""));
		EXPECT_TRUE(runs("sed -n '/each boot[:,]/{n;p}' /tmp/said | sh", 0, ""));
		ASSERT_TRUE(display_works(board, 0x20));
		if (!i)
			ASSERT_TRUE(runs(REMOVE, 0, "Removed."));
	}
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
