// SPDX-License-Identifier: GPL-2.0
/* The parallel bus on GPIO lines: which side drives the data pins, and in what order they turn. */

#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>

#include "../config/hardware.h"
#include "gpio-timer.h"

/* For a pull-up of 100 kOhm to lift 100 pF */
#define PULL_UP_NS	20000

/**
 * struct gpio_bus - a parallel bus on GPIO lines
 * @bus: the common part
 * @strobes: the GPIO lines and their timing
 * @timer: the writes that have yet to be sent
 * @volatile_lines: the GPIO chip may lose its settings unnoticed
 */
struct gpio_bus {
	struct st7066_bus bus;
	struct st7066_strobes strobes;
	struct st7066_gpio_timer timer;
	bool volatile_lines;
};

#define to_gpio_bus(_bus)	container_of(_bus, struct gpio_bus, bus)

/* After a read. A change of direction may sleep on any chip, so the timer cannot make it. */
static int gpio_bus_take_data_back(struct st7066_strobes *strobes, const struct st7066_write *write)
{
	int ret = st7066_strobes_set_address(strobes, write->reg, false);

	/* Only now that R/W is low may the data pins be driven. */
	st7066_strobes_finish_cycle(strobes);
	for (unsigned int line = strobes->lines.first_data; !ret && line < LINE_RS; line++)
		ret = st7066_lines_make_output(&strobes->lines, line, write->value & BIT(line));
	return ret;
}

static int gpio_bus_write(struct st7066_bus *bus, const struct st7066_write *write)
{
	struct gpio_bus *gpio = to_gpio_bus(bus);
	bool released = !(gpio->strobes.lines.outputs & DATA_LINES);

	if (released && gpio_bus_take_data_back(&gpio->strobes, write))
		return -EIO;
	return st7066_gpio_timer_write(&gpio->timer, write);
}

static int gpio_bus_flush(struct st7066_bus *bus)
{
	return st7066_gpio_timer_flush(&to_gpio_bus(bus)->timer);
}

static int gpio_bus_release_data(struct st7066_strobes *strobes)
{
	int ret = 0;

	if (!(strobes->lines.outputs & DATA_LINES))
		return 0;

	st7066_strobes_finish_cycle(strobes);
	for (unsigned int line = strobes->lines.first_data; !ret && line < LINE_RS; line++)
		ret = st7066_lines_make_input(&strobes->lines, line);
	return ret;
}

/* gpiolib lets an output-only chip such as the 74HC595 accept a switch to input and drive on. */
static int gpio_bus_test_release(struct st7066_bus *bus)
{
	struct st7066_strobes *strobes = &to_gpio_bus(bus)->strobes;

	if (gpio_bus_flush(bus))
		return -EIO;

	st7066_strobes_finish_cycle(strobes);
	if (st7066_lines_set(&strobes->lines, DATA_LINES, 0) || gpio_bus_release_data(strobes))
		return -EIO;

	st7066_strobes_hold(strobes, LINE_DB7, PULL_UP_NS);
	for (unsigned int line = strobes->lines.first_data; line < LINE_RS; line++)
		if (!st7066_lines_is_input(&strobes->lines, line))
			return -ENXIO;
	return 0;
}

static int gpio_bus_read(struct st7066_bus *bus, int chip, enum st7066_register reg,
			 unsigned int gap_ns)
{
	struct st7066_strobes *strobes = &to_gpio_bus(bus)->strobes;
	struct st7066_edge *given_work = &strobes->given_work[chip];
	int upper, lower = 0;
	ktime_t due;

	/* Turn the bus round first, so that this uses up a part of the gap. */
	if (gpio_bus_flush(bus) || gpio_bus_release_data(strobes) ||
	    st7066_strobes_set_address(strobes, reg, true))
		return -EIO;

	due = given_work->after + gap_ns;
	bus->least_age = st7066_clock_wait_until(&bus->clock, due) - given_work->after;
	upper = st7066_strobes_read(strobes, chip);
	bus->greatest_age = strobes->fall.before + bus->clock.tick_ns - given_work->before;

	if (upper >= 0 && strobes->lines.first_data != LINE_DB0)
		lower = st7066_strobes_read(strobes, chip);
	if (reg == ST7066_DATA)
		*given_work = strobes->fall;
	return upper < 0 || lower < 0 ? -EIO : upper | lower >> 4;
}

