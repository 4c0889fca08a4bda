/* SPDX-License-Identifier: GPL-2.0 */
/* The kernel's log, from the start of a test. */
#ifndef _SELFTESTS_LOG_H
#define _SELFTESTS_LOG_H

#include <stdbool.h>

void log_begin(void);
/* Returns how many new lines hold @text, and takes them as expected. */
int log_take(const char *text);
/* No other line may be a warning or worse, or come from the driver. */
bool log_is_clean(void);

#endif
