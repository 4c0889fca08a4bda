/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_CHARSET_H
#define _ST7066_CHARSET_H

#include "../frame.h"
#include "../screen/screen.h"

/* The most different characters that compete for the slots. Any further ones get stand-ins. */
#define ST7066_MAX_GLYPHS	64

/* The size of the cache, which holds an alphabet's capitals and small letters */
#define ST7066_CHOICES		64

/**
 * struct st7066_choice - how a character can be shown with one ROM
 * @character: the character
 * @glyph: the character of the font that draws it, or 0 if it is to have no slot
 * @code: its code in the ROM, or else that of its stand-in
 * @loss: a &enum st7066_loss, for showing @code
 */
struct st7066_choice {
	u16 character;
	u16 glyph;
	u8 code;
	u8 loss;
};

/**
 * struct st7066_charset - what one translation leaves for the next; zeroed, it is ready for use
 * @rom: the ROM that @choices are for
 * @choices: a cache, by the low bits of the character
 * @tenants: the glyph that each slot was last lent to, or 0
 * @lent: the slots whose tenants are on show
 * @on_show: those, and the slots that the user's own codes show
 * @unserved: the glyphs that wanted a slot and got none
 * @unserved_count: their number
 */
struct st7066_charset {
	const struct st7066_rom *rom;
	struct st7066_choice choices[ST7066_CHOICES];
	u16 tenants[ST7066_SLOTS];
	unsigned long lent;
	unsigned long on_show;
	u16 unserved[ST7066_MAX_GLYPHS];
	unsigned int unserved_count;
};

void st7066_charset_translate(struct st7066_charset *charset, struct st7066_view *view,
			      struct st7066_frame *frame);

#endif
