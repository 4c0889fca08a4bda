/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_SCREEN_H
#define _ST7066_SCREEN_H

#include <linux/bits.h>
#include <linux/types.h>

#include "geometry.h"

struct st7066_rom;

enum st7066_mode {
	ST7066_DISPLAY		= BIT(0),
	ST7066_CURSOR		= BIT(1),
	ST7066_BLINK		= BIT(2),
	ST7066_BACKLIGHT	= BIT(3),
	ST7066_TWO_LINES	= BIT(4),
	ST7066_TALL_FONT	= BIT(5),
	ST7066_RIGHT_TO_LEFT	= BIT(6),
	ST7066_AUTOSHIFT	= BIT(7),
	ST7066_WRAP		= BIT(8),
	ST7066_SCROLL		= BIT(9),
};

/* A line that is wider than its row. The cells are borrowed. */
struct st7066_marquee {
	const u16 *cells;
	unsigned int length;
	unsigned int offset;
};

struct st7066_screen {
	const struct st7066_geometry *geometry;
	const struct st7066_rom *rom;
	unsigned int modes;

	/* Laid out as DDRAM is, so that a shift shows what the chip's would. 0 is blank. */
	u16 memory[ST7066_MAX_CHIPS][ST7066_SECOND_LINE + ST7066_LINE_SIZE];
	int shift;
	struct st7066_marquee marquees[ST7066_MAX_ROWS];

	/* May be off the screen. With ST7066_SCROLL, y == rows is the row yet to come. */
	int x, y;
	/* Text ran into the edge: x is past it, but the cursor shows on the last cell. */
	bool row_full;
	/* Where a newline starts to blank: x, or what x was before a carriage return. */
	int text_end;
	/* The cell that a combining accent would join. */
	u16 *last_cell;

	u8 glyphs[ST7066_CGRAM_SIZE];
	unsigned long user_slots;

	/* For whoever draws the screen to act on and clear. */
	bool flash_requested;
	bool init_requested;
};

/* What shows, in reading order and with the shift applied. */
struct st7066_view {
	const struct st7066_rom *rom;
	unsigned int modes;
	u16 cells[ST7066_MAX_CELLS];
	int count;
	/* An index into cells, or -1 if the cursor is out of sight. */
	int cursor;
	u8 glyphs[ST7066_CGRAM_SIZE];
	unsigned long user_slots;
};

/* The 5x10 font exists in one-line mode only. */
static inline bool st7066_is_tall(unsigned int modes)
{
	return (modes & (ST7066_TALL_FONT | ST7066_TWO_LINES)) == ST7066_TALL_FONT;
}

void st7066_screen_init(struct st7066_screen *screen, const struct st7066_geometry *geometry,
			const struct st7066_rom *rom);
void st7066_screen_reset(struct st7066_screen *screen);
void st7066_screen_set_mode(struct st7066_screen *screen, unsigned int modes, bool on);
void st7066_screen_define_glyph(struct st7066_screen *screen, unsigned int slot, const u8 *rows,
				unsigned int count);

void st7066_screen_move(struct st7066_screen *screen, int x, int y);
void st7066_screen_home(struct st7066_screen *screen);
void st7066_screen_carriage_return(struct st7066_screen *screen);
void st7066_screen_shift(struct st7066_screen *screen, int leftward);
int st7066_screen_cursor_x(const struct st7066_screen *screen);
int st7066_screen_cursor_y(const struct st7066_screen *screen);

void st7066_screen_put(struct st7066_screen *screen, u16 cell);
void st7066_screen_backspace(struct st7066_screen *screen);
void st7066_screen_newline(struct st7066_screen *screen);
void st7066_screen_erase(struct st7066_screen *screen, int y, int first, int last);
void st7066_screen_erase_rest(struct st7066_screen *screen);
void st7066_screen_erase_all(struct st7066_screen *screen);
void st7066_screen_clear(struct st7066_screen *screen);

void st7066_screen_set_row(struct st7066_screen *screen, int y, const u16 *cells,
			   unsigned int length);
bool st7066_screen_is_moving(const struct st7066_screen *screen);
void st7066_screen_step(struct st7066_screen *screen);

void st7066_screen_view(const struct st7066_screen *screen, struct st7066_view *view);

#endif
