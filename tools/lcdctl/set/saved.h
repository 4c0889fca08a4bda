/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_SAVED_H
#define _LCDCTL_SAVED_H

#include "set/setting.h"

/* Returns @setting as a line of the file, without a newline. */
char *saved_spell(const struct setting *setting);
/* Exits unless this user can store a setting. */
void saved_prepare(void);
/* Puts it last in the display's file, and drops the older lines of that name. */
void saved_store(const struct lcd *lcd, const struct setting *setting);
/* Applies the display's file, if it has one. Returns false if a line got a warning. */
bool saved_restore(const struct lcd *lcd);

#endif
