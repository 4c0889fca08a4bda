// SPDX-License-Identifier: GPL-2.0
/*
 * Rendering: sends the difference between a frame and what the chips hold.
 * After an error, what they hold is unknown until the next restore.
 */

#include <linux/bitmap.h>
#include <linux/string.h>

#include "render.h"

#define UNKNOWN		U16_MAX

/* Only the handshake may change these. */
#define FUNCTION_MODES	(ST7066_TWO_LINES | ST7066_TALL_FONT)
#define CURSOR_MODES	(ST7066_CURSOR | ST7066_BLINK)

static int put_cell(struct st7066_render *render, int x, int y, u8 code)
{
	const struct st7066_geometry *geometry = render->geometry;

	render->codes[y * geometry->columns + x] = code;
	if (x >= st7066_lit_columns(geometry, render->modes & ST7066_TWO_LINES, y))
		return 0;
	return st7066_controller_put_cell(&render->chips[st7066_row_chip(geometry, y)],
					  st7066_cell_address(geometry, x, y), code);
}

static unsigned long find_stale_slots(const struct st7066_render *render,
				      const struct st7066_frame *frame)
{
	unsigned long stale = 0;
	unsigned int slot;

	for_each_set_bit(slot, &frame->used_slots, ST7066_SLOTS)
		for (int i = slot * ST7066_SLOT_ROWS; i < (slot + 1) * ST7066_SLOT_ROWS; i++)
			if (render->glyphs[i] != frame->glyphs[i])
				stale |= BIT(slot);
	return stale;
}

/*
 * A cell changes with its slot, so cells are taken off the slots about to be
 * loaded. Only one whose own glyph the user is redefining may stay.
 */
static int vacate_slots(struct st7066_render *render, const struct st7066_frame *frame,
			unsigned long stale)
{
	int columns = render->geometry->columns;
	int ret = 0;

	for (int i = 0; !ret && i < st7066_cell_count(render->geometry); i++) {
		unsigned long slots = st7066_slots_of(render->codes[i], frame->modes) & stale;
		u8 code = frame->codes[i];

		if (!slots || (render->codes[i] == code &&
			       render->tenants[__ffs(slots)] == frame->tenants[__ffs(slots)]))
			continue;
		if (st7066_slots_of(code, frame->modes) & stale)
			code = ' ';
		ret = put_cell(render, i % columns, i / columns, code);
	}
	return ret;
}

static int load_slots(struct st7066_render *render, const struct st7066_frame *frame,
		      unsigned long stale)
{
	for (int i = 0; i < ST7066_CGRAM_SIZE; i++) {
		if (!(stale & BIT(i / ST7066_SLOT_ROWS)) || render->glyphs[i] == frame->glyphs[i])
			continue;
		for (int chip = 0; chip < render->geometry->chips; chip++) {
			int ret = st7066_controller_put_glyph_row(&render->chips[chip], i,
								  frame->glyphs[i]);

			if (ret)
				return ret;
		}
		render->glyphs[i] = frame->glyphs[i];
	}
	return 0;
}

static int load_stale_slots(struct st7066_render *render, const struct st7066_frame *frame,
			    unsigned long stale)
{
	unsigned long on_show = 0;
	int ret;

	for (int i = 0; i < st7066_cell_count(render->geometry); i++)
		on_show |= st7066_slots_of(render->codes[i], frame->modes);

	/* Slots out of sight come first, so that cells can move to them without a blank. */
	ret = load_slots(render, frame, stale & ~on_show);
	if (ret)
		return ret;

	ret = vacate_slots(render, frame, stale & on_show);
	if (ret)
		return ret;
	return load_slots(render, frame, stale & on_show);
}

static int draw_glyphs(struct st7066_render *render, const struct st7066_frame *frame)
{
	unsigned long stale = find_stale_slots(render, frame);
	int ret = stale ? load_stale_slots(render, frame, stale) : 0;

	memcpy(render->tenants, frame->tenants, sizeof(render->tenants));
	return ret;
}

