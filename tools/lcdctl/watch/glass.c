// SPDX-License-Identifier: GPL-2.0
/*
 * A display's glass as text, a character for each cell. A glyph of the user's has no character,
 * so it gets the block that it resembles. If there is none it gets a Braille pattern of its
 * outline, and its dots are printed below the glass.
 */

#include <stdio.h>
#include <string.h>
#include <wchar.h>

#include "lib/lcd.h"
#include "lib/util.h"
#include "text/decode.h"
#include "watch/glass.h"

#define BRAILLE_BLANK	0x2800

#define NORMAL		"\033[m"
#define FAINT		"\033[0;2m"
#define WHITE_ON_BLUE	"\033[0;97;44m"
#define UNDERLINED	"\033[4m"
#define BLINKING_BLOCK	"\033[5;7m"

/* A block may differ from a glyph in one dot for so many lit ones, as by round corners. */
#define DOTS_PER_MISS	8

/* The dots of @across are lit from the dot row @top up to, but not including, @end. */
static const struct block {
	wchar_t character;
	int top, end, across;
} blocks[] = {
	{ L' ', 0, 0, 0x00 }, { L'█', 0, 8, 0x1f },
	{ L'▔', 0, 1, 0x1f }, { L'▔', 0, 2, 0x1f }, { L'▀', 0, 3, 0x1f },
	{ L'▀', 0, 4, 0x1f }, { L'▁', 7, 8, 0x1f }, { L'▂', 6, 8, 0x1f },
	{ L'▃', 5, 8, 0x1f }, { L'▄', 4, 8, 0x1f }, { L'▅', 3, 8, 0x1f },
	{ L'▆', 2, 8, 0x1f }, { L'▇', 1, 8, 0x1f }, { L'▏', 0, 8, 0x10 },
	{ L'▍', 0, 8, 0x18 }, { L'▋', 0, 8, 0x1c }, { L'▊', 0, 8, 0x1e },
	{ L'▐', 0, 8, 0x07 }, { L'▕', 0, 8, 0x01 },
};

/* Takes the text of the attribute "frame". Returns false if it is cut short or no such text. */
bool glass_parse(struct glass *glass, char *frame)
{
	FILE *in = need(fmemopen(frame, strlen(frame), "r"));
	int missing = 2 + glass->columns * glass->rows + ST7066_SLOTS * (1 + DOTS_DOWN);

	missing -= fscanf(in, "modes %x cursor %d", &glass->modes, &glass->cursor);
	for (int i = 0; i < glass->columns * glass->rows; i++)
		missing -= fscanf(in, i % glass->columns ? "%2hhx" : " row %2hhx",
				  &glass->codes[i]);

	for (int slot = 0; slot < ST7066_SLOTS; slot++) {
		missing -= fscanf(in, " glyph %x", &glass->characters[slot]);
		for (int y = 0; y < DOTS_DOWN; y++)
			missing -= fscanf(in, "%2hhx", &glass->dots[slot][y]);
	}
	fclose(in);
	return !missing;
}

/* Returns 0 if no block is close enough. */
static wchar_t glass_block(const unsigned char *dots)
{
	int lit = 0, fewest;
	wchar_t best = 0;

	for (int y = 0; y < DOTS_DOWN; y++)
		lit += __builtin_popcount(dots[y]);
	fewest = lit / DOTS_PER_MISS + 1;

	for (const struct block *block = blocks; block < blocks + COUNT(blocks); block++) {
		int misses = 0;

		for (int y = 0; y < DOTS_DOWN; y++) {
			int across = y >= block->top && y < block->end ? block->across : 0;

			misses += __builtin_popcount(dots[y] ^ across);
		}
		if (misses < fewest) {
			fewest = misses;
			best = block->character;
		}
	}
	return best;
}

/* A Braille dot stands for two dots down and three across. It is raised if two of them are lit. */
static wchar_t glass_braille(const unsigned char *dots)
{
	static const int bits[2][4] = { { 0x01, 0x02, 0x04, 0x40 }, { 0x08, 0x10, 0x20, 0x80 } };
	static const int halves[2] = { 0x1c, 0x07 };
	wchar_t pattern = BRAILLE_BLANK;

	for (int x = 0; x < 2; x++) {
		for (int y = 0; y < DOTS_DOWN / 2; y++) {
			int lit = __builtin_popcount(dots[2 * y] & halves[x]) +
				  __builtin_popcount(dots[2 * y + 1] & halves[x]);

			pattern |= lit >= 2 ? bits[x][y] : 0;
		}
	}
	return pattern;
}

