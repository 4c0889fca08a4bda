// SPDX-License-Identifier: GPL-2.0
/*
 * The bus: pins and nanoseconds. Nothing else touches a GPIO.
 *
 * Only lines that change are set, and all in one call. Data goes out with the
 * rising edge of E, since it is latched on the falling one: a byte then takes
 * four transfers on an I2C expander. A GPIO call that fails gives -EIO.
 */

#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/minmax.h>

#include "bus.h"
#include "config.h"

/*
 * The worst of the HD44780U at 3 V, the ST7066U and the KS0066U ("Bus Timing
 * Characteristics"). E high covers data set-up and read delay, and the hold data too.
 */
#define ADDRESS_SETUP_NS	60
#define ADDRESS_HOLD_NS		20
#define ENABLE_HIGH_NS		480
#define ENABLE_CYCLE_NS		1200

/* The time between two readings can be a tick short, at a Raspberry Pi 3's 19.2 MHz. */
#define CLOCK_MARGIN_NS		53

/* For a pull-up of 100 kOhm to lift 100 pF. */
#define PULL_UP_NS		20000

#define ADDRESS_LINES		(BIT(ST7066_RS) | BIT(ST7066_RW))
#define DATA_LINES		GENMASK(ST7066_RS - 1, ST7066_DB0)

/* Returns the time at which it ended. */
static ktime_t hold(unsigned int ns)
{
	return st7066_spin_until(ktime_get() + ns + CLOCK_MARGIN_NS);
}

/* Sees out the last cycle. Mostly the GPIO calls have taken that long already. */
static void finish_cycle(const struct st7066_bus *bus)
{
	st7066_spin_until(bus->cycle_ends_at);
}

static unsigned int first_data_line(const struct st7066_bus *bus)
{
	return ST7066_RS - bus->width;
}

/* Takes the result of a GPIO call. */
static int account(struct st7066_bus *bus, int ret)
{
	bus->counters.gpio_calls++;
	if (ret >= 0)
		return 0;
	bus->counters.gpio_errors++;
	bus->failed = true;
	return -EIO;
}

static int set_lines(struct st7066_bus *bus, unsigned long mask, unsigned long levels)
{
	unsigned long changed = (levels ^ bus->levels) & mask & bus->outputs;
	struct gpio_desc *descs[ST7066_LINES];
	unsigned long values = 0;
	unsigned int count = 0;

	if (!changed)
		return 0;

	bus->levels ^= changed;
	for (; changed; changed &= changed - 1) {
		values |= (levels >> __ffs(changed) & 1) << count;
		descs[count++] = bus->lines[__ffs(changed)];
	}
	return account(bus, gpiod_set_array_value_cansleep(count, descs, NULL, &values));
}

static int make_output(struct st7066_bus *bus, unsigned int line, bool level)
{
	bus->outputs |= BIT(line);
	__assign_bit(line, &bus->levels, level);
	return account(bus, gpiod_direction_output(bus->lines[line], level));
}

static int get_data(struct st7066_bus *bus)
{
	unsigned int first = first_data_line(bus);
	unsigned long values = 0;

	return account(bus, gpiod_get_array_value_cansleep(bus->width, &bus->lines[first], NULL,
							   &values)) ?: values << first;
}

static int set_address(struct st7066_bus *bus, enum st7066_register reg, bool read)
{
	unsigned long levels = (reg == ST7066_DATA ? BIT(ST7066_RS) : 0) |
			       (read ? BIT(ST7066_RW) : 0);
	int ret;

	finish_cycle(bus);
	if ((bus->levels & ADDRESS_LINES) == levels)
		return 0;

	ret = set_lines(bus, ADDRESS_LINES, levels);
	hold(ADDRESS_SETUP_NS);
	return ret;
}

static int raise_enable(struct st7066_bus *bus, int chip, u8 data)
{
	unsigned int line = ST7066_E + chip;
	int ret;

	ret = set_lines(bus, BIT(line) | DATA_LINES, BIT(line) | data);
	if (ret)
		return ret;

	/* A Raspberry Pi 5 posts its writes. A read flushes them; its result is of no use. */
	if (bus->memory_mapped & BIT(line)) {
		gpiod_get_raw_value(bus->lines[line]);
		bus->counters.gpio_calls++;
	}
	bus->held_until = hold(ENABLE_HIGH_NS);
	return 0;
}

static int lower_enable(struct st7066_bus *bus, int chip)
{
	int ret = set_lines(bus, BIT(ST7066_E + chip), 0);
	ktime_t now = ktime_get();

	bus->strobed_at = now + CLOCK_MARGIN_NS;
	bus->cycle_ends_at = max(bus->held_until + ENABLE_CYCLE_NS - ENABLE_HIGH_NS,
				 now + ADDRESS_HOLD_NS) + CLOCK_MARGIN_NS;
	if (!ret)
		bus->fastest_call = min(bus->fastest_call, now - bus->held_until);
	return ret;
}

/*
 * How much sooner than its due time a write may be begun. Between one falling
 * edge and the next lie the end of one call, the whole call that raises E, the
 * pulse, and the start of a third call. Of those two calls' time, one and a half
 * is counted. On I2C that is longer than an instruction, so nothing waits.
 */
ktime_t st7066_bus_latency(const struct st7066_bus *bus)
{
	if (bus->fastest_call == KTIME_MAX)
		return 0;
	return bus->fastest_call + (bus->fastest_call >> 1) + ENABLE_HIGH_NS;
}

