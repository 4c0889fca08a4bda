// SPDX-License-Identifier: GPL-2.0
/* The Python module, under Debian's Python: what its calls leave on the glass, and its errors. */

#include <signal.h>

#include "interpreter.h"
#include "shell.h"
#include "suite.h"

#define BACKPACK	"20x4-i2c100"
#define RPLCD		"lcd = CharLCD('PCF8574', 0x27)"
#define HEART		"[0, 10, 31, 31, 14, 4, 0, 0]"
#define FULL_ROW	"0123456789abcdefghij"

/* Longer than a form feed lets old text linger */
#define LINGER_NS	(100 * MS)

static const unsigned char heart[] = { 0, 10, 31, 31, 14, 4, 0, 0 };

/* Code that runs on a new display object, lcd */
struct example {
	const char *code, *glass, *printed;
};

static const struct example rplcd_examples[] = {
	{ "lcd.write_string('ab\\ncd'); print(lcd.cursor_pos)", "ab\n  cd", "(1, 4)" },
	{ "lcd.write_string('old text'); lcd.home(); lcd.write_string('ab\\r\\ncd')",
	  "abd text\ncd" },
	{ "lcd.write(97); lcd.lf(); lcd.write(98); lcd.cr(); lcd.write(99)\n"
	  "lcd.crlf(); lcd.write(100)", "a\ncb\nd" },
	{ "lcd.write_string('" FULL_ROW "\\r\\nnext')", FULL_ROW "\nnext" },
	{ "lcd.write_string('" FULL_ROW "'); lcd.crlf(); lcd.write_string('next')",
	  FULL_ROW "\nnext" },
	{ "lcd.write_string('" FULL_ROW "\\nskips')", FULL_ROW "\n\nskips" },
	{ "lcd.cursor_pos = 3, 18; lcd.write_string('abcd'); print(lcd.cursor_pos)",
	  "cd\n\n\n                  ab", "(0, 2)" },
	{ "lcd.cursor_pos = [3, 1]; lcd.write_string('\\nx')", " x" },
	/* In the chip's memory, row 2 follows row 0. */
	{ "lcd.auto_linebreaks = False; lcd.write_string('" FULL_ROW "on'); print(lcd.cursor_pos)",
	  FULL_ROW "\n\non", "(0, 22)" },
	{ "lcd.text_align_mode = 'right'; lcd.cursor_pos = 0, 1; lcd.write_string('abc\\r\\nd')",
	  "ba\n                   c\n                   d" },
	{ "lcd.write_string('abc'); lcd.shift_display(2); lcd.write_string('d')", "  abcd" },
	{ "lcd.write_string('abc'); lcd.shift_display(-1)", "bc\n\n                   a" },
	{ "lcd.write_string('abc'); lcd.shift_display(5); lcd.home(); lcd.write(65)", "Abc" },
	{ "lcd.write_string('abc'); lcd.shift_display(5); lcd.clear(); lcd.write(65)", "A" },
	{ "lcd.cursor_pos = 0, 5; lcd.write_shift_mode = 'display'; lcd.write_string('abc')",
	  "  abc" },
	{ "lcd.write_string('a'); lcd.display_enabled = False; lcd.write_string('b')", "" },
	{ "lcd.display_enabled = False; lcd.write_string('ab'); lcd.display_enabled = True", "ab" },
	{ "with cleared(lcd), cursor(lcd, 1, 2): lcd.write_string('in')", "\n  in" },
	{ "with lcd as same: same.write_string('stays')", "stays" },
	{ "lcd.write_string('goes'); lcd.close(clear=True); lcd.write_string('x')", "x" },
	{ "print(lcd.lcd, lcd.cursor_mode, lcd.text_align_mode, lcd.write_shift_mode)", "",
	  "(rows=4, cols=20, dotsize=8) hide left cursor" },

	{ "lcd.write_string('21' + chr(223) + 'C ' + chr(223) + chr(255) + ' 5°')",
	  "21\337C \337\377 5\337" },
	{ "lcd.write_string('\\x1b[L-\\x1b[2J\\f\\b\\t\\x9bx')", " [L- [2J    x" },
	{ "lcd.write(0x1b); lcd.write_string('[L-')", " [L-" },
	/* As bytes, these two codes would be one character. */
	{ "lcd.write(0xc3); lcd.write(0xa4); lcd.shift_display(1)", " \303\244" },
	{ "lcd.write_string('a\\u0308\\u200d€\\ufe0f\\udc80|'); print(lcd.cursor_pos)",
	  "\341" ANY_GLYPH "?|", "(0, 4)" },
	{ "lcd.cursor_pos = 0, 19; lcd.write_string('℃ガ')",
	  "                   \337\nC\266\336" },

	{ "lcd.cursor_pos = 4, 0", "", "ValueError: cursor_pos (4, 0) is off the display" },
	{ "lcd.cursor_pos = 0, 20", "", "ValueError" },
	{ "lcd.cursor_pos = 0, -1", "", "ValueError" },
	{ "lcd.cursor_pos = 1", "", "ValueError: cursor_pos is (row, column)" },
	{ "lcd.auto_linebreaks = False; lcd.cursor_pos = 4, 0", "", "IndexError: no display has" },
	{ "lcd.cursor_mode = 'block'", "", "ValueError: cursor_mode is hide or line or blink" },
	{ "lcd.text_align_mode = 'center'", "", "ValueError" },
	{ "lcd.write_shift_mode = None", "", "ValueError" },
	{ "lcd.create_char(8, " HEART ")", "", "AssertionError" },
	{ "lcd.create_char(0, [1])", "", "AssertionError" },
	{ "lcd.write(256)", "", "ValueError: 256 is no ROM code" },
	{ "lcd.write_string(21)", "", "TypeError" },
	{ "lcd.write_string('kept'); lcd.command(0x01)", "kept",
	  "NotImplementedError: The raw instruction 0x01 cannot be sent" },

	/* Every argument of both classes, by position and by name. The size is the driver's. */
	{ "lcd = CharLCD('MCP23017', 0x20, {'gpio_bank': 'A'}, 0, 16, 2, 8, 'A00', False, True)\n"
	  "lcd.write_string('" FULL_ROW "on')", FULL_ROW "\n\non" },
	{ "lcd = CharLCD(10, 15, 18, 16, [21, 22, 23, 24], 7, 'active_high', True,\n"
	  "              16, 2, 8, 'A02', False, True)\n"
	  "lcd.write_string('" FULL_ROW "on')", FULL_ROW "\n\non" },
	{ "lcd = CharLCD(pin_rs=15, pin_rw=None, pin_e=16, pins_data=[21, 22, 23, 24],\n"
	  "              cols=16, rows=2, numbering_mode=10)\n"
	  "lcd.write_string('" FULL_ROW "on')", FULL_ROW "\non" },
	{ "CharLCD(colums=16)", "", "TypeError: CharLCD() has no argument 'colums'" },
	{ "CharLCD('PCF8574', 0x27, address=0x27)", "", "TypeError" },
	{}
};

