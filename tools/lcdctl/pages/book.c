// SPDX-License-Identifier: GPL-2.0
/* The parser of pages files, version 1. It never exits, so that a bad file ends no service. */

#include <iconv.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "lib/util.h"
#include "pages/book.h"
#include "text/decode.h"

#define BLANKS		" \t"
#define PAGE_MARK	"---"
#define UTF8_MARK	"\xef\xbb\xbf"
#define NO_BREAK_SPACE	"\xc2\xa0"

#define PAGE_SECONDS	5
#define LEAST_SECONDS	0.1
#define MOST_SECONDS	86400

struct parser {
	struct book *book;
	struct mistake *mistake;
	int height, field_count;
	/* Of the page so far: its lines, and the blank ones that no text has followed yet */
	double seconds;
	int line_count, blank_count;
};

/* Returns false. */
__printf(2, 3)
static bool fail(struct parser *parser, const char *pattern, ...)
{
	va_list arguments;

	va_start(arguments, pattern);
	vsnprintf(parser->mistake->text, sizeof(parser->mistake->text), pattern, arguments);
	va_end(arguments);
	return false;
}

static char *trim_end(char *text)
{
	size_t length = strlen(text);

	while (length && strchr(BLANKS, text[length - 1]))
		text[--length] = '\0';
	return text;
}

/* Returns the first word, and moves *@text on to the second. */
static char *take_word(char **text)
{
	char *word = *text + strspn(*text, BLANKS), *end = word + strcspn(word, BLANKS);

	*text = end + strspn(end, BLANKS);
	*end = '\0';
	return word;
}

static bool parse_period(struct parser *parser, const char *word, double *seconds,
			 const char *example)
{
	char *end;

	*seconds = strtod(word, &end);
	if (!*end && *seconds >= LEAST_SECONDS && *seconds <= MOST_SECONDS)
		return true;
	return fail(parser, "\"%.40s\" is no number of seconds from %g to %d, as in %s", word,
		    LEAST_SECONDS, MOST_SECONDS, example);
}

static struct value *share_value(struct book *book, const struct field *field,
				 const char *argument, double seconds)
{
	struct value *value;

	for (value = book->values; value; value = value->next)
		if (value->field == field && value->seconds == seconds &&
		    !strcmp(value->reading.argument, argument))
			return value;

	value = need(calloc(1, sizeof(*value)));
	value->field = field;
	value->reading.argument = need(strdup(argument));
	value->seconds = seconds;
	value->next = book->values;
	book->values = value;
	return value;
}

/* Takes "name" or "name:width" off *@text. Returns NULL for a mistake. */
static const struct field *parse_name(struct parser *parser, char **text, int *width)
{
	char *digits = take_word(text), *name = strsep(&digits, ":"), *end;
	const struct field *field = field_nearest(name);
	long number = digits ? strtol(digits, &end, 10) : 0;

	if (digits)
		*width = number;
	if (strcasecmp(name, field->name))
		fail(parser, "there is no field {%.40s}; the nearest is {%s}", name, field->name);
	else if (digits && (*end || number < 1 || number > MAX_COLUMNS))
		fail(parser, "the width in {%s:%.40s} must be from 1 to %d", name, digits,
		     MAX_COLUMNS);
	else if (**text && field->argument == ARGUMENT_NONE)
		fail(parser, "{%s} takes no \"%.40s\"; write %s", name, *text, field->example);
	else if (!**text && field->argument == ARGUMENT_NEEDED)
		fail(parser, "{%s} needs more, as in %s", name, field->example);
	else
		return field;
	return NULL;
}

/* @text is what stands between the braces. */
static bool parse_field(struct parser *parser, char *text, struct piece *piece)
{
	int width = 0;
	const struct field *field = parse_name(parser, &text, &width);
	double seconds;

	if (!field)
		return false;
	/* In {bar cpu:3}, the width is that of a number, which does not show. */
	if (piece->kind != PIECE_BAR)
		piece->width = width;
	if (field->kind == FIELD_BAR || field->kind == FIELD_GAP) {
		if (piece->kind == PIECE_BAR)
			return fail(parser, "a bar shows a number, and {%s} is none", field->name);
		piece->kind = field->kind == FIELD_BAR ? PIECE_BAR : PIECE_GAP;
		return piece->kind == PIECE_GAP || parse_field(parser, text, piece);
	}

	seconds = field->seconds;
	if (field->kind == FIELD_EVERY) {
		if (!parse_period(parser, take_word(&text), &seconds, field->example))
			return false;
		if (!*text)
			return fail(parser, "{every} needs a command, as in %s", field->example);
	}
	piece->value = share_value(parser->book, field, text, seconds);
	return true;
}

/* Returns the brace that closes the one at @text, or NULL. */
static char *closing_brace(char *text)
{
	for (int depth = 0; *text; text++) {
		depth += (*text == '{') - (*text == '}');
		if (!depth)
			return text;
	}
	return NULL;
}

wchar_t *book_decode(const char *bytes, size_t length)
{
	wchar_t *text = need(calloc(length + 1, sizeof(*text)));

	text_decode_line(bytes, length, text);
	return text;
}

/* Takes the text up to the next field off *@line. It is gathered in place. */
static wchar_t *take_text(char **line)
{
	char *start = *line, *end = start, *at = start;

	while (*at) {
		if (starts_with(at, "{}")) {
			at += 2;
		} else if (*at != '{' && *at != '}') {
			*end++ = *at++;
		} else if (at[1] == *at) {
			*end++ = *at;
			at += 2;
		} else {
			break;
		}
	}
	*line = at;
	return book_decode(start, end - start);
}

