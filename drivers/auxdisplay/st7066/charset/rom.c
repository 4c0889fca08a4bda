// SPDX-License-Identifier: GPL-2.0
/*
 * The character ROMs. A string is one column of a datasheet's chart, read from
 * top to bottom. A space is a blank cell, and U+FFFD a picture that Unicode has
 * no character for. The charts are model-labelled from the datasheets' dot pictures.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "cell.h"
#include "../geometry.h"
#include "rom.h"

/* Its chart serves only for characters that were written before the charset was set to raw. */
const struct st7066_rom st7066_rom_raw = {
	.name = "raw",
	.chart = {
		[0x2] = L" !\"#$%&'()*+,-./",
		[0x3] = L"0123456789:;<=>?",
		[0x4] = L"@ABCDEFGHIJKLMNO",
		[0x5] = L"PQRSTUVWXYZ[\\]^_",
		[0x6] = L"`abcdefghijklmno",
		[0x7] = L"pqrstuvwxyz{|}~ ",
	},
};

/* HD44780U A00 and ST7066-0A: Japanese. E7, EA, F0, F1 and F9 have tails for the 5x10 font. */
static const struct st7066_rom rom_a00 = {
	.name = "a00",
	.takes_utf8 = true,
	.has_kana = true,
	.chart = {
		[0x2] = L" !\"#$%&'()*+,-./",
		[0x3] = L"0123456789:;<=>?",
		[0x4] = L"@ABCDEFGHIJKLMNO",
		[0x5] = L"PQRSTUVWXYZ[¥]^_",
		[0x6] = L"`abcdefghijklmno",
		[0x7] = L"pqrstuvwxyz{|}→←",
		[0xa] = L" ｡｢｣､･ｦｧｨｩｪｫｬｭｮｯ",
		[0xb] = L"ｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ",
		[0xc] = L"ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ",
		[0xd] = L"ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟ",
		[0xe] = L"αäβεμσρg√�jˣ¢£ñö",
		[0xf] = L"pqθ∞ΩüΣπ�y千万円÷ █",
	},
};

/* HD44780U A02: European */
static const struct st7066_rom rom_a02 = {
	.name = "a02",
	.takes_utf8 = true,
	.cyrillic_capitals = true,
	.chart = {
		[0x1] = L"▶◀“”⏫⏬●↵↑↓→←≤≥▲▼",
		[0x2] = L" !\"#$%&'()*+,-./",
		[0x3] = L"0123456789:;<=>?",
		[0x4] = L"@ABCDEFGHIJKLMNO",
		[0x5] = L"PQRSTUVWXYZ[\\]^_",
		[0x6] = L"`abcdefghijklmno",
		[0x7] = L"pqrstuvwxyz{|}~⌂",
		[0x8] = L"БДЖЗИЙЛПУЦЧШЩЪЫЭ",
		[0x9] = L"α♪ΓπΣσ♬τ⍾ΘΩδ∞♥ε∩",
		[0xa] = L"⏸¡¢£¤¥¦§ƒ©ª«ЮЯ®‘",
		[0xb] = L"°±²³₧µ¶·ω¹º»¼½¾¿",
		[0xc] = L"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ",
		[0xd] = L"ÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞß",
		[0xe] = L"àáâãäåæçèéêëìíîï",
		[0xf] = L"ðñòóôõö÷øùúûüýþÿ",
	},
};

/* ST7066-0B: European */
static const struct st7066_rom rom_0b = {
	.name = "0b",
	.takes_utf8 = true,
	.chart = {
		[0x1] = L"±≡⎲⎳⎛⎝⎞⎠⎰⎱≈∫₌∼²³",
		[0x2] = L" !\"#$%&'()*+,-./",
		[0x3] = L"0123456789:;<=>?",
		[0x4] = L"@ABCDEFGHIJKLMNO",
		[0x5] = L"PQRSTUVWXYZ[\\]^_",
		[0x6] = L"‘abcdefghijklmno",
		[0x7] = L"pqrstuvwxyz{|}~⌂",
		[0x8] = L"ÇüéâäàåçêëèïîìÄÅ",
		[0x9] = L"ÉæÆôöòûùÿÖÜñÑªº¿",
		[0xa] = L"áíóú¢£¥₧ƒ¡ÃãÕõØø",
		[0xb] = L"˙¨°`´½¼×÷≤≥«»≠√‾",
		[0xc] = L"⌠⌡∞◸↵↑↓→←┌┐└┘·®©",
		[0xd] = L"™†§¶ΓΔΘΛΞΠΣΥΦΨΩα",
		[0xe] = L"βγδεζηθικλμνξπρσ",
		[0xf] = L"τυχψω▼▶◀�↤�⇥▯▬ⓈⓅ",
	},
};

