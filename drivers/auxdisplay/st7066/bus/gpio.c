// SPDX-License-Identifier: GPL-2.0
/*
 * The parallel bus on GPIO lines: strobes, and the nanoseconds between their edges.
 *
 * Data goes out with the rising edge of E, since it is latched on the falling one. Where no
 * line sleeps, writes are gathered and a timer plays them. Everything else is done at once.
 */

#include <linux/bitmap.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/minmax.h>

#include "../config/hardware.h"
#include "bus-ops.h"
#include "gpio-lines.h"
#include "gpio-timer.h"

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

/**
 * struct gpio_bus - a parallel bus
 * @bus: the common part
 * @lines: its wires
 * @player: the writes that have yet to be sent
 * @volatile_chip: the GPIO chip may lose its settings unnoticed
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
	struct st7066_lines lines;
	struct st7066_player player;
	bool volatile_chip;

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

static bool has_four_lines(const struct gpio_bus *gpio)
{
	return gpio->lines.first_data != LINE_DB0;
}

/* Keeps every line as it is for @ns after @line has changed. */
static void hold_line(struct gpio_bus *gpio, unsigned int line, unsigned int ns)
{
	st7066_clock_spin_until(&gpio->bus.clock, st7066_lines_settle(&gpio->lines, line) + ns);
}

static void finish_cycle(struct gpio_bus *gpio)
{
	st7066_clock_spin_until(&gpio->bus.clock, gpio->cycle_ends_at);
}

static int gpio_bus_set_address(struct gpio_bus *gpio, enum st7066_register reg, bool read)
{
	unsigned long levels = (reg == ST7066_DATA ? BIT(LINE_RS) : 0) | (read ? BIT(LINE_RW) : 0);
	unsigned long changed = (gpio->lines.levels ^ levels) & ADDRESS_LINES;
	unsigned int line;
	int ret;

	if (!changed)
		return 0;

	finish_cycle(gpio);
	ret = st7066_lines_set(&gpio->lines, ADDRESS_LINES, levels);
	for_each_set_bit(line, &changed, LINES)
		hold_line(gpio, line, ADDRESS_SETUP_NS);
	return ret;
}

/* Leaves E high for long enough, and until @until. */
static int raise_enable(struct gpio_bus *gpio, int chip, u8 data, ktime_t until)
{
	unsigned int line = LINE_E + chip;
	ktime_t risen_at;
	int ret;

	finish_cycle(gpio);
	ret = st7066_lines_set(&gpio->lines, BIT(line) | DATA_LINES, BIT(line) | data);
	if (ret)
		return ret;

	risen_at = st7066_lines_settle(&gpio->lines, line);
	gpio->cycle_ends_at = risen_at + ENABLE_CYCLE_NS;
	until = max(until, risen_at + ENABLE_HIGH_NS);
	gpio->before_fall = st7066_clock_spin_until(&gpio->bus.clock, until);
	return 0;
}

static int lower_enable(struct gpio_bus *gpio, int chip)
{
	unsigned int line = LINE_E + chip;
	ktime_t took;
	int ret;

	ret = st7066_lines_set(&gpio->lines, BIT(line), 0);
	gpio->after_fall = st7066_lines_settle(&gpio->lines, line);
	gpio->cycle_ends_at = max(gpio->cycle_ends_at, gpio->after_fall + ADDRESS_HOLD_NS);

	took = gpio->after_fall - gpio->before_fall - 2 * gpio->bus.clock.tick_ns;
	if (!ret && took > 0 && (took < gpio->fastest_call_ns || !gpio->fastest_call_ns))
		gpio->fastest_call_ns = min_t(ktime_t, took, NSEC_PER_MSEC);
	return ret;
}

/* E does not fall before @due. */
static int pulse_enable(struct gpio_bus *gpio, int chip, u8 data, ktime_t due)
{
	int ret = raise_enable(gpio, chip, data, due);

	return ret ?: lower_enable(gpio, chip);
}

