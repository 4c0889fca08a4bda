/* SPDX-License-Identifier: GPL-2.0 */
/* These add escapes to what the next lcd_send_to() writes. */
#ifndef _PAGES_BACKLIGHT_H
#define _PAGES_BACKLIGHT_H

#include "lib/lcd.h"

/* Takes the argument of --night. */
void backlight_take_night(const char *hours);

/* Lights it for a key. Returns whether it was off. */
bool backlight_wake(struct lcd *lcd);
/*
 * Switches it if the night has begun or ended, or if a key's time is over. That time starts
 * anew while @is_in_use. Returns when to call again.
 */
double backlight_update(struct lcd *lcd, bool is_in_use);
/* Takes back what the night has done. */
void backlight_end_night(struct lcd *lcd);

#endif
