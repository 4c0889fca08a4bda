// SPDX-License-Identifier: GPL-2.0
/* A 5x8 font for what a ROM lacks, put together from letters.c and signs.c. */

#include <linux/string.h>

#include "cell.h"
#include "font.h"
#include "glyphs.h"
#include "unicode.h"

/* A subscript is a superscript moved down by so many dots, to where the cursor's dots are. */
#define SUBSCRIPT_DROP	3

static const struct st7066_glyph *font_find_glyph(const struct st7066_glyph *glyph, u16 character)
{
	for (; glyph->character; glyph++)
		if (glyph->character == character)
			return glyph;
	return NULL;
}

static bool font_draw_small_digit(u16 character, u8 dots[ST7066_SLOT_ROWS])
{
	int raised = st7066_find_cell(L"⁰¹²³⁴⁵⁶⁷⁸⁹", character);
	int lowered = st7066_find_cell(L"₀₁₂₃₄₅₆₇₈₉", character);

	memset(dots, 0, ST7066_SLOT_ROWS);
	if (raised >= 0)
		memcpy(dots, st7066_small_digits[raised].dots, ST7066_SLOT_ROWS);
	if (lowered >= 0)
		memcpy(dots + SUBSCRIPT_DROP, st7066_small_digits[lowered].dots,
		       ST7066_SLOT_ROWS - SUBSCRIPT_DROP);
	return raised >= 0 || lowered >= 0;
}

static bool font_draw_with_accent(u16 character, u8 dots[ST7066_SLOT_ROWS])
{
	const struct st7066_glyph *body, *accent;
	u16 mark, base = st7066_unicode_decompose(character, &mark);

	if (!base)
		return false;

	body = font_find_glyph(st7066_bodies, base);
	if (!body)
		body = font_find_glyph(st7066_letters, base);
	accent = font_find_glyph(st7066_marks, mark);
	if (!body || !accent)
		return false;

	for (int y = 0; y < ST7066_SLOT_ROWS; y++) {
		/* A stem or a tail leaves no room for the mark. */
		if (body->dots[y] && accent->dots[y])
			return false;
		dots[y] = body->dots[y] | accent->dots[y];
	}
	return true;
}

/* Returns false if the font lacks the character. */
bool st7066_font_draw(u16 character, u8 dots[ST7066_SLOT_ROWS])
{
	const struct st7066_glyph *glyph = font_find_glyph(st7066_letters, character);

	if (!glyph)
		glyph = font_find_glyph(st7066_signs, character);
	if (!glyph)
		return font_draw_with_accent(character, dots) ||
		       font_draw_small_digit(character, dots);

	memcpy(dots, glyph->dots, ST7066_SLOT_ROWS);
	return true;
}
