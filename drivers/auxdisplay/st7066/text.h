/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_TEXT_H
#define _ST7066_TEXT_H

#include <linux/types.h>

#define ST7066_UTF8_MAX	4

struct st7066_rom;

/* Zeroed, it is ready for use. */
struct st7066_text {
	/* The start of what may turn out to be UTF-8. */
	u8 pending[ST7066_UTF8_MAX];
	unsigned int count;
};

unsigned int st7066_text_decode(struct st7066_text *text, const struct st7066_rom *rom, u8 byte,
				u16 cells[ST7066_UTF8_MAX]);
unsigned int st7066_text_flush(struct st7066_text *text, u16 cells[ST7066_UTF8_MAX]);
unsigned int st7066_text_encode(const struct st7066_rom *rom, u16 cell, u8 code,
				u8 bytes[ST7066_UTF8_MAX]);

#endif
