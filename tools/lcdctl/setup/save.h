/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_SAVE_H
#define _LCDCTL_SAVE_H

#include "setup/answers.h"

const char *saved_text(const char *display, const char **path);
void save_display(const struct answers *answers, bool yes);
void remove_displays(const char *display, bool yes);
void insist_on_root(void);

#endif
