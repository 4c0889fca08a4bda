/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _BENCH_H
#define _BENCH_H

#include <stdbool.h>

/* verdicts.c */
void judge(const char *what, double found, double most);
/* Returns whether a target was missed. */
bool print_verdicts(void);

/* python.c */
void judge_python(void);

/* trace.c */
void trace_timers(void);
/* Ends the trace. The time includes that of tracing. */
double longest_timer_us(const char *function);

#endif
