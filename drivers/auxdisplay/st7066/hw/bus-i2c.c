// SPDX-License-Identifier: GPL-2.0
/*
 * The bus of a controller that has I2C of its own. It is never read, since an
 * AiP31068 can hang on that.
 *
 * A control byte says whether instructions or data follow, and whether that is one
 * byte or all the rest of the transfer. The controller does not stretch the clock, so
 * bytes share a transfer only where the wire is slow enough to keep their gap.
 */

#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/i2c.h>
#include <linux/minmax.h>
#include <linux/property.h>

#include "bus-ops.h"

#define CONTROL_DATA		BIT(6)
#define CONTROL_ONE_BYTE	BIT(7)

/* Eight, and the acknowledgment */
#define BITS_A_BYTE		9

/* The address, a control byte and the byte itself */
#define BYTES_TO_FIRST_LATCH	3

/* For a 40x2's whole memory and an address before it */
#define TRANSFER_SIZE		84

/**
 * struct i2c_bus - a controller's own I2C
 * @bus: the common part
 * @client: the controller
 * @byte_ns: the time of a byte on the wire; 0 if the firmware does not say
 * @capacity: the longest transfer
 * @bytes: the transfer that is being put together
 * @length: of @bytes
 * @control: where the last control byte is in @bytes
 * @first_gap_ns: the gap of its first byte
 * @sent_at: when the last transfer had ended
 */
struct i2c_bus {
	struct st7066_bus bus;
	struct i2c_client *client;
	unsigned int byte_ns;
	unsigned int capacity;

	u8 bytes[TRANSFER_SIZE];
	unsigned int length;
	unsigned int control;
	unsigned int first_gap_ns;
	ktime_t sent_at;
};

static struct i2c_bus *to_i2c_bus(struct st7066_bus *bus)
{
	return container_of(bus, struct i2c_bus, bus);
}

static int i2c_bus_flush(struct st7066_bus *bus)
{
	struct i2c_bus *i2c = to_i2c_bus(bus);
	unsigned int head_start = BYTES_TO_FIRST_LATCH * i2c->byte_ns;
	int ret;

	if (!i2c->length)
		return 0;

	if (i2c->first_gap_ns > head_start)
		st7066_clock_wait_until(&bus->clock, i2c->sent_at + i2c->first_gap_ns - head_start);
	ret = i2c_master_send(i2c->client, i2c->bytes, i2c->length);
	i2c->sent_at = st7066_clock_stamp(&bus->clock);
	i2c->length = 0;

	/* Adapters disagree on the error for a missing acknowledgment, so any counts as that. */
	return st7066_bus_count_call(bus, ret) ? -EREMOTEIO : 0;
}

/* Whether the byte can follow the last one, with no control byte of its own. */
static bool can_stream(const struct i2c_bus *i2c, u8 control, unsigned int gap_ns)
{
	return i2c->length && i2c->length < i2c->capacity && i2c->bytes[i2c->control] == control &&
	       control == CONTROL_DATA && gap_ns <= i2c->byte_ns;
}

/* Whether it can follow with a control byte. Once bytes stream, no other can come. */
static bool can_pair(const struct i2c_bus *i2c, unsigned int gap_ns)
{
	return i2c->length == i2c->control + 2 && i2c->length + 2 <= i2c->capacity &&
	       gap_ns <= 2 * i2c->byte_ns;
}

static int i2c_bus_write(struct st7066_bus *bus, int chip, enum st7066_register reg, u8 value,
			 unsigned int gap_ns)
{
	u8 control = reg == ST7066_DATA ? CONTROL_DATA : 0;
	struct i2c_bus *i2c = to_i2c_bus(bus);

	if (can_stream(i2c, control, gap_ns)) {
		i2c->bytes[i2c->length++] = value;
		return 0;
	}

	if (can_pair(i2c, gap_ns)) {
		i2c->bytes[i2c->control] |= CONTROL_ONE_BYTE;
	} else {
		int ret = i2c_bus_flush(bus);

		if (ret)
			return ret;
		i2c->first_gap_ns = gap_ns;
	}

	i2c->control = i2c->length;
	i2c->bytes[i2c->length++] = control;
	i2c->bytes[i2c->length++] = value;
	return 0;
}

/* Each transfer starts afresh, so the wires need nothing. */
static int i2c_bus_park(struct st7066_bus *bus)
{
	to_i2c_bus(bus)->length = 0;
	return 0;
}

static const struct st7066_bus_ops i2c_bus_ops = {
	.park	= i2c_bus_park,
	.write	= i2c_bus_write,
	.flush	= i2c_bus_flush,
};

struct st7066_bus *st7066_i2c_bus_create(struct device *dev)
{
	struct i2c_client *client = to_i2c_client(dev);
	struct i2c_adapter *adapter = client->adapter;
	struct i2c_bus *i2c;
	u32 hz = 0;

	if (!i2c_check_functionality(adapter, I2C_FUNC_I2C))
		return ERR_PTR(dev_err_probe(dev, -EOPNOTSUPP, "the adapter has only SMBus\n"));

	i2c = devm_kzalloc(dev, sizeof(*i2c), GFP_KERNEL);
	if (!i2c)
		return ERR_PTR(-ENOMEM);

	i2c->bus.ops = &i2c_bus_ops;
	st7066_clock_init(&i2c->bus.clock);
	i2c->client = client;

	i2c->capacity = TRANSFER_SIZE;
	if (adapter->quirks)
		i2c->capacity = min_not_zero(i2c->capacity, (u32)adapter->quirks->max_write_len);

	device_property_read_u32(&adapter->dev, "clock-frequency", &hz);
	if (hz)
		i2c->byte_ns = BITS_A_BYTE * (NSEC_PER_SEC / hz);
	return &i2c->bus;
}