static const struct example older_examples[] = {
	{ "lcd.lcd_display_string('one'); lcd.lcd_display_string('four', 4, 2)",
	  "one\n\n\n  four" },
	{ "lcd.lcd_display_string('old text', 2); lcd.lcd_display_string_pos('ab', 2, 1)",
	  "\noab text" },
	{ "lcd.lcd_display_string('" FULL_ROW "on', 2)", "\n" FULL_ROW "\n\non" },
	{ "lcd.lcd_display_string('goes', 3); lcd.lcd_clear(); lcd.lcd_write_char(0xf4)", "\364" },
	{ "lcd.lcd_display_string('21' + chr(223) + chr(255) + chr(127) + ' Küche', 1)",
	  "21\337\377\177 K\365che" },
	{ "lcd.lcd_display_string('\\x1b[L-\\nx', 1)", " [L- x" },
	{ "lcd.lcd_display_extended_string('5{0xE4}s {0x7e}{x}', 2)", "\n5\344s \176{x}" },
	{ "lcd.lcd_write(0xd4 + 1); lcd.lcd_write(65, 1); lcd.lcd_write_char(66)\n"
	  "lcd.lcd_write(0x02); lcd.lcd_write_char(67)", "C\n\n\n AB" },
	{ "lcd.lcd_display_string('goes', 1); lcd.lcd_write(0x01)", "" },
	{ "Lcd(addr=0x27).lcd_display_string('Lcd', 1)", "Lcd" },
	{ "lcd.lcd_display_string('x', 0)", "", "ValueError: line is from 1 to 4" },
	{ "lcd.lcd_write(0x28)", "", "NotImplementedError: The raw instruction 0x28" },
	{}
};

