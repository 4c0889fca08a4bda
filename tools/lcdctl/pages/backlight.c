// SPDX-License-Identifier: GPL-2.0
/* The night, and keys that wake. It is switched only at a change, so others may switch it too. */

#include <err.h>
#include <math.h>
#include <stdlib.h>
#include <sys/param.h>
#include <time.h>

#include "lib/key.h"
#include "lib/util.h"
#include "pages/backlight.h"
#include "pages/reading.h"

#define DAY_MINUTES	(24 * 60)

/* Summer time begins and ends at a multiple of this, and the kernel does not tell of it. */
#define ZONE_SECONDS	1800

/* In minutes after midnight; the same if there is no night */
static int dusk, dawn;

static enum { UNTOUCHED, LIT, DARK } switched;

/* When to switch off what a key has switched on */
static double awake_until = INFINITY;

/* Takes "7" or "07:30" off *@text. Returns -1 for anything else. */
static int take_time(const char **text)
{
	int length = 0;
	unsigned int hours, minutes = 0;

	if (sscanf(*text, "%2u%n:%2u%n", &hours, &length, &minutes, &length) < 1 || hours > 24 ||
	    minutes >= 60 || hours * 60 + minutes > DAY_MINUTES)
		return -1;
	*text += length;
	return (hours * 60 + minutes) % DAY_MINUTES;
}

void backlight_take_night(const char *hours)
{
	const char *rest = hours;

	dusk = take_time(&rest);
	dawn = *rest++ == '-' ? take_time(&rest) : -1;
	if (dusk < 0 || dawn < 0 || *rest || dusk == dawn)
		errx(EXIT_USAGE, "--night takes two different times, as in 23:00-07:00, not \"%s\"",
		     hours);
}

static int minutes_between(int from, int to)
{
	return (to - from + DAY_MINUTES) % DAY_MINUTES;
}

static void switch_to(struct lcd *lcd, int state)
{
	if (state == switched)
		return;
	if (switched == UNTOUCHED && lcd_get_number(lcd, "backlight") < 0)
		warnx("--night does nothing: /dev/%s cannot switch its backlight", lcd->name);
	fputs(state == DARK ? "\033[L-" : "\033[L+", lcd->out);
	switched = state;
	awake_until = INFINITY;
}

static double follow_night(struct lcd *lcd)
{
	double wall = wall_seconds(), left;
	time_t second = wall;
	struct tm *local;
	bool is_night;
	int minute;

	if (dusk == dawn)
		return INFINITY;

	local = localtime(&second);
	minute = local->tm_hour * 60 + local->tm_min;
	is_night = minutes_between(dusk, minute) < minutes_between(dusk, dawn);
	switch_to(lcd, is_night ? DARK : LIT);

	left = until_multiple(wall, 60);
	left += 60 * (minutes_between(minute, is_night ? dawn : dusk) - 1);
	return seconds_now() + MIN(left, until_multiple(wall, ZONE_SECONDS));
}

bool backlight_wake(struct lcd *lcd)
{
	bool was_off = !lcd_get_number(lcd, "backlight");

	if (isfinite(awake_until) || (was_off && !lcd_get_number(lcd, "backlight_timeout_ms")))
		awake_until = seconds_now() + WAKE_SECONDS;
	/* This also starts the driver's timeout anew. */
	fputs("\033[L+", lcd->out);
	return was_off;
}

double backlight_update(struct lcd *lcd, bool is_in_use)
{
	double night_at = follow_night(lcd);
	static bool was_in_use;

	if (isfinite(awake_until) && was_in_use)
		awake_until = seconds_now() + WAKE_SECONDS;
	was_in_use = is_in_use;
	if (awake_until <= seconds_now()) {
		fputs("\033[L-", lcd->out);
		awake_until = INFINITY;
	}
	return MIN(night_at, awake_until);
}

void backlight_end_night(struct lcd *lcd)
{
	if (switched == DARK)
		switch_to(lcd, LIT);
	else if (isfinite(awake_until))
		fputs("\033[L-", lcd->out);
}
