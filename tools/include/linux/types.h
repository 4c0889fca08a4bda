/* SPDX-License-Identifier: GPL-2.0 */
/*
 * lcdctl compiles a few of the driver's files. The headers in this folder give those what they
 * would get from the kernel's. One that hides a header of the system includes that too.
 */
#ifndef _TOOLS_LINUX_TYPES_H
#define _TOOLS_LINUX_TYPES_H

#include_next <linux/types.h>
#include <stdbool.h>
#include <stddef.h>

typedef __u8 u8;
typedef __u16 u16;
typedef __u32 u32;
typedef __u64 u64;
typedef __s64 s64;

#endif
