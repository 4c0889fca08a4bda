/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_SETTING_H
#define _LCDCTL_SETTING_H

#include <stddef.h>

#include "lib/lcd.h"

/* A writable attribute of the display, or "brightness" for its dimmer */
struct setting {
	const char *name;
	/* It ends with a NUL, and may hold others, which are glyph 0. */
	const char *value;
	size_t length;
};

/* Whether it is a row or a message */
bool setting_is_text(const char *name);
/* Returns the names of the display's settings, and then NULL. */
const char **setting_names(const struct lcd *lcd);

/* These return what is wrong, or NULL. */
const char *setting_read(const struct lcd *lcd, struct setting *setting);
const char *setting_apply(const struct lcd *lcd, const struct setting *setting);

#endif
