// SPDX-License-Identifier: GPL-2.0
/* The controllers that the driver knows, a row each. */

#include <linux/module.h>

#include "models.h"

/* "Initializing by Instruction" in the HD44780U datasheet */
static const struct st7066_handshake hitachi_4_bits = {
	4, { { 0x30, true }, { 0x30 }, { 0x30 }, { 0x20 } }
};

static const struct st7066_handshake hitachi_8_bits = {
	3, { { 0x30, true }, { 0x30 }, { 0x30 } }
};

/*
 * Hitachi's takes a healthy 4-bit display through 8-bit and one-line mode. This one
 * is derived, and in no datasheet. What a controller runs depends on its state:
 *
 *   4 bits, in phase	C3 and C2, which only set the address
 *   4 bits, holding x	xC, which is harmless; 3C, for 8 bits; 2, for 4 bits
 *   8 bits		C, 3, C; 2, for 4 bits
 */
static const struct st7066_handshake quiet_4_bits = {
	4, { { 0xc0 }, { 0x30 }, { 0xc0 }, { 0x20 } }
};

/*
 * After five strobes of 0, a WS0010 on four lines takes the next as a lower half. The
 * 2 then completes Return Home, or in 8-bit mode chooses 4 bits (its datasheet, page 43).
 * The first strobe may complete any instruction.
 */
static const struct st7066_handshake winstar_4_bits = {
	6, { { 0x00, true }, { 0x00 }, { 0x00 }, { 0x00 }, { 0x00 }, { 0x20, true } }
};

static const struct st7066_handshake winstar_8_bits = {
	8, { { 0x00, true }, { 0x00 }, { 0x00 }, { 0x00 }, { 0x00 }, { 0x30, true }, { 0x30 },
	     { 0x30 } }
};

/*
 * The ST7066U is busy for 40 ms after power-on. The slowest datasheet is that of
 * Vishay's LCD-016N002A: 43 us and 1.53 ms at 270 kHz. But a real module has been
 * measured at 2.4 ms for Clear, so that gets the 4.1 ms of Hitachi's handshake.
 */
#define HD44780_TIMES					\
	.slowest = { 62, 2200 },			\
	.least_home_us = 4100

#define HD44780						\
	HD44780_TIMES,					\
	.power_on_ms = 40,				\
	.start = { &hitachi_4_bits, &hitachi_8_bits },	\
	.refresh = { &quiet_4_bits, &hitachi_8_bits },	\
	.nominal = { 43, 1520 }

static const struct st7066_model model_hd44780 = { HD44780 };

/* The 80 us are from quotations of the ST7066U datasheet. */
const struct st7066_model st7066_model_st7066u = { HD44780, .status_delay_us = 80 };

/*
 * LCDproc gives Clear 6.2 ms; this is a quarter more. 0x17 is text, power on. The datasheet
 * gives a line 64 cells on page 19 and 40 on page 30, and asks for the dark on page 31.
 */
static const struct st7066_model model_ws0010 = {
	.start = { &winstar_4_bits, &winstar_8_bits },
	.refresh = { &winstar_4_bits, &winstar_8_bits },
	.power_on_ms = 500,
	.slowest = { 62, 7750 },
	.switch_on = 0x17,
	.long_lines = true,
	.function_in_the_dark = true,
};

/* Seeed's library waits 50 ms, and sends Function Set four times as Hitachi's handshake does. */
const struct st7066_model st7066_model_aip31068 = {
	HD44780_TIMES,
	.power_on_ms = 50,
	.start = { NULL, &hitachi_8_bits },
	.refresh = { NULL, &hitachi_8_bits },
};

/* arduino_ST7032 gives 27 us, 2 ms and this contrast; the 27 are made 30. */
const struct st7066_model st7066_model_st7032 = {
	.power_on_ms = 40,
	.slowest = { 30, 2000 },
	.least_home_us = 4100,
	.contrast = 40,
	.no_tall_font = true,
};

const struct of_device_id st7066_gpio_models[] = {
	{ .compatible = "sitronix,st7066u", .data = &st7066_model_st7066u },
	{ .compatible = "hit,hd44780", .data = &model_hd44780 },
	{ .compatible = "winstar,ws0010", .data = &model_ws0010 },
	{}
};
MODULE_DEVICE_TABLE(of, st7066_gpio_models);

static const struct st7066_i2c_module backpack = {
	&st7066_model_st7066u, ST7066_PCF8574,
	"pin_rs=0,pin_rw=1,pin_en=2,pin_bl=3,pin_d4=4,pin_d5=5,pin_d6=6,pin_d7=7"
};

static const struct st7066_i2c_module adafruit_backpack = {
	&st7066_model_st7066u, ST7066_MCP23008, "pin_rs=1,pin_en=2,pin_d4=3,pin_d5=4,pin_d6=5,pin_d7=6,pin_bl=7"
};

static const struct st7066_i2c_module adafruit_plate = {
	&st7066_model_st7066u, ST7066_MCP23017,
	"pin_rs=15,pin_rw=14,pin_en=13,pin_d4=12,pin_d5=11,pin_d6=10,pin_d7=9"
};

static const struct st7066_i2c_module grove = { &st7066_model_aip31068, ST7066_OWN_I2C, "" };
static const struct st7066_i2c_module aqm1602 = { &st7066_model_st7032, ST7066_OWN_I2C, "rom=st7032,booster" };

const struct of_device_id st7066_i2c_models[] = {
	{ .compatible = "sitronix,st7066-pcf8574", .data = &backpack },
	{ .compatible = "sitronix,st7066-mcp23008", .data = &adafruit_backpack },
	{ .compatible = "sitronix,st7066-mcp23017", .data = &adafruit_plate },
	{ .compatible = "wuxi,aip31068", .data = &grove },
	{ .compatible = "sitronix,st7032", .data = &aqm1602 },
	{}
};
MODULE_DEVICE_TABLE(of, st7066_i2c_models);

/* For new_device. A Raspberry Pi's kernel also loads the driver by these names. */
const struct i2c_device_id st7066_i2c_ids[] = {
	{ "st7066-pcf8574", (kernel_ulong_t)&backpack },
	{ "st7066-mcp23008", (kernel_ulong_t)&adafruit_backpack },
	{ "st7066-mcp23017", (kernel_ulong_t)&adafruit_plate },
	{ "aip31068", (kernel_ulong_t)&grove },
	{ "st7032", (kernel_ulong_t)&aqm1602 },
	{}
};
MODULE_DEVICE_TABLE(i2c, st7066_i2c_ids);
