/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_CONFIG_H
#define _ST7066_CONFIG_H

#include "hw/models.h"

struct device;
struct st7066_rom;

/* What the firmware says of a display: a part for each half of the driver. */
struct st7066_config {
	struct st7066_hardware hardware;
	const struct st7066_rom *rom;
};

int st7066_config_read(struct device *dev, struct st7066_config *config);

#endif
