// SPDX-License-Identifier: GPL-2.0
/*
 * The parallel bus on GPIO lines: pins and nanoseconds.
 *
 * Only lines that change are set, and all in one call. Data goes out with the
 * rising edge of E, since it is latched on the falling one: a byte then takes
 * four transfers on an I2C expander.
 *
 * A Raspberry Pi 5 posts its writes, and may deliver two of them together. So each
 * write to a memory-mapped chip is followed by a read, which cannot overtake it,
 * and every time is counted from that.
 */

#include <linux/bitmap.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/minmax.h>

#include "bus-ops.h"
#include "models.h"

/*
 * The worst of the HD44780U at 3 V, the ST7066U and the KS0066U ("Bus Timing
 * Characteristics"). The width of E also covers the data's set-up time and the
 * read delay, and the address's hold time also covers the data's.
 */
#define ADDRESS_SETUP_NS	60
#define ADDRESS_HOLD_NS		20
#define ENABLE_HIGH_NS		480
#define ENABLE_CYCLE_NS		1200

/* For a pull-up of 100 kOhm to lift 100 pF. */
#define PULL_UP_NS		20000

/* Two bytes on an I2C bus at 1 MHz */
#define SHORTEST_TRANSFER_NS	18000

enum line {
	LINE_DB0,
	LINE_DB7 = 7,
	LINE_RS,
	LINE_RW,
	LINE_E,
	LINES = LINE_E + ST7066_MAX_CHIPS,
};

#define ADDRESS_LINES		(BIT(LINE_RS) | BIT(LINE_RW))
#define DATA_LINES		GENMASK(LINE_RS - 1, LINE_DB0)

/**
 * struct gpio_bus - a parallel bus
 * @bus: the common part
 * @lines: NULL where a line is not wired
 * @changing: those that one call is to set
 * @width: 4 or 8
 * @volatile_chip: the GPIO chip may lose its settings unnoticed
 * @memory_mapped: the set of lines whose calls never sleep
 * @outputs: the set of lines that the host drives
 * @levels: the set of lines that were last set high
 * @fastest_call_ns: the least time that lowering E has taken; 0 until it has been lowered
 * @cycle_ends_at: when a line may next change
 * @before_fall: a time just before E last fell
 * @after_fall: a time just after that
 * @given_work: for each chip, those two times for its last access but a read of the status
 * @given_work.before: @before_fall
 * @given_work.after: @after_fall
 */
struct gpio_bus {
	struct st7066_bus bus;
	struct gpio_desc *lines[LINES];
	struct gpio_desc *changing[LINES];
	unsigned int width;
	bool volatile_chip;
	unsigned long memory_mapped;
	unsigned long outputs;
	unsigned long levels;

	unsigned int fastest_call_ns;
	ktime_t cycle_ends_at;
	ktime_t before_fall, after_fall;
	struct {
		ktime_t before, after;
	} given_work[ST7066_MAX_CHIPS];
};

static struct gpio_bus *to_gpio_bus(struct st7066_bus *bus)
{
	return container_of(bus, struct gpio_bus, bus);
}

/* Returns a time by which the last write to @line has reached its pin. */
static inline ktime_t settle_line(struct gpio_bus *gpio, unsigned int line)
{
	if (gpio->memory_mapped & BIT(line)) {
		gpiod_get_raw_value(gpio->lines[line]);
		gpio->bus.counters.calls++;
	}
	return st7066_clock_stamp(&gpio->bus.clock);
}

/* Keeps every line as it is for @ns after @line has changed. */
static void hold_line(struct gpio_bus *gpio, unsigned int line, unsigned int ns)
{
	st7066_clock_spin_until(&gpio->bus.clock, settle_line(gpio, line) + ns);
}

static inline void finish_cycle(struct gpio_bus *gpio)
{
	st7066_clock_spin_until(&gpio->bus.clock, gpio->cycle_ends_at);
}

static unsigned int first_data_line(const struct gpio_bus *gpio)
{
	return LINE_RS - gpio->width;
}

