// SPDX-License-Identifier: GPL-2.0
/* An I2C adapter that takes real bus time, and the chips that can answer on it. */

#include <linux/hrtimer.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/sched.h>

#include "sim.h"

#define PCF8574_ADDRESS		0x27
#define MCP23XXX_ADDRESS	0x20
#define CONTROLLER_ADDRESS	0x3e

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

/* The transfer is over by now. Each of its bytes reached the controller at its own time. */
static int talk_to_controller(struct sim *sim, struct i2c_msg *message)
{
	u32 bit_ns = NSEC_PER_SEC / sim->bus_hz, byte_ns = BITS_PER_I2C_BYTE * bit_ns;
	s64 first_at = ktime_get_ns() - bit_ns - (s64)(message->len - 1) * byte_ns;
	bool fails = sim_begin_call(sim);

	if (!sim->module.powered)
		return -ENXIO;
	sim_breach_if(&sim->module, SIM_READ_ON_I2C, message->flags & I2C_M_RD);
	if (!(message->flags & I2C_M_RD) && (!fails || sim->fail_late))
		sim_receive(&sim->module, first_at, byte_ns, message->buf, message->len);
	return fails ? -EREMOTEIO : 0;
}

static int deliver(struct sim *sim, struct i2c_msg *message)
{
	guard(spinlock_irqsave)(&sim->lock);

	if (message->addr == sim->rgb_address)
		return sim_rgb_exchange(sim, message);
	if (sim->front == SIM_PCF8574 && message->addr == PCF8574_ADDRESS)
		return sim_pcf8574_exchange(sim, message);
	if (sim->front == SIM_OWN_I2C && message->addr == CONTROLLER_ADDRESS)
		return talk_to_controller(sim, message);
	if ((sim->front == SIM_MCP23008 || sim->front == SIM_MCP23017) &&
	    message->addr == MCP23XXX_ADDRESS)
		return sim_mcp23xxx_exchange(sim, message);
	return -ENXIO;
}

static int transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	struct sim *sim = i2c_get_adapdata(adapter);

	for (int i = 0; i < count; i++) {
		int ret;

		take_bus_time(sim, 1 + messages[i].len);
		ret = deliver(sim, &messages[i]);
		if (ret)
			return ret;
	}
	return count;
}

static u32 functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

int sim_i2c_init(struct sim *sim)
{
	static const struct i2c_algorithm algorithm = {
		.master_xfer = transfer,
		.functionality = functionality,
	};

	sim->adapter.owner = THIS_MODULE;
	sim->adapter.algo = &algorithm;
	sim->adapter.dev.parent = sim->dev;
	device_set_node(&sim->adapter.dev, dev_fwnode(sim->dev));
	strscpy(sim->adapter.name, dev_name(sim->dev), sizeof(sim->adapter.name));
	i2c_set_adapdata(&sim->adapter, sim);
	return devm_i2c_add_adapter(sim->dev, &sim->adapter);
}
