// SPDX-License-Identifier: GPL-2.0
/* The parameters, a row each. The overlays, their README and the binding are tested against it. */

#include <linux/bits.h>
#include <linux/errno.h>
#include <linux/string.h>

#include "parameters.h"

#define ALL_BOARDS	(~0U)
#define NATIVE_BOARDS	BIT(ST7066_NATIVE_I2C)
#define BACKPACKS	(BIT(ST7066_PCF8574) | BIT(ST7066_MCP23008) | BIT(ST7066_MCP23017))
#define NOT_MCP23008	(BIT(ST7066_PCF8574) | BIT(ST7066_MCP23017))

const struct st7066_parameter st7066_parameters[ST7066_PARAMETERS] = {
	[ST7066_PIN_RS] = { "pin_rs", ST7066_NUMBER, BACKPACKS, "sitronix,rs-port" },
	[ST7066_PIN_RW] = { "pin_rw", ST7066_NUMBER, BACKPACKS, "sitronix,rw-port" },
	[ST7066_PIN_EN] = { "pin_en", ST7066_NUMBER, BACKPACKS },
	[ST7066_PIN_EN2] = { "pin_en2", ST7066_NUMBER, NOT_MCP23008 },
	[ST7066_PIN_D4] = { "pin_d4", ST7066_NUMBER, BACKPACKS },
	[ST7066_PIN_D5] = { "pin_d5", ST7066_NUMBER, BACKPACKS },
	[ST7066_PIN_D6] = { "pin_d6", ST7066_NUMBER, BACKPACKS },
	[ST7066_PIN_D7] = { "pin_d7", ST7066_NUMBER, BACKPACKS },
	[ST7066_PIN_BL] = { "pin_bl", ST7066_NUMBER, BACKPACKS, "sitronix,backlight-port" },
	[ST7066_WIDTH] = { "display_width", ST7066_NUMBER, ALL_BOARDS, "display-width-chars" },
	[ST7066_HEIGHT] = { "display_height", ST7066_NUMBER, ALL_BOARDS, "display-height-chars" },
	[ST7066_OSCILLATOR] = { "oscillator", ST7066_NUMBER, ALL_BOARDS, "sitronix,oscillator-hz" },
	[ST7066_MAX_WRITE] = { "max_write", ST7066_NUMBER, ALL_BOARDS, "sitronix,max-write" },
	[ST7066_INDEX] = { "index", ST7066_NUMBER, ALL_BOARDS },
	[ST7066_SPLIT_ROW] = { "split_row", ST7066_SWITCH, ALL_BOARDS, "sitronix,split-row" },
	[ST7066_BL_ACTIVE_LOW] = { "bl_active_low", ST7066_SWITCH, BACKPACKS,
				   "sitronix,backlight-active-low" },
	[ST7066_BUSY_POLL] = { "busy_poll", ST7066_SWITCH, NOT_MCP23008, "sitronix,bus-readable" },
	[ST7066_BOOSTER] = { "booster", ST7066_SWITCH, NATIVE_BOARDS, "sitronix,booster" },
	[ST7066_OLED] = { "oled", ST7066_SWITCH, NOT_MCP23008 },
	[ST7066_NO_RGB] = { "no_rgb", ST7066_SWITCH, NATIVE_BOARDS },
	[ST7066_FLIP] = { "flip", ST7066_SWITCH, NATIVE_BOARDS, "sitronix,flip" },
	[ST7066_SEG_SEQUENTIAL] = { "seg_sequential", ST7066_SWITCH, NATIVE_BOARDS,
				    "sitronix,sequential-segments" },
	[ST7066_ROM] = { "rom", ST7066_WORD, ALL_BOARDS, "sitronix,character-rom" },
};

/**
 * st7066_parameter_find() - look a parameter up by its name
 * @name: such as "display_width"
 * @wires: those of the board that it is meant for
 *
 * Context: Any context.
 * Return: an &enum st7066_parameter_id, or -ENOENT if such a board does not take it.
 */
int st7066_parameter_find(const char *name, enum st7066_wires wires)
{
	for (int id = 0; id < ST7066_PARAMETERS; id++)
		if (!strcmp(name, st7066_parameters[id].name) &&
		    st7066_parameters[id].wires & BIT(wires))
			return id;
	return -ENOENT;
}
