// SPDX-License-Identifier: GPL-2.0
/*
 * The kinds of module on I2C, a row each. The overlays and their README are tested against it.
 * A backpack that differs from one of these only in its wiring is a row in lcdctl's setup.
 */

#include <linux/module.h>

#include "../panel/models.h"
#include "boards.h"

static const struct st7066_board board_pcf8574 = {
	"PCF8574", "st7066-i2c", &st7066_model_st7066u, ST7066_PCF8574,
	ST7066_WIRING(0, 1, 2, 4, 5, 6, 7, 3),
};

static const struct st7066_board board_mcp23008 = {
	"MCP23008", "st7066-adafruit", &st7066_model_st7066u, ST7066_MCP23008,
	ST7066_WIRING(1, ST7066_NO_PORT, 2, 3, 4, 5, 6, 7),
};

static const struct st7066_board board_mcp23017 = {
	"MCP23017", "st7066-mcp23017", &st7066_model_st7066u, ST7066_MCP23017,
	ST7066_WIRING(1, ST7066_NO_PORT, 2, 3, 4, 5, 6, ST7066_NO_PORT),
};

static const struct st7066_board board_plate = {
	"MCP23017", "st7066-adafruit-plate", &st7066_model_st7066u, ST7066_MCP23017,
	ST7066_WIRING(15, 14, 13, 12, 11, 10, 9, ST7066_NO_PORT), .hand_wired = &board_mcp23017,
};

static const struct st7066_board board_grove = {
	"AiP31068", "st7066-grove", &st7066_model_aip31068, ST7066_NATIVE_I2C,
};

static const struct st7066_board board_st7032 = {
	"ST7032", "st7066-st7032", &st7066_model_st7032, ST7066_NATIVE_I2C,
	.rom = "st7032", .booster = true,
};

static const struct st7066_board board_us2066 = {
	"US2066", "st7066-us2066", &st7066_model_us2066, ST7066_NATIVE_I2C, .rom = "us2066",
};

const struct of_device_id st7066_board_compatibles[] = {
	{ .compatible = "sitronix,st7066-pcf8574", .data = &board_pcf8574 },
	{ .compatible = "sitronix,st7066-mcp23008", .data = &board_mcp23008 },
	{ .compatible = "sitronix,st7066-mcp23017", .data = &board_plate },
	{ .compatible = "wuxi,aip31068", .data = &board_grove },
	{ .compatible = "sitronix,st7032", .data = &board_st7032 },
	{ .compatible = "wisechip,us2066", .data = &board_us2066 },
	{}
};
MODULE_DEVICE_TABLE(of, st7066_board_compatibles);

/* For new_device. A Raspberry Pi's kernel also loads the driver by these names. */
const struct i2c_device_id st7066_board_ids[] = {
	{ "st7066-pcf8574", (kernel_ulong_t)&board_pcf8574 },
	{ "st7066-mcp23008", (kernel_ulong_t)&board_mcp23008 },
	{ "st7066-mcp23017", (kernel_ulong_t)&board_plate },
	{ "aip31068", (kernel_ulong_t)&board_grove },
	{ "st7032", (kernel_ulong_t)&board_st7032 },
	{ "us2066", (kernel_ulong_t)&board_us2066 },
	{}
};
MODULE_DEVICE_TABLE(i2c, st7066_board_ids);
