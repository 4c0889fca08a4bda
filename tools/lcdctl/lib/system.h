/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_SYSTEM_H
#define _LCDCTL_SYSTEM_H

#include <stdbool.h>

#define DEVICE_TREE	"/sys/firmware/devicetree/base"

enum chip_use { CHIP_FOR_GPIO, CHIP_FOR_DIMMING, CHIP_FOR_COLOURS };

const char *system_objection(void);
bool system_enforces_signatures(void);
bool system_is_container(void);
bool system_is_read_only(const char *path);
bool system_is_raspberry_pi(void);
const char *system_missing_module(enum chip_use use);

/* In these, @device is a folder in sysfs. */
const char *device_driver(const char *device);
bool device_is_compatible(const char *device, const char *start);
bool device_is_on_i2c(const char *device);
bool device_is_virtual(const char *device);
bool device_has_node(const char *device);

const struct st7066_board *board_with_id(const char *id);

#endif
