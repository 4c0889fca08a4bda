/* SPDX-License-Identifier: GPL-2.0 */
/* A simulated module as a device: on a GPIO chip of its own, or behind a PCF8574. */
#ifndef _SIM_SIM_H
#define _SIM_SIM_H

#include <linux/gpio/driver.h>
#include <linux/i2c.h>
#include <linux/spinlock.h>

#include "module.h"

#define SIM_COMMAND_SIZE	32

struct sim {
	struct device *dev;
	struct dentry *debugfs;

	/* Guards everything from here on. */
	spinlock_t lock;
	struct sim_module module;
	bool switched_supply;
	bool asleep;
	int dimmer_brightness;
	u32 wave_read;

	/* So many calls are to fail; if late, after they have had their effect. */
	u32 failures;
	bool fail_late;
	/* A command that waits for so many more calls. */
	u32 countdown;
	char delayed[SIM_COMMAND_SIZE];
	u32 delayed_value;
	s64 last_fault_ns;

	struct gpio_chip gpio;
	bool gpio_added;
	u32 inverted, latch, outputs;
	/* Lines that cannot be requested. The bit after the last line is the supply. */
	u32 refused;

	struct i2c_adapter adapter;
	u32 bus_hz;
	/* The line that each of P0 to P7 is wired to. */
	u32 ports[8];
};

/* Each file calls only those that are listed before it. */

/* link.c */
void sim_check_feeding(struct sim *sim);
bool sim_run_command(struct sim *sim, const char *command, u32 value);
int sim_host_call(struct sim *sim, u32 levels, u32 driven);
int sim_host_read(struct sim *sim, u32 lines);

/* power.c */
int sim_power_init(struct sim *sim);

/* gpio.c */
int sim_gpio_init(struct sim *sim);
int sim_gpio_plug(struct sim *sim, bool in);

/* backpack.c */
int sim_backpack_init(struct sim *sim);

/* control.c */
int sim_control_init(struct sim *sim, struct dentry *root);

#endif
