// SPDX-License-Identifier: GPL-2.0
/* lcdctl, judged by the glass. The doctor needs a tree of its own: see host/doctor.sh. */

#include "shell.h"
#include "suite.h"

#define SIZE_IN_CODES	"Gr\xef\342e\n21\xdf"

struct example {
	const char *line, *glass, *warning;
};

struct refusal {
	const char *line;
	int status;
	const char *message;
};

#define EXAMPLE(name, ...) ON(example, name, "16x2-4-polled", &(struct example){ __VA_ARGS__ })
#define REFUSAL(name, ...) ON(refusal, name, "16x2-4-timed", &(struct refusal){ __VA_ARGS__ })

static struct board *start_with_text(const char *name)
{
	struct board *board = board_start(name);

	put(board, "old text\nmore");
	return board;
}

SUITE(example);

EXAMPLE(words, "lcdctl print Hello world", "Hello world");
EXAMPLE(input, "printf 'one\\ntwo\\n' | lcdctl print", "one\ntwo");
EXAMPLE(no_input, "lcdctl print", "");
EXAMPLE(row, "lcdctl print -r 1 new", "old text\nnew");
EXAMPLE(first_row, "lcdctl print --row=0 new", "new\nmore");
EXAMPLE(center, "lcdctl print -a center Größe", "     Gr\xef\342e");
EXAMPLE(right, "lcdctl print -r 1 --align right 21℃", "old text\n            21\337C");
EXAMPLE(decomposed, "lcdctl print -a right 'o\u0308\u200b'", "               \xef");
EXAMPLE(kana, "lcdctl print -a right がカ\u3099", "            \xb6\xde\xb6\xde");
EXAMPLE(dash, "lcdctl print -- -5", "-5");
EXAMPLE(negative, "lcdctl print -3.5°C", "-3.5\337C");
EXAMPLE(dashes_among_options, "lcdctl print -.5 -r 1 --: -wa right '->' - -- -r",
	"old text\n -.5 --: -> - -r");
EXAMPLE(format, "lcdctl print '%s%n$(x)'", "%s%n$(x)");
EXAMPLE(controls, "printf 'a\\033[2J\\f\\020\\t\\302\\233b' | lcdctl print", "a?? ?b");
EXAMPLE(nul, "printf 'a\\0b' | lcdctl print -e UTF-8", "a?b");
EXAMPLE(full_rows, "echo 1 >/sys/class/misc/lcd/wrap; echo 1 >/sys/class/misc/lcd/scroll;"
	"printf '0123456789abcdef\\nFEDCBA9876543210\\n' | lcdctl print",
	"0123456789abcdef\nFEDCBA9876543210");
EXAMPLE(wide, "lcdctl print 0123456789abcdefg", "0123456789abcdef", "line 1 is cut at 16");
EXAMPLE(tall, "printf 'a\\nb\\nc' | lcdctl print", "a\nb", "no row for line 3");
EXAMPLE(file, "printf 'Größe\\n21°\\n' >'/tmp/a b'; lcdctl print -f '/tmp/a b'",
	SIZE_IN_CODES);
EXAMPLE(crlf, "printf 'Größe\\r\\n21°\\r\\n\\r\\n\\032' | lcdctl print", SIZE_IN_CODES);
EXAMPLE(cr, "printf 'Größe\\r21°\\r' | lcdctl print", SIZE_IN_CODES);
EXAMPLE(crcrlf, "printf 'Größe\\r\\r\\n21°' | lcdctl print", SIZE_IN_CODES);
EXAMPLE(bom, "printf '\\357\\273\\277Größe\\n21°' | lcdctl print -e LATIN1", SIZE_IN_CODES);
EXAMPLE(latin1, "printf 'Gr\\366\\337e\\n21\\260' | lcdctl print -e LATIN1", SIZE_IN_CODES);
EXAMPLE(cp1252, "printf '\\223a\\224' | lcdctl print --encoding cp1252", "\"a\"");
EXAMPLE(windows, "printf '5\\200 \\223a\\224' | lcdctl print -e CP1252", "5" ANY_GLYPH " \"a\"");
EXAMPLE(windows_as_latin1, "printf '5\\200\\344' | lcdctl print -e latin-1", "5?\xe1",
	"name CP1252");
