/* SPDX-License-Identifier: GPL-2.0 */
/* Data cases: these bytes, then this screen. cases/README gives the format. */
#ifndef _SELFTESTS_STEPS_H
#define _SELFTESTS_STEPS_H

/* Reads the cases of every file that matches @pattern. */
void load_cases(const char *pattern);
/* Gives the case @name, as the results call it, the step @now in place of the step @was. */
void correct_case(const char *name, const char *was, const char *now);
/* Prints the results, and exits. */
[[gnu::noreturn]] void run_cases(void);

#endif
