// SPDX-License-Identifier: GPL-2.0
/* lcdctl bar: a row filled to the dot, with the blocks that the driver draws on demand. */

#include <ctype.h>
#include <err.h>
#include <errno.h>
#include <linux/minmax.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "commands.h"
#include "lib/util.h"
#include "show/show.h"
#include "text/blocks.h"
#include "text/decode.h"

#define NOT_A_PERCENT	"PERCENT must be from 0 to 100, such as 42.5, not \"%s\""

struct bar {
	struct lcd *lcd;
	struct page page;
	/* Of the label in the page's row, and what that leaves for the bar */
	size_t label_bytes;
	int cells;
};

/* The numbers of standard input, between which is any white space */
struct numbers {
	/* The word that is coming. One that does not fit is no number. */
	char word[64];
	size_t length;
	/* The last number, and whether it is still to be shown */
	double newest;
	bool fresh;
	bool had_mistake;
};

static const char *label_argument = "";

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

static void show_bar(struct bar *bar, double percent)
{
	struct row *row = &bar->page.rows[bar->page.first];

	row->length = bar->label_bytes;
	for (int x = 0; x < bar->cells; x++)
		row_append_character(row, blocks_cell(percent, bar->cells, x));
	show_page(bar->lcd, &bar->page);
}

static void end_word(struct numbers *numbers)
{
	double percent;

	if (!numbers->length)
		return;
	numbers->word[min(numbers->length, sizeof(numbers->word) - 1)] = '\0';

	if (strlen(numbers->word) == numbers->length && read_percent(numbers->word, &percent)) {
		numbers->newest = percent;
		numbers->fresh = true;
	} else if (!numbers->had_mistake) {
		warnx(NOT_A_PERCENT "; such input is skipped", numbers->word);
		numbers->had_mistake = true;
	}
	numbers->length = 0;
}

/* Takes all that a pipe holds, so that only the newest number shows. Returns false at the end. */
static bool read_numbers(struct numbers *numbers)
{
	static unsigned char bytes[65536];
	ssize_t count = read(STDIN_FILENO, bytes, sizeof(bytes));

	if (count < 0 && errno != EAGAIN && errno != EINTR)
		err(EXIT_FAILURE, "cannot read the input");
	for (ssize_t i = 0; i < count; i++) {
		if (isspace(bytes[i]))
			end_word(numbers);
		else if (numbers->length < sizeof(numbers->word))
			numbers->word[numbers->length++] = bytes[i];
	}
	if (!count)
		end_word(numbers);
	return count;
}

static int follow_numbers(struct bar *bar)
{
	struct numbers numbers = {};
	bool goes_on;

	do {
		show_until_input(STDIN_FILENO);
		goes_on = read_numbers(&numbers);
		if (numbers.fresh)
			show_bar(bar, numbers.newest);
		numbers.fresh = false;
	} while (goes_on);

	show_end();
	return numbers.had_mistake ? EXIT_FAILURE : EXIT_SUCCESS;
}

static int bar_main(const struct invocation *invocation)
{
	const char *word = invocation->words[0];
	bool from_input = !strcmp(word, "-");
	static struct bar bar;
	double percent = 0;
	struct row *row;

	if (!from_input && !read_percent(word, &percent))
		errx(EXIT_USAGE, NOT_A_PERCENT, word);
	bar.lcd = show_begin(invocation->display, &bar.page);
	if (bar.lcd->raw)
		errx(EXIT_FAILURE,
		     "cannot draw while the charset is raw; \"lcdctl chart\" helps to choose one");

	bar.lcd->outlasts_faults = from_input;
	bar.page.whole = false;
	row = &bar.page.rows[bar.page.first];
	bar.cells = bar.lcd->columns - append_label(bar.lcd, row);
	bar.label_bytes = row->length;

	if (from_input)
		return follow_numbers(&bar);
	show_bar(&bar, percent);
	return show_end();
}

static const struct command_option bar_options[] = {
	OPTION_ROW,
	{ "label", 'l', "TEXT", "text before the bar", .text = &label_argument },
	OPTION_FOR,
	OPTION_NOW,
	OPTION_ENCODING,
	OPTION_FALLBACK,
	OPTION_LIGHT,
	{}
};

const struct command bar_command = {
	.name = "bar",
	.usage = "PERCENT|-",
	.summary = "fill that much of a row, or as much as the input says",
	.options = bar_options,
	.least_words = 1,
	.most_words = 1,
	.run = bar_main,
};
