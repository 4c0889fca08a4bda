// SPDX-License-Identifier: GPL-2.0
/*
 * A display that was made through new_device has no firmware node. This builds one from the
 * parameters that its overlay would take, so that the same code reads and checks both.
 */

#include <linux/bitops.h>
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/i2c.h>
#include <linux/kstrtox.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "config.h"

#define LINE_SIZE	256
#define MOST_INDEX	3

static char new_device_params[LINE_SIZE];
module_param_string(new_device_params, new_device_params, sizeof(new_device_params), 0644);
MODULE_PARM_DESC(new_device_params,
		 "Overlay parameters for displays without a firmware node: display_width=20,...");

enum parameter {
	/* Numbers */
	WIDTH, HEIGHT, OSCILLATOR, MAX_WRITE, INDEX,
	PIN_RS, PIN_RW, PIN_BL, PIN_EN, PIN_EN2, PIN_D4, PIN_D5, PIN_D6, PIN_D7,
	/* Switches */
	SPLIT_ROW, BL_ACTIVE_LOW, BUSY_POLL, BOOSTER, OLED, NO_RGB,
	ROM,
	PARAMETERS,
};

#define ANY		(~0U)
#define BACKPACKS	(BIT(ST7066_PCF8574) | BIT(ST7066_MCP23008))

/* A property is named where the parameter's value is all of it. */
static const struct {
	const char *name;
	unsigned int wires;
	const char *property;
} parameters[PARAMETERS] = {
	[WIDTH]		= { "display_width", ANY, "display-width-chars" },
	[HEIGHT]	= { "display_height", ANY, "display-height-chars" },
	[OSCILLATOR]	= { "oscillator", ANY, "sitronix,oscillator-hz" },
	[MAX_WRITE]	= { "max_write", ANY, "sitronix,max-write" },
	[INDEX]		= { "index", ANY },
	[PIN_RS]	= { "pin_rs", BACKPACKS, "sitronix,rs-port" },
	[PIN_RW]	= { "pin_rw", BACKPACKS, "sitronix,rw-port" },
	[PIN_BL]	= { "pin_bl", BACKPACKS, "sitronix,backlight-port" },
	[PIN_EN]	= { "pin_en", BACKPACKS },
	[PIN_EN2]	= { "pin_en2", BIT(ST7066_PCF8574) },
	[PIN_D4]	= { "pin_d4", BACKPACKS },
	[PIN_D5]	= { "pin_d5", BACKPACKS },
	[PIN_D6]	= { "pin_d6", BACKPACKS },
	[PIN_D7]	= { "pin_d7", BACKPACKS },
	[SPLIT_ROW]	= { "split_row", ANY, "sitronix,split-row" },
	[BL_ACTIVE_LOW]	= { "bl_active_low", BACKPACKS, "sitronix,backlight-active-low" },
	[BUSY_POLL]	= { "busy_poll", BIT(ST7066_PCF8574) | BIT(ST7066_MCP23017),
			    "sitronix,bus-readable" },
	[BOOSTER]	= { "booster", BIT(ST7066_OWN_I2C), "sitronix,booster" },
	[OLED]		= { "oled", BIT(ST7066_PCF8574) },
	[NO_RGB]	= { "no_rgb", BIT(ST7066_OWN_I2C) },
	[ROM]		= { "rom", ANY },
};

/* A switch that is off counts as not given. */
struct settings {
	unsigned long given;
	u32 values[PARAMETERS];
	char rom[16];

	char line[LINE_SIZE];
	char label[16], trigger[32];
	struct property_entry properties[PARAMETERS + 4];
};

static int take_value(struct settings *settings, enum parameter parameter, const char *value)
{
	u32 *number = &settings->values[parameter];
	bool on = true;
	int ret = 0;

	if (parameter == ROM)
		ret = value ? strscpy(settings->rom, value, sizeof(settings->rom)) : -EINVAL;
	else if (parameter < SPLIT_ROW)
		ret = value ? kstrtou32(value, 0, number) : -EINVAL;
	else if (value)
		ret = kstrtobool(value, &on);

	if (parameter == INDEX && (!*number || *number > MOST_INDEX))
		return -EINVAL;
	__assign_bit(parameter, &settings->given, on);
	return ret;
}

