// SPDX-License-Identifier: GPL-2.0
/*
 * Covers: screens that lie over the shared one, whole or in some rows, the newest on top.
 * They never change it. They only take its place in the view.
 */

#include <linux/bitmap.h>
#include <linux/string.h>

#include "../charset/cell.h"
#include "cover.h"
#include "pending.h"

#define CURSOR_MODES	(ST7066_CURSOR | ST7066_BLINK)

static void cover_unlink(struct st7066_cover *cover, struct st7066_screen *shared)
{
	struct st7066_cover **link = &shared->covers;

	while (*link && *link != cover)
		link = &(*link)->below;
	if (*link)
		*link = cover->below;
}

/* The list has the ordinary covers and then the low ones, each kind with its newest first. */
static void cover_restack(struct st7066_cover *cover, struct st7066_screen *shared)
{
	struct st7066_cover **link = &shared->covers;

	cover_unlink(cover, shared);
	while (cover->low && *link && !(*link)->low)
		link = &(*link)->below;
	cover->below = *link;
	*link = cover;
}

static void cover_raise(struct st7066_cover *cover, struct st7066_screen *shared,
			unsigned long rows)
{
	if (!cover->in_use) {
		st7066_screen_init(&cover->screen, shared->geometry, shared->rom);
		st7066_screen_set_mode(&cover->screen, ST7066_BACKLIGHT, false);
		cover->rows = 0;
	}
	cover->in_use = true;
	cover->replaced = false;
	cover->rows |= rows;
	cover_restack(cover, shared);
}

void st7066_cover_all(struct st7066_cover *cover, struct st7066_screen *shared)
{
	cover_raise(cover, shared, GENMASK(shared->geometry->rows - 1, 0));
}

/* A row that the display lacks covers nothing, but the stream still goes to its cover. */
void st7066_cover_row(struct st7066_cover *cover, struct st7066_screen *shared, int y)
{
	cover_raise(cover, shared, y < shared->geometry->rows ? BIT(y) : 0);
	st7066_screen_jump(&cover->screen, 0, y);
}

/* A low cover is for a menu, which stays for long and must not get in an alert's way. */
void st7066_cover_lower(struct st7066_cover *cover, struct st7066_screen *shared)
{
	if (!cover->in_use)
		return;
	cover->low = true;
	cover_restack(cover, shared);
}

/* Hides every other cover that shares a row with this one, unless it is low. */
void st7066_cover_replace_others(struct st7066_cover *cover, struct st7066_screen *shared)
{
	for (struct st7066_cover *other = shared->covers; other; other = other->below) {
		if (other != cover && !other->low && other->rows & cover->rows) {
			other->rows = 0;
			other->replaced = true;
			shared->cover_replaced = true;
		}
	}
}

void st7066_cover_remove(struct st7066_cover *cover, struct st7066_screen *shared)
{
	cover_unlink(cover, shared);
	cover->in_use = false;
	cover->low = false;
	cover->replaced = false;
	cover->rows = 0;
}

/* Returns how many covers show in at least one row. */
unsigned int st7066_cover_count(const struct st7066_screen *shared)
{
	unsigned long taken = 0;
	unsigned int count = 0;

	for (const struct st7066_cover *cover = shared->covers; cover; cover = cover->below) {
		count += !!(cover->rows & ~taken);
		taken |= cover->rows;
	}
	return count;
}

/* Copies these @rows of the cover into @view. A cursor shows only with the row that it is in. */
static void cover_copy_rows(const struct st7066_cover *cover, unsigned long rows,
			    struct st7066_view *view)
{
	int columns = cover->screen.geometry->columns;
	struct st7066_view own;
	unsigned int y;

	st7066_pending_view(&cover->screen, &own);
	for_each_set_bit(y, &rows, ST7066_MAX_ROWS)
		memcpy(&view->cells[y * columns], &own.cells[y * columns], columns * sizeof(u16));

