/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A bus carries bytes to a module's controllers. A failure of the wires is -EIO, a transfer
 * that nobody acknowledges is -EREMOTEIO, and -ECONNRESET says that the power was lost.
 */
#ifndef _ST7066_BUS_H
#define _ST7066_BUS_H

#include <linux/ktime.h>
#include <linux/types.h>

struct dentry;
struct device;
struct st7066_bus;
struct st7066_expander;
struct st7066_hardware;

enum st7066_register {
	ST7066_INSTRUCTION,
	ST7066_DATA,
};

/* The kinds of bus. Each lasts until @dev is unbound. */
struct st7066_bus *st7066_gpio_bus_create(struct device *dev,
					  const struct st7066_hardware *hardware);
struct st7066_bus *st7066_expander_bus_create(struct device *dev,
					      const struct st7066_hardware *hardware);
struct st7066_bus *st7066_i2c_bus_create(struct device *dev,
					 const struct st7066_hardware *hardware);

struct st7066_expander *st7066_bus_expander(struct st7066_bus *bus);
void st7066_bus_add_counters(struct st7066_bus *bus, struct dentry *directory);
bool st7066_bus_has_failed(const struct st7066_bus *bus);
int st7066_bus_park(struct st7066_bus *bus);
int st7066_bus_reclaim(struct st7066_bus *bus);

int st7066_bus_write(struct st7066_bus *bus, int chip, enum st7066_register reg, u8 value,
		     unsigned int gap_ns);
int st7066_bus_strobe(struct st7066_bus *bus, int chip, u8 instruction, unsigned int gap_ns);
int st7066_bus_flush(struct st7066_bus *bus);

int st7066_bus_test_release(struct st7066_bus *bus);
int st7066_bus_read(struct st7066_bus *bus, int chip, enum st7066_register reg,
		    unsigned int gap_ns);
ktime_t st7066_bus_least_age(const struct st7066_bus *bus);
ktime_t st7066_bus_greatest_age(const struct st7066_bus *bus);

#endif
