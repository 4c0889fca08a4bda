// SPDX-License-Identifier: GPL-2.0
/* The flags of setup, and which of them go together. */

#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "charset/rom.h"
#include "lib/util.h"
#include "setup/boards.h"
#include "setup/options.h"

#define SEE_HELP		"see lcdctl setup --help"

#define FIRST_ADDRESS		0x08
#define LAST_ADDRESS		0x77

/* So that they fit on a line of config.txt, and with the board's own into new_device_params */
#define LONGEST_PARAMETERS	85

static struct request request = { .bus_number = -1 };

/* It may be given as 1, i2c-1 or /dev/i2c-1. */
static void take_bus(const char *word)
{
	if (starts_with(basename(word), "i2c-"))
		word = basename(word) + strlen("i2c-");
	request.bus_number = parse_number("--bus", word, 10, INT_MAX);
}

static void take_address(const char *word)
{
	request.answers.address = parse_number("--address", word, 16, LAST_ADDRESS);
	if (request.answers.address < FIRST_ADDRESS)
		errx(EXIT_USAGE, "--address must be %02X at least", FIRST_ADDRESS);
}

static void take_board(const char *name)
{
	request.answers.board = board_named(name);
	if (!request.answers.board)
		errx(EXIT_USAGE, "there is no board \"%s\"; " SEE_HELP, name);
}

static void take_parameters(const char *list)
{
	const char *items = format(",%s,", list);

	if (list[strspn(list, LETTERS_AND_DIGITS "_=,")] || strstr(items, ",,") ||
	    strlen(list) > LONGEST_PARAMETERS)
		errx(EXIT_USAGE, "--params takes a list such as oled,max_write=8, %s %d characters",
		     "of at most", LONGEST_PARAMETERS);
	if (answers_flagged(list))
		errx(EXIT_USAGE, "--params has %s, for which there is a flag; " SEE_HELP,
		     answers_flagged(list));
	request.answers.parameters = list;
}

const struct command_option setup_options[] = {
	{ "bus", 0, "N", "look only at i2c-N, whatever it belongs to", .take = take_bus },
	{ "address", 0, "HEX", "the chip there is the display, and may be written to",
	  .take = take_address },
	{ "board", 0, "NAME", "one of those below", .take = take_board },
	{ "size", 0, "SIZE", "such as 16x2, 20x4 or 16x1split", .text = &request.answers.size },
	{ "rom", 0, "NAME", "a00, a02, 0b, 0t, st7032, us2066 or raw",
	  .text = &request.answers.rom },
	{ "backlight", 0, "LEVEL", "high or low: the level that lights it on a backpack",
	  .text = &request.answers.backlight },
	{ "colours", 0, "ADDRESS", "of a Grove's colours, on a Pi: 0x62, 0x60, 0x30 or none",
	  .text = &request.answers.colours },
	{ "params", 0, "LIST", "further parameters of the overlay, such as oled",
	  .take = take_parameters },
	{ "yes", 'y', NULL, "ask nothing: take 16x2 and a00 unless told, and save",
	  .flag = &request.yes },
	{ "list", 0, NULL, "only list the buses and what answers on them", .flag = &request.list },
	{ "bind", 0, NULL, "only bind; needs --bus, --address, --board and --size",
	  .flag = &request.bind },
	{ "remove", 0, NULL, "undo it, for all displays or the one of --device",
	  .flag = &request.remove },
	{}
};

static const char *port_name(const struct board *board, enum st7066_parameter_id pin)
{
	int port = board_port(board, pin);

	return port == ST7066_NO_PORT ? "-" : format("%d", port);
}

static const char *wiring_of(const struct board *board)
{
	if (!board_kind(board)->wiring)
		return "";
	return format("%s %s %s %s-%s %s %s", port_name(board, ST7066_PIN_RS),
		      port_name(board, ST7066_PIN_RW), port_name(board, ST7066_PIN_EN),
		      port_name(board, ST7066_PIN_D4), port_name(board, ST7066_PIN_D7),
		      board->backlight ? port_name(board, ST7066_PIN_BL) : "-",
		      board->backlight ?: "");
}

void setup_list_boards(FILE *out)
{
	fputs("It needs root. A further display is --device lcd1 to lcd3.\n\n", out);
	fputs("Boards, with the ports of RS, R/W, E, DB4-DB7 and the backlight:\n", out);
	for (const struct board *board = boards; board->name; board++)
		fprintf(out, "  %-15s%-9s%-17s%s\n", board->name, board_kind(board)->chip,
			wiring_of(board), board->title);
}

/* @word may be NULL. */
static void check_choice(const char *flag, const char *word, const char *choices)
{
	if (word && (strpbrk(word, ", ") || !strstr(format(" %s,", choices), format(" %s,", word))))
		errx(EXIT_USAGE, "%s takes one of %s, not \"%s\"", flag, choices, word);
}

/* Returns what the options have asked for, or exits if they are wrong. */
struct request *setup_request(const struct invocation *invocation)
{
	struct answers *answers = &request.answers;
	const struct board *board = answers->board;
	bool has_bus = request.bus_number >= 0;

	answers->display = invocation->display;
	check_choice("--device", answers->display, "lcd, lcd1, lcd2, lcd3");
	check_choice("--backlight", answers->backlight, "high, low");
	check_choice("--colours", answers->colours, "0x62, 0x60, 0x30, none");
	answers_check_size(answers);
	if (answers->rom && (!st7066_rom_by_name(answers->rom) || strchr(answers->rom, '\n')))
		errx(EXIT_USAGE, "there is no ROM \"%s\"; " SEE_HELP, answers->rom);
	if (board && answers->backlight && !board->backlight)
		errx(EXIT_USAGE, "the board %s takes no --backlight", board->name);
	if (board && answers->colours && !board_may_have_colours(board))
		errx(EXIT_USAGE, "the board %s takes no --colours", board->name);
	if (board_is(board, "adafruit-plate") && strstr(answers->parameters ?: "", "pin_"))
		errx(EXIT_USAGE, "the plate's pins are fixed; for others, give --board mcp23017");

	if (request.list + request.bind + request.remove > 1)
		errx(EXIT_USAGE, "give only one of --list, --bind and --remove");
	if (request.remove && (has_bus || *answers_as_flags(answers, " ")))
		errx(EXIT_USAGE, "--remove takes only --device and --yes");
	if (request.bind && !(has_bus && answers->address && board && answers->size))
		errx(EXIT_USAGE, "--bind needs --bus, --address, --board and --size");
	return &request;
}
