/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_ESCAPES_H
#define _ST7066_ESCAPES_H

#include <linux/types.h>

struct st7066_screen;

void st7066_escape_run(struct st7066_screen *screen, const u8 *escape, unsigned int length);

#endif
