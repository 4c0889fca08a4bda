/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_NUMBERS_H
#define _ST7066_NUMBERS_H

struct device;
struct st7066_config;

int st7066_number_take(struct device *dev, struct st7066_config *config, int least);

#endif
