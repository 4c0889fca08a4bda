/* SPDX-License-Identifier: GPL-2.0 */
/* The frame: all that the panel is told of the text. */
#ifndef _ST7066_FRAME_H
#define _ST7066_FRAME_H

#include <linux/bits.h>
#include <linux/types.h>

#include "geometry.h"

/* The attribute "frame" gives these values to user space. */
enum st7066_mode {
	ST7066_DISPLAY		= BIT(0),
	ST7066_CURSOR		= BIT(1),
	ST7066_BLINK		= BIT(2),
	ST7066_BACKLIGHT	= BIT(3),
	ST7066_TWO_LINES	= BIT(4),
	ST7066_TALL_FONT	= BIT(5),
};

#define ST7066_FRAME_MODES	0x3f

/**
 * struct st7066_frame - what the controllers should hold
 * @modes: a set of &enum st7066_mode; other bits are ignored
 * @codes: the code of each cell, in reading order
 * @cursor: an index into @codes, or -1 if the cursor is out of sight
 * @glyphs: the dots of the slots, laid out as CGRAM is
 * @tenants: for each slot, a number that names its glyph, or 0 for the user's own. A cell may
 *	     stay on a slot that is being loaded only while this number stays the same.
 * @contrast: for a controller that sets it, else 0; the display fills this in
 * @used_slots: the slots that matter; the others may hold anything
 */
struct st7066_frame {
	unsigned int modes;
	u8 codes[ST7066_MAX_CELLS];
	int cursor;
	u8 glyphs[ST7066_CGRAM_SIZE];
	u16 tenants[ST7066_SLOTS];
	u8 contrast;
	unsigned long used_slots;
};

/* The 5x10 font exists in one-line mode only. */
static inline bool st7066_is_tall(unsigned int modes)
{
	return (modes & (ST7066_TALL_FONT | ST7066_TWO_LINES)) == ST7066_TALL_FONT;
}

/* Returns the slots that a code shows: bits 2-1 pick a pair of them in the 5x10 font. */
static inline unsigned long st7066_slots_of(unsigned int code, unsigned int modes)
{
	if (code >= ST7066_GLYPH_CODES)
		return 0;
	return st7066_is_tall(modes) ? 3UL << (code & 6) : BIT(code % ST7066_SLOTS);
}

#endif
