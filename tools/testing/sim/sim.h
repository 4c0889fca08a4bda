/* SPDX-License-Identifier: GPL-2.0 */
/* A simulated module as a device: on a GPIO chip of its own, or on an I2C bus. */
#ifndef _SIM_SIM_H
#define _SIM_SIM_H

#include <linux/gpio/driver.h>
#include <linux/i2c.h>
#include <linux/mod_devicetable.h>
#include <linux/spinlock.h>

#include "module.h"

#define SIM_COMMAND_SIZE	32
#define SIM_IODIR		0x0
#define SIM_IOCON		0x5

/* What lies between the host and the controller */
enum sim_front { SIM_GPIO, SIM_PCF8574, SIM_MCP23008, SIM_MCP23017, SIM_OWN_I2C };

/* An adapter may have only SMBus: with I2C block writes as a PC's has, or without. */
enum { SIM_SMBUS_BLOCKS = 1, SIM_SMBUS_BYTES };

struct sim;

/* @index counts the bytes of a write from the one after the address. */
struct sim_i2c_chip {
	u16 address;
	void (*put)(struct sim *sim, u32 index, u8 byte);
	u8 (*get)(struct sim *sim);
};

/* The message that is on the wire */
struct sim_flight {
	struct i2c_msg *message;
	const struct sim_i2c_chip *chip;
	s64 started_at;
	u32 bit_ns;
	u32 played;
	int error;
};

struct sim {
	struct device *dev;
	struct dentry *debugfs;
	enum sim_front front;

	/* Guards everything from here on. */
	spinlock_t lock;
	struct sim_module module;
	/* The time of what is being played */
	s64 now;
	bool switched_supply;
	bool asleep;
	int dimmer_brightness;
	u32 wave_read;

	/* A step is a call of the GPIO chip, or a byte on I2C after the address. */
	/* So many steps are to fail; if late, after they have had their effect. */
	u32 failures;
	bool fail_late;
	/* A command that waits for so many more steps. */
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
	struct i2c_adapter_quirks quirks;
	struct sim_flight flight;
	bool adapter_added, smbus_asked;
	/* Settings that sim_i2c_set() knows */
	u32 bus_hz, hang_ms, smbus_only, hidden_max_write, address;
	int too_long_errno, no_ack_errno;
	bool first_byte_only, gone_in_suspend;
	/* The line that each of an expander's ports is wired to; SIM_LINES for none. */
	u32 ports[16];
	/* It has the plate's colours and keys too. */
	bool is_plate;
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
void sim_count_call(struct sim *sim);
bool sim_take_step(struct sim *sim);
int sim_host_call(struct sim *sim, u32 levels, u32 driven);
int sim_host_read(struct sim *sim, u32 lines);

/* pcf8574.c, mcp23xxx.c and rgb.c: chips on the I2C bus */
extern const struct sim_i2c_chip sim_pcf8574, sim_mcp23xxx, sim_rgb;
void sim_pcf8574_reset(struct sim *sim);
void sim_mcp23xxx_reset(struct sim *sim);

/* power.c */
int sim_power_init(struct sim *sim);

/* gpio.c */
int sim_gpio_init(struct sim *sim);
int sim_gpio_plug(struct sim *sim, bool in);

/* i2c.c */
int sim_i2c_init(struct sim *sim);
void sim_i2c_remove(void *sim);
bool sim_i2c_set(struct sim *sim, const char *name, u32 value);
void sim_catch_up(struct sim *sim);

/* control.c */
int sim_control_init(struct sim *sim, struct dentry *root);

/* plain.c */
extern const struct platform_device_id sim_plain_ids[];
void sim_plain_add(void);
void sim_plain_remove(void);

#endif
