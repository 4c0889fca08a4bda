// SPDX-License-Identifier: GPL-2.0
/* lcdctl bar: a row filled to the dot, with the blocks that the driver draws on demand. */

#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "commands.h"
#include "lib/util.h"
#include "show/show.h"
#include "text/blocks.h"
#include "text/decode.h"

static const char *label_argument;

static double parse_percent(const char *word)
{
	char *end;
	double percent = strtod(word, &end);

	if (end == word || (*end && strcmp(end, "%")) || !(percent >= 0 && percent <= 100))
		errx(EXIT_USAGE, "PERCENT must be from 0 to 100, such as 42.5, not \"%s\"", word);
	return percent;
}

/* Returns the number of cells that the label and the space after it take. */
static int append_label(const struct lcd *lcd, struct row *row)
{
	wchar_t *label = text_from_argument(label_argument);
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

static int bar_main(const struct invocation *invocation)
{
	double percent = parse_percent(invocation->words[0]);
	static struct page page;
	struct lcd *lcd = show_begin(invocation->display, &page);
	struct row *row = &page.rows[page.first];
	int cells = lcd->columns;

	if (lcd->raw)
		errx(EXIT_FAILURE,
		     "cannot draw while the charset is raw; \"lcdctl chart\" helps to choose one");

	page.whole = false;
	if (label_argument)
		cells -= append_label(lcd, row);

	for (int x = 0; x < cells; x++)
		row_append_character(row, blocks_cell(percent, cells, x));
	show_page(lcd, &page);
	return show_end();
}

static const struct command_option bar_options[] = {
	OPTION_ROW,
	{ "label", 'l', "TEXT", "text before the bar", .text = &label_argument },
	OPTION_FOR,
	OPTION_NOW,
	OPTION_ENCODING,
	OPTION_FALLBACK,
	{}
};

const struct command bar_command = {
	.name = "bar",
	.usage = "PERCENT",
	.summary = "fill that much of a row",
	.options = bar_options,
	.least_words = 1,
	.most_words = 1,
	.run = bar_main,
};
