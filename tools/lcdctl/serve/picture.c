// SPDX-License-Identifier: GPL-2.0
/*
 * A picture in ROM codes, as the bytes that make /dev/lcd show it.
 *
 * The charset stays as it is, since other programs may be writing UTF-8. So each code is
 * spelt in a way that the driver can take neither for an escape nor for another character.
 */

#include "charset/cell.h"
#include "charset/rom.h"
#include "charset/utf8.h"
#include "picture.h"

#define ESCAPE		0x1b
/* No lower byte starts a character of several bytes in UTF-8. */
#define FIRST_LEAD_BYTE	0xc2

/*
 * The driver would take a printable code for ASCII, but 0x7E, say, may be an arrow and no tilde.
 * So such a code is written as the character that the ROM has there, if that has a name.
 */
static void write_code(FILE *out, unsigned char code, const struct st7066_rom *rom)
{
	u8 bytes[ST7066_UTF8_MAX];

	if (rom->takes_utf8 && (st7066_is_printable(code) || code == ESCAPE) &&
	    st7066_rom_character(rom, code) != ST7066_REPLACEMENT)
		fwrite(bytes, 1, st7066_utf8_encode(rom, st7066_raw_cell(code), code, bytes), out);
	else
		fputc(code == ESCAPE ? ' ' : code, out);
}

static void write_row(FILE *out, const struct orbital_picture *picture, int y,
		      const struct st7066_rom *rom, const char *const *characters)
{
	for (int x = 0; x < picture->columns; x++) {
		unsigned char code = picture->codes[y][x];

		/* A move after a lead byte keeps it from forming UTF-8 with the next code. */
		if (!x || picture->codes[y][x - 1] >= FIRST_LEAD_BYTE)
			fprintf(out, "\033[%d;%dH", y + 1, x + 1);
		if (rom->takes_utf8 && characters[code])
			fputs(characters[code], out);
		else
			write_code(out, code, rom);
	}
}

static void write_glyph(FILE *out, int slot, const unsigned char *rows)
{
	fprintf(out, "\033[LG%d", slot);
	for (int y = 0; y < DOTS_DOWN; y++)
		fprintf(out, "%02x", rows[y]);
	fputc(';', out);
}

/* It is the whole picture, in under 4096 bytes: the driver sends only what has changed. */
void picture_write(FILE *out, const struct orbital_picture *picture, const struct st7066_rom *rom,
		   const char *const *characters)
{
	bool in_sight = picture->x <= picture->columns && picture->y < picture->rows;

	for (int slot = 0; slot < GLYPHS; slot++)
		if (picture->defined[slot])
			write_glyph(out, slot, picture->glyphs[slot]);
	for (int y = 0; y < picture->rows; y++)
		write_row(out, picture, y, rom, characters);

	fprintf(out, "\033[%d;%dH", picture->y + 1, picture->x + 1);
	fputs(in_sight && picture->underline ? "\033[LC" : "\033[Lc", out);
	fputs(in_sight && picture->blink ? "\033[LB" : "\033[Lb", out);
}
