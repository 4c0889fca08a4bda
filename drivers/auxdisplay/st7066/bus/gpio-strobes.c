// SPDX-License-Identifier: GPL-2.0
/*
 * Strobes of E on GPIO lines, and the nanoseconds between their edges.
 *
 * The controller latches data as E falls. So the data may go out in the same call that raises
 * E, and E may rise while the controller is still busy with the byte before.
 */

#include <linux/bitmap.h>
#include <linux/minmax.h>

#include "gpio-strobes.h"

/* Two bytes on an I2C bus at 1 MHz */
#define SHORTEST_TRANSFER_NS	18000

/* Keeps every GPIO line as it is for @ns after @line has changed. */
void st7066_strobes_hold(struct st7066_strobes *strobes, unsigned int line, unsigned int ns)
{
	ktime_t changed_at = st7066_lines_settle(&strobes->lines, line);

	st7066_clock_spin_until(&strobes->lines.bus->clock, changed_at + ns);
}

void st7066_strobes_finish_cycle(struct st7066_strobes *strobes)
{
	st7066_clock_spin_until(&strobes->lines.bus->clock, strobes->cycle_ends_at);
}

/* The datasheets call RS and R/W the address. It has to settle before E rises. */
int st7066_strobes_set_address(struct st7066_strobes *strobes, enum st7066_register reg, bool read)
{
	unsigned long levels = (reg == ST7066_DATA ? BIT(LINE_RS) : 0) | (read ? BIT(LINE_RW) : 0);
	unsigned long changed = (strobes->lines.levels ^ levels) & ADDRESS_LINES;
	unsigned int line;
	int ret;

	if (!changed)
		return 0;

	st7066_strobes_finish_cycle(strobes);
	ret = st7066_lines_set(&strobes->lines, ADDRESS_LINES, levels);
	for_each_set_bit(line, &changed, LINES)
		st7066_strobes_hold(strobes, line, ADDRESS_SETUP_NS);
	return ret;
}

/* Returns when E has been high for its least width, and not before @until. */
static int strobes_raise_enable(struct st7066_strobes *strobes, int chip, u8 data, ktime_t until)
{
	unsigned int line = LINE_E + chip;
	ktime_t risen_at;
	int ret;

	st7066_strobes_finish_cycle(strobes);
	ret = st7066_lines_set(&strobes->lines, BIT(line) | DATA_LINES, BIT(line) | data);
	if (ret)
		return ret;

	risen_at = st7066_lines_settle(&strobes->lines, line);
	strobes->cycle_ends_at = risen_at + ENABLE_CYCLE_NS;
	until = max(until, risen_at + ENABLE_HIGH_NS);
	strobes->fall.before = st7066_clock_spin_until(&strobes->lines.bus->clock, until);
	return 0;
}

static int strobes_lower_enable(struct st7066_strobes *strobes, int chip)
{
	struct st7066_edge *fall = &strobes->fall;
	unsigned int line = LINE_E + chip;
	ktime_t took;
	int ret;

	ret = st7066_lines_set(&strobes->lines, BIT(line), 0);
	fall->after = st7066_lines_settle(&strobes->lines, line);
	strobes->cycle_ends_at = max(strobes->cycle_ends_at, fall->after + ADDRESS_HOLD_NS);

	took = fall->after - fall->before - 2 * strobes->lines.bus->clock.tick_ns;
	if (!ret && took > 0 && (took < strobes->fastest_call_ns || !strobes->fastest_call_ns))
		strobes->fastest_call_ns = min_t(ktime_t, took, NSEC_PER_MSEC);
	return ret;
}

/* E does not fall before @due. */
static int strobes_pulse_enable(struct st7066_strobes *strobes, int chip, u8 data, ktime_t due)
{
	int ret = strobes_raise_enable(strobes, chip, data, due);

	return ret ?: strobes_lower_enable(strobes, chip);
}

/* Start early by one GPIO call and E's pulse width, so that E falls as the gap ends. */
ktime_t st7066_strobes_start_of(struct st7066_strobes *strobes, const struct st7066_write *write)
{
	ktime_t gap_ends_at = strobes->given_work[write->chip].after + write->gap_ns;

	return gap_ends_at - strobes->fastest_call_ns - ENABLE_HIGH_NS;
}

/**
 * st7066_strobes_write() - make a write, and spin through what is left of its gap
 * @strobes: the GPIO lines
 * @write: the byte
 *
 * Context: The worker or the timer. Sleeps only if the lines have setting_sleeps.
 * Return: 0 or -EIO.
 */
int st7066_strobes_write(struct st7066_strobes *strobes, const struct st7066_write *write)
{
	ktime_t due = strobes->given_work[write->chip].after + write->gap_ns;
	int ret;

	/*
	 * A slow call to a sleeping chip is a transfer on some bus, and the pin changes only near
	 * its end. So half of that call can count towards the gap.
	 */
	if (strobes->fastest_call_ns > SHORTEST_TRANSFER_NS &&
	    strobes->lines.sleeping & BIT(LINE_E))
		due -= strobes->fastest_call_ns / 2;

	ret = st7066_strobes_set_address(strobes, write->reg, false);
	if (!ret)
		ret = strobes_pulse_enable(strobes, write->chip, write->value, due);
	if (!ret && strobes->lines.first_data != LINE_DB0 && !write->one_strobe)
		ret = strobes_pulse_enable(strobes, write->chip, write->value << 4, 0);
	strobes->given_work[write->chip] = strobes->fall;
	return ret;
}

/* Returns the levels of the data pins during one strobe, or -EIO. */
int st7066_strobes_read(struct st7066_strobes *strobes, int chip)
{
	int data;

	if (strobes_raise_enable(strobes, chip, 0, 0))
		return -EIO;

	data = st7066_lines_sample_data(&strobes->lines);
	if (data < 0)
		return data;

	strobes->fall.before = st7066_clock_read(&strobes->lines.bus->clock);
	return strobes_lower_enable(strobes, chip) ?: data;
}
