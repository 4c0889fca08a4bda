/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_CHARSET_H
#define _ST7066_CHARSET_H

#include "../frame.h"
#include "screen.h"

void st7066_charset_translate(struct st7066_view *view, struct st7066_frame *frame);

#endif
