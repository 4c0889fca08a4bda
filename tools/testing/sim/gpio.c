// SPDX-License-Identifier: GPL-2.0
/* The GPIO chip in front of the module. */

#include <linux/delay.h>
#include <linux/module.h>
#include <linux/property.h>

#include "sim.h"

static int change(struct gpio_chip *gpio, u32 mask, u32 levels, u32 to_output, u32 to_input)
{
	struct sim *sim = gpiochip_get_data(gpio);
	u32 latch, outputs;
	int ret;

	might_sleep_if(gpio->can_sleep);
	/* A chip that sets a level at once may still ask its pin controller for a direction. */
	if ((to_output || to_input) && in_interrupt())
		dev_warn_ratelimited(sim->dev, "a direction was changed where nothing may sleep\n");
	/* Behind a hung bus. Linux 6.1 reports that only for a change of direction. */
	if (gpio->can_sleep && sim->hang_ms) {
		msleep(sim->hang_ms);
		return to_output || to_input ? -ETIMEDOUT : 0;
	}

	guard(spinlock_irqsave)(&sim->lock);

	latch = (sim->latch & ~mask) | (levels & mask);
	outputs = (sim->outputs | to_output) & ~to_input;
	ret = sim_host_call(sim, latch ^ sim->inverted, outputs);
	if (!ret || sim->fail_late) {
		sim->latch = latch;
		sim->outputs = outputs;
	}
	return ret;
}

static int set_lines(struct gpio_chip *gpio, unsigned long *mask, unsigned long *bits)
{
	return change(gpio, *mask, *bits, 0, 0);
}

static int set_line(struct gpio_chip *gpio, unsigned int line, int value)
{
	return change(gpio, BIT(line), value ? BIT(line) : 0, 0, 0);
}

static int make_output(struct gpio_chip *gpio, unsigned int line, int value)
{
	return change(gpio, BIT(line), value ? BIT(line) : 0, BIT(line), 0);
}

static int make_input(struct gpio_chip *gpio, unsigned int line)
{
	return change(gpio, 0, 0, 0, BIT(line));
}

static int get_direction(struct gpio_chip *gpio, unsigned int line)
{
	struct sim *sim = gpiochip_get_data(gpio);

	return sim->outputs & BIT(line) ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

static int get_lines(struct gpio_chip *gpio, unsigned long *mask, unsigned long *bits)
{
	struct sim *sim = gpiochip_get_data(gpio);
	int levels;

	might_sleep_if(gpio->can_sleep);
	guard(spinlock_irqsave)(&sim->lock);

	/* An output reads back its latch, as on most chips, and that cannot fail. */
	if (!(*mask & ~sim->outputs)) {
		sim->module.counters.calls++;
		*bits = sim->latch;
		return 0;
	}

	levels = sim_host_read(sim, *mask);
	*bits = levels ^ sim->inverted;
	return min(levels, 0);
}

static int get_line(struct gpio_chip *gpio, unsigned int line)
{
	unsigned long mask = BIT(line), bits;
	int ret = get_lines(gpio, &mask, &bits);

	return ret ? ret : !!(bits & mask);
}

static int request_line(struct gpio_chip *gpio, unsigned int line)
{
	struct sim *sim = gpiochip_get_data(gpio);

	return sim->refused & BIT(line) ? -EBUSY : 0;
}

#ifdef GPIO_SET_IS_VOID
static void set_line_quietly(struct gpio_chip *gpio, unsigned int line, int value)
{
	set_line(gpio, line, value);
}

static void set_lines_quietly(struct gpio_chip *gpio, unsigned long *mask, unsigned long *bits)
{
	set_lines(gpio, mask, bits);
}
#endif

/* Takes the chip away, or brings it back, behind the backs of its users. */
int sim_gpio_plug(struct sim *sim, bool in)
{
	bool output_only = device_property_present(sim->dev, "output-only");
	int ret;

	if (in == sim->gpio_added)
		return 0;
	if (!in) {
		gpiochip_remove(&sim->gpio);
		sim->gpio_added = false;
		return 0;
	}

	sim->gpio = (struct gpio_chip){
		.label = dev_name(sim->dev),
		.parent = sim->dev,
		.owner = THIS_MODULE,
		.base = -1,
		.ngpio = SIM_LINES,
		.can_sleep = device_property_present(sim->dev, "sleeping"),
		.request = request_line,
		.get = get_line,
		.get_multiple = get_lines,
		.direction_output = make_output,
		/* As the 74HC595's driver leaves them */
		.direction_input = output_only ? NULL : make_input,
		.get_direction = output_only ? NULL : get_direction,
#if defined(HAVE_GPIO_SET_RV)
		.set_rv = set_line,
		.set_multiple_rv = set_lines,
#elif defined(GPIO_SET_IS_VOID)
		.set = set_line_quietly,
		.set_multiple = set_lines_quietly,
#else
		.set = set_line,
		.set_multiple = set_lines,
#endif
	};
	ret = gpiochip_add_data(&sim->gpio, sim);
	sim->gpio_added = !ret;
	return ret;
}

static void unplug(void *sim)
{
	sim_gpio_plug(sim, false);
}

int sim_gpio_init(struct sim *sim)
{
	int ret;

	ret = sim_gpio_plug(sim, true);
	if (ret)
		return ret;
	return devm_add_action_or_reset(sim->dev, unplug, sim);
}
