// SPDX-License-Identifier: GPL-2.0
/*
 * The parallel bus on an I2C expander's ports.
 *
 * Each byte on the wire gives all the bus's pins new levels, and lasts longer than any set-up
 * or hold time. Strobes are gathered into a batch of such bytes, four for a character. A short
 * gap is filled by repeating the last byte. A long one ends the batch, and is slept through.
 */

#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/i2c.h>
#include <linux/math.h>
#include <linux/minmax.h>

#include "bus.h"
#include "expander.h"

/* A whole 20x4 at six bytes a character */
#define BACKPACK_BATCH_SIZE	512

/* A longer gap is cheaper to sleep through. */
#define MOST_REPEATS		16

/* The repeats, a change of RS and two strobes */
#define MOST_BYTES_A_WRITE	(MOST_REPEATS + 5)

/* A Raspberry Pi's 100 kHz can be 160 (raspberrypi/firmware, issue 942). */
#define OVERSPEED_HZ		60000

/**
 * struct backpack - a 4-bit bus on an expander; each of its pins is a bit of a byte
 * @bus: the common part
 * @expander: the chip
 * @rs: the bit of RS
 * @rw: the bit of R/W, or 0
 * @enable: the bit of E, for each controller
 * @nibbles: the bits of the data pins that are high, for each value of half a byte
 * @byte_ns: the least time between two bytes of a batch
 * @checked: the expander has been checked since the last flush
 * @released: the data pins are the controller's to drive
 * @levels: the last byte that was added to a batch
 * @batch: the bytes that have yet to be sent
 * @length: of @batch
 * @due: the batch may not start before this
 * @work: for each controller, its last access but a read of the status
 * @work.end: the length of @batch when that access was complete; 0 once it has been sent
 * @work.before: once it has been sent, a time before it
 * @work.after: and a time after it
 */
struct backpack {
	struct st7066_bus bus;
	struct st7066_expander expander;
	u8 rs, rw, enable[ST7066_MAX_CHIPS];
	u8 nibbles[16];
	unsigned int byte_ns;

	bool checked;
	bool released;
	u8 levels;
	u8 batch[BACKPACK_BATCH_SIZE];
	unsigned int length;
	ktime_t due;
	struct {
		unsigned int end;
		ktime_t before, after;
	} work[ST7066_MAX_CHIPS];
};

#define to_backpack(_bus)	container_of(_bus, struct backpack, bus)

static u8 backpack_data_pins(const struct backpack *pack)
{
	return pack->nibbles[0xf];
}

static int backpack_note_result(struct backpack *pack, int result)
{
	pack->bus.failed |= result < 0;
	return result;
}

static void backpack_add_levels(struct backpack *pack, u8 levels)
{
	pack->levels = levels;
	pack->batch[pack->length++] = levels;
}

static int backpack_send_batch(struct backpack *pack)
{
	struct st7066_clock *clock = &pack->bus.clock;
	ktime_t started_at;
	int ret = 0;

	if (!pack->length)
		return 0;

	/* An MCP23xxx that has lost its settings would spread the batch over its registers. */
	if (!pack->checked)
		ret = st7066_expander_check(&pack->expander);
	pack->checked = true;

	if (!ret && pack->due > st7066_clock_read(clock))
		st7066_clock_wait_until(clock, pack->due);
	started_at = st7066_clock_read(clock);
	if (!ret)
		ret = st7066_expander_send(&pack->expander, pack->batch, pack->length);

	for (int chip = 0; chip < ST7066_MAX_CHIPS; chip++) {
		if (!pack->work[chip].end)
			continue;
		pack->work[chip].before = started_at + pack->work[chip].end * pack->byte_ns;
		pack->work[chip].after = st7066_clock_stamp(clock);
		pack->work[chip].end = 0;
	}
	pack->length = 0;
	return backpack_note_result(pack, ret);
}

