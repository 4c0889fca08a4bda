// SPDX-License-Identifier: GPL-2.0
/* What a program wrote for a terminal, as plain lines. Its escapes are dropped, and none is run. */

#include <string.h>

#include "lib/lcd.h"
#include "text/plain.h"

#define ASCII_BEL	0x07
#define ASCII_SO	0x0e
#define ASCII_SI	0x0f
#define ASCII_ESC	0x1b

/* These stand for the glyphs, since no argument can hold the NUL that is glyph 0. */
#define PRIVATE_USE	0xe000

/* The syntax is that of ECMA-48, and of the driver's own ESC [ L. */
static enum escape_state next_state(enum escape_state state, wchar_t character)
{
	switch (state) {
	case AFTER_ESC:
		if (character == '[')
			return AFTER_BRACKET;
		if (wcschr(L"]PX^_k", character))
			return IN_STRING;
		return character < '0' ? BEFORE_FINAL : IN_TEXT;
	case BEFORE_FINAL:
		return character < '0' ? BEFORE_FINAL : IN_TEXT;
	case AFTER_BRACKET:
	case IN_PARAMETERS:
		if (state == AFTER_BRACKET && character == 'L')
			return IN_CHARLCD;
		return character < '@' ? IN_PARAMETERS : IN_TEXT;
	case IN_CHARLCD:
		return wcschr(L"xyG", character) ? IN_CHARLCD_ARGUMENTS : IN_TEXT;
	case IN_CHARLCD_ARGUMENTS:
		return character == ';' ? IN_TEXT : IN_CHARLCD_ARGUMENTS;
	default:
		return character == ASCII_BEL ? IN_TEXT : IN_STRING;
	}
}

/* A title or a link may hold any letters. No escape goes on past the end of its line. */
static bool interrupts(enum escape_state state, wchar_t character)
{
	if (state == IN_STRING)
		return character == '\n' || character == '\r';
	return character < ' ' || character > '~';
}

/* Takes a stream's next character, or its next byte. Returns whether that belongs to an escape. */
bool plain_drops(enum escape_state *state, wchar_t character)
{
	if (character == ASCII_ESC) {
		*state = AFTER_ESC;
		return true;
	}
	if (*state != IN_TEXT && !interrupts(*state, character)) {
		*state = next_state(*state, character);
		return true;
	}

	*state = IN_TEXT;
	/* These two choose a font. "tput sgr0" ends in one on many terminals. */
	return character == ASCII_SO || character == ASCII_SI;
}

static wchar_t name_glyph(wchar_t character)
{
	if (character < GLYPHS)
		return FIRST_GLYPH + character;
	if (character >= PRIVATE_USE && character < PRIVATE_USE + GLYPHS)
		return FIRST_GLYPH + character - PRIVATE_USE;
	return character;
}

/* Carriage returns end the lines of an old Mac file. Anywhere else they show progress. */
bool plain_is_from_a_mac(wchar_t first, bool has_newline)
{
	return first != '\r' && first != ASCII_ESC && !has_newline;
}

/* Text after a carriage return or a backspace replaces the rest of its line. Returns @text. */
wchar_t *plain_text(wchar_t *text, bool returns_end_lines)
{
	wchar_t *line = text, *cursor = text, *end = text;
	enum escape_state state = IN_TEXT;

	for (const wchar_t *at = text; *at; at++) {
		if (plain_drops(&state, *at))
			continue;

		if (*at == '\n' || (*at == '\r' && returns_end_lines)) {
			*end++ = '\n';
			line = end;
			cursor = end;
		} else if (*at == '\r') {
			cursor = line;
		} else if (*at == '\b') {
			cursor -= cursor > line;
		} else {
			*cursor++ = name_glyph(*at);
			end = cursor;
		}
	}
	*end = '\0';
	return text;
}
