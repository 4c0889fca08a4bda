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

/* The length of the ring of memory that a shift turns a row in. */
static int ring_size(const struct st7066_screen *screen, int y)
{
	const struct st7066_geometry *geometry = screen->geometry;

	if (geometry->split_row || geometry->columns > ST7066_LINE_SIZE)
		return ST7066_DDRAM_SIZE;
	if (screen->modes & ST7066_TWO_LINES || st7066_row_line(y))
		return ST7066_LINE_SIZE;
	return ST7066_DDRAM_SIZE;
}

static int memory_address(const struct st7066_screen *screen, int x, int y)
{
	x += st7066_row_offset(screen->geometry, y);
	return st7066_row_line(y) + (x < ST7066_LINE_SIZE ? x : x % ring_size(screen, y));
}

static u16 *cell_at(struct st7066_screen *screen, int x, int y)
{
	return &screen->memory[st7066_row_chip(screen->geometry, y)][memory_address(screen, x, y)];
}

/* The cells of a row lie one after another. */
u16 *st7066_screen_row(struct st7066_screen *screen, int y)
{
	return cell_at(screen, 0, y);
}

static int direction(const struct st7066_screen *screen)
{
	return screen->modes & ST7066_RIGHT_TO_LEFT ? -1 : 1;
}

static int row_start(const struct st7066_screen *screen)
{
	return screen->modes & ST7066_RIGHT_TO_LEFT ? screen->geometry->columns - 1 : 0;
}

static bool within_row(const struct st7066_screen *screen, int x)
{
	return x >= 0 && x < screen->geometry->columns;
}

static bool scroll_pending(const struct st7066_screen *screen)
{
	return screen->modes & ST7066_SCROLL && screen->y == screen->geometry->rows;
}

void st7066_screen_init(struct st7066_screen *screen, const struct st7066_geometry *geometry,
			const struct st7066_rom *rom)
{
	memset(screen, 0, sizeof(*screen));
	screen->geometry = geometry;
	screen->rom = rom;
	screen->modes = ST7066_BACKLIGHT;
	st7066_screen_reset(screen);
}

/* Puts back what initialising a chip would; the glyphs and the driver's own modes stay. */
void st7066_screen_reset(struct st7066_screen *screen)
{
	screen->modes &= ST7066_BACKLIGHT | ST7066_WRAP | ST7066_SCROLL;
	screen->modes |= ST7066_DISPLAY;
	if (screen->geometry->rows > 1 || screen->geometry->split_row)
		screen->modes |= ST7066_TWO_LINES;
	screen->init_requested = true;
	st7066_screen_clear(screen);
}

void st7066_screen_set_mode(struct st7066_screen *screen, unsigned int modes, bool on)
{
	if (!on && modes & ST7066_SCROLL) {
		if (scroll_pending(screen))
			screen->y = 0;
		screen->scroll_owed = false;
	}
	if (modes & ST7066_BACKLIGHT) {
		screen->light_turned_on |= on;
		screen->light_timed_out = false;
	}
	screen->modes = on ? screen->modes | modes : screen->modes & ~modes;
}

