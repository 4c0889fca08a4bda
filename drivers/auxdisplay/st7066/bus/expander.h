/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_EXPANDER_H
#define _ST7066_EXPANDER_H

#include <linux/mutex.h>
#include <linux/types.h>

#include "../config/hardware.h"
#include "i2c-link.h"

/**
 * struct st7066_expander - a PCF8574, MCP23008 or MCP23017; a set of ports has a bit for each
 * @wires: which of them it is
 * @bank: the eight ports that have the bus's pins: 0, or 1 for an MCP23017's upper ones
 * @pins: those pins, within their bank
 * @keys: the ports that have keys
 * @lock: guards the rest, since the colours and the keys use the chip between two writes
 * @link: the way to the chip
 * @levels: the ports that are to be high
 * @unsent: the ports that have yet to be given their level
 * @outputs: the ports that are to be driven
 * @error: what every access gets until the chip is woken, or 0
 * @transfer: room for one write
 */
struct st7066_expander {
	enum st7066_wires wires;
	unsigned int bank;
	u8 pins;
	u16 keys;

	/* Held for one transfer or a few. */
	struct mutex lock;
	struct st7066_i2c_link link;
	u16 levels;
	u16 unsent;
	u16 outputs;
	int error;
	u8 transfer[ST7066_I2C_LONGEST];
};

int st7066_expander_init(struct st7066_expander *expander, struct device *dev,
			 const struct st7066_hardware *hardware,
			 struct st7066_bus_counters *counters);
int st7066_expander_wake(struct st7066_expander *expander);
int st7066_expander_check(struct st7066_expander *expander);
void st7066_expander_leave(struct st7066_expander *expander);

/* For the bus's pins */
int st7066_expander_send(struct st7066_expander *expander, const u8 *levels, unsigned int count);
int st7066_expander_sample(struct st7066_expander *expander);
int st7066_expander_release(struct st7066_expander *expander, u8 pins);

/* For the other ports */
int st7066_expander_set(struct st7066_expander *expander, u16 port, bool high);
u16 st7066_expander_read_keys(struct st7066_expander *expander);

#endif
