/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_FONT_H
#define _ST7066_FONT_H

#include <linux/types.h>

#include "../geometry.h"

bool st7066_font_draw(u16 character, u8 dots[ST7066_SLOT_ROWS]);

#endif
