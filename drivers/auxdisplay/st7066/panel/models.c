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
 * Hitachi's handshake takes a healthy 4-bit display through 8-bit and one-line mode. This
 * one is derived, and in no datasheet. What a controller runs depends on its state:
 *
 *   4 bits, in phase	C3 and C2, which only set the address
 *   4 bits, holding x	xC, which is harmless; 3C, for 8 bits; 2, for 4 bits
 *   8 bits		C, 3, C; 2, for 4 bits
 */
static const struct st7066_handshake quiet_4_bits = {
	4, { { 0xc0 }, { 0x30 }, { 0xc0 }, { 0x20 } }
};

/*
 * After five strobes of 0, a WS0010 on a 4-bit bus takes the next as a lower half. The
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
 * A US2066 may be in any of its three tables of instructions, and may be waiting for an
 * argument. The first 0x78 is then that argument, and the second clears SD. Function Set follows
 * and clears RE. A healthy controller takes both for a CGRAM address. This too is derived.
 */
static const struct st7066_handshake us2066_any_table = { 2, { { 0x78 }, { 0x78 } } };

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
 * LCDproc gives Clear 6.2 ms, and this is a quarter more. The instruction 0x17 chooses text
 * and turns the power on. The datasheet gives a DDRAM line 64 cells on page 19, but 40 on
 * page 30. Page 31 requires the display to be off during Function Set.
 */
static const struct st7066_model model_ws0010 = {
	.start = { &winstar_4_bits, &winstar_8_bits },
	.refresh = { &winstar_4_bits, &winstar_8_bits },
	.power_on_ms = 500,
	.slowest = { 62, 7750 },
	.switch_on = 0x17,
	.long_lines = true,
	.function_needs_display_off = true,
};

/* Seeed's library waits 50 ms, and sends Function Set four times as Hitachi's handshake does. */
const struct st7066_model st7066_model_aip31068 = {
	HD44780_TIMES,
	.power_on_ms = 50,
	.start = { NULL, &hitachi_8_bits },
	.refresh = { NULL, &hitachi_8_bits },
};

/* The library arduino_ST7032 has this contrast, and waits 2 ms and 27 us, here rounded up. */
const struct st7066_model st7066_model_st7032 = {
	.power_on_ms = 40,
	.slowest = { 30, 2000 },
	.least_home_us = 4100,
	.settings = ST7066_ST7032_SETTINGS,
	.settle_ms = 200,
	.contrast = 40,
	.no_tall_font = true,
};

/* Its datasheet gives no times, so it gets the HD44780's. This contrast is that of power-on. */
const struct st7066_model st7066_model_us2066 = {
	HD44780_TIMES,
	.power_on_ms = 40,
	.start = { NULL, &us2066_any_table },
	.refresh = { NULL, &us2066_any_table },
	.settings = ST7066_US2066_SETTINGS,
	.contrast = 31,
	.no_tall_font = true,
	.four_lines = true,
};

/* A virtual display needs no handshake and no time. It has a contrast, as some real ones do. */
const struct st7066_model st7066_model_virtual = { .contrast = 40 };

const struct of_device_id st7066_gpio_models[] = {
	{ .compatible = "sitronix,st7066u", .data = &st7066_model_st7066u },
	{ .compatible = "hit,hd44780", .data = &model_hd44780 },
	{ .compatible = "winstar,ws0010", .data = &model_ws0010 },
	{}
};
MODULE_DEVICE_TABLE(of, st7066_gpio_models);
