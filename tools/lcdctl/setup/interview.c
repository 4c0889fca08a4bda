// SPDX-License-Identifier: GPL-2.0
/* Asks the user about pictures on the display, to learn its board, backlight, size and ROM. */

#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "charset/rom.h"
#include "commands/chart.h"
#include "lib/lcd.h"
#include "lib/system.h"
#include "lib/util.h"
#include "setup/ask.h"
#include "setup/chip.h"
#include "setup/interview.h"
#include "setup/trial.h"

static const char contrast_advice[] =
	"If the glass is blank or all blocks, turn the contrast: the small screw on the back,\n"
	"slowly, from one end to the other. Stop at text, or where blocks just show.";

static const char booster_warning[] =
	"Warning: the board st7032 turns on the voltage booster, which may damage a module\n"
	"that runs on 5 V. For that, the board is st7032-5v.";

static const char oled_warning[] =
	"Warning: a graphic OLED with an SSD1306 has the same address as a character OLED.\n"
	"The driver cannot work one, and would leave it with wrong settings.";

static const char size_advice[] =
	"\nThe size is the number that ends the first row, an x, and how many rows there are.\n"
	"A single row that reads ...4...8abcdefgh is 16x1split. On a 40x4, two rows are empty.";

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
	trial_show_ruler(answers);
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
		    !board->only_by_choice && offer_board(answers, board))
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
	if (board_is(board, "us2066"))
		puts(oled_warning);
	return yes || try_board(answers, board);
}

static bool chooses_oled(const struct answers *answers)
{
	if (answers->address != OLED_ADDRESS && answers->address != OLED_ADDRESS + 1)
		return false;

	printf("\n%s\n", oled_warning);
	return ask_whether("Is it a character OLED with a US2066 or SSD1311?", false, "--board");
}

/* Returns the parameters for the ports that the user lists. */
static const char *ask_ports(void)
{
	static const enum st7066_parameter_id pins[] = {
		ST7066_PIN_RS, ST7066_PIN_EN, ST7066_PIN_D4, ST7066_PIN_D5, ST7066_PIN_D6,
		ST7066_PIN_D7, ST7066_PIN_BL,
	};

	puts("GPA0 to GPA7 are the ports 0 to 7, and GPB0 to GPB7 are 8 to 15. R/W is grounded.");
	for (;;) {
		const char *rest = ask("Which have RS, E, DB4 to DB7 and, if any, the backlight?",
				       "1,2,3,4,5,6", "--params"), *list = "";
		unsigned int count = 0, port;
		int used;

		for (; count < COUNT(pins) && sscanf(rest, "%2u%n", &port, &used) == 1; count++) {
			list = format("%s,%s=%u", list, st7066_parameters[pins[count]].name, port);
			rest += used + (rest[used] == ',');
		}
		if (!*rest && count >= COUNT(pins) - 1)
			return list + 1;
		ask_again("Please answer with six or seven numbers, with commas between them.");
	}
}

/* The chip does not tell how it is wired, and the plate's driver would use all of its ports. */
static const struct board *choose_mcp23017(struct answers *answers, bool yes)
{
	if (strstr(answers->parameters ?: "", "pin_"))
		return board_named("mcp23017");

	if (yes || !ask_has_terminal()) {
		puts("Setup guesses that this MCP23017 is on Adafruit's plate. For other wiring,\n"
		     "give --board mcp23017 and the pins with --params.");
	} else if (!ask_whether("The chip is an MCP23017. Is it on Adafruit's plate with keys?",
				true, "--board")) {
		const char *ports = ask_ports(), *given = answers->parameters;

		answers->parameters = given ? format("%s,%s", ports, given) : ports;
		return board_named("mcp23017");
	}
	return board_named("adafruit-plate");
}

static bool find_board(struct answers *answers, const struct board *likely, bool yes)
{
	const struct board *found;
	enum st7066_wires wires = ST7066_PCF8574;

	if (!yes && ask_has_terminal() && chooses_oled(answers))
		return try_board(answers, board_named("us2066"));

	/* These controllers cannot be read, so only the user can tell them from an expander. */
	if (answers->address == NATIVE_ADDRESS) {
		if (yes)
			errx(EXIT_USAGE, "several kinds of chip use 0x3e; give --board");
		chip_darken_st7032(answers->bus, answers->address);
		if (try_boards(answers, ST7066_NATIVE_I2C, likely))
			return true;
		trial_unbind();
	} else {
		wires = chip_identify(answers->bus, answers->address);
	}

	found = wires == ST7066_MCP23017 ? choose_mcp23017(answers, yes) : chip_find_board(wires);
	if (!yes && wires == ST7066_MCP23017)
		return try_board(answers, found);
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
	const struct answers *bound = trial_answers();

	answers->backlight = usual;
	if (!bound || strcmp(bound->backlight ?: usual, usual))
		trial_show_ruler(answers);
	if (ask_whether("Is the backlight on?", true, "--backlight"))
		return;

	answers->backlight = strcmp(usual, "high") ? "high" : "low";
	trial_show_ruler(answers);
	if (ask_whether("Is the backlight on now?", true, "--backlight"))
		return;

	puts("If the module has a backlight, check the jumper on the backpack.");
	answers->backlight = usual;
	trial_show_ruler(answers);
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
	if (!trial_answers())
		trial_show_ruler(answers);
	puts(size_advice);
	for (;;) {
		answers->size = interview_size(answers->board);
		trial_show_edges(answers);
		if (ask_whether("Does every row run from [ at the left edge to ] at the right?",
				true, "--size"))
			return;
		ask_again("Then it has another size.");
		trial_show_ruler(answers);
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
	if (!answers->rom && !board_kind(answers->board)->rom) {
		trial_bind(answers);
		answers->rom = interview_rom(answers->display);
	}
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
	trial_greet(answers);
	puts("\nThe display says Hello.");
}
