/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_KEYPAD_H
#define _LCDCTL_KEYPAD_H

/* @device is a path, or else the name that an input device gives itself. */
int keypad_open(const char *device);
/* Returns the keypad's letter for the next event, 0 if it has none, or -1 with errno set. */
int keypad_read(int fd);

#endif
