/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _TOOLS_LINUX_STRING_H
#define _TOOLS_LINUX_STRING_H

#include <string.h>

/* The kernel's also lets either end in a newline, which only sysfs needs. */
#define sysfs_streq(a, b)	(!strcmp(a, b))

#endif
