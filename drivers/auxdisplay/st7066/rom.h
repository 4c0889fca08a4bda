/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_ROM_H
#define _ST7066_ROM_H

#include <linux/types.h>

#define ST7066_CHART_SIDE	16

struct st7066_rom {
	const char *name;
	bool takes_utf8;
	bool has_kana;
	/* Cyrillic is there in capitals only, so whole words are shown in capitals. */
	bool cyrillic_capitals;
	/* Sixteen characters for each upper four bits of the code; NULL for none. */
	const u16 *chart[ST7066_CHART_SIDE];
};

/* For a ROM that is not known: bytes are codes. */
extern const struct st7066_rom st7066_rom_raw;

const struct st7066_rom *st7066_rom_by_name(const char *name);
u16 st7066_rom_character(const struct st7066_rom *rom, u8 code);
int st7066_rom_code(const struct st7066_rom *rom, u16 character);

#endif
