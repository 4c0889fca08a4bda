// SPDX-License-Identifier: GPL-2.0
/* A PCF8574 in front of the module, as on the common backpack. */

#include <linux/property.h>

#include "sim.h"

static u32 lines_of(const struct sim *sim, u8 ports)
{
	u32 lines = 0;

	for (int port = 0; port < 8; port++)
		if (ports & BIT(port))
			lines |= BIT(sim->ports[port]);
	return lines;
}

/* A port that is high is only pulled up, so the module can drive it. */
static u32 driven_lines(const struct sim *sim, u8 ports)
{
	return lines_of(sim, 0xff) & ~(lines_of(sim, ports) & GENMASK(SIM_RS - 1, SIM_DB0));
}

int sim_pcf8574_exchange(struct sim *sim, struct i2c_msg *message)
{
	u8 *byte = message->buf;
	int levels;

	/* gpio-pcf857x sends nothing else. */
	if (message->len != 1)
		return -EOPNOTSUPP;
	if (!(message->flags & I2C_M_RD))
		return sim_host_call(sim, lines_of(sim, *byte), driven_lines(sim, *byte));

	levels = sim_host_read(sim, lines_of(sim, 0xff));
	*byte = 0;
	for (int port = 0; port < 8; port++)
		if (levels & BIT(sim->ports[port]))
			*byte |= BIT(port);
	return min(levels, 0);
}

int sim_pcf8574_init(struct sim *sim)
{
	if (device_property_read_u32_array(sim->dev, "ports", sim->ports, ARRAY_SIZE(sim->ports)))
		return dev_err_probe(sim->dev, -EINVAL, "ports needs eight lines\n");

	/* A PCF8574 comes up with every port high. */
	sim_drive(&sim->module, ktime_get_ns(), lines_of(sim, 0xff), driven_lines(sim, 0xff));
	sim->module.counters.rw_rises = 0;
	return 0;
}
