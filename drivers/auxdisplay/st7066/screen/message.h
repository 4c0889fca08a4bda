/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_MESSAGE_H
#define _ST7066_MESSAGE_H

#include <linux/types.h>

#include "../geometry.h"

/* In bytes. sysfs cuts a longer write down to a page, which is still too long, and so refused. */
#define ST7066_MESSAGE_MAX	4000

struct st7066_rom;
struct st7066_screen;

/**
 * struct st7066_message - plain text for the whole screen, or for a row
 * @length: of @text
 * @text: as it was written, less its last newline
 * @widths: how many @cells each line has been laid out in
 * @cells: the lines, one after another; there is room for a cell for each byte of @text
 */
struct st7066_message {
	size_t length;
	const char *text;
	unsigned int widths[ST7066_MAX_ROWS];
	u16 cells[];
};

struct st7066_message *st7066_message_new(const char *text, size_t length, int rows);
void st7066_message_lay_out(struct st7066_message *message, const struct st7066_rom *rom);
void st7066_message_show(const struct st7066_message *message, struct st7066_screen *screen);

unsigned int st7066_message_copy_row(struct st7066_screen *screen, int y,
				     u16 cells[ST7066_MESSAGE_MAX]);
bool st7066_message_equals(const struct st7066_message *message, const u16 *cells,
			   unsigned int count);
size_t st7066_message_copy_text(const struct st7066_message *message, u8 text[ST7066_MESSAGE_MAX]);
size_t st7066_message_spell(const struct st7066_rom *rom, const u16 *cells, unsigned int count,
			    u8 text[ST7066_MESSAGE_MAX]);

#endif