static struct board *start(const char *name, const char *code)
{
	struct board *board = board_start(name);

	python_start();
	python(code);
	return board;
}

static bool gives(struct board *board, const struct example *example)
{
	bool printed = python_prints(example->code, example->printed ?: "");

	sleep_ns(LINGER_NS);
	return (printed && shows(board, example->glass) && board->state.brightness) ||
	       complain("after %s", example->code);
}

/* Each starts on the text of the one before, which a new object has to clear. */
static bool all_hold(const char *first, const struct example *examples)
{
	struct board *board = start(BACKPACK, "");
	bool held = true;

	for (const struct example *example = examples; example->code; example++) {
		python(first);
		held &= gives(board, example);
	}
	return !python_end("") && held;
}

SUITE(python);

TEST_F_TIMEOUT(python, has_the_calls_of_rplcd, 120)
{
	EXPECT_TRUE(all_hold(RPLCD, rplcd_examples));
}

TEST_F_TIMEOUT(python, has_the_calls_of_the_older_scripts, 120)
{
	EXPECT_TRUE(all_hold("lcd = st7066.lcd()", older_examples));
}

TEST_F_TIMEOUT(python, shows_cursor_glyphs_and_backlight, 120)
{
	static const char *const glyphs[] = {
		"lcd.create_char(3, " HEART "); lcd.home(); lcd.write_string('\\3')",
		"old = Lcd(); old.lcd_load_custom_chars([[1] * 8, " HEART "])\n"
		"old.lcd_write(0x80); old.lcd_write_char(1)",
		"old.lcd_clear(); old.lcd_write_char(8 + 1)",
		"own = CustomCharacters(old); own.char_8_data = [f'{n:05b}' for n in " HEART "]\n"
		"own.load_custom_characters_data(); old.lcd_display_extended_string('{0x07}', 1)",
	};
	static const char *const backlights[] = {
		"lcd.backlight_enabled = %d", "lcd = CharLCD(backlight_enabled=%d)",
		"old.backlight(%d)", "old.lcd_backlight(['off', 'On'][%d])",
	};
	struct board *board = start(BACKPACK, RPLCD);

	python("lcd.cursor_mode = 'line'; lcd.write_string('ab')");
	EXPECT_TRUE(shows_cursor(board, 2, 0));
	EXPECT_EQ(SIM_UNDERLINE, board->state.picture.modes & (SIM_UNDERLINE | SIM_BLINK));
	python("lcd.cursor_mode = 'blink'; lcd.cursor_pos = 3, 4; lcd.shift_display(1)");
	EXPECT_TRUE(shows_cursor(board, 5, 3));
	EXPECT_EQ(SIM_BLINK, board->state.picture.modes & (SIM_UNDERLINE | SIM_BLINK));
	python("lcd.cursor_mode = 'hide'");
	EXPECT_TRUE(shows_cursor(board, -1, 0));

	for (int i = 0; i < COUNT(glyphs); i++) {
		python(glyphs[i]);
		EXPECT_TRUE(shows_glyph(board, 0, 0, heart, sizeof(heart)));
	}
	for (int i = 0; i < 2 * COUNT(backlights); i++) {
		python(format(backlights[i / 2], i % 2));
		python("lcd.write_string('text does not light it')");
		EXPECT_EQ(i % 2, !!look(board)->brightness);
	}
	EXPECT_EQ(0, python_end(""));
}

