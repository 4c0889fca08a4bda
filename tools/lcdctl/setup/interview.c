// SPDX-License-Identifier: GPL-2.0
/* Shows pictures from which the user tells the display's board, backlight, size and ROM. */

#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "charset/rom.h"
#include "commands/chart.h"
#include "lib/files.h"
#include "lib/lcd.h"
#include "lib/system.h"
#include "lib/util.h"
#include "setup/ask.h"
#include "setup/bind.h"
#include "setup/chip.h"
#include "setup/interview.h"

/* As a 40x2 the ruler fills the controller's memory, so any glass shows a part of it. */
#define RULER_SIZE	"40x2"
#define RULER_NUMBERS	"...4...8..12..16..20..24..28..32..36..40"
#define RULER_LETTERS	"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMN"

static const char contrast_advice[] =
	"If the glass is blank or all blocks, turn the contrast: the small screw on the back,\n"
	"slowly, from one end to the other. Stop at text, or where blocks just show.";

static const char size_advice[] =
	"\nThe size is the number that ends the first row, an x, and how many rows there are.\n"
	"A single row that reads ...4...8abcdefgh is 16x1split. On a 40x4, two rows are empty.";

/* What has been bound and may have to be undone; its bus is NULL if nothing. */
static struct answers bound;

static void unbind(void)
{
	if (bound.bus)
		unbind_display(&bound);
	bound.bus = NULL;
}

void interview_undo(void)
{
	/* If the ruler stayed, the next run would take it for proof of the first board it tries. */
	if (bound.bus)
		file_tell(format("/dev/%s", bound.display), "\f");
	unbind();
	chip_put_back();
}

/* The driver reads its parameters only when it binds. */
static struct lcd *rebind(const struct answers *answers)
{
	ask_obey_signals();
	unbind();
	bind_display(answers);
	bound = *answers;
	return lcd_find(answers->display);
}

static void show(struct lcd *lcd)
{
	lcd_send(lcd);
	if (!strcmp(lcd_get(lcd->name, "state") ?: "", "no-answer"))
		errx(EXIT_FAILURE, "the display does not answer; check its power and wires");
}

static void show_ruler(const struct answers *answers)
{
	struct answers trial = *answers;
	struct lcd *lcd;

	/* The driver takes a second E only with a size that has two controllers. */
	if (!answers->parameters || !strstr(answers->parameters, "pin_en2") || !answers->size)
		trial.size = RULER_SIZE;
	lcd = rebind(&trial);
	fputs("\f" RULER_NUMBERS, lcd->out);
	lcd_start_row(lcd, 1);
	fputs(RULER_LETTERS, lcd->out);
	show(lcd);
}

static bool sees_ruler(void)
{
	return ask_whether("Does the display show a ruler, ...4...8 and so on?", false, "--yes");
}

static bool try_board(struct answers *answers, const struct board *board)
{
	static bool advised;

	printf("\nTrying the board %s (%s): %s.\n", board->name, board_kind(board)->chip,
	       board->title);
	answers->board = board;
	show_ruler(answers);
	if (sees_ruler())
		return true;
	if (advised)
		return false;

	advised = true;
	puts(contrast_advice);
	return sees_ruler();
}

/* Tries each board with these wires, @first before the others. */
static bool try_boards(struct answers *answers, enum st7066_wires wires, const struct board *first)
{
	if (first && try_board(answers, first))
		return true;
	for (const struct board *board = boards; board->name; board++)
		if (board != first && board_kind(board)->wires == wires &&
		    try_board(answers, board))
			return true;
	return false;
}

static bool check_named_board(struct answers *answers, bool yes)
{
	const struct board *board = answers->board;
	enum st7066_wires wires = board_kind(board)->wires;

	if (wires != ST7066_NATIVE_I2C && chip_identify(answers->bus, answers->address) != wires)
		errx(EXIT_FAILURE, "the chip at 0x%02x is no %s, as the board %s has",
		     answers->address, board_kind(board)->chip, board->name);
	return yes || try_board(answers, board);
}

static bool find_board(struct answers *answers, bool yes)
{
	const struct board *found;
	enum st7066_wires wires;

	/* These controllers cannot be read, so only the user can tell them from an expander. */
	if (answers->address == NATIVE_ADDRESS) {
		if (yes)
			errx(EXIT_USAGE, "several kinds of chip use 0x3e; give --board");
		chip_darken_st7032(answers->bus, answers->address);
		if (try_boards(answers, ST7066_NATIVE_I2C, NULL))
			return true;
		unbind();
	}

	wires = chip_identify(answers->bus, answers->address);
	found = chip_find_board(wires);
	if (!yes)
		return try_boards(answers, wires, found);
	if (!found)
		errx(EXIT_FAILURE, "the chip does not tell how it is wired; give --board");

	printf("The board is %s (%s): %s.\n", found->name, board_kind(found)->chip, found->title);
	answers->board = found;
	return true;
}

