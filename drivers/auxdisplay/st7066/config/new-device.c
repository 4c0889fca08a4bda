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
 * struct settings - the parameters of one display, and room to make properties of them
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
struct settings {
	unsigned long given;
	u32 numbers[ST7066_PARAMETERS];
	const char *rom;

	char params[PARAMS_SIZE], pieces[PARAMS_SIZE];
	char label[16], trigger[32];
	struct property_entry properties[ST7066_PARAMETERS + 4];
	struct device_attribute attribute;
	struct device *dev;
};

static void settings_take_defaults(struct settings *settings, const struct st7066_board *board)
{
	settings->given = BIT(ST7066_WIDTH) | BIT(ST7066_HEIGHT) | BIT(ST7066_ROM);
	settings->numbers[ST7066_WIDTH] = 16;
	settings->numbers[ST7066_HEIGHT] = 2;
	settings->rom = board->rom ?: "a00";
	__assign_bit(ST7066_BOOSTER, &settings->given, board->booster);

	for (int pin = 0; board->wiring && pin < ST7066_PINS; pin++) {
		settings->numbers[pin] = board->wiring->ports[pin];
		__assign_bit(pin, &settings->given, board->wiring->ports[pin] != ST7066_NO_PORT);
	}
}

/* @value is NULL if the name stood alone, which only a switch may do. */
static int settings_take_value(struct settings *settings, int id, const char *value)
{
	enum st7066_parameter_type type = st7066_parameters[id].type;
	u32 *number = &settings->numbers[id];
	bool on = true;
	int ret = 0;

	if (type == ST7066_SWITCH)
		ret = kstrtobool(value ?: "on", &on);
	else if (!value)
		ret = -EINVAL;
	else if (type == ST7066_NUMBER)
		ret = kstrtou32(value, 0, number);
	else
		settings->rom = value;

	if (id == ST7066_INDEX && (!*number || *number > MOST_INDEX))
		return -EINVAL;
	__assign_bit(id, &settings->given, on);
	return ret;
}

/* Takes NAME or NAME=VALUE, parted by commas. */
static int settings_take_params(struct device *dev, struct settings *settings,
				enum st7066_wires wires)
{
	char *rest = settings->pieces, *value;

	strscpy(settings->pieces, settings->params, sizeof(settings->pieces));
	while ((value = strsep(&rest, ",\n"))) {
		const char *name = strsep(&value, "=");
		int id = st7066_parameter_find(name, wires);

		if (!*name && !value)
			continue;
		if (id < 0)
			return dev_err_probe(dev, -EINVAL, "%s has no parameter \"%s\"\n",
					     to_i2c_client(dev)->name, name);
		if (settings_take_value(settings, id, value))
			return dev_err_probe(dev, -EINVAL, "%s cannot be \"%s\"\n", name,
					     value ?: "");
	}
	return 0;
}

static void settings_add_plate(struct settings *settings, struct property_entry *next)
{
	static const u32 colours[] = { 6, 7, 8 }, keys[] = { 0, 1, 2, 3, 4 };

	snprintf(settings->trigger, sizeof(settings->trigger), "%s-backlight", settings->label);
	*next++ = PROPERTY_ENTRY_STRING("sitronix,backlight-trigger", settings->trigger);
	*next++ = PROPERTY_ENTRY_U32_ARRAY("sitronix,colour-ports", colours);
	*next = PROPERTY_ENTRY_U32_ARRAY("sitronix,key-ports", keys);
}

static void settings_make_properties(struct settings *settings, enum st7066_wires wires)
{
	bool two_enables = settings->given & BIT(ST7066_PIN_EN2);
	struct property_entry *next = settings->properties;
	const u32 *numbers = settings->numbers;
	unsigned int id;

	/* Eight ports leave room for R/W or a second E, but not for both. */
	if (two_enables)
		settings->given &= ~BIT(ST7066_PIN_RW);

	for_each_set_bit(id, &settings->given, ST7066_PARAMETERS) {
		const struct st7066_parameter *parameter = &st7066_parameters[id];

		if (!parameter->property)
			continue;
		if (parameter->type == ST7066_NUMBER)
			*next++ = PROPERTY_ENTRY_U32(parameter->property, numbers[id]);
		else if (parameter->type == ST7066_SWITCH)
			*next++ = PROPERTY_ENTRY_BOOL(parameter->property);
		else
			*next++ = PROPERTY_ENTRY_STRING(parameter->property, settings->rom);
	}

	snprintf(settings->label, sizeof(settings->label), numbers[ST7066_INDEX] ? "lcd%u" : "lcd",
		 numbers[ST7066_INDEX]);
	*next++ = PROPERTY_ENTRY_STRING("label", settings->label);
	*next++ = PROPERTY_ENTRY_U32_ARRAY_LEN("sitronix,data-ports", &numbers[ST7066_PIN_D4], 4);
	*next++ = PROPERTY_ENTRY_U32_ARRAY_LEN("sitronix,enable-ports", &numbers[ST7066_PIN_EN],
					       two_enables ? 2 : 1);
	if (settings->given & BIT(ST7066_OLED))
		*next++ = PROPERTY_ENTRY_STRING("sitronix,controller", "winstar,ws0010");
	if (wires == ST7066_MCP23017)
		settings_add_plate(settings, next);
}

static int settings_read(struct device *dev, struct settings *settings,
			 const struct st7066_board *board, struct st7066_config *config)
{
	struct fwnode_handle *node;
	int ret;

	settings_take_defaults(settings, board);
	ret = settings_take_params(dev, settings, board->wires);
	if (ret)
		return ret;

	settings_make_properties(settings, board->wires);
	node = fwnode_create_software_node(settings->properties, NULL);
	if (IS_ERR(node))
		return PTR_ERR(node);

	ret = st7066_config_read(dev, node, config);
	fwnode_remove_software_node(node);
	return ret;
}

static ssize_t settings_show(struct device *dev, struct device_attribute *attribute, char *buf)
{
	return sysfs_emit(buf, "%s\n", container_of(attribute, struct settings, attribute)->params);
}

static void settings_hide(void *data)
{
	struct settings *settings = data;

	device_remove_file(settings->dev, &settings->attribute);
}

static int settings_publish(struct device *dev, struct settings *settings)
{
	int ret;

	settings->dev = dev;
	settings->attribute = (struct device_attribute)
		__ATTR(new_device_params, 0444, settings_show, NULL);
	sysfs_attr_init(&settings->attribute.attr);
	ret = device_create_file(dev, &settings->attribute);
	if (ret)
		return ret;
	return devm_add_action_or_reset(dev, settings_hide, settings);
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
	struct settings *settings;
	int ret;

	board = id ? (const void *)id->driver_data : device_get_match_data(dev);
	if (!board)
		return dev_err_probe(dev, -ENODEV, "its name is that of no known module\n");

	config->hardware.model = board->model;
	config->hardware.wires = board->wires;
	if (dev_fwnode(dev))
		return st7066_config_read(dev, dev_fwnode(dev), config);

	settings = devm_kzalloc(dev, sizeof(*settings), GFP_KERNEL);
	if (!settings)
		return -ENOMEM;

	kernel_param_lock(THIS_MODULE);
	strscpy(settings->params, new_device_params, sizeof(settings->params));
	kernel_param_unlock(THIS_MODULE);
	strim(settings->params);

	ret = settings_read(dev, settings, board, config);
	if (ret == -EINVAL)
		dev_err(dev, "cannot use new_device_params=%s\n", settings->params);
	if (ret)
		return ret;
	return settings_publish(dev, settings);
}