TEST_F_TIMEOUT(python, knows_each_rom, 120)
{
	static const char *const roms[] = { "a00", "a02", "0b", "0t", "st7032", "raw" };
	static const char write_codes[] =
		"def write_codes(codes):\n"
		"    Lcd().lcd_display_extended_string(''.join(f'{{{n:#04x}}}' for n in codes))";
	struct board *board = start("40x4-4-timed", write_codes);
	struct sim_state wanted;

	/* The letter is what the driver makes of it, in one call or in several. */
	put(board, "Straße");
	wanted = *look(board);
	python("CharLCD().write_string('Straße')");
	EXPECT_TRUE(same_picture(look(board), &wanted));
	python("lcd = CharLCD()\nfor letter in 'Straße': lcd.write_string(letter)");
	EXPECT_TRUE(same_picture(look(board), &wanted));

	/* A line break does not make a degree sign of it. */
	python("lcd = CharLCD()\nlcd.write_string(' ' * (lcd.lcd.cols - 4) + 'Straße')");
	EXPECT_EQ(wanted.picture.looks[4], look(board)->picture.looks[board->columns]);

	for (int rom = 0; rom < COUNT(roms); rom++) {
		char lost[64] = "";

		set(board, "charset", roms[rom]);
		/* The codes from 0x10 on, in two screens */
		for (int first = 16; first < 256; first += 120) {
			python(format("write_codes(range(%d, %d))", first, first + 120));
			look(board);
			for (int cell = 0; cell < 120; cell++)
				if (board->state.codes[cell] != first + cell)
					sprintf(strchr(lost, '\0'), " %.2x", first + cell);
		}
		/* The manual lists the codes that cannot be reached. */
		EXPECT_STREQ(rom == 1 || rom == 2 ? "" : rom == 3 ? " 1b 7b 7c 7d" : " 1b", lost)
			TH_LOG("on %s", roms[rom]);
	}

	/* With no ROM named, a character's number is its code. */
	python("CharLCD().write_string('a\\xdf\\xe4€|')");
	sleep_ns(LINGER_NS);
	EXPECT_TRUE(shows(board, "a\337\344?|"));
	EXPECT_EQ(0, python_end(""));
}

/* The module has to know how many cells the driver gives each character. */
TEST_F_TIMEOUT(python, counts_cells_as_the_driver_does, 120)
{
	static const char code[] =
		"import unicodedata\n"
		"raw = os.open('/dev/lcd', os.O_WRONLY | os.O_NONBLOCK)\n"
		"points = [*range(0xa0, 0x500), *range(0x2000, 0x2200), *range(0x3000, 0x3100),\n"
		"          *range(0xfb00, 0xfb10), 0xfe0f, 0xfeff, 0x1f321, 0x1f3fb]\n"
		"text = ''.join(c for c in map(chr, points) if unicodedata.category(c) != 'Cn')\n"
		"text = st7066._spell(text, CharLCD()._screen.rom)\n"
		"for start in range(0, len(text), 30):\n"
		"    part = text[start:start + 30]\n"
		"    os.write(raw, f'\\f{part}'.encode())\n"
		"    with open('/sys/class/misc/lcd/position') as position:\n"
		"        if position.read() != f'{len(part)} 0\\n':\n"
		"            print(ascii(part))\n";
	struct board *board = start("40x2-4-timed", code);

	set(board, "charset", "a02");
	python(code);
	EXPECT_EQ(0, python_end(""));
}