static bool parse_line(struct parser *parser, char *line, struct piece **link)
{
	while (*line) {
		struct piece *piece = need(calloc(1, sizeof(*piece)));
		char *end;

		*link = piece;
		link = &piece->next;
		if (!strchr("{}", *line) || line[1] == *line || starts_with(line, "{}")) {
			piece->text = take_text(&line);
			continue;
		}

		if (*line == '}')
			return fail(parser, "a } closes nothing; write }} to show one");
		end = closing_brace(line);
		if (!end)
			return fail(parser, "\"%.40s\" has no }; write {{ to show a brace", line);
		if (++parser->field_count > BOOK_FIELDS)
			return fail(parser, "a file may have %d fields at most", BOOK_FIELDS);

		*end = '\0';
		piece->kind = PIECE_VALUE;
		if (!parse_field(parser, trim_end(line + 1), piece))
			return false;
		line = end + 1;
	}
	return true;
}

/* Returns the place for the page's next line. */
static struct piece **add_line(struct parser *parser)
{
	struct book *book = parser->book;
	int y = parser->line_count++ % parser->height;
	size_t count = book->turn_count;

	/* The room doubles whenever the count is a power of two. */
	if (!y && !(count & (count - 1)))
		book->turns = need(reallocarray(book->turns, 2 * count ?: 1, sizeof(*book->turns)));
	if (!y)
		book->turns[book->turn_count++] = (struct turn){ .seconds = parser->seconds };
	return &book->turns[book->turn_count - 1].lines[y];
}

/* Text that was copied from a web page has no-break spaces, which look the same. */
static void make_spaces_plain(char *line)
{
	char *end = line;

	for (const char *at = line; *at; at++) {
		bool is_no_break = starts_with(at, NO_BREAK_SPACE);

		*end++ = is_no_break ? ' ' : *at;
		at += is_no_break;
	}
	*end = '\0';
}

static bool take_line(struct parser *parser, char *line)
{
	/* Files that were joined with cat have a byte-order mark each. */
	while (starts_with(line, UTF8_MARK))
		line += strlen(UTF8_MARK);
	make_spaces_plain(line);
	trim_end(line);

	if (*line == '#')
		return true;
	if (!*line) {
		parser->blank_count += parser->line_count > 0;
		return true;
	}
	if (strspn(line, "-") == strlen(PAGE_MARK)) {
		line += strlen(PAGE_MARK);
		line += strspn(line, BLANKS);
		parser->line_count = 0;
		parser->blank_count = 0;
		parser->seconds = PAGE_SECONDS;
		return !*line || parse_period(parser, line, &parser->seconds,
					      "\"--- 10\"; put {} before a row that starts with ---");
	}

	for (; parser->blank_count; parser->blank_count--)
		add_line(parser);
	return parse_line(parser, line, add_line(parser));
}

/* Converts to UTF-8, as far as it can. Returns whether that was all of it. */
static bool convert(const char *bytes, size_t length, char *text, size_t room)
{
	iconv_t converter = iconv_open("UTF-8", text_marked_encoding(bytes, length) ?: "UTF-8");
	char *in = (char *)bytes, *end = text;

	if (converter == (iconv_t)-1)
		return false;
	iconv(converter, &in, &length, &end, &room);
	iconv_close(converter);
	while (end > text && (!end[-1] || end[-1] == DOS_END_OF_FILE))
		*--end = '\0';
	return !length && !memchr(text, '\0', end - text);
}

static bool take_lines(struct parser *parser, char *text, bool is_whole)
{
	for (parser->mistake->line = 1;; parser->mistake->line++) {
		char *line = text, *end = line + strcspn(line, "\r\n");
		bool is_last = !*end;

		if (is_last && !is_whole)
			return fail(parser, "a byte is NUL or not UTF-8; save the file as UTF-8");
		text = end + (starts_with(end, "\r\n") ? 2 : 1);
		*end = '\0';
		if (!take_line(parser, line))
			return false;
		if (is_last)
			break;
	}
	parser->mistake->line = 0;
	return parser->book->turn_count || fail(parser, "there is no page in it");
}

struct book *book_parse(const char *bytes, size_t length, int height, struct mistake *mistake)
{
	struct book *book = need(calloc(1, sizeof(*book)));
	struct parser parser = { book, mistake, height, .seconds = PAGE_SECONDS };
	/* Two bytes of UTF-16 become three at most. */
	char *text = need(calloc(2 * length + 1, 1));
	bool is_whole = convert(bytes, length, text, 2 * length);

	if (!take_lines(&parser, text, is_whole)) {
		book_free(book);
		book = NULL;
	}
	free(text);
	return book;
}

static void free_line(struct piece *piece)
{
	while (piece) {
		struct piece *next = piece->next;

		free(piece->text);
		free(piece);
		piece = next;
	}
}

void book_free(struct book *book)
{
	for (size_t i = 0; i < book->turn_count; i++)
		for (int y = 0; y < MAX_ROWS; y++)
			free_line(book->turns[i].lines[y]);
	while (book->values) {
		struct value *value = book->values;

		book->values = value->next;
		free(value->reading.argument);
		free(value->text);
		free(value);
	}
	free(book->turns);
	free(book);
}
