// SPDX-License-Identifier: GPL-2.0
/*
 * Rendering: sends the difference between a frame and what the chips hold.
 * After an error, what they hold is unknown until the next restore.
 */

#include <linux/bitmap.h>
#include <linux/math.h>
#include <linux/string.h>

#include "render.h"
#include "settings.h"

#define UNKNOWN_BYTE	U16_MAX

/* These modes are in Function Set, which may only be changed in a handshake. */
#define FUNCTION_MODES	(ST7066_TWO_LINES | ST7066_TALL_FONT)
#define CURSOR_MODES	(ST7066_CURSOR | ST7066_BLINK)

/* Changes no further than this from the cursor count as typing. */
#define TYPING_CELLS	4

static __always_inline int render_put_cell(struct st7066_render *render, int cell, u8 code,
					   bool last)
{
	const struct st7066_geometry *geometry = render->geometry;
	int x = cell % geometry->columns, y = cell / geometry->columns;
	struct st7066_controller *controller = &render->chips[st7066_row_chip(geometry, y)];
	int address = st7066_cell_address(geometry, x, y);

	render->codes[cell] = code;
	/* A glass with a DDRAM line for each row has no one-line mode, so it needs its blanks. */
	if (x >= st7066_lit_columns(geometry, render->modes & ST7066_TWO_LINES, y) &&
	    !geometry->line_per_row)
		return 0;
	return st7066_controller_put_cell(controller, address, code, last);
}

