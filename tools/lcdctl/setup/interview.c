// SPDX-License-Identifier: GPL-2.0
/* Shows pictures from which the user tells the display's board, backlight, size and ROM. */

#include <err.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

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

static const char booster_warning[] =
	"Warning: the board st7032 turns on the voltage booster, which may damage a module\n"
	"that runs on 5 V. For that, the board is st7032-5v.";

static const char size_advice[] =
	"\nThe size is the number that ends the first row, an x, and how many rows there are.\n"
	"A single row that reads ...4...8abcdefgh is 16x1split. On a 40x4, two rows are empty.";

/* While this file exists, 60-st7066.rules starts nothing that would write to the display. */
#define TRIAL_SIGN	"/run/lcdctl-trying-%s"

/* What has been bound and may have to be undone; its bus is NULL if nothing. */
static struct answers bound;
/* The display that was there before, which undoing brings back; likewise */
static struct answers replaced;

static void mark_trial(const char *display, bool on)
{
	if (on)
		close(open(format(TRIAL_SIGN, display), O_WRONLY | O_CREAT | O_CLOEXEC, 0644));
	else
		unlink(format(TRIAL_SIGN, display));
}

static void unbind(void)
{
	if (bound.bus)
		unbind_display(&bound);
	bound.bus = NULL;
}

/* Frees the name of the display @old, if it has a bus, until interview_undo(). */
void interview_replace(const struct answers *old)
{
	replaced = *old;
	if (old->bus && !unbind_display(old))
		file_tell("/sys/bus/i2c/drivers/st7066/unbind",
			  basename(bus_client(old->bus, old->address)));
}

void interview_undo(void)
{
	struct answers old = replaced;

	if (bound.display)
		mark_trial(bound.display, false);
	/* If the ruler stayed, the next run would take it for proof of the first board it tries. */
	if (bound.bus)
		file_tell(format("/dev/%s", bound.display), "\f");
	unbind();
	chip_put_back();

	replaced.bus = NULL;
	if (old.bus && device_has_node(bus_client(old.bus, old.address)))
		file_tell("/sys/bus/i2c/drivers_probe", basename(bus_client(old.bus, old.address)));
	else if (old.bus)
		bind_display(&old, NULL);
}

/* The driver reads its parameters only when it binds. Without a @greeting, this is a trial. */
static struct lcd *rebind(const struct answers *answers, const char *greeting)
{
	const char *client = bus_client(answers->bus, answers->address);

	ask_obey_signals();
	unbind();
	bound.display = answers->display;
	mark_trial(answers->display, !greeting);
	bind_display(answers, greeting);
	if (!file_exists(format("%s/misc/%s", client, answers->display))) {
		unbind_display(answers);
		errx(EXIT_FAILURE, "another display has become /dev/%s meanwhile; %s",
		     answers->display, "give --device another name");
	}
	bound = *answers;
	return lcd_find(answers->display);
}

static void insist_on_an_answer(const struct lcd *lcd)
{
	if (starts_with(lcd_get(lcd->name, "state"), "no-answer"))
		errx(EXIT_FAILURE, "the display does not answer; check its power and wires");
}

static void show(struct lcd *lcd)
{
	/* If it does not answer, setup says so itself. */
	lcd->warned = true;
	lcd_send(lcd);
	insist_on_an_answer(lcd);
}

static void show_ruler(const struct answers *answers)
{
	struct answers trial = *answers;
	struct lcd *lcd;

	/* The driver takes a second E only with a size that has two controllers. */
	if (!answers->parameters || !strstr(answers->parameters, "pin_en2") || !answers->size)
		trial.size = RULER_SIZE;
	lcd = rebind(&trial, NULL);
	fputs("\f" RULER_NUMBERS, lcd->out);
	lcd_start_row(lcd, 1);
	fputs(RULER_LETTERS, lcd->out);
	show(lcd);
}

static bool sees_ruler(void)
{
	return ask_whether("Does the display show a ruler, ...4...8 and so on?", false, "--yes");
}

