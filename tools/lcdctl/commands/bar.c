// SPDX-License-Identifier: GPL-2.0
/* lcdctl bar: a row filled to the dot, with the blocks that the driver draws on demand. */

#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "lcdctl.h"

static double parse_percent(const char *word)
{
	char *end;
	double percent = strtod(word, &end);

	if (end == word || (*end && strcmp(end, "%")) || !(percent >= 0 && percent <= 100))
		errx(EXIT_USAGE, "PERCENT must be from 0 to 100, such as 42.5, not \"%s\"", word);
	return percent;
}

/* Returns the number of cells that the label and the space after it take. */
static int append_label(const struct lcd *lcd, const struct options *options, struct row *row)
{
	wchar_t *label = text_from_argument(options->label, options);
	int width;

	layout_clean(lcd, label);
	width = layout_width(lcd, label);
	if (!width)
		return 0;
	if (width + 1 >= lcd->columns)
		errx(EXIT_FAILURE,
		     "the label leaves no room for a bar: it can take %d of %d columns",
		     lcd->columns - 2, lcd->columns);

	for (; *label; label++)
		row_append_character(row, *label);
	row_append(row, " ");
	return width + 1;
}

int run_bar(const struct options *options)
{
	static const char *const blocks[DOTS_ACROSS] = { "", "▏", "▍", "▋", "▊" };
	double percent = parse_percent(options->words[0]);
	struct lcd *lcd = lcd_find(options->display);
	int cells = lcd->columns, dots;
	static struct page page;
	struct row *row;

	if (lcd->raw)
		errx(EXIT_FAILURE,
		     "cannot draw while the charset is raw; \"lcdctl chart\" helps to choose one");

	page.first = lcd_first_row(lcd, options);
	page.end = page.first + 1;
	row = &page.rows[page.first];
	if (options->label)
		cells -= append_label(lcd, options, row);

	for (dots = percent * cells * DOTS_ACROSS / 100 + 0.5; dots >= DOTS_ACROSS;
	     dots -= DOTS_ACROSS)
		row_append(row, "█");
	row_append(row, blocks[dots]);
	show_page(lcd, &page, options);
	return show_end(options);
}
