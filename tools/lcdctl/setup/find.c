// SPDX-License-Identifier: GPL-2.0
/* Lists what answers on the buses, and has the user say which of it is the display. */

#include <err.h>
#include <stdio.h>
#include <stdlib.h>

#include "lib/system.h"
#include "lib/util.h"
#include "setup/ask.h"
#include "setup/bind.h"
#include "setup/boards.h"
#include "setup/buses.h"
#include "setup/find.h"

static const u8 usual_addresses[] = {
	0x20, 0x21, 0x22, 0x23, 0x24, 0x25, 0x26, 0x27,
	0x38, 0x39, 0x3a, 0x3b, 0x3c, 0x3d, 0x3e, 0x3f,
};

static const char turn_on_pi[] =
	"I2C is turned off on the Pi's pins. Run \"sudo raspi-config nonint do_i2c 0\", or add\n"
	"dtparam=i2c_arm=on to config.txt and reboot. Then run setup again.";

static const char turn_on_other[] =
	"there is no I2C bus. Turn one on in the board's settings (armbian-config,\n"
	"orangepi-config or an overlay) and reboot, or plug in the USB adapter.";

static const char check_wires[] =
	"no free chip answers. Check the power, the ground, and that SDA and SCL are not\n"
	"swapped. --bus names a bus that was not scanned, and --address another address.\n"
	"Some adapters cannot see an ST7032: give --bus, --address 0x3e and --board.";

struct place {
	const struct bus *bus;
	int address;
};

static struct place *places;
static int place_count;

static void look_at(const struct bus *bus, int address)
{
	const char *owner = bus_owner(bus, address);

	if (owner) {
		printf("  0x%02x  is taken by %s, and left alone\n", address, owner);
	} else if (bus_answers(bus, address)) {
		printf("  0x%02x  answers\n", address);
		places = need(reallocarray(places, place_count + 1, sizeof(*places)));
		places[place_count++] = (struct place){ bus, address };
	}
	ask_obey_signals();
}

static void scan(const struct bus *bus, const struct answers *answers)
{
	const char *reason = answers->bus ? NULL : bus_reason_to_avoid(bus);

	printf("i2c-%d: %s\n", bus->number, bus->name);
	if (reason)
		printf("  Not scanned: %s.\n", reason);
	else if (answers->address)
		look_at(bus, answers->address);
	else
		for (size_t i = 0; i < COUNT(usual_addresses); i++)
			look_at(bus, usual_addresses[i]);
}

static bool is_off_on_pi(void)
{
	for (const struct bus *bus = buses_all(); bus->name; bus++)
		if (bus->on_header)
			return false;
	return system_is_raspberry_pi() && buses_header_node();
}

void list_chips(const struct answers *answers)
{
	if (!buses_all()->name)
		errx(EXIT_FAILURE, "%s", system_is_raspberry_pi() ? turn_on_pi : turn_on_other);

	load_module("i2c-dev", "/sys/class/i2c-dev",
		    "reboot if the kernel was upgraded, or use one with CONFIG_I2C_CHARDEV");

	for (const struct bus *bus = buses_all(); bus->name; bus++)
		if (!answers->bus || bus == answers->bus)
			scan(bus, answers);
}

/* Whether the flags name a controller that an adapter may be unable to see */
static bool is_taken_on_trust(const struct answers *answers)
{
	return answers->bus && answers->address && answers->board &&
	       board_kind(answers->board)->wires == ST7066_NATIVE_I2C &&
	       !bus_owner(answers->bus, answers->address);
}

static const struct place *choose_place(const struct answers *answers, bool yes)
{
	if (answers->address && place_count == 1)
		return places;
	/* One chip that answers may still be a relay board, so --yes does not vouch for it. */
	if (yes)
		errx(EXIT_USAGE, "say which of these is the display, with --bus and --address");

	puts("\nSetup will write to the chip that you choose. Relay boards and sensors use the\n"
	     "same addresses; if in doubt, unplug the display and see which one goes.");
	for (const struct place *place = places; place < places + place_count; place++)
		if (ask_whether(format("Is 0x%02x on i2c-%d the display?", place->address,
				       place->bus->number), false, "--bus and --address"))
			return place;
	errx(EXIT_FAILURE, "no chip was chosen, and none was written to");
}

/* Fills in the bus and the address. */
void find_display(struct answers *answers, bool yes)
{
	const struct place *place;

	list_chips(answers);
	if (is_taken_on_trust(answers))
		return;
	if (!place_count)
		errx(EXIT_FAILURE, "%s",
		     !answers->bus && is_off_on_pi() ? turn_on_pi : check_wires);

	place = choose_place(answers, yes);
	answers->bus = place->bus;
	answers->address = place->address;
}
