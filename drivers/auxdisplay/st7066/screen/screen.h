/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_SCREEN_H
#define _ST7066_SCREEN_H

#include <linux/bits.h>
#include <linux/types.h>

#include "../frame.h"

struct st7066_cover;
struct st7066_parser;
struct st7066_rom;

/* These go on where enum st7066_mode ends, in the same word. */
enum st7066_entry_mode {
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

/* A cursor that has been saved. Zeroed, it is at home. */
struct st7066_place {
	int x, y;
	bool row_full;
	bool scroll_owed;
};

/**
 * struct st7066_screen - the text, cursor and modes that a display should have
 * @geometry: the glass
 * @rom: the character ROM that the user has named
 * @modes: a set of &enum st7066_mode and &enum st7066_entry_mode
 * @memory: the cells, laid out as DDRAM is, so that a shift shows what the chip's would.
 *	    0 is blank.
 * @shift: how many cells the picture has moved to the left
 * @marquees: the line that moves through each row, if any
 * @x: the cursor's column, which may be off the screen
 * @y: the same for its row. With %ST7066_SCROLL, the row below the last is the one to come.
 * @row_full: text ran into the edge, so @x is past it but the cursor shows on the last cell
 * @scroll_owed: a newline has called for the row to come, so moving down may enter it
 * @saved: the cursor that was last saved, by anybody
 * @text_end: where a newline starts to blank: @x, or what @x was before a carriage return
 * @last_cell: the cell that a combining accent would join
 * @glyphs: the dots that the user has defined
 * @user_slots: the slots that the user has defined
 * @unfinished: the parser whose last bytes may be the start of a character, if any
 * @covers: the newest of the covers that lie over this screen, if any
 * @lingering: for each row, the set of columns that a form feed has blanked, and in which the
 *	       glass may keep its text for now
 * @frames: the number of form feeds
 * @light_timed_out: the backlight is off only because its time ran out
 * @cover_replaced: a cover has hidden another; whoever tells that one's file clears this
 * @flash_requested: ESC [ L * has come; whoever draws the screen clears this
 * @init_requested: the same for an escape that initialises the controller
 * @light_turned_on: the same for turning the backlight on, even if it was on
 * @newly_cleared: the same for a form feed that has blanked any text
 * @new_marquees: the same for the set of rows that have a new moving line
 */
struct st7066_screen {
	const struct st7066_geometry *geometry;
	const struct st7066_rom *rom;
	unsigned int modes;

	u16 memory[ST7066_MAX_CHIPS][ST7066_SECOND_LINE + ST7066_LINE_SIZE];
	int shift;
	struct st7066_marquee marquees[ST7066_MAX_ROWS];

	int x, y;
	bool row_full;
	bool scroll_owed;
	struct st7066_place saved;
	int text_end;
	u16 *last_cell;

	u8 glyphs[ST7066_CGRAM_SIZE];
	unsigned long user_slots;

	struct st7066_parser *unfinished;
	struct st7066_cover *covers;
	u64 lingering[ST7066_MAX_ROWS];
	unsigned int frames;
	bool light_timed_out;

	bool cover_replaced;
	bool flash_requested;
	bool init_requested;
	bool light_turned_on;
	bool newly_cleared;
	unsigned long new_marquees;
};

/**
 * struct st7066_view - a copy of the part of a screen that shows
 * @rom: as in the screen
 * @modes: as in the screen
 * @cells: in reading order, with the shift applied
 * @count: the number of @cells
 * @columns: the number of them in a row
 * @cursor: an index into @cells, or -1 if the cursor is out of sight
 * @glyphs: as in the screen
 * @user_slots: as in the screen
 * @moving: a line is moving through its row
 */
struct st7066_view {
	const struct st7066_rom *rom;
	unsigned int modes;
	u16 cells[ST7066_MAX_CELLS];
	int count;
	int columns;
	int cursor;
	u8 glyphs[ST7066_CGRAM_SIZE];
	unsigned long user_slots;
	bool moving;
};

void st7066_screen_init(struct st7066_screen *screen, const struct st7066_geometry *geometry,
			const struct st7066_rom *rom);
void st7066_screen_reset(struct st7066_screen *screen);
void st7066_screen_set_mode(struct st7066_screen *screen, unsigned int modes, bool on);
void st7066_screen_define_glyph(struct st7066_screen *screen, unsigned int slot, const u8 *rows,
				unsigned int count);

void st7066_screen_move(struct st7066_screen *screen, int x, int y);
void st7066_screen_jump(struct st7066_screen *screen, int x, int y);
void st7066_screen_save(struct st7066_screen *screen);
void st7066_screen_restore(struct st7066_screen *screen, const struct st7066_place *place);
void st7066_screen_home(struct st7066_screen *screen);
void st7066_screen_carriage_return(struct st7066_screen *screen);
void st7066_screen_shift(struct st7066_screen *screen, int leftward);
int st7066_screen_cursor_x(const struct st7066_screen *screen);
int st7066_screen_cursor_y(const struct st7066_screen *screen);

void st7066_screen_put(struct st7066_screen *screen, u16 cell);
size_t st7066_screen_put_plain(struct st7066_screen *screen, const u8 *bytes, size_t count);
void st7066_screen_backspace(struct st7066_screen *screen);
void st7066_screen_newline(struct st7066_screen *screen);
void st7066_screen_erase(struct st7066_screen *screen, int y, int first, int last);
void st7066_screen_erase_rest(struct st7066_screen *screen);
void st7066_screen_erase_all(struct st7066_screen *screen);
void st7066_screen_clear(struct st7066_screen *screen);
void st7066_screen_start_frame(struct st7066_screen *screen);
bool st7066_screen_stop_lingering(struct st7066_screen *screen);

u16 *st7066_screen_row(struct st7066_screen *screen, int y);
void st7066_screen_view(const struct st7066_screen *screen, struct st7066_view *view);

#endif
