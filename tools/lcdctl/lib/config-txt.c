// SPDX-License-Identifier: GPL-2.0
/* Reads a Raspberry Pi's config.txt and the files that it includes, as the firmware does. */

#include <stdlib.h>
#include <string.h>

#include "lib/config-txt.h"
#include "lib/files.h"
#include "lib/util.h"

#define BLANKS	" \t\r\n"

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

/* Puts a file's lines after @last, and returns the last of those. */
static struct config_line *add_file(const struct config_line *head, struct config_line *last,
				    const char *name)
{
	const char *path = format("%s/%s", config_folder(), name), *rest;
	bool filtered = last->filtered;
	size_t length;

	/* Includes may form a ring. */
	for (const struct config_line *line = head->next; line; line = line->next)
		if (!strcasecmp(line->path, path))
			return last;

	rest = read_file(path, &length) ?: "";
	for (int number = 1;; number++) {
		const char *end = strchrnul(rest, '\n');
		const char *bytes = need(strndup(rest, end + 1 - rest)), *text = trimmed(bytes);

		if (*text == '[')
			filtered = strncasecmp(text, "[all]", strlen("[all]"));
		last->next = need(malloc(sizeof(*last)));
		last = last->next;
		*last = (struct config_line){ path, number, bytes, text, filtered };
		if (!*bytes)
			return last;

		rest += strlen(bytes);
		if (starts_with(text, "include "))
			last = add_file(head, last, trimmed(text + strlen("include")));
	}
}

/* Returns the first line. The others follow in the order in which the firmware reads them. */
const struct config_line *config_read(void)
{
	struct config_line head = {};

	add_file(&head, &head, "config.txt");
	return head.next;
}
