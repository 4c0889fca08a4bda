// SPDX-License-Identifier: GPL-2.0
/* The attributes. What each does to text is among the data cases. */

#include "suite.h"

/* Name, default, and a value that is no default; or none if it is read-only. */
static const char *const attributes[][3] = {
	{ "cursor", "0", "1" }, { "blink", "0", "1" }, { "display", "1", "0" },
	{ "backlight", "1", "0" }, { "position", "0 0", "19 3" }, { "direction", "ltr", "rtl" },
	{ "autoshift", "0", "1" }, { "wrap", "0", "1" }, { "scroll", "0", "1" },
	{ "charset", "a00", "0t" }, { "row0", "", "%n" }, { "row3", "", "last" },
	{ "scroll_rest_ms", "0", "4294967295" }, { "backlight_timeout_ms", "0", "4294967295" },
	{ "message", "", "100% %s\ntwo" },
	{ "scroll_step_ms", "500", "4294967295" }, { "exclusive", "0", "1" },
	{ "refresh_ms", "5000", "4294967295" }, { "shutdown_message", "", "Bye" },
	{ "rows", "4" }, { "columns", "20" }, { "pacing", "timed" }, { "state", "unverified" },
	{ "recoveries", "0" }, { "reboot_message", "", "Back\nsoon" },
};

static const char *const bad_values[][2] = {
	{ "cursor", "2" }, { "blink", "maybe" }, { "display", "\n" }, { "backlight", "-1" },
	{ "autoshift", "o" }, { "wrap", " 1" }, { "scroll", "x" }, { "exclusive", "7" },
	{ "direction", "up" }, { "direction", "rtlx" }, { "charset", "a01" }, { "charset", "\n" },
	{ "position", "20 0" }, { "position", "0 4" }, { "position", "-1 0" }, { "position", "1" },
	{ "position", "1 1 1" }, { "position", "1 1x" }, { "position", "4294967297 1" },
	{ "position", "1,1" }, { "position", "1 " }, { "scroll_step_ms", "-1" },
	{ "scroll_step_ms", "1s" }, { "refresh_ms", "4294967296" }, { "refresh_ms", "1.5" },
	{ "scroll_rest_ms", "x" }, { "backlight_timeout_ms", "-1" }, { "row1", "1\n2" },
	{ "message", "1\n2\n3\n4\n5" }, { "shutdown_message", "1\n2\n3\n4\n5\n" },
	{ "reboot_message", "1\n2\n3\n4\n5" },
};

SUITE(sysfs);

TEST_F(sysfs, defaults_and_round_trips)
{
	struct board *board = board_start("20x4-4-timed");

	for (int i = 0; i < COUNT(attributes); i++)
		EXPECT_STREQ(attributes[i][1], get(board, attributes[i][0]));

	for (int i = 0; i < COUNT(attributes); i++) {
		const char *name = attributes[i][0], *value = attributes[i][2];

		EXPECT_EQ(value ? 0 : EACCES, try_set(board, name, format("%s\n", value ?: "1")));
		EXPECT_STREQ(value ?: attributes[i][1], get(board, name));
	}
}

TEST_F(sysfs, bad_values_change_nothing)
{
	struct board *board = board_start("20x4-4-timed");
	struct sim_state before;

	put(board, "\033[LCtext");
	before = *look(board);
	for (int i = 0; i < COUNT(bad_values); i++) {
		const char *name = bad_values[i][0];
		const char *old = format("%s", get(board, name));

		EXPECT_EQ(EINVAL, try_set(board, name, bad_values[i][1]))
			TH_LOG("%s took %s", name, bad_values[i][1]);
		EXPECT_STREQ(old, get(board, name));
	}
	EXPECT_TRUE(same_picture(look(board), &before));
}

TEST_F(sysfs, attribute_and_escape_are_one_state)
{
	static const struct {
		const char *name, *off;
		__u32 mode;
	} pairs[] = {
		{ "cursor", "\033[Lc", SIM_UNDERLINE },
		{ "blink", "\033[Lb", SIM_BLINK },
		{ "display", "\033[Ld", SIM_DISPLAY_ON },
	};
	static const char *const truths[] = { "1", "y", "on", "Y\n" };
	struct board *board = board_start("16x2-8-polled");

	for (int i = 0; i < COUNT(pairs) * COUNT(truths); i++) {
		int pair = i / COUNT(truths);

		put(board, pairs[pair].off);
		EXPECT_STREQ("0", get(board, pairs[pair].name));
		EXPECT_FALSE(look(board)->picture.modes & pairs[pair].mode);
		set(board, pairs[pair].name, truths[i % COUNT(truths)]);
		EXPECT_TRUE(look(board)->picture.modes & pairs[pair].mode);
	}
}

