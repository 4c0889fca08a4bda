/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_BOARDS_H
#define _LCDCTL_BOARDS_H

#include <stdbool.h>

#include "config/boards.h"

/* What --board names: one of the driver's kinds of module, or a backpack that is wired otherwise */
struct board {
	const char *name;
	const char *title;
	/* The driver's name for its kind, for new_device */
	const char *id;
	/* The level that lights the backlight, "high" or "low"; NULL if there is no choice */
	const char *backlight;
	/* NULL if it is wired as its kind is by default */
	const struct st7066_wiring *wiring;
	/* Further parameters, or NULL */
	const char *parameters;
	/* Setup does not try it in turn, but only if the user chooses it. */
	bool only_by_choice;
};

struct size {
	int columns, rows;
	bool split_row;
};

extern const struct board boards[];

const struct board *board_named(const char *name);
const struct st7066_board *board_kind(const struct board *board);
int board_port(const struct board *board, enum st7066_parameter_id pin);
bool board_is(const struct board *board, const char *name);
bool board_may_have_colours(const struct board *board);

bool size_has_two_controllers(const struct size *size);
const char *size_parse(const char *text, const struct board *board, struct size *size);

#endif