	if (view->cursor >= 0 && rows & BIT(view->cursor / columns))
		view->cursor = -1;
	if (own.modes & CURSOR_MODES && own.cursor >= 0 && rows & BIT(own.cursor / columns)) {
		view->cursor = own.cursor;
		view->modes = (view->modes & ~CURSOR_MODES) | (own.modes & CURSOR_MODES);
	}
	view->modes |= own.modes & ST7066_BACKLIGHT;
}

/* Returns the slot that a cell names, or -1. */
static int cover_cell_slot(u16 cell)
{
	return st7066_is_raw(cell) && (u8)cell < ST7066_GLYPH_CODES ? cell % ST7066_SLOTS : -1;
}

/*
 * Finds a slot for a glyph of a cover's. @shared are the slots that the shared screen shows, and
 * @placed those that covers show. If none is free, the cover takes one from the shared screen.
 */
static u16 cover_place_glyph(struct st7066_view *view, unsigned long shared, unsigned long *placed,
			     const u8 *dots, int slot)
{
	unsigned long all = GENMASK(ST7066_SLOTS - 1, 0), on_show = shared | *placed;
	unsigned long free = all & ~(on_show == all ? *placed : on_show);
	unsigned int other;

	for_each_set_bit(other, &on_show, ST7066_SLOTS) {
		if (!memcmp(&view->glyphs[other * ST7066_SLOT_ROWS], dots, ST7066_SLOT_ROWS)) {
			free = BIT(other);
			break;
		}
	}

	if (free && !(free & BIT(slot)))
		slot = __ffs(free);
	memcpy(&view->glyphs[slot * ST7066_SLOT_ROWS], dots, ST7066_SLOT_ROWS);
	view->user_slots |= BIT(slot);
	*placed |= BIT(slot);
	return st7066_raw_cell(slot);
}

/* Gives slots to the glyphs that covers have defined. @owners has each row's cover, or NULL. */
static void cover_place_glyphs(const struct st7066_cover *const *owners, int columns,
			       struct st7066_view *view)
{
	DECLARE_BITMAP(own_glyphs, ST7066_MAX_CELLS) = {};
	unsigned long shared = 0, placed = 0;
	unsigned int i;

	for (i = 0; i < view->count; i++) {
		const struct st7066_cover *owner = owners[i / columns];
		int slot = cover_cell_slot(view->cells[i]);

		if (slot >= 0 && owner && owner->screen.user_slots & BIT(slot))
			__assign_bit(i, own_glyphs, true);
		else if (slot >= 0)
			shared |= BIT(slot);
	}

	for_each_set_bit(i, own_glyphs, ST7066_MAX_CELLS) {
		int slot = cover_cell_slot(view->cells[i]);
		const u8 *dots = &owners[i / columns]->screen.glyphs[slot * ST7066_SLOT_ROWS];

		view->cells[i] = cover_place_glyph(view, shared, &placed, dots, slot);
	}
}

/**
 * st7066_cover_view() - lay the covers over a view of the shared screen
 * @shared: the shared screen
 * @view: its view, which gets the covers' rows, cursor, glyphs and backlight
 *
 * Context: Any. The caller guards @shared and its covers.
 */
void st7066_cover_view(const struct st7066_screen *shared, struct st7066_view *view)
{
	const struct st7066_cover *owners[ST7066_MAX_ROWS] = {};
	unsigned long taken = 0;

	for (const struct st7066_cover *cover = shared->covers; cover; cover = cover->below) {
		unsigned long rows = cover->rows & ~taken;
		unsigned int y;

		if (rows)
			cover_copy_rows(cover, rows, view);
		if (rows && !cover->low && shared->backlight_timed_out)
			view->modes |= ST7066_BACKLIGHT;
		for_each_set_bit(y, &rows, ST7066_MAX_ROWS)
			owners[y] = cover;
		taken |= rows;
	}
	if (taken)
		cover_place_glyphs(owners, shared->geometry->columns, view);
}