TEST_F(sysfs, position_moves_the_cursor)
{
	struct board *board = board_start("20x4-4-polled");

	set(board, "cursor", "1");
	set(board, "position", " 7 \t 2\t\n");
	EXPECT_TRUE(shows_cursor(board, 7, 2));
	put(board, "ab");
	EXPECT_STREQ("9 2", get(board, "position"));
}

TEST_F(sysfs, backlight_only_where_wired)
{
	EXPECT_EQ(ENOENT, try_set(board_start("lcm1602h-4-timed"), "backlight", "1"));
}

TEST_F(sysfs, rows_only_where_there_are_any)
{
	EXPECT_EQ(ENOENT, try_set(board_start("16x2-4-timed"), "row2", "a"));
}

TEST_F(sysfs, charset_is_raw_unless_named)
{
	EXPECT_STREQ("raw", get(board_start("16x2-ours"), "charset"));
}

TEST_F(sysfs, message_limit)
{
	struct board *board = board_start("16x2-4-timed");
	char text[9000] = "";

	memset(text, 'a', 4000);
	set(board, "message", text);
	EXPECT_STREQ(text, get(board, "message"));

	memset(text, 'b', 4001);
	EXPECT_EQ(EINVAL, try_set(board, "message", text));
	memset(text, 'b', sizeof(text) - 1);
	EXPECT_EQ(EINVAL, try_set(board, "message", text));
	EXPECT_TRUE(shows(board, "aaaaaaaaaaaaaaaa"));
}

/* Takes a byte a read, as a shell's "read" may. */
static const char *read_rest(int fd)
{
	static char text[64];
	size_t length = 0;

	while (length < sizeof(text) - 1 && read(fd, text + length, 1) == 1)
		length++;
	text[length] = '\0';
	return text;
}

TEST_F(sysfs, each_open_file_reads_one_whole_text)
{
	static const char *const names[] = { "message", "row1", "shutdown_message" };
	static const char *const texts[] = { "AAAA", "BBBBBBBB" };
	struct board *board = board_start("16x2-4-timed");
	int readers[40];
	char start[64];

	for (int n = 0; n < COUNT(names); n++) {
		/* Each has taken a byte, or all but the end of file, when the text changes. */
		for (int i = 0; i < COUNT(readers); i++) {
			set(board, names[n], texts[i % 2]);
			readers[i] = open(attribute_path(board, names[n]), O_RDONLY);
			ASSERT_LT(0, read(readers[i], start, i % 3 ? 1 : sizeof(start)));
		}
		set(board, names[n], "a last and longer one");
		for (int i = 0; i < COUNT(readers); i++) {
			EXPECT_STREQ(i % 3 ? format("%s\n", texts[i % 2] + 1) : "",
				     read_rest(readers[i]));
			ASSERT_EQ(0, lseek(readers[i], 0, SEEK_SET));
			EXPECT_STREQ("a last and longer one\n", read_rest(readers[i]));
			close(readers[i]);
		}
	}
}

TEST_F(sysfs, row_that_the_device_wrote_reads_whole)
{
	struct board *board = board_start("16x2-4-timed");
	int reader = open(attribute_path(board, "row0"), O_RDONLY);
	char byte;

	put(board, "AAAA");
	ASSERT_EQ(2, lseek(reader, 2, SEEK_SET));
	ASSERT_EQ(1, read(reader, &byte, 1));
	put(board, "\rBBBBBBBB");
	EXPECT_STREQ("A\n", read_rest(reader));
}

TEST_F(sysfs, counters_agree_with_the_module)
{
	struct board *board = board_start("16x2-4-polled");
	const struct sim_counters *counters = &board->state.counters;
	const char *folder = "/sys/kernel/debug/st7066/lcd-16x2-4-polled";

	put(board, "née");
	look(board);
	EXPECT_EQ(counters->cell_writes + counters->glyph_writes,
		  atoi(read_file(format("%s/data_writes", folder))));
	EXPECT_EQ(counters->reads, atoi(read_file(format("%s/reads", folder))));
}

TEST_HARNESS_MAIN