TEST_F_TIMEOUT(python, keeps_text_past_the_edge_for_a_shift, 120)
{
	static const char code[] =
		"lcd = CharLCD(auto_linebreaks=False)\n"
		"lcd.write_string('" FULL_ROW "' * 2 + 'xy'); lcd.shift_display(-30)";
	struct board *board = start("16x2-4-timed", "");

	EXPECT_TRUE(gives(board, &(struct example){ code, "abcdefghij012345\n          xy" }));
	EXPECT_TRUE(board_remove(board));
	/* The only DDRAM line has 80 cells. */
	board = board_start("16x1-4-timed");
	EXPECT_TRUE(gives(board, &(struct example){ code, "abcdefghijxy" }));
	EXPECT_EQ(0, python_end(""));
}

TEST_F_TIMEOUT(python, clear_does_not_flicker, 120)
{
	static const char *const frames[] = {
		"lcd.clear(); lcd.write_string('Kitchen\\r\\n21°C'); lcd.cursor_pos = 3, 1\n"
		"lcd.write_string('dry')",
		"old.lcd_clear(); old.lcd_display_string('Kitchen', 1)\n"
		"old.lcd_display_string('21°C', 2); old.lcd_display_string('dry', 4, 1)",
	};
	struct board *board = start(BACKPACK, "old = Lcd(); " RPLCD);
	unsigned int writes;

	set(board, "refresh_ms", "0");
	python(frames[0]);
	writes = look(board)->counters.cell_writes;
	sim(board, "watch 1");
	for (int round = 0; round < 60; round++) {
		python(frames[round % 2]);
		/* The pauses add up to well past the lingering of any one form feed. */
		sleep_ns(round * MS);
	}
	EXPECT_TRUE(shows(board, "Kitchen\n21\337C\n\n dry") && changed_cleanly(board, false));
	EXPECT_EQ(writes, board->state.counters.cell_writes);
	EXPECT_EQ(0, python_end(""));
}

TEST_F_TIMEOUT(python, shares_the_display_and_outlasts_faults, 120)
{
	struct board *board = board_start("16x2-4-timed");

	/* Another program has left these. */
	set(board, "direction", "rtl");
	set(board, "autoshift", "1");
	put(board, "text\033[Ld\033[LB");
	python_start();
	python("lcd = CharLCD(); lcd.write_string('ab')");
	set(board, "row1", "another's");
	python("lcd.write_string('cd')");
	EXPECT_TRUE(shows(board, "abcd\nanother's") && shows_cursor(board, -1, 0));

	sim(board, "fail 1");
	python("lcd.write_string('ef')");
	sim(board, "scramble-ddram");
	sleep_ns(5000 * MS);
	EXPECT_TRUE(shows(board, "abcdef\nanother's"));
	forgive_fault(board);
	EXPECT_EQ(1, log_take("cannot drive the GPIO lines"));
	EXPECT_TRUE(board_remove(board));

	board = board_start(BACKPACK);
	python(RPLCD);
	sim(board, "power 0");
	python("lcd.write_string('unplugged')");
	EXPECT_TRUE(is_reported_unplugged(board));
	sim(board, "power 1");
	sleep_ns(5000 * MS);
	EXPECT_TRUE(shows(board, "unplugged"));
	EXPECT_EQ(1, log_take("the display answers again"));
	EXPECT_EQ(0, python_end(""));
}

TEST_F_TIMEOUT(python, leaves_no_mode_behind, 120)
{
	static const char modes[] =
		"lcd = CharLCD(); lcd.text_align_mode = 'right'; lcd.write_shift_mode = 'display'\n"
		"lcd.cursor_pos = 3, 19; lcd.write_string('abc'); lcd.display_enabled = False";
	struct board *board = start(BACKPACK, modes);

	EXPECT_EQ(128 + SIGKILL, python_end("os.kill(os.getpid(), 9)"));
	EXPECT_TRUE(runs("echo " FULL_ROW "cut > /dev/lcd", 0, ""));
	EXPECT_TRUE(shows(board, FULL_ROW));

	/* An exception that nothing catches */
	python_start();
	python("lcd = CharLCD(); lcd.cursor_mode = 'blink'; lcd.cursor_pos = 1, 18\n"
	       "lcd.write_string('x')");
	EXPECT_EQ(1, python_end("raise BaseException"));
	EXPECT_TRUE(runs("echo next > /dev/lcd", 0, ""));
	EXPECT_TRUE(shows(board, "next\n                  x") && shows_cursor(board, -1, 0));
}

