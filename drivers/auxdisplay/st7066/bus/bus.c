// SPDX-License-Identifier: GPL-2.0
/*
 * The interface of a bus, whatever its kind.
 *
 * Each access names its gap: the time that must lie between it and the last access
 * that gave the same chip work to do. The bus waits for what its own wires do not take.
 */

#include <linux/debugfs.h>

#include "bus-ops.h"

/* Returns NULL unless the bus is on an expander of the driver's own. */
struct st7066_expander *st7066_bus_expander(struct st7066_bus *bus)
{
	return bus->expander;
}

/* After a failure, the bus has to be parked before it is used again. */
bool st7066_bus_has_failed(const struct st7066_bus *bus)
{
	return bus->failed;
}

/* Brings the wires to rest from any state. That may complete a write that had failed halfway. */
int st7066_bus_park(struct st7066_bus *bus)
{
	bus->failed = false;
	return bus->ops->park(bus);
}

/* Mends an expander that has lost its settings. A healthy controller notices nothing. */
int st7066_bus_reclaim(struct st7066_bus *bus)
{
	return bus->ops->reclaim ? bus->ops->reclaim(bus) : 0;
}

/* The byte may be held back until st7066_bus_flush(). */
int st7066_bus_write(struct st7066_bus *bus, int chip, enum st7066_register reg, u8 value,
		     unsigned int gap_ns)
{
	if (reg == ST7066_DATA)
		bus->counters.data_writes++;
	else
		bus->counters.instructions++;
	return bus->ops->write(bus, chip, reg, value, gap_ns);
}

/* Sends an instruction in a single strobe, so that a 4-bit bus carries only its upper half. */
int st7066_bus_strobe(struct st7066_bus *bus, int chip, u8 instruction, unsigned int gap_ns)
{
	return bus->ops->strobe(bus, chip, instruction, gap_ns);
}

int st7066_bus_flush(struct st7066_bus *bus)
{
	return bus->ops->flush ? bus->ops->flush(bus) : 0;
}

/* Returns -ENXIO if the host cannot let go of the data lines. Then they must never be read. */
int st7066_bus_test_release(struct st7066_bus *bus)
{
	return bus->ops->test_release ? bus->ops->test_release(bus) : 0;
}

/* Returns the byte, or an error. */
int st7066_bus_read(struct st7066_bus *bus, int chip, enum st7066_register reg, unsigned int gap_ns)
{
	bus->counters.reads++;
	return bus->ops->read(bus, chip, reg, gap_ns);
}

/* When the last read saw the busy flag, the chip had been at work for at least this long. */
ktime_t st7066_bus_least_age(const struct st7066_bus *bus)
{
	return bus->least_age;
}

/* It had been at work for no longer than this; KTIME_MAX if the clock cannot tell. */
ktime_t st7066_bus_greatest_age(const struct st7066_bus *bus)
{
	return bus->clock.coarse ? KTIME_MAX : bus->greatest_age;
}

void st7066_bus_add_counters(struct st7066_bus *bus, struct dentry *directory)
{
	debugfs_create_u64("instructions", 0444, directory, &bus->counters.instructions);
	debugfs_create_u64("data_writes", 0444, directory, &bus->counters.data_writes);
	debugfs_create_u64("reads", 0444, directory, &bus->counters.reads);
	debugfs_create_u64("gpio_calls", 0444, directory, &bus->counters.calls);
	debugfs_create_u64("gpio_errors", 0444, directory, &bus->counters.errors);
}
