// SPDX-License-Identifier: GPL-2.0
/* The controllers that the driver knows, a row each. */

#include <linux/module.h>

#include "models.h"

/*
 * The ST7066U is busy for 40 ms after power-on. The nominal times are those of the
 * HD44780U datasheet's table 6, at 270 kHz. The slowest are the 43 us and 1.53 ms
 * of Vishay's LCD-016N002A, at 190 kHz.
 */
#define HD44780_TIMES				\
	.power_on_ms = 40,			\
	.nominal = { 37, 1520 },		\
	.slowest = { 62, 2200 }

const struct of_device_id st7066_gpio_models[] = {
	{
		.compatible = "sitronix,st7066u",
		/* The 80 us are from quotations of the ST7066U datasheet. */
		.data = &(const struct st7066_model){ HD44780_TIMES, .status_delay_us = 80 },
	}, {
		.compatible = "hit,hd44780",
		.data = &(const struct st7066_model){ HD44780_TIMES },
	},
	{}
};
MODULE_DEVICE_TABLE(of, st7066_gpio_models);
