// SPDX-License-Identifier: GPL-2.0
/* lcdctl print: text that stays text, laid out in rows. */

#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "lcdctl.h"

/* Documentation/admin-guide/st7066/text.rst says which characters take no cell, or two. */
static const wchar_t no_cell[][2] = {
	{ 0x00ad, 0x00ad }, { 0x0300, 0x036f }, { 0x1ab0, 0x1aff }, { 0x1dc0, 0x1dff },
	{ 0x200b, 0x200f }, { 0x202a, 0x202e }, { 0x2060, 0x206f }, { 0x20d0, 0x20ff },
	{ 0xfe00, 0xfe0f }, { 0x1f3fb, 0x1f3ff }, { 0xe0000, 0xe01ef },
};

#define TWO_CELLS	L"℃℉ﬀﬁﬂ"
#define VOICING_MARKS	L"\u3099\u309a"
#define VOICED_KANA	L"ガギグゲゴザジズゼゾダヂヅデドバビブベボヴヷヺ" \
			L"がぎぐげござじずぜぞだぢづでどばびぶべぼゔ" \
			L"パピプペポぱぴぷぺぽ"

static int cells_of(wchar_t character, bool kana)
{
	for (size_t i = 0; i < COUNT(no_cell); i++)
		if (character >= no_cell[i][0] && character <= no_cell[i][1])
			return 0;
	if (wcschr(VOICING_MARKS, character))
		return kana;
	return wcschr(TWO_CELLS, character) || (kana && wcschr(VOICED_KANA, character)) ? 2 : 1;
}

static wchar_t harmless(wchar_t character)
{
	if (character == '\t')
		return ' ';
	return character < ' ' || (character >= 0x7f && character < 0xa0) ? '?' : character;
}

/* Returns whether the whole line fits. */
static bool put_line(struct lcd *lcd, wchar_t *line, enum alignment alignment, bool kana)
{
	int room = lcd->columns, count = 0;

	/* What takes no cell is bounded too, so that all rows go in one write of 4096 bytes. */
	for (; line[count] && count < 4 * lcd->columns; count++) {
		line[count] = harmless(line[count]);
		if (cells_of(line[count], kana) > room)
			break;
		if (lcd->raw && line[count] > '~')
			errx(EXIT_FAILURE, "cannot show \"%s\" while the charset is raw; %s",
			     text_to_utf8(&line[count], 1), "\"lcdctl chart\" helps to choose one");
		room -= cells_of(line[count], kana);
	}

	fprintf(lcd->out, "%*s%s", alignment == ALIGN_RIGHT ? room :
				   alignment == ALIGN_CENTER ? room / 2 : 0, "",
		text_to_utf8(line, count));
	return !line[count + wcsspn(&line[count], L" \t")];
}

int run_print(const struct options *options)
{
	struct lcd *lcd = lcd_find(options->display);
	bool kana = !strcmp(lcd_get(lcd->name, "charset"), "a00");
	int first = lcd_first_row(lcd, options);
	wchar_t *text;

	if (options->file && options->word_count)
		errx(EXIT_USAGE, "give text or --file, not both");
	text = options->word_count ? text_from_words(options) :
				     text_from_file(options->file, options->encoding);

	if (options->row < 0)
		fputc('\f', lcd->out);
	for (int y = first; text && y < lcd->rows; y++) {
		lcd_start_row(lcd, y);
		if (!put_line(lcd, text_take_line(&text), options->alignment, kana))
			warnx("line %d is cut at %d columns", y - first + 1, lcd->columns);
	}
	if (text)
		warnx("there is no row for line %d or later", lcd->rows - first + 1);
	lcd_send(lcd);
	return EXIT_SUCCESS;
}
