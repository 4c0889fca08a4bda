/* SPDX-License-Identifier: GPL-2.0 */
/* What a kind of bus has to supply. Only the bus files include this. */
#ifndef _ST7066_BUS_OPS_H
#define _ST7066_BUS_OPS_H

#include <linux/errno.h>

#include "bus.h"

/* bus.c describes each, at the function of the same name. */
struct st7066_bus_ops {
	int (*park)(struct st7066_bus *bus);
	int (*write)(struct st7066_bus *bus, int chip, enum st7066_register reg, u8 value);
	int (*strobe)(struct st7066_bus *bus, int chip, u8 instruction);

	/* Only for a bus that can be read */
	int (*test_release)(struct st7066_bus *bus);
	int (*prepare_read)(struct st7066_bus *bus, enum st7066_register reg);
	int (*read)(struct st7066_bus *bus, int chip, enum st7066_register reg);
};

struct st7066_bus_counters {
	u64 instructions;
	u64 data_writes;
	u64 reads;
	u64 calls;
	u64 errors;
};

/**
 * struct st7066_bus - the part that every kind of bus embeds and keeps up to date
 * @ops: the kind
 * @failed: a call has failed since the bus was last parked
 * @latency: see st7066_bus_latency()
 * @before_latch: a time just before the controller took the last strobe or byte
 * @after_latch: a time just after that
 * @after_sample: a time just after the busy flag was last read
 * @counters: for debugfs
 */
struct st7066_bus {
	const struct st7066_bus_ops *ops;
	bool failed;
	ktime_t latency;
	ktime_t before_latch;
	ktime_t after_latch;
	ktime_t after_sample;
	struct st7066_bus_counters counters;
};

/* Takes the result of a call to the GPIO or I2C core, and returns 0 or -EIO. */
static inline int st7066_bus_count_call(struct st7066_bus *bus, int result)
{
	bus->counters.calls++;
	if (result >= 0)
		return 0;
	bus->counters.errors++;
	bus->failed = true;
	return -EIO;
}

#endif
