/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_MARQUEE_H
#define _ST7066_MARQUEE_H

#include <linux/types.h>

struct st7066_screen;

void st7066_marquee_start(struct st7066_screen *screen, int y, const u16 *cells,
			  unsigned int length);
void st7066_marquee_drop(struct st7066_screen *screen, const u16 *cells);
void st7066_marquee_step(struct st7066_screen *screen, int y);

#endif
