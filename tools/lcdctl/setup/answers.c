// SPDX-License-Identifier: GPL-2.0
/* Spells the answers about a display as the driver's parameters or as flags, and reads those. */

#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "lib/util.h"
#include "setup/answers.h"
#include "setup/boards.h"

/* Returns the word after @flag, or NULL. */
static char *value_of(const char *flags, const char *flag)
{
	const char *found = strstr(flags, format("--%s ", flag));

	if (!found)
		return NULL;
	found = strchr(found, ' ') + 1;
	return need(strndup(found, strspn(found, LETTERS_AND_DIGITS "_=,-")));
}

/* Reads what answers_as_flags() gave, from anywhere in the text @flags. */
void answers_read(struct answers *answers, const char *flags)
{
	answers->address = strtol(value_of(flags, "address") ?: "0", NULL, 16);
	answers->board = board_named(value_of(flags, "board") ?: "");
	answers->size = value_of(flags, "size");
	answers->rom = value_of(flags, "rom");
	answers->backlight = value_of(flags, "backlight");
	answers->colours = value_of(flags, "colours");
	answers->parameters = value_of(flags, "params");
}

/* Whether they are enough to bind a display, given its bus */
bool answers_suffice(const struct answers *answers)
{
	struct size size;

	return answers->address && answers->board && answers->size &&
	       !size_parse(answers->size, answers->board, &size);
}

/* Returns one of @parameters that has a flag of its own, or NULL. */
const char *answers_flagged(const char *parameters)
{
	static const char *const flagged[] = {
		",addr=", ",index=", ",display_", ",split_row", ",rom=", ",bl_active_low",
	};

	for (size_t i = 0; i < COUNT(flagged); i++)
		if (strstr(format(",%s", parameters), flagged[i]))
			return flagged[i] + 1;
	return NULL;
}

/* Adds NAME or NAME=VALUE to --params, if that can take it. */
void answers_add_parameter(struct answers *answers, const char *item)
{
	const char *name = need(strndup(item, strcspn(item, "=")));
	bool known = !strcmp(name, DIMMER) ||
		     st7066_parameter_find(name, board_kind(answers->board)->wires) >= 0;

	if (!known || answers_flagged(item) || item[strspn(item, LETTERS_AND_DIGITS "_=")])
		return;
	if (answers->parameters)
		item = format("%s,%s", answers->parameters, item);
	answers->parameters = item;
}

/* Exits if there is a size, and it is none that the board can have. */
void answers_check_size(const struct answers *answers)
{
	struct size size;
	const char *fault = answers->size ? size_parse(answers->size, answers->board, &size) : NULL;

	if (fault)
		errx(EXIT_USAGE, "--size %s: %s", answers->size, fault);
}

/* @value is NULL for a switch. */
static void add(char **list, enum st7066_parameter_id id, const char *value)
{
	*list = format("%s,%s%s%s", *list, st7066_parameters[id].name, value ? "=" : "",
		       value ?: "");
}

/* For the overlay. The board and the size have to be known. */
char *answers_as_parameters(const struct answers *answers)
{
	const struct board *board = answers->board;
	const char *index = answers->display + strlen("lcd");
	struct size size;
	char *list = "";

	size_parse(answers->size, board, &size);
	add(&list, ST7066_WIDTH, format("%d", size.columns));
	add(&list, ST7066_HEIGHT, format("%d", size.rows));
	if (size.split_row)
		add(&list, ST7066_SPLIT_ROW, NULL);
	if (answers->rom)
		add(&list, ST7066_ROM, answers->rom);
	if (*index)
		add(&list, ST7066_INDEX, index);

	for (int pin = 0; board->wiring && pin < ST7066_PINS; pin++)
		if (board_port(board, pin) != board_kind(board)->wiring->ports[pin])
			add(&list, pin, format("%d", board_port(board, pin)));
	/* On a PCF8574 the second E takes the port of R/W. Elsewhere --params says where it is. */
	if (size_has_two_controllers(&size) && board_kind(board)->wires == ST7066_PCF8574)
		add(&list, ST7066_PIN_EN2, format("%d", board_port(board, ST7066_PIN_RW)));
	if (board->backlight && !strcmp(answers->backlight ?: board->backlight, "low"))
		add(&list, ST7066_BL_ACTIVE_LOW, NULL);
	if (board->parameters)
		list = format("%s,%s", list, board->parameters);
	if (answers->parameters)
		list = format("%s,%s", list, answers->parameters);
	return list + 1;
}

/* The same without what only an overlay takes */
char *answers_for_new_device(const struct answers *answers)
{
	char *items = answers_as_parameters(answers), *list = "";

	for (const char *item; (item = strsep(&items, ","));)
		if (!starts_with(item, DIMMER))
			list = format("%s,%s", list, item);
	return list + 1;
}

/* Each answer that is known, but for the bus, whose number may change */
char *answers_as_flags(const struct answers *answers, const char *separator)
{
	const char *const flags[][2] = {
		{ "address", answers->address ? format("0x%02x", answers->address) : NULL },
		{ "board", answers->board ? answers->board->name : NULL },
		{ "size", answers->size },
		{ "rom", answers->rom },
		{ "backlight", answers->backlight },
		{ "colours", answers->colours },
		{ "params", answers->parameters },
	};
	char *text = format("%s", "");

	for (size_t i = 0; i < COUNT(flags); i++)
		if (flags[i][1])
			text = format("%s%s--%s %s", text, *text ? separator : "", flags[i][0],
				      flags[i][1]);
	return text;
}

/* Whether the rule or block @saved has each answer that is known. */
bool answers_agree(const struct answers *answers, const char *saved)
{
	char *flags = answers_as_flags(answers, "\n");

	for (const char *flag; (flag = strsep(&flags, "\n")) && *flag;) {
		const char *found = strstr(saved, flag);

		if (!found || !strchr(" \"\r\n", found[strlen(flag)]))
			return false;
	}
	return true;
}
