/* SPDX-License-Identifier: GPL-2.0 */
/* One Python that runs piece after piece of code, since starting it is slow. */
#ifndef _SELFTESTS_INTERPRETER_H
#define _SELFTESTS_INTERPRETER_H

#include <stdbool.h>

/* It has imported os, time, st7066 and all that st7066 offers. */
void python_start(void);
/*
 * Returns whether @code printed @text among the rest, or else nothing. An exception is printed as
 * its type, a colon and its message.
 */
bool python_prints(const char *code, const char *text);
/* Runs code that has to print nothing, or ends the test. */
void python(const char *code);
/* Runs @code, which may end Python in its own way. Returns the status as a shell would give it. */
int python_end(const char *code);

#endif
