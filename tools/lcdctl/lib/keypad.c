// SPDX-License-Identifier: GPL-2.0
/* The keys of an input device, as those of Matrix Orbital's keypad. */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <linux/input.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "keypad.h"
#include "lcdctl.h"

/* From the letter A on, in the order that LCDd's own LCDd.conf suggests */
static const unsigned short keys[] = { KEY_LEFT, KEY_RIGHT, KEY_UP, KEY_DOWN, KEY_ENTER, KEY_ESC };

static bool is_called(const char *event, const char *name)
{
	size_t length;
	char *found = read_file(format("%s/device/name", event), &length);

	return found && !strcmp(strsep(&found, "\n"), name);
}

static const char *find_by_name(const char *name)
{
	glob_t events = {};

	glob("/sys/class/input/event*", 0, NULL, &events);
	for (size_t i = 0; i < events.gl_pathc; i++)
		if (is_called(events.gl_pathv[i], name))
			return format("/dev/input/%s", basename(events.gl_pathv[i]));
	errx(EXIT_FAILURE, "no input device is called \"%s\"; /proc/bus/input/devices lists them",
	     name);
}

int keypad_open(const char *device)
{
	const char *path = strchr(device, '/') ? device : find_by_name(device);
	int fd = open(path, O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC), version;

	if (fd < 0)
		err(EXIT_FAILURE, "cannot open %s", path);
	if (ioctl(fd, EVIOCGVERSION, &version))
		errx(EXIT_FAILURE, "%s is not an input device, as /dev/input/event0 would be",
		     path);
	return fd;
}

int keypad_read(int fd)
{
	struct input_event event;

	if (read(fd, &event, sizeof(event)) < 0)
		return errno == EAGAIN ? 0 : -1;

	/* The value is 0 for a release, 1 for a press and 2 for a repeat. */
	for (size_t i = 0; i < COUNT(keys); i++)
		if (event.type == EV_KEY && event.value && event.code == keys[i])
			return 'A' + i;
	return 0;
}
