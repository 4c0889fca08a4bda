// SPDX-License-Identifier: GPL-2.0
/*
 * A backlight made of LEDs, such as one for each colour. They may have drivers of
 * their own, and follow the display through a trigger. So the display works without
 * them, and each keeps the brightness that the user has given it.
 */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/leds.h>
#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/slab.h>

#include "leds.h"

struct st7066_leds {
	struct led_trigger trigger;
	/* Guards the rest. */
	struct mutex lock;
	struct list_head followers;
	bool on;
};

struct follower {
	struct list_head list;
	struct st7066_leds *leds;
	struct led_classdev *led;
	/* What it goes back to when the backlight is turned on */
	unsigned int brightness;
};

static void light_follower(struct follower *follower)
{
	led_set_brightness(follower->led, follower->leds->on ? follower->brightness : 0);
}

static int add_follower(struct led_classdev *led)
{
	struct st7066_leds *leds = container_of(led->trigger, struct st7066_leds, trigger);
	struct follower *follower = kzalloc(sizeof(*follower), GFP_KERNEL);

	if (!follower)
		return -ENOMEM;

	follower->leds = leds;
	follower->led = led;
	follower->brightness = led->max_brightness;
	led_set_trigger_data(led, follower);

	guard(mutex)(&leds->lock);

	list_add(&follower->list, &leds->followers);
	light_follower(follower);
	return 0;
}

static void remove_follower(struct led_classdev *led)
{
	struct follower *follower = led_get_trigger_data(led);

	scoped_guard(mutex, &follower->leds->lock)
		list_del(&follower->list);
	kfree(follower);
}

void st7066_leds_switch(struct st7066_leds *leds, bool on)
{
	struct follower *follower;

	guard(mutex)(&leds->lock);

	leds->on = on;
	list_for_each_entry(follower, &leds->followers, list) {
		if (follower->led->brightness)
			follower->brightness = follower->led->brightness;
		light_follower(follower);
		/* At shutdown, the work might come too late. */
		flush_work(&follower->led->set_brightness_work);
	}
}

struct st7066_leds *st7066_leds_create(struct device *dev, const char *name)
{
	struct st7066_leds *leds;
	int ret;

	leds = devm_kzalloc(dev, sizeof(*leds), GFP_KERNEL);
	if (!leds)
		return ERR_PTR(-ENOMEM);

	mutex_init(&leds->lock);
	INIT_LIST_HEAD(&leds->followers);
	leds->trigger.name = name;
	leds->trigger.activate = add_follower;
	leds->trigger.deactivate = remove_follower;

	ret = devm_led_trigger_register(dev, &leds->trigger);
	return ret ? ERR_PTR(ret) : leds;
}
