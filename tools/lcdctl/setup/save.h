/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_SAVE_H
#define _LCDCTL_SAVE_H

#include "setup/answers.h"

#define MOST_DISPLAYS	4

extern const char *const display_names[MOST_DISPLAYS];

bool saved_find(const char *display, struct saved *saved);
void save_display(const struct answers *answers, bool yes);
void remove_displays(const char *display, bool yes);
void insist_on_root(void);

#endif
