// SPDX-License-Identifier: GPL-2.0
/*
 * The parser: cuts a stream of bytes into text, controls and escapes, by the
 * syntax of ECMA-48 and of charlcd's ESC [ L. What an escape does is in escapes.c.
 */

#include <linux/string.h>

#include "../charset/cell.h"
#include "escapes.h"
#include "parser.h"
#include "screen.h"

#define ASCII_BEL	0x07
#define ASCII_SI	0x0f
#define ASCII_CAN	0x18
#define ASCII_SUB	0x1a
#define ASCII_ESC	0x1b

/* ESC ] P and seven digits: the Linux console's palette, which has no terminator. */
#define PALETTE_LENGTH	10

/**
 * st7066_parser_close() - end a stream, and take its cover away
 * @parser: the stream's parser, which is not used again
 * @shared: the shared screen. A half-written character stays on it as ROM codes.
 *
 * Context: Any. The caller guards @shared and all its parsers.
 */
void st7066_parser_close(struct st7066_parser *parser, struct st7066_screen *shared)
{
	if (shared->pending == &parser->pending)
		st7066_pending_settle(shared);
	if (parser->cover)
		st7066_cover_remove(parser->cover, shared);
}

/* Returns the screen that the stream writes to. */
static struct st7066_screen *parser_target(const struct st7066_parser *parser,
					   struct st7066_screen *shared)
{
	return parser->cover && parser->cover->in_use ? &parser->cover->screen : shared;
}

static void parser_take_text(struct st7066_parser *parser, struct st7066_screen *screen, u8 byte)
{
	parser->state = ST7066_IN_TEXT;
	if (byte < ' ')
		st7066_pending_flush(&parser->pending, screen);

	switch (byte) {
	case '\b':
		st7066_screen_backspace(screen);
		break;
	case '\t':
		st7066_screen_put(screen, ' ');
		break;
	case '\n':
		st7066_screen_newline(screen);
		break;
	case '\f':
		st7066_screen_form_feed(screen);
		break;
	case '\r':
		st7066_screen_carriage_return(screen);
		break;
	case ASCII_ESC:
		parser->state = ST7066_IN_ESCAPE;
		parser->escape[0] = byte;
		parser->length = 1;
		break;
	default:
		st7066_pending_add(&parser->pending, screen, byte);
	}
}

/* Whether @byte cancels the escape. It is then taken as text or as a control. */
static bool parser_is_interrupted(const struct st7066_parser *parser, u8 byte)
{
	if (parser->state == ST7066_IN_STRING || parser->state == ST7066_IN_CHARLCD_ARGUMENTS)
		return byte == '\n' || byte == ASCII_ESC;
	return byte < ' ' || byte > '~';
}

static bool parser_ends_string(const struct st7066_parser *parser, u8 byte)
{
	/* The Linux console's two palette commands only look like strings. */
	if (parser->escape[1] == ']' &&
	    (parser->escape[2] == 'R' ||
	     (parser->escape[2] == 'P' && parser->length == PALETTE_LENGTH)))
		return true;
	return byte == ASCII_BEL;
}

/* Returns the state after @byte, which has been added to the escape. */
static enum st7066_parser_state parser_next_state(const struct st7066_parser *parser, u8 byte)
{
	switch (parser->state) {
	case ST7066_IN_ESCAPE:
		if (parser->length == 2 && byte == '[')
			return ST7066_IN_CSI;
		/* OSC, DCS, SOS, PM, APC, and the window title of screen and tmux */
		if (parser->length == 2 && strchr("]PX^_k", byte))
			return ST7066_IN_STRING;
		return byte < '0' ? ST7066_IN_ESCAPE : ST7066_IN_TEXT;
	case ST7066_IN_CSI:
		if (parser->length == 3 && byte == 'L')
			return ST7066_IN_CHARLCD;
		if (byte == 'm')
			return ST7066_AFTER_COLOUR;
		return byte < '@' ? ST7066_IN_CSI : ST7066_IN_TEXT;
	case ST7066_IN_CHARLCD:
		if (byte == 'x' || byte == 'y' || byte == 'G')
			return ST7066_IN_CHARLCD_ARGUMENTS;
		return ST7066_IN_TEXT;
	case ST7066_IN_CHARLCD_ARGUMENTS:
		return byte == ';' ? ST7066_IN_TEXT : ST7066_IN_CHARLCD_ARGUMENTS;
	default:
		return parser_ends_string(parser, byte) ? ST7066_IN_TEXT : ST7066_IN_STRING;
	}
}

static void parser_run_escape(struct st7066_parser *parser, struct st7066_screen *shared)
{
	parser->escape[parser->length] = '\0';
	if (parser->cover && st7066_escape_run_for_cover(parser->cover, shared, parser->escape))
		return;
	st7066_escape_run(parser_target(parser, shared), &parser->saved, parser->escape,
			  parser->length);
}

static void parser_take_escape(struct st7066_parser *parser, struct st7066_screen *shared, u8 byte)
{
	if (byte == ASCII_CAN || byte == ASCII_SUB) {
		parser->state = ST7066_IN_TEXT;
		return;
	}
	if (parser_is_interrupted(parser, byte)) {
		parser_take_text(parser, parser_target(parser, shared), byte);
		return;
	}

	if (parser->length <= ST7066_ESCAPE_MAX)
		parser->escape[parser->length++] = byte;
	parser->state = parser_next_state(parser, byte);
	if (parser->state == ST7066_IN_TEXT && parser->length <= ST7066_ESCAPE_MAX)
		parser_run_escape(parser, shared);
}

static void parser_take_byte(struct st7066_parser *parser, struct st7066_screen *shared, u8 byte)
{
	/* "tput sgr0" ends in SI on many terminals, which would show as glyph 7. */
	if (parser->state == ST7066_AFTER_COLOUR && byte == ASCII_SI)
		parser->state = ST7066_IN_TEXT;
	else if (parser->state == ST7066_IN_TEXT || parser->state == ST7066_AFTER_COLOUR)
		parser_take_text(parser, parser_target(parser, shared), byte);
	else
		parser_take_escape(parser, shared, byte);
}

/**
 * st7066_parser_feed() - apply the next bytes of a stream
 * @parser: the stream's parser
 * @shared: the shared screen. The bytes go to the stream's cover instead while it has one.
 * @bytes: text, controls and escapes, which may be cut anywhere
 * @count: their number
 *
 * Context: Any. The caller guards @shared and all its parsers.
 */
void st7066_parser_feed(struct st7066_parser *parser, struct st7066_screen *shared,
			const u8 *bytes, size_t count)
{
	struct st7066_screen *screen = parser_target(parser, shared);
	unsigned int form_feeds = shared->form_feeds;
	const u8 *end = bytes + count;

	screen->rom = shared->rom;
	if (screen->pending != &parser->pending)
		st7066_pending_settle(screen);
	screen->pending = NULL;

	while (bytes < end) {
		if (parser->state == ST7066_IN_TEXT && !parser->pending.utf8.count &&
		    st7066_is_printable(*bytes))
			bytes += st7066_screen_put_plain(screen, bytes, end - bytes);
		if (bytes < end)
			parser_take_byte(parser, shared, *bytes++);

		/* An escape may have taken the stream to its cover, or back. */
		screen = parser_target(parser, shared);
		st7066_pending_settle(screen);
	}
	if (parser->pending.utf8.count)
		screen->pending = &parser->pending;
	parser->has_cleared |= shared->form_feeds != form_feeds;
}
