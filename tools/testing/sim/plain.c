// SPDX-License-Identifier: GPL-2.0
/* The boards plain-* of boards.sh once more, for a machine that has no device tree. */

#include <linux/platform_device.h>
#include <linux/property.h>

#include "sim.h"

#define BOARD(front, controller, instruction_us, data_us) {		\
	PROPERTY_ENTRY_STRING("front", front),				\
	PROPERTY_ENTRY_STRING("controller", controller),		\
	PROPERTY_ENTRY_U32("instruction-us", instruction_us),		\
	PROPERTY_ENTRY_U32("data-us", data_us),				\
}

const struct platform_device_id sim_plain_ids[] = {
	{ "sim-plain-pcf8574" }, { "sim-plain-mcp23008" }, { "sim-plain-mcp23017" },
	{ "sim-plain-aip31068" }, { "sim-plain-st7032" }, { "sim-plain-us2066" },
	{ "sim-plain-mjkdz" }, { "sim-plain-mcp23017-b" }, {}
};

static const u32 mjkdz[] = { 4, 5, 6, 7, SIM_E1, SIM_RW, SIM_RS, SIM_LED };
static const u32 wired[] = {
	SIM_LED, [1 ... 7] = SIM_LINES, SIM_RS, SIM_E1, SIM_LINES, SIM_LINES, 4, 5, 6, 7
};

static const struct property_entry properties[][6] = {
	BOARD("pcf8574", "hd44780", 37, 37),
	BOARD("mcp23008", "hd44780", 37, 37),
	BOARD("mcp23017", "hd44780", 37, 37),
	BOARD("i2c", "aip31068", 43, 43),
	BOARD("i2c", "st7032", 27, 27),
	BOARD("i2c", "us2066", 43, 43),
	{
		PROPERTY_ENTRY_STRING("front", "pcf8574"),
		PROPERTY_ENTRY_U32_ARRAY("ports", mjkdz),
		PROPERTY_ENTRY_U32("inverted-lines", BIT(SIM_LED)),
		PROPERTY_ENTRY_U32("columns", 20),
		PROPERTY_ENTRY_U32("rows", 4),
	}, {
		PROPERTY_ENTRY_STRING("front", "mcp23017"),
		PROPERTY_ENTRY_U32_ARRAY("ports", wired),
		PROPERTY_ENTRY_U32("columns", 20),
		PROPERTY_ENTRY_U32("rows", 4),
	},
};

static struct platform_device *devices[ARRAY_SIZE(properties)];

/* A board that could not be made is missed by the test that wants it. */
void sim_plain_add(void)
{
	for (int i = 0; i < ARRAY_SIZE(devices); i++) {
		const struct platform_device_info info = {
			.name = sim_plain_ids[i].name,
			.id = PLATFORM_DEVID_NONE,
			.properties = properties[i],
		};

		devices[i] = platform_device_register_full(&info);
	}
}

void sim_plain_remove(void)
{
	for (int i = 0; i < ARRAY_SIZE(devices); i++)
		platform_device_unregister(devices[i]);
}
