/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_LCDCTL_H
#define _LCDCTL_LCDCTL_H

#include <ctype.h>
#include <linux/bits.h>

#include "commands/chart.h"
#include "lib/lcd.h"
#include "lib/util.h"

struct options {
	const char *display;
};

int run_doctor(const struct options *options);
int run_status(const struct options *options);
bool is_setup(int argc, char **argv);
int run_setup(int argc, char **argv);

/* pins.c */
struct pin {
	/* "data", "rs" and so on */
	const char *use;
	/* "gpiochip0", or NULL if the chip has no driver. */
	const char *chip;
	unsigned int line;
};

#define MAX_PINS	16

int pins_of(const char *device, struct pin pins[MAX_PINS]);
int ports_of(const char *device, struct pin pins[MAX_PINS]);
bool is_on_i2c(const char *device);
const char *pin_holder(const struct pin *pin);

#endif
