/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _TOOLS_LINUX_MOD_DEVICETABLE_H
#define _TOOLS_LINUX_MOD_DEVICETABLE_H

#include <stdint.h>

#define kernel_ulong_t uintptr_t

struct of_device_id {
	const char *compatible;
	const void *data;
};

struct i2c_device_id {
	const char *name;
	kernel_ulong_t driver_data;
};

#endif
