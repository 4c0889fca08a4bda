// SPDX-License-Identifier: GPL-2.0
/*
 * The parallel bus on an I2C expander's ports.
 *
 * Strobes are gathered into a run of steps, each the levels of all lines. A step takes a byte
 * on the wire, which outlasts every set-up and hold time. So a character is four steps, and a
 * short wait is a step that is repeated. A long wait ends the run.
 */

#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/i2c.h>
#include <linux/math.h>
#include <linux/minmax.h>

#include "bus-ops.h"
#include "expander.h"

/* A whole 20x4 at six steps a character */
#define RUN_STEPS		512

/* A longer wait is cheaper to sleep through. */
#define MOST_REPEATS		16

/* The repeats, a change of RS and two strobes */
#define MOST_STEPS_A_BYTE	(MOST_REPEATS + 5)

/* A Raspberry Pi's 100 kHz can be 160 (raspberrypi/firmware, issue 942). */
#define OVERSPEED_HZ		60000

/**
 * struct expander_bus - a parallel bus of four data lines; each line is a bit of a step
 * @bus: the common part
 * @expander: the chip
 * @rs: that line
 * @rw: that line, or 0
 * @enable: that line, for each controller
 * @nibbles: the data lines that are high, for each value of half a byte
 * @step_ns: the least time between two steps
 * @checked: the expander has been checked since the last flush
 * @released: the data lines are the controller's to drive
 * @levels: the last step
 * @run: the steps that have yet to be sent
 * @length: of @run
 * @due: the run may not start before this
 * @work: for each controller, its last access but a read of the status
 * @work.end: the length of @run when that access was complete; 0 once it has been sent
 * @work.before: from then on, a time before it
 * @work.after: and a time after it
 */
struct expander_bus {
	struct st7066_bus bus;
	struct st7066_expander expander;
	u8 rs, rw, enable[ST7066_MAX_CHIPS];
	u8 nibbles[16];
	unsigned int step_ns;

	bool checked;
	bool released;
	u8 levels;
	u8 run[RUN_STEPS];
	unsigned int length;
	ktime_t due;
	struct {
		unsigned int end;
		ktime_t before, after;
	} work[ST7066_MAX_CHIPS];
};

static struct expander_bus *to_expander_bus(struct st7066_bus *bus)
{
	return container_of(bus, struct expander_bus, bus);
}

static u8 data_lines(const struct expander_bus *wires)
{
	return wires->nibbles[0xf];
}

static int note_result(struct expander_bus *wires, int result)
{
	if (result < 0)
		wires->bus.failed = true;
	return result;
}

static void add_step(struct expander_bus *wires, u8 levels)
{
	wires->levels = levels;
	wires->run[wires->length++] = levels;
}

static int send_run(struct expander_bus *wires)
{
	struct st7066_clock *clock = &wires->bus.clock;
	ktime_t started_at;
	int ret = 0;

	if (!wires->length)
		return 0;

	/* A chip that has lost its settings would take the run for something else. */
	if (!wires->checked)
		ret = st7066_expander_check(&wires->expander);
	wires->checked = true;

	if (!ret && wires->due > st7066_clock_read(clock))
		st7066_clock_wait_until(clock, wires->due);
	started_at = st7066_clock_read(clock);
	if (!ret)
		ret = st7066_expander_play(&wires->expander, wires->run, wires->length);

	for (int chip = 0; chip < ST7066_MAX_CHIPS; chip++) {
		if (!wires->work[chip].end)
			continue;
		wires->work[chip].before = started_at + wires->work[chip].end * wires->step_ns;
		wires->work[chip].after = st7066_clock_stamp(clock);
		wires->work[chip].end = 0;
	}
	wires->length = 0;
	return note_result(wires, ret);
}

