// SPDX-License-Identifier: GPL-2.0
/*
 * The block of marked lines that setup keeps in a Raspberry Pi's config.txt for each display.
 * Users put lines of their own between the marks, so setup's are told by what they say.
 */

#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lib/util.h"
#include "setup/block.h"
#include "setup/boards.h"
#include "setup/buses.h"

#define MARK		"# lcdctl setup: /dev/"
#define BEGIN		MARK "%s begins"
#define END		MARK "%s ends"
#define BUS_PATH	"i2c-path="

struct block {
	struct config_line *begin, *end;
	/* Its dtoverlay line, or NULL if that is gone */
	struct config_line *overlay;
	/* The comment that has the answers as flags, and what it says */
	const char *flags;
	struct answers answers;
};

/* Whether the line is a comment of nothing but setup's flags */
static bool has_flags(const struct config_line *line)
{
	struct answers answers;

	answers_read(&answers, line->text);
	return !strcmp(line->text, format("# %s", answers_as_flags(&answers, " ")));
}

static bool has_overlay(const struct config_line *line)
{
	return starts_with(line->text, "dtoverlay=st7066-") && strstr(line->text, ",addr=");
}

/* Returns the display whose block the line begins, or "". */
static const char *display_begun(const struct config_line *line)
{
	char name[sizeof("lcd1")];

	if (sscanf(line->text, MARK "%4s", name) != 1 ||
	    !starts_with(line->text, format(BEGIN, name)))
		return "";
	return format("%s", name);
}

/* Reads the first block from @line on that is @display's, or anyone's if that is NULL. */
static bool read_block(struct config_line *line, const char *display, struct block *block)
{
	const char *name;

	for (; line; line = line->next) {
		name = display_begun(line);
		if (*name && !strcmp(name, display ?: name))
			break;
	}
	if (!line)
		return false;

	*block = (struct block){ line, .flags = "", .answers.display = name };
	for (; line && !block->end; line = line->next) {
		if (line->path != block->begin->path)
			continue;
		if (has_flags(line))
			block->flags = format("%s%s\n", block->flags, line->text);
		else if (has_overlay(line))
			block->overlay = block->overlay ?: line;
		else if (starts_with(line->text, format(END, name)))
			block->end = line;
	}
	if (!block->end)
		errx(EXIT_FAILURE, "%s lacks the line \"" END "\"; put it back after %s",
		     block->begin->path, name, "the display's lines");
	answers_read(&block->answers, block->flags);
	return true;
}

static const char *colour_parameter(const struct answers *answers)
{
	if (!board_may_have_colours(answers->board))
		return "";
	if (!answers->colours || !strcmp(answers->colours, "none"))
		return ",no_rgb";
	return strcmp(answers->colours, "0x30") ? format(",rgb_addr=%s", answers->colours) : ",v5";
}

/* All of the overlay's parameters but those that say where the display is */
static char *overlay_parameters(const struct answers *answers)
{
	return format("%s%s", answers_as_parameters(answers), colour_parameter(answers));
}

static bool is_setups_item(const struct block *block, const char *item)
{
	return starts_with(item, BUS_PATH) ||
	       (answers_suffice(&block->answers) &&
		strstr(format(",%s,", overlay_parameters(&block->answers)), format(",%s,", item)));
}

/* Whether the line only goes on with parameters that did not fit on the dtoverlay line */
static bool is_continuation(const struct block *block, const struct config_line *line)
{
	char *items;

	if (!starts_with(line->text, "dtparam="))
		return false;

	items = format("%s", line->text + strlen("dtparam="));
	for (const char *item; (item = strsep(&items, ","));)
		if (!is_setups_item(block, item))
			return false;
	return true;
}

