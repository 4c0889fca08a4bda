/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_SCREEN_H
#define _ST7066_SCREEN_H

#include <linux/bits.h>
#include <linux/types.h>

#include "../frame.h"

struct st7066_cover;
struct st7066_pending;
struct st7066_rom;

/* Modes that the panel is not told of. They share a word with those of enum st7066_mode. */
enum st7066_entry_mode {
	ST7066_RIGHT_TO_LEFT	= BIT(6),
	ST7066_AUTOSHIFT	= BIT(7),
	ST7066_WRAP		= BIT(8),
	ST7066_SCROLL		= BIT(9),
};

/* A line that is wider than its row, unless @length is 0. The cells belong to a message. */
struct st7066_marquee {
	const u16 *cells;
	unsigned int length;
	unsigned int offset;
};

/* The members of a screen that ESC 7 saves. Zeroed, nothing is saved, and ESC 8 goes to 0, 0. */
struct st7066_saved_cursor {
	bool valid;
	int x, y;
	bool row_full;
	bool scroll_owed;
};

/**
 * struct st7066_requests - what writers have asked of the display since it was last drawn
 * @flash: flash the backlight, as ESC [ L * does
 * @init: initialise the controller
 * @backlight_on: start the backlight's timeout anew; it was turned on, even if it was on before
 * @blank: start the time in which old text may linger; a form feed has blanked some
 * @new_marquees: the set of rows whose marquee has to start stepping
 */
struct st7066_requests {
	bool flash;
	bool init;
	bool backlight_on;
	bool blank;
	unsigned long new_marquees;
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
 * @y: the same for its row. With %ST7066_SCROLL, it is one past the last row while a scroll
 *     waits for the next character.
 * @row_full: text ran into the edge, so @x is past it but the cursor shows on the last cell
 * @scroll_owed: a newline in the last row has not scrolled yet. If the cursor has moved up since,
 *		 it may move down past the last row again.
 * @saved: the cursor that was last saved, by anybody
 * @text_end: where a newline starts to blank: @x, or what @x was before a carriage return
 * @last_cell: the cell that a combining accent would join
 * @glyphs: the dots that the user has defined
 * @user_slots: the slots that the user has defined
 * @pending: the half-written character that belongs at the cursor, if any
 * @covers: the newest of the covers that lie over this screen, if any
 * @lingering: for each row, the set of columns that a form feed has blanked, and in which the
 *	       glass may keep its text for now
 * @form_feeds: the number of form feeds
 * @backlight_timed_out: the backlight is off only because its time ran out
 * @cover_replaced: a cover has hidden another; whoever wakes that one's file clears this
 * @requests: whoever draws the screen takes and clears these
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
	struct st7066_saved_cursor saved;
	int text_end;
	u16 *last_cell;

	u8 glyphs[ST7066_CGRAM_SIZE];
	unsigned long user_slots;

	struct st7066_pending *pending;
	struct st7066_cover *covers;
	u64 lingering[ST7066_MAX_ROWS];
	unsigned int form_feeds;
	bool backlight_timed_out;
	bool cover_replaced;
	struct st7066_requests requests;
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
 * @moving: some row has a marquee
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
void st7066_screen_define_glyph(struct st7066_screen *screen, unsigned int slot, const u8 *dots,
				unsigned int count);

void st7066_screen_move(struct st7066_screen *screen, int x, int y);
void st7066_screen_jump(struct st7066_screen *screen, int x, int y);
void st7066_screen_restore(struct st7066_screen *screen, const struct st7066_saved_cursor *saved);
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
void st7066_screen_form_feed(struct st7066_screen *screen);
bool st7066_screen_stop_lingering(struct st7066_screen *screen);

u16 *st7066_screen_row(struct st7066_screen *screen, int y);
void st7066_screen_view(const struct st7066_screen *screen, struct st7066_view *view);

#endif
