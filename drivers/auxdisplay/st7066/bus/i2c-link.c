// SPDX-License-Identifier: GPL-2.0
/* Writes that any I2C adapter can carry, and that leave the bus to its other users in time. */

#include <linux/device.h>
#include <linux/i2c.h>
#include <linux/minmax.h>
#include <linux/property.h>

#include "../config/hardware.h"
#include "bus.h"
#include "i2c-link.h"

/* At the stated speed, a write holds the bus for a hundredth of a second at most. */
#define WRITES_A_SECOND		100

/* A register's address or a control byte, and one byte of content */
#define SHORTEST_WRITE		2U

/* No adapter is known to refuse so short a write with EIO, so that is taken for a fault. */
#define SHORTEST_LIMIT		16

#define SMBUS_BYTES		(I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_BYTE_DATA)

static void link_shorten_writes(struct st7066_i2c_link *link, unsigned int refused)
{
	link->capacity = clamp_t(unsigned int, refused / 2, SHORTEST_WRITE, I2C_SMBUS_BLOCK_MAX);
	link->capacity = max(link->capacity, link->longest_sent);
}

/* Adapters disagree on the error for a missing acknowledgment, so any counts as that. */
static int link_count_transfer(struct st7066_i2c_link *link, int result)
{
	/*
	 * If this transfer succeeded the chip is there, and the write before it failed only
	 * because the adapter found it too long.
	 */
	if (link->maybe_too_long && result >= 0)
		link_shorten_writes(link, link->maybe_too_long);
	link->maybe_too_long = 0;

	link->counters->calls++;
	if (result >= 0)
		return result;
	link->counters->errors++;
	return -EREMOTEIO;
}

/* On the wire, each of these SMBus writes is just its bytes. */
static int link_send_bytes(struct i2c_client *client, const u8 *bytes, unsigned int count)
{
	if (i2c_check_functionality(client->adapter, I2C_FUNC_I2C))
		return i2c_master_send(client, bytes, count);
	if (count == 1)
		return i2c_smbus_write_byte(client, bytes[0]);
	if (count == 2)
		return i2c_smbus_write_byte_data(client, bytes[0], bytes[1]);
	return i2c_smbus_write_i2c_block_data(client, bytes[0], count - 1, &bytes[1]);
}

/* Returns 0 or -EREMOTEIO; or -EMSGSIZE, if nothing was sent and the capacity is now lower. */
int st7066_i2c_link_write(struct st7066_i2c_link *link, const u8 *bytes, unsigned int count)
{
	int result = link_send_bytes(link->client, bytes, count);
	bool is_longest = count > max(link->longest_sent, SHORTEST_WRITE);
	int ret;

	/* Some adapters have a limit that they do not declare. A CP2112 says so with EINVAL. */
	if (is_longest && (result == -EINVAL || result == -EOPNOTSUPP)) {
		link_shorten_writes(link, count);
		return -EMSGSIZE;
	}

	ret = min(link_count_transfer(link, result), 0);
	/* Others say EIO, which could as well mean that a part was sent, or that nobody listens. */
	if (is_longest && !ret)
		link->longest_sent = count;
	else if (is_longest && result == -EIO && count > SHORTEST_LIMIT)
		link->maybe_too_long = count;
	return ret;
}

int st7066_i2c_link_read(struct st7066_i2c_link *link)
{
	return link_count_transfer(link, i2c_smbus_read_byte(link->client));
}

int st7066_i2c_link_read_register(struct st7066_i2c_link *link, u8 address)
{
	return link_count_transfer(link, i2c_smbus_read_byte_data(link->client, address));
}

/* A multiplexer's channel runs at the speed of its parent. */
static u32 adapter_stated_hz(struct i2c_adapter *adapter)
{
	u32 hz = 0;

	while (adapter && device_property_read_u32(&adapter->dev, "clock-frequency", &hz))
		adapter = i2c_parent_is_i2c_adapter(adapter);
	return hz;
}

static unsigned int adapter_longest_write(struct i2c_adapter *adapter)
{
	if (i2c_check_functionality(adapter, I2C_FUNC_I2C))
		return adapter->quirks ? adapter->quirks->max_write_len : 0;
	if (i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
		return 1 + I2C_SMBUS_BLOCK_MAX;
	return SHORTEST_WRITE;
}

int st7066_i2c_link_init(struct st7066_i2c_link *link, struct device *dev,
			 const struct st7066_hardware *hardware,
			 struct st7066_bus_counters *counters)
{
	struct i2c_client *client = to_i2c_client(dev);
	struct i2c_adapter *adapter = client->adapter;
	unsigned int bits_a_write, capacity;

	if (!i2c_check_functionality(adapter, I2C_FUNC_I2C) &&
	    !i2c_check_functionality(adapter, SMBUS_BYTES))
		return dev_err_probe(dev, -EOPNOTSUPP, "the adapter cannot send plain bytes\n");

	link->client = client;
	link->counters = counters;
	link->hz = adapter_stated_hz(adapter);

	bits_a_write = (link->hz ?: I2C_MAX_STANDARD_MODE_FREQ) / WRITES_A_SECOND;
	/* The chip's address takes the time of one byte. */
	capacity = bits_a_write / ST7066_I2C_BYTE_BITS;
	capacity = clamp_t(unsigned int, capacity, SHORTEST_WRITE + 1, ST7066_I2C_LONGEST + 1) - 1;
	capacity = min_not_zero(capacity, adapter_longest_write(adapter));
	link->capacity = min_not_zero(capacity, hardware->max_write);
	return 0;
}