static int draw_cells(struct st7066_render *render, const struct st7066_frame *frame)
{
	/* The order in which the address counter runs through a 20x4 by itself. */
	static const u8 row_order[ST7066_MAX_ROWS] = { 0, 2, 1, 3 };
	const struct st7066_geometry *geometry = render->geometry;
	int ret = 0;

	for (int row = 0; row < ST7066_MAX_ROWS; row++) {
		int y = row_order[row], i = y * geometry->columns;

		if (y >= geometry->rows)
			continue;
		for (int x = 0; !ret && x < geometry->columns; x++, i++)
			if (render->codes[i] != frame->codes[i])
				ret = put_cell(render, x, y, frame->codes[i]);
	}
	return ret;
}

/* Returns the address at which @chip is to show the cursor, or -1 if it is not to. */
static int cursor_address(const struct st7066_render *render, const struct st7066_frame *frame,
			  int chip)
{
	const struct st7066_geometry *geometry = render->geometry;
	int y = frame->cursor / geometry->columns;

	if (frame->cursor < 0 || !(frame->modes & CURSOR_MODES) ||
	    st7066_row_chip(geometry, y) != chip)
		return -1;
	return st7066_cell_address(geometry, frame->cursor % geometry->columns, y);
}

static int finish_chip(struct st7066_render *render, const struct st7066_frame *frame, int chip)
{
	struct st7066_controller *controller = &render->chips[chip];
	int address = cursor_address(render, frame, chip);
	int ret;

	if (address < 0) {
		ret = st7066_controller_set_modes(controller, frame->modes & ~CURSOR_MODES);
		if (ret)
			return ret;
		return st7066_controller_verify(controller);
	}

	ret = st7066_controller_put_cursor(controller, address);
	if (ret)
		return ret;

	ret = st7066_controller_set_modes(controller, frame->modes);
	if (ret)
		return ret;

	ret = st7066_controller_verify(controller);
	if (ret)
		return ret;

	/* The check may have moved the cursor. If it has not, this sends nothing. */
	return st7066_controller_put_cursor(controller, address);
}

static int send_difference(struct st7066_render *render, const struct st7066_frame *frame)
{
	bool switching_off = render->modes & ~frame->modes & ST7066_DISPLAY;
	int ret;

	/* What is to be hidden goes before the text changes; what is to appear, after. */
	render->modes = frame->modes;
	for (int chip = 0; switching_off && chip < render->geometry->chips; chip++) {
		ret = st7066_controller_set_modes(&render->chips[chip], 0);
		if (ret)
			return ret;
	}

	ret = draw_glyphs(render, frame);
	if (ret)
		return ret;

	ret = draw_cells(render, frame);
	if (ret)
		return ret;

	for (int chip = 0; chip < render->geometry->chips; chip++) {
		ret = finish_chip(render, frame, chip);
		if (ret)
			return ret;
	}
	return 0;
}

bool st7066_render_can_update(const struct st7066_render *render,
			      const struct st7066_frame *frame)
{
	return !((render->modes ^ frame->modes) & FUNCTION_MODES);
}

int st7066_render_update(struct st7066_render *render, const struct st7066_frame *frame)
{
	/* Bytes sent out of phase would show as junk, so look before sending any. */
	for (int chip = 0; chip < render->geometry->chips; chip++) {
		int ret = st7066_controller_verify(&render->chips[chip]);

		if (ret)
			return ret;
	}
	return send_difference(render, frame);
}

/* Trusts nothing and sends everything. A display that is right does not change. */
int st7066_render_restore(struct st7066_render *render, const struct st7066_frame *frame,
			  unsigned int reset_flags)
{
	memset16(render->codes, reset_flags & ST7066_RESET_CLEAR ? ' ' : UNKNOWN,
		 ST7066_MAX_CELLS);
	memset16(render->glyphs, UNKNOWN, ST7066_CGRAM_SIZE);

	for (int chip = 0; chip < render->geometry->chips; chip++) {
		int ret = st7066_controller_reset(&render->chips[chip], frame->modes, reset_flags);

		if (ret)
			return ret;
	}
	return send_difference(render, frame);
}

void st7066_render_init(struct st7066_render *render, struct st7066_bus *bus,
			const struct st7066_hardware *hardware)
{
	render->geometry = &hardware->geometry;
	for (int chip = 0; chip < render->geometry->chips; chip++)
		st7066_controller_init(&render->chips[chip], bus, chip, hardware);
}
