/* SPDX-License-Identifier: GPL-2.0 */
/* All that differs between the kernels that the driver builds for, 6.1 and later. */
#ifndef _ST7066_COMPAT_H
#define _ST7066_COMPAT_H

#include <linux/version.h>

/* hex_to_bin() */
#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 4, 0)
#include <linux/hex.h>
#else
#include <linux/kernel.h>
#endif

#endif
