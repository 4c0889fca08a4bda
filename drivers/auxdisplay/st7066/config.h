/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_CONFIG_H
#define _ST7066_CONFIG_H

#include <linux/types.h>

#include "geometry.h"

struct device;
struct st7066_rom;

/* What the compatible string says of the controller. */
struct st7066_model {
	/* The status may not be read for this long after an instruction. */
	unsigned int status_delay_us;
};

/* What the device tree says of a display. */
struct st7066_config {
	const struct st7066_model *model;
	const struct st7066_rom *rom;
	struct st7066_geometry geometry;
	u32 oscillator_hz;
	int data_lines;
	bool readable;
};

int st7066_config_read(struct device *dev, struct st7066_config *config);

#endif