EXAMPLE(python_name, "printf '\\366\\0' | lcdctl follow -e utf_16_le", "\xef");
EXAMPLE(python_mark, "lcdctl print -e utf-8-sig ö", "\xef");
EXAMPLE(utf16le, "printf '\\377\\376\\366\\0\\r\\0\\n\\0b\\0' | lcdctl print", "\xef\nb");
EXAMPLE(utf16be, "printf '\\376\\377\\0\\366\\0\\n\\0b' | lcdctl print", "\xef\nb");
EXAMPLE(utf16_named, "printf '\\366\\0b\\0' | lcdctl print -e UTF-16LE", "\357b");
EXAMPLE(utf32, "printf '\\377\\376\\0\\0\\366\\0\\0\\0' | lcdctl print", "\xef");
EXAMPLE(chart_tells_the_rom, "lcdctl chart", "[\x84][\xa0]", "a00, Japanese");
EXAMPLE(chart_pages, "printf '\\n\\nq\\n\\n' | lcdctl chart",
	"20  !\"#$%&'\n28 ()*+,-./", "Codes 20 to 2F");
EXAMPLE(chart_is_raw, "lcdctl chart 78; cat /sys/class/misc/lcd/charset",
	"78 xyz{|}~\x7f\n80 \x80\x81\x82\x83\x84\x85\x86\x87", "\na00");
EXAMPLE(chart_ends, "yes '' | lcdctl chart f4",
	"F4 \xf4\xf5\xf6\xf7\xf8\xf9\xfa\xfb\nFC \xfc\xfd\xfe\xff", "F4 to FF");
EXAMPLE(status_picture, "lcdctl status", "old text\nmore",
	"│old text        │\n│more   ");
EXAMPLE(status_pins, "lcdctl -d /dev/lcd status", "old text\nmore",
	" rs=8 rw=9 enable=10 data=4,5,6,7 backlight=12 (gpiochip");
EXAMPLE(status_health, "lcdctl status", "old text\nmore", "state=ok pacing=busy-flag");
EXAMPLE(wrap, "lcdctl print --wrap 'The  quick brown fox jumps'", "The  quick brown\nfox jumps");
EXAMPLE(wrap_centred, "lcdctl print -w -a center Größe 1234567890 abcdefg",
	"Gr\xef\342e 1234567890\n    abcdefg");
EXAMPLE(wrap_long_word, "lcdctl print -w 0123456789abcdefgh i", "0123456789abcdef\ngh i");
EXAMPLE(wrap_overflows, "lcdctl print -w -r 1 0123456789 abcdefgh", "old text\n0123456789",
	"no row for the end of line 1");
EXAMPLE(move_is_text, "printf '%%n\\033[2J\\0b' | lcdctl print -m -e UTF-8", "%n?b");
EXAMPLE(fallback, "printf 'Größe\\r\\n21\\260' | lcdctl print --fallback LATIN1", SIZE_IN_CODES);
EXAMPLE(fallback_argument, "lcdctl print -F KOI8-R $(printf '\\362\\301')", "Pa");
EXAMPLE(follow_row, "printf 'a\\nb\\nc' | lcdctl follow -r 1 -a right",
	"old text\n               c");
EXAMPLE(follow_wraps, "echo one two three four five six seven eight | lcdctl follow -w",
	"four five six\nseven eight");
EXAMPLE(follow_mixed, "printf 'Gr\\366\\337e\\r\\r\\n21°\\n\\032' | lcdctl follow -F CP1252",
	SIZE_IN_CODES);
EXAMPLE(follow_utf16, "printf '\\377\\376\\366\\0\\n\\0\\0\\334b\\0' | lcdctl follow",
	"\xef\n?b", "not in the input's encoding");
EXAMPLE(follow_bad_bytes, "printf 'a\\377\\0b\\303\\nc' | lcdctl follow", "a??b?\nc",
	"--fallback");
EXAMPLE(follow_nothing, "lcdctl follow", "old text\nmore");
EXAMPLE(label, "lcdctl bar -r 1 --label 'Tö%s' 20", "old text\nT\xef%s \xff\xff" ANY_GLYPH);
EXAMPLE(short_options_as_released, "echo a >/tmp/a; lcdctl print --f /tmp/a --a right --r 1",
	"old text\n               a");
