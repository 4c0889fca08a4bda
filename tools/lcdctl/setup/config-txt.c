// SPDX-License-Identifier: GPL-2.0
/* The text of a Raspberry Pi's config.txt, in which each display has a block of marked lines. */

#include <err.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "setup.h"

/* The firmware drops the rest of a line. */
#define LONGEST_LINE	98

#define BEGIN		"# lcdctl setup: /dev/%s begins"
#define END		"# lcdctl setup: /dev/%s ends"
#define FOR_ALL		"[all]"

/* Debian's own images write the file anew for each kernel, and say so in it. */
#define GENERATED	"# Do not modify this file"

/* A PC can have a config.txt too, from the package raspi-firmware. */
bool is_raspberry_pi(void)
{
	size_t length;
	const char *names = read_file(TREE "/compatible", &length);

	return names && memmem(names, length, "raspberrypi,", strlen("raspberrypi,"));
}

/* Of the bus on GPIO 2 and 3, which the overlays take unless told otherwise; or NULL */
const char *header_node(void)
{
	return file_line(TREE, "__symbols__/i2c_arm");
}

bool is_header_bus(const struct bus *bus)
{
	const char *node = header_node();

	return node && bus->node && !strcmp(node, bus->node);
}

/* With the partition on /boot/firmware, /boot has only a stand-in. */
const char *config_path(void)
{
	return access("/boot/firmware/config.txt", F_OK) ? "/boot/config.txt" :
							   "/boot/firmware/config.txt";
}

static const char *next_line(const char *line)
{
	line = strchrnul(line, '\n');
	return *line ? line + 1 : line;
}

/* Returns the first line that starts so, or NULL. */
static const char *find_line(const char *text, const char *start)
{
	for (; *text; text = next_line(text))
		if (starts_with(text + strspn(text, " \t"), start))
			return text;
	return NULL;
}

/* Returns NULL if the display has no block. */
char *config_block(const char *text, const char *display)
{
	const char *begin = find_line(text, format(BEGIN, display)), *end;

	if (!begin)
		return NULL;

	end = find_line(begin, format(END, display));
	if (!end)
		errx(EXIT_FAILURE, "%s lacks the line \"" END "\"; put it back after %s",
		     config_path(), display, "the display's lines");
	return need(strndup(begin, next_line(end) - begin));
}

/* Whether a line at the end of @text would hold only for some models */
static bool ends_filtered(const char *text)
{
	bool filtered = false;

	for (; (text = find_line(text, "[")); text = next_line(text))
		filtered = strncasecmp(strchr(text, '['), FOR_ALL, strlen(FOR_ALL));
	return filtered;
}

char *config_without(const char *text, const char *display)
{
	const char *block = config_block(text, display), *begin, *rest;
	bool keep_filter;

	if (!block)
		return format("%s", text);

	begin = strstr(text, block);
	rest = begin + strlen(block);
	/* Lines that were added after the block count on its filter. */
	keep_filter = find_line(block, FOR_ALL) && rest[strspn(rest, " \t\r\n")];
	return format("%.*s%s%s", (int)(begin - text), text, keep_filter ? FOR_ALL "\n" : "", rest);
}

/* Returns @items, parted by @gap, on lines that the firmware reads whole. */
static char *fold(const char *first, const char *further, char *items, const char *separator,
		  const char *gap)
{
	const char *done = "", *line = format("%s%s", first, strsep(&items, separator)), *item;

	while ((item = strsep(&items, separator)) && *item) {
		if (strlen(line) + strlen(gap) + strlen(item) <= LONGEST_LINE) {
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
	char *items = format("%s,addr=0x%02x%s,%s%s", answers->board->family->overlay,
			     answers->address,
			     is_header_bus(bus) ? "" : format(",i2c-path=%s", bus->node),
			     answers_as_parameters(answers), colour_parameter(answers));

	return fold("dtoverlay=", "dtparam=", items, ",", ",");
}

static bool can_name(const struct bus *bus)
{
	return bus->node && !bus->node[strspn(bus->node, LETTERS_AND_DIGITS "/@._+-")] &&
	       strlen("dtparam=i2c-path=") + strlen(bus->node) <= LONGEST_LINE;
}

static bool has_overlay(const struct board *board)
{
	return file_exists(format("%s/{,*/}overlays/%s.dtbo", dirname(format("%s", config_path())),
				  board->family->overlay));
}

/* Returns @text with the display's block at its end, or NULL if that would not bring it back. */
char *config_with(const char *text, const struct answers *answers)
{
	const char *display = answers->display, *old, *lines;

	if (!can_name(answers->bus) || !has_overlay(answers->board) || strstr(text, GENERATED))
		return NULL;

	lines = format("%s%s" END "\n", fold("# ", "# ", answers_as_flags(answers), "\n", " "),
		       overlay_lines(answers), display);
	old = config_block(text, display);
	if (old && strstr(old, lines))
		return format("%s", text);

	text = config_without(text, display);
	return format("%s%s" BEGIN "\n%s%s", text,
		      *text && text[strlen(text) - 1] != '\n' ? "\n" : "", display,
		      ends_filtered(text) ? FOR_ALL "\n" : "", lines);
}