/* The controller will act on the byte that comes @ahead bytes from now. Keeps the gap to that. */
static int backpack_keep_gap(struct backpack *pack, int chip, unsigned int gap_ns,
			     unsigned int ahead)
{
	ktime_t head_start;

	if (pack->work[chip].end) {
		unsigned int between = pack->length + ahead - pack->work[chip].end;
		int ret;

		if (gap_ns <= (between + MOST_REPEATS) * (u64)pack->byte_ns) {
			for (; between * pack->byte_ns < gap_ns; between++)
				backpack_add_levels(pack, pack->levels);
			return 0;
		}

		ret = backpack_send_batch(pack);
		if (ret)
			return ret;
	}

	head_start = (ktime_t)(pack->length + ahead) * pack->byte_ns;
	pack->due = max(pack->due, pack->work[chip].after + gap_ns - head_start);
	return 0;
}

/* RS and R/W have to settle before E rises, so a change of them takes a byte of its own. */
static void backpack_set_address(struct backpack *pack, enum st7066_register reg, bool read)
{
	u8 levels = pack->levels & backpack_data_pins(pack);

	if (reg == ST7066_DATA)
		levels |= pack->rs;
	if (read)
		levels |= pack->rw;
	if (levels != pack->levels)
		backpack_add_levels(pack, levels);
}

/* Sends the batch, and then hands the data pins to the controller or takes them back. */
static int backpack_turn_round(struct backpack *pack, bool release)
{
	int ret = backpack_send_batch(pack);

	if (ret)
		return ret;

	pack->released = release;
	ret = st7066_expander_release(&pack->expander, release ? backpack_data_pins(pack) : 0);
	return backpack_note_result(pack, ret);
}

/* The data goes out with the rising edge of E, since it is latched on the falling one. */
static void backpack_add_strobe(struct backpack *pack, int chip, u8 nibble)
{
	u8 levels = (pack->levels & ~backpack_data_pins(pack)) | pack->nibbles[nibble];

	backpack_add_levels(pack, levels | pack->enable[chip]);
	backpack_add_levels(pack, levels);
	pack->work[chip].end = pack->length;
}

static int backpack_write(struct st7066_bus *bus, const struct st7066_write *write)
{
	struct backpack *pack = to_backpack(bus);
	int ret = 0;

	if (pack->length + MOST_BYTES_A_WRITE > BACKPACK_BATCH_SIZE)
		ret = backpack_send_batch(pack);
	if (ret)
		return ret;

	backpack_set_address(pack, write->reg, false);
	if (pack->released)
		ret = backpack_turn_round(pack, false);
	if (!ret)
		ret = backpack_keep_gap(pack, write->chip, write->gap_ns, 2);
	if (ret)
		return ret;

	backpack_add_strobe(pack, write->chip, write->value >> 4);
	if (!write->one_strobe)
		backpack_add_strobe(pack, write->chip, write->value & 0xf);
	return 0;
}

static int backpack_flush(struct st7066_bus *bus)
{
	struct backpack *pack = to_backpack(bus);
	int ret = backpack_send_batch(pack);

	pack->checked = false;
	return ret;
}

/* Returns half a byte, or an error. The byte that lowers E is left in the batch. */
static int backpack_read_strobe(struct backpack *pack, int chip)
{
	int ret, nibble = 0;

	backpack_add_levels(pack, pack->levels | pack->enable[chip]);
	ret = backpack_send_batch(pack);
	if (ret)
		return ret;

	ret = backpack_note_result(pack, st7066_expander_sample(&pack->expander));
	if (ret < 0)
		return ret;

	backpack_add_levels(pack, pack->levels & ~pack->enable[chip]);
	while (pack->nibbles[nibble] != (ret & backpack_data_pins(pack)))
		nibble++;
	return nibble;
}

static int backpack_read(struct st7066_bus *bus, int chip, enum st7066_register reg,
			 unsigned int gap_ns)
{
	struct backpack *pack = to_backpack(bus);
	int ret, upper, lower;

	if (!pack->released) {
		backpack_add_levels(pack, pack->levels | backpack_data_pins(pack));
		ret = backpack_turn_round(pack, true);
		if (ret)
			return ret;
	}

	backpack_set_address(pack, reg, true);
	ret = backpack_keep_gap(pack, chip, gap_ns, 1);
	if (ret)
		return ret;

	bus->least_age = max_t(ktime_t, st7066_clock_read(&bus->clock) - pack->work[chip].after,
			       gap_ns);
	upper = backpack_read_strobe(pack, chip);
	if (upper < 0)
		return upper;
	bus->greatest_age = st7066_clock_stamp(&bus->clock) - pack->work[chip].before;

	lower = backpack_read_strobe(pack, chip);
	if (lower < 0)
		return lower;

	if (reg == ST7066_DATA)
		pack->work[chip].end = pack->length;
	return backpack_send_batch(pack) ?: upper << 4 | lower;
}