/* ST7066-0T: Cyrillic */
static const struct st7066_rom rom_0t = {
	.name = "0t",
	.takes_utf8 = true,
	.chart = {
		[0x2] = L" !\"#$%&'()*+,-./",
		[0x3] = L"0123456789:;<=>?",
		[0x4] = L"@ABCDEFGHIJKLMNO",
		[0x5] = L"PQRSTUVWXYZ[¢]^_",
		[0x6] = L"`abcdefghijklmno",
		[0x7] = L"pqrstuvwxyz���↵�",
		[0xa] = L"БГЁЖЗИЙЛПУФЧШЪЫЭ",
		[0xb] = L"ЮЯбвгёжзийклмнпт",
		[0xc] = L"чшъыьэюя«»„”№¿ƒ£",
		[0xd] = L"�������ⅠⅡ↑↓⇤⇥��·",
		[0xe] = L"ДЦЩдфцщ´¨˜éçĳ⍾◌○",
		[0xf] = L"¼⅓½¾���������§¶█",
	},
};

/* ST7032: as a00 up to 7F. The other codes are not known, so none of them is used. */
static const struct st7066_rom rom_st7032 = {
	.name = "st7032",
	.takes_utf8 = true,
	.partial = true,
	.chart = {
		[0x2] = L" !\"#$%&'()*+,-./",
		[0x3] = L"0123456789:;<=>?",
		[0x4] = L"@ABCDEFGHIJKLMNO",
		[0x5] = L"PQRSTUVWXYZ[¥]^_",
		[0x6] = L"`abcdefghijklmno",
		[0x7] = L"pqrstuvwxyz{|}→←",
	},
};

/* US2066 and SSD1311, ROM B: European. A8 and B7 cannot be read with certainty. */
static const struct st7066_rom rom_us2066 = {
	.name = "us2066",
	.takes_utf8 = true,
	.cyrillic_capitals = true,
	.chart = {
		[0x1] = L"▶◀⏫⏬£¿¡♪��✓     ",
		[0x2] = L" !\"#$%&'()*+,-./",
		[0x3] = L"0123456789:;<=>?",
		[0x4] = L"@ABCDEFGHIJKLMNO",
		[0x5] = L"PQRSTUVWXYZ[\\]^_",
		[0x6] = L"`abcdefghijklmno",
		[0x7] = L"pqrstuvwxyz{|}~�",
		[0x8] = L"АБВГДЕЖЗИЙКЛМНОП",
		[0x9] = L"РСТУФХЦЧШЩЪЫЬЭЮЯ",
		[0xa] = L"ĂĄĆČĎĚĘĞ�ıİłŃŇŐŘ",
		[0xb] = L"ŚŞşŠŢŤŮ�ŹŻŽ     ",
		[0xc] = L"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ",
		[0xd] = L"ÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞß",
		[0xe] = L"àáâãäåæçèéêëìíîï",
		[0xf] = L"ðñòóôõö÷øùúûüýþÿ",
	},
};

const struct st7066_rom *const st7066_roms[] = {
	&rom_a00, &rom_a02, &rom_0b, &rom_0t, &rom_st7032, &rom_us2066, &st7066_rom_raw, NULL
};

/* @name may end in a newline. Returns NULL if there is no such ROM. */
const struct st7066_rom *st7066_rom_by_name(const char *name)
{
	for (const struct st7066_rom *const *rom = st7066_roms; *rom; rom++)
		if (sysfs_streq(name, (*rom)->name))
			return *rom;
	return NULL;
}

/* Returns the character that a code shows. A glyph's code is returned as it is. */
u16 st7066_rom_character(const struct st7066_rom *rom, u8 code)
{
	const wchar_t *column = rom->chart[code / ST7066_CHART_SIDE];

	if (code < ST7066_GLYPH_CODES)
		return code;
	if (!column)
		return rom->partial ? ST7066_REPLACEMENT : ' ';
	return column[code % ST7066_CHART_SIDE];
}

/* Returns -1 if the ROM lacks the character. */
int st7066_rom_code(const struct st7066_rom *rom, u16 character)
{
	if (character == ST7066_REPLACEMENT)
		return -1;
	if (character <= U8_MAX && st7066_rom_character(rom, character) == character)
		return character;

	for (int column = 0; column < ST7066_CHART_SIDE; column++) {
		int row = rom->chart[column] ? st7066_find_cell(rom->chart[column], character) : -1;

		if (row >= 0)
			return column * ST7066_CHART_SIDE + row;
	}
	return -1;
}
