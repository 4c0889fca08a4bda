// SPDX-License-Identifier: GPL-2.0
/*
 * The screen: cells, cursor and modes, as they should be.
 *
 * Entry direction and display shift are worked out here and never asked of the
 * chip. Only Clear and Return Home undo a chip's shift, so a shifted chip could
 * not be repaired without a visible jump.
 */

#include <linux/minmax.h>
#include <linux/string.h>

#include "../charset/cell.h"
#include "../charset/rom.h"
#include "../charset/unicode.h"
#include "screen.h"

/* A shift rotates a DDRAM line, whose cells so form a ring. Returns the size of row @y's. */
static int screen_ring_size(const struct st7066_screen *screen, int y)
{
	const struct st7066_geometry *geometry = screen->geometry;

	if (geometry->split_row || geometry->columns > ST7066_LINE_SIZE)
		return ST7066_DDRAM_SIZE;
	if (screen->modes & ST7066_TWO_LINES || st7066_row_line(y))
		return ST7066_LINE_SIZE;
	return ST7066_DDRAM_SIZE;
}

static int screen_address(const struct st7066_screen *screen, int x, int y)
{
	x += st7066_row_offset(screen->geometry, y);
	return st7066_row_line(y) + (x < ST7066_LINE_SIZE ? x : x % screen_ring_size(screen, y));
}

static u16 *screen_cell(struct st7066_screen *screen, int x, int y)
{
	return &screen->memory[st7066_row_chip(screen->geometry, y)][screen_address(screen, x, y)];
}

/* Returns the first cell of a row, which the others follow. */
u16 *st7066_screen_row(struct st7066_screen *screen, int y)
{
	return screen_cell(screen, 0, y);
}

static int screen_direction(const struct st7066_screen *screen)
{
	return screen->modes & ST7066_RIGHT_TO_LEFT ? -1 : 1;
}

static int screen_row_start(const struct st7066_screen *screen)
{
	return screen->modes & ST7066_RIGHT_TO_LEFT ? screen->geometry->columns - 1 : 0;
}

static bool screen_has_column(const struct st7066_screen *screen, int x)
{
	return x >= 0 && x < screen->geometry->columns;
}

static bool screen_scroll_is_due(const struct st7066_screen *screen)
{
	return screen->modes & ST7066_SCROLL && screen->y == screen->geometry->rows;
}

/**
 * st7066_screen_init() - make a blank screen, with the display and the backlight on
 * @screen: the screen
 * @geometry: its size, which has to last as long as it does
 * @rom: the character ROM
 *
 * Context: Any.
 */
void st7066_screen_init(struct st7066_screen *screen, const struct st7066_geometry *geometry,
			const struct st7066_rom *rom)
{
	memset(screen, 0, sizeof(*screen));
	screen->geometry = geometry;
	screen->rom = rom;
	screen->modes = ST7066_BACKLIGHT;
	st7066_screen_reset(screen);
}

/* Does what initialising a controller does. The glyphs, the backlight, wrap and scroll stay. */
void st7066_screen_reset(struct st7066_screen *screen)
{
	screen->modes &= ST7066_BACKLIGHT | ST7066_WRAP | ST7066_SCROLL;
	screen->modes |= ST7066_DISPLAY;
	if (screen->geometry->rows > 1 || screen->geometry->split_row)
		screen->modes |= ST7066_TWO_LINES;
	screen->requests.init = true;
	st7066_screen_clear(screen);
}

void st7066_screen_set_mode(struct st7066_screen *screen, unsigned int modes, bool on)
{
	if (!on && modes & ST7066_SCROLL) {
		if (screen_scroll_is_due(screen))
			screen->y = 0;
		screen->scroll_owed = false;
	}
	if (modes & ST7066_BACKLIGHT) {
		screen->requests.backlight_on |= on;
		screen->backlight_timed_out = false;
	}
	screen->modes = on ? screen->modes | modes : screen->modes & ~modes;
}

