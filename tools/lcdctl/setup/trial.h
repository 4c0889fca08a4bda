/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_TRIAL_H
#define _LCDCTL_TRIAL_H

#include "setup/answers.h"

void trial_replace(const struct answers *old);
void trial_show_ruler(const struct answers *answers);
void trial_show_edges(const struct answers *answers);
void trial_bind(const struct answers *answers);
void trial_greet(const struct answers *answers);
void trial_unbind(void);
void trial_undo(void);

/* Returns the answers that the display is bound with, or NULL if setup has bound none. */
const struct answers *trial_answers(void);

#endif
