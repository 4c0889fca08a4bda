/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _PAGES_BUILTIN_H
#define _PAGES_BUILTIN_H

#include "lib/lcd.h"

/* Returns the text of a pages file that suits this display and this machine. Free it. */
char *builtin_pages(const struct lcd *lcd);

#endif
