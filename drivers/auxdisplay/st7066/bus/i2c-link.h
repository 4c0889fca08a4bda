/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_I2C_LINK_H
#define _ST7066_I2C_LINK_H

#include <linux/types.h>

struct device;
struct i2c_client;
struct st7066_bus_counters;
struct st7066_hardware;

/* Eight, and the acknowledgment */
#define ST7066_I2C_BYTE_BITS	9

#define ST7066_I2C_LONGEST	256

/**
 * struct st7066_i2c_link - the way to one chip on an I2C bus
 * @client: the chip
 * @counters: where its transfers are counted
 * @hz: the speed of the wire; 0 if the firmware does not say
 * @capacity: the most bytes in one write
 * @longest_sent: the longest write that has succeeded, which was within any limit
 * @maybe_too_long: the length of the last transfer, if it may have failed for that; else 0
 */
struct st7066_i2c_link {
	struct i2c_client *client;
	struct st7066_bus_counters *counters;
	u32 hz;
	unsigned int capacity;
	unsigned int longest_sent;
	unsigned int maybe_too_long;
};

int st7066_i2c_link_init(struct st7066_i2c_link *link, struct device *dev,
			 const struct st7066_hardware *hardware,
			 struct st7066_bus_counters *counters);
int st7066_i2c_link_write(struct st7066_i2c_link *link, const u8 *bytes, unsigned int count);
int st7066_i2c_link_read(struct st7066_i2c_link *link);
int st7066_i2c_link_read_register(struct st7066_i2c_link *link, u8 address);

#endif
