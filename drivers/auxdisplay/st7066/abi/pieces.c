// SPDX-License-Identifier: GPL-2.0
/*
 * Joins writes into a message. bash writes each line of one printf by itself, and Python
 * may write each word so. Other programs write whole texts, one after another, which must
 * not be joined. The newlines tell the two apart.
 */

#include <linux/err.h>
#include <linux/string.h>

#include "pieces.h"

void st7066_pieces_start(struct st7066_pieces *pieces, int rows)
{
	pieces->room = rows;
	pieces->newlines = 0;
	pieces->length = 0;
}

/* Returns the message that is to show now, as st7066_message_new() does. @length is not 0. */
struct st7066_message *st7066_pieces_add(struct st7066_pieces *pieces, const char *piece,
					 size_t length, int rows)
{
	bool several_lines = memchr(piece, '\n', length - 1);

	if (length > sizeof(pieces->text))
		return ERR_PTR(-EINVAL);

	/* More lines than rows are no screen but a stream, in which each line is a text. */
	if (pieces->newlines >= pieces->room)
		st7066_pieces_start(pieces, 1);
	if (several_lines)
		st7066_pieces_start(pieces, rows);
	if (pieces->length + length - (piece[length - 1] == '\n') > ST7066_MESSAGE_MAX)
		st7066_pieces_start(pieces, pieces->room);

	memcpy(pieces->text + pieces->length, piece, length);
	pieces->length += length;
	for (size_t i = 0; i < length; i++)
		pieces->newlines += piece[i] == '\n';

	/* Until a newline comes, this may as well be a counter that never writes one. */
	if (!pieces->newlines)
		return st7066_message_new(piece, length, rows);
	return st7066_message_new(pieces->text, pieces->length, rows);
}
