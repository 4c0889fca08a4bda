// SPDX-License-Identifier: GPL-2.0
/* The interface of a bus, whatever its kind. */

#include <linux/debugfs.h>

#include "bus-ops.h"

/* Brings the wires to rest from any state. That may complete a write that had failed halfway. */
int st7066_bus_park(struct st7066_bus *bus)
{
	bus->failed = false;
	return bus->ops->park(bus);
}

/* After a failure, the bus has to be parked before it is used again. */
bool st7066_bus_has_failed(const struct st7066_bus *bus)
{
	return bus->failed;
}

/* Sends an instruction in a single strobe, so that a 4-bit bus carries only its upper half. */
int st7066_bus_strobe(struct st7066_bus *bus, int chip, u8 instruction)
{
	return bus->ops->strobe(bus, chip, instruction);
}

int st7066_bus_write(struct st7066_bus *bus, int chip, enum st7066_register reg, u8 value)
{
	if (reg == ST7066_DATA)
		bus->counters.data_writes++;
	else
		bus->counters.instructions++;
	return bus->ops->write(bus, chip, reg, value);
}

/* A write takes at least this long to reach the controller, so it may be begun that much early. */
ktime_t st7066_bus_latency(const struct st7066_bus *bus)
{
	return bus->latency;
}

/* Returns -ENXIO if the host cannot let go of the data lines. Then they must never be read. */
int st7066_bus_test_release(struct st7066_bus *bus)
{
	return bus->ops->test_release(bus);
}

/* Turns the bus round. A read does this itself, but it can be done while waiting. */
int st7066_bus_prepare_read(struct st7066_bus *bus, enum st7066_register reg)
{
	return bus->ops->prepare_read(bus, reg);
}

/* Returns the byte, or an error. */
int st7066_bus_read(struct st7066_bus *bus, int chip, enum st7066_register reg)
{
	bus->counters.reads++;
	return bus->ops->read(bus, chip, reg);
}

/* The controller took the last strobe between these two times. */
ktime_t st7066_bus_before_latch(const struct st7066_bus *bus)
{
	return bus->before_latch;
}

ktime_t st7066_bus_after_latch(const struct st7066_bus *bus)
{
	return bus->after_latch;
}

/* The last read had seen the busy flag by this time. */
ktime_t st7066_bus_after_sample(const struct st7066_bus *bus)
{
	return bus->after_sample;
}

void st7066_bus_add_counters(struct st7066_bus *bus, struct dentry *directory)
{
	debugfs_create_u64("instructions", 0444, directory, &bus->counters.instructions);
	debugfs_create_u64("data_writes", 0444, directory, &bus->counters.data_writes);
	debugfs_create_u64("reads", 0444, directory, &bus->counters.reads);
	debugfs_create_u64("gpio_calls", 0444, directory, &bus->counters.calls);
	debugfs_create_u64("gpio_errors", 0444, directory, &bus->counters.errors);
}
