// SPDX-License-Identifier: GPL-2.0
/* What the doctor asks of the machine around the display: its boot, kernel and confinement. */

#include <glob.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include "lcdctl.h"
#include "system.h"

/* Includes may form a ring. */
#define INCLUDE_DEPTH_MAX	4

/* The manual's page on installing has this table too. */
static const struct chip {
	enum chip_use use;
	/* How its compatible starts */
	const char *compatible;
	/* Below /sys/bus */
	const char *driver;
	const char *module;
} chips[] = {
	{ CHIP_FOR_LINES, "nxp,pcf857", "i2c/drivers/pcf857x", "gpio-pcf857x" },
	{ CHIP_FOR_LINES, "microchip,mcp230", "i2c/drivers/mcp230xx", "pinctrl-mcp23s08_i2c" },
	{ CHIP_FOR_LINES, "fairchild,74hc595", "spi/drivers/74x164", "gpio-74x164" },
	{ CHIP_FOR_DIMMING, "pwm-backlight", "platform/drivers/pwm-backlight", "pwm_bl" },
	{ CHIP_FOR_COLOURS, "nxp,pca9633", "i2c/drivers/leds-pca963x", "leds-pca963x" },
	{ CHIP_FOR_COLOURS, "kinetic,ktd2026", "i2c/drivers/leds-ktd202x", "leds-ktd202x" },
};

static bool exists(const char *path)
{
	return !access(path, F_OK);
}

static void trim_end(char *line)
{
	size_t length = strlen(line);

	while (length && strchr(" \t\r", line[length - 1]))
		line[--length] = '\0';
}

static void read_config(struct boot_config *config, const char *folder, const char *name, int depth)
{
	const char *path = format("%s/%s", folder, name);
	size_t length;
	char *rest = read_file(path, &length), *line;
	/* A dtparam line belongs to the overlay before it. */
	bool ours = false;

	for (int number = 1; (line = strsep(&rest, "\n")); number++) {
		const char *words = line + strspn(line, " \t");

		trim_end(line);
		if (starts_with(words, "include ") && depth < INCLUDE_DEPTH_MAX)
			read_config(config, folder, strrchr(words, ' ') + 1, depth + 1);
		if (starts_with(words, "dtoverlay="))
			ours = starts_with(words, "dtoverlay=st7066");
		else if (!starts_with(words, "dtparam="))
			continue;

		config->has_overlay |= ours;
		if (ours && !config->cut_text && strlen(line) > CONFIG_LINE_MAX) {
			config->cut_path = path;
			config->cut_line = number;
			config->cut_text = line + CONFIG_LINE_MAX;
		}
	}
}

struct boot_config system_boot_config(void)
{
	const char *folder = exists("/boot/firmware/config.txt") ? "/boot/firmware" : "/boot";
	struct boot_config config = { .path = format("%s/config.txt", folder) };

	if (exists(config.path))
		read_config(&config, folder, "config.txt", 0);
	else
		config.path = NULL;
	return config;
}

/* Returns the sentence of the installed check-system, or NULL if it has no objection. */
const char *system_objection(void)
{
	char *self = realpath("/proc/self/exe", NULL), *sentence = NULL;
	size_t size;
	FILE *output;

	if (!self)
		return NULL;
	setenv("CHECK", format("%s/../share/st7066/check-system", dirname(self)), 1);
	output = popen("[ ! -x \"$CHECK\" ] || \"$CHECK\"", "r");
	if (!output)
		return NULL;
	if (getline(&sentence, &size, output) < 0)
		sentence = NULL;
	pclose(output);
	return sentence;
}

/* Secure Boot does that through the lockdown. */
bool system_enforces_signatures(void)
{
	size_t length;
	const char *enforced = read_file("/sys/module/module/parameters/sig_enforce", &length);
	const char *lockdown = read_file("/sys/kernel/security/lockdown", &length);

	return (enforced && *enforced == 'Y') || (lockdown && !strstr(lockdown, "[none]"));
}

bool system_is_read_only(const char *path)
{
	struct statvfs mount;

	return !statvfs(path, &mount) && mount.f_flag & ST_RDONLY;
}

bool system_is_container(void)
{
	return exists("/.dockerenv") || exists("/run/.containerenv") ||
	       exists("/run/systemd/container") || system_is_read_only("/sys/class");
}

/* Returns "" if the device has no driver. */
const char *system_driver_of(const char *device)
{
	char *path = realpath(format("%s/driver", device), NULL);

	return path ? basename(path) : "";
}

/* Tells whether one of the compatibles of @device, a folder in sysfs, starts so. */
bool system_is_compatible(const char *device, const char *start)
{
	size_t length;
	const char *names = read_file(format("%s/of_node/compatible", device), &length);

	for (const char *name = names; names && name < names + length; name += strlen(name) + 1)
		if (starts_with(name, start))
			return true;
	return false;
}

/* Returns the module that a chip in the device tree waits for, or NULL. */
const char *system_missing_module(enum chip_use use)
{
	glob_t devices = {};

	glob("/sys/bus/{platform,i2c,spi}/devices/*", GLOB_BRACE, NULL, &devices);
	for (const struct chip *chip = chips; chip < chips + COUNT(chips); chip++) {
		if (chip->use != use || exists(format("/sys/bus/%s", chip->driver)))
			continue;
		for (size_t i = 0; i < devices.gl_pathc; i++)
			if (system_is_compatible(devices.gl_pathv[i], chip->compatible))
				return chip->module;
	}
	return NULL;
}
