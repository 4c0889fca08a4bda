// SPDX-License-Identifier: GPL-2.0
/*
 * The parallel bus on GPIO lines: pins and nanoseconds.
 *
 * Only lines that change are set, and all in one call. Data goes out with the
 * rising edge of E, since it is latched on the falling one: a byte then takes
 * four transfers on an I2C expander.
 */

#include <linux/bitops.h>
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

/* The time between two readings can be a tick short, at a Raspberry Pi 3's 19.2 MHz. */
#define CLOCK_MARGIN_NS		53

/* For a pull-up of 100 kOhm to lift 100 pF. */
#define PULL_UP_NS		20000

enum line {
	LINE_DB0,
	LINE_RS = 8,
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
 * @width: 4 or 8
 * @memory_mapped: the set of lines whose calls never sleep
 * @outputs: the set of lines that the host drives
 * @levels: the set of lines that were last set high
 * @cycle_ends_at: when a line may next change
 * @fastest_call: the least time that lowering E has taken
 */
struct gpio_bus {
	struct st7066_bus bus;
	struct gpio_desc *lines[LINES];
	unsigned int width;
	unsigned long memory_mapped;
	unsigned long outputs;
	unsigned long levels;
	ktime_t cycle_ends_at;
	ktime_t fastest_call;
};

static struct gpio_bus *to_gpio_bus(struct st7066_bus *bus)
{
	return container_of(bus, struct gpio_bus, bus);
}

/* Returns the time at which it ended. */
static ktime_t hold_lines(unsigned int ns)
{
	return st7066_spin_until(ktime_get() + ns + CLOCK_MARGIN_NS);
}

/* Waits for the end of the last cycle. Mostly the GPIO calls have taken that long already. */
static void finish_cycle(const struct gpio_bus *gpio)
{
	st7066_spin_until(gpio->cycle_ends_at);
}

static unsigned int first_data_line(const struct gpio_bus *gpio)
{
	return LINE_RS - gpio->width;
}

static int set_lines(struct gpio_bus *gpio, unsigned long mask, unsigned long levels)
{
	unsigned long changed = (levels ^ gpio->levels) & mask & gpio->outputs;
	struct gpio_desc *descs[LINES];
	unsigned long values = 0;
	unsigned int count = 0;
	int ret;

	if (!changed)
		return 0;

	gpio->levels ^= changed;
	for (; changed; changed &= changed - 1) {
		unsigned int line = __ffs(changed);

		values |= (levels >> line & 1) << count;
		descs[count++] = gpio->lines[line];
	}
	ret = gpiod_set_array_value_cansleep(count, descs, NULL, &values);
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
	int ret;

	finish_cycle(gpio);
	if ((gpio->levels & ADDRESS_LINES) == levels)
		return 0;

	ret = set_lines(gpio, ADDRESS_LINES, levels);
	hold_lines(ADDRESS_SETUP_NS);
	return ret;
}

static int raise_enable(struct gpio_bus *gpio, int chip, u8 data)
{
	unsigned int line = LINE_E + chip;
	int ret;

	ret = set_lines(gpio, BIT(line) | DATA_LINES, BIT(line) | data);
	if (ret)
		return ret;

	/* A Raspberry Pi 5 posts its writes. A read flushes them; its result is of no use. */
	if (gpio->memory_mapped & BIT(line)) {
		gpiod_get_raw_value(gpio->lines[line]);
		gpio->bus.counters.calls++;
	}
	gpio->bus.before_latch = hold_lines(ENABLE_HIGH_NS);
	return 0;
}

/*
 * Between one falling edge and the next lie the end of one call, the whole call
 * that raises E, the pulse, and the start of a third call. That is two calls, of
 * which one and a half are counted. On I2C it outlasts an instruction.
 */
static void note_call_time(struct gpio_bus *gpio, ktime_t took)
{
	if (took >= gpio->fastest_call)
		return;
	gpio->fastest_call = took;
	gpio->bus.latency = took + (took >> 1) + ENABLE_HIGH_NS;
}

static int lower_enable(struct gpio_bus *gpio, int chip)
{
	int ret = set_lines(gpio, BIT(LINE_E + chip), 0);
	ktime_t now = ktime_get();

	gpio->bus.after_latch = now + CLOCK_MARGIN_NS;
	gpio->cycle_ends_at = max(gpio->bus.before_latch + ENABLE_CYCLE_NS - ENABLE_HIGH_NS,
				  now + ADDRESS_HOLD_NS) + CLOCK_MARGIN_NS;
	if (!ret)
		note_call_time(gpio, now - gpio->bus.before_latch);
	return ret;
}

static int pulse_enable(struct gpio_bus *gpio, int chip, u8 data)
{
	int ret = raise_enable(gpio, chip, data);

	if (ret)
		return ret;
	return lower_enable(gpio, chip);
}

static int prepare_write(struct gpio_bus *gpio, enum st7066_register reg, u8 data)
{
	int ret = set_address(gpio, reg, false);

	if (ret || gpio->outputs & DATA_LINES)
		return ret;

	/* Only now that R/W is low may the data lines be taken back. */
	for (unsigned int line = first_data_line(gpio); line < LINE_RS; line++) {
		ret = make_output(gpio, line, data & BIT(line));
		if (ret)
			return ret;
	}
	return 0;
}

static int gpio_bus_strobe(struct st7066_bus *bus, int chip, u8 instruction)
{
	struct gpio_bus *gpio = to_gpio_bus(bus);
	int ret;

	ret = prepare_write(gpio, ST7066_INSTRUCTION, instruction);
	if (ret)
		return ret;
	return pulse_enable(gpio, chip, instruction);
}

static int gpio_bus_write(struct st7066_bus *bus, int chip, enum st7066_register reg, u8 value)
{
	struct gpio_bus *gpio = to_gpio_bus(bus);
	int ret;

	ret = prepare_write(gpio, reg, value);
	if (ret)
		return ret;

	ret = pulse_enable(gpio, chip, value);
	if (ret || gpio->width == 8)
		return ret;

	finish_cycle(gpio);
	return pulse_enable(gpio, chip, value << 4);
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

	hold_lines(PULL_UP_NS);
	for (unsigned int line = first_data_line(gpio); line < LINE_RS; line++)
		if (!is_input(gpio->lines[line]))
			return -ENXIO;
	return 0;
}

static int gpio_bus_prepare_read(struct st7066_bus *bus, enum st7066_register reg)
{
	struct gpio_bus *gpio = to_gpio_bus(bus);
	int ret;

	ret = release_data(gpio);
	if (ret)
		return ret;
	return set_address(gpio, reg, true);
}

static int gpio_bus_read(struct st7066_bus *bus, int chip, enum st7066_register reg)
{
	struct gpio_bus *gpio = to_gpio_bus(bus);
	unsigned int value = 0;

	for (unsigned int done = 0; done < 8; done += gpio->width) {
		int data;

		if (gpio_bus_prepare_read(bus, reg) || raise_enable(gpio, chip, 0))
			return -EIO;

		data = sample_data(gpio);
		if (!done)
			bus->after_sample = ktime_get();
		if (data < 0 || lower_enable(gpio, chip))
			return -EIO;
		value |= data >> done;
	}
	return value;
}

/* Drives every line low whatever its state: E first, then R/W, and only then the data. */
static int gpio_bus_park(struct st7066_bus *bus)
{
	struct gpio_bus *gpio = to_gpio_bus(bus);

	/* An error may have come at any point of a cycle. */
	hold_lines(ENABLE_CYCLE_NS);
	for (int line = LINES - 1; line >= 0; line--) {
		if (!gpio->lines[line])
			continue;
		if (make_output(gpio, line, false))
			return -EIO;
		bus->after_latch = hold_lines(ENABLE_CYCLE_NS);
	}
	return 0;
}

static const struct st7066_bus_ops gpio_bus_ops = {
	.park		= gpio_bus_park,
	.write		= gpio_bus_write,
	.strobe		= gpio_bus_strobe,
	.test_release	= gpio_bus_test_release,
	.prepare_read	= gpio_bus_prepare_read,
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
		hold_lines(ENABLE_CYCLE_NS);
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
	gpio->width = hardware->data_lines;
	gpio->fastest_call = KTIME_MAX;

	for (unsigned int i = 0; i < ARRAY_SIZE(groups); i++) {
		int ret = request_group(gpio, dev, &groups[i]);

		if (ret)
			return ERR_PTR(ret);
	}
	return &gpio->bus;
}
