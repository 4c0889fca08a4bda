/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_BLOCK_H
#define _LCDCTL_BLOCK_H

#include "setup/answers.h"

char *block_text(const char *display);
char *config_without(const char *const *displays);
char *config_with(const struct answers *answers);

#endif