EXAMPLE(lost_letters, "echo \"[$(lcdctl print 'é漢\n字' 2>&1)]\"", ANY_GLYPH "?\n?",
	"[lcdctl: \"漢\" (U+6F22) shows as ?: neither the ROM a00 nor the font has it]");
EXAMPLE(lost_out_of_sight, "lcdctl print -m 0123456789abcdefg🦀", "0123456789abcdef", "U+1F980");
EXAMPLE(lost_in_a_stream, "echo ก | lcdctl follow", "?", "U+0E01");
EXAMPLE(lost_in_a_word, "lcdctl print 소년", "??", "U+C18C");
EXAMPLE(nothing_lost, "lcdctl print '2026년？ő'", "2026Y?" ANY_GLYPH);
EXAMPLE(four_letters_a_byte, "head -c 4000 /dev/zero | tr '\\0' '\\202' | lcdctl follow -F TSCII",
	"????????????????", "U+0BB8");
EXAMPLE(four_letters_in_print, "printf '\\202ab' | lcdctl print -e TSCII", "????ab", "U+0BB8");
EXAMPLE(clear, "lcdctl clear", "");
EXAMPLE(clear_a_row, "lcdctl clear --row 0", "\nmore");
EXAMPLE(clear_what_moves, "lcdctl print -m 0123456789abcdefg; lcdctl clear -r 0; sleep 2", "");
EXAMPLE(numbers, "{ seq 100; printf '1 2\\r\\n\\n25%%'; } | lcdctl bar -r 1 -",
	"old text\n\xff\xff\xff\xff");
EXAMPLE(no_numbers, "lcdctl bar -", "old text\nmore");
EXAMPLE(bad_numbers, "printf '25\\nloud\\n101\\n1%0100d' 0 | lcdctl bar -; echo $?",
	"\xff\xff\xff\xff\nmore", "not \"loud\"; such input is skipped\n1");
EXAMPLE(version, "lcdctl --version", "old text\nmore", "lcdctl 1.");
EXAMPLE(help, "lcdctl --help", "old text\nmore", "Usage: lcdctl");

TEST_F(example, shows)
{
	const struct example *example = variant->data;
	struct board *board = start_with_text(variant->board);

	EXPECT_TRUE(runs(example->line, 0, example->warning ? example->warning : ""));
	EXPECT_TRUE(shows(board, example->glass));
}

SUITE(refusal);

REFUSAL(latin1, "printf 'a\\nGr\\366\\337e' | lcdctl print", 1,
	"line 2: byte 0xF6 is not UTF-8");
