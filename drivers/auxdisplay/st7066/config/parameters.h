/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_PARAMETERS_H
#define _ST7066_PARAMETERS_H

#include "hardware.h"

/* The order matters among the pins: each list of ports in a property is a run of them. */
enum st7066_parameter_id {
	ST7066_PIN_RS,
	ST7066_PIN_RW,
	ST7066_PIN_EN,
	ST7066_PIN_EN2,
	ST7066_PIN_D4,
	ST7066_PIN_D5,
	ST7066_PIN_D6,
	ST7066_PIN_D7,
	ST7066_PIN_BL,
	ST7066_PINS,

	ST7066_WIDTH = ST7066_PINS,
	ST7066_HEIGHT,
	ST7066_OSCILLATOR,
	ST7066_MAX_WRITE,
	ST7066_INDEX,
	ST7066_SPLIT_ROW,
	ST7066_BL_ACTIVE_LOW,
	ST7066_BUSY_POLL,
	ST7066_BOOSTER,
	ST7066_OLED,
	ST7066_NO_RGB,
	ST7066_FLIP,
	ST7066_SEG_SEQUENTIAL,
	ST7066_ROM,
	ST7066_PARAMETERS,
};

enum st7066_parameter_type { ST7066_NUMBER, ST7066_SWITCH, ST7066_WORD };

/**
 * struct st7066_parameter - a parameter of the I2C overlays that new_device_params takes too
 * @name: as the user writes it
 * @type: of its value
 * @wires: the boards that take it, as a bit for each &enum st7066_wires
 * @property: the property that holds just this value, or NULL if there is none
 */
struct st7066_parameter {
	const char *name;
	enum st7066_parameter_type type;
	unsigned int wires;
	const char *property;
};

extern const struct st7066_parameter st7066_parameters[ST7066_PARAMETERS];

int st7066_parameter_find(const char *name, enum st7066_wires wires);

#endif
