/* SPDX-License-Identifier: GPL-2.0 */
/* The font's tables, for font.c. Each ends with an empty glyph. */
#ifndef _ST7066_GLYPHS_H
#define _ST7066_GLYPHS_H

#include <linux/types.h>

#include "../geometry.h"

/* A byte is five dots across, of which bit 4 is the left one. The first byte is the top. */
struct st7066_glyph {
	u16 character;
	u8 dots[ST7066_SLOT_ROWS];
};

extern const struct st7066_glyph st7066_letters[];
extern const struct st7066_glyph st7066_bodies[];
extern const struct st7066_glyph st7066_marks[];
extern const struct st7066_glyph st7066_signs[];
extern const struct st7066_glyph st7066_small_digits[];

#endif
