// SPDX-License-Identifier: GPL-2.0
/* Lays a line of a page out in a row: its values, its bars, its gaps, and what of it moves. */

#include <math.h>
#include <stdlib.h>
#include <sys/param.h>

#include "lib/util.h"
#include "pages/line.h"
#include "text/blocks.h"
#include "text/layout.h"

#define MISSING		L"--"

/* A number that gains a digit leaves a moving line in its place. A new title starts it anew. */
#define SMALL_CHANGE	2

struct sizes {
	/* The most characters that the pieces can give */
	size_t characters;
	/* The cells that are left over, and the pieces that may take them */
	int room, bars, gaps;
};

static const wchar_t *text_of(const struct lcd *lcd, const struct piece *piece)
{
	wchar_t *text = piece->value ? piece->value->text : piece->text;

	if (piece->kind == PIECE_BAR || piece->kind == PIECE_GAP)
		return L"";
	if (!text)
		return MISSING;
	layout_clean(lcd, text);
	return text;
}

static struct sizes measure(const struct lcd *lcd, const struct piece *line)
{
	struct sizes sizes = { .characters = lcd->columns, .room = lcd->columns };

	for (const struct piece *piece = line; piece; piece = piece->next) {
		const wchar_t *text = text_of(lcd, piece);
		int width = layout_width(lcd, text);

		sizes.characters += wcslen(text) + piece->width;
		sizes.room -= MAX(width, piece->width);
		sizes.bars += piece->kind == PIECE_BAR && !piece->width;
		sizes.gaps += piece->kind == PIECE_GAP;
	}
	sizes.room = MAX(sizes.room, 0);
	return sizes;
}

/* Bars share the room that is left over. Gaps share it if there are none. */
static int take_room(struct sizes *sizes, const struct piece *piece)
{
	int share = 0;

	if (piece->kind == PIECE_BAR && !piece->width)
		share = sizes->room / sizes->bars--;
	else if (piece->kind == PIECE_GAP && !sizes->bars)
		share = sizes->room / sizes->gaps--;
	sizes->room -= share;
	return share;
}

/* Takes the number that the text starts with, so "42%" will do. Returns NAN if there is none. */
static double percent_of(const wchar_t *text)
{
	wchar_t *end = NULL;
	double number = text ? wcstod(text, &end) : NAN;

	return end == text || !isfinite(number) ? NAN : MIN(MAX(number, 0), 100);
}

static void put_bar(const struct lcd *lcd, const struct value *value, wchar_t *at, int cells)
{
	double percent = percent_of(value->text);

	if (isnan(percent)) {
		wmemcpy(at, MISSING, MIN(cells, (int)wcslen(MISSING)));
		return;
	}
	for (int x = 0; x < cells; x++) {
		at[x] = blocks_cell(percent, cells, x);
		/* Only ASCII is known to be in a ROM that has no name. */
		if (lcd->raw && at[x] != ' ')
			at[x] = '#';
	}
}

/* Returns the whole line, which is to be freed. *@last_gap is where that gap starts, or its end. */
static wchar_t *join(const struct lcd *lcd, const struct piece *line, size_t *last_gap)
{
	struct sizes sizes = measure(lcd, line);
	wchar_t *whole = need(calloc(sizes.characters + 1, sizeof(*whole))), *at = whole;
	wchar_t *gap = NULL;

	for (const struct piece *piece = line; piece; piece = piece->next) {
		const wchar_t *text = text_of(lcd, piece);
		int blanks = piece->width + take_room(&sizes, piece) - layout_width(lcd, text);

		blanks = MAX(blanks, 0);
		wmemset(at, ' ', blanks);
		if (piece->kind == PIECE_BAR)
			put_bar(lcd, piece->value, at, blanks);
		if (piece->kind == PIECE_GAP)
			gap = at;
		at = wcpcpy(at + blanks, text);
	}
	wmemset(at, ' ', sizes.room);
	*last_gap = gap ? gap - whole : wcslen(whole);
	return whole;
}

double line_lay_out(const struct lcd *lcd, const struct piece *line, struct motion *motion,
		    struct row *row)
{
	double step_at = INFINITY;
	int head_width, tail_width;
	wchar_t *head, *tail;
	size_t split;

	head = join(lcd, line, &split);
	if (layout_width(lcd, head + split) >= lcd->columns)
		split = wcslen(head);
	tail = need(wcsdup(head + split));
	head[split] = '\0';
	head_width = layout_width(lcd, head);
	tail_width = layout_width(lcd, tail);

	if (motion && head_width + tail_width > lcd->columns) {
		if (abs(head_width - motion->width) > SMALL_CHANGE)
			*motion = (struct motion){};
		motion->width = head_width;
		step_at = marquee_advance(lcd, head, &motion->marquee);
	} else if (motion) {
		*motion = (struct motion){};
	}

	row->length = 0;
	marquee_append(lcd, head, motion ? motion->marquee.offset : 0, lcd->columns - tail_width,
		       row);
	marquee_append(lcd, tail, 0, tail_width, row);
	free(tail);
	free(head);
	return step_at;
}
