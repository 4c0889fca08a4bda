/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_LEGIBLE_H
#define _LCDCTL_LEGIBLE_H

#include "lib/lcd.h"

/* Returns the first character of @row that can only show as a question mark, or 0. */
wchar_t legible_first_lost(const struct lcd *lcd, const struct row *row);

#endif
