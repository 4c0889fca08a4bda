/* SPDX-License-Identifier: GPL-2.0 */
/* The older names of kernel interfaces. A copy inside a kernel tree can do without this file. */
#ifndef _ST7066_COMPAT_H
#define _ST7066_COMPAT_H

#include <linux/hrtimer.h>
#include <linux/version.h>

#define ST7066_BEFORE_6(minor)	(LINUX_VERSION_MAJOR == 6 && LINUX_VERSION_PATCHLEVEL < (minor))

#if ST7066_BEFORE_6(3)
#define ST7066_I2C_PROBE	probe_new
#else
#define ST7066_I2C_PROBE	probe
#endif

#if ST7066_BEFORE_6(5)
#define copy_splice_read	generic_file_splice_read
#endif

#if ST7066_BEFORE_6(13)
#define ST7066_VISIBLE_CONST
#define hrtimer_setup(_timer, _function, ...) ({	\
	struct hrtimer *_new = (_timer);		\
							\
	hrtimer_init(_new, __VA_ARGS__);		\
	_new->function = (_function);			\
})
#else
#define ST7066_VISIBLE_CONST	const
#endif

#if ST7066_BEFORE_6(16)
#define ST7066_BIN_CONST
#else
#define ST7066_BIN_CONST	const
#endif

#endif
