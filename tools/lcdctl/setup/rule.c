// SPDX-License-Identifier: GPL-2.0
/* The udev rule that binds a display whenever its adapter appears, under whatever number. */

#include <err.h>
#include <grp.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "lib/files.h"
#include "lib/util.h"
#include "setup/buses.h"
#include "setup/rule.h"

#define PLAIN	LETTERS_AND_DIGITS " ()+,-./:@_"
#define HEADING	"# Written by \"lcdctl setup\"; \"lcdctl setup --remove\" takes it away."
#define BIND	" setup --bind --device "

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

/* Older Debian systems give /usr/local to the group staff, which has no members by default. */
static bool is_roots_group(gid_t id)
{
	const struct group *staff = id ? getgrnam("staff") : NULL;

	return !id || (staff && staff->gr_gid == id && !*staff->gr_mem);
}

/* Whether no other user can change a program, or a folder on the way to it */
static bool is_roots_alone(const char *program)
{
	for (char *path = format("%s", program);; path = dirname(path)) {
		struct stat status;

		if (stat(path, &status) || status.st_uid || status.st_mode & 0002 ||
		    (status.st_mode & 0020 && !is_roots_group(status.st_gid)))
			return false;
		if (!strcmp(path, "/"))
			return true;
	}
}

/* udev runs it as root. So an installed lcdctl stands in for one in a user's clone. */
static const char *program_for_udev(void)
{
	static const char *const candidates[] = {
		"/proc/self/exe", "/usr/local/bin/lcdctl", "/usr/bin/lcdctl",
	};

	for (size_t i = 0; i < COUNT(candidates); i++) {
		const char *path = realpath(candidates[i], NULL);

		if (path && !strchr(path, ' ') && !path[strspn(path, PLAIN)] &&
		    is_roots_alone(path))
			return path;
	}
	errx(EXIT_FAILURE, "nothing was saved: the rule must run an lcdctl that only root can %s",
	     "change.\nRun \"sudo make install\", and then \"sudo lcdctl setup\".");
}

/* The command that binds the display as it is now */
char *rule_command(const struct answers *answers, const char *bus_number)
{
	return format("%s" BIND "%s --bus %s %s", program_for_udev(), answers->display, bus_number,
		      answers_as_flags(answers, " "));
}

char *rule_text(const struct answers *answers)
{
	const char *match = match_adapter(answers->bus);

	for (const struct bus *bus = buses_all(); bus->name; bus++)
		if (bus != answers->bus && !strcmp(match_adapter(bus), match))
			errx(EXIT_FAILURE, "nothing was saved: only their numbers tell %s",
			     format("i2c-%d from i2c-%d", answers->bus->number, bus->number));

	return format(HEADING "\n"
		      "ACTION==\"add\", SUBSYSTEM==\"i2c\", KERNEL==\"i2c-*\", %s, \\\n"
		      "  RUN{builtin}+=\"kmod load st7066\", \\\n"
		      "  RUN+=\"%s\"\n", match, rule_command(answers, "%n"));
}

/* Returns the length of the first line of @text, with those that a backslash joins to it. */
static size_t joined_length(const char *text)
{
	const char *end = strchrnul(text, '\n');

	while (*end && *text != '#' && end > text &&
	       (end[-1] == '\\' || (end - 1 > text && starts_with(end - 2, "\\\r"))))
		end = strchrnul(end + 1, '\n');
	return end - text + !!*end;
}

/*
 * Returns the file @text with @rule in the place of setup's own. The user's lines stay. @old gets
 * the rule that was there, or NULL.
 */
char *rule_replace(const char *text, const char *rule, const char **old)
{
	char *result = "";

	*old = NULL;
	for (const char *line; *text; text += strlen(line)) {
		line = need(strndup(text, joined_length(text)));
		if (*line != '#' && strstr(line, BIND) && strstr(line, " --bus %n ")) {
			result = format("%s%s", result, *old ? "" : rule);
			*old = line;
		} else if (!starts_with(line, HEADING)) {
			result = format("%s%s%s", result, line, strchr(line, '\n') ? "" : "\n");
		}
	}
	return *old ? result : format("%s%s", result, rule);
}

/* Runs a command of udevadm, if udev is running. */
void udev_ask(const char *command)
{
	if (file_exists("/run/udev/control") && system(format("udevadm %s --timeout=10", command)))
		warnx("\"udevadm %s\" has failed", command);
}
