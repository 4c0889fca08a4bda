/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_PLAIN_H
#define _LCDCTL_PLAIN_H

#include <stdbool.h>
#include <wchar.h>

#include "lib/lcd.h"

/* In plain text, the user's glyphs are among the surrogates, which no character can be. */
#define FIRST_GLYPH	0xd800

static inline bool plain_is_glyph(wchar_t character)
{
	return character >= FIRST_GLYPH && character < FIRST_GLYPH + GLYPHS;
}

static inline bool plain_is_control(wchar_t character)
{
	return character < ' ' || (character >= 0x7f && character < 0xa0);
}

enum escape_state {
	IN_TEXT,
	AFTER_ESC,
	BEFORE_FINAL,
	AFTER_BRACKET,
	IN_PARAMETERS,
	IN_CHARLCD,
	IN_CHARLCD_ARGUMENTS,
	IN_STRING,
};

bool plain_drops(enum escape_state *state, wchar_t character);
bool plain_is_from_a_mac(wchar_t first, bool has_newline);
wchar_t *plain_text(wchar_t *text, bool returns_end_lines);

#endif
