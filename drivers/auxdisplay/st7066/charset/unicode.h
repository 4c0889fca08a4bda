/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_UNICODE_H
#define _ST7066_UNICODE_H

#include <linux/types.h>

/* The combining marks that are joined to their letter. */
enum st7066_mark {
	ST7066_GRAVE		= 0x0300,
	ST7066_ACUTE		= 0x0301,
	ST7066_CIRCUMFLEX	= 0x0302,
	ST7066_TILDE		= 0x0303,
	ST7066_MACRON		= 0x0304,
	ST7066_BREVE		= 0x0306,
	ST7066_DOT		= 0x0307,
	ST7066_DIAERESIS	= 0x0308,
	ST7066_RING		= 0x030a,
	ST7066_DOUBLE_ACUTE	= 0x030b,
	ST7066_CARON		= 0x030c,
	ST7066_COMMA		= 0x0326,
	ST7066_CEDILLA		= 0x0327,
	ST7066_OGONEK		= 0x0328,
	ST7066_STROKE		= 0x0338,
};

/* The cells of emoji that have no twin with a smaller code point */
enum st7066_picture {
	ST7066_FIRST_PICTURE	= 0xdc00,
	ST7066_THERMOMETER	= ST7066_FIRST_PICTURE,
	ST7066_DROP,
	ST7066_WIND,
	ST7066_SPEAKER,
	ST7066_BATTERY,
	ST7066_LOW_BATTERY,
	ST7066_LOCK,
	ST7066_OPEN_LOCK,
};

/* The most cells that a code point takes */
#define ST7066_SPELLING_MAX	3

static inline bool st7066_unicode_is_mark(u16 character)
{
	return character >= 0x0300 && character <= 0x036f;
}

/* Kana, Chinese characters and Hangul, in full or half width */
static inline bool st7066_unicode_is_east_asian(u16 character)
{
	return (character >= 0x3041 && character <= 0xd7a3) ||
	       (character >= 0xff66 && character <= 0xffdc);
}

unsigned int st7066_unicode_spell(u32 point, bool kana, u16 cells[ST7066_SPELLING_MAX]);
u32 st7066_unicode_point(u16 character);
u16 st7066_unicode_compose(u16 letter, u16 mark);
u16 st7066_unicode_decompose(u16 letter, u16 *mark);
u16 st7066_unicode_fold(u16 character);

#endif
