// SPDX-License-Identifier: GPL-2.0
/* lcdctl print: text laid out in rows and pages. No escape in it is run. */

#include <err.h>
#include <stdlib.h>

#include "commands.h"
#include "lib/util.h"
#include "show/show.h"
#include "text/decode.h"

static const char *file;
static double page_seconds;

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

static void fill_page(const struct lcd *lcd, struct reader *reader, struct page *page)
{
	bool flows = (show_options.layout.wrap || page_seconds) && !show_options.layout.move;

	for (page->end = page->first; has_more(reader) && page->end < lcd->rows; page->end++) {
		if (!reader->rest) {
			reader->rest = text_take_line(&reader->text);
			reader->line_number++;
			layout_insist_on_clean(lcd, reader->rest);
		}

		reader->rest = layout_row(lcd, reader->rest, &show_options.layout,
					  &page->rows[page->end]);
		if (!reader->rest || flows)
			continue;
		if (show_options.layout.move)
			warnx("line %d is cut at %d bytes", reader->line_number, LINE_BYTES);
		else
			warnx("line %d is cut at %d columns", reader->line_number, lcd->columns);
		reader->rest = NULL;
	}
}

/* Blank lines at the end need no row. Spaces after the last text still count for --align. */
static void drop_blank_lines(wchar_t *text)
{
	wchar_t *end = text + wcslen(text);

	while (end > text && wcschr(L" \t\n\u00a0\u3000", end[-1]))
		end--;
	*wcschrnul(end, '\n') = '\0';
}

static int print_main(const struct invocation *invocation)
{
	static struct page page;
	struct lcd *lcd = show_begin(invocation->display, &page);
	struct reader reader = {};

	if (file && invocation->word_count)
		errx(EXIT_USAGE, "give text or --file, not both");
	reader.text = text_from_input(invocation->words, file);
	drop_blank_lines(reader.text);
	/* What cannot be shown on a later page is refused before the first one shows. */
	if (page_seconds)
		layout_insist_on_clean(lcd, need(wcsdup(reader.text)));

	fill_page(lcd, &reader, &page);
	show_page(lcd, &page);
	while (page_seconds && has_more(&reader)) {
		fill_page(lcd, &reader, &page);
		/* A short last page has to blank the rows that the page before it filled. */
		for (; page.end < lcd->rows; page.end++)
			page.rows[page.end].length = 0;
		show_pause(page_seconds);
		show_page(lcd, &page);
	}

	if (reader.rest)
		warnx("there is no row for the end of line %d; --page shows all",
		      reader.line_number);
	else if (reader.text)
		warnx("there is no row for line %d or later", reader.line_number + 1);
	return show_end();
}

static const struct command_option print_options[] = {
	{ "file", 'f', "FILE", "read FILE", .text = &file },
	OPTION_ROW,
	OPTION_ALIGN,
	OPTION_WRAP,
	OPTION_MOVE,
	{ "page", 'p', "SECONDS", "show long text a screen at a time", .seconds = &page_seconds },
	OPTION_FOR,
	OPTION_NOW,
	OPTION_ENCODING,
	OPTION_FALLBACK,
	OPTION_LIGHT,
	{}
};

const struct command print_command = {
	.name = "print",
	.usage = "[TEXT...]",
	.summary = "show the arguments, a file or the input, a line a row",
	.options = print_options,
	.most_words = ANY_NUMBER,
	.run = print_main,
};
