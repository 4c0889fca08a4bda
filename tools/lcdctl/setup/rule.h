/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_RULE_H
#define _LCDCTL_RULE_H

#include "setup/answers.h"

char *rule_path(const char *display);
char *rule_text(const struct answers *answers);
char *rule_replace(const char *text, const char *rule, const char **old);
char *rule_command(const struct answers *answers, const char *bus_number);
void udev_ask(const char *command);

#endif
