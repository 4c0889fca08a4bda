// SPDX-License-Identifier: GPL-2.0
/* The format of pages files, version 1, by --preview. What users have stored must stay right. */

#include "paging.h"

#define TOP	"┌────────────────┐\n"
#define BOTTOM	"└────────────────┘"
#define PREVIEW	"lcdctl pages --preview "

static void begin(const char *text)
{
	pages_machine();
	set_clock(12, 34, 0);
	machine_put(PAGES, text);
}

static bool prints(const char *line, const char *text)
{
	return runs(line, 0, text) &&
	       (!strcmp(read_file("/tmp/output"), text) || complain("%s prints more", line));
}

SUITE(row);

/* Here the variant's board is a line of the file, and its data the row. */
ON(row, gap, "a{gap}{time}", "a          12:34");
ON(row, gaps, "{gap}{host}{gap}", "  raspberrypi   ");
ON(row, widths, "{time:7}|{host:2}", "  12:34|raspberr");
ON(row, width_and_argument, "{file:4 /none}|{gap:3}|", "  --|          |");
ON(row, braces, "{{{time}}} {{}}", "{12:34} {}      ");
ON(row, nothing, "{}# {}{}-{}", "# -             ");
ON(row, dashes, "-------", "-------         ");
ON(row, indented, "  # ---", "  # ---         ");
ON(row, letter_case, "{TIME %b} {Run echo Ab}", "Jan Ab          ");
ON(row, blanks, "{ time\t%H:%M }{gap}|  \t", "12:34          |");
ON(row, nested_braces, "{run echo a b | awk '{ if (1) { print $2 } }'}", "b               ");
ON(row, every, "{every:3 0.5 echo 7}", "  7             ");
ON(row, empty_output, "[{run true}][{run false}]", "[][--]          ");
ON(row, output_of_a_failure, "{run echo inactive; exit 3}", "inactive        ");
ON(row, no_newline, "{run printf a}{run cat}b", "ab              ");
ON(row, missing, "{ip none} {rx none} {temp} {disk /no} {file /}", "-- -- -- -- --  ");
ON(row, bar, "a {bar run echo 50} z", "a ██████       z");
ON(row, bars, "{bar run echo 100}{gap}|{bar run echo -5}", "███████|        ");
ON(row, bar_of_a_field_with_a_width, "{bar:4 run:2 echo 100}|", "████|           ");
ON(row, bar_of_a_word, "{bar run echo info}|", "--             |");
ON(row, bar_of_no_number, "{bar host}|", "--             |");
ON(row, too_wide, "{host} {host}{gap} {time}", "raspberryp 12:34");
ON(row, tail_too_wide, "a{gap}{host}{host}", "araspberrypirasp");
ON(row, accents, "Ku\u0308che 5℃{gap}|", "Ku\u0308che 5℃      |");

TEST_F(row, is_laid_out)
{
	begin(variant->board);
	EXPECT_TRUE(prints(PREVIEW "16x1", format(TOP "│%s│\n" BOTTOM, (char *)variant->data)));
}

SUITE(saved);

#define STORED	"# A comment\n{host}\n\n{time}{gap}{temp}°C\n--- 10\nDisk {bar disk /etc}\n" \
		"---\n{run echo Song}{gap} {time}\n"
#define STORED_PICTURE								\
	TOP "│raspberrypi     │\n│                │\n" BOTTOM "\n"		\
	TOP "│12:34       --°C│\n│                │\n" BOTTOM "\n"		\
	TOP "│Disk ▏          │\n│                │\n" BOTTOM "\n"		\
	TOP "│Song       12:34│\n│                │\n" BOTTOM

/* Here the variant's board is a filter. */
ON(saved, plainly, "cat");
ON(saved, with_cr_lf, "sed 's/$/\\r/'");
ON(saved, with_cr, "tr '\\n' '\\r'");
ON(saved, with_a_mark, "printf '\\357\\273\\277'; cat");
ON(saved, with_blank_lines, "echo; cat; printf '\\n \\n\\r\\n'");
ON(saved, with_blanks_at_the_ends, "sed 's/$/ \\t/'");
ON(saved, with_no_last_newline, "printf %s \"$(cat)\"");
ON(saved, with_ctrl_z, "cat; printf '\\32'");
ON(saved, with_no_break_spaces, "sed 's/ /\u00a0/g'");
ON(saved, in_capitals, "sed 's/{host/{HOST/; s/{bar disk/{Bar Disk/'");
ON(saved, as_utf_16, "printf '\\376\\377'; tr -d '\\302' | sed 's/./@&/g; s/$/@/' | tr @ '\\0'");

