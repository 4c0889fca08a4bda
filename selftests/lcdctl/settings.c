// SPDX-License-Identifier: GPL-2.0
/* lcdctl set, and version 1 of the file in which it saves. install.sh has it under udev. */

#include "shell.h"
#include "suite.h"

#define CONF	"/etc/lcdctl/lcd.conf"

static struct board *start_unsaved(const char *name)
{
	if (!runs("rm -rf /etc/lcdctl; mkdir -p /etc", 0, ""))
		give_up("cannot clear /etc");
	return board_start(name);
}

/* @text is a format for the shell's printf. */
static bool restores(const char *text, int status, const char *output)
{
	return runs(format("mkdir -p /etc/lcdctl; printf '%s' >" CONF, text), 0, "") &&
	       runs("lcdctl set --restore", status, output);
}

static void replug(struct board *board)
{
	if (board_unbind(board))
		give_up("cannot unbind");
	board_connect(board, OUR_DRIVER);
}

SUITE(setting);

TEST_F(setting, is_changed_read_and_listed)
{
	struct board *board = start_unsaved("16x2-4-timed");

	EXPECT_TRUE(runs("lcdctl set backlight off", 0, "") && !look(board)->brightness);
	EXPECT_TRUE(runs("lcdctl set row1 -3°C  %s", 0, "") && shows(board, "\n-3\337C %s"));
	EXPECT_TRUE(runs("lcdctl set position 3 1; lcdctl set cursor 1", 0, ""));
	EXPECT_TRUE(shows_cursor(board, 3, 1));
	EXPECT_TRUE(runs("echo \"[$(lcdctl set position)]\"", 0, "[3 1]"));
	EXPECT_TRUE(runs("lcdctl set", 0, "\nrow0 = \"\"\nrow1 = -3°C %s\nscroll = 0\n"));
	EXPECT_TRUE(runs("lcdctl set | grep -E '^(uevent|state|rows|dev|brightness) '", 1, ""));
	EXPECT_TRUE(runs("lcdctl set row1 ''", 0, "") && shows(board, ""));
	EXPECT_NE(0, access("/etc/lcdctl", F_OK));
}

TEST_F(setting, that_is_wrong_is_explained_and_not_saved)
{
	static const char *const mistakes[][2] = {
		{ "bakclight 0", "no setting \"bakclight\". It has: autoshift backlight " },
		{ "columns 8", "no setting \"columns\"" },
		{ "../lcd/wrap 1", "no setting" },
		{ "uevent add", "no setting" },
		{ "row2 x", "no setting" },
		{ "brightness 5", "has no dimmer" },
		{ "backlight dim", "backlight cannot be \"dim\"; it stays \"1\"" },
		{ "refresh_ms 99999999999999999999", "it stays \"5000\"" },
		{ "row0 'a\nb'", "row0 takes one line" },
		{ "message 'a\nb\nc'", "at most 2 lines" },
		{ "message $(seq 2000)", "4000 bytes" },
	};
	struct board *board = start_unsaved("16x2-4-timed");

	put(board, "kept");
	for (int i = 0; i < COUNT(mistakes); i++)
		EXPECT_TRUE(runs(format("lcdctl set --save %s", mistakes[i][0]), 1,
				 mistakes[i][1]));
	EXPECT_TRUE(runs("lcdctl set --save wrap", 2, "needs a NAME and a VALUE"));
	EXPECT_TRUE(runs("lcdctl set --restore wrap 1", 2, "takes neither"));
	EXPECT_TRUE(shows(board, "kept") && access(CONF, F_OK));
	EXPECT_TRUE(runs("lcdctl set --restore", 0, ""));
}

