/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_CHANGE_H
#define _LCDCTL_CHANGE_H

#include "setup/answers.h"

bool change_display(const struct answers *given, struct saved *saved);

#endif
