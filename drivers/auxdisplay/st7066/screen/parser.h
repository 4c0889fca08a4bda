/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_PARSER_H
#define _ST7066_PARSER_H

#include <linux/types.h>

#include "cover.h"
#include "pending.h"

/* Bytes in an escape, from ESC to its end. A longer one is dropped. */
#define ST7066_ESCAPE_MAX	64

enum st7066_parser_state {
	ST7066_IN_TEXT,
	ST7066_AFTER_COLOUR,		/* ESC [ ... m has just ended */
	ST7066_IN_ESCAPE,		/* ESC */
	ST7066_IN_CSI,			/* ESC [ */
	ST7066_IN_CHARLCD,		/* ESC [ L */
	ST7066_IN_CHARLCD_ARGUMENTS,	/* ESC [ L x, y or G */
	ST7066_IN_STRING,		/* ESC ] and the like */
};

/**
 * struct st7066_parser - one for each stream of bytes; zeroed, it is ready for use
 * @cover: the screen that the stream can have to itself; NULL if it may have none
 * @state: where the stream is in the syntax
 * @pending: its half-written character
 * @saved: the cursor that it has saved
 * @has_cleared: it has sent a form feed to the shared screen, so its close ends any lingering
 * @length: of @escape; it counts no further than one past the limit
 * @escape: the escape so far
 */
struct st7066_parser {
	struct st7066_cover *cover;
	enum st7066_parser_state state;
	struct st7066_pending pending;
	struct st7066_saved_cursor saved;
	bool has_cleared;
	unsigned int length;
	u8 escape[ST7066_ESCAPE_MAX + 1];
};

void st7066_parser_feed(struct st7066_parser *parser, struct st7066_screen *shared,
			const u8 *bytes, size_t count);
void st7066_parser_close(struct st7066_parser *parser, struct st7066_screen *shared);

#endif