/* Drives every GPIO line low whatever its state: E first, then R/W, and only then the data. */
static int gpio_bus_park(struct st7066_bus *bus)
{
	struct st7066_strobes *strobes = &to_gpio_bus(bus)->strobes;

	/* An error may have come at any point of a cycle. */
	st7066_strobes_hold(strobes, LINE_E, ENABLE_CYCLE_NS);
	for (int line = LINES - 1; line >= 0; line--) {
		if (!strobes->lines.descs[line])
			continue;
		if (st7066_lines_make_output(&strobes->lines, line, false))
			return -EIO;
		st7066_strobes_hold(strobes, line, ENABLE_CYCLE_NS);
	}

	for (int chip = 0; chip < ST7066_MAX_CHIPS; chip++)
		strobes->given_work[chip].after = st7066_clock_stamp(&bus->clock);
	return 0;
}

/*
 * An expander that has lost power has only inputs, and its GPIO driver does not know. That
 * driver writes a register only when it changes. So make RS an input and then an output at its
 * other level: the driver then writes the directions and the levels of all its pins again.
 */
static int gpio_bus_reclaim(struct st7066_bus *bus)
{
	struct gpio_bus *gpio = to_gpio_bus(bus);
	struct st7066_lines *lines = &gpio->strobes.lines;
	int ret;

	if (!gpio->volatile_lines)
		return 0;

	if (gpio_bus_flush(bus))
		return -EIO;

	st7066_strobes_finish_cycle(&gpio->strobes);
	if (st7066_lines_make_input(lines, LINE_RS))
		return -EIO;

	ret = st7066_lines_make_output(lines, LINE_RS, !(lines->levels & BIT(LINE_RS)));
	st7066_strobes_hold(&gpio->strobes, LINE_RS, ADDRESS_SETUP_NS);
	return ret;
}

static const struct st7066_bus_ops gpio_bus_ops = {
	.park		= gpio_bus_park,
	.write		= gpio_bus_write,
	.flush		= gpio_bus_flush,
	.reclaim	= gpio_bus_reclaim,
	.read		= gpio_bus_read,
	.test_release	= gpio_bus_test_release,
};

/* Takes @count GPIO lines of the property @name, as @first and those after it. */
static int gpio_bus_request(struct st7066_strobes *strobes, struct device *dev, const char *name,
			    unsigned int first, unsigned int count)
{
	for (unsigned int i = 0; i < count; i++) {
		int ret = st7066_lines_request(&strobes->lines, dev, name, i, first + i);

		if (ret)
			return ret;
		st7066_strobes_hold(strobes, first + i, ENABLE_CYCLE_NS);
	}
	return 0;
}

/**
 * st7066_gpio_bus_create() - take the GPIO lines of a parallel bus, and drive them low
 * @dev: the device that is being bound
 * @hardware: what the firmware says of the module
 *
 * Context: Probe. May sleep.
 * Return: The bus, which lasts until @dev is unbound, or an error pointer whose cause has been
 * logged.
 */
struct st7066_bus *st7066_gpio_bus_create(struct device *dev,
					  const struct st7066_hardware *hardware)
{
	struct gpio_bus *gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);
	unsigned int first_data = LINE_RS - hardware->bus_width;
	struct st7066_strobes *strobes;
	int ret;

	if (!gpio)
		return ERR_PTR(-ENOMEM);

	gpio->bus.ops = &gpio_bus_ops;
	gpio->volatile_lines = hardware->volatile_lines;
	st7066_clock_init(&gpio->bus.clock);

	strobes = &gpio->strobes;
	strobes->lines.bus = &gpio->bus;
	strobes->lines.first_data = first_data;
	strobes->lines.setting_sleeps = hardware->single_ended;
	st7066_gpio_timer_init(&gpio->timer, strobes);

	/* In the order of parking, since an expander starts with E and R/W high. */
	ret = gpio_bus_request(strobes, dev, "enable", LINE_E, hardware->geometry.chips);
	if (!ret && gpiod_count(dev, "rw") > 0)
		ret = gpio_bus_request(strobes, dev, "rw", LINE_RW, 1);
	if (!ret)
		ret = gpio_bus_request(strobes, dev, "rs", LINE_RS, 1);
	if (!ret)
		ret = gpio_bus_request(strobes, dev, "data", first_data, hardware->bus_width);
	return ret ? ERR_PTR(ret) : &gpio->bus;
}
