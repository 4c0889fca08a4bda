// SPDX-License-Identifier: GPL-2.0
/* The GPIO lines of a parallel bus: every call to gpiolib, and none that is not needed. */

#include <linux/bitmap.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/jiffies.h>

#include "bus.h"
#include "gpio-lines.h"

/* An I2C adapter gives up after a second. No healthy transfer takes half of that. */
#define HUNG_JIFFIES	(HZ / 2)

/* Takes the result of a call, and returns 0 or -EIO. */
static int lines_count_call(struct st7066_lines *lines, int result)
{
	lines->bus->counters.calls++;
	if (result >= 0)
		return 0;
	lines->bus->counters.errors++;
	lines->bus->failed = true;
	return -EIO;
}

/*
 * Older kernels drop an expander's errors, so a hung I2C bus would hold up every strobe of a
 * frame. One slow call may only have been preempted, but two in a row count as a failure.
 */
static int lines_set_sleeping(struct st7066_lines *lines, unsigned int count, unsigned long *values)
{
	unsigned long limit = jiffies + HUNG_JIFFIES;
	bool hung_before = lines->last_call_hung;
	int ret;

	ret = gpiod_set_array_value_cansleep(count, lines->changing, NULL, values);
	lines->last_call_hung = time_after(jiffies, limit);
	return lines->last_call_hung && hung_before ? -ETIMEDOUT : ret;
}

/* Sets those outputs in @mask that have to change, all in one call. */
int st7066_lines_set(struct st7066_lines *lines, unsigned long mask, unsigned long levels)
{
	unsigned long changed = (levels ^ lines->levels) & mask & lines->outputs;
	unsigned long values = 0;
	unsigned int count = 0;
	int ret;

	if (!changed)
		return 0;

	lines->levels ^= changed;
	for (; changed; changed &= changed - 1) {
		unsigned int line = __ffs(changed);

		values |= (levels >> line & 1) << count;
		lines->changing[count++] = lines->descs[line];
	}

	/* Even for one line, only the calls for an array report errors on every kernel. */
	if (lines->setting_sleeps)
		ret = lines_set_sleeping(lines, count, &values);
	else
		ret = gpiod_set_array_value(count, lines->changing, NULL, &values);
	return lines_count_call(lines, ret);
}

/*
 * Returns a time by which the last write to @line has reached its pin. A Raspberry Pi 5 posts
 * its writes, and may deliver two of them together. A read cannot overtake them.
 */
ktime_t st7066_lines_settle(struct st7066_lines *lines, unsigned int line)
{
	if (!(lines->sleeping & BIT(line))) {
		gpiod_get_raw_value(lines->descs[line]);
		lines->bus->counters.calls++;
	}
	return st7066_clock_stamp(&lines->bus->clock);
}

int st7066_lines_make_output(struct st7066_lines *lines, unsigned int line, bool level)
{
	lines->outputs |= BIT(line);
	__assign_bit(line, &lines->levels, level);
	return lines_count_call(lines, gpiod_direction_output(lines->descs[line], level));
}

int st7066_lines_make_input(struct st7066_lines *lines, unsigned int line)
{
	lines->outputs &= ~BIT(line);
	return lines_count_call(lines, gpiod_direction_input(lines->descs[line]));
}

/* Returns whether the GPIO chip has let go of @line, which it must have driven low before. */
bool st7066_lines_is_input(struct st7066_lines *lines, unsigned int line)
{
	int direction = gpiod_get_direction(lines->descs[line]);

	if (direction >= 0)
		return direction;

	/* A PCF8574 does not know its direction. But the line has gone high if it was let go. */
	return gpiod_get_value_cansleep(lines->descs[line]) > 0;
}

/* Returns the levels of the data lines, or an error. */
int st7066_lines_sample_data(struct st7066_lines *lines)
{
	unsigned int first = lines->first_data;
	unsigned long values = 0;
	int ret;

	ret = gpiod_get_array_value_cansleep(LINE_RS - first, &lines->descs[first], NULL, &values);
	return lines_count_call(lines, ret) ?: values << first;
}

/* Takes the line at @index of the property @name as @line, and drives it low. */
int st7066_lines_request(struct st7066_lines *lines, struct device *dev, const char *name,
			 unsigned int index, unsigned int line)
{
	struct gpio_desc *desc = devm_gpiod_get_index(dev, name, index, GPIOD_OUT_LOW);

	if (IS_ERR(desc))
		return dev_err_probe(dev, PTR_ERR(desc), "cannot get line %u of %s-gpios\n", index,
				     name);

	lines->descs[line] = desc;
	lines->outputs |= BIT(line);
	__assign_bit(line, &lines->sleeping, gpiod_cansleep(desc));
	lines->setting_sleeps |= gpiod_cansleep(desc);
	return 0;
}
