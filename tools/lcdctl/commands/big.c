// SPDX-License-Identifier: GPL-2.0
/* lcdctl big: digits two or four rows high, built from six glyphs. */

#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "commands.h"
#include "lib/util.h"
#include "show/show.h"
#include "text/decode.h"
#include "text/plain.h"

#define PIECES		6
/* Users mostly define the first slots, so the pieces take the last ones. */
#define FIRST_SLOT	2

/* No character takes more than three cells, big or small. */
#define WIDEST_WITH_GAP	4

#define SIGNS		L"0123456789-:.° "

/*
 * A piece is a glyph, and is called by the character at its place in names. The shape of each of
 * SIGNS is a string of those characters for each row. Upright strokes are a cell wide with round
 * ends, so that they read as the segments of a clock.
 */
struct face {
	int height;
	const char *names;
	unsigned char pieces[PIECES][DOTS_DOWN];
	const char *shapes[COUNT(SIGNS) - 1][MAX_ROWS];
};

static const struct face two_rows = {
	2, "#'_=.o", {
		{ 0x0e, 0x1f, 0x1f, 0x1f, 0x1f, 0x1f, 0x1f, 0x0e },
		{ 0x1f, 0x1f, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00 },
		{ 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x1f, 0x1f },
		{ 0x1f, 0x1f, 0x00, 0x00, 0x00, 0x00, 0x1f, 0x1f },
		{ 0x00, 0x00, 0x00, 0x00, 0x0e, 0x0e, 0x0e, 0x00 },
		{ 0x0e, 0x1b, 0x11, 0x1b, 0x0e, 0x00, 0x00, 0x00 },
	}, {
		{ "#'#", "#_#" }, { "'# ", "_#_" }, { "==#", "#__" }, { "==#", "__#" },
		{ "#_#", "  #" }, { "#==", "__#" }, { "#==", "#_#" }, { "''#", "  #" },
		{ "#=#", "#_#" }, { "#=#", "__#" },
		{ "__", "  " }, { ".", "." }, { " ", "." }, { "o", " " }, { " ", " " },
	}
};

static const struct face four_rows = {
	4, "#^v'_o", {
		{ 0x1f, 0x1f, 0x1f, 0x1f, 0x1f, 0x1f, 0x1f, 0x1f },
		{ 0x0e, 0x1f, 0x1f, 0x1f, 0x1f, 0x1f, 0x1f, 0x1f },
		{ 0x1f, 0x1f, 0x1f, 0x1f, 0x1f, 0x1f, 0x1f, 0x0e },
		{ 0x1f, 0x1f, 0x1f, 0x1f, 0x00, 0x00, 0x00, 0x00 },
		{ 0x00, 0x00, 0x00, 0x00, 0x1f, 0x1f, 0x1f, 0x1f },
		{ 0x0e, 0x1f, 0x1b, 0x1b, 0x1f, 0x0e, 0x00, 0x00 },
	}, {
		{ "^'^", "# #", "# #", "v_v" }, { "'# ", " # ", " # ", "_#_" },
		{ "''^", "__v", "#  ", "v__" }, { "''^", " _v", "  ^", "__v" },
		{ "^ ^", "v_#", "  #", "  v" }, { "#''", "v__", "  #", "__v" },
		{ "^''", "#__", "# #", "v_v" }, { "''^", "  #", "  #", "  v" },
		{ "^'^", "v_v", "^ ^", "v_v" }, { "^'^", "v_#", "  #", "__v" },
		{ "  ", "__", "  ", "  " }, { " ", "'", "_", " " }, { " ", " ", " ", "_" },
		{ "o", " ", " ", " " }, { " ", " ", " ", " " },
	}
};

/* 0 if --height was not given */
static int height;

/* Returns NULL for a character that stays small, such as the C after a degree sign. */
static const char *const *shape_of(const struct face *face, wchar_t character)
{
	const wchar_t *signs = SIGNS, *found = wcschr(signs, character == L'−' ? '-' : character);

	return found ? face->shapes[found - signs] : NULL;
}

/* Digits and the minus need a blank between them. A colon or a point parts them enough. */
static bool wants_gap(const wchar_t *at)
{
	return at[1] && wcschr(L"0123456789-−", at[0]) && wcschr(L"0123456789-−", at[1]);
}

