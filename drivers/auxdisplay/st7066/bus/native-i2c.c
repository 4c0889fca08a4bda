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

#include "bus.h"
#include "i2c-link.h"

#define CONTROL_DATA		BIT(6)
#define CONTROL_ONE_BYTE	BIT(7)

/* The address, a control byte and the byte itself */
#define BYTES_TO_FIRST_LATCH	3

/* A Raspberry Pi's wire has been seen 1.6 times as fast (raspberrypi/firmware, issue 942). */
#define ON_FASTER_WIRE(ns)	((ns) * 10 / 16)

/**
 * struct native_i2c - a controller's own I2C
 * @bus: the common part
 * @link: the way to the controller
 * @byte_ns: the time of a byte on the wire; 0 if that is not known
 * @bytes: the transfer that is being put together
 * @length: of @bytes
 * @control: where the last control byte is in @bytes
 * @first_gap_ns: the gap of its first byte
 * @sent_at: when the last transfer had ended
 */
struct native_i2c {
	struct st7066_bus bus;
	struct st7066_i2c_link link;
	unsigned int byte_ns;

	u8 bytes[ST7066_I2C_LONGEST];
	unsigned int length;
	unsigned int control;
	unsigned int first_gap_ns;
	ktime_t sent_at;
};

#define to_native_i2c(_bus)	container_of(_bus, struct native_i2c, bus)

/*
 * To allow for a faster wire always would double the bytes on it, so each transfer is timed.
 * Returns whether this one was too quick, and then counts on the faster wire for good.
 */
static bool native_note_time(struct native_i2c *i2c, ktime_t took_ns)
{
	unsigned int stated_ns = i2c->byte_ns;

	if (i2c->bus.clock.coarse)
		return false;

	/* The chip's address takes the time of one byte. */
	while (took_ns < (i2c->length + 1LL) * i2c->byte_ns)
		i2c->byte_ns = ON_FASTER_WIRE(i2c->byte_ns);
	return i2c->byte_ns != stated_ns;
}

static int native_flush(struct st7066_bus *bus)
{
	struct native_i2c *i2c = to_native_i2c(bus);
	unsigned int head_start = BYTES_TO_FIRST_LATCH * i2c->byte_ns;
	ktime_t started_at;
	int ret;

	if (!i2c->length)
		return 0;

	if (i2c->first_gap_ns > head_start)
		st7066_clock_wait_until(&bus->clock, i2c->sent_at + i2c->first_gap_ns - head_start);
	started_at = st7066_clock_read(&bus->clock);
	ret = st7066_i2c_link_write(&i2c->link, i2c->bytes, i2c->length);
	i2c->sent_at = st7066_clock_stamp(&bus->clock);
	/*
	 * If the wire was too fast, the controller may have dropped bytes, so ask for a repair.
	 * The lone control byte of native_park() carries none.
	 */
	if (!ret && native_note_time(i2c, i2c->sent_at - started_at) && i2c->length > 1)
		ret = -EREMOTEIO;
	i2c->length = 0;

	/* A transfer that was too long or too quick is mended as a lost one is. */
	if (ret)
		bus->failed = true;
	return ret ? -EREMOTEIO : 0;
}

/* Whether the byte can follow the last one, with no control byte of its own. */
static bool native_can_stream(const struct native_i2c *i2c, u8 control, unsigned int gap_ns)
{
	return i2c->length && i2c->length < i2c->link.capacity &&
	       i2c->bytes[i2c->control] == control && control == CONTROL_DATA &&
	       gap_ns <= i2c->byte_ns;
}

/* Whether it can follow with a control byte of its own. None may come after streamed bytes. */
static bool native_can_pair(const struct native_i2c *i2c, unsigned int gap_ns)
{
	return i2c->length == i2c->control + 2 && i2c->length + 2 <= i2c->link.capacity &&
	       gap_ns <= 2 * i2c->byte_ns;
}

static int native_write(struct st7066_bus *bus, const struct st7066_write *write)
{
	u8 control = write->reg == ST7066_DATA ? CONTROL_DATA : 0;
	struct native_i2c *i2c = to_native_i2c(bus);

	if (native_can_stream(i2c, control, write->gap_ns)) {
		i2c->bytes[i2c->length++] = write->value;
		return 0;
	}

	if (native_can_pair(i2c, write->gap_ns)) {
		i2c->bytes[i2c->control] |= CONTROL_ONE_BYTE;
	} else {
		int ret = native_flush(bus);

		if (ret)
			return ret;
		i2c->first_gap_ns = write->gap_ns;
	}

	i2c->control = i2c->length;
	i2c->bytes[i2c->length++] = control;
	i2c->bytes[i2c->length++] = write->value;
	return 0;
}

/* The wires need nothing, but a control byte alone finds out whether anybody is there. */
static int native_park(struct st7066_bus *bus)
{
	struct native_i2c *i2c = to_native_i2c(bus);

	i2c->bytes[0] = 0;
	i2c->length = 1;
	i2c->first_gap_ns = 0;
	return native_flush(bus);
}

static const struct st7066_bus_ops native_ops = {
	.park	= native_park,
	.write	= native_write,
	.flush	= native_flush,
};

/**
 * st7066_native_i2c_create() - make the bus of a controller that has I2C of its own
 * @dev: the device that is being bound
 * @hardware: what the firmware says of the module
 *
 * Context: Probe. May sleep.
 * Return: The bus, which lasts until @dev is unbound, or an error pointer whose cause has been
 * logged.
 */
struct st7066_bus *st7066_native_i2c_create(struct device *dev,
					    const struct st7066_hardware *hardware)
{
	struct native_i2c *i2c = devm_kzalloc(dev, sizeof(*i2c), GFP_KERNEL);
	int ret;

	if (!i2c)
		return ERR_PTR(-ENOMEM);

	ret = st7066_i2c_link_init(&i2c->link, dev, hardware, &i2c->bus.counters);
	if (ret)
		return ERR_PTR(ret);

	i2c->bus.ops = &native_ops;
	i2c->bus.acknowledges = true;
	st7066_clock_init(&i2c->bus.clock);
	if (i2c->link.hz)
		i2c->byte_ns = ST7066_I2C_BYTE_BITS * (NSEC_PER_SEC / i2c->link.hz);
	/* A coarse clock cannot time a transfer. */
	if (i2c->bus.clock.coarse)
		i2c->byte_ns = ON_FASTER_WIRE(i2c->byte_ns);
	return &i2c->bus;
}