/* Sees to it that the step which comes @ahead steps from now keeps the gap. */
static int keep_gap(struct expander_bus *wires, int chip, unsigned int gap_ns, unsigned int ahead)
{
	ktime_t head_start;

	if (wires->work[chip].end) {
		unsigned int steps = wires->length + ahead - wires->work[chip].end;
		unsigned int needed = DIV_ROUND_UP(gap_ns, wires->step_ns);
		int ret;

		if (needed <= steps + MOST_REPEATS) {
			for (; steps < needed; steps++)
				add_step(wires, wires->levels);
			return 0;
		}

		ret = send_run(wires);
		if (ret)
			return ret;
	}

	head_start = (ktime_t)(wires->length + ahead) * wires->step_ns;
	wires->due = max(wires->due, wires->work[chip].after + gap_ns - head_start);
	return 0;
}

/* RS and R/W have to settle before E rises, so a change of them takes a step. */
static void set_address(struct expander_bus *wires, enum st7066_register reg, bool read)
{
	u8 levels = wires->levels & data_lines(wires);

	if (reg == ST7066_DATA)
		levels |= wires->rs;
	if (read)
		levels |= wires->rw;
	if (levels != wires->levels)
		add_step(wires, levels);
}

/* Sends the run, and then hands the data lines to the controller or takes them back. */
static int turn_round(struct expander_bus *wires, bool release)
{
	int ret = send_run(wires);

	if (ret)
		return ret;

	wires->released = release;
	ret = st7066_expander_release(&wires->expander, release ? data_lines(wires) : 0);
	return note_result(wires, ret);
}

/* The data goes out with the rising edge of E, since it is latched on the falling one. */
static void add_strobe(struct expander_bus *wires, int chip, u8 nibble)
{
	u8 levels = (wires->levels & ~data_lines(wires)) | wires->nibbles[nibble];

	add_step(wires, levels | wires->enable[chip]);
	add_step(wires, levels);
	wires->work[chip].end = wires->length;
}

static int add_first_strobe(struct expander_bus *wires, int chip, enum st7066_register reg,
			    u8 value, unsigned int gap_ns)
{
	int ret = wires->length + MOST_STEPS_A_BYTE > RUN_STEPS ? send_run(wires) : 0;

	if (ret)
		return ret;

	set_address(wires, reg, false);
	if (wires->released) {
		ret = turn_round(wires, false);
		if (ret)
			return ret;
	}

	ret = keep_gap(wires, chip, gap_ns, 2);
	if (!ret)
		add_strobe(wires, chip, value >> 4);
	return ret;
}

static int expander_bus_strobe(struct st7066_bus *bus, int chip, u8 instruction,
			       unsigned int gap_ns)
{
	return add_first_strobe(to_expander_bus(bus), chip, ST7066_INSTRUCTION, instruction,
				gap_ns);
}

static int expander_bus_write(struct st7066_bus *bus, int chip, enum st7066_register reg, u8 value,
			      unsigned int gap_ns)
{
	struct expander_bus *wires = to_expander_bus(bus);
	int ret = add_first_strobe(wires, chip, reg, value, gap_ns);

	if (!ret)
		add_strobe(wires, chip, value & 0xf);
	return ret;
}

static int expander_bus_flush(struct st7066_bus *bus)
{
	struct expander_bus *wires = to_expander_bus(bus);
	int ret = send_run(wires);

	wires->checked = false;
	return ret;
}

/* Returns half a byte, or an error. The step that lowers E is left in the run. */
static int read_strobe(struct expander_bus *wires, int chip)
{
	int ret, nibble = 0;

	add_step(wires, wires->levels | wires->enable[chip]);
	ret = send_run(wires);
	if (ret)
		return ret;

	ret = note_result(wires, st7066_expander_sample(&wires->expander));
	if (ret < 0)
		return ret;

	add_step(wires, wires->levels & ~wires->enable[chip]);
	while (wires->nibbles[nibble] != (ret & data_lines(wires)))
		nibble++;
	return nibble;
}

static int prepare_read(struct expander_bus *wires, int chip, enum st7066_register reg,
			unsigned int gap_ns)
{
	if (!wires->released) {
		int ret;

		add_step(wires, wires->levels | data_lines(wires));
		ret = turn_round(wires, true);
		if (ret)
			return ret;
	}
	set_address(wires, reg, true);
	return keep_gap(wires, chip, gap_ns, 1);
}

