/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_INTERVIEW_H
#define _LCDCTL_INTERVIEW_H

#include "setup/answers.h"

void interview_board(struct answers *answers, const struct board *likely, bool yes);
void interview_rest(struct answers *answers, bool yes);

/* Single questions, for a display that cannot be bound anew */
const char *interview_size(const struct board *board);
const char *interview_rom(const char *display);

#endif
