// SPDX-License-Identifier: GPL-2.0
/*
 * libFuzzer's entry to the parser and the layout of lcdctl pages. The first byte picks a size, and
 * the rest is the file. No field is read: each gets the file's own first line as its value.
 */

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "lib/util.h"
#include "pages/line.h"
#include "text/decode.h"
#include "text/layout.h"

/* A row has just its cells, and no control that the driver would run. */
static void check_row(const struct lcd *lcd, const struct row *row)
{
	wchar_t characters[LINE_BYTES];
	size_t count;
	int cells = 0;

	assert(row->length * lcd->rows < LINE_BYTES);
	count = text_from_utf8(row->bytes, row->length, characters);
	for (size_t i = 0; i < count; i++) {
		wchar_t character = characters[i];

		assert(character < GLYPHS || character >= ' ');
		cells += character < GLYPHS ? 1 : layout_cells(lcd, character);
	}
	assert(cells == lcd->columns);
}

/* Takes over @book. */
static struct row *lay_out(const struct lcd *lcd, struct book *book, const char *text)
{
	struct row *last = need(calloc(1, sizeof(*last)));

	for (struct value *value = book->values; value; value = value->next)
		value->text = book_decode(text, strcspn(text, "\r\n"));
	for (size_t i = 0; i < book->turn_count; i++) {
		for (int y = lcd->rows - 1; y >= 0; y--) {
			line_lay_out(lcd, book->turns[i].lines[y], NULL, last);
			check_row(lcd, last);
		}
	}
	book_free(book);
	return last;
}

/* Returns the text as Windows saves it. */
static char *with_mark_and_returns(const char *text)
{
	char *saved = need(calloc(2 * strlen(text) + 4, 1)), *end = stpcpy(saved, "\xef\xbb\xbf");

	for (const char *at = text; *at; at++) {
		if (*at == '\n' && (at == text || at[-1] != '\r'))
			*end++ = '\r';
		*end++ = *at;
	}
	return saved;
}

static void check_saved_on_windows(const struct lcd *lcd, const char *text)
{
	char *saved = with_mark_and_returns(text);
	struct mistake mistake, again;
	struct book *book = book_parse(text, strlen(text), lcd->rows, &mistake);
	struct book *twin = book_parse(saved, strlen(saved), lcd->rows, &again);

	assert(!book == !twin && mistake.line == again.line);
	if (book) {
		struct row *row, *twin_row;

		assert(book->turn_count == twin->turn_count);
		row = lay_out(lcd, book, text);
		twin_row = lay_out(lcd, twin, text);
		assert(row->length == twin_row->length);
		assert(!memcmp(row->bytes, twin_row->bytes, row->length));
		free(row);
		free(twin_row);
	} else {
		assert(*mistake.text && !strcmp(mistake.text, again.text));
	}
	free(saved);
}

int test_one_input(const char *bytes, size_t count) __asm__("LLVMFuzzerTestOneInput");

int test_one_input(const char *bytes, size_t count)
{
	static const int columns[] = { 1, 8, 16, 40 };
	struct mistake mistake;
	struct book *book;
	struct lcd lcd;
	char *text;

	if (!count--)
		return 0;
	lcd = (struct lcd){ .columns = columns[*bytes & 3], .rows = (*bytes >> 2 & 3) + 1,
			    .raw = *bytes & 16, .kana = *bytes & 32 };
	text = need(strndup(++bytes, count));

	book = book_parse(bytes, count, lcd.rows, &mistake);
	if (book)
		free(lay_out(&lcd, book, text));
	if (!text_marked_encoding(text, strlen(text)))
		check_saved_on_windows(&lcd, text);
	free(text);
	return 0;
}
