// SPDX-License-Identifier: GPL-2.0
/*
 * Bytes to cells and back. With a ROM named, valid UTF-8 gives characters and
 * every other byte is a ROM code. The NLS helpers do not serve here: they cannot
 * tell a sequence that is cut short from one that is wrong.
 */

#include "cell.h"
#include "rom.h"
#include "unicode.h"
#include "utf8.h"

/* The degree sign of the common ROM. In UTF-8 it would only start N'Ko, which no ROM has. */
#define DEGREE_CODE	0xdf

/* The lowest code point that a sequence of each length may encode */
static const u32 utf8_least_point[] = { [2] = 0x80, [3] = 0x800, [4] = 0x10000 };

static bool utf8_is_continuation(u8 byte)
{
	return (byte & 0xc0) == 0x80;
}

/* Returns 0 for a byte that starts no multi-byte sequence. */
static unsigned int utf8_sequence_length(u8 lead)
{
	if (lead < 0xc2 || lead > 0xf4 || lead == DEGREE_CODE)
		return 0;
	return lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

/* Turns the bytes of an unfinished character into ROM codes. Returns the number of cells. */
unsigned int st7066_utf8_flush(struct st7066_utf8 *utf8, u16 cells[ST7066_UTF8_MAX])
{
	unsigned int count = utf8->count;

	for (unsigned int i = 0; i < count; i++)
		cells[i] = st7066_raw_cell(utf8->bytes[i]);
	utf8->count = 0;
	return count;
}

static unsigned int utf8_finish_sequence(struct st7066_utf8 *utf8, const struct st7066_rom *rom,
					 u16 cells[ST7066_UTF8_MAX])
{
	u32 point = utf8->bytes[0] & (0x7f >> utf8->count);

	for (unsigned int i = 1; i < utf8->count; i++)
		point = point << 6 | (utf8->bytes[i] & 0x3f);
	if (point < utf8_least_point[utf8->count] || point > 0x10ffff ||
	    (point >= 0xd800 && point <= 0xdfff))
		return st7066_utf8_flush(utf8, cells);

	utf8->count = 0;
	return st7066_unicode_spell(point, rom->has_kana, cells);
}

/* Returns the number of cells that @byte completes. A text never has more cells than bytes. */
unsigned int st7066_utf8_decode(struct st7066_utf8 *utf8, const struct st7066_rom *rom, u8 byte,
				u16 cells[ST7066_UTF8_MAX])
{
	unsigned int count;

	if (utf8->count && rom->takes_utf8 && utf8_is_continuation(byte)) {
		utf8->bytes[utf8->count++] = byte;
		if (utf8->count < utf8_sequence_length(utf8->bytes[0]))
			return 0;
		return utf8_finish_sequence(utf8, rom, cells);
	}

	count = utf8->count ? st7066_utf8_flush(utf8, cells) : 0;
	if (rom->takes_utf8 && st7066_is_printable(byte))
		cells[count++] = byte;
	else if (rom->takes_utf8 && utf8_sequence_length(byte))
		utf8->bytes[utf8->count++] = byte;
	else
		cells[count++] = st7066_raw_cell(byte);
	return count;
}

/* Gives what a reader sees of @cell, which shows as @code. Returns the number of bytes. */
unsigned int st7066_utf8_encode(const struct st7066_rom *rom, u16 cell, u8 code,
				u8 bytes[ST7066_UTF8_MAX])
{
	u32 point = st7066_unicode_point(st7066_is_raw(cell) ? st7066_rom_character(rom, code) :
							       cell);
	unsigned int count = 1;

	if (!rom->takes_utf8 || point < utf8_least_point[2]) {
		bytes[0] = rom->takes_utf8 ? point : code;
		return 1;
	}

	while (count < ST7066_UTF8_MAX && point >= utf8_least_point[count + 1])
		count++;
	for (unsigned int i = count - 1; i; i--, point >>= 6)
		bytes[i] = 0x80 | (point & 0x3f);
	bytes[0] = 0xff00 >> count | point;
	return count;
}
