/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_MESSAGE_H
#define _ST7066_MESSAGE_H

#include <linux/types.h>

/* Bytes. Under a page, so that a write which sysfs has cut short is refused. */
#define ST7066_MESSAGE_MAX	4000

struct st7066_screen;

/**
 * struct st7066_message - plain text for the whole screen, or for a row
 * @length: of @text
 * @text: as it was written, less its last newline
 * @row_length: the number of @cells that st7066_message_show_in_row() made
 * @cells: room for a cell a byte, which moving rows go on using
 */
struct st7066_message {
	size_t length;
	const char *text;
	unsigned int row_length;
	u16 cells[];
};

struct st7066_message *st7066_message_new(const char *text, size_t length, int rows);
void st7066_message_show(struct st7066_message *message, struct st7066_screen *screen);
void st7066_message_show_in_row(struct st7066_message *message, struct st7066_screen *screen,
				int y);
size_t st7066_message_read_row(const struct st7066_message *message, struct st7066_screen *screen,
			       int y, u8 *text);

#endif
