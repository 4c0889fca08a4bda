/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _PAGES_LINE_H
#define _PAGES_LINE_H

#include "pages/book.h"
#include "text/marquee.h"

/* How a line that is too wide is moving. All zero is its start. */
struct motion {
	struct marquee marquee;
	/* The cells that the moving part takes, or 0 while the line fits */
	int width;
};

/*
 * Fills all of @row's cells. Returns when the line will take its next step, or INFINITY.
 * With a @motion of NULL, a line that is too wide stays at its start.
 */
double line_lay_out(const struct lcd *lcd, const struct piece *line, struct motion *motion,
		    struct row *row);

#endif
