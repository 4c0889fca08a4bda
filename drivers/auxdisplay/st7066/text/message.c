// SPDX-License-Identifier: GPL-2.0
/* Messages: plain text, a line a row, that replaces the screen. No escape is run. */

#include <linux/err.h>
#include <linux/overflow.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "message.h"
#include "screen.h"
#include "unicode.h"
#include "utf8.h"

/* Free it with kfree(), once the screen that it was shown on has been cleared. */
struct st7066_message *st7066_message_new(const char *text, size_t length, int rows)
{
	struct st7066_message *message;
	int lines = 1;

	if (length && text[length - 1] == '\n')
		length--;
	for (size_t i = 0; i < length; i++)
		lines += text[i] == '\n';
	if (length > ST7066_MESSAGE_MAX || lines > rows)
		return ERR_PTR(-EINVAL);

	message = kmalloc(struct_size(message, cells, length) + length, GFP_KERNEL);
	if (!message)
		return ERR_PTR(-ENOMEM);

	message->length = length;
	message->text = memcpy(&message->cells[length], text, length);
	return message;
}

/* Returns the number of cells that one line takes. */
static unsigned int lay_out(const struct st7066_rom *rom, const char *line, size_t length,
			    u16 *cells)
{
	struct st7066_utf8 utf8 = {};
	unsigned int used = 0;

	if (length && line[length - 1] == '\r')
		length--;
	for (size_t i = 0; i < length; i++) {
		u16 decoded[ST7066_UTF8_MAX];
		unsigned int count;

		count = st7066_utf8_decode(&utf8, rom, line[i] == '\t' ? ' ' : line[i], decoded);
		for (unsigned int j = 0; j < count; j++) {
			if (!st7066_unicode_is_mark(decoded[j]))
				cells[used++] = decoded[j];
			else if (used)
				cells[used - 1] = st7066_unicode_compose(cells[used - 1],
									 decoded[j]);
		}
	}
	return used + st7066_utf8_flush(&utf8, &cells[used]);
}

void st7066_message_show(struct st7066_message *message, struct st7066_screen *screen)
{
	size_t start = 0;

	st7066_screen_clear(screen);
	for (int y = 0; start < message->length; y++) {
		const char *line = &message->text[start];
		const char *end = memchr(line, '\n', message->length - start);
		size_t length = end ? end - line : message->length - start;
		u16 *cells = &message->cells[start];

		st7066_screen_set_row(screen, y, cells, lay_out(screen->rom, line, length, cells));
		start += length + 1;
	}
}
