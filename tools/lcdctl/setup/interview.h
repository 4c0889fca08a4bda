/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_INTERVIEW_H
#define _LCDCTL_INTERVIEW_H

#include "setup/answers.h"

void interview(struct answers *answers, bool yes);
void interview_undo(void);

#endif