static int expander_bus_read(struct st7066_bus *bus, int chip, enum st7066_register reg,
			     unsigned int gap_ns)
{
	struct expander_bus *wires = to_expander_bus(bus);
	int ret, upper, lower;

	ret = prepare_read(wires, chip, reg, gap_ns);
	if (ret)
		return ret;

	bus->least_age = max_t(ktime_t, st7066_clock_read(&bus->clock) - wires->work[chip].after,
			       gap_ns);
	upper = read_strobe(wires, chip);
	if (upper < 0)
		return upper;
	bus->greatest_age = st7066_clock_stamp(&bus->clock) - wires->work[chip].before;

	lower = read_strobe(wires, chip);
	if (lower < 0)
		return lower;

	if (reg == ST7066_DATA)
		wires->work[chip].end = wires->length;
	return send_run(wires) ?: upper << 4 | lower;
}

/* Drives every line low whatever its state: E first, then R/W, and only then the data. */
static int expander_bus_park(struct st7066_bus *bus)
{
	struct expander_bus *wires = to_expander_bus(bus);
	u8 enables = wires->enable[0] | wires->enable[1];
	int found, ret;

	found = note_result(wires, st7066_expander_wake(&wires->expander));
	if (found < 0)
		return found;

	wires->checked = true;
	wires->length = 0;
	if (!(found & enables))
		add_step(wires, 0);
	else if (found & wires->rw)
		add_step(wires, (found & ~enables) | data_lines(wires));
	else
		add_step(wires, found & ~enables);

	/* That step may complete a strobe, and so may have a write that failed. */
	for (int chip = 0; chip < ST7066_MAX_CHIPS; chip++)
		wires->work[chip].end = wires->length;

	ret = turn_round(wires, false);
	if (ret || !wires->levels)
		return ret;

	set_address(wires, ST7066_INSTRUCTION, false);
	add_step(wires, 0);
	return send_run(wires);
}

static int expander_bus_reclaim(struct st7066_bus *bus)
{
	struct expander_bus *wires = to_expander_bus(bus);

	return note_result(wires, st7066_expander_check(&wires->expander)) ?:
	       expander_bus_park(bus);
}

static const struct st7066_bus_ops expander_bus_ops = {
	.park		= expander_bus_park,
	.reclaim	= expander_bus_reclaim,
	.write		= expander_bus_write,
	.flush		= expander_bus_flush,
	.strobe		= expander_bus_strobe,
	.read		= expander_bus_read,
};

static unsigned int shortest_step_ns(const struct st7066_i2c_link *link)
{
	u32 hz = link->hz ?: I2C_MAX_FAST_MODE_FREQ;
	unsigned int ns = NSEC_PER_SEC / (hz + OVERSPEED_HZ) * ST7066_I2C_BYTE_BITS;

	/* A write of one step has the chip's address before it. */
	return link->capacity == 1 ? 2 * ns : ns;
}

struct st7066_bus *st7066_expander_bus_create(struct device *dev,
					      const struct st7066_hardware *hardware)
{
	struct expander_bus *wires = devm_kzalloc(dev, sizeof(*wires), GFP_KERNEL);
	const struct st7066_ports *ports = &hardware->ports;
	unsigned int shift;
	int ret;

	if (!wires)
		return ERR_PTR(-ENOMEM);

	ret = st7066_expander_init(&wires->expander, dev, hardware, &wires->bus.counters);
	if (ret)
		return ERR_PTR(ret);

	wires->bus.ops = &expander_bus_ops;
	wires->bus.expander = &wires->expander;
	st7066_clock_init(&wires->bus.clock);
	wires->step_ns = shortest_step_ns(&wires->expander.link);

	shift = wires->expander.bank * BITS_PER_BYTE;
	wires->rs = ports->rs >> shift;
	wires->rw = ports->rw >> shift;
	for (int chip = 0; chip < ST7066_MAX_CHIPS; chip++)
		wires->enable[chip] = ports->enable[chip] >> shift;
	for (unsigned int value = 0; value < ARRAY_SIZE(wires->nibbles); value++)
		for (unsigned int line = 0; line < ARRAY_SIZE(ports->data); line++)
			if (value & BIT(line))
				wires->nibbles[value] |= ports->data[line] >> shift;
	return &wires->bus;
}