/* Drives every pin low whatever its state: E first, then R/W, and only then the data. */
static int backpack_park(struct st7066_bus *bus)
{
	struct backpack *pack = to_backpack(bus);
	u8 enables = pack->enable[0] | pack->enable[1];
	int found, ret;

	found = backpack_note_result(pack, st7066_expander_wake(&pack->expander));
	if (found < 0)
		return found;

	pack->checked = true;
	pack->length = 0;
	if (!(found & enables))
		backpack_add_levels(pack, 0);
	else if (found & pack->rw)
		backpack_add_levels(pack, (found & ~enables) | backpack_data_pins(pack));
	else
		backpack_add_levels(pack, found & ~enables);

	/* That byte may complete a strobe, and so may have a write that failed. */
	for (int chip = 0; chip < ST7066_MAX_CHIPS; chip++)
		pack->work[chip].end = pack->length;

	ret = backpack_turn_round(pack, false);
	if (ret || !pack->levels)
		return ret;

	backpack_set_address(pack, ST7066_INSTRUCTION, false);
	backpack_add_levels(pack, 0);
	return backpack_send_batch(pack);
}

static int backpack_reclaim(struct st7066_bus *bus)
{
	struct backpack *pack = to_backpack(bus);
	int ret = backpack_note_result(pack, st7066_expander_check(&pack->expander));

	return ret ?: backpack_park(bus);
}

static const struct st7066_bus_ops backpack_ops = {
	.park		= backpack_park,
	.write		= backpack_write,
	.flush		= backpack_flush,
	.reclaim	= backpack_reclaim,
	.read		= backpack_read,
};

static unsigned int backpack_shortest_byte_ns(const struct st7066_i2c_link *link)
{
	u32 hz = link->hz ?: I2C_MAX_FAST_MODE_FREQ;
	unsigned int ns = NSEC_PER_SEC / (hz + OVERSPEED_HZ) * ST7066_I2C_BYTE_BITS;

	/* If each byte is a transfer of its own, the chip's address lies between any two. */
	return link->capacity == 1 ? 2 * ns : ns;
}

/**
 * st7066_backpack_create() - make a bus on an I2C expander, and send nothing yet
 * @dev: the device that is being bound
 * @hardware: what the firmware says of the module
 *
 * Context: Probe. May sleep.
 * Return: The bus, which lasts until @dev is unbound, or an error pointer whose cause has been
 * logged.
 */
struct st7066_bus *st7066_backpack_create(struct device *dev,
					  const struct st7066_hardware *hardware)
{
	struct backpack *pack = devm_kzalloc(dev, sizeof(*pack), GFP_KERNEL);
	const struct st7066_ports *ports = &hardware->ports;
	unsigned int shift;
	int ret;

	if (!pack)
		return ERR_PTR(-ENOMEM);

	ret = st7066_expander_init(&pack->expander, dev, hardware, &pack->bus.counters);
	if (ret)
		return ERR_PTR(ret);

	pack->bus.ops = &backpack_ops;
	pack->bus.expander = &pack->expander;
	st7066_clock_init(&pack->bus.clock);
	pack->byte_ns = backpack_shortest_byte_ns(&pack->expander.link);

	shift = pack->expander.bank * BITS_PER_BYTE;
	pack->rs = ports->rs >> shift;
	pack->rw = ports->rw >> shift;
	for (int chip = 0; chip < ST7066_MAX_CHIPS; chip++)
		pack->enable[chip] = ports->enable[chip] >> shift;
	for (unsigned int value = 0; value < ARRAY_SIZE(pack->nibbles); value++)
		for (unsigned int pin = 0; pin < ARRAY_SIZE(ports->data); pin++)
			if (value & BIT(pin))
				pack->nibbles[value] |= ports->data[pin] >> shift;
	return &pack->bus;
}
