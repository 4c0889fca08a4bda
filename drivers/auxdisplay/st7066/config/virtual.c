// SPDX-License-Identifier: GPL-2.0
/* The module parameter "virtual": a platform device that has a display's size, and no wires. */

#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "config.h"

static char *virtual_size;
module_param_named(virtual, virtual_size, charp, 0444);
MODULE_PARM_DESC(virtual, "Add a display of this size, such as 20x4, with no hardware behind it");

const struct platform_device_id st7066_virtual_ids[] = { { "st7066-virtual" }, {} };

static struct platform_device *virtual_device;

static int virtual_register(u32 columns, u32 rows)
{
	const struct property_entry properties[] = {
		PROPERTY_ENTRY_U32("display-width-chars", columns),
		PROPERTY_ENTRY_U32("display-height-chars", rows),
		PROPERTY_ENTRY_STRING("sitronix,character-rom", "a00"),
		/* This gives it a backlight, which any LED of the machine can show. */
		PROPERTY_ENTRY_STRING("sitronix,backlight-trigger", "virtual-lcd-backlight"),
		{}
	};
	const struct platform_device_info info = {
		.name = st7066_virtual_ids[0].name,
		.id = PLATFORM_DEVID_NONE,
		.properties = properties,
	};

	virtual_device = platform_device_register_full(&info);
	return PTR_ERR_OR_ZERO(virtual_device);
}

/**
 * st7066_virtual_add() - add the virtual display's device, if the parameter asks for one
 *
 * Context: The module's init.
 * Return: 0, or an error. A bad size is -EINVAL, and has been logged.
 */
int st7066_virtual_add(void)
{
	u32 columns, rows;
	char more;

	if (!virtual_size)
		return 0;

	if (sscanf(virtual_size, "%2ux%1u%c", &columns, &rows, &more) == 2 && columns && rows &&
	    columns <= ST7066_LINE_SIZE && rows <= ST7066_MAX_ROWS)
		return virtual_register(columns, rows);

	pr_err("st7066: virtual=%s: a size is 1 to %d columns and 1 to %d rows, such as 20x4\n",
	       virtual_size, ST7066_LINE_SIZE, ST7066_MAX_ROWS);
	return -EINVAL;
}

/**
 * st7066_virtual_remove() - take that device away, if there is one
 *
 * Context: The module's exit.
 */
void st7066_virtual_remove(void)
{
	platform_device_unregister(virtual_device);
}
