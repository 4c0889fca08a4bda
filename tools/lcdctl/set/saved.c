// SPDX-License-Identifier: GPL-2.0
/*
 * The file of a display's saved settings, version 1. Files that users have must stay readable.
 *
 * A line is blank, a comment, or "name = value". The blanks around a value do not count, and a
 * backslash is no escape, unless the value is in double quotes. A comment may follow any value but
 * a text without quotes.
 */

#include <ctype.h>
#include <err.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "lib/files.h"
#include "lib/util.h"
#include "set/saved.h"
#include "text/decode.h"

#define FOLDER		"/etc/lcdctl"
#define COMMENT_MARKS	"#;"
#define HEADING		"# lcdctl set --save writes this file, and set --restore applies it.\n"

/* An escape's letter, and at the same place in the second string the byte that it stands for */
static const char escape_letters[] = "\\\"nrt";
static const char escaped_bytes[] = "\\\"\n\r\t";

static const char *path_of_file(const struct lcd *lcd)
{
	return format(FOLDER "/%s.conf", lcd_own_name(lcd));
}

/* Returns "" if there is none. Only a file with a byte-order mark is decoded as a whole. */
static char *read_saved(const char *path)
{
	size_t length;
	char *text = read_file(path, &length);
	const char *encoding;

	if (!text && errno == ENOENT)
		return "";
	if (!text)
		err(EXIT_FAILURE, "cannot read %s", path);

	encoding = text_marked_encoding(text, length);
	if (encoding && strcmp(encoding, "UTF-8")) {
		FILE *out = need(open_memstream(&text, &length));

		for (const wchar_t *at = text_read_file(path); *at; at++)
			fputs(text_to_utf8(*at), out);
		fclose(out);
	}
	while (length && (!text[length - 1] || text[length - 1] == DOS_END_OF_FILE))
		text[--length] = '\0';
	if (strlen(text) != length)
		errx(EXIT_FAILURE, "%s holds NUL bytes; save it as UTF-8", path);
	return text;
}

/* Returns a copy of the next line, or NULL. A line ends in CR, or in LF after any number of CRs. */
static char *take_line(char **text)
{
	size_t length = strcspn(*text, "\r\n"), returns = strspn(*text + length, "\r");
	char *line;

	if (!**text)
		return NULL;
	line = need(strndup(*text, length));
	*text += length;
	*text += (*text)[returns] == '\n' ? returns + 1 : !!returns;
	return line;
}

/* Returns the length of the blank at @at, or 0. Editors also leave the last two. */
static size_t blank_at(const char *at)
{
	static const char *const blanks[] = { " ", "\t", "\u00a0", "\ufeff" };

	for (size_t i = 0; i < COUNT(blanks); i++)
		if (starts_with(at, blanks[i]))
			return strlen(blanks[i]);
	return 0;
}

/* Returns a copy of the first @length bytes of @text, without the blanks at both ends. */
static char *trimmed(const char *text, size_t length)
{
	char *start = need(strndup(text, length)), *end;

	while (blank_at(start))
		start += blank_at(start);
	end = start;
	for (char *at = start; *at; at += blank_at(at) ?: 1)
		if (!blank_at(at))
			end = at + 1;
	*end = '\0';
	return start;
}

static bool is_utf8(const char *bytes, size_t length)
{
	return text_decode_line(bytes, length, need(calloc(length + 1, sizeof(wchar_t))));
}

static bool is_comment(const char *text)
{
	return !*text || strchr(COMMENT_MARKS, *text);
}

/* Decodes in place the @value that starts with a quote. Returns what is wrong, or NULL. */
static const char *unquote(char *value, size_t *length)
{
	const char *at = value + 1, *letter;
	char *end = value;

	while (*at != '"') {
		letter = *at && at[1] ? strchr(escape_letters, at[1]) : NULL;
		if (!*at)
			return "the closing quote is missing";

		if (*at != '\\') {
			*end++ = *at++;
		} else if (letter) {
			*end++ = escaped_bytes[letter - escape_letters];
			at += 2;
		} else if (at[1] == 'x' && isxdigit((unsigned char)at[2]) &&
			   isxdigit((unsigned char)at[3])) {
			*end++ = strtol((char[]){ at[2], at[3], 0 }, NULL, 16);
			at += 4;
		} else {
			return "the only escapes are \\\\, \\\", \\n, \\r, \\t and such as \\xdf";
		}
	}
	if (!is_comment(trimmed(at + 1, strlen(at + 1))))
		return "text follows the closing quote";
	*end = '\0';
	*length = end - value;
	return NULL;
}

