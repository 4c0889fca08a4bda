// SPDX-License-Identifier: GPL-2.0
/* Asks the driver's own charset which characters neither the ROM nor a glyph can show. */

#include "charset/charset.h"
#include "charset/rom.h"
#include "charset/unicode.h"
#include "show/legible.h"
#include "text/layout.h"
#include "text/plain.h"

/* What stands in for a character depends on so many cells before it, and on the one after. */
#define CELLS_BEFORE	2

/* Returns the first cell that @character takes, or a blank for a user's glyph or an accent. */
static u16 first_cell(const struct lcd *lcd, wchar_t character)
{
	u16 cells[ST7066_SPELLING_MAX];

	if (!character || plain_is_glyph(character) || !layout_cells(lcd, character))
		return ' ';
	st7066_unicode_spell(character, lcd->kana, cells);
	return *cells;
}

wchar_t legible_first_lost(const struct lcd *lcd, const struct row *row)
{
	static struct st7066_charset charset;
	wchar_t padded[CELLS_BEFORE + LINE_BYTES + 1] = {}, *line = padded + CELLS_BEFORE;
	struct st7066_view view = {
		.rom = st7066_rom_by_name(lcd->charset),
		.count = CELLS_BEFORE + 2,
		.columns = CELLS_BEFORE + 2,
	};
	struct st7066_frame frame;

	/* Each character is tried with its neighbours alone, so that a glyph slot is free. */
	for (row_characters(row, line); view.rom && *line; line++) {
		if (first_cell(lcd, *line) <= '~')
			continue;
		for (int x = 0; x < view.columns; x++)
			view.cells[x] = first_cell(lcd, line[x - CELLS_BEFORE]);
		st7066_charset_translate(&charset, &view, &frame);
		if (frame.codes[CELLS_BEFORE] == '?')
			return *line;
	}
	return 0;
}
