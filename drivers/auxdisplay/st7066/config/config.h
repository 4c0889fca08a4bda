/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_CONFIG_H
#define _ST7066_CONFIG_H

#include "../panel/models.h"

struct device;
struct fwnode_handle;
struct st7066_rom;

/**
 * struct st7066_config - what the firmware says of a display
 * @hardware: for hw/
 * @rom: for text/
 * @number: the one that a label such as lcd1 asks for, or -1
 */
struct st7066_config {
	struct st7066_hardware hardware;
	const struct st7066_rom *rom;
	int number;
};

/* The caller has put the default model and the wires into @config. */
int st7066_config_read(struct device *dev, const struct fwnode_handle *node,
		       struct st7066_config *config);
int st7066_config_read_ports(struct device *dev, const struct fwnode_handle *node,
			     struct st7066_hardware *hardware);
int st7066_config_read_parameters(struct device *dev, const char *defaults,
				  struct st7066_config *config);

#endif