REFUSAL(windows, "printf '5\\200 \\223a\\224' | lcdctl print", 1, "--encoding CP1252");
REFUSAL(utf16, "printf 'a\\0b\\0' | lcdctl print", 1, "--encoding UTF-16LE");
REFUSAL(cut_short, "printf '\\377\\376a\\0b' | lcdctl print", 1, "is not UTF-16LE");
REFUSAL(encoding, "lcdctl print -e klingon a", 2, "no encoding \"klingon\"");
REFUSAL(no_file, "lcdctl print -f /none%s", 1, "/none%s: No such file");
REFUSAL(folder, "lcdctl print -f /tmp", 1, "Is a directory");
REFUSAL(endless, "yes | lcdctl print", 1, "1 MiB; \"lcdctl follow\"");
REFUSAL(both, "lcdctl print -f /init a", 2, "not both");
REFUSAL(row, "lcdctl print -r 2 a", 2, "no row 2");
REFUSAL(negative_row, "lcdctl print -r -1 a", 2, "--row must be a number");
REFUSAL(align, "lcdctl print -a up a", 2, "left, center or right");
REFUSAL(raw, "echo raw >/sys/class/misc/lcd/charset; lcdctl print é", 1, "\"é\" while");
REFUSAL(raw_bar, "echo raw >/sys/class/misc/lcd/charset; lcdctl bar 5", 1, "charset is raw");
REFUSAL(device, "lcdctl -d lcd7 status", 1, "no /dev/lcd7");
REFUSAL(command, "lcdctl paint", 2, "no command \"paint\"");
REFUSAL(option, "lcdctl bar -a right 5", 2, "bar does not take -a");
REFUSAL(no_percent, "lcdctl bar", 2, "too few");
REFUSAL(percent, "lcdctl bar 101", 2, "from 0 to 100");
REFUSAL(negative_percent, "lcdctl bar -5", 2, "from 0 to 100");
REFUSAL(now_alone, "lcdctl print --now a", 2, "give --for");
REFUSAL(light_alone, "lcdctl print --light a", 2, "--light is for an alert");
REFUSAL(clear_no_row, "lcdctl clear -r 2", 2, "no row 2");
REFUSAL(nan, "lcdctl bar nan", 2, "from 0 to 100");
REFUSAL(slot, "echo '#' | lcdctl glyph 8", 2, "7 at most");
REFUSAL(wide_glyph, "echo '######' | lcdctl glyph 0", 1, "line 1, column 6");
REFUSAL(tall_glyph, "yes '#' | head -n 9 | lcdctl glyph 0", 1, "line 9");
REFUSAL(tall_halves, "yes ▀ | head -n 5 | lcdctl glyph 0", 1, "line 5");
REFUSAL(odd_dot, "echo '#?' | lcdctl glyph 0", 1, "column 2: U+003F");
REFUSAL(wide_number, "printf '0,\\n32' | lcdctl glyph 0", 1, "line 2: a number can be 31 at most");
REFUSAL(long_list, "seq 9 | lcdctl glyph 0", 1, "line 9: there are more than 8");
REFUSAL(bare_binary, "echo 00010, | lcdctl glyph 0", 1, "needs 0b or 0x");
REFUSAL(no_number, "echo 1,2z | lcdctl glyph 0", 1, "expected a number");
REFUSAL(two_lists, "printf 'a={1};\\nb={2};' | lcdctl glyph 0", 1, "line 2: another list");
REFUSAL(nested_lists, "echo '[[1], [2]]' | lcdctl glyph 0", 1, "another list");
REFUSAL(no_drawing, "lcdctl glyph 0", 1, "empty");
REFUSAL(wrap_and_move, "lcdctl print -w -m a", 2, "not both");
REFUSAL(seconds, "lcdctl print --for 0 a", 2, "--for takes seconds above 0");
REFUSAL(page, "lcdctl print --page 1s a", 2, "--page takes seconds");
REFUSAL(fallback, "printf 'a\\n\\201' | lcdctl print -F CP1252", 1, "line 2: byte 0x81");
REFUSAL(wide_fallback, "lcdctl follow -F UTF-16LE", 2, "cannot be mixed with UTF-8");
REFUSAL(two_encodings, "lcdctl print -e LATIN1 -F CP1252 a", 2, "leave --encoding out");
REFUSAL(follow_wrap_row, "lcdctl follow -w -r 0", 2, "try --move");
REFUSAL(follow_no_file, "lcdctl follow -f /none", 1, "/none: No such file");
REFUSAL(label, "lcdctl bar -l 0123456789abcde 5", 1, "it can take 14 of 16");
REFUSAL(big_words, "lcdctl big noon", 1, "has none of them");
REFUSAL(big_lines, "seq 2 | lcdctl big", 1, "one line");
REFUSAL(big_wide, "lcdctl big 12:34:56", 1, "needs 20 columns");
REFUSAL(big_high, "lcdctl big --height 4 1", 1, "need 4 rows");
REFUSAL(run_nothing, "lcdctl run", 2, "too few");
REFUSAL(code, "lcdctl chart 100", 2, "FF at most");

TEST_F(refusal, names_the_cause_and_keeps_the_text)
{
	const struct refusal *refusal = variant->data;
	struct board *board = start_with_text(variant->board);

	EXPECT_TRUE(runs(refusal->line, refusal->status, refusal->message));
	EXPECT_TRUE(shows(board, "old text\nmore"));
}

SUITE(lcdctl);

TEST_F(lcdctl, glyph)
{
	static const unsigned char dots[8] = { 0x0a, 0x1f, 0, 0x10, 0x01 };
	struct board *board = board_start("16x2-4-timed");

	put(board, "\033[LG31f1f1f1f1f1f1f1f;\3");
	EXPECT_TRUE(runs(format("printf '%s' | lcdctl glyph 3",
				"\ufeff.#.#.\r\nXXXXX\t\r\n\r\n█\r\n    *"), 0, ""));
	EXPECT_TRUE(shows_glyph(board, 0, 0, dots, COUNT(dots)));
}

