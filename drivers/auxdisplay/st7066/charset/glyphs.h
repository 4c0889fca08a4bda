/* SPDX-License-Identifier: GPL-2.0 */
/* The font's tables, for font.c. Each ends with an empty glyph. */
#ifndef _ST7066_GLYPHS_H
#define _ST7066_GLYPHS_H

#include <linux/types.h>

#include "../geometry.h"

/* Rows run from the top, and bit 4 is the left dot. */
struct st7066_glyph {
	u16 character;
	u8 rows[ST7066_SLOT_ROWS];
};

extern const struct st7066_glyph st7066_letters[];
extern const struct st7066_glyph st7066_bodies[];
extern const struct st7066_glyph st7066_marks[];
extern const struct st7066_glyph st7066_signs[];
extern const struct st7066_glyph st7066_small_digits[];

#endif
