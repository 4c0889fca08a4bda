/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_UTIL_H
#define _LCDCTL_UTIL_H

#include <stdbool.h>
#include <stddef.h>

#define COUNT(array)	(sizeof(array) / sizeof(*(array)))
#define EXIT_USAGE	2

/* Has the compiler check the arguments against a format string, by their places in the list. */
#ifndef __printf
#define __printf(pattern, first) __attribute((format(printf, pattern, first)))
#endif

/* A command that ends soon does not bother to free what these return. */
void *need(void *memory);
__printf(1, 2) char *format(const char *pattern, ...);
char *join_words(char **words);
char *read_file(const char *path, size_t *length);

bool starts_with(const char *text, const char *start);
int parse_number(const char *what, const char *text, int base, int most);
bool read_percent(const char *text, double *percent);
double seconds_now(void);
int ms_until(double seconds);
int watch_signals(const int *always);

#endif
