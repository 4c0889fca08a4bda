/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_PINS_H
#define _LCDCTL_PINS_H

#define MAX_PINS	16

/* A GPIO line, or a port of a backpack's expander */
struct pin {
	/* "data", "rs" and so on */
	const char *use;
	/* "gpiochip0", or NULL if the chip has no driver. */
	const char *chip;
	unsigned int number;
};

int pins_of(const char *device, struct pin pins[MAX_PINS]);
int ports_of(const char *device, struct pin pins[MAX_PINS]);
const char *pin_holder(const struct pin *pin);

#endif
