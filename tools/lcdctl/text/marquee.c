// SPDX-License-Identifier: GPL-2.0
/* Moves lines where the driver cannot: on a cover, or beside text that stays. */

#include <math.h>

#include "lib/util.h"
#include "text/layout.h"
#include "text/marquee.h"

/* The blanks between the end of a moving line and its start, as in the driver */
#define GAP			3

static double get_seconds(const struct lcd *lcd, const char *attribute)
{
	long ms = lcd_get_number(lcd, attribute);

	return ms > 0 ? ms / 1000.0 : 0;
}

double marquee_advance(const struct lcd *lcd, const wchar_t *line, struct marquee *marquee)
{
	size_t length = wcslen(line);
	double now = seconds_now();

	if (now < marquee->step_at)
		return marquee->step_at;

	if (!marquee->step_at) {
		marquee->step_seconds = get_seconds(lcd, "scroll_step_ms") ?: INFINITY;
		marquee->rest_seconds = get_seconds(lcd, "scroll_rest_ms");
	} else {
		/* An accent leaves with its letter. */
		do {
			marquee->offset++;
		} while (marquee->offset < length && !layout_cells(lcd, line[marquee->offset]));
		marquee->offset %= length + GAP;
	}
	marquee->step_at = now + marquee->step_seconds;
	if (!marquee->offset)
		marquee->step_at += marquee->rest_seconds;
	return marquee->step_at;
}

void marquee_append(const struct lcd *lcd, const wchar_t *line, size_t offset, int cells,
		    struct row *row)
{
	size_t length = wcslen(line), end = offset + CHARACTERS_A_CELL * cells;

	for (size_t i = offset; i < end; i++) {
		size_t at = i % (length + GAP);
		wchar_t character = at < length ? line[at] : ' ';
		int width = layout_cells(lcd, character);

		if (width > cells)
			break;
		row_append_character(row, character);
		cells -= width;
	}
	while (cells--)
		row_append(row, " ");
}
