// SPDX-License-Identifier: GPL-2.0
/* Users' text, however it was saved, as lines of characters. An encoding is never guessed. */

#include <err.h>
#include <errno.h>
#include <iconv.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "lib/util.h"
#include "text/decode.h"
#include "text/plain.h"

#define BYTE_ORDER_MARK	0xfeff

/* Input that has not ended so long after its start may be a stream, and gets a hint. */
#define PATIENCE_SECONDS	3

/* Room for decoded characters */
struct output {
	wchar_t *end, *limit;
	/* The encoding that was tried last */
	const char *encoding;
};

const char *text_encoding, *text_fallback;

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

/*
 * Opening a converter costs more than converting a line, so that for UTF-8 and the last other one
 * are kept. A command has three encodings at most, and does not bother to close one.
 */
static iconv_t converter_from(const char *encoding)
{
	static struct {
		const char *encoding;
		iconv_t converter;
	} kept[2];
	int i = !strcmp(encoding, "UTF-8");

	if (!kept[i].encoding || strcmp(kept[i].encoding, encoding))
		kept[i].converter = iconv_open("WCHAR_T", encoding);
	kept[i].encoding = encoding;
	if (kept[i].converter == (iconv_t)-1)
		errx(EXIT_FAILURE, "this system cannot convert from %s", encoding);
	return kept[i].converter;
}

/* Returns the number of bytes at the end that it could not convert. */
static size_t convert(const char *encoding, const char *bytes, size_t length, struct output *out)
{
	iconv_t converter = converter_from(encoding);
	char *in = (char *)bytes, *end = (char *)out->end;
	size_t room = (char *)out->limit - end;

	iconv(converter, &in, &length, &end, &room);
	/* Some encodings hold a letter back, in case an accent follows. */
	iconv(converter, NULL, NULL, &end, &room);
	out->end = (wchar_t *)end;
	out->encoding = encoding;
	return length;
}

