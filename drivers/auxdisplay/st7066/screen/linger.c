// SPDX-License-Identifier: GPL-2.0
/*
 * Programs often send a form feed and then their text in several writes. To keep that from
 * flickering, the old text lingers on the glass in the cells that have not been written again
 * yet. The screen itself is blank there. A timer in timers.c ends the lingering.
 */

#include <linux/bitops.h>
#include <linux/string.h>

#include "linger.h"

/* Returns the set of columns in which @cells got their old text back. */
static u64 linger_keep_row(struct st7066_screen *screen, int y, const u16 *old, u16 *cells)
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

/**
 * st7066_linger_apply() - put lingering text into a view that is about to be drawn
 * @linger: the last view that was drawn, which this one becomes
 * @screen: the shared screen
 * @view: its view, without the covers
 *
 * Context: Any. The caller guards @screen and @linger.
 * Return: Whether any text lingers.
 */
bool st7066_linger_apply(struct st7066_linger *linger, struct st7066_screen *screen,
			 struct st7066_view *view)
{
	u64 any = 0;

	for (int y = 0; y < screen->geometry->rows; y++) {
		int i = y * screen->geometry->columns;

		/* A form feed ends what lingers from the last, or a run of them would keep it. */
		if (screen->requests.blank)
			screen->lingering[y] &= ~linger->kept[y];

		linger->kept[y] = linger_keep_row(screen, y, &linger->cells[i], &view->cells[i]);
		screen->lingering[y] = linger->kept[y];
		any |= linger->kept[y];
	}
	memcpy(linger->cells, view->cells, view->count * sizeof(*view->cells));
	return any;
}
