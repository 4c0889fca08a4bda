// SPDX-License-Identifier: GPL-2.0
/*
 * Matrix Orbital's serial protocol: what a client's bytes do to the picture.
 *
 * A command is the byte 0xFE, a letter and its arguments. Every other byte is a ROM code,
 * but for four controls. Where the models differ, this follows LCDd and lcd4linux.
 */

#include <string.h>

#include "lib/util.h"
#include "orbital.h"

#define ANY_BYTE	0xff
#define DOTS		((1 << DOTS_ACROSS) - 1)
#define OUTPUT_PORTS	8
#define FIRST_ROM_CODE	0x10

/* As many arguments as the screen has cells */
#define WHOLE_SCREEN	(-1)

/* LCDd mistakes a late answer for a key, and keys are capital letters. So no answer is one. */
#define VERSION_NUMBER	0x10

struct orbital_command {
	unsigned char letter;
	int arguments;
	/* A higher byte means that the command was cut short, and is taken as new input. */
	unsigned char most;
};

/* The commands that have arguments. Any other is over after its letter. */
static const struct orbital_command commands[] = {
	{ 'G', 2, ORBITAL_PREFIX - 1 },
	{ 'N', 1 + DOTS_DOWN, ANY_BYTE },
	{ 'B', 1, ANY_BYTE },
	{ 'P', 1, ANY_BYTE },
	{ 'Y', 1, ANY_BYTE },
	{ 0x91, 1, ANY_BYTE },
	{ 0x98, 1, ANY_BYTE },
	{ 0x99, 1, ANY_BYTE },

	/* The rest are skipped. Outputs and fans; a model with one output names no port. */
	{ 'V', 1, OUTPUT_PORTS },
	{ 'W', 1, OUTPUT_PORTS },
	{ 0xc0, 2, ANY_BYTE },
	{ 0xc1, 1, ANY_BYTE },
	{ 0xc3, 2, ANY_BYTE },
	/* The module's own bars and digits */
	{ '=', 2, ANY_BYTE },
	{ '|', 4, ANY_BYTE },
	{ 'o', 3, ANY_BYTE },
	/* The keypad's debouncing and repeating */
	{ 'U', 1, ANY_BYTE },
	{ '~', 1, ANY_BYTE },
	/* The I2C address, serial number, speed and flow control */
	{ '3', 1, ANY_BYTE },
	{ '4', 2, ANY_BYTE },
	{ '9', 1, ANY_BYTE },
	{ ':', 2, ANY_BYTE },
	/* What the module remembers for its next start */
	{ '@', WHOLE_SCREEN, ANY_BYTE },
	{ 0x93, 1, ANY_BYTE },
	{ 0xc2, 1 + DOTS_DOWN, ANY_BYTE },
};

/* lcd4linux takes the size from the model, so this is the smallest that has all our cells. */
static unsigned char model_of(const struct orbital_picture *picture)
{
	static const struct {
		unsigned char columns, rows, type;
	} models[] = {
		{ 8, 2, 0x01 },		/* LCD0821 */
		{ 16, 2, 0x34 },	/* LK162-12 */
		{ 20, 2, 0x08 },	/* LK202-25 */
		{ 40, 2, 0x33 },	/* LK402-12 */
		{ 16, 4, 0x04 },	/* LCD1641 */
		{ 20, 4, 0x09 },	/* LK204-25 */
		{ 40, 4, 0x0a },	/* LK404-55 */
	};
	size_t i = 0;

	while (i < COUNT(models) - 1 &&
	       (models[i].columns < picture->columns || models[i].rows < picture->rows))
		i++;
	return models[i].type;
}

static void move_cursor(struct orbital *orbital, int x, int y)
{
	orbital->picture.x = x;
	orbital->picture.y = y;
}

/* Goes round from the last cell to the first, and back. */
static void advance_cursor(struct orbital *orbital, int by)
{
	const struct orbital_picture *picture = &orbital->picture;
	int cells = picture->columns * picture->rows;
	int cell = (picture->y * picture->columns + picture->x + by + cells) % cells;

	move_cursor(orbital, cell % picture->columns, cell / picture->columns);
}

static void clear_picture(struct orbital *orbital)
{
	struct orbital_picture blank = orbital->picture;

	memset(blank.codes, ' ', sizeof(blank.codes));
	if (memcmp(blank.codes, orbital->picture.codes, sizeof(blank.codes))) {
		orbital->wiped = orbital->picture;
		orbital->has_wiped = true;
	}
	orbital->picture = blank;
	orbital->has_written = true;
	move_cursor(orbital, 0, 0);
}

static void next_row(struct orbital *orbital)
{
	struct orbital_picture *picture = &orbital->picture;
	int last = picture->rows - 1;

	if (picture->y < last) {
		move_cursor(orbital, 0, picture->y + 1);
	} else if (orbital->scroll) {
		memmove(picture->codes[0], picture->codes[1], last * sizeof(*picture->codes));
		memset(picture->codes[last], ' ', sizeof(*picture->codes));
		move_cursor(orbital, 0, last);
	} else {
		move_cursor(orbital, 0, 0);
	}
}

/* Text wraps from the end of a full row. If it was placed off the screen, it is dropped. */
static void put_code(struct orbital *orbital, unsigned char code)
{
	struct orbital_picture *picture = &orbital->picture;

	if (picture->x == picture->columns && picture->y < picture->rows && orbital->wrap)
		next_row(orbital);
	if (picture->x < picture->columns && picture->y < picture->rows)
		picture->codes[picture->y][picture->x++] = code;
}

