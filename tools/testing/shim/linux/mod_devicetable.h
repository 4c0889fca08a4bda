/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _SHIM_MOD_DEVICETABLE_H
#define _SHIM_MOD_DEVICETABLE_H

#include <stdint.h>

struct of_device_id {
	const char *compatible;
	const void *data;
};

#define kernel_ulong_t uintptr_t

struct i2c_device_id {
	const char *name;
	kernel_ulong_t driver_data;
};

#endif
