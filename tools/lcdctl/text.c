// SPDX-License-Identifier: GPL-2.0
/* Users' text, however it was saved, as lines of characters. An encoding is never guessed. */

#include <err.h>
#include <errno.h>
#include <iconv.h>
#include <stdlib.h>
#include <string.h>

#include "lcdctl.h"

#define BYTE_ORDER_MARK	0xfeff
#define DOS_END_OF_FILE	0x1a

/* UTF-32LE comes before UTF-16LE, whose mark it starts with. */
static const struct {
	const char *bytes;
	size_t length;
	const char *encoding;
} marks[] = {
	{ "\xef\xbb\xbf", 3, "UTF-8" },
	{ "\xff\xfe\0\0", 4, "UTF-32LE" },
	{ "\0\0\xfe\xff", 4, "UTF-32BE" },
	{ "\xff\xfe", 2, "UTF-16LE" },
	{ "\xfe\xff", 2, "UTF-16BE" },
};

/* Returns the number of bytes that it could not convert. @out has room for four bytes a byte. */
static size_t convert(const char *to, const char *from, const void *bytes, size_t length,
		      void *out, size_t *used)
{
	iconv_t converter = iconv_open(to, from);
	size_t room = 4 * length;
	char *in = (char *)bytes, *end = out;

	if (converter == (iconv_t)-1)
		errx(EXIT_USAGE, "there is no encoding \"%s\"; \"iconv -l\" lists them", from);
	iconv(converter, &in, &length, &end, &room);
	/* Some encodings hold a letter back, in case an accent follows. */
	iconv(converter, NULL, NULL, &end, &room);
	iconv_close(converter);
	*used = end - (char *)out;
	return length;
}

/* Makes every line end a newline, and drops what only marks the start or the end of a file. */
static wchar_t *tidy(wchar_t *text, size_t count)
{
	size_t kept = 0;

	if (count && text[count - 1] == DOS_END_OF_FILE)
		count--;
	for (size_t i = 0; i < count; i++) {
		wchar_t character = text[i];

		if (character == '\r' && i + 1 < count && wcschr(L"\r\n", text[i + 1]) &&
		    text[i + 1 + wcsspn(&text[i + 1], L"\r")] == '\n')
			continue;
		if (character != BYTE_ORDER_MARK)
			text[kept++] = character == '\r' ? '\n' : character;
		if (!character)
			text[kept - 1] = '?';
	}
	while (kept && text[kept - 1] == '\n')
		kept--;
	text[kept] = '\0';
	return text;
}

/* Returns NULL if the text starts with no byte-order mark. */
const char *text_marked_encoding(const char *bytes, size_t length)
{
	for (size_t i = 0; i < COUNT(marks); i++)
		if (length >= marks[i].length && !memcmp(bytes, marks[i].bytes, marks[i].length))
			return marks[i].encoding;
	return NULL;
}

/* Exits if an option names an encoding that cannot be used. */
void text_check_encodings(const struct options *options)
{
	wchar_t probe[3] = {};
	size_t used;

	if (options->encoding)
		convert("WCHAR_T", options->encoding, "", 0, probe, &used);
	if (!options->fallback)
		return;

	if (options->encoding)
		errx(EXIT_USAGE,
		     "--fallback is for input that is UTF-8 in part; leave --encoding out");
	convert("WCHAR_T", options->fallback, "a\n", 2, probe, &used);
	if (wcscmp(probe, L"a\n"))
		errx(EXIT_USAGE, "lines of %s cannot be mixed with UTF-8; try --encoding",
		     options->fallback);
}

/* Converts one line as UTF-8, or else as @fallback. Returns what convert() does. */
static size_t convert_line(const char *bytes, size_t length, const char **encoding,
			   const char *fallback, wchar_t *out, size_t *used)
{
	size_t left = convert("WCHAR_T", "UTF-8", bytes, length, out, used);

	*encoding = left && fallback ? fallback : "UTF-8";
	return left && fallback ? convert("WCHAR_T", fallback, bytes, length, out, used) : left;
}