static unsigned long render_stale_slots(const struct st7066_render *render,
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
 * A cell that shows a slot changes as soon as the slot is loaded. So each such cell first gets
 * its new code, or a blank. It stays only if it is to keep its glyph, which the user redefines.
 */
static int render_vacate_slots(struct st7066_render *render, const struct st7066_frame *frame,
			       unsigned long stale)
{
	int ret = 0;

	for (int i = 0; !ret && i < st7066_cell_count(render->geometry); i++) {
		unsigned long slots = st7066_slots_of(render->codes[i], frame->modes) & stale;
		u8 code = frame->codes[i];

		if (!slots || (render->codes[i] == code &&
			       render->tenants[__ffs(slots)] == frame->tenants[__ffs(slots)]))
			continue;
		if (st7066_slots_of(code, frame->modes) & stale)
			code = ' ';
		ret = render_put_cell(render, i, code, false);
	}
	return ret;
}

static int render_load_slots(struct st7066_render *render, const struct st7066_frame *frame,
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

static int render_load_stale_slots(struct st7066_render *render, const struct st7066_frame *frame,
				   unsigned long stale)
{
	unsigned long on_show = 0;
	int ret;

	for (int i = 0; i < st7066_cell_count(render->geometry); i++)
		on_show |= st7066_slots_of(render->codes[i], frame->modes);

	/* Load the slots that no cell shows first, so that cells can move to them with no blank. */
	ret = render_load_slots(render, frame, stale & ~on_show);
	if (ret)
		return ret;

	ret = render_vacate_slots(render, frame, stale & on_show);
	if (ret)
		return ret;
	return render_load_slots(render, frame, stale & on_show);
}

static int render_draw_glyphs(struct st7066_render *render, const struct st7066_frame *frame)
{
	unsigned long stale = render_stale_slots(render, frame);
	int ret = stale ? render_load_stale_slots(render, frame, stale) : 0;

	memcpy(render->tenants, frame->tenants, sizeof(render->tenants));
	return ret;
}

static int render_draw_cells(struct st7066_render *render, const struct st7066_frame *frame)
{
	/*
	 * This is the order of a 20x4's addresses, so the counter has to be set at most once.
	 * It starts at 0x40 so as to end there: at 0, verifying it would take two reads.
	 */
	static const u8 row_order[ST7066_MAX_ROWS] = { 1, 3, 0, 2 };
	const struct st7066_geometry *geometry = render->geometry;
	u8 changed[ST7066_MAX_CELLS];
	int count = 0;

	for (int row = 0; row < ST7066_MAX_ROWS; row++) {
		int first = row_order[row] * geometry->columns, end = first + geometry->columns;

		if (row_order[row] >= geometry->rows)
			continue;
		for (int cell = first; cell < end; cell++)
			if (render->codes[cell] != frame->codes[cell])
				changed[count++] = cell;
	}

	for (int i = 0; i < count; i++) {
		int ret = render_put_cell(render, changed[i], frame->codes[changed[i]],
					  i == count - 1);

		if (ret)
			return ret;
	}
	return 0;
}

/* Returns the chip that is to show the cursor, or -1. */
static int render_cursor_chip(const struct st7066_render *render, const struct st7066_frame *frame)
{
	if (frame->cursor < 0 || !(frame->modes & CURSOR_MODES) || !(frame->modes & ST7066_DISPLAY))
		return -1;
	return st7066_row_chip(render->geometry, frame->cursor / render->geometry->columns);
}

/*
 * The cursor shows wherever the address counter is, so it is hidden while cells are written.
 * But in typing the counter only goes where the cursor goes, and hiding it would flicker.
 */
static bool render_is_typing(const struct st7066_render *render, const struct st7066_frame *frame)
{
	if (render_cursor_chip(render, frame) != render->cursor_chip ||
	    render_stale_slots(render, frame))
		return false;

	for (int i = 0; i < st7066_cell_count(render->geometry); i++)
		if (render->codes[i] != frame->codes[i] && abs(i - frame->cursor) > TYPING_CELLS)
			return false;
	return true;
}

static bool render_shows_already(const struct st7066_render *render,
				 const struct st7066_frame *frame)
{
	if (render->cursor != frame->cursor || render_stale_slots(render, frame) ||
	    (render->modes ^ frame->modes) & (ST7066_DISPLAY | CURSOR_MODES) ||
	    render->chips[0].contrast != frame->contrast)
		return false;

	for (int i = 0; i < st7066_cell_count(render->geometry); i++)
		if (render->codes[i] != frame->codes[i])
			return false;
	return true;
}

static int render_hide_cursor(struct st7066_render *render, bool before_restore)
{
	struct st7066_controller *controller = &render->chips[render->cursor_chip];
	unsigned int modes = render->modes & ~CURSOR_MODES;
	int ret;

	ret = st7066_controller_check(controller);
	if (ret)
		return ret;

	render->cursor_chip = -1;
	if (!before_restore)
		return st7066_controller_set_modes(controller, modes);

	ret = st7066_select_first_table(controller);
	return ret ?: st7066_controller_set_modes_warily(controller, modes);
}

static int render_show_cursor(struct st7066_render *render, const struct st7066_frame *frame,
			      int chip)
{
	const struct st7066_geometry *geometry = render->geometry;
	struct st7066_controller *controller = &render->chips[chip];
	int address = st7066_cell_address(geometry, frame->cursor % geometry->columns,
					  frame->cursor / geometry->columns);
	int ret;

	/* Verifying may move the counter, so it comes before the cursor is put in place. */
	ret = st7066_controller_verify(controller);
	if (ret)
		return ret;

	ret = st7066_controller_put_cursor(controller, address);
	if (ret)
		return ret;

	render->cursor_chip = chip;
	render->cursor = frame->cursor;
	ret = st7066_controller_set_modes(controller, frame->modes);
	if (ret || controller->pacing.ready)
		return ret;
	return st7066_controller_check(controller);
}

static int render_finish_chip(struct st7066_controller *controller, unsigned int modes)
{
	int ret = st7066_controller_set_modes(controller, modes & ~CURSOR_MODES);

	if (ret || controller->pacing.ready)
		return ret;
	return st7066_controller_verify(controller);
}

/* @cursor_chip is the chip that is to show the cursor afterwards, or -1. */
static int render_send_difference(struct st7066_render *render, const struct st7066_frame *frame,
				  int cursor_chip)
{
	bool switching_off = render->modes & ~frame->modes & ST7066_DISPLAY;
	int ret;

	/* Switch the display off before the text changes, but on only after it. */
	render->modes = frame->modes;
	for (int chip = 0; switching_off && chip < render->geometry->chips; chip++) {
		ret = st7066_controller_set_modes(&render->chips[chip], 0);
		if (ret)
			return ret;
	}

	if (render->chips[0].contrast != frame->contrast) {
		ret = st7066_send_settings(&render->chips[0], frame->contrast);
		if (ret)
			return ret;
	}

	ret = render_draw_glyphs(render, frame);
	if (ret)
		return ret;

	ret = render_draw_cells(render, frame);
	if (ret)
		return ret;

	for (int chip = 0; chip < render->geometry->chips; chip++) {
		if (chip == cursor_chip)
			ret = render_show_cursor(render, frame, chip);
		else
			ret = render_finish_chip(&render->chips[chip], frame->modes);
		if (ret)
			return ret;
	}
	return render->bus->ops->flush(render->bus);
}

/* Returns false if @frame needs st7066_render_restore(), since it changes Function Set. */
bool st7066_render_can_update(const struct st7066_render *render,
			      const struct st7066_frame *frame)
{
	return !((render->modes ^ frame->modes) & FUNCTION_MODES);
}

/**
 * st7066_render_update() - send what differs from the last frame
 * @render: the controllers
 * @frame: one for which st7066_render_can_update() is true
 * @before_restore: st7066_render_restore() follows, so leave the cursor hidden
 *
 * Context: Process context. May sleep.
 * Return: 0, an error of the bus, or one that says how a controller answered wrongly.
 */
int st7066_render_update(struct st7066_render *render, const struct st7066_frame *frame,
			 bool before_restore)
{
	int cursor_chip = before_restore ? -1 : render_cursor_chip(render, frame);
	int ret;

	/* Verifying may move the counter and so the cursor. With nothing to send, only check. */
	if (render->cursor_chip >= 0 && !before_restore && render_shows_already(render, frame)) {
		ret = st7066_controller_check(&render->chips[render->cursor_chip]);
		return ret ?: render->bus->ops->flush(render->bus);
	}

	if (render->cursor_chip >= 0 && (before_restore || !render_is_typing(render, frame))) {
		ret = render_hide_cursor(render, before_restore);
		if (ret)
			return ret;
	}

	/* Bytes sent out of phase would show as junk, so look before sending any. */
	for (int chip = 0; chip < render->geometry->chips; chip++) {
		ret = st7066_controller_verify(&render->chips[chip]);
		if (ret)
			return ret;
	}
	return render_send_difference(render, frame, cursor_chip);
}

/**
 * st7066_render_restore() - reset the controllers, and send them the whole frame
 * @render: the controllers
 * @frame: what they are to hold; a display that already shows this does not change
 * @reset_flags: a set of &enum st7066_reset_flags
 *
 * Context: Process context. May sleep.
 * Return: as for st7066_render_update().
 */
int st7066_render_restore(struct st7066_render *render, const struct st7066_frame *frame,
			  unsigned int reset_flags)
{
	int ret;

	/* A cold start has a Clear, which fills DDRAM with spaces. */
	memset16(render->codes, reset_flags & ST7066_RESET_COLD ? ' ' : UNKNOWN_BYTE,
		 ST7066_MAX_CELLS);
	memset16(render->glyphs, UNKNOWN_BYTE, ST7066_CGRAM_SIZE);

	for (int chip = 0; chip < render->geometry->chips; chip++) {
		ret = st7066_reset(&render->chips[chip], frame, reset_flags);
		if (ret)
			return ret;

		/* After a fault or a change of function, the cursor may still be on. */
		if (chip == render->cursor_chip) {
			ret = render_hide_cursor(render, false);
			if (ret)
				return ret;
		}
	}
	return render_send_difference(render, frame, render_cursor_chip(render, frame));
}

void st7066_render_init(struct st7066_render *render, struct st7066_bus *bus,
			const struct st7066_hardware *hardware)
{
	render->geometry = &hardware->geometry;
	render->cursor_chip = -1;
	render->bus = bus;
	for (int chip = 0; chip < render->geometry->chips; chip++) {
		render->chips[chip].hardware = hardware;
		st7066_pacing_init(&render->chips[chip].pacing, bus, chip, hardware);
	}
}
