// SPDX-License-Identifier: GPL-2.0
/* The glass: which part of the controllers' memory each cell shows, and how it looks. */

#include <linux/string.h>

#include "module.h"

#define CURSOR_MODES	(SIM_UNDERLINE | SIM_BLINK)

static const struct sim_chip *chip_of(const struct sim_module *module, u32 row)
{
	return &module->chips[module->spec.chips == 2 && row >= 2];
}

/* Returns the DDRAM address behind a cell, or -1 if its common lines are not driven. */
static int address_of(const struct sim_module *module, u32 column, u32 row)
{
	const struct sim_spec *spec = &module->spec;
	const struct sim_chip *chip = chip_of(module, row);
	bool lower_commons = row & 1;
	u32 segment = column;

	if (spec->split_row && column >= spec->columns / 2) {
		lower_commons = true;
		segment -= spec->columns / 2;
	}
	if (spec->chips == 1 && row >= 2)
		segment += spec->fold;

	if (!module->powered)
		return -1;
	/* Without N, a US2066 drives three of its four rows. */
	if (chip->oled.four_lines)
		return row < 3 || chip->modes & SIM_TWO_LINES ?
		       row * 0x20 + (column + chip->shift) % 20 : -1;
	if (chip->modes & SIM_TWO_LINES)
		return segment < 40 ? lower_commons * 0x40 + (segment + chip->shift) % 40 : -1;
	return lower_commons ? -1 : (segment + chip->shift) % 80;
}

static bool is_lit(const struct sim_chip *chip)
{
	return (chip->modes & (SIM_DISPLAY_ON | SIM_DARK)) == SIM_DISPLAY_ON;
}

/* The HD44780U datasheet warns that the cursor also appears while the counter is in CGRAM. */
static bool has_cursor(const struct sim_module *module, u32 column, u32 row)
{
	const struct sim_chip *chip = chip_of(module, row);

	return chip->modes & CURSOR_MODES && is_lit(chip) &&
	       address_of(module, column, row) == chip->counter;
}

static u64 look_of(const struct sim_chip *chip, int address)
{
	bool tall = (chip->modes & (SIM_TALL_FONT | SIM_TWO_LINES)) == SIM_TALL_FONT;
	u64 look = SIM_GLYPH;
	u8 code;

	if (address < 0 || !is_lit(chip))
		return ' ';
	code = chip->ddram[address];
	if (code >= 16)
		return code;

	for (int row = 0; row < (tall ? 11 : 8); row++) {
		u8 dots = chip->cgram[tall ? (code >> 1 & 3) << 4 | row : (code & 7) << 3 | row];

		look |= (u64)(dots & 0x1f) << 5 * row;
	}
	return look;
}

static void take_picture(const struct sim_module *module, s64 now, struct sim_picture *picture)
{
	const struct sim_spec *spec = &module->spec;

	memset(picture, 0, sizeof(*picture));
	picture->shown_at_ns = now;
	if (module->powered)
		picture->modes = module->chips[0].modes |
			       (module->chips[spec->chips - 1].modes & CURSOR_MODES);
	picture->cursor = -1;
	for (u32 row = 0; row < spec->rows; row++) {
		for (u32 column = 0; column < spec->columns; column++) {
			u32 cell = row * spec->columns + column;

			picture->looks[cell] = look_of(chip_of(module, row),
						       address_of(module, column, row));
			if (has_cursor(module, column, row))
				picture->cursor = cell;
		}
	}
}

/* Adds what shows to the pictures being watched, if it differs from the last one. */
void sim_note_picture(struct sim_module *module, s64 now)
{
	struct sim_picture *picture;

	if (!module->pictures || module->picture_count >= SIM_MAX_PICTURES)
		return;

	picture = &module->pictures[module->picture_count];
	take_picture(module, now, picture);
	if (!module->picture_count || picture->modes != picture[-1].modes ||
	    picture->cursor != picture[-1].cursor ||
	    memcmp(picture->looks, picture[-1].looks, sizeof(picture->looks)))
		module->picture_count++;
}

void sim_look(const struct sim_module *module, s64 now, struct sim_state *state)
{
	const struct sim_spec *spec = &module->spec;

	memset(state, 0, sizeof(*state));
	state->columns = spec->columns;
	state->rows = spec->rows;
	state->powered = module->powered;
	state->brightness = module->levels & 1 << SIM_LED ? 255 : 0;
	state->counters = module->counters;
	state->contrast = module->chips[0].contrast;
	state->booster = module->chips[0].booster;
	take_picture(module, now, &state->picture);
	state->cursor = state->picture.cursor;
	for (u32 i = 0; i < spec->chips; i++)
		memcpy(state->cgram[i], module->chips[i].cgram, sizeof(state->cgram[i]));

	for (u32 cell = 0; cell < spec->columns * spec->rows; cell++) {
		const struct sim_chip *chip = chip_of(module, cell / spec->columns);
		int address = address_of(module, cell % spec->columns, cell / spec->columns);

		state->codes[cell] = address < 0 ? ' ' : chip->ddram[address];
		state->cursors += has_cursor(module, cell % spec->columns, cell / spec->columns);
	}
}
