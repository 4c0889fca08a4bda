/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _SELFTESTS_BOARD_BOARD_H
#define _SELFTESTS_BOARD_BOARD_H

#include "lib/lcd.h"
#include "lib/pins.h"
#include "lib/util.h"

struct findings {
	/* Microseconds */
	double full_frame, status_frame;
	int frames_under_load, repairs;
};

/* settings.c */
bool set_attribute(const struct lcd *lcd, const char *name, const char *value);
bool attribute_is(const struct lcd *lcd, const char *name, const char *value);
void take_over_settings(const struct lcd *lcd);
void put_settings_back(void);

/* report.c */
void print_report(const struct lcd *lcd, const struct findings *findings, int failures);

#endif
