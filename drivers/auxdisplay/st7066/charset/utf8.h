/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_UTF8_H
#define _ST7066_UTF8_H

#include <linux/types.h>

#define ST7066_UTF8_MAX	4

struct st7066_rom;

/* Zeroed, it is ready for use. */
struct st7066_utf8 {
	/* The start of what may turn out to be UTF-8. */
	u8 bytes[ST7066_UTF8_MAX];
	unsigned int count;
};

unsigned int st7066_utf8_decode(struct st7066_utf8 *utf8, const struct st7066_rom *rom, u8 byte,
				u16 cells[ST7066_UTF8_MAX]);
unsigned int st7066_utf8_flush(struct st7066_utf8 *utf8, u16 cells[ST7066_UTF8_MAX]);
unsigned int st7066_utf8_encode(const struct st7066_rom *rom, u16 cell, u8 code,
				u8 bytes[ST7066_UTF8_MAX]);

#endif
