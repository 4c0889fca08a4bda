/* SPDX-License-Identifier: GPL-2.0 */
/* What a kind of bus has to supply. Only the bus files include this. */
#ifndef _ST7066_BUS_OPS_H
#define _ST7066_BUS_OPS_H

#include <linux/errno.h>

#include "bus.h"
#include "clock.h"

/* bus.c describes each, at the function of the same name. */
struct st7066_bus_ops {
	int (*park)(struct st7066_bus *bus);
	int (*write)(struct st7066_bus *bus, int chip, enum st7066_register reg, u8 value,
		     unsigned int gap_ns);
	int (*strobe)(struct st7066_bus *bus, int chip, u8 instruction, unsigned int gap_ns);

	/* Only for a bus that holds bytes back */
	int (*flush)(struct st7066_bus *bus);

	/* Only for a parallel bus */
	int (*reclaim)(struct st7066_bus *bus);
	int (*read)(struct st7066_bus *bus, int chip, enum st7066_register reg,
		    unsigned int gap_ns);

	/* Only for lines that may be unable to let go */
	int (*test_release)(struct st7066_bus *bus);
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
 * @expander: see st7066_bus_expander()
 * @clock: for all its waits
 * @failed: a call has failed since the bus was last parked
 * @least_age: see st7066_bus_least_age()
 * @greatest_age: the same
 * @counters: for debugfs
 */
struct st7066_bus {
	const struct st7066_bus_ops *ops;
	struct st7066_expander *expander;
	struct st7066_clock clock;
	bool failed;
	ktime_t least_age;
	ktime_t greatest_age;
	struct st7066_bus_counters counters;
};

#endif