/* One pulse of E, which on a 4-bit bus carries only the upper half of @value. */
int st7066_bus_strobe(struct st7066_bus *bus, int chip, enum st7066_register reg, u8 value)
{
	int ret = set_address(bus, reg, false);

	/* Only now that R/W is low may the data lines be taken back. */
	if (!(bus->outputs & DATA_LINES))
		for (unsigned int line = first_data_line(bus); !ret && line < ST7066_RS; line++)
			ret = make_output(bus, line, value & BIT(line));

	return ret ?: raise_enable(bus, chip, value) ?: lower_enable(bus, chip);
}

int st7066_bus_write(struct st7066_bus *bus, int chip, enum st7066_register reg, u8 value)
{
	int ret;

	if (reg == ST7066_DATA)
		bus->counters.data_writes++;
	else
		bus->counters.instructions++;

	ret = st7066_bus_strobe(bus, chip, reg, value);
	if (ret || bus->width == 8)
		return ret;

	finish_cycle(bus);
	return raise_enable(bus, chip, value << 4) ?: lower_enable(bus, chip);
}

static int release_data(struct st7066_bus *bus)
{
	int ret = 0;

	if (!(bus->outputs & DATA_LINES))
		return 0;

	finish_cycle(bus);
	bus->outputs &= ~DATA_LINES;
	for (unsigned int line = first_data_line(bus); !ret && line < ST7066_RS; line++)
		ret = account(bus, gpiod_direction_input(bus->lines[line]));
	return ret;
}

/*
 * gpiolib lets an output-only chip such as the 74HC595 accept a switch to input
 * and go on driving. Returns -ENXIO for such lines, where R/W must never rise.
 */
int st7066_bus_test_release(struct st7066_bus *bus)
{
	int data, ret;

	finish_cycle(bus);
	ret = set_lines(bus, DATA_LINES, 0) ?: release_data(bus);
	if (ret)
		return ret;

	hold(PULL_UP_NS);
	for (unsigned int line = first_data_line(bus); line < ST7066_RS; line++) {
		/* Where the chip cannot tell, as a PCF8574 cannot, a pull-up has to win. */
		data = gpiod_get_direction(bus->lines[line]);
		if (data < 0)
			data = gpiod_get_value_cansleep(bus->lines[line]);
		if (data <= 0)
			return -ENXIO;
	}
	return 0;
}

/* A read does this itself, but it can be done while waiting. */
int st7066_bus_prepare_read(struct st7066_bus *bus, enum st7066_register reg)
{
	return release_data(bus) ?: set_address(bus, reg, true);
}

/* Returns the byte, or an error. */
int st7066_bus_read(struct st7066_bus *bus, int chip, enum st7066_register reg)
{
	unsigned int value = 0;

	bus->counters.reads++;
	for (unsigned int done = 0; done < 8; done += bus->width) {
		int data = st7066_bus_prepare_read(bus, reg) ?: raise_enable(bus, chip, 0) ?:
			   get_data(bus);

		if (!done)
			bus->sampled_at = ktime_get();
		if (data < 0 || lower_enable(bus, chip))
			return -EIO;
		value |= data >> done;
	}
	return value;
}

/* Drives every line low whatever its state: E first, then R/W, and only then the data. */
int st7066_bus_park(struct st7066_bus *bus)
{
	bus->failed = false;
	/* An error may have come at any point of a cycle. */
	hold(ENABLE_CYCLE_NS);
	for (int line = ST7066_LINES - 1; line >= 0; line--) {
		if (!bus->lines[line])
			continue;
		if (make_output(bus, line, false))
			return -EIO;
		hold(ENABLE_CYCLE_NS);
	}
	bus->parked_at = ktime_get();
	return 0;
}

int st7066_bus_set_backlight(struct st7066_bus *bus, bool on)
{
	unsigned long value = on;

	if (!bus->backlight)
		return 0;
	/* Of the calls that set a line, only this one reports errors on every kernel. */
	return account(bus, gpiod_set_array_value_cansleep(1, &bus->backlight, NULL, &value));
}

static int request_lines(struct st7066_bus *bus, struct device *dev, const char *name,
			 unsigned int first, unsigned int count)
{
	for (unsigned int i = 0; i < count; i++) {
		struct gpio_desc *desc = devm_gpiod_get_index(dev, name, i, GPIOD_OUT_LOW);

		if (IS_ERR(desc))
			return dev_err_probe(dev, PTR_ERR(desc), "cannot get line %u of %s-gpios\n",
					     i, name);
		bus->lines[first + i] = desc;
		bus->outputs |= BIT(first + i);
		__assign_bit(first + i, &bus->memory_mapped, !gpiod_cansleep(desc));
		hold(ENABLE_CYCLE_NS);
	}
	return 0;
}

int st7066_bus_init(struct st7066_bus *bus, struct device *dev,
		    const struct st7066_config *config)
{
	int ret;

	bus->width = config->data_lines;
	bus->fastest_call = KTIME_MAX;

	/* In the order of parking: an expander starts with E and R/W high. */
	ret = request_lines(bus, dev, "enable", ST7066_E, config->geometry.chips) ?:
	      request_lines(bus, dev, "rw", ST7066_RW, gpiod_count(dev, "rw") > 0) ?:
	      request_lines(bus, dev, "rs", ST7066_RS, 1) ?:
	      request_lines(bus, dev, "data", first_data_line(bus), bus->width);
	if (ret)
		return ret;

	bus->backlight = devm_gpiod_get_optional(dev, "backlight", GPIOD_OUT_HIGH);
	if (IS_ERR(bus->backlight))
		return dev_err_probe(dev, PTR_ERR(bus->backlight), "cannot get backlight-gpios\n");
	return 0;
}