TEST_F(setting, brightness_is_the_dimmers)
{
	struct board *board = start_unsaved("switched");

	EXPECT_TRUE(runs("lcdctl set brightness 100%", 0, "") && look(board)->brightness == 255);
	EXPECT_TRUE(runs("lcdctl set brightness 0.1", 0, "") && look(board)->brightness == 1);
	EXPECT_TRUE(runs("lcdctl set --save brightness 40", 0, ""));
	EXPECT_EQ(102, look(board)->brightness);
	EXPECT_TRUE(runs("lcdctl set", 0, "\nbrightness = 40"));
	EXPECT_TRUE(runs("lcdctl set brightness 101", 1, "0 to 100 percent"));
	EXPECT_TRUE(runs("lcdctl set brightness 0", 0, "") && !look(board)->brightness);
	EXPECT_TRUE(runs("lcdctl set --restore", 0, "") && look(board)->brightness == 102);
}

SUITE(saved);

TEST_F(saved, lasts_through_a_replug_for_its_own_display)
{
	struct board *first = start_unsaved("16x2-4-timed"), *second = board_start("20x4-4-timed");

	EXPECT_TRUE(runs("lcdctl set --save backlight 0", 0, ""));
	EXPECT_TRUE(runs("ln -sf lcd1 /dev/hall; lcdctl -d hall set --save row2 Hall", 0, ""));
	EXPECT_TRUE(runs("rm /dev/hall; cat /etc/lcdctl/lcd1.conf", 0, "\nrow2 = Hall"));
	replug(first);
	replug(second);
	ASSERT_TRUE(look(first)->brightness && shows(second, ""));

	EXPECT_TRUE(runs("lcdctl set --restore && lcdctl --device lcd1 set --restore", 0, ""));
	EXPECT_TRUE(shows(first, "") && !first->state.brightness);
	EXPECT_TRUE(shows(second, "\n\nHall") && second->state.brightness);
}

TEST_F(saved, newest_of_those_that_overlap_wins)
{
	struct board *board = start_unsaved("16x2-4-timed");

	EXPECT_TRUE(runs("lcdctl set --save row0 A; lcdctl set --save message 'B\nb'", 0, ""));
	EXPECT_TRUE(runs("lcdctl set --save row0 C", 0, "") && shows(board, "C\nb"));
	replug(board);
	EXPECT_TRUE(runs("lcdctl set --restore", 0, "") && shows(board, "C\nb"));
}

TEST_F(saved, holds_any_text)
{
	static const char *const texts[] = {
		"a\\\\nb", "a\\nb", " a ", "\"a\"", "a # b = c;", "\\302\\240a", "a\\r",
		"\\1\\177\\032", "21\\337C ö", "\\357\\273\\277a", "\\\\", "%%s", "\\t", "",
	};
	const char *path = "/sys/class/misc/lcd/shutdown_message";

	start_unsaved("16x2-4-timed");
	for (int i = 0; i < COUNT(texts); i++) {
		EXPECT_TRUE(runs(format("lcdctl set --save shutdown_message \"$(printf '%s')\"",
					texts[i]), 0, ""));
		EXPECT_TRUE(runs(format("cat %s >/tmp/text; echo other >%s", path, path), 0, ""));
		EXPECT_TRUE(runs(format("lcdctl set --restore && cmp /tmp/text %s", path), 0, ""));
	}
	EXPECT_TRUE(runs("lcdctl set --save row0 $(printf %04000d 0)", 0, ""));
	EXPECT_TRUE(runs("lcdctl set --restore", 0, ""));
}

TEST_F(saved, listing_can_be_restored)
{
	struct board *board = start_unsaved("16x2-4-timed");

	put_bytes(board, "a\0b\n ö", 7);
	ASSERT_TRUE(runs("mkdir /etc/lcdctl; lcdctl set >" CONF, 0, ""));
	replug(board);
	EXPECT_TRUE(runs("lcdctl set --restore", 0, "") && shows_bytes(board, "a\0b\n \xef", 6));
}

TEST_F(saved, keeps_the_users_lines)
{
	const char *at_once = "for n in wrap scroll blink cursor; do lcdctl set --save $n 1 & done";

	start_unsaved("16x2-4-timed");
	EXPECT_TRUE(restores("# mine\\nWrap=0\\n\\nnonsense\\nwrap = 0\\nrow0 = \\366",
			     1, "line 4"));
	EXPECT_TRUE(runs("lcdctl set --save wrap on", 0, ""));
	EXPECT_STREQ("# mine\n\nnonsense\nrow0 = \366\nwrap = on", read_file(CONF));
	EXPECT_TRUE(runs(format("%s; wait; grep -c '= 1' " CONF, at_once), 0, "4"));
}

