// SPDX-License-Identifier: GPL-2.0
/*
 * A frame may come as a form feed and several writes. So that it does not flicker, the
 * cells that it has not reached yet keep their old text on the glass. A timer ends that.
 */

#include <linux/bitops.h>
#include <linux/string.h>

#include "linger.h"

/* Returns the set of columns in which @cells got their old text back. */
static u64 keep_row(struct st7066_screen *screen, int y, const u16 *old, u16 *cells)
{
	const u16 *row = st7066_screen_row(screen, y);
	u64 kept = 0;

	for (int x = 0; screen->lingering[y] && x < screen->geometry->columns; x++) {
		if (screen->lingering[y] & BIT_ULL(x) && !row[x] && cells[x] == ' ' &&
		    old[x] > ' ') {
			cells[x] = old[x];
			kept |= BIT_ULL(x);
		}
	}
	return kept;
}

/* Puts the old text into a @view of @screen that is about to be drawn. Returns whether any. */
bool st7066_linger_apply(struct st7066_linger *linger, struct st7066_screen *screen,
			 struct st7066_view *view)
{
	u64 any = 0;

	for (int y = 0; y < screen->geometry->rows; y++) {
		int first = y * screen->geometry->columns;

		/* No text outlasts a second form feed, or a run of them could keep it for ever. */
		if (screen->newly_cleared)
			screen->lingering[y] &= ~linger->kept[y];

		linger->kept[y] = keep_row(screen, y, &linger->cells[first], &view->cells[first]);
		screen->lingering[y] = linger->kept[y];
		any |= linger->kept[y];
	}
	memcpy(linger->cells, view->cells, view->count * sizeof(*view->cells));
	return any;
}
