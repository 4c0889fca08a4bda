/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_MODELS_H
#define _ST7066_MODELS_H

#include <linux/mod_devicetable.h>
#include <linux/types.h>

#include "../geometry.h"

/* The slowest oscillator that the datasheets allow */
#define ST7066_OSCILLATOR_HZ	190000

#define ST7066_MAX_CONTRAST	63

/**
 * struct st7066_waits - how long a controller is given for each kind of write
 * @instruction_us: for data, and for any instruction but the next two
 * @home_us: for Clear and Return Home
 */
struct st7066_waits {
	unsigned int instruction_us;
	unsigned int home_us;
};

/**
 * struct st7066_handshake - the single strobes that bring a bus of any width and phase into step
 * @count: the number of @strobes
 * @strobes: in order; Function Set follows them
 * @strobes.instruction: only its upper half reaches a controller on four lines
 * @strobes.may_be_home: the controller may take it as the end of a Return Home
 */
struct st7066_handshake {
	unsigned int count;
	struct {
		u8 instruction;
		bool may_be_home;
	} strobes[8];
};

/**
 * struct st7066_model - all that differs between controllers
 * @own_i2c: it is on an I2C bus itself, and has no handshake
 * @start: the handshake for a cold start or after a fault, on four lines and on eight
 * @refresh: the same for a display that may be healthy, and is not to be disturbed
 * @power_on_ms: how long it may be busy after its supply comes up
 * @slowest: its times at %ST7066_OSCILLATOR_HZ
 * @least_home_us: Clear and Return Home are given this long, whatever the oscillator
 * @nominal: its times at the nominal clock; zero if its busy flag is not to be read
 * @status_delay_us: the busy flag may not be read for this long after a write
 * @switch_on: a slow instruction that turns its own high voltage on, or 0
 * @contrast: the default, or 0 if it does not set the contrast
 * @no_tall_font: the bit for the 5x10 font means something else to it
 */
struct st7066_model {
	bool own_i2c;
	const struct st7066_handshake *start[2];
	const struct st7066_handshake *refresh[2];
	unsigned int power_on_ms;
	struct st7066_waits slowest;
	unsigned int least_home_us;
	struct st7066_waits nominal;
	unsigned int status_delay_us;
	u8 switch_on;
	u8 contrast;
	bool no_tall_font;
};

/**
 * struct st7066_hardware - what the firmware says of one module
 * @model: its controller
 * @geometry: its glass
 * @oscillator_hz: the slowest that its clock may run
 * @data_lines: 4 or 8
 * @readable: it may drive the data lines
 * @volatile_lines: its GPIO chip shares its supply, and forgets its settings with it
 * @booster: it needs its voltage booster, as it runs on 3.3 V
 */
struct st7066_hardware {
	const struct st7066_model *model;
	struct st7066_geometry geometry;
	u32 oscillator_hz;
	int data_lines;
	bool readable;
	bool volatile_lines;
	bool booster;
};

/* The data of each entry is a struct st7066_model. */
extern const struct of_device_id st7066_gpio_models[];
extern const struct of_device_id st7066_i2c_models[];
extern const struct i2c_device_id st7066_i2c_ids[];

#endif
