/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_ASK_H
#define _LCDCTL_ASK_H

#include <stdbool.h>

void ask_hold_signals(void (*undo)(void));
void ask_undo_only_on_signal(void);
void ask_obey_signals(void);

/* @flag is what a script gives in place of the answer. */
char *ask(const char *question, const char *fallback, const char *flag);
bool ask_has_terminal(void);
void ask_again(const char *reason);
bool ask_whether(const char *question, bool fallback, const char *flag);

#endif
