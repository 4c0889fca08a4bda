// SPDX-License-Identifier: GPL-2.0
/*
 * The parser: cuts a stream of bytes into text, controls and escapes, by the
 * syntax of ECMA-48 and of charlcd's ESC [ L. What an escape does is in escapes.c.
 *
 * The last bytes of a write may be ROM codes or the start of a UTF-8 character.
 * They show as codes, but only on a copy of the screen, so that the character can
 * still come as though whole. If somebody else wants the screen first, they are
 * settled: put on it for good, to be replaced where they stand if the rest comes.
 */

#include "../charset/cell.h"
#include "../charset/unicode.h"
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

/* Call this before anything but a parser changes the screen or moves its cursor. */
void st7066_parser_settle(struct st7066_screen *screen)
{
	struct st7066_parser *parser = screen->unfinished;

	if (!parser)
		return;

	for (; parser->settled < parser->utf8.count; parser->settled++) {
		st7066_screen_put(screen, st7066_raw_cell(parser->utf8.pending[parser->settled]));
		parser->spots[parser->settled] = screen->last_cell;
	}
	screen->unfinished = NULL;
}

/* Gives the screen as it is to be seen, with the codes of an unfinished character. */
void st7066_parser_preview(const struct st7066_screen *screen, struct st7066_screen *copy)
{
	const struct st7066_parser *parser = screen->unfinished;

	*copy = *screen;
	if (!parser)
		return;

	for (unsigned int i = parser->settled; i < parser->utf8.count; i++)
		st7066_screen_put(copy, st7066_raw_cell(parser->utf8.pending[i]));
}

void st7066_parser_view(const struct st7066_screen *screen, struct st7066_view *view)
{
	if (screen->unfinished) {
		struct st7066_screen copy;

		st7066_parser_preview(screen, &copy);
		st7066_screen_view(&copy, view);
	} else {
		st7066_screen_view(screen, view);
	}
}

/* Puts a character where its settled codes are, unless they have been overwritten since. */
static void replace_settled(struct st7066_parser *parser, const u16 *cells, unsigned int count)
{
	for (unsigned int i = 0; i < parser->settled; i++) {
		u16 *spot = parser->spots[i];

		if (spot && *spot == st7066_raw_cell(parser->utf8.pending[i]))
			*spot = i < count && !st7066_unicode_is_mark(cells[i]) ? cells[i] : 0;
	}
}

/* @cells is what the decoder has just given. */
static void put_cells(struct st7066_parser *parser, struct st7066_screen *screen, const u16 *cells,
		      unsigned int count)
{
	unsigned int first = parser->settled;

	if (first) {
		/* The character is still not whole. */
		if (!count && parser->utf8.count)
			return;
		if (!count || !st7066_is_raw(cells[0]))
			replace_settled(parser, cells, count);
		parser->settled = 0;
	}
	for (unsigned int i = first; i < count; i++)
		st7066_screen_put(screen, cells[i]);
}

/* Stops waiting for the rest of a UTF-8 sequence. */
static void give_up_character(struct st7066_parser *parser, struct st7066_screen *screen)
{
	u16 cells[ST7066_UTF8_MAX];

	put_cells(parser, screen, cells, st7066_utf8_flush(&parser->utf8, cells));
}

/* Ends the stream, and its cover with it. The shared screen looks as it did. */
void st7066_parser_close(struct st7066_parser *parser, struct st7066_screen *shared)
{
	if (shared->unfinished == parser)
		st7066_parser_settle(shared);
	if (parser->cover)
		st7066_cover_remove(parser->cover, shared);
}

/* Returns the screen that the stream writes to. */
static struct st7066_screen *screen_of(const struct st7066_parser *parser,
				       struct st7066_screen *shared)
{
	return parser->cover && parser->cover->in_use ? &parser->cover->screen : shared;
}

static void take_text(struct st7066_parser *parser, struct st7066_screen *screen, u8 byte)
{
	u16 cells[ST7066_UTF8_MAX];

	parser->state = ST7066_IN_TEXT;
	if (byte < ' ')
		give_up_character(parser, screen);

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
		st7066_screen_start_frame(screen);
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
		put_cells(parser, screen, cells,
			  st7066_utf8_decode(&parser->utf8, screen->rom, byte, cells));
	}
}

