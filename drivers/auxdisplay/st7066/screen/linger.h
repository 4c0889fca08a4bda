/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_LINGER_H
#define _ST7066_LINGER_H

#include <linux/types.h>

#include "screen.h"

/**
 * struct st7066_linger - a screen as it was last drawn; zeroed, it is ready for use
 * @cells: those of its view
 * @kept: for each row, the set of columns that showed old text and not their blank
 */
struct st7066_linger {
	u16 cells[ST7066_MAX_CELLS];
	u64 kept[ST7066_MAX_ROWS];
};

bool st7066_linger_apply(struct st7066_linger *linger, struct st7066_screen *screen,
			 struct st7066_view *view);

#endif