static void take_text(struct orbital *orbital, unsigned char byte)
{
	struct orbital_picture *picture = &orbital->picture;

	orbital->has_written = true;
	switch (byte) {
	case '\b':
		advance_cursor(orbital, -1);
		picture->codes[picture->y][picture->x] = ' ';
		break;
	case '\n':
		next_row(orbital);
		break;
	case '\f':
		clear_picture(orbital);
		break;
	case '\r':
		move_cursor(orbital, 0, picture->y);
		break;
	default:
		/* The controller shows its glyphs for the codes 8 to 15 too. */
		put_code(orbital, byte < FIRST_ROM_CODE ? byte % GLYPHS : byte);
	}
}

/* Both count from 1. LCDd sends 0 for a cursor that has no place. */
static void place_cursor(struct orbital *orbital, int column, int row)
{
	if (column > orbital->picture.columns)
		column = ANY_BYTE;
	move_cursor(orbital, column ? column - 1 : 0, row ? row - 1 : 0);
}

static void define_glyph(struct orbital_picture *picture, int slot, const unsigned char *rows)
{
	if (slot >= GLYPHS)
		return;

	for (int y = 0; y < DOTS_DOWN; y++)
		picture->glyphs[slot][y] = rows[y] & DOTS;
	picture->defined[slot] = true;
}

static void change_setting(struct orbital_setting *setting, unsigned char value)
{
	setting->changed |= !setting->known || setting->value != value;
	setting->known = true;
	setting->value = value;
}

static void run_orbital_command(struct orbital *orbital, unsigned char letter)
{
	const unsigned char *arguments = orbital->arguments;
	struct orbital_picture *picture = &orbital->picture;

	switch (letter) {
	case 'X':
		clear_picture(orbital);
		break;
	case 'G':
		place_cursor(orbital, arguments[0], arguments[1]);
		break;
	case 'H':
		move_cursor(orbital, 0, 0);
		break;
	case 'L':
	case 'M':
		advance_cursor(orbital, letter == 'L' ? -1 : 1);
		break;
	case 'N':
		define_glyph(picture, arguments[0], &arguments[1]);
		break;
	case 'J':
	case 'K':
		picture->underline = letter == 'J';
		break;
	case 'S':
	case 'T':
		picture->blink = letter == 'S';
		break;
	case 'C':
	case 'D':
		orbital->wrap = letter == 'C';
		break;
	case 'Q':
	case 'R':
		orbital->scroll = letter == 'Q';
		break;
	case 'B':
	case 'F':
		change_setting(&orbital->backlight, letter == 'B');
		break;
	/* The brightness. That of Y is a fluorescent display's, and has no common scale. */
	case 'Y':
	case 0x98:
	case 0x99:
		change_setting(&orbital->backlight, arguments[0] > 0);
		if (arguments[0] && letter != 'Y')
			change_setting(&orbital->brightness, arguments[0]);
		break;
	case 'P':
	case 0x91:
		change_setting(&orbital->contrast, arguments[0]);
		break;
	case '7':
		orbital->answer(model_of(picture), orbital->data);
		break;
	case '6':
		orbital->answer(VERSION_NUMBER, orbital->data);
		break;
	/* The serial number */
	case '5':
		orbital->answer(0, orbital->data);
		orbital->answer(0, orbital->data);
		break;
	/* Keys are sent as they are pressed, so a poll finds none waiting. */
	case '&':
		orbital->answer(0, orbital->data);
		break;
	}
}

static void take_letter(struct orbital *orbital, unsigned char letter)
{
	orbital->after_prefix = false;
	orbital->received = 0;
	for (size_t i = 0; i < COUNT(commands); i++)
		if (commands[i].letter == letter)
			orbital->command = &commands[i];
	if (!orbital->command)
		run_orbital_command(orbital, letter);
}

static void take_argument(struct orbital *orbital, unsigned char byte)
{
	const struct orbital_command *command = orbital->command;
	int wanted = command->arguments;

	if (wanted == WHOLE_SCREEN)
		wanted = orbital->picture.columns * orbital->picture.rows;
	if (orbital->received < ORBITAL_ARGUMENTS)
		orbital->arguments[orbital->received] = byte;
	orbital->received++;
	if (orbital->received < wanted)
		return;

	orbital->command = NULL;
	run_orbital_command(orbital, command->letter);
}

static void take_byte(struct orbital *orbital, unsigned char byte)
{
	if (orbital->command && byte > orbital->command->most)
		orbital_drop_command(orbital);

	if (orbital->command)
		take_argument(orbital, byte);
	else if (byte == ORBITAL_PREFIX)
		orbital->after_prefix = true;
	else if (orbital->after_prefix)
		take_letter(orbital, byte);
	else
		take_text(orbital, byte);
}

void orbital_feed(struct orbital *orbital, const unsigned char *bytes, size_t count)
{
	for (size_t i = 0; i < count; i++)
		take_byte(orbital, bytes[i]);
}

/* Stops waiting for the rest of a command. */
void orbital_drop_command(struct orbital *orbital)
{
	orbital->after_prefix = false;
	orbital->command = NULL;
}

/* The picture and the modes stay, as on a real module. */
void orbital_new_client(struct orbital *orbital)
{
	orbital_drop_command(orbital);
	orbital->backlight.known = false;
	orbital->brightness.known = false;
	orbital->contrast.known = false;
}

void orbital_init(struct orbital *orbital, int columns, int rows,
		  void (*answer)(unsigned char byte, void *data), void *data)
{
	*orbital = (struct orbital){
		.picture = { .columns = columns, .rows = rows },
		.wrap = true,
		.answer = answer,
		.data = data,
	};
	memset(orbital->picture.codes, ' ', sizeof(orbital->picture.codes));
}
