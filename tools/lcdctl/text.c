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
			text[kept++] = character == '\r' ? '\n' : character ?: '?';
	}
	while (kept && text[kept - 1] == '\n')
		kept--;
	text[kept] = '\0';
	return text;
}

static wchar_t *decode(const char *source, const char *bytes, size_t length, const char *encoding)
{
	wchar_t *text = need(calloc(length + 1, sizeof(*text)));
	size_t used, left, line = 1;

	for (size_t i = 0; i < COUNT(marks); i++) {
		if (length >= marks[i].length && !memcmp(bytes, marks[i].bytes, marks[i].length)) {
			encoding = marks[i].encoding;
			break;
		}
	}
	if (!encoding && memchr(bytes, '\0', length))
		errx(EXIT_FAILURE, "%s holds NUL bytes; if it is UTF-16, give --encoding UTF-16%s",
		     source, *bytes ? "LE" : "BE");

	left = convert("WCHAR_T", encoding ?: "UTF-8", bytes, length, text, &used);
	for (size_t i = 0; i < used / sizeof(*text); i++)
		line += text[i] == '\n';
	if (left)
		errx(EXIT_FAILURE, "%s, line %zu: byte 0x%02X is not %s; %s", source, line,
		     (unsigned char)bytes[length - left], encoding ?: "UTF-8",
		     "name the encoding, as in --encoding LATIN1 or CP1252");
	return tidy(text, used / sizeof(*text));
}

wchar_t *text_from_words(const struct options *options)
{
	char *text = options->words[0];

	for (int i = 1; i < options->word_count; i++)
		text = format("%s %s", text, options->words[i]);
	return decode("the text", text, strlen(text), options->encoding);
}

/* Reads standard input if @path is NULL or "-". */
wchar_t *text_from_file(const char *path, const char *encoding)
{
	const char *source = path && strcmp(path, "-") ? path : "standard input";
	size_t length;
	char *bytes = read_file(source == path ? path : NULL, &length);

	if (!bytes && errno == EFBIG)
		errx(EXIT_FAILURE, "%s is longer than 1 MiB; pick lines with head or tail", source);
	if (!bytes)
		err(EXIT_FAILURE, "cannot read %s", source);
	return decode(source, bytes, length, encoding);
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

char *text_to_utf8(const wchar_t *text, size_t count)
{
	size_t length = count * sizeof(*text), used;
	char *bytes = need(calloc(4 * length + 1, 1));

	convert("UTF-8", "WCHAR_T", text, length, bytes, &used);
	return bytes;
}
