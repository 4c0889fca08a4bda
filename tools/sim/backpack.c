// SPDX-License-Identifier: GPL-2.0
/* An I2C adapter that takes real bus time, with a PCF8574 in front of the module. */

#include <linux/hrtimer.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/sched.h>

#include "sim.h"

#define ADDRESS			0x27
#define BITS_PER_I2C_BYTE	9
#define START_AND_STOP_BITS	2

static void take_bus_time(struct sim *sim, unsigned int bytes)
{
	unsigned int bits = START_AND_STOP_BITS + bytes * BITS_PER_I2C_BYTE;
	ktime_t end = ktime_add_ns(ktime_get(), bits * (NSEC_PER_SEC / sim->bus_hz));

	do {
		set_current_state(TASK_UNINTERRUPTIBLE);
	} while (schedule_hrtimeout(&end, HRTIMER_MODE_ABS));
}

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

static int exchange(struct sim *sim, u8 *byte, bool read)
{
	int levels;

	guard(spinlock_irqsave)(&sim->lock);

	if (!read)
		return sim_host_call(sim, lines_of(sim, *byte), driven_lines(sim, *byte));

	levels = sim_host_read(sim, lines_of(sim, 0xff));
	*byte = 0;
	for (int port = 0; port < 8; port++)
		if (levels & BIT(sim->ports[port]))
			*byte |= BIT(port);
	return min(levels, 0);
}

static int transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	struct sim *sim = i2c_get_adapdata(adapter);

	/* gpio-pcf857x sends nothing else. */
	if (count != 1 || messages->len != 1)
		return -EOPNOTSUPP;

	if (messages->addr != ADDRESS)
		return -ENXIO;

	take_bus_time(sim, 1 + messages->len);
	return exchange(sim, messages->buf, messages->flags & I2C_M_RD) ?: count;
}

static u32 functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_BYTE;
}

int sim_backpack_init(struct sim *sim)
{
	static const struct i2c_algorithm algorithm = {
		.master_xfer = transfer,
		.functionality = functionality,
	};

	if (device_property_read_u32_array(sim->dev, "ports", sim->ports, ARRAY_SIZE(sim->ports)))
		return dev_err_probe(sim->dev, -EINVAL, "ports needs eight lines\n");

	/* A PCF8574 comes up with every port high. */
	sim_drive(&sim->module, ktime_get_ns(), lines_of(sim, 0xff), driven_lines(sim, 0xff));
	sim->module.counters.rw_rises = 0;

	sim->adapter.owner = THIS_MODULE;
	sim->adapter.algo = &algorithm;
	sim->adapter.dev.parent = sim->dev;
	sim->adapter.dev.of_node = sim->dev->of_node;
	strscpy(sim->adapter.name, dev_name(sim->dev), sizeof(sim->adapter.name));
	i2c_set_adapdata(&sim->adapter, sim);
	return devm_i2c_add_adapter(sim->dev, &sim->adapter);
}
