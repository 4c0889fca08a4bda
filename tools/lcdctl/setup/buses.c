// SPDX-License-Identifier: GPL-2.0
/* The I2C buses: what they belong to, and who is on them. Nothing here sends a chip a byte. */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <i2c/smbus.h>
#include <linux/i2c-dev.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "lib/files.h"
#include "lib/system.h"
#include "lib/util.h"
#include "setup/buses.h"

#define PCI_DISPLAY	"0x03"
#define PCI_SMBUS	"0x0c05"

static int by_number(const void *one, const void *other)
{
	return ((const struct bus *)one)->number - ((const struct bus *)other)->number;
}

/* Returns the path in the device tree of a Raspberry Pi's bus on GPIO 2 and 3, or NULL. */
const char *buses_header_node(void)
{
	return file_line(DEVICE_TREE, "__symbols__/i2c_arm");
}

/* The list ends with a bus that has no name. */
const struct bus *buses_all(void)
{
	static struct bus *buses;
	glob_t found = {};
	size_t count = 0;

	if (buses)
		return buses;

	glob("/sys/bus/i2c/devices/i2c-[0-9]*", 0, NULL, &found);
	buses = need(calloc(found.gl_pathc + 1, sizeof(*buses)));
	for (size_t i = 0; i < found.gl_pathc; i++) {
		const char *link = found.gl_pathv[i];
		const char *node = realpath(format("%s/of_node", link), NULL);
		struct bus bus = {
			.number = atoi(strrchr(link, '-') + 1),
			.name = file_line(link, "name"),
			.path = realpath(link, NULL),
			.node = node ? node + strlen(DEVICE_TREE) : NULL,
		};

		bus.on_header = bus.node && !strcmp(bus.node, buses_header_node() ?: "");
		/* ACPI's clients have such names too, but only a bus has new_device. */
		if (bus.name && bus.path && !access(format("%s/new_device", link), F_OK))
			buses[count++] = bus;
	}
	qsort(buses, count, sizeof(*buses), by_number);
	return buses;
}

const struct bus *bus_numbered(int number)
{
	for (const struct bus *bus = buses_all(); bus->name; bus++)
		if (bus->number == number)
			return bus;
	return NULL;
}

static bool is_for_graphics(const char *device)
{
	const char *words = format("%s %s", file_line(device, "name") ?: "",
				   file_line(device, "of_node/compatible") ?: "");
	glob_t connectors = {};

	glob("/sys/class/drm/*/ddc", 0, NULL, &connectors);
	for (size_t i = 0; i < connectors.gl_pathc; i++)
		if (!strcmp(realpath(connectors.gl_pathv[i], NULL) ?: "", device))
			return true;

	return starts_with(file_line(device, "class"), PCI_DISPLAY) ||
	       !access(format("%s/drm", device), F_OK) ||
	       strcasestr(words, "hdmi") || strstr(words, " GPU ");
}

static bool is_for_memory(const char *device)
{
	return starts_with(file_line(device, "class"), PCI_SMBUS) ||
	       starts_with(file_line(device, "name"), "SMBus ");
}

/* Even a read can upset a monitor or a chip of the mainboard. Returns NULL for other buses. */
const char *bus_reason_to_avoid(const struct bus *bus)
{
	char *device = format("%s", bus->path);

	for (; *device; *strrchr(device, '/') = '\0') {
		if (is_for_graphics(device))
			return "it belongs to the graphics";
		if (is_for_memory(device))
			return "it is the mainboard's, with the memory on it";
	}
	return NULL;
}

/* Returns the folder that a device at @address has, or would have. */
char *bus_client(const struct bus *bus, int address)
{
	return format("/sys/bus/i2c/devices/%d-%04x", bus->number, address);
}

/* Returns a descriptor, or -1 if a driver has the address. */
int bus_open(const struct bus *bus, int address)
{
	const char *path = format("/dev/i2c-%d", bus->number);
	int fd = open(path, O_RDWR | O_CLOEXEC);

	if (fd < 0)
		err(EXIT_FAILURE, "cannot open %s", path);
	if (!ioctl(fd, I2C_SLAVE, address))
		return fd;

	close(fd);
	return -1;
}

/* Returns the name of the device that has @address, with a driver or not yet; or NULL. */
const char *bus_owner(const struct bus *bus, int address)
{
	const char *name = file_line(bus_client(bus, address), "name");
	int fd;

	if (name)
		return name;

	fd = bus_open(bus, address);
	if (fd < 0)
		return "a device across a multiplexer";
	close(fd);
	return NULL;
}

/* Sends a chip no byte, and reads none from a controller that may not be read. */
enum presence bus_look(const struct bus *bus, int address)
{
	int fd = bus_open(bus, address), result = -EOPNOTSUPP;

	if (fd < 0)
		return CHIP_ABSENT;

	/* A controller gets its address and no more, though not every adapter can send that. */
	if (address >= OLED_ADDRESS && address <= NATIVE_ADDRESS)
		result = i2c_smbus_write_quick(fd, I2C_SMBUS_WRITE);
	if (result == -EINVAL)
		result = -EOPNOTSUPP;
	if (result == -EOPNOTSUPP && address != NATIVE_ADDRESS)
		result = i2c_smbus_read_byte(fd);
	close(fd);
	if (result == -EOPNOTSUPP && address == NATIVE_ADDRESS)
		return CHIP_UNKNOWN;
	return result < 0 ? CHIP_ABSENT : CHIP_PRESENT;
}
