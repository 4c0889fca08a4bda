/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_PIECES_H
#define _ST7066_PIECES_H

#include <linux/types.h>

#include "../screen/message.h"

/**
 * struct st7066_pieces - the writes to an attribute that may be one text
 * @room: how many lines the text may have
 * @newlines: in @text
 * @length: of @text
 * @text: the writes so far
 */
struct st7066_pieces {
	int room;
	int newlines;
	size_t length;
	char text[ST7066_MESSAGE_MAX + 1];
};

void st7066_pieces_start(struct st7066_pieces *pieces, int rows);
struct st7066_message *st7066_pieces_add(struct st7066_pieces *pieces, const char *piece,
					 size_t length, int rows);

#endif
