/* SPDX-License-Identifier: GPL-2.0 */
/* Files, time and seeded chance. A step that a test cannot do without ends it as failed. */
#ifndef _SELFTESTS_UTIL_H
#define _SELFTESTS_UTIL_H

#include <stdbool.h>
#include <stddef.h>

#define MS		1000000LL
#define COUNT(array)	(sizeof(array) / sizeof(*(array)))
#define PICK(array)	({ typeof(array) *_all = &(array); pick_from(*_all, COUNT(*_all)); })

[[gnu::noreturn]] void give_up(const char *format, ...);
/* Prints a diagnostic and returns false. */
bool complain(const char *format, ...);
/* The result lasts for the next fifteen calls of its thread. */
const char *format(const char *pattern, ...);

/* Returns 0 or an errno. */
int write_file(const char *path, const char *text);
/* Without the last newline. Lasts until the thread's next call. */
const char *read_file(const char *path);

long long now_ns(void);
void sleep_ns(long long ns);
/* Of the whole system, for a guest with one processor. */
long long processor_ns(void);

void seed_chance(unsigned int seed);
unsigned int below(unsigned int limit);
const char *pick_from(const char *const *choices, size_t count);

/* Under the sanitizers all is ten times slower: long tests are cut, and times made longer. */
bool is_debug_kernel(void);
unsigned int scaled(unsigned int rounds);
long long allowed(long long ns);

#endif
