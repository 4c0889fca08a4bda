/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_MODELS_H
#define _ST7066_MODELS_H

#include <linux/mod_devicetable.h>
#include <linux/types.h>

#include "../geometry.h"

/* The slowest oscillator that the datasheets allow */
#define ST7066_OSCILLATOR_HZ	190000

#define ST7066_MAX_CONTRAST	63

/* Of Adafruit's plate */
#define ST7066_COLOURS		3
#define ST7066_KEYS		5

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
 * @start: the handshake for a cold start or after a fault, on four lines and on eight;
 *	   NULL if it needs none
 * @refresh: the same for a display that may be healthy, and is not to be disturbed
 * @power_on_ms: how long it may be busy after its supply comes up
 * @slowest: its times at %ST7066_OSCILLATOR_HZ
 * @least_home_us: Clear and Return Home are given this long, whatever the oscillator
 * @nominal: its times at the nominal clock; zero if its busy flag is not to be read
 * @status_delay_us: the busy flag may not be read for this long after a write
 * @switch_on: a slow instruction that turns its own high voltage on, or 0
 * @contrast: the default, or 0 if it does not set the contrast
 * @no_tall_font: the bit for the 5x10 font means something else to it
 * @long_lines: its address counter may run on past the end of a line
 * @function_in_the_dark: it may take the lines and font only while its display is off
 */
struct st7066_model {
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
	bool long_lines;
	bool function_in_the_dark;
};

/* What lies between the host and the controller */
enum st7066_wires {
	ST7066_GPIO_LINES,
	ST7066_OWN_I2C,
	ST7066_PCF8574,
	ST7066_MCP23008,
	ST7066_MCP23017,
};

/**
 * struct st7066_ports - an expander's port for each line, as a bit; 0 where there is no such line
 * @rs: register select
 * @rw: read, not write
 * @enable: for each controller
 * @data: DB4 to DB7
 * @backlight: switches the backlight
 * @backlight_active_low: a low level lights it
 * @colours: red, green and blue, each lit by a low level
 * @keys: select, right, down, up and left, each a switch to ground
 */
struct st7066_ports {
	u16 rs, rw, enable[ST7066_MAX_CHIPS], data[4];
	u16 backlight;
	bool backlight_active_low;
	u16 colours[ST7066_COLOURS];
	u16 keys[ST7066_KEYS];
};

static inline u16 st7066_join_ports(const u16 *ports, unsigned int count)
{
	u16 all = 0;

	while (count--)
		all |= ports[count];
	return all;
}

/* Returns the ports that go to the controllers. */
static inline u16 st7066_display_ports(const struct st7066_ports *ports)
{
	return ports->rs | ports->rw | st7066_join_ports(ports->enable, ST7066_MAX_CHIPS) |
	       st7066_join_ports(ports->data, 4);
}

/**
 * struct st7066_hardware - what the firmware says of one module
 * @model: its controller
 * @wires: the way to that
 * @geometry: its glass
 * @ports: the wiring of its expander, if the driver owns one
 * @max_write: the most bytes in one I2C write, or 0
 * @trigger: the name of an LED trigger that is to follow the backlight, or NULL
 * @oscillator_hz: the slowest that its clock may run
 * @data_lines: 4 or 8
 * @readable: it may drive the data lines
 * @volatile_lines: its GPIO chip shares its supply, and forgets its settings with it
 * @booster: it needs its voltage booster, as it runs on 3.3 V
 */
struct st7066_hardware {
	const struct st7066_model *model;
	enum st7066_wires wires;
	struct st7066_geometry geometry;
	struct st7066_ports ports;
	unsigned int max_write;
	const char *trigger;
	u32 oscillator_hz;
	int data_lines;
	bool readable;
	bool volatile_lines;
	bool booster;
};

/**
 * struct st7066_i2c_module - a kind of module on I2C
 * @model: its controller, unless the firmware names another
 * @wires: what answers on the bus
 * @defaults: its overlay's, as parameters, for a module that has no firmware node
 */
struct st7066_i2c_module {
	const struct st7066_model *model;
	enum st7066_wires wires;
	const char *defaults;
};

/* The data of each entry is a struct st7066_model. */
extern const struct of_device_id st7066_gpio_models[];
/* In these two it is a struct st7066_i2c_module. */
extern const struct of_device_id st7066_i2c_models[];
extern const struct i2c_device_id st7066_i2c_ids[];

#endif
