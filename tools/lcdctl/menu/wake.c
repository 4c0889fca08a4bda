// SPDX-License-Identifier: GPL-2.0
/*
 * Keys wake the backlight. One that has a timeout is switched on, and the driver switches it
 * off again. Any other that is off is meant to be, as for the night. That is lit through the
 * menu's cover, so that it is off again however the menu ends.
 */

#include <fcntl.h>
#include <math.h>
#include <stdlib.h>
#include <unistd.h>

#include "lib/key.h"
#include "lib/util.h"
#include "wake.h"

bool wake_is_dark(const struct wake *wake)
{
	return isinf(wake->ends_at) && lcd_get_number(wake->lcd, "backlight") == 0;
}

/* It fails in a container whose /sys is read-only. */
static bool restart_timeout(const struct lcd *lcd)
{
	char *path = lcd_path(lcd->name, "backlight");
	int fd = open(path, O_WRONLY | O_CLOEXEC);
	bool done = write(fd, "1", 1) == 1;

	close(fd);
	free(path);
	return done;
}

void wake_backlight(struct wake *wake)
{
	if (lcd_get_number(wake->lcd, "backlight_timeout_ms") > 0 && restart_timeout(wake->lcd))
		return;
	if (lcd_get_number(wake->lcd, "backlight") != 0)
		return;

	fputs("\033[L+", wake->lcd->out);
	lcd_send_to(wake->lcd, wake->cover);
	wake->ends_at = seconds_now() + WAKE_SECONDS;
}

void wake_end_if_due(struct wake *wake)
{
	if (seconds_now() < wake->ends_at)
		return;
	fputs("\033[L-", wake->lcd->out);
	lcd_send_to(wake->lcd, wake->cover);
	wake->ends_at = INFINITY;
}
