/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_COVER_H
#define _ST7066_COVER_H

#include <linux/types.h>

#include "screen.h"

/**
 * struct st7066_cover - a stream's own screen; zeroed, it is not in use
 * @in_use: the stream writes to @screen, and not to the shared one
 * @replaced: another cover has put an end to this one
 * @low: it lies below the others, is never replaced, and lets the backlight time out
 * @rows: the set of rows in which it lies over the shared screen
 * @below: the next older cover
 * @screen: its cells, cursor and glyphs
 */
struct st7066_cover {
	bool in_use;
	bool replaced;
	bool low;
	unsigned long rows;
	struct st7066_cover *below;
	struct st7066_screen screen;
};

void st7066_cover_all(struct st7066_cover *cover, struct st7066_screen *shared);
void st7066_cover_row(struct st7066_cover *cover, struct st7066_screen *shared, int y);
void st7066_cover_lower(struct st7066_cover *cover, struct st7066_screen *shared);
void st7066_cover_replace_others(struct st7066_cover *cover, struct st7066_screen *shared);
void st7066_cover_remove(struct st7066_cover *cover, struct st7066_screen *shared);

unsigned int st7066_cover_count(const struct st7066_screen *shared);
void st7066_cover_view(const struct st7066_screen *shared, struct st7066_view *view);

#endif
