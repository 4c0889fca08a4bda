/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A cell is a u16: a Unicode character, or a ROM code to be sent as it is.
 * ROM codes are kept among the surrogates, which no character can be. So are the
 * few pictures whose code points are too large for a cell.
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

/* Whether every ROM has @cell at its ASCII code: the space, digits, letters and most signs */
static inline bool st7066_is_common(u16 cell)
{
	return cell >= ' ' && cell <= 'z' && cell != '\\' && cell != '`';
}

/* Returns where @cell is in a wide string, or -1. */
static inline int st7066_find_cell(const wchar_t *string, u16 cell)
{
	for (int i = 0; string[i]; i++)
		if (string[i] == cell)
			return i;
	return -1;
}

/* Maps each character of one string to the character at the same index in the other. */
struct st7066_pairing {
	const wchar_t *from;
	const wchar_t *to;
};

/* Returns 0 if the pairing does not hold the character. */
static inline u16 st7066_paired_with(const struct st7066_pairing *pairing, u16 character)
{
	int i = st7066_find_cell(pairing->from, character);

	return i < 0 ? 0 : pairing->to[i];
}

#endif
