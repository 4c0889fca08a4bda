/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_SCREEN_LOCK_H
#define _ST7066_SCREEN_LOCK_H

#include <linux/cleanup.h>
#include <linux/lockdep.h>

#include "display.h"

struct st7066_parser;

void st7066_screen_lock(struct st7066_display *display);
int st7066_screen_apply(struct st7066_display *display, struct st7066_parser *parser,
			const u8 *bytes, size_t count);

/* Sparse cannot pair the two halves of a guard, so each half is balanced for it by itself. */
static inline void st7066_screen_unlock(struct st7066_display *display)
{
	__acquire(&display->screen_lock);
	spin_unlock(&display->screen_lock);
}

static inline void st7066_screen_assert_locked(struct st7066_display *display)
{
	lockdep_assert_held(&display->screen_lock);
	lockdep_assert(!display->chunk);
}

DEFINE_GUARD(st7066_screen, struct st7066_display *, st7066_screen_lock(_T),
	     st7066_screen_unlock(_T))

#endif