/*
 * @line has room for a character a byte, and a NUL. Returns false if a byte was in
 * neither encoding; that becomes a question mark.
 */
bool text_decode_line(const char *bytes, size_t length, const char *fallback, wchar_t *line)
{
	const char *encoding;
	size_t used, left = convert_line(bytes, length, &encoding, fallback, line, &used);
	size_t count = used / sizeof(*line);
	bool whole = !left;

	while (left) {
		line[count++] = '?';
		left--;
		left = convert("WCHAR_T", encoding, bytes + length - left, left, line + count,
			       &used);
		count += used / sizeof(*line);
	}
	tidy(line, count);
	return whole;
}

/* Like convert(), but each line may be in either encoding. */
static size_t convert_mixed(const char *bytes, size_t length, const char **encoding,
			    const char *fallback, wchar_t *out, size_t *used)
{
	*used = 0;
	for (size_t start = 0, end = 0; start < length; start = end) {
		size_t left, more;

		while (end < length && bytes[end] != '\n' && bytes[end] != '\r')
			end++;
		end += end < length;
		left = convert_line(bytes + start, end - start, encoding, fallback,
				    out + *used / sizeof(*out), &more);
		*used += more;
		if (left)
			return left + length - end;
	}
	return 0;
}

static wchar_t *decode(const char *source, const char *bytes, size_t length,
		       const struct options *options)
{
	const char *encoding = text_marked_encoding(bytes, length);
	wchar_t *text = need(calloc(length + 1, sizeof(*text)));
	size_t used, left, line = 1;

	if (!encoding)
		encoding = options->encoding;
	if (!encoding && memchr(bytes, '\0', length))
		errx(EXIT_FAILURE, "%s holds NUL bytes; if it is UTF-16, give --encoding UTF-16%s",
		     source, *bytes ? "LE" : "BE");
	if (!encoding)
		encoding = "UTF-8";

	if (options->fallback && !strcmp(encoding, "UTF-8"))
		left = convert_mixed(bytes, length, &encoding, options->fallback, text, &used);
	else
		left = convert("WCHAR_T", encoding, bytes, length, text, &used);

	for (size_t i = 0; i < used / sizeof(*text); i++)
		line += text[i] == '\n';
	if (left)
		errx(EXIT_FAILURE, "%s, line %zu: byte 0x%02X is not %s; %s", source, line,
		     (unsigned char)bytes[length - left], encoding,
		     "name the encoding, as in --encoding LATIN1, or --fallback for a mix");
	return tidy(text, used / sizeof(*text));
}

wchar_t *text_from_argument(const char *text, const struct options *options)
{
	return decode("the text", text, strlen(text), options);
}

wchar_t *text_from_words(const struct options *options)
{
	char *text = options->words[0];

	for (int i = 1; i < options->word_count; i++)
		text = format("%s %s", text, options->words[i]);
	return text_from_argument(text, options);
}

/* Reads standard input if @path is NULL or "-". */
wchar_t *text_from_file(const char *path, const struct options *options)
{
	const char *source = path && strcmp(path, "-") ? path : "standard input";
	size_t length;
	char *bytes = read_file(source == path ? path : NULL, &length);

	if (!bytes && errno == EFBIG)
		errx(EXIT_FAILURE, "%s is longer than 1 MiB; pick lines with head or tail", source);
	if (!bytes)
		err(EXIT_FAILURE, "cannot read %s", source);
	return decode(source, bytes, length, options);
}

/* Like strsep(): *@text is NULL after the last line. */
wchar_t *text_take_line(wchar_t **text)
{
	wchar_t *line = *text;

	*text = line ? wcschr(line, '\n') : NULL;
	if (*text)
		*(*text)++ = '\0';
	return line;
}

/* The result lasts until the next call. */
const char *text_to_utf8(wchar_t character)
{
	static char bytes[5];
	int trailing = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);

	bytes[trailing + 1] = '\0';
	for (int i = trailing; i > 0; i--, character >>= 6)
		bytes[i] = 0x80 | (character & 0x3f);
	bytes[0] = trailing ? 0xff80 >> trailing | character : character;
	return bytes;
}
