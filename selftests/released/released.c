// SPDX-License-Identifier: GPL-2.0
/* The data cases of each release still hold, but for what released/corrections lists. */

#include <string.h>

#include "steps.h"
#include "util.h"

/* Returns the rest of the next line, which must start with @word. */
static const char *take_line(char **lines, const char *word)
{
	const char *line = strsep(lines, "\n");

	if (!line || strncmp(line, word, strlen(word)))
		give_up("released/corrections lacks a line that starts with \"%s\"", word);
	return line + strlen(word);
}

int main(void)
{
	char *lines = strdup(read_file("released/corrections"));

	load_cases("released/*/cases/*.txt");
	while (lines && (lines = strstr(lines, "\n== "))) {
		const char *name, *was;

		lines++;
		name = take_line(&lines, "== ");
		take_line(&lines, "why ");
		was = take_line(&lines, "was ");
		name = strdup(format("released/%s", name));
		correct_case(name, was, take_line(&lines, "now "));
	}
	run_cases();
}
