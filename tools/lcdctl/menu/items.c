// SPDX-License-Identifier: GPL-2.0
/* A menu's items. They stay bytes, so that the chosen one is printed as it was given. */

#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "items.h"
#include "lib/util.h"
#include "text/decode.h"

/* Endless input is refused before it fills a small machine's memory. */
#define MAX_ITEMS	1000000
#define MAX_MIB		64

struct items items_from_words(char **words, int count)
{
	struct items items = { need(calloc(count, sizeof(struct item))), count };

	for (int i = 0; i < count; i++)
		items.all[i] = (struct item){ words[i], strlen(words[i]) };
	return items;
}

static char *read_input(size_t *length)
{
	char *bytes, chunk[BUFSIZ];
	FILE *all = need(open_memstream(&bytes, length));
	size_t count;

	while ((count = fread(chunk, 1, sizeof(chunk), stdin))) {
		if (fwrite(chunk, 1, count, all) != count || fflush(all))
			errx(EXIT_FAILURE, "out of memory");
		if (*length > MAX_MIB << 20)
			errx(EXIT_FAILURE, "the items can be %d MiB long at most", MAX_MIB);
	}
	if (ferror(stdin) || fclose(all))
		err(EXIT_FAILURE, "cannot read the items");
	return bytes;
}

/* As for lcdctl print, CR ends the lines of input that has no LF. */
static void convert_returns(char *bytes, size_t length)
{
	if (memchr(bytes, '\n', length))
		return;
	for (size_t i = 0; i < length; i++)
		if (bytes[i] == '\r')
			bytes[i] = '\n';
}

static const char *end_of_line(const char *line, const char *end)
{
	return memchr(line, '\n', end - line) ?: end;
}

/* Blank lines at the end are no items. The others are, so that an item's number is its line's. */
static int count_items(const char *line, const char *end)
{
	int count = 0;

	for (int number = 1; line < end; number++) {
		const char *line_end = end_of_line(line, end);

		if (line + strspn(line, " \t\r") < line_end)
			count = number;
		if (count > MAX_ITEMS)
			errx(EXIT_FAILURE, "a menu can have %d items at most", MAX_ITEMS);
		line = line_end + 1;
	}
	return count;
}

struct items items_from_input(void)
{
	size_t length = 0;
	char *line = isatty(STDIN_FILENO) ? "" : read_input(&length);
	const char *end = line + length, *encoding = text_marked_encoding(line, length);
	struct items items;

	if (encoding && text_has_inner_nul(line, length))
		errx(EXIT_FAILURE, "the items are in %s; convert them to UTF-8 with iconv",
		     encoding);
	convert_returns(line, length);

	items.count = count_items(line, end);
	if (!items.count)
		errx(EXIT_FAILURE, "no items: give them as arguments, or as lines of input");

	items.all = need(calloc(items.count, sizeof(struct item)));
	for (struct item *item = items.all; item < items.all + items.count; item++) {
		*item = (struct item){ line, end_of_line(line, end) - line };
		line += item->length + 1;
	}
	return items;
}

int items_find(const struct items *items, const char *text)
{
	size_t length = strlen(text);

	for (int i = 0; i < items->count; i++)
		if (items->all[i].length == length && !memcmp(items->all[i].bytes, text, length))
			return i;
	return 0;
}
