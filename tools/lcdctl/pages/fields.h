/* SPDX-License-Identifier: GPL-2.0 */
/* The names that may stand in braces. */
#ifndef _PAGES_FIELDS_H
#define _PAGES_FIELDS_H

#include <stdio.h>

#include "pages/reading.h"

enum field_kind {
	/* The kernel answers at once. */
	FIELD_QUICK,
	/*
	 * With an argument, the answer may take any time, so a job waits for it. Without, it is
	 * of the root file system or the processor, which nothing can run without.
	 */
	FIELD_SLOW,
	FIELD_RUN,
	FIELD_EVERY,
	FIELD_BAR,
	FIELD_GAP,
};

enum field_argument { ARGUMENT_NONE, ARGUMENT_OPTIONAL, ARGUMENT_NEEDED };

struct field {
	const char *name;
	enum field_kind kind;
	enum field_argument argument;
	/* For messages and the help */
	const char *example;
	/* NULL for a command */
	enum outcome (*read)(struct reading *reading);
	/* How often it is read; 0 if the reading says so, or if the kernel tells of a change */
	int seconds;
};

/* Returns the field of that name in any letter case, or else the one with the nearest name. */
const struct field *field_nearest(const char *name);
void fields_print_help(FILE *out);

#endif
