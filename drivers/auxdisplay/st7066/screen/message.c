// SPDX-License-Identifier: GPL-2.0
/* Messages: plain text, a line a row, for the whole screen or for one row. No escape is run. */

#include <linux/err.h>
#include <linux/overflow.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "../charset/cell.h"
#include "../charset/rom.h"
#include "../charset/unicode.h"
#include "../charset/utf8.h"
#include "marquee.h"
#include "message.h"
#include "screen.h"

/**
 * st7066_message_new() - make a message of a text
 * @text: lines of text; a newline after the last makes no difference
 * @length: its bytes
 * @rows: the most lines that it may have
 *
 * Free it with kfree(), once no marquee uses its cells.
 *
 * Context: May sleep.
 * Return: The message, or ERR_PTR() of -ENOMEM, or of -EINVAL for too many bytes or lines.
 */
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
static unsigned int message_lay_out_line(const struct st7066_rom *rom, const char *line,
					 size_t length, u16 *cells)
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

/**
 * st7066_message_lay_out() - turn a message's text into cells, so that it can be shown
 * @message: a message that is not on show
 * @rom: the ROM, which decides whether the text is UTF-8
 *
 * Context: Any, but a long text takes too long for a spinlock.
 */
void st7066_message_lay_out(struct st7066_message *message, const struct st7066_rom *rom)
{
	u16 *cells = message->cells;
	size_t start = 0;

	memset(message->widths, 0, sizeof(message->widths));
	for (int y = 0; start < message->length; y++) {
		const char *line = &message->text[start];
		const char *end = memchr(line, '\n', message->length - start);
		size_t length = end ? end - line : message->length - start;

		message->widths[y] = message_lay_out_line(rom, line, length, cells);
		cells += message->widths[y];
		start += length + 1;
	}
}

/**
 * st7066_message_show() - replace all that is on a screen by a message, a line a row
 * @message: a message that has been laid out
 * @screen: the screen, whose marquees then use the cells of @message and of no other
 *
 * Context: Any. The caller guards @screen.
 */
void st7066_message_show(const struct st7066_message *message, struct st7066_screen *screen)
{
	struct st7066_marquee marquees[ST7066_MAX_ROWS];
	const u16 *cells = message->cells;

	/* The marquees outlast the clearing, so that a line which comes again keeps its place. */
	memcpy(marquees, screen->marquees, sizeof(marquees));
	st7066_screen_clear(screen);
	memcpy(screen->marquees, marquees, sizeof(marquees));

	for (int y = 0; y < screen->geometry->rows; y++) {
		st7066_marquee_start(screen, y, cells, message->widths[y]);
		cells += message->widths[y];
	}
}

/* Gives the cells of row @y, all of them if it moves. Returns their number. */
unsigned int st7066_message_copy_row(struct st7066_screen *screen, int y,
				     u16 cells[ST7066_MESSAGE_MAX])
{
	const u16 *row = screen->marquees[y].cells;
	unsigned int count = screen->marquees[y].length;

	if (!count) {
		row = st7066_screen_row(screen, y);
		count = screen->geometry->columns;
		while (count && !row[count - 1])
			count--;
	}
	memcpy(cells, row, count * sizeof(*cells));
	return count;
}

/* Whether the first line of @message, which may be NULL, was laid out in just these cells */
bool st7066_message_equals(const struct st7066_message *message, const u16 *cells,
			   unsigned int count)
{
	return message && message->widths[0] == count &&
	       !memcmp(message->cells, cells, count * sizeof(*cells));
}

/* Gives the text as it was written. Returns its length, which is 0 for NULL. */
size_t st7066_message_copy_text(const struct st7066_message *message, u8 text[ST7066_MESSAGE_MAX])
{
	if (!message)
		return 0;
	memcpy(text, message->text, message->length);
	return message->length;
}

/* Gives the bytes that would put @cell into a row. Returns their number. */
static unsigned int message_spell_cell(const struct st7066_rom *rom, u16 cell, u8 *bytes)
{
	u8 code = cell;

	if (!cell)
		return st7066_utf8_encode(rom, ' ', ' ', bytes);
	if (!st7066_is_raw(cell))
		return st7066_utf8_encode(rom, cell, st7066_is_printable(cell) ? code : '?', bytes);

	/* A glyph has two codes. The higher may be a tab or a newline, so the lower is given. */
	if (code < ST7066_GLYPH_CODES)
		code %= ST7066_SLOTS;
	if (st7066_rom_character(rom, code) != ST7066_REPLACEMENT)
		return st7066_utf8_encode(rom, cell, code, bytes);
	bytes[0] = code;
	return 1;
}

/* Gives the text of such cells. Returns its length. */
size_t st7066_message_spell(const struct st7066_rom *rom, const u16 *cells, unsigned int count,
			    u8 text[ST7066_MESSAGE_MAX])
{
	size_t length = 0;

	for (unsigned int i = 0; i < count && length + ST7066_UTF8_MAX <= ST7066_MESSAGE_MAX; i++)
		length += message_spell_cell(rom, cells[i], &text[length]);
	return length;
}
