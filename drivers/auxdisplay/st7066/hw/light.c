// SPDX-License-Identifier: GPL-2.0
/* Switches the backlight, in whichever ways it is wired. */

#include <linux/backlight.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>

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

	if (on)
		return backlight_enable(light->dimmer);
	return backlight_disable(light->dimmer);
}

int st7066_light_set(struct st7066_light *light, bool on)
{
	if (light->lit == on)
		return 0;

	if (switch_light(light, on)) {
		light->lit = -1;
		return -EIO;
	}
	light->lit = on;
	return 0;
}

int st7066_light_init(struct st7066_light *light, struct device *dev)
{
	light->dimmer = devm_of_find_backlight(dev);
	if (IS_ERR(light->dimmer))
		return dev_err_probe(dev, PTR_ERR(light->dimmer), "cannot get backlight\n");

	light->line = devm_gpiod_get_optional(dev, "backlight", GPIOD_OUT_HIGH);
	if (IS_ERR(light->line))
		return dev_err_probe(dev, PTR_ERR(light->line), "cannot get backlight-gpios\n");

	light->leds = st7066_leds_create(dev);
	if (IS_ERR(light->leds))
		return dev_err_probe(dev, PTR_ERR(light->leds),
				     "cannot register sitronix,backlight-trigger\n");
	return 0;
}
