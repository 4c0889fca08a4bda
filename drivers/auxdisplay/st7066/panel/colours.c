// SPDX-License-Identifier: GPL-2.0
/* The colours of a backlight on an expander's ports, as LEDs: red:backlight and so on. */

#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/leds.h>

#include "colours.h"

struct colour {
	struct led_classdev led;
	struct st7066_expander *expander;
	u16 port;
	char name[32];
};

/* A failure is the display's to report and to mend. */
static int set_colour(struct led_classdev *led, enum led_brightness brightness)
{
	struct colour *colour = container_of(led, struct colour, led);

	st7066_expander_set(colour->expander, colour->port, !brightness);
	return 0;
}

int st7066_colours_create(struct device *dev, struct st7066_expander *expander,
			  const struct st7066_hardware *hardware, int number)
{
	static const char *const names[ST7066_COLOURS] = { "red", "green", "blue" };

	for (int i = 0; i < ST7066_COLOURS; i++) {
		struct colour *colour = devm_kzalloc(dev, sizeof(*colour), GFP_KERNEL);
		int ret;

		if (!colour)
			return -ENOMEM;

		if (number)
			snprintf(colour->name, sizeof(colour->name), "%s:backlight-%d", names[i],
				 number);
		else
			snprintf(colour->name, sizeof(colour->name), "%s:backlight", names[i]);
		colour->expander = expander;
		colour->port = hardware->ports.colours[i];
		colour->led.name = colour->name;
		colour->led.max_brightness = 1;
		colour->led.brightness_set_blocking = set_colour;
		colour->led.default_trigger = hardware->trigger;

		ret = devm_led_classdev_register(dev, &colour->led);
		if (ret)
			return dev_err_probe(dev, ret, "cannot register %s\n", colour->name);
	}
	return 0;
}
