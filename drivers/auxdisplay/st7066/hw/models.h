/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_MODELS_H
#define _ST7066_MODELS_H

#include <linux/mod_devicetable.h>
#include <linux/types.h>

#include "../geometry.h"

/* The slowest oscillator that the datasheets allow */
#define ST7066_OSCILLATOR_HZ	190000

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
 * struct st7066_model - all that differs between controllers
 * @power_on_ms: how long it may be busy after its supply comes up
 * @nominal: its times at the nominal clock
 * @slowest: its times at %ST7066_OSCILLATOR_HZ
 * @status_delay_us: the busy flag may not be read for this long after a write
 */
struct st7066_model {
	unsigned int power_on_ms;
	struct st7066_waits nominal;
	struct st7066_waits slowest;
	unsigned int status_delay_us;
};

/**
 * struct st7066_hardware - what the firmware says of one module
 * @model: its controller
 * @geometry: its glass
 * @oscillator_hz: the slowest that its clock may run
 * @data_lines: 4 or 8
 * @readable: it may drive the data lines
 */
struct st7066_hardware {
	const struct st7066_model *model;
	struct st7066_geometry geometry;
	u32 oscillator_hz;
	int data_lines;
	bool readable;
};

/* The data of each entry is a struct st7066_model. */
extern const struct of_device_id st7066_gpio_models[];

#endif
