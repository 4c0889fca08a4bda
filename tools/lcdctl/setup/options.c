// SPDX-License-Identifier: GPL-2.0
/* The flags of setup. Among the other commands' they would spoil abbreviations such as --r. */

#include <err.h>
#include <getopt.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "charset/rom.h"
#include "setup.h"

#define SEE_HELP		"see lcdctl setup --help"

#define FIRST_ADDRESS		0x08
#define LAST_ADDRESS		0x77

/* So that they fit on a line of config.txt, and with the board's own into new_device_params */
#define LONGEST_PARAMETERS	85

static const char help[] =
	"Usage: sudo lcdctl setup [OPTION...]\n"
	"Finds a display on I2C, shows text on it at once, and makes that last.\n"
	"\n"
	"  -d, --device NAME    lcd (default), or lcd1 to lcd3 for a further display\n"
	"  --bus N              look only at i2c-N, whatever it belongs to\n"
	"  --address HEX        the chip there is the display, and may be written to\n"
	"  --board NAME         one of those below\n"
	"  --size SIZE          such as 16x2, 20x4 or 16x1split\n"
	"  --rom NAME           a00, a02, 0b, 0t, st7032 or raw\n"
	"  --backlight LEVEL    high or low: the level that lights a backpack's light\n"
	"  --colours ADDRESS    of a Grove's colours, on a Pi: 0x62, 0x60, 0x30 or none\n"
	"  --params LIST        further parameters of the overlay, such as oled\n"
	"  -y, --yes            ask nothing: take 16x2 and a00 unless told, and save\n"
	"  --list               only list the buses and what answers on them\n"
	"  --bind               only bind; needs --bus, --address, --board and --size\n"
	"  --remove             undo it, for all displays or the one of --device\n"
	"  -h, --help           this text\n"
	"\n"
	"Boards:\n";

/* getopt gives 1 for a word that is no flag. */
enum { WORD = 1, BUS, ADDRESS, BOARD, SIZE, ROM, BACKLIGHT, COLOURS, PARAMS, LIST, BIND, REMOVE };

static const struct option names[] = {
	{ "device", required_argument, NULL, 'd' },
	{ "bus", required_argument, NULL, BUS },
	{ "address", required_argument, NULL, ADDRESS },
	{ "board", required_argument, NULL, BOARD },
	{ "size", required_argument, NULL, SIZE },
	{ "rom", required_argument, NULL, ROM },
	{ "backlight", required_argument, NULL, BACKLIGHT },
	{ "colours", required_argument, NULL, COLOURS },
	{ "params", required_argument, NULL, PARAMS },
	{ "yes", no_argument, NULL, 'y' },
	{ "list", no_argument, NULL, LIST },
	{ "bind", no_argument, NULL, BIND },
	{ "remove", no_argument, NULL, REMOVE },
	{ "help", no_argument, NULL, 'h' },
	{}
};

/* Whether the command is setup. Only --device may come before it. */
bool is_setup(int argc, char **argv)
{
	const char *first = argc > 1 ? argv[1] : "";
	int at = 1;

	if (starts_with(first, "--d"))
		at += strchr(first, '=') ? 1 : 2;
	else if (starts_with(first, "-d"))
		at += strcmp(first, "-d") ? 1 : 2;
	return at < argc && !strcmp(argv[at], "setup");
}

static const char *one_of(const char *flag, const char *word, const char *choices)
{
	if (strpbrk(word, ", ") || !strstr(format(" %s,", choices), format(" %s,", word)))
		errx(EXIT_USAGE, "%s takes one of %s, not \"%s\"", flag, choices, word);
	return word;
}

static const char *parse_parameters(const char *list)
{
	static const char *const flagged[] = {
		",addr=", ",index=", ",display_", ",split_row", ",rom=", ",bl_active_low",
	};
	const char *items = format(",%s,", list);

	if (list[strspn(list, LETTERS_AND_DIGITS "_=,")] || strstr(items, ",,") ||
	    strlen(list) > LONGEST_PARAMETERS)
		errx(EXIT_USAGE, "--params takes a list such as oled,max_write=8, %s %d characters",
		     "of at most", LONGEST_PARAMETERS);
	for (size_t i = 0; i < COUNT(flagged); i++)
		if (strstr(items, flagged[i]))
			errx(EXIT_USAGE, "--params has %s, for which there is a flag; " SEE_HELP,
			     flagged[i] + 1);
	return list;
}

