// SPDX-License-Identifier: GPL-2.0
/*
 * The backlight. A GPIO line, an expander's port or a dimmer may switch it, or it may be made
 * of LEDs, such as one for each colour.
 *
 * Those LEDs may have drivers of their own, so they follow the display through an LED trigger.
 * The display then works without them, and each keeps the brightness that the user gave it.
 */

#include <linux/backlight.h>
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/list.h>
#include <linux/slab.h>

#include "../bus/expander.h"
#include "backlight.h"

#ifdef CONFIG_LEDS_TRIGGERS

/* An LED that has the backlight's trigger, and the brightness that it gets while that is on */
struct follower {
	struct list_head list;
	struct st7066_backlight *backlight;
	struct led_classdev *led;
	unsigned int brightness;
};

/* An LED of our own: a colour on an expander's port, such as red:backlight */
struct colour {
	struct led_classdev led;
	struct st7066_expander *expander;
	u16 port;
	char name[32];
};

static int follower_add(struct led_classdev *led)
{
	struct follower *follower = kzalloc(sizeof(*follower), GFP_KERNEL);
	struct st7066_backlight *backlight;

	if (!follower)
		return -ENOMEM;

	backlight = container_of(led->trigger, struct st7066_backlight, trigger);
	follower->backlight = backlight;
	follower->led = led;
	follower->brightness = led->max_brightness;
	led_set_trigger_data(led, follower);

	guard(mutex)(&backlight->followers_lock);

	list_add(&follower->list, &backlight->followers);
	led_set_brightness(led, backlight->followers_on ? follower->brightness : 0);
	return 0;
}

static void follower_remove(struct led_classdev *led)
{
	struct follower *follower = led_get_trigger_data(led);

	scoped_guard(mutex, &follower->backlight->followers_lock)
		list_del(&follower->list);
	kfree(follower);
}

static void backlight_switch_leds(struct st7066_backlight *backlight, bool on)
{
	struct follower *follower;

	guard(mutex)(&backlight->followers_lock);

	backlight->followers_on = on;
	list_for_each_entry(follower, &backlight->followers, list) {
		if (follower->led->brightness)
			follower->brightness = follower->led->brightness;
		led_set_brightness(follower->led, on ? follower->brightness : 0);
		/* The LED core leaves a slow LED to a work, which at shutdown might never run. */
		flush_work(&follower->led->set_brightness_work);
	}
}

/* If this fails, the expander tries again by itself, and the display reports a lasting fault. */
static int colour_set(struct led_classdev *led, enum led_brightness brightness)
{
	struct colour *colour = container_of(led, struct colour, led);

	st7066_expander_set(colour->expander, colour->port, !brightness);
	return 0;
}

static int colour_add(struct st7066_backlight *backlight, struct device *dev, int index, int number)
{
	static const char *const names[ST7066_COLOURS] = { "red", "green", "blue" };
	struct colour *colour = devm_kzalloc(dev, sizeof(*colour), GFP_KERNEL);
	int ret;

	if (!colour)
		return -ENOMEM;

	snprintf(colour->name, sizeof(colour->name), number ? "%s:backlight-%d" : "%s:backlight",
		 names[index], number);
	colour->expander = backlight->expander;
	colour->port = backlight->hardware->ports.colours[index];
	colour->led.name = colour->name;
	colour->led.max_brightness = 1;
	colour->led.brightness_set_blocking = colour_set;
	colour->led.default_trigger = backlight->hardware->trigger;

	ret = devm_led_classdev_register(dev, &colour->led);
	return ret ? dev_err_probe(dev, ret, "cannot register %s\n", colour->name) : 0;
}

static int backlight_add_leds(struct st7066_backlight *backlight, struct device *dev, int number)
{
	int ret = 0;

	mutex_init(&backlight->followers_lock);
	INIT_LIST_HEAD(&backlight->followers);
	backlight->trigger.name = backlight->hardware->trigger;
	backlight->trigger.activate = follower_add;
	backlight->trigger.deactivate = follower_remove;
	if (backlight->trigger.name)
		ret = devm_led_trigger_register(dev, &backlight->trigger);
	if (ret)
		return dev_err_probe(dev, ret, "cannot register sitronix,backlight-trigger\n");

	for (int i = 0; !ret && i < ST7066_COLOURS && backlight->hardware->ports.colours[i]; i++)
		ret = colour_add(backlight, dev, i, number);
	return ret;
}

#else
#define backlight_switch_leds(...)
#define backlight_add_leds(...)	0
#endif

static int backlight_switch(struct st7066_backlight *backlight, bool on)
{
	const struct st7066_ports *ports = &backlight->hardware->ports;
	unsigned long level = on;

	backlight_switch_leds(backlight, on);

	/* Of the calls that set a GPIO line, only this one reports errors on every kernel. */
	if (backlight->gpio && gpiod_set_array_value_cansleep(1, &backlight->gpio, NULL, &level))
		return -EIO;

	if (on ? backlight_enable(backlight->dimmer) : backlight_disable(backlight->dimmer))
		return -EIO;

	if (!ports->backlight)
		return 0;
	return st7066_expander_set(backlight->expander, ports->backlight,
				   on != ports->backlight_active_low);
}

/**
 * st7066_backlight_set() - switch the backlight, unless it is known to be so already
 * @backlight: the backlight
 * @on: whether it is to be lit
 *
 * Context: May sleep. The caller holds draw_lock.
 * Return: 0, or an error as of a bus.
 */
int st7066_backlight_set(struct st7066_backlight *backlight, bool on)
{
	int ret;

	if (backlight->state == on)
		return 0;

	ret = backlight_switch(backlight, on);
	backlight->state = ret ? -1 : on;
	return ret;
}

static void backlight_unlink_dimmer(void *kobj)
{
	sysfs_remove_link(kobj, "dimmer");
}

/* The link tells programs which of the machine's backlight devices is this display's. */
static int backlight_link_dimmer(struct st7066_backlight *backlight, struct device *dev)
{
	int ret = sysfs_create_link(&dev->kobj, &backlight->dimmer->dev.kobj, "dimmer");

	return ret ?: devm_add_action_or_reset(dev, backlight_unlink_dimmer, &dev->kobj);
}

/**
 * st7066_backlight_init() - take whatever switches the backlight, until @dev is unbound
 * @backlight: zeroed memory
 * @dev: the device that is being bound
 * @hardware: what the firmware says of the module
 * @expander: the backpack's chip, or NULL
 * @number: the display's, which the names of its colours carry unless it is 0
 *
 * Context: Probe. May sleep.
 * Return: 0, or an error that has been logged with its cause.
 */
int st7066_backlight_init(struct st7066_backlight *backlight, struct device *dev,
			  const struct st7066_hardware *hardware, struct st7066_expander *expander,
			  int number)
{
	int ret;

	backlight->hardware = hardware;
	backlight->expander = expander;

	backlight->dimmer = devm_of_find_backlight(dev);
	if (IS_ERR(backlight->dimmer))
		return dev_err_probe(dev, PTR_ERR(backlight->dimmer), "cannot get backlight\n");

	ret = backlight->dimmer ? backlight_link_dimmer(backlight, dev) : 0;
	if (ret)
		return ret;

	backlight->gpio = devm_gpiod_get_optional(dev, "backlight", GPIOD_OUT_HIGH);
	if (IS_ERR(backlight->gpio))
		return dev_err_probe(dev, PTR_ERR(backlight->gpio), "cannot get backlight-gpios\n");
	return backlight_add_leds(backlight, dev, number);
}
