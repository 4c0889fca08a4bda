// SPDX-License-Identifier: GPL-2.0
/*
 * An I2C adapter that takes real bus time. Each byte takes effect at its own time on the wire.
 * A timer for each would cost the host more than real hardware does, so the bytes that are due
 * are played whenever somebody looks at the module or meddles with it, and at the end.
 */

#include <linux/hrtimer.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/sched.h>

#include "sim.h"

#define BITS_PER_I2C_BYTE	9

static void put_to_controller(struct sim *sim, u32 index, u8 byte)
{
	sim_receive(&sim->module, sim->now, index, byte);
}

static u8 get_from_controller(struct sim *sim)
{
	sim_breach_if(&sim->module, SIM_READ_ON_I2C, true);
	return 0xff;
}

static const struct sim_i2c_chip controller = { 0x3e, put_to_controller, get_from_controller };

/* Returns the chip that acknowledges, or NULL. */
static const struct sim_i2c_chip *find_chip(struct sim *sim, u16 address)
{
	const struct sim_i2c_chip *chip = sim->front == SIM_PCF8574 ? &sim_pcf8574 :
					  sim->front == SIM_OWN_I2C ? &controller : &sim_mcp23xxx;

	if (address == sim->rgb_address)
		return &sim_rgb;
	return address == (sim->address ?: chip->address) && sim->module.powered ? chip : NULL;
}

/* Returns when the start bit and so many bytes, the address among them, have passed. */
static s64 time_after_bytes(const struct sim *sim, u32 bytes)
{
	return sim->flight.started_at + (1LL + bytes * BITS_PER_I2C_BYTE) * sim->flight.bit_ns;
}

static void play_byte(struct sim *sim, u32 index)
{
	const struct sim_i2c_chip *chip = sim->flight.chip;
	struct i2c_msg *message = sim->flight.message;
	bool fails = chip != &sim_rgb && sim_take_step(sim);

	if (fails || (chip != &sim_rgb && !sim->module.powered))
		sim->flight.error = -EREMOTEIO;
	if (sim->flight.error && !(fails && sim->fail_late && sim->module.powered))
		return;

	if (message->flags & I2C_M_RD)
		message->buf[index] = chip->get(sim);
	else
		chip->put(sim, index, message->buf[index]);
}

/* Brings the module up to the present. */
void sim_catch_up(struct sim *sim)
{
	struct i2c_msg *message = sim->flight.message;
	s64 now = ktime_get_ns();

	lockdep_assert_held(&sim->lock);

	while (message && !sim->flight.error && sim->flight.played < message->len) {
		/* A chip takes a byte at its end, but has to know the one that it gives before. */
		sim->now = time_after_bytes(sim, sim->flight.played +
						 (message->flags & I2C_M_RD ? 1 : 2));
		if (sim->now > now)
			break;
		play_byte(sim, sim->flight.played++);
	}
	sim->now = now;
}

/* Returns when the message will be over. */
static s64 start_message(struct sim *sim, struct i2c_msg *message)
{
	struct sim_counters *counters = &sim->module.counters;
	u32 bytes = 1;
	s64 ends_at;

	guard(spinlock_irqsave)(&sim->lock);

	sim->flight = (struct sim_flight){
		.message = message,
		.chip = find_chip(sim, message->addr),
		.started_at = ktime_get_ns(),
		.bit_ns = NSEC_PER_SEC / sim->bus_hz,
	};
	if (sim->flight.chip != &sim_rgb)
		sim_count_call(sim);

	if (sim->hang_ms) {
		sim->flight.error = -ETIMEDOUT;
		return sim->flight.started_at + (s64)sim->hang_ms * NSEC_PER_MSEC;
	}

	if (sim->flight.chip)
		bytes += message->len;
	else
		sim->flight.error = -(sim->no_ack_errno ?: ENXIO);
	if (sim->flight.chip && !(message->flags & I2C_M_RD))
		counters->i2c_bytes += message->len;
	ends_at = time_after_bytes(sim, bytes) + sim->flight.bit_ns;
	counters->wire_ns += ends_at - sim->flight.started_at;
	counters->longest_transfer_ns = max_t(u32, counters->longest_transfer_ns,
					      ends_at - sim->flight.started_at);
	return ends_at;
}

