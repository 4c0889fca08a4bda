/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_INPUT_DEVICE_H
#define _LCDCTL_INPUT_DEVICE_H

#include <stdbool.h>

#include "lib/key.h"

/* What an event meant: a press, a repeat of a held key, or some clicks of a knob */
struct stroke {
	enum input_key key;
	/* 0 if there is no stroke */
	unsigned int count;
	bool is_repeat;
	/* As seconds_now() gives it */
	double at;
};

struct input_device {
	/* Where it is looked for first, or NULL */
	const char *path;
	/* What it calls itself. NULL until a device that was given by its path has been open. */
	const char *name;
	/* -1 while it is not open */
	int fd;
	struct libevdev *evdev;
	/* Events were dropped, and libevdev is telling what has changed meanwhile. */
	bool catching_up;
	/* A knob's kind of event, or 0 if it is no knob; and where an absolute axis stands */
	unsigned int axis_type;
	int position;
	/* The code of the key that was pressed last and is still down, or 0 */
	unsigned int held_code;
	/* When that key repeats next. 0 if none is held, or if the kernel repeats it. */
	double repeat_at;
};

/* Opens and grabs it. Returns NULL, or else why not, to be freed; errno is then set too. */
char *input_device_open(struct input_device *device);
void input_device_close(struct input_device *device);
/* Returns false if there is no stroke now. A device that has gone is closed. */
bool input_device_read(struct input_device *device, struct stroke *stroke);

#endif
