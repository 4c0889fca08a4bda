/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A bus carries bytes to a module's controllers.
 *
 * Each access names its gap: the time that must lie between it and the last access that gave
 * the same controller work to do. The bus waits for as much of it as its wires do not take.
 *
 * A failure of the wires is -EIO, a transfer that nobody acknowledges is -EREMOTEIO, and
 * -ECONNRESET says that the module has lost its power.
 */
#ifndef _ST7066_BUS_H
#define _ST7066_BUS_H

#include <linux/errno.h>
#include <linux/ktime.h>
#include <linux/types.h>

#include "clock.h"

struct device;
struct st7066_bus;
struct st7066_expander;
struct st7066_hardware;

enum st7066_register {
	ST7066_INSTRUCTION,
	ST7066_DATA,
};

/**
 * struct st7066_write - a byte for a controller
 * @gap_ns: its gap
 * @chip: the controller's number
 * @reg: an &enum st7066_register
 * @value: the byte
 * @one_strobe: send it in a single strobe, so that a 4-bit bus carries only its upper half
 */
struct st7066_write {
	unsigned int gap_ns;
	u8 chip;
	u8 reg;
	u8 value;
	bool one_strobe;
};

/**
 * struct st7066_bus_ops - what a kind of bus supplies; each may sleep, and returns 0 or an error
 * @park: brings the wires to rest from any state, which may complete a write that had failed
 * @write: sends a byte, or adds it to a batch that is sent later
 * @flush: sends that batch
 * @reclaim: optional; mends an expander that has lost its settings, unnoticed by the controller
 * @read: returns a byte, and sets the two ages; only for a bus that can be readable
 * @test_release: optional; returns -ENXIO if the host cannot let go of the data pins, which
 *		  must then never be read
 */
struct st7066_bus_ops {
	int (*park)(struct st7066_bus *bus);
	int (*write)(struct st7066_bus *bus, const struct st7066_write *write);
	int (*flush)(struct st7066_bus *bus);
	int (*reclaim)(struct st7066_bus *bus);
	int (*read)(struct st7066_bus *bus, int chip, enum st7066_register reg,
		    unsigned int gap_ns);
	int (*test_release)(struct st7066_bus *bus);
};

/* For debugfs. A call is one of gpiolib, or an I2C transfer. */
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
 * @expander: the expander that the bus is on, if that is the driver's own; else NULL
 * @clock: for all its waits
 * @acknowledges: a write that succeeds has reached the controller itself
 * @failed: a call has failed, so the bus has to be parked before it is used again
 * @least_age: when the last read saw the busy flag, the chip had been at work at least this long
 * @greatest_age: and no longer than this, unless @clock is coarse
 * @counters: the bus counts the calls and errors, and its user the rest
 */
struct st7066_bus {
	const struct st7066_bus_ops *ops;
	struct st7066_expander *expander;
	struct st7066_clock clock;
	bool acknowledges;
	bool failed;
	ktime_t least_age;
	ktime_t greatest_age;
	struct st7066_bus_counters counters;
};

/* The kinds of bus */
struct st7066_bus *st7066_gpio_bus_create(struct device *dev,
					  const struct st7066_hardware *hardware);
struct st7066_bus *st7066_backpack_create(struct device *dev,
					  const struct st7066_hardware *hardware);
struct st7066_bus *st7066_native_i2c_create(struct device *dev,
					    const struct st7066_hardware *hardware);
struct st7066_bus *st7066_virtual_bus_create(struct device *dev);

#endif
