/* SPDX-License-Identifier: GPL-2.0 */
/* What the firmware says of a module: all that panel/ and bus/ know of the configuration. */
#ifndef _ST7066_HARDWARE_H
#define _ST7066_HARDWARE_H

#include <linux/types.h>

#include "../geometry.h"

struct st7066_model;

/* Adafruit's plate has so many colours and keys. */
#define ST7066_COLOURS		3
#define ST7066_KEYS		5

/* What lies between the host and the controller */
enum st7066_wires {
	ST7066_GPIO_LINES,
	ST7066_NATIVE_I2C,
	ST7066_PCF8574,
	ST7066_MCP23008,
	ST7066_MCP23017,
	ST7066_VIRTUAL,
};

/**
 * struct st7066_ports - what an expander's ports are wired to; each is a bit, or 0 if not wired
 * @rs: the controller's register select
 * @rw: its read, not write
 * @enable: the E of each controller
 * @data: DB4 to DB7
 * @backlight: switches the backlight
 * @backlight_active_low: a low level turns the backlight on
 * @colours: red, green and blue, each turned on by a low level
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
static inline u16 st7066_bus_ports(const struct st7066_ports *ports)
{
	return ports->rs | ports->rw | st7066_join_ports(ports->enable, ST7066_MAX_CHIPS) |
	       st7066_join_ports(ports->data, 4);
}

/**
 * struct st7066_hardware - what the firmware says of one module
 * @model: its controller
 * @wires: the way to that controller
 * @geometry: its glass
 * @ports: the wiring of its expander, if the driver owns one
 * @max_write: the most bytes in one I2C write, or 0
 * @trigger: the name of an LED trigger that is to follow the backlight, or NULL
 * @oscillator_hz: the slowest that its clock may run
 * @bus_width: 4 or 8 bits
 * @readable: it may drive the data pins
 * @volatile_lines: its GPIO chip shares its supply, and forgets its settings with it
 * @single_ended: a GPIO line is open-drain or open-source
 * @booster: it needs its voltage booster, as it runs on 3.3 V
 * @flip: its US2066 is to scan the glass the other way round
 * @sequential_segments: its US2066's segments are wired in sequence, and not odd and even
 */
struct st7066_hardware {
	const struct st7066_model *model;
	enum st7066_wires wires;
	struct st7066_geometry geometry;
	struct st7066_ports ports;
	unsigned int max_write;
	const char *trigger;
	u32 oscillator_hz;
	int bus_width;
	bool readable;
	bool volatile_lines;
	bool single_ended;
	bool booster;
	bool flip;
	bool sequential_segments;
};

#endif
