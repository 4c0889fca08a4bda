// SPDX-License-Identifier: GPL-2.0
/* The block of marked lines that setup keeps in a Raspberry Pi's config.txt for each display. */

#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "lib/config-txt.h"
#include "lib/files.h"
#include "lib/util.h"
#include "setup/block.h"
#include "setup/boards.h"
#include "setup/buses.h"

#define BEGIN		"# lcdctl setup: /dev/%s begins"
#define END		"# lcdctl setup: /dev/%s ends"
#define FOR_ALL		"[all]"

/* Debian's own images write the file anew for each kernel, and say so in it. */
#define GENERATED	"# Do not modify this file"

/* Returns the line that ends the block that @line begins, or NULL if it begins none of @display. */
static const struct config_line *block_end(const struct config_line *line, const char *display)
{
	const char *path = line->path;

	if (strcmp(path, config_path()) || !starts_with(line->text, format(BEGIN, display)))
		return NULL;

	for (; line; line = line->next)
		if (line->path == path && starts_with(line->text, format(END, display)))
			return line;
	errx(EXIT_FAILURE, "%s lacks the line \"" END "\"; put it back after the display's lines",
	     path, display);
}

/* Returns what config.txt has from @line up to, but not including, @end. */
static char *join(const struct config_line *line, const struct config_line *end)
{
	char *text = "";

	for (; line != end; line = line->next)
		if (!strcmp(line->path, config_path()))
			text = format("%s%s", text, line->bytes);
	return text;
}

/* Returns NULL if the display has no block. */
char *block_text(const char *display)
{
	for (const struct config_line *line = config_read(); line; line = line->next)
		if (block_end(line, display))
			return join(line, block_end(line, display)->next);
	return NULL;
}

/* Returns config.txt without the blocks of @displays, which end with NULL. */
char *config_without(const char *const *displays)
{
	char *text = join(config_read(), NULL);

	for (; *displays; displays++) {
		const char *block = block_text(*displays), *begin, *rest;
		bool keep_filter;

		if (!block)
			continue;
		begin = strstr(text, block);
		rest = begin + strlen(block);
		/* Lines that were added after the block count on its filter. */
		keep_filter = strstr(block, FOR_ALL) && rest[strspn(rest, " \t\r\n")];
		text = format("%.*s%s%s", (int)(begin - text), text,
			      keep_filter ? FOR_ALL "\n" : "", rest);
	}
	return text;
}

/* Returns @items, parted by @gap, on lines that the firmware reads whole. */
static char *fold(const char *first, const char *further, char *items, const char *separator,
		  const char *gap)
{
	const char *done = "", *line = format("%s%s", first, strsep(&items, separator)), *item;

	while ((item = strsep(&items, separator))) {
		if (strlen(line) + strlen(gap) + strlen(item) <= CONFIG_LINE_MAX) {
			line = format("%s%s%s", line, gap, item);
		} else {
			done = format("%s%s\n", done, line);
			line = format("%s%s", further, item);
		}
	}
	return format("%s%s\n", done, line);
}

static const char *colour_parameter(const struct answers *answers)
{
	if (!board_may_have_colours(answers->board))
		return "";
	if (!answers->colours || !strcmp(answers->colours, "none"))
		return ",no_rgb";
	return strcmp(answers->colours, "0x30") ? format(",rgb_addr=%s", answers->colours) : ",v5";
}

static char *overlay_lines(const struct answers *answers)
{
	const struct bus *bus = answers->bus;
	char *items = format("%s,addr=0x%02x%s,%s%s", board_kind(answers->board)->overlay,
			     answers->address,
			     bus->on_header ? "" : format(",i2c-path=%s", bus->node),
			     answers_as_parameters(answers), colour_parameter(answers));

	return fold("dtoverlay=", "dtparam=", items, ",", ",");
}

static bool can_name(const struct bus *bus)
{
	return bus->node && !bus->node[strspn(bus->node, LETTERS_AND_DIGITS "/@._+-")] &&
	       strlen("dtparam=i2c-path=") + strlen(bus->node) <= CONFIG_LINE_MAX;
}

/* Returns config.txt with the display's block at its end, or NULL if that would not last. */
char *config_with(const struct answers *answers)
{
	const char *display = answers->display, *old = block_text(display), *lines;
	const struct config_line *line = config_read();
	char *text = join(line, NULL);

	if (!can_name(answers->bus) || strstr(text, GENERATED) ||
	    !config_has_overlay(board_kind(answers->board)->overlay))
		return NULL;

	lines = fold("# ", "# ", answers_as_flags(answers, "\n"), "\n", " ");
	lines = format("%s%s" END "\n", lines, overlay_lines(answers), display);
	if (old && strstr(old, lines))
		return text;

	while (line->next)
		line = line->next;
	text = config_without((const char *const[]){ display, NULL });
	return format("%s%s" BEGIN "\n%s%s", text,
		      *text && text[strlen(text) - 1] != '\n' ? "\n" : "", display,
		      line->filtered || (old && strstr(old, FOR_ALL)) ? FOR_ALL "\n" : "", lines);
}
