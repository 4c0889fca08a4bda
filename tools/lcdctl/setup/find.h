/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_FIND_H
#define _LCDCTL_FIND_H

#include "setup/answers.h"

void list_chips(const struct answers *answers);
void find_display(struct answers *answers, bool yes);

#endif
