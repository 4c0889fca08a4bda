// SPDX-License-Identifier: GPL-2.0
/* Reads and checks a display's firmware properties. Every error names its property. */

#include <dt-bindings/gpio/gpio.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/minmax.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "../charset/rom.h"
#include "config.h"

/* The limit in hit,hd44780.yaml */
#define WIDTH_MAX		64

/* A US2066 has 100 segments. */
#define FOUR_LINES_WIDTH_MAX	20

#define OSCILLATOR_MIN_HZ	50000
#define OSCILLATOR_MAX_HZ	1000000

/* Returns the value, or @fallback if the property is absent. A @fallback of 0 requires it. */
static int prop_number(struct device *dev, const struct fwnode_handle *node, const char *name,
		       u32 least, u32 most, u32 fallback)
{
	u32 value;

	if (fallback && !fwnode_property_present(node, name))
		return fallback;
	if (fwnode_property_read_u32(node, name, &value))
		return dev_err_probe(dev, -EINVAL, "%s is missing or not a number\n", name);
	if (value < least || value > most)
		return dev_err_probe(dev, -EINVAL, "%s is %u, but must be from %u to %u\n",
				     name, value, least, most);
	return value;
}

static int prop_read_size(struct device *dev, const struct fwnode_handle *node,
			  struct st7066_geometry *geometry)
{
	geometry->rows = prop_number(dev, node, "display-height-chars", 1, ST7066_MAX_ROWS, 0);
	if (geometry->rows < 0)
		return geometry->rows;

	geometry->columns = prop_number(dev, node, "display-width-chars", 1,
					geometry->rows > 1 ? ST7066_LINE_SIZE : WIDTH_MAX, 0);
	if (geometry->columns < 0)
		return geometry->columns;

	geometry->split_row = fwnode_property_present(node, "sitronix,split-row");
	if (geometry->split_row && (geometry->rows > 1 || geometry->columns % 2))
		return dev_err_probe(dev, -EINVAL,
				     "sitronix,split-row needs one row of an even width\n");
	return 0;
}

static int prop_read_layout(struct device *dev, const struct fwnode_handle *node,
			    struct st7066_hardware *hardware)
{
	struct st7066_geometry *geometry = &hardware->geometry;
	const char *enable = hardware->ports.rs ? "sitronix,enable-ports" : "enable-gpios";
	bool folded = geometry->rows > 2 && geometry->chips == 1;
	int columns = geometry->columns, width;

	if (geometry->chips != 1 && (geometry->chips != 2 || geometry->rows <= 2))
		return dev_err_probe(dev, -EINVAL,
				     "%s needs one line, or two for more than two rows\n", enable);

	if (geometry->chips < st7066_chips_needed(geometry))
		return dev_err_probe(dev, -EINVAL,
				     "display-width-chars of %d on %d rows needs a second line in %s\n",
				     columns, geometry->rows, enable);

	width = prop_number(dev, node, "internal-buffer-width", folded ? columns : 1,
			    folded ? ST7066_LINE_SIZE - columns : WIDTH_MAX,
			    folded ? columns : ST7066_LINE_SIZE);
	if (width < 0)
		return width;
	geometry->buffer_width = max(width, columns);
	return 0;
}

/* gpiolib does not tell its consumers. A GPIO line's flags are the last cell of its specifier. */
static bool prop_has_single_ended_line(const struct fwnode_handle *node)
{
	static const char *const names[] = {
		"data-gpios", "enable-gpios", "rs-gpios", "rw-gpios",
		"data-gpio", "enable-gpio", "rs-gpio", "rw-gpio",
	};
	struct fwnode_reference_args line;

	for (unsigned int i = 0; i < ARRAY_SIZE(names); i++) {
		int index = 0;

		while (!fwnode_property_get_reference_args(node, names[i], "#gpio-cells", 0,
							   index++, &line)) {
			fwnode_handle_put(line.fwnode);
			if (line.nargs > 1 && line.args[line.nargs - 1] & GPIO_SINGLE_ENDED)
				return true;
		}
	}
	return false;
}

static int prop_read_gpio_lines(struct device *dev, const struct fwnode_handle *node,
				struct st7066_hardware *hardware)
{
	hardware->geometry.chips = gpiod_count(dev, "enable");
	hardware->bus_width = gpiod_count(dev, "data");
	if (hardware->bus_width != 4 && hardware->bus_width != 8)
		return dev_err_probe(dev, -EINVAL, "data-gpios needs 4 or 8 lines\n");

	hardware->single_ended = prop_has_single_ended_line(node);
	hardware->volatile_lines = fwnode_property_present(node, "sitronix,volatile-lines");
	hardware->readable = fwnode_property_present(node, "sitronix,bus-readable");
	if (hardware->readable && gpiod_count(dev, "rw") < 1)
		return dev_err_probe(dev, -EINVAL, "sitronix,bus-readable needs rw-gpios\n");
	return 0;
}

static int prop_read_i2c(struct device *dev, const struct fwnode_handle *node,
			 struct st7066_hardware *hardware)
{
	/* All but a PCF8574 need a byte that says what the next one is for. */
	int max_write = prop_number(dev, node, "sitronix,max-write",
				    hardware->wires == ST7066_PCF8574 ? 1 : 2, U16_MAX, U16_MAX);

