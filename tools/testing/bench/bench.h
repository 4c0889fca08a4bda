/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _BENCH_H
#define _BENCH_H

#include <stdbool.h>

/* verdicts.c */
void judge(const char *what, double found, double most);
/* Returns whether a target was missed. */
bool print_verdicts(void);

/* frames.c. This judges a figure by the one that was released. */
void judge_growth(const char *board, const char *what, double us, int released_us);

/* The parts, each in the file of its name */
void judge_frames(void);
void judge_limits(void);
void judge_pages(void);
void judge_menu(void);
void judge_python(void);

/* trace.c */
void trace_timers(void);
/* Ends the trace. The time includes that of tracing. */
double longest_timer_us(const char *function);

#endif
