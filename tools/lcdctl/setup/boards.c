// SPDX-License-Identifier: GPL-2.0
/* The known boards, and how the answers about one are spelled as parameters and as flags. */

#include <stdlib.h>
#include <string.h>

#include "geometry.h"
#include "setup.h"

static const struct family pcf8574 = { "PCF8574", "st7066-pcf8574", "st7066-i2c" };
static const struct family mcp23008 = { "MCP23008", "st7066-mcp23008", "st7066-adafruit" };
static const struct family mcp23017 = { "MCP23017", "st7066-mcp23017", "st7066-adafruit-plate" };
static const struct family aip31068 = { "AiP31068", "aip31068", "st7066-grove" };
static const struct family st7032 = { "ST7032", "st7032", "st7066-st7032" };

/*
 * In the order of trying. An ST7032 is first tried without its booster, which it may not
 * use on 5 V. Joy-IT's board has no switch for the light, so that gets the spare port.
 */
const struct board boards[] = {
	{ "grove", "Seeed's Grove and Waveshare's RGB 1602", &aip31068 },
	{ "st7032-5v", "a module on 5 V", &st7032, .parameters = "booster=off" },
	{ "st7032", "a module on 3.3 V, such as the AQM1602", &st7032 },
	{ "ywrobot", "YwRobot, DFRobot, SainSmart and most others", &pcf8574,
	  0, 1, 2, 4, 3, "high" },
	{ "lcm1602", "LCM1602", &pcf8574, 0, 1, 2, 4, 3, "low" },
	{ "mjkdz", "mjkdz and GY-I2CLCD", &pcf8574, 6, 5, 4, 0, 7, "low" },
	{ "lcdxio", "LCDXIO", &pcf8574, 4, 5, 6, 0, 7, "low" },
	{ "joy-it", "Joy-IT's RB-LCD20x4", &pcf8574, 4, 5, 7, 0, 6 },
	{ "adafruit", "Adafruit's backpack", &mcp23008, 1, NO_PORT, 2, 3, 7, "high" },
	{ "wide-hk", "WIDE.HK", &mcp23008, 4, 5, 7, 0, 6, "high" },
	{ "jeelabs", "JeeLabs' LCD Plug", &mcp23008, 4, NO_PORT, 6, 0, 7, "high" },
	{ "adafruit-plate", "Adafruit's plate with keys", &mcp23017 },
	{}
};

const struct board *board_named(const char *name)
{
	for (const struct board *board = boards; board->name; board++)
		if (!strcmp(board->name, name))
			return board;
	return NULL;
}

static const struct st7066_i2c_module *module_of(const struct board *board)
{
	const struct i2c_device_id *id = st7066_i2c_ids;

	while (strcmp(id->name, board->family->id))
		id++;
	return (const void *)id->driver_data;
}

enum st7066_wires board_wires(const struct board *board)
{
	return module_of(board)->wires;
}

bool board_has_own_rom(const struct board *board)
{
	return strstr(module_of(board)->defaults, "rom=");
}

bool board_may_have_colours(const struct board *board)
{
	return board->family == &aip31068;
}

static bool has_two_controllers(const struct size *size)
{
	return size->rows > 2 && 2 * size->columns > ST7066_LINE_SIZE;
}

/* Returns NULL, or what is wrong with @text. @board may be NULL. */
const char *size_parse(const char *text, const struct board *board, struct size *size)
{
	char columns[3], rows[2];
	int used;

	if (sscanf(text, "%2[0-9]x%1[0-9]%n", columns, rows, &used) != 2 ||
	    (text[used] && strcmp(text + used, "split")))
		return "a size is columns and rows, such as 16x2, 20x4 or 16x1split";

	size->split_row = text[used];
	size->columns = atoi(columns);
	size->rows = atoi(rows);
	if (!size->columns || size->columns > ST7066_LINE_SIZE || !size->rows ||
	    size->rows > ST7066_MAX_ROWS)
		return "a display has 1 to 40 columns and 1 to 4 rows";
	if (size->split_row && (size->rows > 1 || size->columns % 2))
		return "split is for one row of an even width";
	if (board && board->family != &pcf8574 && has_two_controllers(size))
		return "that size has two controllers, which only a PCF8574 can drive";
	return NULL;
}

/* Leaves out what the driver and the overlay would take anyway. */
static void add_number(char **list, const char *defaults, const char *name, int value)
{
	const char *item = format(",%s=%d,", name, value);

	if (value != NO_PORT && !strstr(format(",%s,", defaults), item))
		*list = format("%s,%s=%d", *list, name, value);
}

static void add_ports(char **list, const struct board *board)
{
	const char *defaults = module_of(board)->defaults;

	add_number(list, defaults, "pin_rs", board->rs);
	add_number(list, defaults, "pin_rw", board->rw);
	add_number(list, defaults, "pin_en", board->enable);
	for (int line = 0; line < 4; line++)
		add_number(list, defaults, format("pin_d%d", 4 + line), board->db4 + line);
	add_number(list, defaults, "pin_bl", board->light);
}

static void add_word(char **list, const char *word)
{
	if (word)
		*list = format("%s,%s", *list, word);
}

/* For new_device_params and for the overlay alike. The board and the size have to be known. */
char *answers_as_parameters(const struct answers *answers)
{
	const struct board *board = answers->board;
	const char *backlight = answers->backlight ?: board->backlight;
	const char *index = answers->display + strlen("lcd");
	struct size size;
	char *list;

	size_parse(answers->size, board, &size);
	list = format("display_width=%d,display_height=%d", size.columns, size.rows);
	if (size.split_row)
		add_word(&list, "split_row");
	if (answers->rom)
		add_word(&list, format("rom=%s", answers->rom));
	if (*index)
		add_word(&list, format("index=%s", index));

	if (board->family == &pcf8574 || board->family == &mcp23008)
		add_ports(&list, board);
	/* The second E takes the port of R/W. */
	if (has_two_controllers(&size))
		add_number(&list, "", "pin_en2", board->rw);
	if (board->backlight && !strcmp(backlight, "low"))
		add_word(&list, "bl_active_low");
	add_word(&list, board->parameters);
	add_word(&list, answers->parameters);
	return list;
}

/* A line for each answer that is known, but for the bus, whose number may change. */
char *answers_as_flags(const struct answers *answers)
{
	const char *const flags[][2] = {
		{ "address", answers->address ? format("0x%02x", answers->address) : NULL },
		{ "board", answers->board ? answers->board->name : NULL },
		{ "size", answers->size },
		{ "rom", answers->rom },
		{ "backlight", answers->backlight },
		{ "colours", answers->colours },
		{ "params", answers->parameters },
	};
	char *lines = format("%s", "");

	for (size_t i = 0; i < COUNT(flags); i++)
		if (flags[i][1])
			lines = format("%s--%s %s\n", lines, flags[i][0], flags[i][1]);
	return lines;
}

/* Whether the rule or block @saved has each answer that is known. */
bool answers_agree(const struct answers *answers, const char *saved)
{
	char *lines = answers_as_flags(answers);
	const char *flag;

	while (*(flag = strsep(&lines, "\n"))) {
		const char *found = strstr(saved, flag);

		if (!found || !strchr(" \"\r\n", found[strlen(flag)]))
			return false;
	}
	return true;
}
