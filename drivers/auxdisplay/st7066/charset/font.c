// SPDX-License-Identifier: GPL-2.0
/* A 5x8 font for what a ROM lacks, put together from letters.c and signs.c. */

#include <linux/string.h>

#include "cell.h"
#include "font.h"
#include "glyphs.h"
#include "unicode.h"

/* A subscript hangs below the line, in the cursor's row. */
#define SUBSCRIPT_DROP	3

static const struct st7066_glyph *find_glyph(const struct st7066_glyph *glyph, u16 character)
{
	for (; glyph->character; glyph++)
		if (glyph->character == character)
			return glyph;
	return NULL;
}

static bool draw_small_digit(u16 character, u8 rows[ST7066_SLOT_ROWS])
{
	int raised = st7066_find_cell(L"⁰¹²³⁴⁵⁶⁷⁸⁹", character);
	int lowered = st7066_find_cell(L"₀₁₂₃₄₅₆₇₈₉", character);

	memset(rows, 0, ST7066_SLOT_ROWS);
	if (raised >= 0)
		memcpy(rows, st7066_small_digits[raised].rows, ST7066_SLOT_ROWS);
	if (lowered >= 0)
		memcpy(rows + SUBSCRIPT_DROP, st7066_small_digits[lowered].rows,
		       ST7066_SLOT_ROWS - SUBSCRIPT_DROP);
	return raised >= 0 || lowered >= 0;
}

static bool draw_with_accent(u16 character, u8 rows[ST7066_SLOT_ROWS])
{
	const struct st7066_glyph *body, *accent;
	u16 mark, base = st7066_unicode_decompose(character, &mark);

	if (!base)
		return false;

	body = find_glyph(st7066_bodies, base);
	if (!body)
		body = find_glyph(st7066_letters, base);
	accent = find_glyph(st7066_marks, mark);
	if (!body || !accent)
		return false;

	for (int row = 0; row < ST7066_SLOT_ROWS; row++) {
		/* A stem or a tail leaves no room for the mark. */
		if (body->rows[row] && accent->rows[row])
			return false;
		rows[row] = body->rows[row] | accent->rows[row];
	}
	return true;
}

/* Returns false if the font lacks the character. */
bool st7066_font_draw(u16 character, u8 rows[ST7066_SLOT_ROWS])
{
	const struct st7066_glyph *glyph = find_glyph(st7066_letters, character);

	if (!glyph)
		glyph = find_glyph(st7066_signs, character);
	if (!glyph)
		return draw_with_accent(character, rows) || draw_small_digit(character, rows);

	memcpy(rows, glyph->rows, ST7066_SLOT_ROWS);
	return true;
}
