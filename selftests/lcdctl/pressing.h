/* SPDX-License-Identifier: GPL-2.0 */
/* What the suites of lcdctl keys and lcdctl menu share. */
#ifndef _SELFTESTS_PRESSING_H
#define _SELFTESTS_PRESSING_H

#include <pty.h>

#include "knob.h"
#include "serving.h"

/* Long enough for a command to start, or to answer a key */
static inline void settle(void)
{
	sleep_ns(allowed(200 * MS));
}

/* Returns once it waits for keys. */
static inline pid_t start_lcdctl(const char *words)
{
	pid_t child = start_line(format("exec lcdctl %s", words), -1);

	settle();
	return child;
}

/* Whether all that it has printed so far is @lines, here with spaces between them */
static inline bool has_printed(const char *lines)
{
	char *found;

	settle();
	found = (char *)read_file("/tmp/output");
	for (char *at = found; (at = strchr(at, '\n'));)
		*at = ' ';
	return !strcmp(found, lines) || complain("printed \"%s\", not \"%s\"", found, lines);
}

static inline bool ends_with(pid_t child, int status, const char *lines)
{
	bool printed = has_printed(lines);
	int found = wait_for(child);

	return (found == status || complain("status %d, not %d", found, status)) && printed;
}

/* Like start_line(), but on a terminal. What is written to *@keyboard is typed there. */
static inline pid_t start_on_terminal(const char *line, int *keyboard)
{
	pid_t child = forkpty(keyboard, NULL, NULL, NULL);

	if (child < 0)
		give_up("cannot make a terminal");
	if (!child) {
		execl("/bin/sh", "sh", "-c", format("exec >/tmp/output 2>&1; %s", line), NULL);
		_exit(127);
	}
	settle();
	return child;
}

static inline void type(int keyboard, const char *bytes)
{
	if (write(keyboard, bytes, strlen(bytes)) < 0)
		give_up("the terminal takes no keys");
	settle();
}

#endif
