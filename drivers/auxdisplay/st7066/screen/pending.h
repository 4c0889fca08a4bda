/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_PENDING_H
#define _ST7066_PENDING_H

#include <linux/types.h>

#include "../charset/utf8.h"
#include "screen.h"

/**
 * struct st7066_pending - a stream's half-written character; zeroed, it is ready for use
 * @utf8: the bytes that may be the start of a character
 * @settled: how many of those have been put on the screen as ROM codes
 * @cells: the cell that each of these went to, or NULL if it was dropped
 */
struct st7066_pending {
	struct st7066_utf8 utf8;
	unsigned int settled;
	u16 *cells[ST7066_UTF8_MAX];
};

void st7066_pending_add(struct st7066_pending *pending, struct st7066_screen *screen, u8 byte);
void st7066_pending_flush(struct st7066_pending *pending, struct st7066_screen *screen);

void st7066_pending_settle(struct st7066_screen *screen);
void st7066_pending_preview(const struct st7066_screen *screen, struct st7066_screen *copy);
void st7066_pending_view(const struct st7066_screen *screen, struct st7066_view *view);

#endif
