/* SPDX-License-Identifier: GPL-2.0 */
/* A person at a terminal, who answers the questions of lcdctl setup by looking at the glass. */
#ifndef _SELFTESTS_PERSON_H
#define _SELFTESTS_PERSON_H

#include "board.h"

struct person {
	struct board *board;
	/* What they take for the display, or 0 for nothing */
	int address;
	/* They read the ROM off the glass as this; NULL takes the default. */
	const char *rom;
	/* The glass is blank until they are told to turn the contrast. */
	bool contrast_is_off;
	/* The glass is an ST7032's on 3.3 V, which is blank without the booster. */
	bool needs_booster;
	/* The first time that a question has this text, they type that instead. */
	const char *at, *types;
	/* A shell line that somebody else runs before that, or NULL */
	const char *meanwhile;
	/* What they want to change of a display that is set up; NULL for nothing */
	const char *change;

	/* All that the terminal has shown */
	char screen[16384];
	/* The bytes that the chip had been sent when they were asked whether it is the display */
	unsigned int bytes_before_consent;
};

/*
 * Runs one command on a pty. Returns whether it ended with @status and printed @text. The
 * breaches of probing a chip and of trying wrong boards are forgiven, and no others.
 */
bool person_runs(struct person *person, const char *line, int status, const char *text);
/* The same with no input */
bool script_runs(struct board *board, const char *line, int status, const char *text);
/* How often the terminal has shown @text */
int person_saw(const struct person *person, const char *text);

#endif
