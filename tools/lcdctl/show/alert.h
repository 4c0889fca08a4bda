/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_ALERT_H
#define _LCDCTL_ALERT_H

#include "lib/lcd.h"

struct alert_options {
	/* 0 for text that is no alert */
	double seconds;
	/* It replaces the alerts that show in its rows, and does not wait for them. */
	bool now;
	/* It lights a backlight that is off. */
	bool backlight;
};

enum alert_event { ALERT_TIME_UP, ALERT_REPLACED, ALERT_INPUT };

struct alert *alert_begin(struct lcd *lcd, const struct page *page,
			  const struct alert_options *options, bool move);
void alert_show(struct alert *alert, const struct page *page);
enum alert_event alert_stay(struct alert *alert, double until, int input);
void alert_end(struct alert *alert);

#endif