void st7066_screen_define_glyph(struct st7066_screen *screen, unsigned int slot, const u8 *dots,
				unsigned int count)
{
	/* A 5x10 glyph starts in an even slot and runs on into the next. */
	unsigned int slots = st7066_is_tall(screen->modes) && slot % 2 == 0 ? 2 : 1;

	count = min(count, slots * ST7066_SLOT_ROWS);
	for (unsigned int i = 0; i < count; i++) {
		screen->glyphs[slot * ST7066_SLOT_ROWS + i] = dots[i] & ST7066_GLYPH_DOTS;
		screen->user_slots |= BIT(slot + i / ST7066_SLOT_ROWS);
	}
}

void st7066_screen_move(struct st7066_screen *screen, int x, int y)
{
	screen->x = x;
	screen->y = y;
	screen->text_end = x;
	screen->row_full = false;
	screen->last_cell = NULL;
}

/* A move to a row that the writer has named. Unlike a relative one, it cancels a scroll. */
void st7066_screen_jump(struct st7066_screen *screen, int x, int y)
{
	st7066_screen_move(screen, x, y);
	screen->scroll_owed = false;
}

void st7066_screen_home(struct st7066_screen *screen)
{
	st7066_screen_jump(screen, screen_row_start(screen), 0);
}

void st7066_screen_restore(struct st7066_screen *screen, const struct st7066_saved_cursor *saved)
{
	bool scrolling = screen->modes & ST7066_SCROLL;
	int y = saved->y;

	/* If scrolling has been turned off since, the row after the last is the first. */
	if (saved->scroll_owed && !scrolling)
		y %= screen->geometry->rows;

	st7066_screen_move(screen, saved->x, y);
	screen->row_full = saved->row_full;
	screen->scroll_owed = saved->scroll_owed && scrolling;
}

void st7066_screen_carriage_return(struct st7066_screen *screen)
{
	int text_end = screen->text_end;

	st7066_screen_move(screen, screen_row_start(screen), screen->y);
	screen->text_end = text_end;
}

void st7066_screen_shift(struct st7066_screen *screen, int leftward)
{
	screen->shift = (screen->shift + leftward + ST7066_DDRAM_SIZE) % ST7066_DDRAM_SIZE;
	st7066_screen_stop_lingering(screen);
}

int st7066_screen_cursor_x(const struct st7066_screen *screen)
{
	return max(0, screen->row_full ? screen->x - 1 : screen->x);
}

int st7066_screen_cursor_y(const struct st7066_screen *screen)
{
	return screen_scroll_is_due(screen) ? screen->y - 1 : screen->y;
}

/* Both ends are included, and whatever is off the screen is ignored. */
void st7066_screen_erase(struct st7066_screen *screen, int y, int first, int last)
{
	if (y >= screen->geometry->rows)
		return;

	screen->marquees[y].length = 0;
	first = max(first, 0);
	last = min(last, screen->geometry->columns - 1);
	if (first > last)
		return;

	memset16(screen_cell(screen, first, y), 0, last - first + 1);
	screen->lingering[y] &= ~GENMASK_ULL(last, first);
}

static void screen_erase_onward(struct st7066_screen *screen, int x)
{
	if (screen_direction(screen) > 0)
		st7066_screen_erase(screen, screen->y, x, screen->geometry->columns - 1);
	else
		st7066_screen_erase(screen, screen->y, 0, x);
}

void st7066_screen_erase_rest(struct st7066_screen *screen)
{
	screen_erase_onward(screen, screen->x);
}

/* Has the next drawing blank any old text that lingers. Returns whether there may be some. */
bool st7066_screen_stop_lingering(struct st7066_screen *screen)
{
	u64 any = 0;

	for (int y = 0; y < ST7066_MAX_ROWS; y++) {
		any |= screen->lingering[y];
		screen->lingering[y] = 0;
	}
	return any;
}

void st7066_screen_erase_all(struct st7066_screen *screen)
{
	st7066_screen_stop_lingering(screen);
	memset(screen->memory, 0, sizeof(screen->memory));
	memset(screen->marquees, 0, sizeof(screen->marquees));
}

void st7066_screen_clear(struct st7066_screen *screen)
{
	st7066_screen_erase_all(screen);
	screen->shift = 0;
	st7066_screen_home(screen);
}

