// SPDX-License-Identifier: GPL-2.0
/* Questions about the machine around a display: its kernel, its confinement and its devices. */

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/statvfs.h>

#include "config/boards.h"
#include "lib/files.h"
#include "lib/system.h"
#include "lib/util.h"

/* The manual's page on installing has this table too. */
static const struct chip {
	enum chip_use use;
	/* How its compatible starts */
	const char *compatible;
	/* Below /sys/bus */
	const char *driver;
	const char *module;
} chips[] = {
	{ CHIP_FOR_GPIO, "nxp,pcf857", "i2c/drivers/pcf857x", "gpio-pcf857x" },
	{ CHIP_FOR_GPIO, "microchip,mcp230", "i2c/drivers/mcp230xx", "pinctrl-mcp23s08_i2c" },
	{ CHIP_FOR_GPIO, "fairchild,74hc595", "spi/drivers/74x164", "gpio-74x164" },
	{ CHIP_FOR_DIMMING, "pwm-backlight", "platform/drivers/pwm-backlight", "pwm_bl" },
	{ CHIP_FOR_COLOURS, "nxp,pca9633", "i2c/drivers/leds-pca963x", "leds-pca963x" },
	{ CHIP_FOR_COLOURS, "kinetic,ktd2026", "i2c/drivers/leds-ktd202x", "leds-ktd202x" },
};

/* Returns the sentence of the installed check-system, or NULL if it has no objection. */
const char *system_objection(void)
{
	char *self = realpath("/proc/self/exe", NULL), *sentence = NULL;
	size_t size;
	FILE *output;

	if (!self)
		return NULL;
	*strrchr(self, '/') = '\0';
	setenv("CHECK", format("%s/../share/st7066/check-system", self), 1);
	output = popen("[ ! -x \"$CHECK\" ] || \"$CHECK\"", "r");
	if (!output)
		return NULL;
	if (getline(&sentence, &size, output) < 0)
		sentence = NULL;
	pclose(output);
	return sentence;
}

/* Under Secure Boot the kernel is locked down, and that enforces them too. */
bool system_enforces_signatures(void)
{
	const char *enforced = file_line("/sys/module/module/parameters", "sig_enforce");
	const char *lockdown = file_line("/sys/kernel/security", "lockdown");

	return starts_with(enforced, "Y") || (lockdown && !strstr(lockdown, "[none]"));
}

bool system_is_read_only(const char *path)
{
	struct statvfs mount;

	return !statvfs(path, &mount) && mount.f_flag & ST_RDONLY;
}

bool system_is_container(void)
{
	return file_exists("{/.dockerenv,/run/.containerenv,/run/systemd/container}") ||
	       system_is_read_only("/sys/class");
}

static bool lists_compatible(const char *node, const char *start)
{
	size_t length;
	const char *names = read_file(format("%s/compatible", node), &length);

	for (const char *name = names; names && name < names + length; name += strlen(name) + 1)
		if (starts_with(name, start))
			return true;
	return false;
}

/* A config.txt proves nothing: a PC can have one too, from the package raspi-firmware. */
bool system_is_raspberry_pi(void)
{
	return lists_compatible(DEVICE_TREE, "raspberrypi,");
}

/* Returns the last part of the path that a link leads to, or "" if there is no such link. */
static const char *name_behind(const char *device, const char *link)
{
	return basename(realpath(format("%s/%s", device, link), NULL) ?: "");
}

/* Returns "" if the device has no driver. */
const char *device_driver(const char *device)
{
	return name_behind(device, "driver");
}

bool device_is_on_i2c(const char *device)
{
	return !strcmp(name_behind(device, "subsystem"), "i2c");
}

/* Whether the module's parameter "virtual" has made it */
bool device_is_virtual(const char *device)
{
	return !strcmp(name_behind(device, "."), "st7066-virtual");
}

/* Whether the device tree describes it. One that was made through new_device has no node. */
bool device_has_node(const char *device)
{
	return *name_behind(device, "of_node");
}

/* Whether one of its compatibles starts so */
bool device_is_compatible(const char *device, const char *start)
{
	return lists_compatible(format("%s/of_node", device), start);
}

/* Returns the driver's kind of module for the name of an I2C device, or NULL. @id may be NULL. */
const struct st7066_board *board_with_id(const char *id)
{
	for (const struct i2c_device_id *known = st7066_board_ids; id && known->name; known++)
		if (!strcmp(known->name, id))
			return (const void *)known->driver_data;
	return NULL;
}

/* Returns the module that a chip in the device tree waits for, or NULL. */
const char *system_missing_module(enum chip_use use)
{
	glob_t devices = {};

	glob("/sys/bus/{platform,i2c,spi}/devices/*", GLOB_BRACE, NULL, &devices);
	for (const struct chip *chip = chips; chip < chips + COUNT(chips); chip++) {
		if (chip->use != use || file_exists(format("/sys/bus/%s", chip->driver)))
			continue;
		for (size_t i = 0; i < devices.gl_pathc; i++)
			if (device_is_compatible(devices.gl_pathv[i], chip->compatible))
				return chip->module;
	}
	return NULL;
}
