// SPDX-License-Identifier: GPL-2.0
/*
 * Joins writes into a message. bash writes each line of one printf by itself, and Python
 * may write each word so. Other programs write whole texts, one after another, which must
 * not be joined. The newlines tell the two apart.
 */

#include <linux/err.h>
#include <linux/string.h>

#include "pieces.h"

/* Forgets the writes so far. The next text may have up to @rows lines. */
void st7066_pieces_start(struct st7066_pieces *pieces, int rows)
{
	pieces->room = rows;
	pieces->newlines = 0;
	pieces->length = 0;
}

/**
 * st7066_pieces_add() - add a write to those before it, or start a new text with it
 * @pieces: the writes so far
 * @piece: the bytes of this one
 * @length: their number, which is not 0
 * @rows: the most lines that the attribute takes
 *
 * Context: May sleep.
 * Return: The message that is to show now, or an error, as from st7066_message_new().
 */
struct st7066_message *st7066_pieces_add(struct st7066_pieces *pieces, const char *piece,
					 size_t length, int rows)
{
	bool several_lines = memchr(piece, '\n', length - 1);

	if (length > sizeof(pieces->text))
		return ERR_PTR(-EINVAL);

	/* A writer that goes on after the last row is sending a log. Show each line alone. */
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

	/* Before the first newline, show only the latest write: it may be a counter. */
	if (!pieces->newlines)
		return st7066_message_new(piece, length, rows);
	return st7066_message_new(pieces->text, pieces->length, rows);
}
