/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_ROM_H
#define _ST7066_ROM_H

#include <linux/nls.h>
#include <linux/types.h>

#define ST7066_CHART_SIDE	16

/**
 * struct st7066_rom - a controller's built-in characters
 * @name: as the device tree and sysfs spell it
 * @takes_utf8: text is UTF-8, and not bare codes
 * @has_kana: it has half-width katakana
 * @cyrillic_capitals: its Cyrillic is in capitals only, so whole words are shown in capitals
 * @partial: the columns that @chart lacks are not blank, but unknown
 * @chart: sixteen characters for each upper four bits of the code; NULL for none
 */
struct st7066_rom {
	const char *name;
	bool takes_utf8;
	bool has_kana;
	bool cyrillic_capitals;
	bool partial;
	const wchar_t *chart[ST7066_CHART_SIDE];
};

/* For a ROM that is not known: bytes are codes. */
extern const struct st7066_rom st7066_rom_raw;
/* Every ROM, and then NULL. */
extern const struct st7066_rom *const st7066_roms[];

const struct st7066_rom *st7066_rom_by_name(const char *name);
u16 st7066_rom_character(const struct st7066_rom *rom, u8 code);
int st7066_rom_code(const struct st7066_rom *rom, u16 character);

#endif