static void ask_backlight(struct answers *answers)
{
	const char *usual = answers->board->backlight;

	answers->backlight = usual;
	if (ask_whether("Is the backlight on?", true, "--backlight"))
		return;

	answers->backlight = strcmp(usual, "high") ? "high" : "low";
	show_ruler(answers);
	if (ask_whether("Is the backlight on now?", true, "--backlight"))
		return;

	puts("If the module has a backlight, check the jumper on the backpack.");
	answers->backlight = usual;
	show_ruler(answers);
}

/* Each row reads [1----], with its number. */
static void show_edges(const struct answers *answers)
{
	struct lcd *lcd = rebind(answers);

	for (int y = 0; y < lcd->rows; y++) {
		lcd_start_row(lcd, y);
		fprintf(lcd->out, "[%d", y + 1);
		for (int x = 2; x < lcd->columns; x++)
			fputc(x == lcd->columns - 1 ? ']' : '-', lcd->out);
	}
	show(lcd);
}

static void ask_size(struct answers *answers)
{
	puts(size_advice);
	for (;;) {
		const char *text = ask("What is the size?", "16x2", "--size");
		struct size size;
		const char *fault = size_parse(text, answers->board, &size);

		if (fault) {
			printf("No: %s.\n", fault);
			continue;
		}

		answers->size = text;
		show_edges(answers);
		if (ask_whether("Does every row run from [ at the left edge to ] at the right?",
				true, "--size"))
			return;
		show_ruler(answers);
	}
}

static void ask_rom(struct answers *answers)
{
	putchar('\n');
	chart_show_telling_codes(rebind(answers));
	for (;;) {
		answers->rom = ask("Which ROM is it?", "a00", "--rom");
		if (st7066_rom_by_name(answers->rom))
			return;
		puts("Please answer with a name from the list, such as a02.");
	}
}

/* This has to ask: other chips use these addresses too, and the LED driver would write to one. */
static void ask_colours(struct answers *answers)
{
	static const u8 addresses[] = { 0x62, 0x60, 0x30 };

	answers->colours = "none";
	for (size_t i = 0; i < COUNT(addresses); i++) {
		const char *address = format("0x%02x", addresses[i]);

		if (bus_answers(answers->bus, addresses[i]) &&
		    ask_whether(format("%s answers too. Is that the display's backlight?",
				       address), false, "--colours")) {
			answers->colours = address;
			puts("The colours need config.txt, and work from the next boot.");
			return;
		}
	}
}

static void ask_the_rest(struct answers *answers)
{
	if (!answers->backlight && answers->board->backlight)
		ask_backlight(answers);
	if (!answers->size)
		ask_size(answers);
	if (!answers->rom && !board_kind(answers->board)->rom)
		ask_rom(answers);
	if (!answers->colours && board_may_have_colours(answers->board) && system_is_raspberry_pi())
		ask_colours(answers);
}

/* Also drops what does not apply to the board that was found, since --bind would refuse it. */
static void take_defaults(struct answers *answers)
{
	const struct board *board = answers->board;

	if (!answers->backlight || !board->backlight)
		answers->backlight = board->backlight;
	if (!answers->size)
		answers->size = "16x2";
	if (!answers->rom && !board_kind(board)->rom)
		answers->rom = "a00";
	if (!board_may_have_colours(board))
		answers->colours = NULL;
}

/* Fills in the other answers, given the bus and the address. Leaves the display bound. */
void interview(struct answers *answers, bool yes)
{
	struct lcd *lcd;

	if (!(answers->board ? check_named_board(answers, yes) : find_board(answers, yes)))
		errx(EXIT_FAILURE, "no known board shows text at 0x%02x.\n%s\n%s",
		     answers->address,
		     "If it is a display, check the contrast and that it has 5 V, and try again.",
		     "For other wiring, give --board and the pins with --params.");
	chip_forget();

	answers_check_size(answers);
	if (!yes)
		ask_the_rest(answers);
	take_defaults(answers);

	lcd = rebind(answers);
	fputs("\fHello", lcd->out);
	show(lcd);
}