static bool uses_booster(const struct board *board)
{
	return board_kind(board)->booster && !board->parameters;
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

/* For a board that the user has not named */
static bool offer_board(struct answers *answers, const struct board *board)
{
	if (uses_booster(board)) {
		printf("\n%s\n", booster_warning);
		if (!ask_whether("Does the module run on 3.3 V?", false, "--board"))
			return false;
	}
	return try_board(answers, board);
}

/* Tries each board with these wires, @first before the others. */
static bool try_boards(struct answers *answers, enum st7066_wires wires, const struct board *first)
{
	if (first && board_kind(first)->wires == wires && offer_board(answers, first))
		return true;
	for (const struct board *board = boards; board->name; board++)
		if (board != first && board_kind(board)->wires == wires &&
		    offer_board(answers, board))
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
	if (uses_booster(board))
		puts(booster_warning);
	return yes || try_board(answers, board);
}

static bool find_board(struct answers *answers, const struct board *likely, bool yes)
{
	const struct board *found;
	enum st7066_wires wires = ST7066_PCF8574;

	/* These controllers cannot be read, so only the user can tell them from an expander. */
	if (answers->address == NATIVE_ADDRESS) {
		if (yes)
			errx(EXIT_USAGE, "several kinds of chip use 0x3e; give --board");
		chip_darken_st7032(answers->bus, answers->address);
		if (try_boards(answers, ST7066_NATIVE_I2C, likely))
			return true;
		unbind();
	} else {
		wires = chip_identify(answers->bus, answers->address);
	}

	found = chip_find_board(wires);
	if (!yes)
		return try_boards(answers, wires, found ?: likely);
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
	if (!bound.bus || (bound.backlight && strcmp(bound.backlight, usual)))
		show_ruler(answers);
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
	struct lcd *lcd = rebind(answers, NULL);

	for (int y = 0; y < lcd->rows; y++) {
		lcd_start_row(lcd, y);
		fprintf(lcd->out, "[%d", y + 1);
		for (int x = 2; x < lcd->columns; x++)
			fputc(x == lcd->columns - 1 ? ']' : '-', lcd->out);
	}
	show(lcd);
}

/* Asks for a size that @board can have. */
const char *interview_size(const struct board *board)
{
	for (;;) {
		const char *text = ask("What is the size?", "16x2", "--size");
		struct size size;
		const char *fault = size_parse(text, board, &size);

		if (!fault)
			return text;
		ask_again(format("No: %s.", fault));
	}
}

static void ask_size(struct answers *answers)
{
	if (!bound.bus)
		show_ruler(answers);
	puts(size_advice);
	for (;;) {
		answers->size = interview_size(answers->board);
		show_edges(answers);
		if (ask_whether("Does every row run from [ at the left edge to ] at the right?",
				true, "--size"))
			return;
		ask_again("Then it has another size.");
		show_ruler(answers);
	}
}

/* Shows two characters that differ between ROMs, and asks which it is. */
const char *interview_rom(const char *display)
{
	putchar('\n');
	chart_show_telling_codes(lcd_find(display));
	for (;;) {
		const char *rom = ask("Which ROM is it?", "a00", "--rom");

		if (st7066_rom_by_name(rom))
			return rom;
		ask_again("Please answer with a name from the list, such as a02.");
	}
}

/* This has to ask: other chips use these addresses too, and the LED driver would write to one. */
static void ask_colours(struct answers *answers)
{
	static const u8 addresses[] = { 0x62, 0x60, 0x30 };

	answers->colours = "none";
	for (size_t i = 0; i < COUNT(addresses); i++) {
		const char *address = format("0x%02x", addresses[i]);

		if (bus_look(answers->bus, addresses[i]) == CHIP_PRESENT &&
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
		answers->rom = interview_rom(rebind(answers, NULL)->name);
	if (!answers->colours && board_may_have_colours(answers->board) && system_is_raspberry_pi())
		ask_colours(answers);
}

/* Also drops what does not apply to the board that was found, since --bind would refuse it. */
static void take_defaults(struct answers *answers)
{
	const struct board *board = answers->board;
	const struct answers guessed = {
		.size = answers->size ? NULL : "16x2",
		.rom = answers->rom || board_kind(board)->rom ? NULL : "a00",
		.backlight = answers->backlight ? NULL : board->backlight,
	};

	if (*answers_as_flags(&guessed, " "))
		printf("Setup has guessed %s.\nIf that is wrong, run it again without --yes.\n",
		       answers_as_flags(&guessed, " "));
	answers->size = answers->size ?: guessed.size;
	answers->rom = answers->rom ?: guessed.rom;
	answers->backlight = board->backlight ? answers->backlight ?: guessed.backlight : NULL;
	if (!board_may_have_colours(board))
		answers->colours = NULL;
}

/* Finds or checks the board, given the bus and the address. @likely may be NULL. */
void interview_board(struct answers *answers, const struct board *likely, bool yes)
{
	if (!(answers->board ? check_named_board(answers, yes) : find_board(answers, likely, yes)))
		errx(EXIT_FAILURE, "no known board shows text at 0x%02x.\n%s\n%s",
		     answers->address,
		     "If it is a display, check the contrast and that it has 5 V, and try again.",
		     "For other wiring, give --board and the pins with --params.");
	chip_forget();
	answers_check_size(answers);
}

/* Fills in the answers that are missing, given the board. Leaves the display bound. */
void interview_rest(struct answers *answers, bool yes)
{
	if (!yes)
		ask_the_rest(answers);
	take_defaults(answers);
	insist_on_an_answer(rebind(answers, "Hello"));
	puts("\nThe display says Hello.");
}
