/* SPDX-License-Identifier: GPL-2.0 */
/* Data cases: these bytes, then this screen. cases/README gives the format. */
#ifndef _SELFTESTS_STEPS_H
#define _SELFTESTS_STEPS_H

/* Reads the cases of every file that matches @pattern. */
void load_cases(const char *pattern);
/* What a board has to be for a case that looks at the light, or that says "# needs speed" */
enum { HAS_LIGHT = 1, IS_FAST = 2 };

/* The same for the cases that name no glass and apply to @board. */
void load_cases_on(const char *pattern, const char *board, unsigned int features);
/* Gives the case @name, as the results call it, the step @now in place of the step @was. */
void correct_case(const char *name, const char *was, const char *now);
/* Prints the results, and exits. */
[[gnu::noreturn]] void run_cases(void);

#endif
