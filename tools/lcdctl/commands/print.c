// SPDX-License-Identifier: GPL-2.0
/* lcdctl print: text that stays text, laid out in rows and pages. */

#include <err.h>
#include <stdlib.h>

#include "lcdctl.h"

/* How far the text has been laid out */
struct reader {
	/* The lines that are not begun, and the rest of the one that is; each NULL if none */
	wchar_t *text, *rest;
	int line_number;
};

static bool has_more(const struct reader *reader)
{
	return reader->text || reader->rest;
}

static void fill_page(const struct lcd *lcd, struct reader *reader, const struct options *options,
		      struct page *page)
{
	bool flows = (options->wrap || options->page_seconds) && !options->move;

	for (page->end = page->first; has_more(reader) && page->end < lcd->rows; page->end++) {
		if (!reader->rest) {
			reader->rest = text_take_line(&reader->text);
			reader->line_number++;
			layout_insist_on_clean(lcd, reader->rest);
		}

		reader->rest = layout_row(lcd, reader->rest, options, &page->rows[page->end]);
		if (!reader->rest || flows)
			continue;
		if (options->move)
			warnx("line %d is cut at %d bytes", reader->line_number, LINE_BYTES);
		else
			warnx("line %d is cut at %d columns", reader->line_number, lcd->columns);
		reader->rest = NULL;
	}
}

/* Text that cannot be shown is refused before its first page is. */
static void check_all_pages(const struct lcd *lcd, const wchar_t *text)
{
	wchar_t *copy = need(wcsdup(text));

	layout_insist_on_clean(lcd, copy);
	free(copy);
}

/* Blank lines at the end need no row. Spaces after the last text still count for --align. */
static void drop_blank_lines(wchar_t *text)
{
	wchar_t *end = text + wcslen(text);

	while (end > text && wcschr(L" \t\n\u00a0\u3000", end[-1]))
		end--;
	*wcschrnul(end, '\n') = '\0';
}

int run_print(const struct options *options)
{
	struct lcd *lcd = lcd_find(options->display);
	static struct page page;
	struct reader reader = {};

	page.first = lcd_first_row(lcd, options);
	page.whole = options->row < 0;
	if (options->file && options->word_count)
		errx(EXIT_USAGE, "give text or --file, not both");
	reader.text = options->word_count ? text_from_words(options) :
					    text_from_file(options->file, options);
	drop_blank_lines(reader.text);
	if (options->page_seconds)
		check_all_pages(lcd, reader.text);

	fill_page(lcd, &reader, options, &page);
	show_page(lcd, &page, options);
	while (options->page_seconds && has_more(&reader)) {
		fill_page(lcd, &reader, options, &page);
		/* A short last page leaves nothing of the one before. */
		for (; page.end < lcd->rows; page.end++)
			page.rows[page.end].length = 0;
		show_pause(options->page_seconds);
		show_page(lcd, &page, options);
	}

	if (reader.rest)
		warnx("there is no row for the end of line %d; --page shows all",
		      reader.line_number);
	else if (reader.text)
		warnx("there is no row for line %d or later", reader.line_number + 1);
	return show_end(options);
}
