/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_SYSFS_H
#define _ST7066_SYSFS_H

#include <linux/sysfs.h>

extern const struct attribute_group st7066_text_group;
extern const struct attribute_group *st7066_attribute_groups[];

#endif
