// SPDX-License-Identifier: GPL-2.0
/* Reads and checks a display's firmware properties. Every error names its property. */

#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/minmax.h>
#include <linux/property.h>

#include "config.h"
#include "text/rom.h"

/* The limit in hit,hd44780.yaml */
#define WIDTH_MAX		64

#define OSCILLATOR_MIN_HZ	50000
#define OSCILLATOR_MAX_HZ	1000000

/* Returns the value, or @fallback if the property is absent. A @fallback of 0 requires it. */
static int read_number(struct device *dev, const char *name, u32 least, u32 most, u32 fallback)
{
	u32 value;

	if (fallback && !device_property_present(dev, name))
		return fallback;
	if (device_property_read_u32(dev, name, &value))
		return dev_err_probe(dev, -EINVAL, "%s is missing or not a number\n", name);
	if (value < least || value > most)
		return dev_err_probe(dev, -EINVAL, "%s is %u, but must be from %u to %u\n",
				     name, value, least, most);
	return value;
}

static int read_size(struct device *dev, struct st7066_geometry *geometry)
{
	geometry->rows = read_number(dev, "display-height-chars", 1, ST7066_MAX_ROWS, 0);
	if (geometry->rows < 0)
		return geometry->rows;

	geometry->columns = read_number(dev, "display-width-chars", 1,
					geometry->rows > 1 ? ST7066_LINE_SIZE : WIDTH_MAX, 0);
	if (geometry->columns < 0)
		return geometry->columns;

	geometry->split_row = device_property_read_bool(dev, "sitronix,split-row");
	if (geometry->split_row && (geometry->rows > 1 || geometry->columns % 2))
		return dev_err_probe(dev, -EINVAL,
				     "sitronix,split-row needs one row of an even width\n");
	return 0;
}

static int read_layout(struct device *dev, struct st7066_hardware *hardware)
{
	struct st7066_geometry *geometry = &hardware->geometry;
	int columns = geometry->columns, width;
	bool folded;

	geometry->chips = hardware->model->own_i2c ? 1 : gpiod_count(dev, "enable");
	if (geometry->chips != 1 && (geometry->chips != 2 || geometry->rows <= 2))
		return dev_err_probe(dev, -EINVAL,
				     "enable-gpios needs one line, or two for more than two rows\n");

	/* One controller makes four rows by folding each of its lines in two. */
	folded = geometry->rows > 2 && geometry->chips == 1;
	if (folded && 2 * columns > ST7066_LINE_SIZE)
		return dev_err_probe(dev, -EINVAL,
				     "display-width-chars of %d on %d rows needs a second line in enable-gpios\n",
				     columns, geometry->rows);

	width = read_number(dev, "internal-buffer-width", folded ? columns : 1,
			    folded ? ST7066_LINE_SIZE - columns : WIDTH_MAX,
			    folded ? columns : ST7066_LINE_SIZE);
	if (width < 0)
		return width;
	geometry->buffer_width = max(width, columns);
	return 0;
}

static int read_wires(struct device *dev, struct st7066_hardware *hardware)
{
	if (hardware->model->own_i2c) {
		hardware->data_lines = 8;
		hardware->booster = device_property_read_bool(dev, "sitronix,booster");
		return 0;
	}

	hardware->data_lines = gpiod_count(dev, "data");
	if (hardware->data_lines != 4 && hardware->data_lines != 8)
		return dev_err_probe(dev, -EINVAL, "data-gpios needs 4 or 8 lines\n");

	hardware->volatile_lines = device_property_read_bool(dev, "sitronix,volatile-lines");
	hardware->readable = device_property_read_bool(dev, "sitronix,bus-readable");
	if (hardware->readable && gpiod_count(dev, "rw") < 1)
		return dev_err_probe(dev, -EINVAL, "sitronix,bus-readable needs rw-gpios\n");
	if (hardware->readable && !hardware->model->nominal.home_us)
		return dev_err_probe(dev, -EINVAL,
				     "sitronix,bus-readable is not supported on this controller\n");
	return 0;
}

static int read_oscillator(struct device *dev, struct st7066_hardware *hardware)
{
	int hz = read_number(dev, "sitronix,oscillator-hz", OSCILLATOR_MIN_HZ, OSCILLATOR_MAX_HZ,
			     ST7066_OSCILLATOR_HZ);

	if (hz < 0)
		return hz;
	hardware->oscillator_hz = hz;
	return 0;
}

static int refuse_rom(struct device *dev)
{
	char names[64];
	int length = 0;

	for (const struct st7066_rom *const *rom = st7066_roms; *rom; rom++)
		length += scnprintf(names + length, sizeof(names) - length, " %s", (*rom)->name);
	return dev_err_probe(dev, -EINVAL, "sitronix,character-rom must be one of:%s\n", names);
}

static int read_rom(struct device *dev, struct st7066_config *config)
{
	const char *name;

	if (!device_property_present(dev, "sitronix,character-rom"))
		config->rom = &st7066_rom_raw;
	else if (!device_property_read_string(dev, "sitronix,character-rom", &name))
		config->rom = st7066_rom_by_name(name);

	return config->rom ? 0 : refuse_rom(dev);
}

int st7066_config_read(struct device *dev, struct st7066_config *config)
{
	struct st7066_hardware *hardware = &config->hardware;
	int ret;

	*config = (struct st7066_config){ .hardware.model = device_get_match_data(dev) };
	if (!hardware->model)
		return dev_err_probe(dev, -ENODEV, "compatible names no known controller\n");

	ret = read_size(dev, &hardware->geometry);
	if (ret)
		return ret;

	ret = read_layout(dev, hardware);
	if (ret)
		return ret;

	ret = read_wires(dev, hardware);
	if (ret)
		return ret;

	ret = read_oscillator(dev, hardware);
	if (ret)
		return ret;
	return read_rom(dev, config);
}
