// SPDX-License-Identifier: GPL-2.0
/* lcdctl status: all that can be read of a display. It changes nothing. */

#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "commands.h"
#include "config/boards.h"
#include "lib/files.h"
#include "lib/lcd.h"
#include "lib/pins.h"
#include "lib/system.h"
#include "lib/util.h"

static void print_attributes(const struct lcd *lcd, const char *title, const char *names)
{
	char *rest = format("%s", names), *name;

	printf("%-8s", title);
	while ((name = strsep(&rest, " "))) {
		const char *value = lcd_get(lcd->name, name);

		if (value)
			printf(" %s=%s", name, value);
	}
	putchar('\n');
}

static const char *chip_of(const struct pin *pin)
{
	return pin->chip ? pin->chip : "no chip";
}

static const struct st7066_board *board_of(const char *device)
{
	return device_is_on_i2c(device) ? board_with_id(file_line(device, "name")) : NULL;
}

static void print_bus(const char *device)
{
	const struct st7066_board *board = board_of(device);
	int bus, address;

	if (board && sscanf(basename(device), "%d-%x", &bus, &address) == 2)
		printf("%-8s bus=%d address=0x%02x chip=%s\n", "i2c", bus, address, board->chip);
}

/* A backpack from new_device has its board's wiring, but for what @parameters say. */
static int ports_by_parameters(const char *device, char *parameters, struct pin pins[MAX_PINS])
{
	static const char *const uses[ST7066_PINS] = {
		"rs", "rw", "enable", "enable", "data", "data", "data", "data", "backlight",
	};
	const struct st7066_board *board = board_of(device);
	const char *chip = basename(device);
	struct st7066_wiring wiring;
	int count = 0;

	if (board->hand_wired && strstr(parameters, "pin_"))
		board = board->hand_wired;
	wiring = *board->wiring;

	for (char *value; (value = strsep(&parameters, ",\n"));) {
		int id = st7066_parameter_find(strsep(&value, "="), board->wires);

		if (id >= 0 && id < ST7066_PINS && value)
			wiring.ports[id] = strtol(value, NULL, 0);
	}
	/* Eight ports leave room for R/W or a second E, but not for both. */
	if (wiring.ports[ST7066_PIN_EN2] != ST7066_NO_PORT && board->wires == ST7066_PCF8574)
		wiring.ports[ST7066_PIN_RW] = ST7066_NO_PORT;

	for (int id = 0; id < ST7066_PINS; id++)
		if (wiring.ports[id] != ST7066_NO_PORT)
			pins[count++] = (struct pin){ uses[id], chip, wiring.ports[id] };
	return count;
}

static int find_pins(const char *device, struct pin pins[MAX_PINS])
{
	const struct st7066_board *board = board_of(device);
	size_t length;
	char *parameters = read_file(format("%s/new_device_params", device), &length);

	if (parameters && board && board->wiring)
		return ports_by_parameters(device, parameters, pins);
	return board ? ports_of(device, pins) : pins_of(device, pins);
}

static void print_pins(const char *device)
{
	const struct st7066_board *board = board_of(device);
	struct pin pins[MAX_PINS];
	int count = find_pins(device, pins);

	printf("%-8s", "pins");
	if (device_is_virtual(device))
		printf(" none: the display is virtual, with no hardware behind it");
	else if (board && !board->wiring)
		printf(" none: the controller is on I2C");
	else if (!count && board && !system_is_container())
		printf(" unknown: the driver that is running is older than lcdctl");
	else if (!count)
		printf(" unknown: the device tree, /sys/firmware, is hidden here");
	for (int i = 0; i < count; i++) {
		const char *chip = chip_of(&pins[i]);

		if (i && pins[i].use == pins[i - 1].use)
			printf(",%u", pins[i].number);
		else
			printf(" %s=%u", pins[i].use, pins[i].number);
		if (i == count - 1 || strcmp(chip, chip_of(&pins[i + 1])))
			printf(" (%s)", chip);
	}
	putchar('\n');
}

/* This counts a row's cells to find its end, since a glyph's code can be that of a newline. */
static void print_picture(const struct lcd *lcd)
{
	size_t length;
	const unsigned char *at = (void *)read_file(format("/dev/%s", lcd->name), &length);
	const unsigned char *end;

	if (!at)
		err(EXIT_FAILURE, "cannot read /dev/%s", lcd->name);
	end = at + length;

	lcd_print_edge(lcd, "┌", "┐");
	for (int y = 0; y < lcd->rows; y++, at++) {
		fputs("│", stdout);
		for (int x = 0; x < lcd->columns && at < end; x++) {
			if (*at < ' ' || *at == 0x7f || (lcd->raw && *at > 0x7f))
				fputs("▒", stdout);
			else
				putchar(*at);
			for (at++; !lcd->raw && (*at & 0xc0) == 0x80; at++)
				putchar(*at);
		}
		puts("│");
	}
	lcd_print_edge(lcd, "└", "┘");
}

static int run_status(const struct invocation *invocation)
{
	const struct lcd *lcd = lcd_find(invocation->display);
	const char *device = realpath(lcd_path(lcd->name, "device"), NULL) ?: "";

	printf("%-8s /dev/%s, %dx%d\n", "display", lcd->name, lcd->columns, lcd->rows);
	print_attributes(lcd, "modes", "display backlight contrast cursor blink position");
	print_attributes(lcd, "text", "charset direction autoshift wrap scroll exclusive");
	print_bus(device);
	print_pins(device);
	print_attributes(lcd, "health", "state pacing recoveries refresh_ms");
	fflush(stdout);
	print_picture(lcd);
	return EXIT_SUCCESS;
}

const struct command status_command = {
	.name = "status",
	.summary = "print size, modes, pins, health and the screen",
	.run = run_status,
};