static wchar_t piece_named(const struct face *face, char name)
{
	const char *piece = strchr(face->names, name);

	return piece ? FIRST_GLYPH + FIRST_SLOT + (piece - face->names) : ' ';
}

/* Returns row @y of @text, in pieces. What stays small stands in the last row. */
static wchar_t *spell_row(const struct lcd *lcd, const struct face *face, const wchar_t *text,
			  int y, bool gaps)
{
	wchar_t *line = need(calloc(wcslen(text) * WIDEST_WITH_GAP + 1, sizeof(*line)));
	wchar_t *end = line;

	for (; *text; text++) {
		const char *const *shape = shape_of(face, *text);

		if (shape)
			for (const char *name = shape[y]; *name; name++)
				*end++ = piece_named(face, *name);
		else if (y == face->height - 1)
			*end++ = *text;
		else
			for (int cells = layout_cells(lcd, *text); cells; cells--)
				*end++ = ' ';
		if (gaps && wants_gap(text))
			*end++ = ' ';
	}
	return line;
}

static void take_height(const char *word)
{
	if (strcmp(word, "2") && strcmp(word, "4"))
		errx(EXIT_USAGE, "--height takes 2 or 4, not \"%s\"", word);
	height = atoi(word);
}

static const struct face *choose_face(const struct lcd *lcd, int first)
{
	int room = lcd->rows - first;

	if (!height)
		height = room >= four_rows.height ? four_rows.height : two_rows.height;
	if (height > room)
		errx(EXIT_FAILURE, "big digits need %d rows, but /dev/%s has %d from row %d on",
		     height, lcd->name, room, first);
	return height == four_rows.height ? &four_rows : &two_rows;
}

static wchar_t *read_text(const struct lcd *lcd, char **words)
{
	wchar_t *text = text_from_input(words, NULL);

	/* Blanks and blank lines at the end would only take room. */
	for (size_t length = wcslen(text); length && wcschr(L" \t\n", text[length - 1]);)
		text[--length] = '\0';

	if (wcschr(text, '\n'))
		errx(EXIT_FAILURE, "big takes one line");
	if (!wcspbrk(text, L"0123456789-−:.°"))
		errx(EXIT_FAILURE, "big shows digits and : . - °, and the text has none of them");

	for (wchar_t *at = text; *at; at++) {
		wchar_t small[] = { *at, 0 };

		if (shape_of(&two_rows, *at))
			continue;
		layout_insist_on_clean(lcd, small);
		*at = small[0];
	}
	return text;
}

static int big_main(const struct invocation *invocation)
{
	static struct page page;
	struct lcd *lcd = show_begin(invocation->display, &page);
	const struct face *face = choose_face(lcd, page.first);
	const wchar_t *text = read_text(lcd, invocation->words);
	bool gaps = layout_width(lcd, spell_row(lcd, face, text, 0, true)) <= lcd->columns;
	int width = layout_width(lcd, spell_row(lcd, face, text, 0, gaps));

	if (width > lcd->columns)
		errx(EXIT_FAILURE, "that needs %d columns in big digits, but /dev/%s has %d", width,
		     lcd->name, lcd->columns);

	page.end = page.first + face->height;
	for (int y = 0; y < face->height; y++)
		layout_row(lcd, spell_row(lcd, face, text, y, gaps), &show_options.layout,
			   &page.rows[page.first + y]);

	for (int piece = 0; piece < PIECES; piece++)
		lcd_define_glyph(lcd, FIRST_SLOT + piece, face->pieces[piece]);
	show_page(lcd, &page);
	return show_end();
}

static const struct command_option big_options[] = {
	OPTION_ROW,
	OPTION_ALIGN,
	{ "height", 'H', "ROWS", "2 or 4 (default: the most that fit)", .take = take_height },
	OPTION_FOR,
	OPTION_NOW,
	OPTION_ENCODING,
	OPTION_FALLBACK,
	OPTION_LIGHT,
	{}
};

const struct command big_command = {
	.name = "big",
	.usage = "[TEXT...]",
	.summary = "show digits and : . - ° two or four rows high",
	.options = big_options,
	.most_words = ANY_NUMBER,
	.run = big_main,
};
