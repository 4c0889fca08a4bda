// SPDX-License-Identifier: GPL-2.0
/* What an owner can paste into a bug report. */

#include <string.h>
#include <sys/utsname.h>

#include "board.h"

static const char *first_string(const char *path)
{
	size_t length;
	char *text = read_file(path, &length);

	return text ? strsep(&text, "\n") : "not known";
}

static void print_wiring(const char *device)
{
	struct pin pins[MAX_PINS];
	int count = pins_of(device, pins);

	printf("# wiring:  ");
	for (int i = 0; i < count; i++) {
		if (i && pins[i].use == pins[i - 1].use)
			printf(",%u", pins[i].number);
		else
			printf(" %s=%u", pins[i].use, pins[i].number);
	}
	printf(" %s\n", count && pins[0].chip ? format("on %s", pins[0].chip) : "I2C");
}

void print_report(const struct lcd *lcd, const struct findings *findings, int failures)
{
	const char *device = lcd_path(lcd->name, "device");
	struct utsname system;

	uname(&system);
	printf("#\n# ---- Report: paste this, and say whether the picture is right ----\n");
	printf("# board:    %s\n", first_string("/proc/device-tree/model"));
	printf("# kernel:   %s %s, clock source %s\n", system.release, system.machine,
	       first_string("/sys/devices/system/clocksource/clocksource0/current_clocksource"));
	printf("# model:    %s, %dx%d, ROM %s\n",
	       first_string(format("%s/of_node/compatible", device)), lcd->columns, lcd->rows,
	       lcd_get(lcd->name, "charset"));
	print_wiring(device);
	printf("# health:   state %s, pacing %s, %d repairs in %d frames under load\n",
	       lcd_get(lcd->name, "state"), lcd_get(lcd->name, "pacing"), findings->repairs,
	       findings->frames_under_load);
	printf("# timings:  %.0f us a full frame, %.0f us for four digits\n", findings->full_frame,
	       findings->status_frame);
	printf("# result:   %d checks failed\n", failures);

	printf("# not checked: what the glass shows, its contrast, its backlight and its ROM\n");
	if (attribute_is(lcd, "state", "unverified"))
		printf("# not checked: whether the module hears; its bus is not readable\n");
	else
		printf("# not checked: the module's memory, but only that it keeps step\n");
}
