/* SPDX-License-Identifier: GPL-2.0 */
/* A clean line that moves through some cells, as the driver moves one through a whole row. */
#ifndef _LCDCTL_MARQUEE_H
#define _LCDCTL_MARQUEE_H

#include <wchar.h>

#include "lib/lcd.h"

/* All zero is a line at its start. */
struct marquee {
	/* Of the character at the left edge */
	size_t offset;
	double step_at;
	/* As the display's attributes were when it began to move */
	double step_seconds, rest_seconds;
};

/* Takes a step if one is due. Returns when the next is, by seconds_now(), or INFINITY. */
double marquee_advance(const struct lcd *lcd, const wchar_t *line, struct marquee *marquee);
/* Appends just so many @cells of @line, from the character at @offset on and round to its start. */
void marquee_append(const struct lcd *lcd, const wchar_t *line, size_t offset, int cells,
		    struct row *row);

#endif
