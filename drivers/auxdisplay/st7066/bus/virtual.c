// SPDX-License-Identifier: GPL-2.0
/* The bus of a virtual display: it takes every byte at once, and leads nowhere. */

#include <linux/device.h>

#include "bus.h"

static int virtual_bus_rest(struct st7066_bus *bus)
{
	return 0;
}

static int virtual_bus_write(struct st7066_bus *bus, const struct st7066_write *write)
{
	return 0;
}

static const struct st7066_bus_ops virtual_bus_ops = {
	.park	= virtual_bus_rest,
	.write	= virtual_bus_write,
	.flush	= virtual_bus_rest,
};

/**
 * st7066_virtual_bus_create() - make the bus of a virtual display
 * @dev: the device that is being bound
 *
 * Context: Probe. May sleep.
 * Return: The bus, which lasts until @dev is unbound, or an error pointer.
 */
struct st7066_bus *st7066_virtual_bus_create(struct device *dev)
{
	struct st7066_bus *bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);

	if (!bus)
		return ERR_PTR(-ENOMEM);

	bus->ops = &virtual_bus_ops;
	bus->acknowledges = true;
	return bus;
}
