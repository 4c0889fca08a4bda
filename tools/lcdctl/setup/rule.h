/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_RULE_H
#define _LCDCTL_RULE_H

#include "setup/answers.h"

char *rule_path(const char *display);
char *rule_text(const struct answers *answers);
void rules_reload(void);

#endif