/* The steps of a strobe are inlined, since the calls would add 2% to each character. */
static __always_inline int set_lines(struct gpio_bus *gpio, unsigned long mask,
				     unsigned long levels)
{
	unsigned long changed = (levels ^ gpio->levels) & mask & gpio->outputs;
	unsigned long values = 0;
	unsigned int count = 0;
	int ret;

	if (!changed)
		return 0;

	gpio->levels ^= changed;
	for (; changed; changed &= changed - 1) {
		unsigned int line = __ffs(changed);

		values |= (levels >> line & 1) << count;
		gpio->changing[count++] = gpio->lines[line];
	}
	ret = gpiod_set_array_value_cansleep(count, gpio->changing, NULL, &values);
	return st7066_bus_count_call(&gpio->bus, ret);
}

static int make_output(struct gpio_bus *gpio, unsigned int line, bool level)
{
	gpio->outputs |= BIT(line);
	__assign_bit(line, &gpio->levels, level);
	return st7066_bus_count_call(&gpio->bus, gpiod_direction_output(gpio->lines[line], level));
}

/* Returns the levels of the data lines, or an error. */
static int sample_data(struct gpio_bus *gpio)
{
	unsigned int first = first_data_line(gpio);
	unsigned long values = 0;
	int ret;

	ret = gpiod_get_array_value_cansleep(gpio->width, &gpio->lines[first], NULL, &values);
	if (st7066_bus_count_call(&gpio->bus, ret))
		return -EIO;
	return values << first;
}

static int set_address(struct gpio_bus *gpio, enum st7066_register reg, bool read)
{
	unsigned long levels = (reg == ST7066_DATA ? BIT(LINE_RS) : 0) | (read ? BIT(LINE_RW) : 0);
	unsigned long changed = (gpio->levels ^ levels) & ADDRESS_LINES;
	unsigned int line;
	int ret;

	if (!changed)
		return 0;

	finish_cycle(gpio);
	ret = set_lines(gpio, ADDRESS_LINES, levels);
	for_each_set_bit(line, &changed, LINES)
		hold_line(gpio, line, ADDRESS_SETUP_NS);
	return ret;
}

/* Leaves E high for long enough, and until @until. */
static __always_inline int raise_enable(struct gpio_bus *gpio, int chip, u8 data, ktime_t until)
{
	unsigned int line = LINE_E + chip;
	ktime_t risen_at;
	int ret;

	finish_cycle(gpio);
	ret = set_lines(gpio, BIT(line) | DATA_LINES, BIT(line) | data);
	if (ret)
		return ret;

	risen_at = settle_line(gpio, line);
	gpio->cycle_ends_at = risen_at + ENABLE_CYCLE_NS;
	until = max(until, risen_at + ENABLE_HIGH_NS);
	gpio->before_fall = st7066_clock_spin_until(&gpio->bus.clock, until);
	return 0;
}

static __always_inline int lower_enable(struct gpio_bus *gpio, int chip)
{
	unsigned int line = LINE_E + chip;
	unsigned long low = 0;
	ktime_t took;
	int ret;

	/* Of the calls that set a line, only this one reports errors on every kernel. */
	ret = gpiod_set_array_value_cansleep(1, &gpio->lines[line], NULL, &low);
	ret = st7066_bus_count_call(&gpio->bus, ret);
	gpio->levels &= ~BIT(line);
	gpio->after_fall = settle_line(gpio, line);
	gpio->cycle_ends_at = max(gpio->cycle_ends_at, gpio->after_fall + ADDRESS_HOLD_NS);

	took = gpio->after_fall - gpio->before_fall - 2 * gpio->bus.clock.tick_ns;
	if (!ret && took > 0 && (took < gpio->fastest_call_ns || !gpio->fastest_call_ns))
		gpio->fastest_call_ns = min_t(ktime_t, took, NSEC_PER_MSEC);
	return ret;
}

/*
 * E is raised about a call early, but does not fall before @due, however fast that call
 * turns out to be. On I2C the call alone outlasts an instruction, so nothing waits.
 */
static __always_inline int pulse_enable(struct gpio_bus *gpio, int chip, u8 data, ktime_t due)
{
	int ret;

	if (due)
		st7066_clock_doze_until(&gpio->bus.clock,
					due - gpio->fastest_call_ns - ENABLE_HIGH_NS);

	/* A slow call to a sleeping chip is a transfer, whose pin changes near its end. */
	if (gpio->fastest_call_ns > SHORTEST_TRANSFER_NS && !gpio->memory_mapped)
		due -= gpio->fastest_call_ns / 2;

	ret = raise_enable(gpio, chip, data, due);
	if (ret)
		return ret;
	return lower_enable(gpio, chip);
}

