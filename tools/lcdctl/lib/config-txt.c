// SPDX-License-Identifier: GPL-2.0
/* Reads a Raspberry Pi's config.txt and the files that it includes, as the firmware does. */

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lib/config-txt.h"
#include "lib/files.h"
#include "lib/util.h"

#define BLANKS		" \t\r\n"
#define BYTE_ORDER_MARK	"\xef\xbb\xbf"

/* How Debian, Ubuntu, Volumio, moOde and others say that the system writes a file anew */
static const char *const warnings[] = {
	"not edit this file", "not modify this file", "file is managed by", "will be overwritten",
	"automatically generated", "will not be saved",
};

/* With the partition on /boot/firmware, /boot has only a stand-in for config.txt. */
static const char *config_folder(void)
{
	return file_exists("/boot/firmware/config.txt") ? "/boot/firmware" : "/boot";
}

const char *config_path(void)
{
	return format("%s/config.txt", config_folder());
}

/* Ubuntu keeps the overlays a folder further down, and so may an os_prefix. */
bool config_has_overlay(const char *name)
{
	return file_exists(format("%s/{,*/}overlays/%s.dtbo", config_folder(), name));
}

static char *trimmed(const char *bytes)
{
	char *text = format("%s", bytes + strspn(bytes, BLANKS));

	for (char *end = strchr(text, '\0'); end > text && strchr(BLANKS, end[-1]);)
		*--end = '\0';
	return text;
}

/* Returns "" if it cannot be read. A NUL becomes a "?", so as not to hide the lines after it. */
static const char *read_text(const char *path)
{
	size_t length;
	char *text = file_is_irregular(path) ? NULL : read_file(path, &length);

	for (size_t i = 0; text && i < length; i++)
		text[i] = text[i] ?: '?';
	return text ?: "";
}

/* With its end, which is LF, CR LF or CR. A byte-order mark is made a line of its own. */
static size_t line_length(const char *text)
{
	size_t length = strcspn(text, "\r\n");

	if (starts_with(text, BYTE_ORDER_MARK))
		return strlen(BYTE_ORDER_MARK);
	return length + (starts_with(text + length, "\r\n") ? 2 : !!text[length]);
}

/* Returns the name of the file that a line includes, or NULL. */
static const char *included_name(const char *text)
{
	if (!starts_with(text, "include") || !isblank((unsigned char)text[strlen("include")]))
		return NULL;
	return trimmed(text + strlen("include"));
}

/* Puts a file's lines after @last, and returns the last of those. */
static struct config_line *add_file(const struct config_line *head, struct config_line *last,
				    const char *name)
{
	const char *path = format("%s/%s", config_folder(), name), *rest;
	/* A Pi that passes over the include does not see an [all] in the file either. */
	bool include_is_filtered = last->filtered, filtered = false;

	/* A file is read only once, since includes may form a ring. FAT ignores letter case. */
	for (const struct config_line *line = head->next; line; line = line->next) {
		if (!strcasecmp(line->path, path)) {
			/* It may end under a filter, and an [all] too many does no harm. */
			last->filtered = true;
			return last;
		}
	}

	rest = read_text(path);
	for (int number = !starts_with(rest, BYTE_ORDER_MARK);; number++) {
		const char *bytes = need(strndup(rest, line_length(rest))), *text = trimmed(bytes);

		if (*text == '[')
			filtered = !starts_with(text, CONFIG_FOR_ALL);
		last->next = need(malloc(sizeof(*last)));
		last = last->next;
		*last = (struct config_line){
			path, number, bytes, text, include_is_filtered || filtered
		};
		if (!*bytes)
			return last;

		rest += strlen(bytes);
		if (included_name(text)) {
			last = add_file(head, last, included_name(text));
			filtered = last->filtered;
		}
	}
}

/* Returns the first line. The others follow in the order in which the firmware reads them. */
struct config_line *config_read(void)
{
	struct config_line head = {};

	add_file(&head, &head, "config.txt");
	return head.next;
}

/* Returns a file as its lines have it now. */
char *config_text(const struct config_line *lines, const char *path)
{
	size_t length;
	char *text;
	FILE *out = need(open_memstream(&text, &length));

	for (; lines; lines = lines->next)
		if (lines->path == path)
			fputs(lines->bytes, out);
	fclose(out);
	return text;
}

struct config_line *config_last_line(struct config_line *lines, const char *path)
{
	struct config_line *last = NULL;

	for (; lines; lines = lines->next)
		if (lines->path == path)
			last = lines;
	return last;
}

static bool is_written_anew(const struct config_line *lines, const char *path)
{
	const char *text = config_text(lines, path);

	for (size_t i = 0; i < COUNT(warnings); i++)
		if (strcasestr(text, warnings[i]))
			return true;
	return false;
}

/*
 * Returns the file in which a user's lines outlast the system's updates, or NULL if there is none.
 * That is an included one such as userconfig.txt or usercfg.txt, and else config.txt itself.
 */
const char *config_lasting_file(const struct config_line *lines)
{
	if (!file_exists(lines->path))
		return NULL;

	for (const struct config_line *line = lines; line; line = line->next)
		if (strstr(included_name(line->text) ?: "", "user") && !line->filtered &&
		    !is_written_anew(lines, line->next->path))
			return line->next->path;
	return is_written_anew(lines, lines->path) ? NULL : lines->path;
}
