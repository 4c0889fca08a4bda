/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_LIGHT_H
#define _ST7066_LIGHT_H

#include <linux/types.h>

struct backlight_device;
struct device;
struct gpio_desc;
struct st7066_leds;

/**
 * struct st7066_light - the backlight; each of its parts is NULL unless it is wired
 * @line: a GPIO line that switches it
 * @dimmer: a backlight device
 * @leds: LEDs that other drivers provide, such as its colours
 * @lit: it is on (1) or off (0), or that is unknown (-1)
 */
struct st7066_light {
	struct gpio_desc *line;
	struct backlight_device *dimmer;
	struct st7066_leds *leds;
	int lit;
};

int st7066_light_init(struct st7066_light *light, struct device *dev);
int st7066_light_set(struct st7066_light *light, bool on);

static inline bool st7066_light_is_wired(const struct st7066_light *light)
{
	return light->line || light->dimmer || light->leds;
}

#endif
