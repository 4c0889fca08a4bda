// SPDX-License-Identifier: GPL-2.0
/* Switches the backlight, in whichever ways it is wired. */

#include <linux/backlight.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>

#include "../bus/expander.h"
#include "colours.h"
#include "leds.h"
#include "light.h"

static int switch_light(struct st7066_light *light, bool on)
{
	unsigned long level = on;

	if (light->leds)
		st7066_leds_switch(light->leds, on);

	/* Of the calls that set a line, only this one reports errors on every kernel. */
	if (light->line && gpiod_set_array_value_cansleep(1, &light->line, NULL, &level))
		return -EIO;

	if (on ? backlight_enable(light->dimmer) : backlight_disable(light->dimmer))
		return -EIO;

	if (!light->expander)
		return 0;
	return st7066_expander_set(light->expander, light->ports->backlight,
				   on != light->ports->backlight_active_low);
}

/* The errors are those of a bus. */
int st7066_light_set(struct st7066_light *light, bool on)
{
	int ret;

	if (light->lit == on)
		return 0;

	ret = switch_light(light, on);
	light->lit = ret ? -1 : on;
	return ret;
}

int st7066_light_init(struct st7066_light *light, struct device *dev,
		      const struct st7066_hardware *hardware, struct st7066_expander *expander,
		      int number)
{
	light->ports = &hardware->ports;
	if (light->ports->backlight)
		light->expander = expander;

	light->dimmer = devm_of_find_backlight(dev);
	if (IS_ERR(light->dimmer))
		return dev_err_probe(dev, PTR_ERR(light->dimmer), "cannot get backlight\n");

	light->line = devm_gpiod_get_optional(dev, "backlight", GPIOD_OUT_HIGH);
	if (IS_ERR(light->line))
		return dev_err_probe(dev, PTR_ERR(light->line), "cannot get backlight-gpios\n");

	light->leds = hardware->trigger ? st7066_leds_create(dev, hardware->trigger) : NULL;
	if (IS_ERR(light->leds))
		return dev_err_probe(dev, PTR_ERR(light->leds),
				     "cannot register sitronix,backlight-trigger\n");

	if (!light->ports->colours[0])
		return 0;
	return st7066_colours_create(dev, expander, hardware, number);
}
