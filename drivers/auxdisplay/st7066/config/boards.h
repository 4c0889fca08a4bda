/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_BOARDS_H
#define _ST7066_BOARDS_H

#include <linux/mod_devicetable.h>
#include <linux/types.h>

#include "hardware.h"
#include "parameters.h"

#define ST7066_NO_PORT	(-1)

/* The value of each pin_* parameter: an expander's port, or %ST7066_NO_PORT */
struct st7066_wiring {
	int ports[ST7066_PINS];
};

#define ST7066_WIRING(rs, rw, en, d4, d5, d6, d7, bl) (&(const struct st7066_wiring){ {	\
	[ST7066_PIN_RS] = (rs), [ST7066_PIN_RW] = (rw), [ST7066_PIN_EN] = (en),		\
	[ST7066_PIN_EN2] = ST7066_NO_PORT, [ST7066_PIN_D4] = (d4), [ST7066_PIN_D5] = (d5),	\
	[ST7066_PIN_D6] = (d6), [ST7066_PIN_D7] = (d7), [ST7066_PIN_BL] = (bl) } })

/**
 * struct st7066_board - a kind of module on I2C, with the defaults of its overlay
 * @chip: the name of the chip that answers on the bus
 * @overlay: the name of its overlay
 * @model: its controller, unless the firmware names another
 * @wires: the way to that controller
 * @wiring: its expander's ports, or NULL if it has no expander
 * @rom: its character ROM, or NULL if that may be any
 * @booster: the parameter of that name is on
 * @hand_wired: the board that its id means when any pin_* is given, or NULL if that is this one
 */
struct st7066_board {
	const char *chip;
	const char *overlay;
	const struct st7066_model *model;
	enum st7066_wires wires;
	const struct st7066_wiring *wiring;
	const char *rom;
	bool booster;
	const struct st7066_board *hand_wired;
};

/* The data of each entry in these two is a struct st7066_board. */
extern const struct of_device_id st7066_board_compatibles[];
extern const struct i2c_device_id st7066_board_ids[];

#endif
