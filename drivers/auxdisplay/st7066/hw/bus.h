/* SPDX-License-Identifier: GPL-2.0 */
/* A bus carries bytes to a module's controllers. Every failure of the wires is -EIO. */
#ifndef _ST7066_BUS_H
#define _ST7066_BUS_H

#include <linux/ktime.h>
#include <linux/processor.h>
#include <linux/types.h>

struct dentry;
struct device;
struct st7066_bus;
struct st7066_hardware;

enum st7066_register {
	ST7066_INSTRUCTION,
	ST7066_DATA,
};

/* Unlike ndelay(), this counts the time already spent. Returns the time. */
static inline ktime_t st7066_spin_until(ktime_t deadline)
{
	ktime_t now;

	while ((now = ktime_get()) < deadline)
		cpu_relax();
	return now;
}

/* The kinds of bus. Each lasts until @dev is unbound. */
struct st7066_bus *st7066_gpio_bus_create(struct device *dev,
					  const struct st7066_hardware *hardware);

int st7066_bus_park(struct st7066_bus *bus);
bool st7066_bus_has_failed(const struct st7066_bus *bus);
void st7066_bus_add_counters(struct st7066_bus *bus, struct dentry *directory);

int st7066_bus_strobe(struct st7066_bus *bus, int chip, u8 instruction);
int st7066_bus_write(struct st7066_bus *bus, int chip, enum st7066_register reg, u8 value);
ktime_t st7066_bus_latency(const struct st7066_bus *bus);

int st7066_bus_test_release(struct st7066_bus *bus);
int st7066_bus_prepare_read(struct st7066_bus *bus, enum st7066_register reg);
int st7066_bus_read(struct st7066_bus *bus, int chip, enum st7066_register reg);

ktime_t st7066_bus_before_latch(const struct st7066_bus *bus);
ktime_t st7066_bus_after_latch(const struct st7066_bus *bus);
ktime_t st7066_bus_after_sample(const struct st7066_bus *bus);

#endif
