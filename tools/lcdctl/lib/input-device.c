// SPDX-License-Identifier: GPL-2.0
/* One of the kernel's input devices: finding it, grabbing it, and what its events mean. */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "lib/input-device.h"
#include "lib/util.h"

#ifdef HAVE_LIBEVDEV

/* The whole path, so that a cross-build finds it with no help from pkg-config */
#include <libevdev-1.0/libevdev/libevdev.h>

/* A glass takes about 150 ms to change, so faster repeats could not be read. */
#define REPEAT_DELAY_SECONDS	0.5
#define REPEAT_SECONDS		0.15

/* The values of an EV_KEY event */
enum { RELEASED, PRESSED, REPEATED };

static enum input_key key_of_code(unsigned int code)
{
	switch (code) {
	case KEY_UP:
		return INPUT_UP;
	case KEY_DOWN:
		return INPUT_DOWN;
	case KEY_LEFT:
		return INPUT_LEFT;
	case KEY_RIGHT:
		return INPUT_RIGHT;
	case KEY_ENTER:
	case KEY_KPENTER:
	case KEY_OK:
	case KEY_SELECT:
		return INPUT_ENTER;
	case KEY_ESC:
	case KEY_BACKSPACE:
	case KEY_BACK:
	case KEY_EXIT:
		return INPUT_BACK;
	default:
		return INPUT_NONE;
	}
}

static bool has_usable_key(const struct libevdev *evdev)
{
	for (unsigned int code = 0; code <= KEY_MAX; code++)
		if (key_of_code(code) && libevdev_has_event_code(evdev, EV_KEY, code))
			return true;
	return false;
}

/* A knob has one axis, of any number. Mice and joysticks have more, and so do remote controls. */
static void find_axis(struct input_device *device)
{
	int axes = 0;

	for (unsigned int code = 0; code <= ABS_MAX; code++) {
		if (libevdev_has_event_code(device->evdev, EV_REL, code)) {
			device->axis_type = EV_REL;
			axes++;
		}
		if (libevdev_has_event_code(device->evdev, EV_ABS, code)) {
			device->axis_type = EV_ABS;
			device->position = libevdev_get_event_value(device->evdev, EV_ABS, code);
			axes++;
		}
	}
	if (axes != 1)
		device->axis_type = 0;
}

void input_device_close(struct input_device *device)
{
	if (device->fd < 0)
		return;
	/* A child that has just been forked has the descriptor too, and would keep the grab. */
	if (device->evdev)
		libevdev_grab(device->evdev, LIBEVDEV_UNGRAB);
	libevdev_free(device->evdev);
	close(device->fd);
	*device = (struct input_device){ .path = device->path, .name = device->name, .fd = -1 };
}

static char *refuse(struct input_device *device, int error, char *reason)
{
	input_device_close(device);
	errno = error;
	return reason;
}