TEST_F(lcdctl, glyph_in_the_manuals_dots)
{
	static const struct {
		const char *drawing;
		unsigned char dots[8];
	} glyphs[] = {
		{ "·▄█▄·\n▀▀█▀▀\n··▀··\n·····",
		  { 0x04, 0x0e, 0x1f, 0x04, 0x04 } },
		{ "   ▄····\r\n   ····▀\r\n", { 0, 0x10, 0x01 } },
		{ "█····\n·█···\n··█··\n···█·\n\t\n",
		  { 16, 16, 8, 8, 4, 4, 2, 2 } },
		{ "█····\n·█···\n··█··\n···█·\n····█",
		  { 16, 8, 4, 2, 1 } },
		{ "█\r █\n  █\r\r\n   █", { 16, 8, 4, 2 } },
	};
	struct board *board = board_start("16x2-4-timed");

	put(board, "\3");
	for (int i = 0; i < COUNT(glyphs); i++) {
		EXPECT_TRUE(runs(format("printf '%s' | lcdctl glyph 3", glyphs[i].drawing), 0, ""));
		EXPECT_TRUE(shows_glyph(board, 0, 0, glyphs[i].dots, 8));
	}
}

TEST_F(lcdctl, glyph_as_editors_print_it)
{
	static const unsigned char heart[8] = { 0, 0x0a, 0x1f, 0x1f, 0x0e, 0x04 };
	static const unsigned char drawn[8] = { 0x0c, 0x0a };
	static const char *const lists[] = {
		"0x00,0x0a,0x1f,0x1F,0X0e,0x04,0x00,0x00",
		"{0,10,31,31,14,4,0,0}",
		"0 10 31 31 14 4 0",
		"0b00000,\r\n0b01010,\r\n0b11111,\r\n0b11111,\r\n0b01110,\r\n0b00100,\r\n",
		"B00000\nB01010\nB11111\nB11111\nB01110\nB00100\n",
		"\ufeff000a1f1f0e040000\r\n",
		"# a = 1\nheart = bytearray([0x0, 0xa, 0x1f, 0x1f, 0xe, 0x4])  # 5x8",
		"Lcd lcd(12, 11);\nbyte c[8] = {\n\tB0, // 1\n\t10, /* 2 */ 31,31,14,4\n};\nf(0, c);",
	};
	struct board *board = board_start("16x2-4-timed");

	for (int i = 0; i < COUNT(lists); i++) {
		put(board, "\f\033[LG31f;\3");
		EXPECT_TRUE(runs(format("printf '%s' | lcdctl glyph 3", lists[i]), 0, ""));
		EXPECT_TRUE(shows_glyph(board, 0, 0, heart, 8));
	}

	/* This was a drawing before there were lists. */
	EXPECT_TRUE(runs("printf '0x10\\n0x01' | lcdctl glyph 3", 0, ""));
	EXPECT_TRUE(shows_glyph(board, 0, 0, drawn, 8));
}

TEST_F(lcdctl, warns_of_a_silent_display_and_keeps_the_text)
{
	struct board *board = board_start("20x4-i2c100");

	sim(board, "power 0");
	put(board, "old");
	ASSERT_TRUE(is_reported_unplugged(board));
	EXPECT_TRUE(runs("lcdctl print x", 0, "/dev/lcd does not answer"));
	EXPECT_TRUE(runs("lcdctl print --move --row 1 y", 0, "/dev/lcd does not answer"));
	sim(board, "power 1");
	sleep_ns(6000 * MS);
	EXPECT_TRUE(shows(board, "x\ny"));
	EXPECT_EQ(1, log_take("answers again"));
}

TEST_F(lcdctl, streams_outlast_a_failed_write)
{
	static const char *const lines[] = {
		"{ echo one; sleep 7; echo two; } | lcdctl follow",
		"lcdctl run -- sh -c 'echo one; sleep 7; echo two'",
	};
	struct board *board = board_start("16x2-4-timed");

	for (int i = 0; i < COUNT(lines); i++) {
		put(board, "\fold");
		sim(board, "fail 3");
		EXPECT_TRUE(runs(lines[i], 0, "does not answer") && shows(board, "one\ntwo"));
		forgive_fault(board);
		EXPECT_LT(0, log_take("cannot drive the GPIO lines"));
	}

	/* A command that ends at once cannot wait for the repair. */
	sim(board, "fail 1");
	EXPECT_TRUE(runs("lcdctl print three", 1, "Input/output error"));
	forgive_fault(board);
	EXPECT_EQ(1, log_take("cannot drive the GPIO lines"));
}

