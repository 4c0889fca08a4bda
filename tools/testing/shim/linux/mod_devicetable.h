/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _SHIM_MOD_DEVICETABLE_H
#define _SHIM_MOD_DEVICETABLE_H

struct of_device_id {
	const char *compatible;
	const void *data;
};

struct i2c_device_id {
	const char *name;
};

#endif