static char *open_path(struct input_device *device, const char *path)
{
	const char *name;

	device->fd = open(path, O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
	if (device->fd < 0) {
		int error = errno;
		const char *hint = error == EACCES ? "; it is for the group input" : "";

		return refuse(device, error, format("cannot open %s: %m%s", path, hint));
	}
	if (libevdev_new_from_fd(device->fd, &device->evdev))
		return refuse(device, ENOTTY,
			      format("%s is not an input device, as /dev/input/event0 would be",
				     path));

	name = libevdev_get_name(device->evdev);
	if (device->name && strcmp(name, device->name))
		return refuse(device, ENOENT, format("%s is no longer %s", path, device->name));
	find_axis(device);
	if (!device->axis_type && !has_usable_key(device->evdev))
		return refuse(device, EINVAL,
			      format("%s (%s) is no knob, and has no arrow, Enter or Escape key",
				     name, path));

	libevdev_set_clock_id(device->evdev, CLOCK_MONOTONIC);
	/* The user of a full keyboard must still be able to press Ctrl-C. */
	if (!libevdev_has_event_code(device->evdev, EV_KEY, KEY_LEFTCTRL) &&
	    libevdev_grab(device->evdev, LIBEVDEV_GRAB))
		return refuse(device, EBUSY, format("another program has %s (%s)", name, path));

	if (!device->name)
		device->name = need(strdup(name));
	return NULL;
}

/* @event is a folder in /sys/class/input. */
static bool is_called(const char *event, const char *name)
{
	size_t length;
	char *path = format("%s/device/name", event), *found = read_file(path, &length);
	bool same = found && length == strlen(name) + 1 && starts_with(found, name);

	free(found);
	free(path);
	return same;
}

/* One thing on USB can be several devices of one name, of which only some have keys. */
static char *open_name(struct input_device *device)
{
	char *reason = format("no input device is called \"%s\"; %s", device->name,
			      "/proc/bus/input/devices lists them");
	int error = ENOENT;
	glob_t events = {};

	glob("/sys/class/input/event*", 0, NULL, &events);
	for (size_t i = 0; reason && i < events.gl_pathc; i++) {
		char *path;

		if (!is_called(events.gl_pathv[i], device->name))
			continue;
		path = format("/dev/input/%s", basename(events.gl_pathv[i]));
		free(reason);
		reason = open_path(device, path);
		error = errno;
		free(path);
	}
	globfree(&events);
	errno = error;
	return reason;
}

char *input_device_open(struct input_device *device)
{
	/* A device that is plugged in again may get another number, and so another path. */
	if (device->path) {
		char *reason = open_path(device, device->path);

		if (!reason || !device->name || errno != ENOENT)
			return reason;
		free(reason);
	}
	return open_name(device);
}

/*
 * An axis that rolls over is taken to have gone the shorter way round. The kernel's
 * rotary-encoder then never reaches the maximum that it states, but other drivers do.
 */
static long long follow_position(struct input_device *device, const struct input_event *event)
{
	const struct input_absinfo *axis = libevdev_get_abs_info(device->evdev, event->code);
	long long clicks = (long long)event->value - device->position;
	long long circle = (long long)axis->maximum - axis->minimum;

	if (event->value == axis->maximum || device->position == axis->maximum)
		circle++;
	device->position = event->value;
	if (2 * llabs(clicks) <= circle)
		return clicks;
	return clicks > 0 ? clicks - circle : clicks + circle;
}

static void take_turn(struct input_device *device, const struct input_event *event,
		      struct stroke *stroke)
{
	long long clicks = event->type == EV_ABS ? follow_position(device, event) : event->value;

	stroke->key = clicks > 0 ? INPUT_DOWN : INPUT_UP;
	stroke->count = llabs(clicks);
}

/* A key that was down before the device was opened has done its job in another program. */
static void take_key(struct input_device *device, const struct input_event *event,
		     struct stroke *stroke)
{
	stroke->key = key_of_code(event->code);
	if (!stroke->key)
		return;

	if (event->value == PRESSED) {
		stroke->count = 1;
		device->held_code = event->code;
		if (!libevdev_has_event_type(device->evdev, EV_REP))
			device->repeat_at = stroke->at + REPEAT_DELAY_SECONDS;
	} else if (event->code == device->held_code) {
		device->repeat_at = 0;
		if (event->value == RELEASED) {
			device->held_code = 0;
		} else {
			stroke->count = 1;
			stroke->is_repeat = true;
		}
	}
}

static bool next_event(struct input_device *device, struct input_event *event)
{
	int status;

	if (device->catching_up &&
	    libevdev_next_event(device->evdev, LIBEVDEV_READ_FLAG_SYNC, event) >= 0)
		return true;

	status = libevdev_next_event(device->evdev, LIBEVDEV_READ_FLAG_NORMAL, event);
	device->catching_up = status == LIBEVDEV_READ_STATUS_SYNC;
	if (status < 0 && status != -EAGAIN) {
		warnx("going on without an input device, until %s is back", device->name);
		input_device_close(device);
	}
	return status >= 0;
}

static void repeat_if_due(struct input_device *device, struct stroke *stroke)
{
	double now = seconds_now();

	if (!device->repeat_at || now < device->repeat_at)
		return;
	device->repeat_at = now + REPEAT_SECONDS;
	*stroke = (struct stroke){
		.key = key_of_code(device->held_code),
		.count = 1,
		.is_repeat = true,
		.at = now,
	};
}

bool input_device_read(struct input_device *device, struct stroke *stroke)
{
	struct input_event event;

	*stroke = (struct stroke){};
	while (!stroke->count && device->fd >= 0 && next_event(device, &event)) {
		stroke->at = event.input_event_sec + event.input_event_usec / 1e6;
		if (event.type == EV_KEY)
			take_key(device, &event, stroke);
		else if (device->axis_type && event.type == device->axis_type)
			take_turn(device, &event, stroke);
	}
	if (!stroke->count)
		repeat_if_due(device, stroke);
	return stroke->count;
}

#else /* A build script from before libevdev was needed still gives the rest of lcdctl. */

char *input_device_open(struct input_device *device)
{
	errno = EOPNOTSUPP;
	return format("cannot read %s: this lcdctl was built without libevdev",
		      device->path ?: device->name);
}

void input_device_close(struct input_device *device)
{
}

bool input_device_read(struct input_device *device, struct stroke *stroke)
{
	return false;
}

#endif
