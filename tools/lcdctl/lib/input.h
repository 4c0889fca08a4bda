/* SPDX-License-Identifier: GPL-2.0 */
/* The six keys, from buttons, knobs, remote controls, keyboards and the terminal. */
#ifndef _LCDCTL_INPUT_H
#define _LCDCTL_INPUT_H

#include "lib/key.h"

#define OPTION_KEYS { "keys", 'k', "DEVICE", "take the keys of this input device; up to eight", \
		      .take = input_take_device }

/* @name is a path, or the name that an input device gives itself. */
void input_take_device(const char *name);
/* How often --keys was given */
int input_device_count(void);

/* Takes the devices of --keys, and exits if one cannot be used. With none, no key ever comes. */
struct input *input_open(void);
/* The same, but a device that is not there only gets a warning, and is taken when it comes. */
struct input *input_open_or_wait(void);
/* As input_open(), but without --keys it takes the display's own keys and the terminal's. */
struct input *input_open_or_default(const char *display);

/* Returns a descriptor to poll, which is readable while a key waits. It never changes. */
int input_fd(const struct input *input);
/* Returns the oldest key that waits, or INPUT_NONE. */
enum input_key input_read(struct input *input);
/* The key that was read last will not repeat, however long it is held. */
void input_ignore_repeats(struct input *input);

/* Between these two, another program can have the devices. Keys that were waiting are dropped. */
void input_pause(struct input *input);
void input_resume(struct input *input);

#endif
