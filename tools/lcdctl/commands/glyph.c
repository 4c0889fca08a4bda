// SPDX-License-Identifier: GPL-2.0
/* lcdctl glyph: from a drawing, or a list of numbers, to the escape that defines it. */

#include <err.h>
#include <stdlib.h>

#include "commands.h"
#include "lib/lcd.h"
#include "lib/util.h"
#include "text/decode.h"
#include "text/dot-list.h"

#define DARK		L"#*@Xx1█"
#define BLANK		L". _-0\t\u00a0·"

/* The manual draws two rows of dots in a line, with these and with █ and ·. */
#define UPPER_HALF	(L'▀')
#define LOWER_HALF	(L'▄')

/* A line may end in LF, in CR, or in any number of CRs and then LF. Makes each of those LF. */
static void unify_line_ends(wchar_t *text)
{
	wchar_t *end = text;
	size_t returns = 0;

	for (; *text; text++) {
		if (*text == '\r') {
			returns++;
			continue;
		}
		for (; returns; returns--)
			if (*text != '\n')
				*end++ = '\n';
		*end++ = *text;
	}
	*end = '\0';
}

/* Blank lines at the end do not count. */
static int count_lines(const wchar_t *text)
{
	int lines = 0;

	for (int number = 1; *text; number += *text++ == '\n')
		if (!wcschr(L" \t\n", *text))
			lines = number;
	return lines;
}

static bool is_from_the_manual(const wchar_t *text)
{
	if (wcschr(text, UPPER_HALF) || wcschr(text, LOWER_HALF))
		return true;
	return count_lines(text) == DOTS_DOWN / 2 && wcschr(text, L'·') &&
	       !text[wcsspn(text, L"█· \t\n")];
}

/* Each line of the drawing has @height rows of dots. Returns what is wrong, or NULL. */
static const char *parse_line(const wchar_t *line, int number, int height, unsigned char *dots)
{
	int y = (number - 1) * height;

	for (int x = 0; line[x]; x++) {
		bool upper = line[x] == UPPER_HALF || wcschr(DARK, line[x]);
		bool lower = line[x] == LOWER_HALF || wcschr(DARK, line[x]);

		if (wcschr(BLANK, line[x]))
			continue;
		if (!upper && !lower)
			return format("line %d, column %d: U+%04X is neither # nor .", number,
				      x + 1, (unsigned int)line[x]);
		if (x >= DOTS_ACROSS || y >= DOTS_DOWN)
			return format("line %d, column %d: a glyph has only %d by %d dots",
				      number, x + 1, DOTS_ACROSS, DOTS_DOWN);

		dots[y] |= upper << (DOTS_ACROSS - 1 - x);
		dots[y + height - 1] |= lower << (DOTS_ACROSS - 1 - x);
	}
	return NULL;
}

/* Returns what is wrong, or NULL. */
static const char *parse_drawing(wchar_t *text, unsigned char dots[DOTS_DOWN])
{
	/* The manual draws a blank dot as ·. In such a drawing, leading spaces are an indent. */
	bool indented = wcschr(text, L'·');
	int height = is_from_the_manual(text) ? 2 : 1;
	const char *fault = NULL;

	if (!text[wcsspn(text, L"\n")])
		return "the drawing is empty";

	for (int number = 1; text && !fault; number++) {
		const wchar_t *line = text_take_line(&text);

		if (indented)
			line += wcsspn(line, L" \t");
		fault = parse_line(line, number, height, dots);
	}
	return fault;
}

static int glyph_main(const struct invocation *invocation)
{
	int slot = parse_number("SLOT", invocation->words[0], 10, GLYPHS - 1);
	struct lcd *lcd = lcd_find(invocation->display);
	wchar_t *text = text_read_file(invocation->words[1]);
	unsigned char dots[DOTS_DOWN] = {};
	const char *fault;

	/* Some texts, such as 0x10, can be read both ways. The drawing is the older meaning. */
	unify_line_ends(text);
	fault = parse_drawing(need(wcsdup(text)), dots);
	if (fault && !dot_list_is_meant(text))
		errx(EXIT_FAILURE, "%s", fault);
	if (fault)
		dot_list_parse(text, dots);

	lcd_define_glyph(lcd, slot, dots);
	lcd_send(lcd);
	return EXIT_SUCCESS;
}

static const struct command_option glyph_options[] = {
	OPTION_ENCODING,
	OPTION_FALLBACK,
	{}
};

const struct command glyph_command = {
	.name = "glyph",
	.usage = "SLOT [FILE]",
	.summary = "define glyph 0 to 7 from a drawing or a list of numbers",
	.options = glyph_options,
	.least_words = 1,
	.most_words = 2,
	.run = glyph_main,
};