TEST_F(saved, reads_the_same)
{
	begin(STORED);
	EXPECT_TRUE(prints(format("{ %s; } <" PAGES " | " PREVIEW "16x2 -", variant->board),
			   STORED_PICTURE));
}

SUITE(mistake);

/* Here the variant's board is the file, and its data what follows the file's name. */
ON(mistake, swapped, "a\r\n\r\n{cup}", ", line 3: there is no field {cup}; the nearest is {cpu}");
ON(mistake, short_name, "{mem:3}", ", line 1: there is no field {mem}; the nearest is {memory}");
ON(mistake, long_name, "{ipv4}", ", line 1: there is no field {ipv4}; the nearest is {ip}");
ON(mistake, in_a_bar, "{bar dsik /}", ", line 1: there is no field {dsik}; the nearest is {disk}");
ON(mistake, open_brace, "#\n{run echo {}", ", line 2: \"{run echo {}\" has no }");
ON(mistake, closing_brace, "{cpu}}", ", line 1: a } closes nothing");
ON(mistake, width, "{cpu:x}", ", line 1: the width in {cpu:x} must be from 1 to 64");
ON(mistake, huge_width, "{cpu:4294967299}", ", line 1: the width in {cpu:4294967299}");
ON(mistake, argument, "{cpu 3}", ", line 1: {cpu} takes no \"3\"; write {cpu:3}");
ON(mistake, no_argument, "{file}", ", line 1: {file} needs more");
ON(mistake, no_command, "{every 5}", ", line 1: {every} needs a command");
ON(mistake, no_period, "{every date}", ", line 1: \"date\" is no number of seconds");
ON(mistake, bar_of_bar, "{bar bar cpu}", ", line 1: a bar shows a number");
ON(mistake, seconds, "a\n--- 0\nb", ", line 2: \"0\" is no number of seconds");
ON(mistake, title, "--- Title ---", ", line 1: \"Title ---\" is no number of seconds");
ON(mistake, latin_1, "a\n21\260C\n", ", line 2: a byte is NUL or not UTF-8");
ON(mistake, empty, "# nothing\n\n---\n", ": there is no page in it");

TEST_F(mistake, is_named)
{
	begin(variant->board);
	EXPECT_TRUE(runs(PREVIEW "16x2", 1, format(PAGES "%s", (char *)variant->data)));
}

SUITE(file);

TEST_F(file, has_limits)
{
	begin("");
	must_run("yes '#234567' | head -n 8191 >" PAGES "; echo 1234567 >>" PAGES);
	EXPECT_TRUE(runs(PREVIEW "8x1", 0, "│1234567 │"));
	EXPECT_TRUE(runs("echo >>" PAGES "; " PREVIEW "8x1", 1, "is longer than 64 KiB"));
	EXPECT_TRUE(runs(PREVIEW "8x1 /dev/zero", 1, "/dev/zero is longer than 64 KiB"));
	EXPECT_TRUE(runs("yes {host} | head -n 1000 | " PREVIEW "8x1 - | wc -l", 0, "3000"));
	EXPECT_TRUE(runs("yes {host} | head -n 1001 | " PREVIEW "8x1 -", 1, "line 1001: "));
}

TEST_F(file, is_the_displays_own_or_the_one_named)
{
	begin("zero");
	machine_put("/etc/lcdctl/lcd1.pages", "one");
	EXPECT_TRUE(runs(PREVIEW "8x1 --device lcd1", 0, "│one     │"));
	EXPECT_TRUE(runs(PREVIEW "8x1 /none", 1, "cannot read /none: No such file"));
	EXPECT_TRUE(runs(PREVIEW "8x2 --row 1", 0, "│        │\n│zero    │"));
}

TEST_F(file, example_shows)
{
	begin("");
	EXPECT_TRUE(runs(PREVIEW "16x2 " EXAMPLE " 2>/dev/null", 0, "│Thu 01 Jan 12:34│"));
}

TEST_F(file, options_are_checked)
{
	static const char *const lines[][2] = {
		{ "16", "--preview takes" }, { "16x5", "--preview takes" },
		{ "16x2 --row 2", "there is no row 2" },
		{ "16x2 --row 1 --height 2", "--height can be 1 to 1" },
		{ "16x2 --height 0", "--height can be 1 to 2" },
		{ "16x2 --night 23:00", "--night takes" }, { "16x2 --night 7-7", "--night takes" },
		{ "16x2 --night 25:00-7:00", "--night takes" },
		{ "16x2 --night 11pm-7am", "--night takes" },
	};

	for (int i = 0; i < COUNT(lines); i++)
		EXPECT_TRUE(runs(format(PREVIEW "%s", lines[i][0]), 2, lines[i][1]));
}

TEST_HARNESS_MAIN