TEST_F_TIMEOUT(python, chooses_among_displays, 120)
{
	static const struct {
		const char *arguments;
		int board;
	} choices[] = {
		{ "", 0 },
		{ "'PCF8574', 0x27, port=99", 1 },
		{ "pins_data=[21, 22, 23, 24]", 2 },
		{ "i2c_expander='MCP23008', address=0x20", 0 },
		{ "'PCF8574', 0x27, port=last_bus", 3 },
		{ "'PCF8574', 0x27, device=on_gpio", 2 },
		{ "device='/tmp/in-a-container'", 1 },
	};
	struct board *boards[] = {
		board_start("adafruit"), board_start("16x2-i2c100"), board_start("16x2-4-timed"),
		board_start(BACKPACK),
	};

	python_start();
	python(format("last_bus, on_gpio = %d, '%s'", atoi(boards[3]->device), boards[2]->node));
	ASSERT_TRUE(runs("rm -f /tmp/in-a-container; cp -a /dev/lcd1 /tmp/in-a-container", 0, ""));
	for (int i = 0; i < COUNT(choices); i++) {
		python(format("CharLCD(%s).write_string('%d')", choices[i].arguments, i));
		EXPECT_TRUE(shows(boards[choices[i].board], format("%d", i)));
	}
	python("Lcd(0x27, last_bus).lcd_display_string('older')");
	EXPECT_TRUE(shows(boards[3], "older"));
	EXPECT_TRUE(python_prints("CharLCD('PCF8574', 0x3f)", "0x3f; choose one of lcd, lcd1, "));
	EXPECT_EQ(0, python_end(""));
}

TEST_F_TIMEOUT(python, errors_name_the_remedy, 120)
{
	struct board *board;

	python_start();
	EXPECT_TRUE(python_prints("CharLCD()", "\"sudo lcdctl setup\""));
	EXPECT_TRUE(python_prints("Lcd(device='lcd1')", "/dev/lcd1; \"lcdctl doctor\""));
	ASSERT_TRUE(runs("echo kept > /tmp/plain", 0, ""));
	EXPECT_TRUE(python_prints("Lcd(device='/tmp/plain')", "/tmp/plain is no display"));
	EXPECT_STREQ("kept", read_file("/tmp/plain"));

	board = board_start(BACKPACK);
	EXPECT_TRUE(python_prints("os.seteuid(1000); CharLCD()",
				  "denied: /dev/lcd; run \"sudo adduser $USER video\""));
	python("os.seteuid(0); lcd = CharLCD()");
	set(board, "exclusive", "1");
	EXPECT_TRUE(python_prints("CharLCD()", "exclusive is set"));
	board_unbind(board);
	EXPECT_TRUE(python_prints("lcd.clear()", "No such device: /dev/lcd; \"lcdctl doctor\""));
	EXPECT_EQ(0, python_end(""));
}

/* No simulator is behind a virtual display, so here alone the driver's word is taken. */
TEST_F_TIMEOUT(python, runs_on_a_virtual_display, 120)
{
	ASSERT_TRUE(runs("rmmod st7066 && insmod /modules/st7066.ko virtual=24x3", 0, ""));
	/* The guest binds no platform device unasked. */
	ASSERT_EQ(0, write_file("/sys/bus/platform/drivers_probe", "st7066-virtual"));
	python_start();
	EXPECT_TRUE(python_prints(RPLCD "; lcd.cursor_pos = 2, 20; lcd.write_string('21°C')", ""));
	EXPECT_EQ(0, python_end(""));
	EXPECT_TRUE(runs("tail -n 1 /dev/lcd", 0, "                    21°C"));
	EXPECT_TRUE(runs("rmmod st7066 && insmod /modules/st7066.ko", 0, ""));
}

TEST_HARNESS_MAIN