static void note_work(struct gpio_bus *gpio, int chip)
{
	gpio->given_work[chip].before = gpio->before_fall;
	gpio->given_work[chip].after = gpio->after_fall;
}

static int prepare_write(struct gpio_bus *gpio, enum st7066_register reg, u8 data)
{
	int ret = set_address(gpio, reg, false);

	if (ret || gpio->outputs & DATA_LINES)
		return ret;

	/* Only now that R/W is low may the data lines be taken back. */
	finish_cycle(gpio);
	for (unsigned int line = first_data_line(gpio); line < LINE_RS; line++) {
		ret = make_output(gpio, line, data & BIT(line));
		if (ret)
			return ret;
	}
	return 0;
}

static __always_inline int send_strobe(struct gpio_bus *gpio, int chip, enum st7066_register reg,
				       u8 value, unsigned int gap_ns)
{
	/* In a run of data, the lines are as they should be already. */
	if (reg != ST7066_DATA || (gpio->levels & ADDRESS_LINES) != BIT(LINE_RS) ||
	    !(gpio->outputs & DATA_LINES)) {
		int ret = prepare_write(gpio, reg, value);

		if (ret)
			return ret;
	}
	return pulse_enable(gpio, chip, value, gpio->given_work[chip].after + gap_ns);
}

static int gpio_bus_strobe(struct st7066_bus *bus, int chip, u8 instruction, unsigned int gap_ns)
{
	struct gpio_bus *gpio = to_gpio_bus(bus);
	int ret = send_strobe(gpio, chip, ST7066_INSTRUCTION, instruction, gap_ns);

	note_work(gpio, chip);
	return ret;
}

static int gpio_bus_write(struct st7066_bus *bus, int chip, enum st7066_register reg, u8 value,
			  unsigned int gap_ns)
{
	struct gpio_bus *gpio = to_gpio_bus(bus);
	int ret = send_strobe(gpio, chip, reg, value, gap_ns);

	if (!ret && gpio->width == 4)
		ret = pulse_enable(gpio, chip, value << 4, 0);
	note_work(gpio, chip);
	return ret;
}

static int release_data(struct gpio_bus *gpio)
{
	if (!(gpio->outputs & DATA_LINES))
		return 0;

	finish_cycle(gpio);
	gpio->outputs &= ~DATA_LINES;
	for (unsigned int line = first_data_line(gpio); line < LINE_RS; line++)
		if (st7066_bus_count_call(&gpio->bus, gpiod_direction_input(gpio->lines[line])))
			return -EIO;
	return 0;
}

static bool is_input(struct gpio_desc *desc)
{
	int direction = gpiod_get_direction(desc);

	if (direction >= 0)
		return direction;

	/* A PCF8574 cannot tell. The line was low, so the pull-up only wins if it was let go. */
	return gpiod_get_value_cansleep(desc) > 0;
}

/* gpiolib lets an output-only chip such as the 74HC595 accept a switch to input and drive on. */
static int gpio_bus_test_release(struct st7066_bus *bus)
{
	struct gpio_bus *gpio = to_gpio_bus(bus);
	int ret;

	finish_cycle(gpio);
	ret = set_lines(gpio, DATA_LINES, 0);
	if (ret)
		return ret;

	ret = release_data(gpio);
	if (ret)
		return ret;

	hold_line(gpio, LINE_DB7, PULL_UP_NS);
	for (unsigned int line = first_data_line(gpio); line < LINE_RS; line++)
		if (!is_input(gpio->lines[line]))
			return -ENXIO;
	return 0;
}

static int read_strobe(struct gpio_bus *gpio, int chip)
{
	int data;

	if (raise_enable(gpio, chip, 0, 0))
		return -EIO;

	data = sample_data(gpio);
	if (data < 0)
		return data;

	gpio->before_fall = st7066_clock_read(&gpio->bus.clock);
	return lower_enable(gpio, chip) ? -EIO : data;
}