void st7066_screen_define_glyph(struct st7066_screen *screen, unsigned int slot, const u8 *rows,
				unsigned int count)
{
	/* A 5x10 glyph starts in an even slot and runs on into the next. */
	unsigned int slots = st7066_is_tall(screen->modes) && slot % 2 == 0 ? 2 : 1;

	count = min(count, slots * ST7066_SLOT_ROWS);
	for (unsigned int row = 0; row < count; row++) {
		screen->glyphs[slot * ST7066_SLOT_ROWS + row] = rows[row] & ST7066_GLYPH_DOTS;
		screen->user_slots |= BIT(slot + row / ST7066_SLOT_ROWS);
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

/* A move to a given row, which calls off a scroll that was owed. */
void st7066_screen_jump(struct st7066_screen *screen, int x, int y)
{
	st7066_screen_move(screen, x, y);
	screen->scroll_owed = false;
}

void st7066_screen_home(struct st7066_screen *screen)
{
	st7066_screen_jump(screen, row_start(screen), 0);
}

void st7066_screen_save(struct st7066_screen *screen)
{
	screen->saved = (struct st7066_place){
		.x = screen->x,
		.y = screen->y,
		.row_full = screen->row_full,
		.scroll_owed = screen->scroll_owed,
	};
}

void st7066_screen_restore(struct st7066_screen *screen, const struct st7066_place *place)
{
	bool scrolling = screen->modes & ST7066_SCROLL;
	int y = place->y;

	/* The row to come has gone if scrolling was turned off meanwhile. */
	if (place->scroll_owed && !scrolling)
		y %= screen->geometry->rows;

	st7066_screen_move(screen, place->x, y);
	screen->row_full = place->row_full;
	screen->scroll_owed = place->scroll_owed && scrolling;
}

void st7066_screen_carriage_return(struct st7066_screen *screen)
{
	int text_end = screen->text_end;

	st7066_screen_move(screen, row_start(screen), screen->y);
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
	return scroll_pending(screen) ? screen->y - 1 : screen->y;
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

	memset16(cell_at(screen, first, y), 0, last - first + 1);
	screen->lingering[y] &= ~GENMASK_ULL(last, first);
}

static void erase_onward(struct st7066_screen *screen, int x)
{
	if (direction(screen) > 0)
		st7066_screen_erase(screen, screen->y, x, screen->geometry->columns - 1);
	else
		st7066_screen_erase(screen, screen->y, 0, x);
}

void st7066_screen_erase_rest(struct st7066_screen *screen)
{
	erase_onward(screen, screen->x);
}

/* Returns whether any text was allowed to linger. */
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

/* Clears, but the old text may linger on the glass, since a new frame is likely to follow. */
void st7066_screen_start_frame(struct st7066_screen *screen)
{
	screen->frames++;
	/* Shifted text is not where the next frame will put it. */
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
	screen->newly_cleared = true;
}

static void scroll_if_pending(struct st7066_screen *screen)
{
	const struct st7066_geometry *geometry = screen->geometry;

	if (!scroll_pending(screen))
		return;

	screen->y--;
	screen->scroll_owed = false;
	st7066_screen_stop_lingering(screen);
	for (int y = 0; y < screen->y; y++) {
		memcpy(st7066_screen_row(screen, y), st7066_screen_row(screen, y + 1),
		       geometry->columns * sizeof(u16));
		screen->marquees[y] = screen->marquees[y + 1];
		screen->new_marquees |= BIT(y);
	}
	st7066_screen_erase(screen, screen->y, 0, geometry->columns - 1);
}

static void next_row(struct st7066_screen *screen)
{
	int rows = screen->geometry->rows;
	int y = screen->y + 1;

	if (y != rows || !(screen->modes & ST7066_SCROLL))
		y %= rows;
	else
		screen->scroll_owed = true;
	st7066_screen_move(screen, row_start(screen), y);
}

void st7066_screen_newline(struct st7066_screen *screen)
{
	scroll_if_pending(screen);
	erase_onward(screen, screen->text_end);
	next_row(screen);
}

void st7066_screen_backspace(struct st7066_screen *screen)
{
	int x = screen->x;

	if ((x - row_start(screen)) * direction(screen) > 0)
		x -= direction(screen);
	st7066_screen_move(screen, x, screen->y);
	st7066_screen_erase(screen, screen->y, x, x);
}

/* Wraps and scrolls as the modes say. Returns false if the character has to be dropped. */
static bool make_room(struct st7066_screen *screen)
{
	int rows = screen->geometry->rows;

	if (!within_row(screen, screen->x) && !(screen->modes & ST7066_AUTOSHIFT)) {
		if (!(screen->modes & ST7066_WRAP) || screen->y >= rows)
			return false;
		next_row(screen);
	}
	scroll_if_pending(screen);
	return screen->y < rows;
}

void st7066_screen_put(struct st7066_screen *screen, u16 cell)
{
	int x, y;

	if (st7066_unicode_is_mark(cell)) {
		if (screen->last_cell)
			*screen->last_cell = st7066_unicode_compose(*screen->last_cell, cell);
		return;
	}

	screen->last_cell = NULL;
	if (!make_room(screen))
		return;

	x = max(screen->x, 0);
	y = screen->y;
	if (screen->modes & ST7066_AUTOSHIFT) {
		/* There is no edge: the text goes round the whole ring. */
		int ring = ring_size(screen, y);

		st7066_screen_move(screen, (x + direction(screen) + ring) % ring, y);
		st7066_screen_shift(screen, direction(screen));
	} else {
		st7066_screen_move(screen, x + direction(screen), y);
		screen->row_full = !within_row(screen, screen->x);
	}
	screen->last_cell = cell_at(screen, x, y);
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

	if (screen->modes & (ST7066_RIGHT_TO_LEFT | ST7066_AUTOSHIFT) || !within_row(screen, x) ||
	    y >= screen->geometry->rows)
		return 0;

	cells = cell_at(screen, x, y);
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
static const u16 *cursor_cell(const struct st7066_screen *screen)
{
	const struct st7066_geometry *geometry = screen->geometry;
	int x = st7066_screen_cursor_x(screen);
	int y = st7066_screen_cursor_y(screen);

	if (y >= geometry->rows)
		return NULL;
	if (!(screen->modes & ST7066_AUTOSHIFT))
		x = min(x, geometry->buffer_width - 1);
	return &screen->memory[st7066_row_chip(geometry, y)][memory_address(screen, x, y)];
}

static void copy_cells(u16 *to, const u16 *from, int count)
{
	for (int x = 0; x < count; x++)
		to[x] = from[x] ? from[x] : ' ';
}

/* Fills @cells with a row as it shows. Returns the cursor's column in it, or -1. */
static int view_row(const struct st7066_screen *screen, int y, u16 *cells)
{
	const struct st7066_geometry *geometry = screen->geometry;
	const u16 *ring = &screen->memory[st7066_row_chip(geometry, y)][st7066_row_line(y)];
	int lit = st7066_lit_columns(geometry, screen->modes & ST7066_TWO_LINES, y);
	int start = memory_address(screen, screen->shift, y) - st7066_row_line(y);
	int size = ring_size(screen, y), before_end = min(lit, size - start);
	const u16 *cursor = cursor_cell(screen);
	int x;

	copy_cells(cells, ring + start, before_end);
	copy_cells(cells + before_end, ring, lit - before_end);
	for (x = lit; x < geometry->columns; x++)
		cells[x] = ' ';

	if (!cursor || cursor < ring || cursor >= ring + size)
		return -1;
	x = (cursor - ring - start + size) % size;
	return x < lit ? x : -1;
}

void st7066_screen_view(const struct st7066_screen *screen, struct st7066_view *view)
{
	const struct st7066_geometry *geometry = screen->geometry;
	int count = 0;

	view->cursor = -1;
	view->moving = false;
	for (int y = 0; y < geometry->rows; y++) {
		int cursor = view_row(screen, y, &view->cells[count]);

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