/* Returns what is wrong, or NULL. A line that is no setting leaves the name NULL. */
static const char *parse_line(const char *line, struct setting *setting)
{
	const char *equals = strchr(line, '='), *ends;
	char *name, *value;

	*setting = (struct setting){};
	if (is_comment(trimmed(line, strlen(line))))
		return NULL;
	if (!equals)
		return "expected NAME = VALUE";

	name = trimmed(line, equals - line);
	for (char *at = name; *at; at++)
		*at = tolower((unsigned char)*at);
	ends = setting_is_text(name) ? "" : COMMENT_MARKS;
	value = trimmed(equals + 1, strcspn(equals + 1, ends));
	*setting = (struct setting){ name, value, strlen(value) };

	if (!is_utf8(line, strlen(line)))
		return "the line is not UTF-8; a ROM code goes in quotes, as in \"\\xdf\"";
	return *value == '"' ? unquote(value, &setting->length) : NULL;
}

static bool needs_quotes(const struct setting *setting)
{
	for (size_t i = 0; i < setting->length; i++)
		if (iscntrl((unsigned char)setting->value[i]))
			return true;
	return !setting->length || *setting->value == '"' ||
	       strlen(trimmed(setting->value, setting->length)) != setting->length;
}

char *saved_spell(const struct setting *setting)
{
	bool utf8 = is_utf8(setting->value, setting->length);
	size_t length;
	char *line;
	FILE *out;

	if (utf8 && !needs_quotes(setting))
		return format("%s = %s", setting->name, setting->value);

	out = need(open_memstream(&line, &length));
	fprintf(out, "%s = \"", setting->name);
	for (size_t i = 0; i < setting->length; i++) {
		unsigned char byte = setting->value[i];
		const char *escaped = byte ? strchr(escaped_bytes, byte) : NULL;

		if (escaped)
			fprintf(out, "\\%c", escape_letters[escaped - escaped_bytes]);
		else if (iscntrl(byte) || (!utf8 && !isascii(byte)))
			fprintf(out, "\\x%02x", byte);
		else
			fputc(byte, out);
	}
	fputc('"', out);
	return need(fclose(out) ? NULL : line);
}

void saved_store(const struct lcd *lcd, const struct setting *setting)
{
	const char *path = path_of_file(lcd);
	char *old, *text, *line;
	size_t length;
	FILE *out = need(open_memstream(&text, &length));

	file_lock(FOLDER);
	old = read_saved(path);
	fputs(*old ? "" : HEADING, out);
	while ((line = take_line(&old))) {
		struct setting found;

		parse_line(line, &found);
		if (!found.name || strcmp(found.name, setting->name))
			fprintf(out, "%s\n", line);
	}
	/* Settings overlap, as a row and the message do, so the file keeps the order of saving. */
	fprintf(out, "%s\n", saved_spell(setting));
	file_replace(path, need(fclose(out) ? NULL : text));
}

bool saved_restore(const struct lcd *lcd)
{
	const char *path = path_of_file(lcd);
	char *text = read_saved(path), *line;
	bool whole = true;

	for (int number = 1; (line = take_line(&text)); number++) {
		struct setting setting;
		const char *fault = parse_line(line, &setting);

		if (!fault && setting.name)
			fault = setting_apply(lcd, &setting);
		if (fault) {
			warnx("%s, line %d: %s", path, number, fault);
			whole = false;
		}
	}
	return whole;
}

void saved_prepare(void)
{
	/* The service of lcdctl pages reads its file here too, and is not root. */
	umask(022);
	if (mkdir(FOLDER, 0755) && errno != EEXIST)
		err(EXIT_FAILURE, "--save needs sudo: cannot make " FOLDER);
	if (euidaccess(FOLDER, W_OK))
		err(EXIT_FAILURE, "--save needs sudo: cannot write to " FOLDER);
}
