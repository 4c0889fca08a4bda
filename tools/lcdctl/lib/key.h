/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_KEY_H
#define _LCDCTL_KEY_H

/* The kernel's header has the names that start with KEY. */
enum input_key {
	INPUT_NONE,
	INPUT_UP,
	INPUT_DOWN,
	INPUT_LEFT,
	INPUT_RIGHT,
	INPUT_ENTER,
	INPUT_BACK,
};

/* So long a key lights a backlight that is off and has no timeout of its own. */
#define WAKE_SECONDS	30

#endif
