/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_MESSAGE_H
#define _ST7066_MESSAGE_H

#include <linux/types.h>

/* Bytes. Under a page, so that a write which sysfs has cut short is refused. */
#define ST7066_MESSAGE_MAX	4000

struct st7066_screen;

struct st7066_message {
	size_t length;
	const char *text;
	/* Room for a cell a byte, which moving rows go on using. */
	u16 cells[];
};

struct st7066_message *st7066_message_new(const char *text, size_t length, int rows);
void st7066_message_show(struct st7066_message *message, struct st7066_screen *screen);

#endif
