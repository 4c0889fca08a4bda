// SPDX-License-Identifier: GPL-2.0
/* The owner's settings: set aside for the test, and put back however it ends. */

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "board.h"

static struct setting {
	const char *name, *for_the_test;
	/* NULL if the display lacks the attribute */
	const char *path, *owners;
} settings[] = {
	{ "backlight_timeout_ms", "0" }, { "backlight", "1" }, { "display", "1" },
	{ "cursor", "0" }, { "blink", "0" }, { "direction", "ltr" }, { "autoshift", "0" },
	{ "wrap", "0" }, { "scroll", "0" }, { "exclusive", "0" }, { "scroll_step_ms", "500" },
	{ "scroll_rest_ms", "0" }, { "refresh_ms", "5000" },
};

static pid_t owner;

/* Safe in a signal handler */
static bool write_path(const char *path, const char *value)
{
	int fd = open(path, O_WRONLY);
	bool written = fd >= 0 && write(fd, value, strlen(value)) >= 0;

	close(fd);
	return written;
}

bool set_attribute(const struct lcd *lcd, const char *name, const char *value)
{
	return write_path(lcd_path(lcd->name, name), value);
}

bool attribute_is(const struct lcd *lcd, const char *name, const char *value)
{
	const char *found = lcd_get(lcd->name, name);

	return found && !strcmp(found, value);
}

void put_settings_back(void)
{
	for (size_t i = 0; getpid() == owner && i < COUNT(settings); i++)
		if (settings[i].owners)
			write_path(settings[i].path, settings[i].owners);
}

static void end_by_signal(int number)
{
	put_settings_back();
	signal(number, SIG_DFL);
	raise(number);
}

void take_over_settings(const struct lcd *lcd)
{
	for (size_t i = 0; i < COUNT(settings); i++) {
		settings[i].path = lcd_path(lcd->name, settings[i].name);
		settings[i].owners = lcd_get(lcd->name, settings[i].name);
	}

	owner = getpid();
	atexit(put_settings_back);
	signal(SIGINT, end_by_signal);
	signal(SIGTERM, end_by_signal);
	signal(SIGHUP, end_by_signal);
	signal(SIGPIPE, end_by_signal);

	for (size_t i = 0; i < COUNT(settings); i++)
		if (settings[i].owners)
			write_path(settings[i].path, settings[i].for_the_test);
}
