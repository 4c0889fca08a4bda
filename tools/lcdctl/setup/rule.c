// SPDX-License-Identifier: GPL-2.0
/* The udev rule that binds a display whenever its adapter appears, under whatever number. */

#include <err.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "lib/files.h"
#include "lib/util.h"
#include "setup/buses.h"
#include "setup/rule.h"

#define PLAIN	LETTERS_AND_DIGITS " ()+,-./:@_"

char *rule_path(const char *display)
{
	return format("/etc/udev/rules.d/61-st7066-%s.rules", display);
}

/* A device chooses its own name and serial number, so what udev might act on becomes a "?". */
static char *as_pattern(const char *text)
{
	char *pattern = format("%s", text);

	for (char *at = pattern; *(at += strspn(at, PLAIN));)
		*at++ = '?';
	return pattern;
}

/* USB adapters and multiplexers put numbers into their names that the next boot may change. */
static char *name_pattern(const struct bus *bus)
{
	static const char *const counted[] = { "hidraw", " bus ", " device ", "i2c-" };
	char *pattern = as_pattern(bus->name);

	for (size_t i = 0; i < COUNT(counted); i++) {
		char *number = strstr(pattern, counted[i]);
		size_t digits;

		if (!number)
			continue;
		number += strlen(counted[i]);
		digits = strspn(number, "0123456789");
		if (digits && (!number[digits] || strchr(" -", number[digits])))
			pattern = format("%.*s*%s", (int)(number - pattern), pattern,
					 number + digits);
	}
	return pattern;
}

/* With a serial number the adapter may move to another socket. */
static char *match_usb(const char *device)
{
	const char *serial = file_line(device, "serial");
	const char *key = serial && *serial ? "serial" : "devpath";

	return format("ATTRS{idVendor}==\"%s\", ATTRS{idProduct}==\"%s\", ATTRS{%s}==\"%s\"",
		      as_pattern(file_line(device, "idVendor")),
		      as_pattern(file_line(device, "idProduct") ?: ""), key,
		      as_pattern(file_line(device, key) ?: ""));
}

static char *match_parent(const struct bus *bus)
{
	char *device = format("%s", bus->path);

	for (; *device; *strrchr(device, '/') = '\0')
		if (file_line(device, "idVendor"))
			return match_usb(device);

	/* The parent of a multiplexer's channel is another bus. */
	device = format("%s", bus->path);
	while (!access(format("%s/new_device", device), F_OK))
		device = dirname(device);
	if (!strcmp(device, "/sys/devices"))
		return "DEVPATH==\"/devices/i2c-*\"";
	return format("KERNELS==\"%s\"", as_pattern(basename(device)));
}

static char *match_adapter(const struct bus *bus)
{
	return format("ATTR{name}==\"%s\", \\\n  %s", name_pattern(bus), match_parent(bus));
}

char *rule_text(const struct answers *answers)
{
	const char *match = match_adapter(answers->bus), *self = realpath("/proc/self/exe", NULL);

	for (const struct bus *bus = buses_all(); bus->name; bus++)
		if (bus != answers->bus && !strcmp(match_adapter(bus), match))
			errx(EXIT_FAILURE, "nothing was saved: only their numbers tell %s",
			     format("i2c-%d from i2c-%d", answers->bus->number, bus->number));
	if (!self || strchr(self, ' ') || self[strspn(self, PLAIN)])
		errx(EXIT_FAILURE, "nothing was saved: udev cannot run lcdctl from this folder");

	return format("# Written by \"lcdctl setup\"; \"lcdctl setup --remove\" takes it away.\n"
		      "ACTION==\"add\", SUBSYSTEM==\"i2c\", KERNEL==\"i2c-*\", %s, \\\n"
		      "  RUN{builtin}+=\"kmod load st7066\", \\\n"
		      "  RUN+=\"%s setup --bind --device %s --bus %%n %s\"\n",
		      match, self, answers->display, answers_as_flags(answers, " "));
}

/* By itself, udev looks for changed rules only every few seconds. */
void rules_reload(void)
{
	if (!access("/run/udev/control", F_OK) && system("udevadm control --reload --timeout=5"))
		warnx("udev has not reloaded its rules yet");
}
