/* SPDX-License-Identifier: GPL-2.0 */
/* These add escapes to what the next lcd_send_to() writes. */
#ifndef _PAGES_BACKLIGHT_H
#define _PAGES_BACKLIGHT_H

#include "lib/lcd.h"

/* Takes the argument of --night. */
void backlight_take_night(const char *hours);

/* Switches it if the night has begun or ended. Returns when to call again. */
double backlight_follow_night(struct lcd *lcd);
/* Takes back what the night has done. */
void backlight_end_night(struct lcd *lcd);

#endif