static int carry_message(struct sim *sim, struct i2c_msg *message)
{
	ktime_t ends_at = start_message(sim, message);

	do {
		set_current_state(TASK_UNINTERRUPTIBLE);
	} while (schedule_hrtimeout(&ends_at, HRTIMER_MODE_ABS));

	guard(spinlock_irqsave)(&sim->lock);

	sim_catch_up(sim);
	sim->flight.message = NULL;
	return sim->flight.error;
}

static int transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	struct sim *sim = i2c_get_adapdata(adapter);
	bool allowed = !sim->smbus_only || sim->smbus_asked;

	sim->smbus_asked = false;
	if (!allowed)
		return -EOPNOTSUPP;

	for (int i = 0; i < count; i++) {
		int ret;

		/* A CP2112 says EINVAL, and a CH341 EIO. */
		if (sim->hidden_max_write && messages[i].len > sim->hidden_max_write)
			return -(sim->too_long_errno ?: EINVAL);
		ret = carry_message(sim, &messages[i]);
		if (ret)
			return ret;
	}
	return count;
}

/* Only notes the request. The I2C core then makes messages of it, under the same lock. */
static int transfer_smbus(struct i2c_adapter *adapter, u16 address, unsigned short flags,
			  char direction, u8 command, int kind, union i2c_smbus_data *data)
{
	struct sim *sim = i2c_get_adapdata(adapter);

	if (kind == I2C_SMBUS_I2C_BLOCK_DATA)
		sim->smbus_asked = sim->smbus_only == SIM_SMBUS_BLOCKS;
	else
		sim->smbus_asked = kind <= I2C_SMBUS_BYTE_DATA;
	return -EOPNOTSUPP;
}

static u32 functionality(struct i2c_adapter *adapter)
{
	u32 bytes = I2C_FUNC_SMBUS_QUICK | I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_BYTE_DATA;
	struct sim *sim = i2c_get_adapdata(adapter);

	if (!sim->smbus_only)
		return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
	return sim->smbus_only == SIM_SMBUS_BLOCKS ? bytes | I2C_FUNC_SMBUS_I2C_BLOCK : bytes;
}

/* Returns false if there is no such setting. */
bool sim_i2c_set(struct sim *sim, const char *name, u32 value)
{
	if (!strcmp(name, "bus-hz") && value)
		sim->bus_hz = value;
	else if (!strcmp(name, "hang-ms"))
		sim->hang_ms = value;
	else if (!strcmp(name, "smbus-only"))
		sim->smbus_only = value;
	else if (!strcmp(name, "max-write"))
		sim->quirks.max_write_len = value;
	else if (!strcmp(name, "hidden-max-write"))
		sim->hidden_max_write = value;
	else if (!strcmp(name, "too-long-errno"))
		sim->too_long_errno = value;
	else if (!strcmp(name, "no-ack-errno"))
		sim->no_ack_errno = value;
	else if (!strcmp(name, "no-empty-write"))
		sim->quirks.flags = value ? I2C_AQ_NO_ZERO_LEN : 0;
	else if (!strcmp(name, "first-byte-only"))
		sim->first_byte_only = value;
	else if (!strcmp(name, "address"))
		sim->address = value;
	else if (!strcmp(name, "gone-in-suspend"))
		sim->gone_in_suspend = value;
	else
		return false;
	return true;
}

/* As a USB adapter's driver does when it is unbound */
void sim_i2c_remove(void *data)
{
	struct sim *sim = data;

	if (sim->adapter_added)
		i2c_del_adapter(&sim->adapter);
	sim->adapter_added = false;
}

int sim_i2c_init(struct sim *sim)
{
	static const struct i2c_algorithm algorithm = {
		.master_xfer = transfer,
		.smbus_xfer = transfer_smbus,
		.functionality = functionality,
	};
	int ret;

	sim->adapter.owner = THIS_MODULE;
	sim->adapter.algo = &algorithm;
	sim->adapter.quirks = &sim->quirks;
	sim->adapter.dev.parent = sim->dev;
	if (sim->dev->of_node)
		device_set_node(&sim->adapter.dev, dev_fwnode(sim->dev));
	strscpy(sim->adapter.name, dev_name(sim->dev), sizeof(sim->adapter.name));
	i2c_set_adapdata(&sim->adapter, sim);

	ret = i2c_add_adapter(&sim->adapter);
	if (ret)
		return ret;
	sim->adapter_added = true;
	return devm_add_action_or_reset(sim->dev, sim_i2c_remove, sim);
}
