/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_CHARDEV_H
#define _ST7066_CHARDEV_H

#include <linux/fs.h>

extern const struct file_operations st7066_file_operations;

#endif