/* Returns false if the display has no block. */
bool block_find(struct config_line *lines, const char *display, struct saved *saved)
{
	struct block block;
	char *items;

	if (!read_block(lines, display, &block))
		return false;

	*saved = (struct saved){ block.begin->path, block.flags, block.answers };
	if (!block.overlay || !answers_suffice(&block.answers))
		return true;

	/* Parameters that the user has added to the line are to outlast a change. */
	items = format("%s", strchr(block.overlay->text, ',') + 1);
	for (const char *item; (item = strsep(&items, ","));)
		if (!is_setups_item(&block, item))
			answers_add_parameter(&saved->answers, item);
	return true;
}

static bool is_setups_line(const struct block *block, const struct config_line *line)
{
	return line->path == block->begin->path &&
	       (line == block->begin || line == block->overlay || has_flags(line) ||
		is_continuation(block, line));
}

/* Takes setup's lines out of each of the display's blocks, but for the filter. */
static void empty_blocks(struct config_line *lines, const char *display)
{
	struct block block;

	for (; read_block(lines, display, &block); lines = block.begin->next) {
		for (struct config_line *line = block.begin; line != block.end; line = line->next)
			if (is_setups_line(&block, line))
				line->bytes = "";
		block.end->bytes = "";
	}
}

/* Whether a line that is left after @filter in its file counts on it */
static bool is_needed(const struct config_line *filter)
{
	for (const struct config_line *line = filter->next; line; line = line->next)
		if (line->path == filter->path && *line->bytes && *line->text &&
		    strcmp(line->text, CONFIG_FOR_ALL))
			return true;
	return false;
}

/* For all displays if @display is NULL */
void block_remove(struct config_line *lines, const char *display)
{
	struct block block;

	empty_blocks(lines, display);
	for (; read_block(lines, display, &block); lines = block.begin->next) {
		struct config_line *filter = block.begin->next;

		if (!strcmp(filter->text, CONFIG_FOR_ALL) && !is_needed(filter))
			filter->bytes = "";
	}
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

/* The lines between the marks */
static char *content(const struct answers *answers)
{
	const struct bus *bus = answers->bus;
	const char *path = bus->on_header ? "" : format("," BUS_PATH "%s", bus->node);
	char *items = format("%s,addr=0x%02x%s,%s", board_kind(answers->board)->overlay,
			     answers->address, path, overlay_parameters(answers));

	return format("%s%s", fold("# ", "# ", answers_as_flags(answers, "\n"), "\n", " "),
		      fold("dtoverlay=", "dtparam=", items, ",", ","));
}

static bool can_name(const struct bus *bus)
{
	return bus->node && !bus->node[strspn(bus->node, LETTERS_AND_DIGITS "/@._+-")] &&
	       strlen("dtparam=" BUS_PATH) + strlen(bus->node) <= CONFIG_LINE_MAX;
}

static void append_block(struct config_line *lines, const char *path, const struct answers *answers)
{
	const char *text = config_text(lines, path), *display = answers->display;
	struct config_line *last = config_last_line(lines, path);

	last->bytes = format("%s" BEGIN "\n%s%s" END "\n",
			     *text && text[strlen(text) - 1] != '\n' ? "\n" : "", display,
			     last->filtered ? CONFIG_FOR_ALL "\n" : "", content(answers), display);
}

/* Returns false, and changes nothing, if a block would not bring the display back for good. */
bool block_put(struct config_line *lines, const struct answers *answers)
{
	const char *path = config_lasting_file(lines), *display = answers->display;
	struct block old = {};

	if (!path || !can_name(answers->bus) ||
	    !config_has_overlay(board_kind(answers->board)->overlay))
		return false;

	read_block(lines, display, &old);
	empty_blocks(lines, display);
	if (!old.overlay || old.overlay->path != path || old.overlay->filtered) {
		append_block(lines, path, answers);
		return true;
	}

	/* The block stays where it is, since dtparam lines of the user's may follow it. */
	old.begin->bytes = format(BEGIN "\n", display);
	old.overlay->bytes = content(answers);
	old.end->bytes = format(END "\n", display);
	return true;
}
