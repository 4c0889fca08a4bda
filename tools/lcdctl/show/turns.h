/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_TURNS_H
#define _LCDCTL_TURNS_H

#include "lib/lcd.h"

/*
 * Returns once it is this alert's turn in the rows of @page, which with @now is at once. The turn
 * lasts until the process closes @fd, or any other descriptor of the device.
 */
void turns_wait(int fd, const struct page *page, bool now);

#endif