TEST_F(saved, needs_root_and_changes_nothing_without)
{
	struct board *board = start_unsaved("16x2-4-timed");
	const char *as_pi = "start-stop-daemon -S -n none -a /bin/env -c pi --";

	ASSERT_TRUE(runs("echo pi:x:1000:44::/: >/etc/passwd", 0, ""));
	ASSERT_TRUE(runs("chmod 666 /sys/class/misc/lcd/backlight", 0, ""));
	EXPECT_TRUE(runs(format("%s lcdctl set --save backlight 0", as_pi), 1, "needs sudo"));
	EXPECT_TRUE(runs(format("%s lcdctl set wrap 1", as_pi), 1, "wrap: Permission denied"));
	EXPECT_NE(0, look(board)->brightness);
}

TEST_F(saved, bad_line_is_reported_and_the_others_apply)
{
	static const char *const mistakes[][2] = {
		{ "wrap 1", "expected NAME = VALUE" },
		{ "contrast = 9", "no setting \"contrast\"" },
		{ "wrap = maybe", "wrap cannot be \"maybe\"" },
		{ "row0 = \"open", "closing quote is missing" },
		{ "row0 = \"a\\\\", "the only escapes" },
		{ "row0 = \"\\\\x4\"", "the only escapes" },
		{ "row0 = \"a\" b", "text follows" },
		{ "row0 = 21\\260", "not UTF-8" },
	};
	struct board *board = start_unsaved("16x2-4-timed");

	for (int i = 0; i < COUNT(mistakes); i++) {
		const char *text = format("row0=a%d\\r\\n%s\\r\\nrow1=b%d", i, mistakes[i][0], i);

		EXPECT_TRUE(restores(text, 1, mistakes[i][1]));
		EXPECT_NE(NULL, strstr(read_file("/tmp/output"), CONF ", line 2: "));
		EXPECT_TRUE(shows(board, format("a%d\nb%d", i, i)));
	}
	EXPECT_TRUE(restores("r\\0o\\0w\\0", 1, "NUL bytes; save it as UTF-8"));
}

SUITE(version_1);

/* Here the variant's board is the picture on a 16x2. */
#define SAVED(name, glass, text) ON(version_1, name, glass, text)

SAVED(as_written, "a # \xef\nb" ANY_GLYPH "n", "# Heading\\nrow0 = a # ö\\nrow1 = b\\\\n\\n");
SAVED(quoted, " \"a\"\n\xdf\1", "message = \" \\\\\"a\\\\\"\\\\n\\\\xDF\\\\x01\" ; why\\n");
SAVED(windows, "a\nb", "\\357\\273\\277row0 = a\\r\\n\\r\\nrow1 = b\\r\\r\\n\\r\\n\\032");
SAVED(mac, "a\nb", "row0 = a\\r; \\366\\rrow1 = b\\r");
SAVED(typed, "a=b\nc", "\\t ROW0=a=b \\t\\nRow1\\302\\240=\\302\\240c\\302\\240");
SAVED(utf16, "\xef", "\\377\\376r\\0o\\0w\\0\\060\\0=\\0\\366\\0\\r\\0\\n\\0");
SAVED(remarks, "a ; b", "wrap = 1  # why\\nblink=0;\\nrow0 = a ; b");
SAVED(later_wins, "b", "row0 = a\\nrow0 = b\\nrow1 = c\\nrow1 =\\n");

TEST_F(version_1, is_read)
{
	struct board *board = start_unsaved("16x2-4-timed");

	EXPECT_TRUE(restores(variant->data, 0, ""));
	EXPECT_TRUE(shows(board, variant->board));
}

TEST_HARNESS_MAIN
