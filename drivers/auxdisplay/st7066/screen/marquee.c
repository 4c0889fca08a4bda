// SPDX-License-Identifier: GPL-2.0
/* Whole lines in a row of the screen. One that is too wide moves through it, a step at a time. */

#include <linux/minmax.h>
#include <linux/string.h>

#include "marquee.h"
#include "screen.h"

/* Blank cells between the end of a moving line and its start. */
#define MARQUEE_GAP	3

static void marquee_fill_row(struct st7066_screen *screen, int y)
{
	const struct st7066_marquee *marquee = &screen->marquees[y];
	unsigned int columns = screen->geometry->columns;
	unsigned int period = max(marquee->length + MARQUEE_GAP, columns);
	u16 *row = st7066_screen_row(screen, y);

	for (unsigned int x = 0; x < columns; x++) {
		unsigned int i = (marquee->offset + x) % period;

		row[x] = i < marquee->length ? marquee->cells[i] : 0;
	}
}

/* Puts a line into a row. If it is wide, @cells must last until its marquee is stopped. */
void st7066_marquee_start(struct st7066_screen *screen, int y, const u16 *cells,
			  unsigned int length)
{
	struct st7066_marquee *marquee = &screen->marquees[y];

	/* The same line again keeps its place. */
	if (length && marquee->length == length &&
	    !memcmp(marquee->cells, cells, length * sizeof(*cells))) {
		marquee->cells = cells;
		marquee_fill_row(screen, y);
		return;
	}

	st7066_screen_erase(screen, y, 0, screen->geometry->columns - 1);
	*marquee = (struct st7066_marquee){ .cells = cells, .length = length };
	marquee_fill_row(screen, y);
	if (length <= screen->geometry->columns)
		marquee->length = 0;
	screen->requests.new_marquees |= BIT(y);
}

/* Stops the marquee that uses @cells, in whichever row scrolling has taken it to. */
void st7066_marquee_drop(struct st7066_screen *screen, const u16 *cells)
{
	for (int y = 0; y < screen->geometry->rows; y++)
		if (screen->marquees[y].cells == cells)
			screen->marquees[y].length = 0;
}

void st7066_marquee_step(struct st7066_screen *screen, int y)
{
	struct st7066_marquee *marquee = &screen->marquees[y];

	if (!marquee->length)
		return;
	marquee->offset = (marquee->offset + 1) % (marquee->length + MARQUEE_GAP);
	marquee_fill_row(screen, y);
}