/* Drops what only marks the start or the end of a file. Any other NUL is a question mark. */
static wchar_t *drop_file_marks(wchar_t *text, size_t count)
{
	size_t kept = 0;

	while (count && (!text[count - 1] || text[count - 1] == DOS_END_OF_FILE))
		count--;
	for (size_t i = 0; i < count; i++)
		if (text[i] != BYTE_ORDER_MARK)
			text[kept++] = text[i] ?: '?';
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

/* A NUL at the end is only that of a C string, as in /proc/device-tree. */
bool text_has_inner_nul(const char *bytes, size_t length)
{
	while (length && !bytes[length - 1])
		length--;
	return memchr(bytes, '\0', length);
}

static bool iconv_knows(const char *encoding)
{
	return iconv_open("WCHAR_T", encoding) != (iconv_t)-1;
}

/* Returns a name that iconv knows. Python and editors put dashes where it has none. */
static const char *encoding_named(const char *name)
{
	char *bare = need(calloc(strlen(name) + 1, 1)), *end = bare;

	for (const char *at = name; *at; at++)
		if (!strchr("-_ ", *at))
			*end++ = *at;

	if (!strcasecmp(bare, "UTF8") || !strcasecmp(bare, "UTF8SIG"))
		return "UTF-8";
	if (iconv_knows(name))
		return name;
	if (!*bare || !iconv_knows(bare))
		errx(EXIT_USAGE, "there is no encoding \"%s\"; \"iconv -l\" lists them", name);
	return bare;
}

/* Returns the number of bytes that the shortest character takes. */
size_t text_unit_of(const char *encoding)
{
	wchar_t nuls[4];
	struct output out = { nuls, nuls + COUNT(nuls) };

	convert(encoding, "\0\0\0\0", COUNT(nuls), &out);
	return out.end > nuls ? COUNT(nuls) / (out.end - nuls) : 1;
}

static void check_encodings(void)
{
	if (text_encoding && text_fallback)
		errx(EXIT_USAGE,
		     "--fallback is for input that is UTF-8 in part; leave --encoding out");
}

void text_take_encoding(const char *name)
{
	text_encoding = encoding_named(name);
	check_encodings();
}

void text_take_fallback(const char *name)
{
	wchar_t probe[3] = {};

	text_fallback = encoding_named(name);
	check_encodings();
	convert(text_fallback, "a\n", 2, &(struct output){ probe, probe + 2 });
	if (wcscmp(probe, L"a\n"))
		errx(EXIT_USAGE, "lines of %s cannot be mixed with UTF-8; try --encoding",
		     text_fallback);
}

/* Converts a line as UTF-8, or else by --fallback. Returns what convert() does. */
static size_t convert_line(const char *bytes, size_t length, struct output *out)
{
	wchar_t *start = out->end;
	size_t left = convert("UTF-8", bytes, length, out);

	if (!left || !text_fallback)
		return left;
	out->end = start;
	return convert(text_fallback, bytes, length, out);
}

/*
 * @line has room for a character a byte, or CHARACTERS_A_BYTE if the command takes --fallback,
 * and a NUL. Returns false if a byte was in neither encoding; that becomes a question mark.
 */
bool text_decode_line(const char *bytes, size_t length, wchar_t *line)
{
	struct output out = { line, line + length * (text_fallback ? CHARACTERS_A_BYTE : 1) };
	size_t left = convert_line(bytes, length, &out);
	bool whole = !left;

	while (left-- && out.end < out.limit) {
		*out.end++ = '?';
		left = convert(out.encoding, bytes + length - left, left, &out);
	}
	plain_text(drop_file_marks(line, out.end - line), false);
	return whole;
}

/* Like convert(), but each line may be in either encoding. */
static size_t convert_mixed(const char *bytes, size_t length, struct output *out)
{
	size_t end = 0, left = 0;

	for (size_t start = 0; start < length && !left; start = end) {
		while (end < length && bytes[end] != '\n' && bytes[end] != '\r')
			end++;
		end += end < length;
		left = convert_line(bytes + start, end - start, out);
	}
	return left + length - end;
}

/* Windows has € and curly quotes where Latin-1 has controls that no text uses. */
static void warn_of_windows_signs(const char *source, const wchar_t *text)
{
	for (; *text; text++) {
		if (*text >= 0x80 && *text < 0xa0) {
			warnx("%s: byte 0x%02X shows as ?; if it is from Windows, name CP1252",
			      source, (unsigned int)*text);
			return;
		}
	}
}

static wchar_t *decode_or_exit(const char *source, const char *bytes, size_t length)
{
	const char *encoding = text_marked_encoding(bytes, length) ?: text_encoding;
	wchar_t *text = need(calloc(length * CHARACTERS_A_BYTE + 1, sizeof(*text)));
	struct output out = { text, text + length * CHARACTERS_A_BYTE };
	size_t left, line = 1;

	if (!encoding && text_has_inner_nul(bytes, length))
		errx(EXIT_FAILURE, "%s holds NUL bytes; if it is UTF-16, give --encoding UTF-16%s",
		     source, *bytes ? "LE" : "BE");
	if (!encoding)
		encoding = "UTF-8";

	if (text_fallback && !strcmp(encoding, "UTF-8"))
		left = convert_mixed(bytes, length, &out);
	else
		left = convert(encoding, bytes, length, &out);

	for (const wchar_t *at = text; at < out.end; at++)
		line += *at == '\n';
	if (left)
		errx(EXIT_FAILURE, "%s, line %zu: byte 0x%02X is not %s; %s", source, line,
		     (unsigned char)bytes[length - left], out.encoding,
		     "name the encoding, as in --encoding CP1252, or --fallback for a mix");

	drop_file_marks(text, out.end - text);
	if (text_fallback || strncasecmp(encoding, "UTF", 3))
		warn_of_windows_signs(source, text);
	return text;
}

static wchar_t *make_plain(wchar_t *text)
{
	size_t length;

	plain_text(text, plain_is_from_a_mac(*text, wcschr(text, '\n')));
	length = wcslen(text);
	while (length && text[length - 1] == '\n')
		text[--length] = '\0';
	return text;
}

/* --encoding has to name one with a byte for each character. A byte that it lacks gives '?'. */
wchar_t text_from_byte(char byte)
{
	wchar_t text[CHARACTERS_A_BYTE];
	struct output out = { text, text + COUNT(text) };

	if (convert(text_encoding, &byte, 1, &out) && errno == EINVAL)
		errx(EXIT_USAGE, "%s has characters of several bytes; name one such as latin-1",
		     text_encoding);
	return out.end == text + 1 ? *text : '?';
}

wchar_t *text_from_argument(const char *text)
{
	return make_plain(decode_or_exit("the text", text, strlen(text)));
}

static void suggest_follow(int number)
{
	static const char hint[] =
		"lcdctl: waiting for the input to end; \"lcdctl follow\" shows it as it comes\n";

	/* A signal's handler may not call warnx(). */
	if (write(STDERR_FILENO, hint, strlen(hint)) < 0)
		return;
}

static char *read_standard_input(size_t *length)
{
	struct pollfd input = { STDIN_FILENO, POLLIN };
	char *bytes;

	if (!isatty(STDIN_FILENO)) {
		poll(&input, 1, -1);
		signal(SIGALRM, suggest_follow);
		alarm(PATIENCE_SECONDS);
	}
	bytes = read_file(NULL, length);
	alarm(0);
	return bytes;
}

/* Reads standard input if @path is NULL or "-". Controls and escapes stay in the text. */
wchar_t *text_read_file(const char *path)
{
	const char *source = path && strcmp(path, "-") ? path : "standard input";
	size_t length;
	char *bytes = source == path ? read_file(path, &length) : read_standard_input(&length);

	if (!bytes && errno == EFBIG)
		errx(EXIT_FAILURE, "%s is longer than 1 MiB; %s", source,
		     "\"lcdctl follow\" shows a stream, and head or tail picks lines");
	if (!bytes)
		err(EXIT_FAILURE, "cannot read %s", source);
	return decode_or_exit(source, bytes, length);
}

/* Returns @words as plain lines, or if there are none, what text_read_file() reads. */
wchar_t *text_from_input(char **words, const char *path)
{
	return *words ? text_from_argument(join_words(words)) : make_plain(text_read_file(path));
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

/* Decodes what text_to_utf8() has spelled. Returns the number of characters, NULs included. */
size_t text_from_utf8(const char *bytes, size_t length, wchar_t *characters)
{
	struct output out = { characters, characters + length };

	convert("UTF-8", bytes, length, &out);
	return out.end - characters;
}
