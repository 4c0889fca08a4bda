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

int run_bar(const struct options *options)
{
	static const char *const blocks[DOTS_ACROSS] = { "", "▏", "▍", "▋", "▊" };
	double percent = parse_percent(options->words[0]);
	struct lcd *lcd = lcd_find(options->display);
	int dots = percent * lcd->columns * DOTS_ACROSS / 100 + 0.5;

	if (lcd->raw)
		errx(EXIT_FAILURE,
		     "cannot draw while the charset is raw; \"lcdctl chart\" helps to choose one");

	lcd_start_row(lcd, lcd_first_row(lcd, options));
	for (; dots >= DOTS_ACROSS; dots -= DOTS_ACROSS)
		fputs("█", lcd->out);
	fputs(blocks[dots], lcd->out);
	lcd_send(lcd);
	return EXIT_SUCCESS;
}