/* Returns the character for a cell. A slot that only Braille can show is added to *@outlined. */
static wchar_t glass_cell(const struct glass *glass, int code, unsigned int *outlined)
{
	wchar_t character;
	int slot;

	if (!(glass->modes & ST7066_DISPLAY))
		return ' ';

	if (code >= ST7066_GLYPH_CODES) {
		character = st7066_rom_character(glass->rom, code);
		/* The Japanese ROM's voicing mark is everybody's degree sign. */
		return character == L'ﾟ' ? L'°' : character;
	}

	slot = __builtin_ctzl(st7066_slots_of(code, glass->modes));
	character = glass->characters[slot] ?: glass_block(glass->dots[slot]);
	if (character)
		return character;
	*outlined |= 1 << slot;
	return glass_braille(glass->dots[slot]);
}

/* Kanji, emoji and a few signs, of those that can show. wcwidth() would need a UTF-8 locale. */
static bool glass_is_wide(wchar_t character)
{
	return (character >= 0x4e00 && character <= 0x9fff) || character >= 0x1f400 ||
	       wcschr(L"⌛⏩⏪⏫⏬⏰⚡⛅", character);
}

static bool glass_has_cursor(const struct glass *glass)
{
	return glass->cursor >= 0 && glass->modes & ST7066_DISPLAY &&
	       glass->modes & (ST7066_CURSOR | ST7066_BLINK);
}

static void glass_print_row(const struct glass *glass, int y, enum glass_style style,
			    unsigned int *outlined, FILE *out)
{
	const char *lit = style == GLASS_COLOUR_TERMINAL ? WHITE_ON_BLUE : NORMAL;
	const char *look = glass->modes & ST7066_BACKLIGHT ? lit : FAINT;
	int excess = 0;

	fprintf(out, "║%s", style == GLASS_PLAIN ? "" : look);
	for (int i = y * glass->columns; i < (y + 1) * glass->columns; i++) {
		bool marked = style != GLASS_PLAIN && i == glass->cursor && glass_has_cursor(glass);
		wchar_t character = glass_cell(glass, glass->codes[i], outlined);

		/* A terminal gives an emoji or a kanji two columns, so the next blank goes. */
		if (character == ' ' && excess && !marked) {
			excess--;
			continue;
		}
		excess += glass_is_wide(character);

		if (marked && glass->modes & ST7066_CURSOR)
			fputs(UNDERLINED, out);
		if (marked && glass->modes & ST7066_BLINK)
			fputs(BLINKING_BLOCK, out);
		fprintf(out, "%s%s", text_to_utf8(character), marked ? look : "");
	}
	fprintf(out, "%s║\n", style == GLASS_PLAIN ? "" : NORMAL);
}

static void glass_print_edge(const struct glass *glass, const char *left, const char *right,
			     FILE *out)
{
	fputs(left, out);
	for (int x = 0; x < glass->columns; x++)
		fputs("═", out);
	fprintf(out, "%s\n", right);
}

/* Says in words what plain text cannot show. */
static void glass_print_modes(const struct glass *glass, FILE *out)
{
	if (!(glass->modes & ST7066_DISPLAY))
		fputs("display off\n", out);
	if (!(glass->modes & ST7066_BACKLIGHT))
		fputs("backlight off\n", out);
	if (glass_has_cursor(glass))
		fprintf(out, "%scursor at %d %d\n", glass->modes & ST7066_BLINK ? "blinking " : "",
			glass->cursor % glass->columns, glass->cursor / glass->columns);
}

/* Prints the dots of these @slots side by side, each after its Braille pattern. */
static void glass_print_glyphs(const struct glass *glass, unsigned int slots, FILE *out)
{
	static const char *const pairs[2][2] = { { "·", "▄" }, { "▀", "█" } };

	for (int y = 0; slots && y < DOTS_DOWN; y += 2) {
		for (int slot = 0; slot < ST7066_SLOTS; slot++) {
			const unsigned char *dots = glass->dots[slot];

			if (!(slots & 1 << slot))
				continue;
			fprintf(out, " %s ", y ? " " : text_to_utf8(glass_braille(dots)));
			for (int x = DOTS_ACROSS - 1; x >= 0; x--)
				fputs(pairs[dots[y] >> x & 1][dots[y + 1] >> x & 1], out);
		}
		fputc('\n', out);
	}
}

/* Returns the lines of the picture, for the caller to free. */
char *glass_draw(const struct glass *glass, enum glass_style style)
{
	unsigned int outlined = 0;
	char *picture;
	size_t length;
	FILE *out = need(open_memstream(&picture, &length));

	glass_print_edge(glass, "╔", "╗", out);
	for (int y = 0; y < glass->rows; y++)
		glass_print_row(glass, y, style, &outlined, out);
	glass_print_edge(glass, "╚", "╝", out);
	glass_print_modes(glass, out);
	glass_print_glyphs(glass, outlined, out);
	fclose(out);
	return need(picture);
}
