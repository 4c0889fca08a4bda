/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_BIND_H
#define _LCDCTL_BIND_H

#include "setup/answers.h"

#define MODULE	"/sys/module/st7066"

void load_module(const char *name, const char *proof, const char *advice);
void load_driver(void);
void bind_display(const struct answers *answers, const char *greeting);
bool is_bound_as(const struct answers *answers);
bool unbind_display(const struct answers *answers);
bool locate_display(struct answers *answers);

#endif
