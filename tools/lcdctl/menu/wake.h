/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_WAKE_H
#define _LCDCTL_WAKE_H

#include <stdbool.h>

#include "lib/lcd.h"

struct wake {
	struct lcd *lcd;
	int cover;
	/* Until when the cover's own backlight is on, or INFINITY while it is off */
	double ends_at;
};

bool wake_is_dark(const struct wake *wake);
/* Call it for each key. */
void wake_backlight(struct wake *wake);
void wake_end_if_due(struct wake *wake);

#endif
