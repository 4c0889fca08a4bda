/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_LIGHT_H
#define _ST7066_LIGHT_H

#include <linux/types.h>

struct backlight_device;
struct device;
struct gpio_desc;
struct st7066_expander;
struct st7066_hardware;
struct st7066_leds;
struct st7066_ports;

/**
 * struct st7066_light - the backlight; each of its parts is NULL unless it is wired
 * @line: a GPIO line that switches it
 * @expander: a backpack that switches it
 * @ports: the wiring of that
 * @dimmer: a backlight device
 * @leds: LEDs that follow it, such as its colours
 * @lit: it is on (1) or off (0), or that is unknown (-1)
 */
struct st7066_light {
	struct gpio_desc *line;
	struct st7066_expander *expander;
	const struct st7066_ports *ports;
	struct backlight_device *dimmer;
	struct st7066_leds *leds;
	int lit;
};

int st7066_light_init(struct st7066_light *light, struct device *dev,
		      const struct st7066_hardware *hardware, struct st7066_expander *expander,
		      int number);
int st7066_light_set(struct st7066_light *light, bool on);

static inline bool st7066_light_is_wired(const struct st7066_light *light)
{
	return light->line || light->expander || light->dimmer || light->leds;
}

#endif