TEST_F(lcdctl, text_can_hold_glyphs)
{
	static const unsigned char zero[] = { 0x10 }, seven[] = { 0x01 };
	static const char *const lines[] = {
		"lcdctl print '\ue000\7x'", "lcdctl print --move '\ue000\ue007x'",
		"lcdctl bar --label '\ue000\7x' 0", "echo '\ue000\7x' | lcdctl follow",
		"echo raw >/sys/class/misc/lcd/charset; lcdctl print '\ue000\7x'",
	};
	struct board *board = board_start("16x2-4-timed");

	ASSERT_TRUE(runs("echo '#' | lcdctl glyph 0 && echo '....#' | lcdctl glyph 7", 0, ""));
	for (int i = 0; i < COUNT(lines); i++) {
		put(board, "\fold");
		EXPECT_TRUE(runs(lines[i], 0, "") && shows_bytes(board, "\0\7x", 3));
		EXPECT_TRUE(shows_glyph(board, 0, 0, zero, 1));
		EXPECT_TRUE(shows_glyph(board, 1, 0, seven, 1));
	}
}

static int dark_dots(const struct sim_state *state, int y)
{
	int dots = 0;

	for (int x = 0; x < state->columns; x++) {
		__u64 look = state->picture.looks[y * state->columns + x];
		unsigned int row = look & SIM_GLYPH ? sim_glyph_row(look, 3) :
				   look == 0xff ? 0x1f : 0;

		/* A dot counts only if all to its left are dark. */
		for (int dot = 0; dot < 5; dot++)
			if (row & 0x10 >> dot)
				dots = dots == 5 * x + dot ? dots + 1 : -1000;
	}
	return dots;
}

TEST_F_TIMEOUT(lcdctl, bar_is_right_to_the_dot, 300)
{
	struct board *board = board_start("20x4-4-timed");

	for (int percent = 100; percent >= 0; percent -= percent > 12 ? 11 : 1) {
		EXPECT_TRUE(runs(format("lcdctl bar -r 2 %d%%", percent), 0, ""));
		EXPECT_EQ(percent, dark_dots(look(board), 2));
	}
	EXPECT_TRUE(runs("lcdctl bar 42.6", 0, ""));
	EXPECT_EQ(43, dark_dots(look(board), 0));
}

TEST_F(lcdctl, second_display_and_no_flicker)
{
	struct board *first = board_start("16x2-4-timed"), *second = board_start("8x2-4-timed");

	put(second, "Temp 10");
	sim(second, "watch 1");
	EXPECT_TRUE(runs("lcdctl -d lcd1 print Temp 7", 0, ""));
	EXPECT_TRUE(shows(second, "Temp 7"));
	EXPECT_TRUE(changed_cleanly(second, false));
	EXPECT_TRUE(shows(first, ""));
}

/* Runs @line where /dev is empty but for what @setup makes, and /sys is read-only. */
static bool runs_contained(const char *setup, const char *line, int status, const char *text)
{
	const char *mounts = "mount -o remount,bind,ro /sys; mount -t tmpfs none /dev";

	return runs(format("unshare -m sh -ec '%s; %s; %s'", mounts, setup, line), status, text);
}

#define PASS_IN		"mknod /dev/lcd c $(tr : \" \" </sys/class/misc/lcd/dev)"
#define AS_LCD5		"mv /dev/lcd /dev/lcd5"
#define WITH_PTYS	"mkdir /dev/pts; mount -t devpts none /dev/pts; mknod /dev/ptmx c 5 2"
/* The manual's recipe, for the folder in F */
#define WITH_ATTRIBUTES	"mount --bind $F $F; mount -o remount,bind,rw $F"

