/* SPDX-License-Identifier: GPL-2.0 */
/* A simulated module as a device: on a GPIO chip of its own, or on an I2C bus. */
#ifndef _SIM_SIM_H
#define _SIM_SIM_H

#include <linux/gpio/driver.h>
#include <linux/i2c.h>
#include <linux/spinlock.h>

#include "module.h"

#define SIM_COMMAND_SIZE	32

/* What lies between the host and the controller */
enum sim_front { SIM_GPIO, SIM_PCF8574, SIM_MCP23008, SIM_MCP23017, SIM_OWN_I2C };

struct sim {
	struct device *dev;
	struct dentry *debugfs;
	enum sim_front front;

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
	/* The breaches that are put down to faults, as of the counters in @counted */
	struct {
		bool lasts;
		/* How many had run when the last fault struck */
		u32 instructions;
		u32 breaches[SIM_BREACHES];
		struct sim_counters counted;
	} blame;

	struct gpio_chip gpio;
	bool gpio_added;
	u32 inverted, latch, outputs;
	/* Lines that cannot be requested. The bit after the last line is the supply. */
	u32 refused;

	struct i2c_adapter adapter;
	u32 bus_hz;
	/* The line that each of P0 to P7 is wired to. */
	u32 ports[8];
	/* An MCP23xxx's registers, the one that is next, and the plate's keys that are down */
	u16 mcp[11];
	u8 pointer;
	u32 keys;
	/* Called when the supply is cut. */
	void (*lose_power)(struct sim *sim);

	u32 rgb_address;
	u8 rgb[16], rgb_pointer;
	u8 colour[3];
};

/* Each file calls only those that are listed before it. */

/* link.c */
void sim_check_feeding(struct sim *sim);
bool sim_run_command(struct sim *sim, const char *command, u32 value);
bool sim_begin_call(struct sim *sim);
int sim_host_call(struct sim *sim, u32 levels, u32 driven);
int sim_host_read(struct sim *sim, u32 lines);

/* pcf8574.c, mcp23xxx.c and rgb.c: chips on the I2C bus */
int sim_pcf8574_init(struct sim *sim);
int sim_pcf8574_exchange(struct sim *sim, struct i2c_msg *message);
void sim_mcp23xxx_reset(struct sim *sim);
int sim_mcp23xxx_exchange(struct sim *sim, struct i2c_msg *message);
int sim_rgb_exchange(struct sim *sim, struct i2c_msg *message);

/* power.c */
int sim_power_init(struct sim *sim);

/* gpio.c */
int sim_gpio_init(struct sim *sim);
int sim_gpio_plug(struct sim *sim, bool in);

/* i2c.c */
int sim_i2c_init(struct sim *sim);

/* control.c */
int sim_control_init(struct sim *sim, struct dentry *root);

#endif
