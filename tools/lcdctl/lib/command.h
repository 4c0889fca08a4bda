/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_COMMAND_H
#define _LCDCTL_COMMAND_H

#include <limits.h>
#include <stdbool.h>
#include <stdio.h>

#define ANY_NUMBER	INT_MAX

/*
 * An abbreviation stands for the first of a command's options that it begins. So a new option
 * goes at the end of its list, where it cannot take an abbreviation from an older one.
 */
struct command_option {
	const char *name;
	/* 0 if it has no short form */
	char letter;
	/* What the help calls its argument, or NULL if it takes none */
	const char *argument;
	/* At most 55 characters */
	const char *help;

	/* One of these says what becomes of it. */
	bool *flag;
	const char **text;
	/* Decimal, from 0 up */
	int *number;
	/* Above 0, and up to a day */
	double *seconds;
	void (*take)(const char *argument);
};

struct invocation {
	/* "lcd", "lcd1" and so on */
	const char *display;
	/* Whether --device named that, or it is the default */
	bool display_given;
	/* The arguments after the command that are no options, and then NULL */
	char **words;
	int word_count;
};

struct command {
	const char *name;
	/* What the help shows after the name, such as "SLOT [FILE]"; NULL for nothing */
	const char *usage;
	/* At most 55 characters, to follow "lcdctl will ..." */
	const char *summary;
	/* Beside --device, --help and --version. They end with {}; NULL if there are none. */
	const struct command_option *options;
	int least_words, most_words;
	/* Returns the exit status. */
	int (*run)(const struct invocation *invocation);
	/* Prints what follows the options in its help; may be NULL. */
	void (*more_help)(FILE *out);
};

bool command_is_named(const struct command *command, int argc, char **argv);
int command_run(const struct command *command, int argc, char **argv);

#endif
