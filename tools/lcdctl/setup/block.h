/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_BLOCK_H
#define _LCDCTL_BLOCK_H

#include "lib/config-txt.h"
#include "setup/answers.h"

/* These take all that config_read() gave. The last two edit the bytes of those lines. */
bool block_find(struct config_line *lines, const char *display, struct saved *saved);
void block_remove(struct config_line *lines, const char *display);
bool block_put(struct config_line *lines, const struct answers *answers);

#endif