TEST_F(lcdctl, in_a_container_each_command_works_or_names_the_mount)
{
	static const char *const examples[][2] = {
		{ "lcdctl print one", "one" },
		{ "echo two | lcdctl follow", "two" },
		{ "lcdctl bar -l three 0", "three" },
		{ "lcdctl print --move --for 0.1 x", "three" },
		{ "lcdctl big .", "\n" ANY_GLYPH },
		{ "lcdctl status >/tmp/status", "\n" ANY_GLYPH },
		{ "echo 1 | lcdctl glyph 1; lcdctl print \1", "\1" },
		{ WITH_PTYS "; lcdctl run echo four", "four" },
		{ AS_LCD5 "; lcdctl -d lcd5 print five", "five" },
	};
	struct board *board = board_start("16x2-4-timed");
	char *folder = realpath("/sys/class/misc/lcd", NULL), advice[256];

	for (int i = 0; i < COUNT(examples); i++)
		EXPECT_TRUE(runs_contained(PASS_IN, examples[i][0], 0, "") &&
			    shows(board, examples[i][1]));

	snprintf(advice, sizeof(advice), "needs %s mounted read-write", folder);
	EXPECT_TRUE(runs_contained(PASS_IN, "lcdctl print --move x", 1, advice));
	EXPECT_TRUE(runs_contained(PASS_IN, "echo x | lcdctl follow --move", 1, advice));
	EXPECT_TRUE(runs_contained(PASS_IN, "lcdctl chart", 1, advice));
	EXPECT_TRUE(runs_contained(PASS_IN, "lcdctl setup", 1, "run setup on the host"));
	EXPECT_TRUE(runs_contained(PASS_IN, "lcdctl setup --list", 1, "run setup on the host"));
	EXPECT_TRUE(runs_contained(":", "lcdctl print x", 1, "needs --device /dev/lcd"));
	EXPECT_TRUE(runs_contained(":", "lcdctl serve -L /dev/port", 1, "needs --device /dev/lcd"));
	EXPECT_TRUE(runs_contained("mkdir /dev/lcd", "lcdctl print x", 1, "not as -v"));
	EXPECT_TRUE(runs_contained(PASS_IN "; umount -l /sys", "lcdctl print x", 1, "/sys is not"));
	EXPECT_TRUE(shows(board, "five"));

	setenv("F", folder, 1);
	EXPECT_TRUE(runs_contained(PASS_IN ";" WITH_ATTRIBUTES, "lcdctl print --move six", 0, ""));
	EXPECT_TRUE(shows(board, "six"));
}

TEST_F(lcdctl, in_a_container_the_device_may_have_any_name)
{
	/* A client asks for full contrast, and writes a word. */
	const char *serve = "lcdctl -d lcd5 serve --link /dev/port & sleep 1;"
			    "printf \"\376P\377served\" >/dev/port; sleep 1; kill $!; wait $!";
	const char *mounts = PASS_IN ";" AS_LCD5 ";" WITH_PTYS "; mknod /dev/null c 1 3";
	struct board *board = board_start("st7032");
	char *folder = realpath("/sys/class/misc/lcd", NULL);
	int contrast = look(board)->contrast;

	EXPECT_TRUE(runs_contained(mounts, "lcdctl -d lcd5 status", 0, "the controller is on I2C"));
	EXPECT_TRUE(runs_contained(mounts, "lcdctl -d lcd5 doctor", 0, format("-v %s:", folder)));

	EXPECT_TRUE(runs_contained(mounts, serve, 0, format("contrast needs %s mounted", folder)));
	EXPECT_TRUE(shows(board, "served"));
	EXPECT_EQ(contrast, look(board)->contrast);

	setenv("F", folder, 1);
	EXPECT_TRUE(runs_contained(format("%s;" WITH_ATTRIBUTES, mounts), serve, 0, ""));
	EXPECT_EQ(63, look(board)->contrast);
}

TEST_F(lcdctl, plain_file_is_no_display)
{
	static const char *const lines[] = {
		"lcdctl print x", "lcdctl print --move x", "lcdctl print --for 1 x",
		"lcdctl follow", "lcdctl big 1", "lcdctl bar 1", "lcdctl run true",
		"lcdctl clear", "lcdctl set", "lcdctl set wrap 1", "lcdctl set --restore",
		"lcdctl glyph 0", "lcdctl status", "lcdctl chart", "lcdctl serve -L /dev/port",
	};
	const char *advice = "plain file, written before the driver was loaded; run \"sudo rm";
	struct board *board = start_with_text("16x2-4-timed");

	for (int i = 0; i < COUNT(lines); i++)
		EXPECT_TRUE(runs_contained("echo early >/dev/lcd", lines[i], 1, advice));
	EXPECT_TRUE(shows(board, "old text\nmore"));
}

TEST_HARNESS_MAIN
