// SPDX-License-Identifier: GPL-2.0
/* lcdctl glyph: from a drawing to the escape that defines it. */

#include <err.h>
#include <stdlib.h>

#include "lcdctl.h"

#define LAST_SLOT	7

#define DARK		L"#*@Xx1█"
#define BLANK		L". _-0\t\u00a0"

static unsigned int parse_row(const wchar_t *line, int number)
{
	unsigned int dots = 0;

	for (int x = 0; line[x]; x++) {
		bool dark = wcschr(DARK, line[x]);

		if (!dark && !wcschr(BLANK, line[x]))
			errx(EXIT_FAILURE, "line %d, column %d: U+%04X is neither # nor .", number,
			     x + 1, (unsigned int)line[x]);
		if (dark && (x >= DOTS_ACROSS || number > DOTS_DOWN))
			errx(EXIT_FAILURE, "line %d, column %d: a glyph has only %d by %d dots",
			     number, x + 1, DOTS_ACROSS, DOTS_DOWN);
		if (dark)
			dots |= 1 << (DOTS_ACROSS - 1 - x);
	}
	return dots;
}

int run_glyph(const struct options *options)
{
	int slot = parse_number("SLOT", options->words[0], 10, LAST_SLOT);
	struct lcd *lcd = lcd_find(options->display);
	wchar_t *text = text_from_file(options->words[1], options);
	unsigned char rows[DOTS_DOWN];

	if (!*text)
		errx(EXIT_FAILURE, "the drawing is empty");

	for (int number = 1; text || number <= DOTS_DOWN; number++) {
		unsigned int dots = text ? parse_row(text_take_line(&text), number) : 0;

		if (number <= DOTS_DOWN)
			rows[number - 1] = dots;
	}
	lcd_define_glyph(lcd, slot, rows);
	lcd_send(lcd);
	return EXIT_SUCCESS;
}