static void note_work(struct gpio_bus *gpio, int chip)
{
	gpio->given_work[chip].before = gpio->before_fall;
	gpio->given_work[chip].after = gpio->after_fall;
}

/* E is raised about a call before the gap ends. On I2C the call alone outlasts the gap. */
static ktime_t start_of_write(struct st7066_player *player, const struct st7066_write *write)
{
	struct gpio_bus *gpio = container_of(player, struct gpio_bus, player);

	return gpio->given_work[write->chip].after + write->gap_ns - gpio->fastest_call_ns -
	       ENABLE_HIGH_NS;
}

static int send_write(struct st7066_player *player, const struct st7066_write *write)
{
	struct gpio_bus *gpio = container_of(player, struct gpio_bus, player);
	ktime_t due = gpio->given_work[write->chip].after + write->gap_ns;
	int ret;

	/* A slow call to a sleeping chip is a transfer, whose pin changes near its end. */
	if (gpio->fastest_call_ns > SHORTEST_TRANSFER_NS && gpio->lines.sleeping & BIT(LINE_E))
		due -= gpio->fastest_call_ns / 2;

	ret = gpio_bus_set_address(gpio, write->reg, false);
	if (!ret)
		ret = pulse_enable(gpio, write->chip, write->value, due);
	if (!ret && has_four_lines(gpio) && !write->one_strobe)
		ret = pulse_enable(gpio, write->chip, write->value << 4, 0);
	note_work(gpio, write->chip);
	return ret;
}

static const struct st7066_player_ops player_ops = {
	.start_of	= start_of_write,
	.send		= send_write,
};

/* After a read. This may sleep on any chip, so it cannot be left to the timer. */
static int take_data_back(struct gpio_bus *gpio, const struct st7066_write *write)
{
	int ret = gpio_bus_set_address(gpio, write->reg, false);

	/* Only now that R/W is low may the data lines be driven. */
	finish_cycle(gpio);
	for (unsigned int line = gpio->lines.first_data; !ret && line < LINE_RS; line++)
		ret = st7066_lines_make_output(&gpio->lines, line, write->value & BIT(line));
	return ret;
}

static int add_write(struct gpio_bus *gpio, const struct st7066_write *write)
{
	struct st7066_clock *clock = &gpio->bus.clock;
	struct st7066_player *player = &gpio->player;
	ktime_t start;

	if (!(gpio->lines.outputs & DATA_LINES) && take_data_back(gpio, write))
		return -EIO;

	if (player->length)
		return st7066_player_add(player, write);

	start = start_of_write(player, write);
	if (start > st7066_clock_read(clock) + ST7066_SOONEST_ALARM_NS) {
		if (!gpio->lines.setting_sleeps && !clock->coarse)
			return st7066_player_add(player, write);
		st7066_clock_doze_until(clock, start);
	}
	return send_write(player, write);
}

static int gpio_bus_strobe(struct st7066_bus *bus, int chip, u8 instruction, unsigned int gap_ns)
{
	const struct st7066_write write = { gap_ns, chip, ST7066_INSTRUCTION, instruction, true };

	return add_write(to_gpio_bus(bus), &write);
}

static int gpio_bus_write(struct st7066_bus *bus, int chip, enum st7066_register reg, u8 value,
			  unsigned int gap_ns)
{
	const struct st7066_write write = { gap_ns, chip, reg, value };

	return add_write(to_gpio_bus(bus), &write);
}

static int gpio_bus_flush(struct st7066_bus *bus)
{
	return st7066_player_play(&to_gpio_bus(bus)->player);
}

static int release_data(struct gpio_bus *gpio)
{
	int ret = 0;

	if (!(gpio->lines.outputs & DATA_LINES))
		return 0;

	finish_cycle(gpio);
	for (unsigned int line = gpio->lines.first_data; !ret && line < LINE_RS; line++)
		ret = st7066_lines_make_input(&gpio->lines, line);
	return ret;
}

