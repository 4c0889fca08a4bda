// SPDX-License-Identifier: GPL-2.0
/* The boards that setup knows by name, and the sizes that they can have. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "geometry.h"
#include "lib/system.h"
#include "setup/boards.h"

#define PCF8574		"st7066-pcf8574"
#define MCP23008	"st7066-mcp23008"
#define MCP23017	"st7066-mcp23017"

#define US2066_COLUMNS	20

/*
 * In the order of trying. A wiring is RS, R/W, E, DB4 to DB7 and the backlight.
 *
 * An ST7032 is first tried without its booster, which it may not use on 5 V. Joy-IT's board
 * cannot switch its backlight, but the overlay needs a port for that, and gets the spare one.
 */
const struct board boards[] = {
	{ "grove", "Seeed's Grove, Waveshare's RGB 1602", "aip31068" },
	{ "st7032-5v", "a 5 V module", "st7032", .parameters = "booster=off" },
	{ "st7032", "a 3.3 V module, such as the AQM1602", "st7032" },
	{ "ywrobot", "YwRobot, DFRobot and most others", PCF8574, "high" },
	{ "lcm1602", "LCM1602", PCF8574, "low" },
	{ "mjkdz", "mjkdz and GY-I2CLCD", PCF8574, "low", ST7066_WIRING(6, 5, 4, 0, 1, 2, 3, 7) },
	{ "lcdxio", "LCDXIO", PCF8574, "low", ST7066_WIRING(4, 5, 6, 0, 1, 2, 3, 7) },
	{ "joy-it", "Joy-IT's RB-LCD20x4", PCF8574, NULL, ST7066_WIRING(4, 5, 7, 0, 1, 2, 3, 6) },
	{ "adafruit", "Adafruit's backpack", MCP23008, "high" },
	{ "wide-hk", "WIDE.HK", MCP23008, "high", ST7066_WIRING(4, 5, 7, 0, 1, 2, 3, 6) },
	{ "jeelabs", "JeeLabs' LCD Plug", MCP23008, "high",
	  ST7066_WIRING(4, ST7066_NO_PORT, 6, 0, 1, 2, 3, 7) },
	{ "adafruit-plate", "Adafruit's plate with keys", MCP23017 },
	/* Any pin_* tells the driver that it is not the plate. */
	{ "mcp23017", "wired by hand; --params has the pins", MCP23017, "high",
	  .parameters = "pin_rs=1", .only_by_choice = true },
	{ "us2066", "a character OLED; also an SSD1311", "us2066", .only_by_choice = true },
	{}
};

const struct board *board_named(const char *name)
{
	for (const struct board *board = boards; board->name; board++)
		if (!strcmp(board->name, name))
			return board;
	return NULL;
}

/* @board may be NULL. */
bool board_is(const struct board *board, const char *name)
{
	return board && !strcmp(board->name, name);
}

const struct st7066_board *board_kind(const struct board *board)
{
	const struct st7066_board *kind = board_with_id(board->id);

	return board_is(board, "mcp23017") ? kind->hand_wired : kind;
}

/* For a board that has an expander */
int board_port(const struct board *board, enum st7066_parameter_id pin)
{
	return (board->wiring ?: board_kind(board)->wiring)->ports[pin];
}

bool board_may_have_colours(const struct board *board)
{
	return !strcmp(board->id, "aip31068");
}

bool size_has_two_controllers(const struct size *size)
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
	if (board && strcmp(board->id, PCF8574) && !board_is(board, "mcp23017") &&
	    size_has_two_controllers(size))
		return "that size has two controllers, which this board cannot drive";
	if (board_is(board, "us2066") && size->columns > US2066_COLUMNS)
		return "a US2066 has 20 columns at most";
	return NULL;
}
