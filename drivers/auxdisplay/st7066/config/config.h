/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_CONFIG_H
#define _ST7066_CONFIG_H

#include "../panel/models.h"
#include "hardware.h"

struct device;
struct fwnode_handle;
struct i2c_client;
struct platform_device;
struct st7066_rom;

/**
 * struct st7066_config - what the firmware says of a display
 * @hardware: for its panel and its bus
 * @rom: for its screen and its charset
 * @number: the one that a label such as lcd1 asks for, or -1
 */
struct st7066_config {
	struct st7066_hardware hardware;
	const struct st7066_rom *rom;
	int number;
};

int st7066_config_read(struct device *dev, const struct fwnode_handle *node,
		       struct st7066_config *config);
int st7066_config_read_platform(struct platform_device *pdev, struct st7066_config *config);
int st7066_config_read_client(struct i2c_client *client, struct st7066_config *config);
int st7066_config_read_ports(struct device *dev, const struct fwnode_handle *node,
			     struct st7066_hardware *hardware);

extern const struct platform_device_id st7066_virtual_ids[];

int st7066_virtual_add(void);
void st7066_virtual_remove(void);

#endif