/* Clears, but the old text may linger on the glass, since new text is likely to follow. */
void st7066_screen_form_feed(struct st7066_screen *screen)
{
	screen->form_feeds++;
	/* Shifted text is not where the new text will be, so it is of no use to let it linger. */
	if (screen->shift) {
		st7066_screen_clear(screen);
		return;
	}

	/* Some programs clear twice, and the second time changes nothing. */
	if (!memchr_inv(screen->memory, 0, sizeof(screen->memory)) &&
	    !memchr_inv(screen->marquees, 0, sizeof(screen->marquees))) {
		st7066_screen_home(screen);
		return;
	}

	st7066_screen_clear(screen);
	for (int y = 0; y < screen->geometry->rows; y++)
		screen->lingering[y] = GENMASK_ULL(screen->geometry->columns - 1, 0);
	screen->requests.blank = true;
}

static void screen_scroll_if_due(struct st7066_screen *screen)
{
	const struct st7066_geometry *geometry = screen->geometry;

	if (!screen_scroll_is_due(screen))
		return;

	screen->y--;
	screen->scroll_owed = false;
	st7066_screen_stop_lingering(screen);
	for (int y = 0; y < screen->y; y++) {
		memcpy(st7066_screen_row(screen, y), st7066_screen_row(screen, y + 1),
		       geometry->columns * sizeof(u16));
		screen->marquees[y] = screen->marquees[y + 1];
		screen->requests.new_marquees |= BIT(y);
	}
	st7066_screen_erase(screen, screen->y, 0, geometry->columns - 1);
}

static void screen_next_row(struct st7066_screen *screen)
{
	int rows = screen->geometry->rows;
	int y = screen->y + 1;

	if (y != rows || !(screen->modes & ST7066_SCROLL))
		y %= rows;
	else
		screen->scroll_owed = true;
	st7066_screen_move(screen, screen_row_start(screen), y);
}

void st7066_screen_newline(struct st7066_screen *screen)
{
	screen_scroll_if_due(screen);
	screen_erase_onward(screen, screen->text_end);
	screen_next_row(screen);
}

void st7066_screen_backspace(struct st7066_screen *screen)
{
	int x = screen->x;

	if ((x - screen_row_start(screen)) * screen_direction(screen) > 0)
		x -= screen_direction(screen);
	st7066_screen_move(screen, x, screen->y);
	st7066_screen_erase(screen, screen->y, x, x);
}

/* Wraps and scrolls as the modes say. Returns false if the character has to be dropped. */
static bool screen_make_room(struct st7066_screen *screen)
{
	int rows = screen->geometry->rows;

	if (!screen_has_column(screen, screen->x) && !(screen->modes & ST7066_AUTOSHIFT)) {
		if (!(screen->modes & ST7066_WRAP) || screen->y >= rows)
			return false;
		screen_next_row(screen);
	}
	screen_scroll_if_due(screen);
	return screen->y < rows;
}

/* Writes a character at the cursor, or joins a combining mark to the one before. */
void st7066_screen_put(struct st7066_screen *screen, u16 cell)
{
	int x, y;

	if (st7066_unicode_is_mark(cell)) {
		if (screen->last_cell)
			*screen->last_cell = st7066_unicode_compose(*screen->last_cell, cell);
		return;
	}

	screen->last_cell = NULL;
	if (!screen_make_room(screen))
		return;

	x = max(screen->x, 0);
	y = screen->y;
	if (screen->modes & ST7066_AUTOSHIFT) {
		/* There is no edge: the text goes round the whole ring. */
		int ring = screen_ring_size(screen, y);

		st7066_screen_move(screen, (x + screen_direction(screen) + ring) % ring, y);
		st7066_screen_shift(screen, screen_direction(screen));
	} else {
		st7066_screen_move(screen, x + screen_direction(screen), y);
		screen->row_full = !screen_has_column(screen, screen->x);
	}
	screen->last_cell = screen_cell(screen, x, y);
	*screen->last_cell = cell;
	screen->marquees[y].length = 0;
}

