// SPDX-License-Identifier: GPL-2.0
/* lcdctl: the table of commands. */

#include <string.h>

#include "commands.h"
#include "lib/util.h"

/* In the order of the help */
static const struct command *const commands[] = {
	&print_command,
	&follow_command,
	&big_command,
	&bar_command,
	&clear_command,
	&pages_command,
	&menu_command,
	&keys_command,
	&run_command,
	&serve_command,
	&glyph_command,
	&set_command,
	&status_command,
	&watch_command,
	&chart_command,
	&doctor_command,
	&setup_command,
};

static void list_commands(FILE *out)
{
	fputs("Commands, each with a --help of its own:\n", out);
	for (size_t i = 0; i < COUNT(commands); i++)
		fprintf(out, "  %-22s %s\n",
			format("%s %s", commands[i]->name, commands[i]->usage ?: ""),
			commands[i]->summary);
	fputs("\nPut -- before text that starts with a dash and a letter.\n", out);
}

/* It gives the general help, and the error for a command line that names no command. */
static const struct command no_command = {
	.name = "COMMAND",
	.usage = "[ARGUMENT...]",
	.summary = "work a character LCD of the st7066 driver",
	.more_help = list_commands,
};

/*
 * If the line fits two commands, the later one wins: in "lcdctl --l print bar 5", --l was short
 * for --label before print had --light. If it fits none, the first that it mentions says why.
 */
static const struct command *find_command(int argc, char **argv)
{
	const struct command *found = NULL;

	for (int word = 1; word < argc; word++) {
		for (size_t i = 0; i < COUNT(commands); i++) {
			if (strcmp(argv[word], commands[i]->name))
				continue;
			if (!found || command_is_named(commands[i], argc, argv))
				found = commands[i];
		}
	}
	return found ?: &no_command;
}

int main(int argc, char **argv)
{
	return command_run(find_command(argc, argv), argc, argv);
}
