// SPDX-License-Identifier: GPL-2.0
/* Reads and checks how a backpack is wired. Every error names its property. */

#include <linux/device.h>
#include <linux/property.h>
#include <linux/string.h>

#include "config.h"

/* A property that lists ports, and where they go */
struct port_list {
	const char *name;
	u16 *ports;
	int least, most;
	bool optional;
};

/* Adds the ports to the set @taken. */
static int ports_read_list(struct device *dev, const struct fwnode_handle *node,
			   const struct port_list *list, unsigned int limit, u16 *taken)
{
	u32 numbers[ST7066_KEYS];
	int count;

	if (list->optional && !fwnode_property_present(node, list->name))
		return 0;

	count = fwnode_property_count_u32(node, list->name);
	if (count < list->least || count > list->most ||
	    fwnode_property_read_u32_array(node, list->name, numbers, count))
		return dev_err_probe(dev, -EINVAL, "%s is missing or has a wrong length\n",
				     list->name);

	for (int i = 0; i < count; i++) {
		if (numbers[i] >= limit)
			return dev_err_probe(dev, -EINVAL, "%s has %u, but the ports are 0 to %u\n",
					     list->name, numbers[i], limit - 1);
		if (*taken & BIT(numbers[i]))
			return dev_err_probe(dev, -EINVAL, "%s has %u, which has another use\n",
					     list->name, numbers[i]);
		list->ports[i] = BIT(numbers[i]);
		*taken |= list->ports[i];
	}
	return 0;
}

static int ports_read_controller(struct device *dev, const struct fwnode_handle *node,
				 struct st7066_hardware *hardware)
{
	const char *name;

	if (fwnode_property_read_string(node, "sitronix,controller", &name))
		return 0;

	for (const struct of_device_id *id = st7066_gpio_models; id->data; id++) {
		if (!strcmp(id->compatible, name)) {
			hardware->model = id->data;
			return 0;
		}
	}
	return dev_err_probe(dev, -EINVAL, "sitronix,controller names no known controller\n");
}

static int ports_check(struct device *dev, const struct st7066_hardware *hardware)
{
	const struct st7066_ports *ports = &hardware->ports;
	u16 pins = st7066_bus_ports(ports);

	if (pins > U8_MAX && pins & U8_MAX)
		return dev_err_probe(dev, -EINVAL,
				     "RS, R/W, E and the data must be on one bank: ports 0 to 7, or 8 to 15\n");
	if (hardware->readable && !ports->rw)
		return dev_err_probe(dev, -EINVAL,
				     "sitronix,bus-readable needs sitronix,rw-port\n");
	if (hardware->wires != ST7066_MCP23017 && (ports->colours[0] || ports->keys[0]))
		return dev_err_probe(dev, -EINVAL,
				     "sitronix,colour-ports and sitronix,key-ports need an MCP23017\n");
	return 0;
}

int st7066_config_read_ports(struct device *dev, const struct fwnode_handle *node,
			     struct st7066_hardware *hardware)
{
	unsigned int limit = hardware->wires == ST7066_MCP23017 ? 16 : 8;
	struct st7066_ports *ports = &hardware->ports;
	const struct port_list lists[] = {
		{ "sitronix,data-ports", ports->data, 4, 4 },
		{ "sitronix,enable-ports", ports->enable, 1, ST7066_MAX_CHIPS },
		{ "sitronix,rs-port", &ports->rs, 1, 1 },
		{ "sitronix,rw-port", &ports->rw, 1, 1, true },
		{ "sitronix,backlight-port", &ports->backlight, 1, 1, true },
		{ "sitronix,colour-ports", ports->colours, ST7066_COLOURS, ST7066_COLOURS, true },
		{ "sitronix,key-ports", ports->keys, ST7066_KEYS, ST7066_KEYS, true },
	};
	u16 taken = 0;
	int ret;

	for (unsigned int i = 0; i < ARRAY_SIZE(lists); i++) {
		ret = ports_read_list(dev, node, &lists[i], limit, &taken);
		if (ret)
			return ret;
	}

	ports->backlight_active_low = fwnode_property_present(node,
							      "sitronix,backlight-active-low");
	hardware->readable = fwnode_property_present(node, "sitronix,bus-readable");
	hardware->geometry.chips = ports->enable[1] ? 2 : 1;
	hardware->bus_width = 4;

	ret = ports_check(dev, hardware);
	if (ret)
		return ret;
	return ports_read_controller(dev, node, hardware);
}
