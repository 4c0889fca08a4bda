/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_ANSWERS_H
#define _LCDCTL_ANSWERS_H

#include <stdbool.h>

#define LETTERS_AND_DIGITS "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789"

/* What the flags or the user have said: NULL or 0 until then. Each has been checked. */
struct answers {
	/* "lcd", "lcd1" and so on */
	const char *display;
	const struct bus *bus;
	int address;
	const struct board *board;
	const char *size, *rom, *backlight, *colours;
	const char *parameters;
};

/* A display's block in config.txt, or its rule */
struct saved {
	const char *path;
	/* The part that has the answers as flags */
	const char *text;
	/* They lack the bus, and do not suffice if the user has edited the flags. */
	struct answers answers;
};

/* A parameter of the overlays that new_device_params lacks: only a device tree can name a PWM */
#define DIMMER	"pwm_bl"

void answers_read(struct answers *answers, const char *flags);
bool answers_suffice(const struct answers *answers);
const char *answers_flagged(const char *parameters);
void answers_add_parameter(struct answers *answers, const char *item);
void answers_check_size(const struct answers *answers);
char *answers_as_parameters(const struct answers *answers);
char *answers_for_new_device(const struct answers *answers);
char *answers_as_flags(const struct answers *answers, const char *separator);
bool answers_agree(const struct answers *answers, const char *saved);

#endif
