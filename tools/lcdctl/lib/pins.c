// SPDX-License-Identifier: GPL-2.0
/* Which GPIO lines or ports the device tree gives a display, and who holds them. */

#include <endian.h>
#include <fcntl.h>
#include <glob.h>
#include <linux/gpio.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "lib/pins.h"
#include "lib/util.h"

/* Returns the number of cells, which is 0 if the property is absent. */
static size_t read_cells(const char *device, const char *property, uint32_t **cells)
{
	size_t length;

	*cells = (uint32_t *)read_file(format("%s/of_node/%s", device, property), &length);
	if (!*cells)
		return 0;
	for (size_t i = 0; i < length / sizeof(**cells); i++)
		(*cells)[i] = be32toh((*cells)[i]);
	return length / sizeof(**cells);
}

/* Returns the chip's folder in sysfs, or NULL. */
static const char *find_chip(uint32_t phandle)
{
	uint32_t *cells;
	glob_t chips;

	if (glob("/sys/bus/gpio/devices/*", 0, NULL, &chips))
		return NULL;
	for (size_t i = 0; i < chips.gl_pathc; i++)
		if (read_cells(chips.gl_pathv[i], "phandle", &cells) && *cells == phandle)
			return chips.gl_pathv[i];
	return NULL;
}

/* @device is a platform device's folder in sysfs. Returns the number of pins. */
int pins_of(const char *device, struct pin pins[MAX_PINS])
{
	static const char *const uses[] = { "rs", "rw", "enable", "data", "backlight" };
	int count = 0;

	for (size_t i = 0; i < COUNT(uses); i++) {
		uint32_t *cells, *width;
		size_t length = read_cells(device, format("%s-gpios", uses[i]), &cells);

		/* An entry is a phandle and as many cells as the chip says, the pin first. */
		for (size_t at = 0; at + 1 < length && count < MAX_PINS;) {
			const char *chip = find_chip(cells[at]);

			pins[count++] = (struct pin){ uses[i], chip ? basename(chip) : NULL,
						      cells[at + 1] };
			at += 1 + (chip && read_cells(chip, "#gpio-cells", &width) ? *width : 2);
		}
	}
	return count;
}

/* The same for a backpack that the driver works itself. Its chip is the I2C device. */
int ports_of(const char *device, struct pin pins[MAX_PINS])
{
	static const char *const uses[][2] = {
		{ "rs", "port" }, { "rw", "port" }, { "enable", "ports" }, { "data", "ports" },
		{ "backlight", "port" },
	};
	const char *path = realpath(device, NULL);
	int count = 0;

	for (size_t i = 0; path && i < COUNT(uses); i++) {
		const char *property = format("sitronix,%s-%s", uses[i][0], uses[i][1]);
		uint32_t *cells;
		size_t length = read_cells(device, property, &cells);

		for (size_t at = 0; at < length && count < MAX_PINS; at++)
			pins[count++] = (struct pin){ uses[i][0], basename(path), cells[at] };
	}
	return count;
}

/* Returns NULL if the GPIO line is free, or if this user may not ask. */
const char *pin_holder(const struct pin *pin)
{
	struct gpio_v2_line_info info = { .offset = pin->number };
	int fd = open(format("/dev/%s", pin->chip), O_RDONLY | O_CLOEXEC);
	bool used;

	if (fd < 0)
		return NULL;
	used = !ioctl(fd, GPIO_V2_GET_LINEINFO_IOCTL, &info) && info.flags & GPIO_V2_LINE_FLAG_USED;
	close(fd);
	if (!used)
		return NULL;
	return *info.consumer ? format("%s", info.consumer) : "another function of the pin";
}
