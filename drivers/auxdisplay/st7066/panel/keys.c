// SPDX-License-Identifier: GPL-2.0
/* The keys on an expander's ports. They have no interrupt, and are polled while in use. */

#include <linux/device.h>
#include <linux/input.h>

#include "keys.h"

#define KEYS_POLL_MS	50

static const unsigned int key_codes[ST7066_KEYS] = {
	KEY_ENTER, KEY_RIGHT, KEY_DOWN, KEY_UP, KEY_LEFT,
};

struct keys {
	struct st7066_expander *expander;
	const u16 *ports;
};

static void keys_poll(struct input_dev *input)
{
	struct keys *keys = input_get_drvdata(input);
	u16 down = st7066_expander_read_keys(keys->expander);

	for (int i = 0; i < ST7066_KEYS; i++)
		input_report_key(input, key_codes[i], down & keys->ports[i]);
	input_sync(input);
}

/**
 * st7066_keys_create() - register the keys on an expander's ports as an input device
 * @dev: the device that is being bound
 * @expander: the chip
 * @ports: the port of each key, as a bit
 * @number: the display's, which the input device's name carries unless it is 0
 *
 * Context: Probe. May sleep.
 * Return: 0, or an error.
 */
int st7066_keys_create(struct device *dev, struct st7066_expander *expander, const u16 *ports,
		       int number)
{
	struct keys *keys = devm_kzalloc(dev, sizeof(*keys), GFP_KERNEL);
	struct input_dev *input = devm_input_allocate_device(dev);
	int ret;

	if (!keys || !input)
		return -ENOMEM;

	keys->expander = expander;
	keys->ports = ports;
	input->name = number ? devm_kasprintf(dev, GFP_KERNEL, "lcd%d-keys", number) : "lcd-keys";
	if (!input->name)
		return -ENOMEM;

	input->id.bustype = BUS_I2C;
	input_set_drvdata(input, keys);
	for (int i = 0; i < ST7066_KEYS; i++)
		input_set_capability(input, EV_KEY, key_codes[i]);

	ret = input_setup_polling(input, keys_poll);
	if (ret)
		return ret;

	input_set_poll_interval(input, KEYS_POLL_MS);
	ret = input_register_device(input);
	return ret ? dev_err_probe(dev, ret, "cannot register %s\n", input->name) : 0;
}