	if (max_write < 0)
		return max_write;
	hardware->max_write = max_write;

	if (hardware->wires != ST7066_NATIVE_I2C)
		return st7066_config_read_ports(dev, node, hardware);

	hardware->geometry.chips = 1;
	hardware->bus_width = 8;
	hardware->booster = fwnode_property_present(node, "sitronix,booster");
	hardware->flip = fwnode_property_present(node, "sitronix,flip");
	hardware->sequential_segments = fwnode_property_present(node,
								"sitronix,sequential-segments");
	if (!hardware->model->four_lines && (hardware->flip || hardware->sequential_segments))
		return dev_err_probe(dev, -EINVAL,
				     "sitronix,flip and sitronix,sequential-segments need a US2066\n");
	if (!hardware->model->four_lines)
		return 0;

	hardware->geometry.line_per_row = hardware->geometry.rows > 2;
	return min(prop_number(dev, node, "display-width-chars", 1, FOUR_LINES_WIDTH_MAX, 0), 0);
}

static int prop_read_wires(struct device *dev, const struct fwnode_handle *node,
			   struct st7066_hardware *hardware)
{
	struct st7066_geometry *geometry = &hardware->geometry;
	int ret = 0;

	if (hardware->wires == ST7066_VIRTUAL)
		geometry->chips = st7066_chips_needed(geometry);
	else if (hardware->wires == ST7066_GPIO_LINES)
		ret = prop_read_gpio_lines(dev, node, hardware);
	else
		ret = prop_read_i2c(dev, node, hardware);

	if (!ret && hardware->readable && !hardware->model->nominal.home_us)
		return dev_err_probe(dev, -EINVAL,
				     "sitronix,bus-readable is not supported on this controller\n");
	return ret;
}

static int prop_refuse_rom(struct device *dev)
{
	char names[64];
	int length = 0;

	for (const struct st7066_rom *const *rom = st7066_roms; *rom; rom++)
		length += scnprintf(names + length, sizeof(names) - length, " %s", (*rom)->name);
	return dev_err_probe(dev, -EINVAL, "sitronix,character-rom must be one of:%s\n", names);
}

static int prop_read_rom(struct device *dev, const struct fwnode_handle *node,
			 struct st7066_config *config)
{
	const char *name;

	if (!fwnode_property_present(node, "sitronix,character-rom"))
		config->rom = &st7066_rom_raw;
	else if (!fwnode_property_read_string(node, "sitronix,character-rom", &name))
		config->rom = st7066_rom_by_name(name);

	return config->rom ? 0 : prop_refuse_rom(dev);
}

static int prop_read_names(struct device *dev, const struct fwnode_handle *node,
			   struct st7066_config *config)
{
	const char *name;
	u8 number;

	config->number = -1;
	if (!fwnode_property_read_string(node, "label", &name) && str_has_prefix(name, "lcd") &&
	    !kstrtou8(name + strlen("lcd"), 10, &number))
		config->number = number;

	if (fwnode_property_read_string(node, "sitronix,backlight-trigger", &name))
		return 0;
	config->hardware.trigger = devm_kstrdup(dev, name, GFP_KERNEL);
	return config->hardware.trigger ? 0 : -ENOMEM;
}

/**
 * st7066_config_read() - read and check a display's properties
 * @dev: the display
 * @node: its firmware node, or one made for it; nothing that belongs to this is kept
 * @config: has the default model and the wires, and gets the rest
 *
 * Context: Process context. May sleep.
 * Return: 0, or an error that has been logged with the name of the property.
 */
int st7066_config_read(struct device *dev, const struct fwnode_handle *node,
		       struct st7066_config *config)
{
	struct st7066_hardware *hardware = &config->hardware;
	int ret;

	ret = prop_read_size(dev, node, &hardware->geometry);
	if (ret)
		return ret;

	ret = prop_read_wires(dev, node, hardware);
	if (ret)
		return ret;

	ret = prop_read_layout(dev, node, hardware);
	if (ret)
		return ret;

	ret = prop_number(dev, node, "sitronix,oscillator-hz", OSCILLATOR_MIN_HZ,
			  OSCILLATOR_MAX_HZ, ST7066_OSCILLATOR_HZ);
	if (ret < 0)
		return ret;
	hardware->oscillator_hz = ret;

	ret = prop_read_rom(dev, node, config);
	if (ret)
		return ret;
	return prop_read_names(dev, node, config);
}

/**
 * st7066_config_read_platform() - find out what a display on GPIO lines, or a virtual one, is
 * @pdev: the display
 * @config: is filled in from its firmware node
 *
 * Context: Process context. May sleep.
 * Return: 0, or an error that has been logged with its cause.
 */
int st7066_config_read_platform(struct platform_device *pdev, struct st7066_config *config)
{
	bool is_virtual = platform_get_device_id(pdev);
	struct device *dev = &pdev->dev;

	config->hardware.wires = is_virtual ? ST7066_VIRTUAL : ST7066_GPIO_LINES;
	config->hardware.model = is_virtual ? &st7066_model_virtual : device_get_match_data(dev);
	if (!config->hardware.model)
		return dev_err_probe(dev, -ENODEV, "compatible names no known controller\n");
	return st7066_config_read(dev, dev_fwnode(dev), config);
}
