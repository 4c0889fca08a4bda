// SPDX-License-Identifier: GPL-2.0
/*
 * A display that was made through new_device has no firmware node. This builds one from the
 * parameters that its overlay would take, so that the same code reads and checks both.
 */

#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/i2c.h>
#include <linux/kstrtox.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/string.h>

#include "boards.h"
#include "config.h"

#define PARAMS_SIZE	256
#define MOST_INDEX	3

static char new_device_params[PARAMS_SIZE];
module_param_string(new_device_params, new_device_params, sizeof(new_device_params), 0644);
MODULE_PARM_DESC(new_device_params,
		 "Overlay parameters for displays without a firmware node: display_width=20,...");

/**
 * struct new_device - the parameters of one display, and room to make properties of them
 * @given: a bit for each parameter that has a value; a switch that is off has none
 * @numbers: the values of those that are numbers
 * @rom: the value of the only one that is a word
 * @params: a copy of new_device_params
 * @pieces: another, which is cut into names and values
 * @label: for the property of that name
 * @trigger: for sitronix,backlight-trigger
 * @properties: ends with an empty one
 * @attribute: shows @params on the client, since no firmware node tells how it is wired
 * @dev: that client
 */
struct new_device {
	unsigned long given;
	u32 numbers[ST7066_PARAMETERS];
	const char *rom;

	char params[PARAMS_SIZE], pieces[PARAMS_SIZE];
	char label[16], trigger[32];
	struct property_entry properties[ST7066_PARAMETERS + 4];
	struct device_attribute attribute;
	struct device *dev;
};

static void new_device_take_defaults(struct new_device *request, const struct st7066_board *board)
{
	request->given = BIT(ST7066_WIDTH) | BIT(ST7066_HEIGHT) | BIT(ST7066_ROM);
	request->numbers[ST7066_WIDTH] = 16;
	request->numbers[ST7066_HEIGHT] = 2;
	request->rom = board->rom ?: "a00";
	__assign_bit(ST7066_BOOSTER, &request->given, board->booster);

	for (int pin = 0; board->wiring && pin < ST7066_PINS; pin++) {
		request->numbers[pin] = board->wiring->ports[pin];
		__assign_bit(pin, &request->given, board->wiring->ports[pin] != ST7066_NO_PORT);
	}
}

/* @value is NULL if the name stood alone, which only a switch may do. */
static int new_device_take_value(struct new_device *request, int id, const char *value)
{
	enum st7066_parameter_type type = st7066_parameters[id].type;
	u32 *number = &request->numbers[id];
	bool on = true;
	int ret = 0;

	if (type == ST7066_SWITCH)
		ret = kstrtobool(value ?: "on", &on);
	else if (!value)
		ret = -EINVAL;
	else if (type == ST7066_NUMBER)
		ret = kstrtou32(value, 0, number);
	else
		request->rom = value;

	if (id == ST7066_INDEX && (!*number || *number > MOST_INDEX))
		return -EINVAL;
	__assign_bit(id, &request->given, on);
	return ret;
}

/* Takes NAME or NAME=VALUE, parted by commas. */
static int new_device_take_params(struct device *dev, struct new_device *request,
				  enum st7066_wires wires)
{
	char *rest = request->pieces, *value;

	strscpy(request->pieces, request->params, sizeof(request->pieces));
	while ((value = strsep(&rest, ",\n"))) {
		const char *name = strsep(&value, "=");
		int id = st7066_parameter_find(name, wires);

		if (!*name && !value)
			continue;
		if (id < 0)
			return dev_err_probe(dev, -EINVAL, "%s has no parameter \"%s\"\n",
					     to_i2c_client(dev)->name, name);
		if (new_device_take_value(request, id, value))
			return dev_err_probe(dev, -EINVAL, "%s cannot be \"%s\"\n", name,
					     value ?: "");
	}
	return 0;
}

static void new_device_add_plate(struct new_device *request, struct property_entry *next)
{
	static const u32 colours[] = { 6, 7, 8 }, keys[] = { 0, 1, 2, 3, 4 };

	snprintf(request->trigger, sizeof(request->trigger), "%s-backlight", request->label);
	*next++ = PROPERTY_ENTRY_STRING("sitronix,backlight-trigger", request->trigger);
	*next++ = PROPERTY_ENTRY_U32_ARRAY("sitronix,colour-ports", colours);
	*next = PROPERTY_ENTRY_U32_ARRAY("sitronix,key-ports", keys);
}

