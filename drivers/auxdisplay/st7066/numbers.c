// SPDX-License-Identifier: GPL-2.0
/* Gives each display its number: 0 for /dev/lcd, 1 for /dev/lcd1 and so on. */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/of.h>

#include "config/config.h"
#include "numbers.h"

/* A number that a device holds, with the name of its backlight's LED trigger, or NULL */
struct number_claim {
	struct list_head link;
	struct device *dev;
	int number;
	const char *trigger;
};

static LIST_HEAD(number_claims);
static DEFINE_MUTEX(number_claims_lock);

static struct device *number_holder(int number)
{
	struct number_claim *claim;

	list_for_each_entry(claim, &number_claims, link)
		if (claim->number == number)
			return claim->dev;
	return NULL;
}

static bool number_trigger_is_taken(struct device *dev, const char *name)
{
	struct number_claim *claim;

	list_for_each_entry(claim, &number_claims, link)
		if (claim->dev != dev && name && claim->trigger && !strcmp(claim->trigger, name))
			return true;
	return false;
}

/* Whether an alias or a label asks for the number, for a display that may probe later */
static bool number_is_reserved(int number)
{
	struct device_node *node;
	char name[16];

	snprintf(name, sizeof(name), "lcd%d", number);
	for_each_node_with_property(node, "label")
		if (of_device_is_available(node) && !of_property_match_string(node, "label", name))
			break;
	if (!node)
		node = of_find_node_by_path(name);
	of_node_put(node);
	return node;
}

static int number_choose(struct device *dev, const struct st7066_config *config, int least)
{
	/* An alias such as lcd1 fixes the number. So does that label, which an overlay can set. */
	int number = config->number >= 0 ? config->number : of_alias_get_id(dev->of_node, "lcd");

	if (number < least) {
		number = least;
		while (number_holder(number) || number_is_reserved(number))
			number++;
	}
	if (number_holder(number))
		return dev_err_probe(dev, -EBUSY, "index %d is taken by the display %s\n", number,
				     dev_name(number_holder(number)));
	return number;
}

static void number_release(void *data)
{
	struct number_claim *claim = data;

	guard(mutex)(&number_claims_lock);

	list_del(&claim->link);
}

/**
 * st7066_number_take() - give a display its number, until @dev is unbound
 * @dev: the display's device
 * @config: its settings. If another display already has its LED trigger's name, as with a second
 *	    plate without an index, its trigger and number are set as if it had that index.
 * @least: the lowest number that will do
 *
 * Context: Probe. May sleep.
 * Return: The number that the firmware asks for, or else the lowest that is free and that no
 * other display asks for. A negative error number if the one asked for is taken.
 */
int st7066_number_take(struct device *dev, struct st7066_config *config, int least)
{
	struct number_claim *claim = devm_kzalloc(dev, sizeof(*claim), GFP_KERNEL);
	const char **trigger = &config->hardware.trigger;

	if (!claim)
		return -ENOMEM;

	scoped_guard(mutex, &number_claims_lock) {
		bool rename = number_trigger_is_taken(dev, *trigger);

		claim->number = number_choose(dev, config, rename ? 1 : least);
		if (claim->number < 0)
			return claim->number;

		if (rename) {
			config->number = claim->number;
			*trigger = devm_kasprintf(dev, GFP_KERNEL, "lcd%d-backlight",
						  claim->number);
			if (!*trigger)
				return -ENOMEM;
		}
		claim->dev = dev;
		claim->trigger = *trigger;
		list_add(&claim->link, &number_claims);
	}
	return devm_add_action_or_reset(dev, number_release, claim) ?: claim->number;
}
