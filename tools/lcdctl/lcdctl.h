/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_LCDCTL_H
#define _LCDCTL_LCDCTL_H

#include <ctype.h>
#include <linux/bits.h>

#include "commands/chart.h"
#include "lib/lcd.h"
#include "lib/util.h"

#endif
