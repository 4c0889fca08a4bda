/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_DOT_LIST_H
#define _LCDCTL_DOT_LIST_H

#include <wchar.h>

#include "lib/lcd.h"

/* Whether @text, which is no drawing, looks more like a list than like a drawing with a mistake */
bool dot_list_is_meant(const wchar_t *text);
/* Exits if @text is not the list of one glyph. */
void dot_list_parse(const wchar_t *text, unsigned char dots[DOTS_DOWN]);

#endif
