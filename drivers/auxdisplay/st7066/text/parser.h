/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_PARSER_H
#define _ST7066_PARSER_H

#include <linux/types.h>

#include "utf8.h"

/* Bytes in an escape, from ESC to its end. A longer one is dropped. */
#define ST7066_ESCAPE_MAX	64

struct st7066_screen;

enum st7066_parser_state {
	ST7066_IN_TEXT,
	ST7066_AFTER_COLOUR,		/* ESC [ ... m has just ended */
	ST7066_IN_ESCAPE,		/* ESC */
	ST7066_IN_CSI,			/* ESC [ */
	ST7066_IN_CHARLCD,		/* ESC [ L */
	ST7066_IN_CHARLCD_ARGUMENTS,	/* ESC [ L x, y or G */
	ST7066_IN_STRING,		/* ESC ] and the like */
};

/* One for each stream of bytes. Zeroed, it is ready for use. */
struct st7066_parser {
	enum st7066_parser_state state;
	struct st7066_utf8 utf8;
	/* Counts no further than one past the limit. */
	unsigned int length;
	u8 escape[ST7066_ESCAPE_MAX + 1];
};

void st7066_parser_feed(struct st7066_parser *parser, struct st7066_screen *screen,
			const u8 *bytes, size_t count);
bool st7066_parser_flush(struct st7066_parser *parser, struct st7066_screen *screen);

#endif
