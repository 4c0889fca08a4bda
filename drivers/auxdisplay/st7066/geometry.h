/* SPDX-License-Identifier: GPL-2.0 */
/* Where the cells of the glass lie in the controllers' memory. */
#ifndef _ST7066_GEOMETRY_H
#define _ST7066_GEOMETRY_H

#include <linux/minmax.h>
#include <linux/types.h>

/* HD44780U datasheet, "Display Data RAM" and "Character Generator RAM" */
#define ST7066_DDRAM_SIZE	80
#define ST7066_LINE_SIZE	40
#define ST7066_SECOND_LINE	0x40
#define ST7066_SLOTS		8
#define ST7066_SLOT_ROWS	8
#define ST7066_CGRAM_SIZE	(ST7066_SLOTS * ST7066_SLOT_ROWS)
#define ST7066_GLYPH_CODES	16
#define ST7066_GLYPH_DOTS	0x1f

/* US2066 datasheet, 7.1.11: from the start of one of its four DDRAM lines to the next */
#define ST7066_SHORT_LINE_STRIDE	0x20

#define ST7066_MAX_CHIPS	2
#define ST7066_MAX_ROWS		4
#define ST7066_MAX_CELLS	(ST7066_MAX_CHIPS * ST7066_DDRAM_SIZE)

/**
 * struct st7066_geometry - the glass
 * @columns: the cells in a row
 * @rows: the number of rows
 * @chips: the number of controllers; with two, each has two rows
 * @buffer_width: the cells of memory behind a row; rows 2 and 3 start after them
 * @split_row: the right half of the only row is the controller's second DDRAM line
 * @line_per_row: each of its three or four rows has a DDRAM line of its own, as on a US2066
 */
struct st7066_geometry {
	int columns;
	int rows;
	int chips;
	int buffer_width;
	bool split_row;
	bool line_per_row;
};

static inline int st7066_cell_count(const struct st7066_geometry *geometry)
{
	return geometry->columns * geometry->rows;
}

/* One controller makes four rows by folding each DDRAM line in two, if they are short enough. */
static inline int st7066_chips_needed(const struct st7066_geometry *geometry)
{
	return geometry->rows > 2 && 2 * geometry->columns > ST7066_LINE_SIZE ? 2 : 1;
}

static inline int st7066_row_chip(const struct st7066_geometry *geometry, int y)
{
	return geometry->chips > 1 ? y / 2 : 0;
}

static inline int st7066_row_line(int y)
{
	return y % 2 ? ST7066_SECOND_LINE : 0;
}

/* Where a row starts within its DDRAM line. */
static inline int st7066_row_offset(const struct st7066_geometry *geometry, int y)
{
	return y >= 2 && geometry->chips == 1 ? geometry->buffer_width : 0;
}

/* How many of a row's cells show anything. One-line mode leaves the second line dark. */
static inline int st7066_lit_columns(const struct st7066_geometry *geometry, bool two_lines, int y)
{
	if (geometry->split_row)
		return two_lines ? geometry->columns : geometry->columns / 2;
	if (two_lines)
		return min(geometry->columns, ST7066_LINE_SIZE);
	return st7066_row_line(y) ? 0 : geometry->columns;
}

static inline int st7066_cell_address(const struct st7066_geometry *geometry, int x, int y)
{
	if (geometry->line_per_row)
		return y * ST7066_SHORT_LINE_STRIDE + x;
	if (geometry->split_row && x >= geometry->columns / 2)
		return ST7066_SECOND_LINE + x - geometry->columns / 2;
	return st7066_row_line(y) + st7066_row_offset(geometry, y) + x;
}

#endif