static int gpio_bus_read(struct st7066_bus *bus, int chip, enum st7066_register reg,
			 unsigned int gap_ns)
{
	struct gpio_bus *gpio = to_gpio_bus(bus);
	ktime_t given_at = gpio->given_work[chip].after;
	int upper, lower = 0;

	/* The bus is turned round in the time of the gap. */
	if (release_data(gpio) || set_address(gpio, reg, true))
		return -EIO;

	st7066_clock_doze_until(&bus->clock, given_at + gap_ns);
	bus->least_age = st7066_clock_spin_until(&bus->clock, given_at + gap_ns) - given_at;
	upper = read_strobe(gpio, chip);
	bus->greatest_age = gpio->before_fall + bus->clock.tick_ns - gpio->given_work[chip].before;

	if (upper >= 0 && gpio->width == 4)
		lower = read_strobe(gpio, chip);
	if (reg == ST7066_DATA)
		note_work(gpio, chip);
	return upper < 0 || lower < 0 ? -EIO : upper | lower >> 4;
}

/* Drives every line low whatever its state: E first, then R/W, and only then the data. */
static int gpio_bus_park(struct st7066_bus *bus)
{
	struct gpio_bus *gpio = to_gpio_bus(bus);

	/* An error may have come at any point of a cycle. */
	hold_line(gpio, LINE_E, ENABLE_CYCLE_NS);
	for (int line = LINES - 1; line >= 0; line--) {
		if (!gpio->lines[line])
			continue;
		if (make_output(gpio, line, false))
			return -EIO;
		hold_line(gpio, line, ENABLE_CYCLE_NS);
	}

	for (int chip = 0; chip < ST7066_MAX_CHIPS; chip++)
		gpio->given_work[chip].after = st7066_clock_stamp(&bus->clock);
	return 0;
}

/*
 * An expander that has lost power has only inputs, and its driver does not know. Turning
 * one line round and back, to its other level, makes that driver write all of them again.
 */
static int gpio_bus_reclaim(struct st7066_bus *bus)
{
	struct gpio_bus *gpio = to_gpio_bus(bus);
	int ret;

	if (!gpio->volatile_chip)
		return 0;

	finish_cycle(gpio);
	ret = st7066_bus_count_call(bus, gpiod_direction_input(gpio->lines[LINE_RS]));
	if (ret)
		return ret;

	ret = make_output(gpio, LINE_RS, !(gpio->levels & BIT(LINE_RS)));
	hold_line(gpio, LINE_RS, ADDRESS_SETUP_NS);
	return ret;
}

static const struct st7066_bus_ops gpio_bus_ops = {
	.park		= gpio_bus_park,
	.reclaim	= gpio_bus_reclaim,
	.write		= gpio_bus_write,
	.strobe		= gpio_bus_strobe,
	.test_release	= gpio_bus_test_release,
	.read		= gpio_bus_read,
};

struct line_group {
	const char *name;
	unsigned int first;
	unsigned int count;
};

static int request_group(struct gpio_bus *gpio, struct device *dev, const struct line_group *group)
{
	for (unsigned int i = 0; i < group->count; i++) {
		struct gpio_desc *desc = devm_gpiod_get_index(dev, group->name, i, GPIOD_OUT_LOW);
		unsigned int line = group->first + i;

		if (IS_ERR(desc))
			return dev_err_probe(dev, PTR_ERR(desc), "cannot get line %u of %s-gpios\n",
					     i, group->name);
		gpio->lines[line] = desc;
		gpio->outputs |= BIT(line);
		__assign_bit(line, &gpio->memory_mapped, !gpiod_cansleep(desc));
		hold_line(gpio, line, ENABLE_CYCLE_NS);
	}
	return 0;
}

struct st7066_bus *st7066_gpio_bus_create(struct device *dev,
					  const struct st7066_hardware *hardware)
{
	/* In the order of parking: an expander starts with E and R/W high. */
	const struct line_group groups[] = {
		{ "enable", LINE_E, hardware->geometry.chips },
		{ "rw", LINE_RW, gpiod_count(dev, "rw") > 0 },
		{ "rs", LINE_RS, 1 },
		{ "data", LINE_RS - hardware->data_lines, hardware->data_lines },
	};
	struct gpio_bus *gpio;

	gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);
	if (!gpio)
		return ERR_PTR(-ENOMEM);

	gpio->bus.ops = &gpio_bus_ops;
	st7066_clock_init(&gpio->bus.clock);
	gpio->width = hardware->data_lines;
	gpio->volatile_chip = hardware->volatile_lines;

	for (unsigned int i = 0; i < ARRAY_SIZE(groups); i++) {
		int ret = request_group(gpio, dev, &groups[i]);

		if (ret)
			return ERR_PTR(ret);
	}
	return &gpio->bus;
}