static void new_device_make_properties(struct new_device *request, const struct st7066_board *board)
{
	bool two_enables = request->given & BIT(ST7066_PIN_EN2);
	struct property_entry *next = request->properties;
	const u32 *numbers = request->numbers;
	unsigned int id;

	/* Eight ports leave room for R/W or a second E, but not for both. */
	if (two_enables && board->wires == ST7066_PCF8574)
		request->given &= ~BIT(ST7066_PIN_RW);

	for_each_set_bit(id, &request->given, ST7066_PARAMETERS) {
		const struct st7066_parameter *parameter = &st7066_parameters[id];

		if (!parameter->property)
			continue;
		if (parameter->type == ST7066_NUMBER)
			*next++ = PROPERTY_ENTRY_U32(parameter->property, numbers[id]);
		else if (parameter->type == ST7066_SWITCH)
			*next++ = PROPERTY_ENTRY_BOOL(parameter->property);
		else
			*next++ = PROPERTY_ENTRY_STRING(parameter->property, request->rom);
	}

	snprintf(request->label, sizeof(request->label), numbers[ST7066_INDEX] ? "lcd%u" : "lcd",
		 numbers[ST7066_INDEX]);
	*next++ = PROPERTY_ENTRY_STRING("label", request->label);
	*next++ = PROPERTY_ENTRY_U32_ARRAY_LEN("sitronix,data-ports", &numbers[ST7066_PIN_D4], 4);
	*next++ = PROPERTY_ENTRY_U32_ARRAY_LEN("sitronix,enable-ports", &numbers[ST7066_PIN_EN],
					       two_enables ? 2 : 1);
	if (request->given & BIT(ST7066_OLED))
		*next++ = PROPERTY_ENTRY_STRING("sitronix,controller", "winstar,ws0010");
	if (board->hand_wired)
		new_device_add_plate(request, next);
}

static int new_device_read(struct device *dev, struct new_device *request,
			   const struct st7066_board *board, struct st7066_config *config)
{
	struct fwnode_handle *node;
	int ret;

	if (board->hand_wired && strstr(request->params, "pin_"))
		board = board->hand_wired;

	new_device_take_defaults(request, board);
	ret = new_device_take_params(dev, request, board->wires);
	if (ret)
		return ret;

	new_device_make_properties(request, board);
	node = fwnode_create_software_node(request->properties, NULL);
	if (IS_ERR(node))
		return PTR_ERR(node);

	ret = st7066_config_read(dev, node, config);
	fwnode_remove_software_node(node);
	return ret;
}

static ssize_t new_device_show(struct device *dev, struct device_attribute *attribute, char *buf)
{
	return sysfs_emit(buf, "%s\n",
			  container_of(attribute, struct new_device, attribute)->params);
}

static void new_device_hide(void *data)
{
	struct new_device *request = data;

	device_remove_file(request->dev, &request->attribute);
}

static int new_device_publish(struct device *dev, struct new_device *request)
{
	int ret;

	request->dev = dev;
	request->attribute = (struct device_attribute)
		__ATTR(new_device_params, 0444, new_device_show, NULL);
	sysfs_attr_init(&request->attribute.attr);
	ret = device_create_file(dev, &request->attribute);
	if (ret)
		return ret;
	return devm_add_action_or_reset(dev, new_device_hide, request);
}

/**
 * st7066_config_read_client() - find out what a display on I2C is
 * @client: the display
 * @config: is filled in from the client's firmware node, or else from new_device_params
 *
 * Context: Process context.
 * Return: 0, or an error that has been logged with its cause.
 */
int st7066_config_read_client(struct i2c_client *client, struct st7066_config *config)
{
	const struct i2c_device_id *id = i2c_match_id(st7066_board_ids, client);
	struct device *dev = &client->dev;
	const struct st7066_board *board;
	struct new_device *request;
	int ret;

	board = id ? (const void *)id->driver_data : device_get_match_data(dev);
	if (!board)
		return dev_err_probe(dev, -ENODEV, "its name is that of no known module\n");

	config->hardware.model = board->model;
	config->hardware.wires = board->wires;
	if (dev_fwnode(dev))
		return st7066_config_read(dev, dev_fwnode(dev), config);

	request = devm_kzalloc(dev, sizeof(*request), GFP_KERNEL);
	if (!request)
		return -ENOMEM;

	kernel_param_lock(THIS_MODULE);
	strscpy(request->params, new_device_params, sizeof(request->params));
	kernel_param_unlock(THIS_MODULE);
	strim(request->params);

	ret = new_device_read(dev, request, board, config);
	if (ret == -EINVAL)
		dev_err(dev, "cannot use new_device_params=%s\n", request->params);
	if (ret)
		return ret;
	return new_device_publish(dev, request);
}
