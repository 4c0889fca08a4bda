/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _SELFTESTS_SHELL_H
#define _SELFTESTS_SHELL_H

#include <stdbool.h>
#include <sys/types.h>

/* Runs a shell line. Returns whether it ended with @status and printed @text, or else nothing. */
bool runs(const char *line, int status, const char *text);
/* Starts a shell line, with its input from @input if that is not -1. */
pid_t start_line(const char *line, int input);
/* Returns the status as a shell would give it. */
int wait_for(pid_t child);

#endif