static void take_answer(int flag, struct answers *answers)
{
	switch (flag) {
	case 'd':
		answers->display = one_of("--device", basename(optarg), "lcd, lcd1, lcd2, lcd3");
		break;
	case ADDRESS:
		answers->address = parse_number("--address", optarg, 16, LAST_ADDRESS);
		if (answers->address < FIRST_ADDRESS)
			errx(EXIT_USAGE, "--address must be %02X at least", FIRST_ADDRESS);
		break;
	case BOARD:
		answers->board = board_named(optarg);
		if (!answers->board)
			errx(EXIT_USAGE, "there is no board \"%s\"; " SEE_HELP, optarg);
		break;
	case SIZE:
		answers->size = optarg;
		break;
	case ROM:
		if (!st7066_rom_by_name(optarg) || strchr(optarg, '\n'))
			errx(EXIT_USAGE, "there is no ROM \"%s\"; " SEE_HELP, optarg);
		answers->rom = optarg;
		break;
	case BACKLIGHT:
		answers->backlight = one_of("--backlight", optarg, "high, low");
		break;
	case COLOURS:
		answers->colours = one_of("--colours", optarg, "0x62, 0x60, 0x30, none");
		break;
	case PARAMS:
		answers->parameters = parse_parameters(optarg);
		break;
	default:
		errx(EXIT_USAGE, SEE_HELP);
	}
}

static void take_flag(int flag, struct request *request)
{
	switch (flag) {
	case BUS:
		if (starts_with(basename(optarg), "i2c-"))
			optarg = basename(optarg) + strlen("i2c-");
		request->bus_number = parse_number("--bus", optarg, 10, INT_MAX);
		break;
	case 'y':
		request->yes = true;
		break;
	case LIST:
		request->list = true;
		break;
	case BIND:
		request->bind = true;
		break;
	case REMOVE:
		request->remove = true;
		break;
	case 'h':
		fputs(help, stdout);
		for (const struct board *board = boards; board->name; board++)
			printf("  %-15s%-10s%s\n", board->name, board->family->title, board->title);
		exit(EXIT_SUCCESS);
	default:
		take_answer(flag, &request->answers);
	}
}

static void check_request(const struct request *request)
{
	const struct answers *answers = &request->answers;
	const struct board *board = answers->board;
	bool has_bus = request->bus_number >= 0;
	struct size size;
	const char *fault = answers->size ? size_parse(answers->size, board, &size) : NULL;

	if (fault)
		errx(EXIT_USAGE, "--size %s: %s", answers->size, fault);
	if (board && answers->backlight && !board->backlight)
		errx(EXIT_USAGE, "the board %s takes no --backlight", board->name);
	if (board && answers->colours && !board_may_have_colours(board))
		errx(EXIT_USAGE, "the board %s takes no --colours", board->name);

	if (request->list + request->bind + request->remove > 1)
		errx(EXIT_USAGE, "give only one of --list, --bind and --remove");
	if (request->remove && (has_bus || *answers_as_flags(answers)))
		errx(EXIT_USAGE, "--remove takes only --device and --yes");
	if (request->bind && !(has_bus && answers->address && board && answers->size))
		errx(EXIT_USAGE, "--bind needs --bus, --address, --board and --size");
}

void read_request(int argc, char **argv, struct request *request)
{
	int flag;

	*request = (struct request){ .bus_number = -1 };
	while ((flag = getopt_long(argc, argv, "-d:yh", names, NULL)) != -1) {
		if (flag != WORD)
			take_flag(flag, request);
		else if (strcmp(optarg, "setup"))
			errx(EXIT_USAGE, "setup takes no argument, such as \"%s\"", optarg);
	}
	if (optind < argc)
		errx(EXIT_USAGE, "setup takes no argument, such as \"%s\"", argv[optind]);
	check_request(request);
}