/* Takes NAME or NAME=VALUE, parted by commas. Each has to be meant for one of @wires. */
static int take_line(struct device *dev, struct settings *settings, const char *line,
		     unsigned int wires)
{
	char *rest = settings->line, *value;

	strscpy(settings->line, line, sizeof(settings->line));
	while ((value = strsep(&rest, ",\n"))) {
		const char *name = strsep(&value, "=");
		enum parameter parameter = 0;

		if (!*name && !value)
			continue;
		while (parameter < PARAMETERS && strcmp(name, parameters[parameter].name))
			parameter++;
		if (parameter == PARAMETERS || !(parameters[parameter].wires & wires))
			return dev_err_probe(dev, -EINVAL, "%s has no parameter \"%s\"\n",
					     to_i2c_client(dev)->name, name);
		if (take_value(settings, parameter, value) < 0)
			return dev_err_probe(dev, -EINVAL, "%s cannot be \"%s\"\n", name,
					     value ?: "");
	}
	return 0;
}

static void add_plate(struct settings *settings, struct property_entry *next)
{
	static const u32 colours[] = { 6, 7, 8 }, keys[] = { 0, 1, 2, 3, 4 };

	snprintf(settings->trigger, sizeof(settings->trigger), "%s-backlight", settings->label);
	*next++ = PROPERTY_ENTRY_STRING("sitronix,backlight-trigger", settings->trigger);
	*next++ = PROPERTY_ENTRY_U32_ARRAY("sitronix,colour-ports", colours);
	*next = PROPERTY_ENTRY_U32_ARRAY("sitronix,key-ports", keys);
}

static void make_properties(struct settings *settings, enum st7066_wires wires)
{
	bool two_enables = settings->given & BIT(PIN_EN2);
	struct property_entry *next = settings->properties;
	const u32 *values = settings->values;
	unsigned int i;

	/* Eight ports leave room for R/W or a second E, but not for both. */
	if (two_enables)
		settings->given &= ~BIT(PIN_RW);

	for_each_set_bit(i, &settings->given, PARAMETERS) {
		const char *property = parameters[i].property;

		if (property && i < SPLIT_ROW)
			*next++ = PROPERTY_ENTRY_U32(property, values[i]);
		else if (property)
			*next++ = PROPERTY_ENTRY_BOOL(property);
	}

	if (values[INDEX])
		snprintf(settings->label, sizeof(settings->label), "lcd%u", values[INDEX]);
	else
		strscpy(settings->label, "lcd", sizeof(settings->label));
	*next++ = PROPERTY_ENTRY_STRING("label", settings->label);
	*next++ = PROPERTY_ENTRY_STRING("sitronix,character-rom", settings->rom);
	*next++ = PROPERTY_ENTRY_U32_ARRAY_LEN("sitronix,data-ports", &values[PIN_D4], 4);
	*next++ = PROPERTY_ENTRY_U32_ARRAY_LEN("sitronix,enable-ports", &values[PIN_EN],
					       two_enables ? 2 : 1);
	if (settings->given & BIT(OLED))
		*next++ = PROPERTY_ENTRY_STRING("sitronix,controller", "winstar,ws0010");
	if (wires == ST7066_MCP23017)
		add_plate(settings, next);
}

static int read_line(struct device *dev, const char *defaults, const char *line,
		     struct st7066_config *config)
{
	struct settings *settings __free(kfree) = kzalloc(sizeof(*settings), GFP_KERNEL);
	enum st7066_wires wires = config->hardware.wires;
	struct fwnode_handle *node;
	int ret;

	if (!settings)
		return -ENOMEM;

	take_line(dev, settings, "display_width=16,display_height=2,rom=a00", ANY);
	take_line(dev, settings, defaults, ANY);
	ret = take_line(dev, settings, line, BIT(wires));
	if (ret)
		return ret;

	make_properties(settings, wires);
	node = fwnode_create_software_node(settings->properties, NULL);
	if (IS_ERR(node))
		return PTR_ERR(node);

	ret = st7066_config_read(dev, node, config);
	fwnode_remove_software_node(node);
	return ret;
}

/* Like st7066_config_read(), from @defaults and then from new_device_params. */
int st7066_config_read_parameters(struct device *dev, const char *defaults,
				  struct st7066_config *config)
{
	char line[LINE_SIZE];
	int ret;

	kernel_param_lock(THIS_MODULE);
	strscpy(line, new_device_params, sizeof(line));
	kernel_param_unlock(THIS_MODULE);

	ret = read_line(dev, defaults, line, config);
	if (ret == -EINVAL)
		dev_err(dev, "cannot use new_device_params=%s\n", strim(line));
	return ret;
}
