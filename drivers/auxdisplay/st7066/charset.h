/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_CHARSET_H
#define _ST7066_CHARSET_H

#include <linux/bits.h>
#include <linux/types.h>

#include "screen.h"

/* What the chips should hold. Zeroed, it is ready for its first translation. */
struct st7066_frame {
	unsigned int modes;
	u8 codes[ST7066_MAX_CELLS];
	int cursor;
	u8 glyphs[ST7066_CGRAM_SIZE];
	/* The character that each slot was last lent to, or 0 if it is the user's. */
	u16 tenants[ST7066_SLOTS];
	/* What the other slots hold does not matter. */
	unsigned long used_slots;
};

/* Returns the slots that a code shows: bits 2-1 pick a pair of them in the 5x10 font. */
static inline unsigned long st7066_slots_of(unsigned int code, unsigned int modes)
{
	if (code >= ST7066_GLYPH_CODES)
		return 0;
	return st7066_is_tall(modes) ? 3UL << (code & 6) : BIT(code % ST7066_SLOTS);
}

void st7066_charset_translate(struct st7066_view *view, struct st7066_frame *frame);

#endif