/* gpiolib lets an output-only chip such as the 74HC595 accept a switch to input and drive on. */
static int gpio_bus_test_release(struct st7066_bus *bus)
{
	struct gpio_bus *gpio = to_gpio_bus(bus);

	if (gpio_bus_flush(bus))
		return -EIO;

	finish_cycle(gpio);
	if (st7066_lines_set(&gpio->lines, DATA_LINES, 0) || release_data(gpio))
		return -EIO;

	hold_line(gpio, LINE_DB7, PULL_UP_NS);
	for (unsigned int line = gpio->lines.first_data; line < LINE_RS; line++)
		if (!st7066_lines_is_input(&gpio->lines, line))
			return -ENXIO;
	return 0;
}

static int gpio_bus_read_strobe(struct gpio_bus *gpio, int chip)
{
	int data;

	if (raise_enable(gpio, chip, 0, 0))
		return -EIO;

	data = st7066_lines_sample_data(&gpio->lines);
	if (data < 0)
		return data;

	gpio->before_fall = st7066_clock_read(&gpio->bus.clock);
	return lower_enable(gpio, chip) ? -EIO : data;
}

static int gpio_bus_read(struct st7066_bus *bus, int chip, enum st7066_register reg,
			 unsigned int gap_ns)
{
	struct gpio_bus *gpio = to_gpio_bus(bus);
	int upper, lower = 0;
	ktime_t given_at;

	/* The bus is turned round in the time of the gap. */
	if (gpio_bus_flush(bus) || release_data(gpio) || gpio_bus_set_address(gpio, reg, true))
		return -EIO;

	given_at = gpio->given_work[chip].after;
	st7066_clock_doze_until(&bus->clock, given_at + gap_ns);
	bus->least_age = st7066_clock_spin_until(&bus->clock, given_at + gap_ns) - given_at;
	upper = gpio_bus_read_strobe(gpio, chip);
	bus->greatest_age = gpio->before_fall + bus->clock.tick_ns - gpio->given_work[chip].before;

	if (upper >= 0 && has_four_lines(gpio))
		lower = gpio_bus_read_strobe(gpio, chip);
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
		if (!gpio->lines.descs[line])
			continue;
		if (st7066_lines_make_output(&gpio->lines, line, false))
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

	if (gpio_bus_flush(bus))
		return -EIO;

	finish_cycle(gpio);
	if (st7066_lines_make_input(&gpio->lines, LINE_RS))
		return -EIO;

	ret = st7066_lines_make_output(&gpio->lines, LINE_RS, !(gpio->lines.levels & BIT(LINE_RS)));
	hold_line(gpio, LINE_RS, ADDRESS_SETUP_NS);
	return ret;
}

static const struct st7066_bus_ops gpio_bus_ops = {
	.park		= gpio_bus_park,
	.reclaim	= gpio_bus_reclaim,
	.write		= gpio_bus_write,
	.strobe		= gpio_bus_strobe,
	.flush		= gpio_bus_flush,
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
		int ret = st7066_lines_request(&gpio->lines, dev, group->name, i, group->first + i);

		if (ret)
			return ret;
		hold_line(gpio, group->first + i, ENABLE_CYCLE_NS);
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
		{ "data", LINE_RS - hardware->bus_width, hardware->bus_width },
	};
	struct gpio_bus *gpio;

	gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);
	if (!gpio)
		return ERR_PTR(-ENOMEM);

	gpio->bus.ops = &gpio_bus_ops;
	st7066_clock_init(&gpio->bus.clock);
	st7066_player_init(&gpio->player, &player_ops);
	gpio->lines.bus = &gpio->bus;
	gpio->lines.first_data = LINE_RS - hardware->bus_width;
	gpio->lines.setting_sleeps = hardware->single_ended;
	gpio->volatile_chip = hardware->volatile_lines;

	for (unsigned int i = 0; i < ARRAY_SIZE(groups); i++) {
		int ret = request_group(gpio, dev, &groups[i]);

		if (ret)
			return ERR_PTR(ret);
	}
	return &gpio->bus;
}
