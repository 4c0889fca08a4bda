/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_INPUT_TERMINAL_H
#define _LCDCTL_INPUT_TERMINAL_H

#include "lib/key.h"

/* Returns a descriptor to poll, or -1 if there is no terminal or it is another job's. */
int input_terminal_open(void);
/* Returns INPUT_NONE if no key waits. Exits if the terminal has gone. */
enum input_key input_terminal_read(void);

#endif