/*
 * The common case of st7066_screen_put(), for as many of @bytes as are printable ASCII
 * and simply go into the row. Returns that number, which may be 0.
 */
size_t st7066_screen_put_plain(struct st7066_screen *screen, const u8 *bytes, size_t count)
{
	int x = screen->x, y = screen->y, columns = screen->geometry->columns;
	size_t done = 0;
	u16 *cells;

	if (screen->modes & (ST7066_RIGHT_TO_LEFT | ST7066_AUTOSHIFT) ||
	    !screen_has_column(screen, x) || y >= screen->geometry->rows)
		return 0;

	cells = screen_cell(screen, x, y);
	count = min_t(size_t, count, columns - x);
	if (screen->rom->takes_utf8)
		for (; done < count && st7066_is_printable(bytes[done]); done++)
			cells[done] = bytes[done];
	else
		for (; done < count && st7066_is_printable(bytes[done]); done++)
			cells[done] = st7066_raw_cell(bytes[done]);
	if (!done)
		return 0;

	st7066_screen_move(screen, x + done, y);
	screen->row_full = screen->x == columns;
	screen->last_cell = &cells[done - 1];
	screen->lingering[y] &= ~GENMASK_ULL(x + done - 1, x);
	screen->marquees[y].length = 0;
	return done;
}

/* Returns the cell of memory that the cursor is on, or NULL. */
static const u16 *screen_cursor_cell(const struct st7066_screen *screen)
{
	const struct st7066_geometry *geometry = screen->geometry;
	int x = st7066_screen_cursor_x(screen);
	int y = st7066_screen_cursor_y(screen);

	if (y >= geometry->rows)
		return NULL;
	if (!(screen->modes & ST7066_AUTOSHIFT))
		x = min(x, geometry->buffer_width - 1);
	return &screen->memory[st7066_row_chip(geometry, y)][screen_address(screen, x, y)];
}

static void screen_copy_cells(u16 *to, const u16 *from, int count)
{
	for (int x = 0; x < count; x++)
		to[x] = from[x] ? from[x] : ' ';
}

/* Fills @cells with a row as it shows. Returns the cursor's column in it, or -1. */
static int screen_view_row(const struct st7066_screen *screen, int y, u16 *cells)
{
	const struct st7066_geometry *geometry = screen->geometry;
	const u16 *ring = &screen->memory[st7066_row_chip(geometry, y)][st7066_row_line(y)];
	int lit = st7066_lit_columns(geometry, screen->modes & ST7066_TWO_LINES, y);
	int start = screen_address(screen, screen->shift, y) - st7066_row_line(y);
	int size = screen_ring_size(screen, y), before_end = min(lit, size - start);
	const u16 *cursor = screen_cursor_cell(screen);
	int x;

	screen_copy_cells(cells, ring + start, before_end);
	screen_copy_cells(cells + before_end, ring, lit - before_end);
	for (x = lit; x < geometry->columns; x++)
		cells[x] = ' ';

	if (!cursor || cursor < ring || cursor >= ring + size)
		return -1;
	x = (cursor - ring - start + size) % size;
	return x < lit ? x : -1;
}

/**
 * st7066_screen_view() - copy what is on show of one screen
 * @screen: the screen; its covers and its half-written character are left out
 * @view: where the copy goes
 *
 * Context: Any. The caller guards @screen.
 */
void st7066_screen_view(const struct st7066_screen *screen, struct st7066_view *view)
{
	const struct st7066_geometry *geometry = screen->geometry;
	int count = 0;

	view->cursor = -1;
	view->moving = false;
	for (int y = 0; y < geometry->rows; y++) {
		int cursor = screen_view_row(screen, y, &view->cells[count]);

		if (cursor >= 0)
			view->cursor = count + cursor;
		view->moving |= screen->marquees[y].length;
		count += geometry->columns;
	}
	view->count = count;
	view->columns = geometry->columns;
	view->rom = screen->rom;
	view->modes = screen->modes;
	view->user_slots = screen->user_slots;
	memcpy(view->glyphs, screen->glyphs, sizeof(view->glyphs));
}
