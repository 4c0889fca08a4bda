/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_BACKLIGHT_H
#define _ST7066_BACKLIGHT_H

#include <linux/leds.h>
#include <linux/mutex.h>
#include <linux/types.h>

#include "../config/hardware.h"

struct backlight_device;
struct gpio_desc;
struct st7066_expander;

/**
 * struct st7066_backlight - a module's backlight, in whichever ways it is wired
 * @hardware: says which port switches it, and the name of its LED trigger
 * @expander: the backpack's chip, or NULL
 * @gpio: a GPIO line that switches it, or NULL
 * @dimmer: a backlight device, or NULL
 * @state: it is on (1) or off (0), or that is unknown (-1)
 * @trigger: LEDs follow the backlight through this
 * @followers_lock: guards the next two, which the LED core reaches without draw_lock
 * @followers: those LEDs
 * @followers_on: they are on
 */
struct st7066_backlight {
	const struct st7066_hardware *hardware;
	struct st7066_expander *expander;
	struct gpio_desc *gpio;
	struct backlight_device *dimmer;
	int state;

	struct led_trigger trigger;
	/* Held while the LEDs are switched, which may take an expander's lock. */
	struct mutex followers_lock;
	struct list_head followers;
	bool followers_on;
};

int st7066_backlight_init(struct st7066_backlight *backlight, struct device *dev,
			  const struct st7066_hardware *hardware, struct st7066_expander *expander,
			  int number);
int st7066_backlight_set(struct st7066_backlight *backlight, bool on);

static inline bool st7066_backlight_is_wired(const struct st7066_backlight *backlight)
{
	return backlight->gpio || backlight->dimmer || backlight->hardware->ports.backlight ||
	       (IS_ENABLED(CONFIG_LEDS_TRIGGERS) && backlight->hardware->trigger);
}

#endif
