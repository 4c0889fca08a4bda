/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_INTERVIEW_H
#define _LCDCTL_INTERVIEW_H

#include "setup/answers.h"

void interview_replace(const struct answers *old);
void interview_board(struct answers *answers, const struct board *likely, bool yes);
void interview_rest(struct answers *answers, bool yes);
const char *interview_size(const struct board *board);
const char *interview_rom(const char *display);

void interview_undo(void);

#endif
