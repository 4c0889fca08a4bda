/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_ESCAPES_H
#define _ST7066_ESCAPES_H

#include <linux/types.h>

#include "screen.h"

bool st7066_escape_run_for_cover(struct st7066_cover *cover, struct st7066_screen *shared,
				 const u8 *escape);
void st7066_escape_run(struct st7066_screen *screen, struct st7066_saved_cursor *own,
		       const u8 *escape, unsigned int length);

#endif