/* Whether @byte breaks the escape off and then counts as if there had been none. */
static bool interrupts(const struct st7066_parser *parser, u8 byte)
{
	if (parser->state == ST7066_IN_STRING || parser->state == ST7066_IN_CHARLCD_ARGUMENTS)
		return byte == '\n' || byte == ASCII_ESC;
	return byte < ' ' || byte > '~';
}

static bool ends_string(const struct st7066_parser *parser, u8 byte)
{
	/* The Linux console's two palette commands only look like strings. */
	if (parser->escape[1] == ']' &&
	    (parser->escape[2] == 'R' ||
	     (parser->escape[2] == 'P' && parser->length == PALETTE_LENGTH)))
		return true;
	return byte == ASCII_BEL;
}

/* Returns the state after @byte, which has been added to the escape. */
static enum st7066_parser_state next_state(const struct st7066_parser *parser, u8 byte)
{
	switch (parser->state) {
	case ST7066_IN_ESCAPE:
		if (parser->length == 2 && byte == '[')
			return ST7066_IN_CSI;
		/* OSC, DCS, SOS, PM, APC, and the window title of screen and tmux */
		if (parser->length == 2 && (byte == ']' || byte == 'P' || byte == 'X' ||
					    byte == '^' || byte == '_' || byte == 'k'))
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
		return ends_string(parser, byte) ? ST7066_IN_TEXT : ST7066_IN_STRING;
	}
}

static void run_escape(struct st7066_parser *parser, struct st7066_screen *shared)
{
	parser->escape[parser->length] = '\0';
	if (parser->cover && st7066_escape_run_for_cover(parser->cover, shared, parser->escape))
		return;
	st7066_escape_run(screen_of(parser, shared), &parser->bookmark, parser->escape,
			  parser->length);
}

static void take_escape(struct st7066_parser *parser, struct st7066_screen *shared, u8 byte)
{
	if (byte == ASCII_CAN || byte == ASCII_SUB) {
		parser->state = ST7066_IN_TEXT;
		return;
	}
	if (interrupts(parser, byte)) {
		take_text(parser, screen_of(parser, shared), byte);
		return;
	}

	if (parser->length <= ST7066_ESCAPE_MAX)
		parser->escape[parser->length++] = byte;
	parser->state = next_state(parser, byte);
	if (parser->state == ST7066_IN_TEXT && parser->length <= ST7066_ESCAPE_MAX)
		run_escape(parser, shared);
}

static void take_byte(struct st7066_parser *parser, struct st7066_screen *shared, u8 byte)
{
	/* "tput sgr0" ends in SI on many terminals, which would show as glyph 7. */
	if (parser->state == ST7066_AFTER_COLOUR && byte == ASCII_SI)
		parser->state = ST7066_IN_TEXT;
	else if (parser->state == ST7066_IN_TEXT || parser->state == ST7066_AFTER_COLOUR)
		take_text(parser, screen_of(parser, shared), byte);
	else
		take_escape(parser, shared, byte);
}

void st7066_parser_feed(struct st7066_parser *parser, struct st7066_screen *shared,
			const u8 *bytes, size_t count)
{
	struct st7066_screen *screen = screen_of(parser, shared);
	unsigned int frames = shared->frames;
	const u8 *end = bytes + count;

	screen->rom = shared->rom;
	if (screen->unfinished != parser)
		st7066_parser_settle(screen);
	screen->unfinished = NULL;

	while (bytes < end) {
		if (parser->state == ST7066_IN_TEXT && !parser->utf8.count &&
		    st7066_is_printable(*bytes))
			bytes += st7066_screen_put_plain(screen, bytes, end - bytes);
		if (bytes < end)
			take_byte(parser, shared, *bytes++);

		/* An escape may have taken the stream to its cover, or back. */
		screen = screen_of(parser, shared);
		st7066_parser_settle(screen);
	}
	if (parser->utf8.count)
		screen->unfinished = parser;
	parser->has_cleared |= shared->frames != frames;
}
