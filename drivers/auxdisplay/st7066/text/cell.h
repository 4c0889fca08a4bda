/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A cell is a u16: a Unicode character, or a ROM code to be sent as it is.
 * ROM codes are kept among the surrogates, which no character can be.
 */
#ifndef _ST7066_CELL_H
#define _ST7066_CELL_H

#include <linux/nls.h>
#include <linux/types.h>

#define ST7066_RAW_BASE		0xd800
#define ST7066_REPLACEMENT	0xfffd

static inline u16 st7066_raw_cell(u8 code)
{
	return ST7066_RAW_BASE | code;
}

static inline bool st7066_is_raw(u16 cell)
{
	return (cell & 0xff00) == ST7066_RAW_BASE;
}

static inline bool st7066_is_printable(u16 character)
{
	return character >= ' ' && character <= '~';
}

/* Returns where @cell is in a wide string, or -1. */
static inline int st7066_find_cell(const wchar_t *string, u16 cell)
{
	for (int i = 0; string[i]; i++)
		if (string[i] == cell)
			return i;
	return -1;
}

#endif
