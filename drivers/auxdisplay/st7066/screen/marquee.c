// SPDX-License-Identifier: GPL-2.0
/* Whole lines in a row of the screen. One that is too wide moves through it, a step at a time. */

#include <linux/minmax.h>
#include <linux/string.h>

#include "marquee.h"
#include "screen.h"

/* Blank cells between the end of a moving line and its start. */
#define MARQUEE_GAP	3

static void fill_row(struct st7066_screen *screen, int y, const struct st7066_marquee *line)
{
	unsigned int columns = screen->geometry->columns;
	unsigned int period = max(line->length + MARQUEE_GAP, columns);
	u16 *row = st7066_screen_row(screen, y);

	for (unsigned int x = 0; x < columns; x++) {
		unsigned int i = (line->offset + x) % period;

		row[x] = i < line->length ? line->cells[i] : 0;
	}
}

/* A wide line keeps moving, so @cells must last until the row is erased or the line is dropped. */
void st7066_marquee_start(struct st7066_screen *screen, int y, const u16 *cells,
			  unsigned int length)
{
	struct st7066_marquee *line = &screen->marquees[y];

	/* The same line again keeps its place. */
	if (length && line->length == length &&
	    !memcmp(line->cells, cells, length * sizeof(*cells))) {
		line->cells = cells;
		fill_row(screen, y, line);
		return;
	}

	st7066_screen_erase(screen, y, 0, screen->geometry->columns - 1);
	*line = (struct st7066_marquee){ .cells = cells, .length = length };
	fill_row(screen, y, line);
	if (length <= screen->geometry->columns)
		line->length = 0;
	screen->new_marquees |= BIT(y);
}

/* Stops the line where it stands, in whichever row scrolling has taken it to. */
void st7066_marquee_drop(struct st7066_screen *screen, const u16 *cells)
{
	for (int y = 0; y < screen->geometry->rows; y++)
		if (screen->marquees[y].cells == cells)
			screen->marquees[y].length = 0;
}

void st7066_marquee_step(struct st7066_screen *screen, int y)
{
	struct st7066_marquee *line = &screen->marquees[y];

	if (!line->length)
		return;
	line->offset = (line->offset + 1) % (line->length + MARQUEE_GAP);
	fill_row(screen, y, line);
}
