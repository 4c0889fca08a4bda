// SPDX-License-Identifier: GPL-2.0
/* lcdctl print: text that stays text, laid out in rows. */

#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "lcdctl.h"
#include "text/unicode.h"

static int cells_of(wchar_t character, bool kana)
{
	u16 cells[2];
	int count = st7066_unicode_spell(character, kana, cells);

	return count && st7066_unicode_is_mark(cells[0]) ? 0 : count;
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
