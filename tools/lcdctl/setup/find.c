// SPDX-License-Identifier: GPL-2.0
/* Lists what answers on the buses, and has the user say which of it is the display. */

#include <err.h>
#include <stdio.h>
#include <stdlib.h>

#include "lib/config-txt.h"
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

/* Of a PCA954x or TCA954x */
#define FIRST_MULTIPLEXER	0x70
#define LAST_MULTIPLEXER	0x77

static const char check_wires[] =
	"no free chip answers. Check the power, the ground, and that SDA and SCL are not\n"
	"swapped. --bus names a bus that was not scanned, and --address another address.";

static const char weak_acknowledgment[] =
	"A bare ST7032 often cannot pull SDA low against the Pi's own pull-ups, and seems\n"
	"absent. It then needs an I2C repeater, such as a PCA9515.";

static const char before_writing[] =
	"\nSetup will write to the chip that you choose. Relay boards and sensors use the same\n"
	"addresses; if in doubt, unplug the display and see which one goes. If the chip is no\n"
	"display, its outputs switch meanwhile. Setup then puts back the levels that it read,\n"
	"but cannot promise that this restores any chip other than an expander.";

static const char before_writing_blindly[] =
	"\nThe chip at 0x3e cannot be read first, as that can upset a display. If it is a relay\n"
	"board, setup cannot promise to restore its ports: they switch, and end up all high.";

struct place {
	const struct bus *bus;
	int address;
};

static struct place *places;
static int place_count;

static void look_at(const struct bus *bus, int address, bool named)
{
	const char *owner = bus_owner(bus, address);
	enum presence presence = owner ? CHIP_ABSENT : bus_look(bus, address);

	if (owner)
		printf("  0x%02x  is taken by %s, and left alone\n", address, owner);
	else if (presence == CHIP_PRESENT)
		printf("  0x%02x  answers\n", address);
	else if (presence == CHIP_UNKNOWN)
		printf("  0x%02x  cannot be seen by this adapter; --address 0x%02x tries it\n",
		       address, address);

	if (presence == CHIP_PRESENT || (presence == CHIP_UNKNOWN && named)) {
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
		look_at(bus, answers->address, true);
	else
		for (size_t i = 0; i < COUNT(usual_addresses); i++)
			look_at(bus, usual_addresses[i], false);
}

static bool is_scanned(const struct bus *bus, const struct answers *answers)
{
	return answers->bus ? bus == answers->bus : !bus_reason_to_avoid(bus);
}

/* Exits with advice if the bus that a display would be on is turned off. */
static void insist_on_a_bus(void)
{
	bool header_is_on = false, any = false;

	for (const struct bus *bus = buses_all(); bus->name; bus++) {
		header_is_on |= bus->on_header;
		any |= !bus_reason_to_avoid(bus);
	}
	if (system_is_raspberry_pi() && !header_is_on && (buses_header_node() || !any))
		errx(EXIT_FAILURE, "I2C is turned off on the Pi's pins. Run %s, or add\n%s %s %s",
		     "\"sudo raspi-config nonint do_i2c 0\"", "dtparam=i2c_arm=on to",
		     config_lasting_file(config_read()) ?: config_path(),
		     "and reboot. Then run setup again.");
	if (!any)
		errx(EXIT_FAILURE, "there is no %sI2C bus. Turn one on in the board's settings\n%s",
		     buses_all()->name ? "other " : "",
		     "(armbian-config, orangepi-config or an overlay) and reboot, or plug in the\n"
		     "USB adapter. Then run setup again.");
}

/* Without its driver, a multiplexer's channels are closed and hide the chips on them. */
static void look_for_multiplexers(const struct bus *bus)
{
	for (int address = FIRST_MULTIPLEXER; address <= LAST_MULTIPLEXER; address++) {
		if (bus_owner(bus, address) || bus_look(bus, address) != CHIP_PRESENT)
			continue;

		printf("\n0x%02x answers on i2c-%d. If a multiplexer there has the display,\n",
		       address, bus->number);
		printf("that needs its driver. On a Pi, add this to config.txt and reboot:\n"
		       "  dtoverlay=i2c-mux,pca9548,addr=0x%02x\n", address);
		printf("Elsewhere, run:\n  echo pca9548 0x%02x | sudo tee %s/i2c-%d/new_device\n",
		       address, "/sys/bus/i2c/devices", bus->number);
	}
}

/* Gives the likely reasons why the display is not among the chips that answer. May exit. */
static void explain_absence(const struct answers *answers)
{
	for (const struct bus *bus = buses_all(); bus->name; bus++) {
		if (!is_scanned(bus, answers) ||
		    (answers->address && bus_owner(bus, answers->address)))
			continue;
		look_for_multiplexers(bus);
		if (bus->on_header)
			printf("\n%s\n", weak_acknowledgment);
	}
	if (!answers->bus || bus_reason_to_avoid(answers->bus))
		insist_on_a_bus();
}

void list_chips(const struct answers *answers)
{
	if (!buses_all()->name)
		insist_on_a_bus();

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

static bool is_confirmed(const struct place *place)
{
	return ask_whether(format("Is 0x%02x on i2c-%d the display?", place->address,
				  place->bus->number), false, "--bus and --address");
}

static const struct place *choose_place(const struct answers *answers, bool yes)
{
	bool named = answers->address && place_count == 1;

	/* One chip that answers may still be a relay board, so --yes does not vouch for it. */
	if (yes && !named)
		errx(EXIT_USAGE, "say which of these is the display, with --bus and --address");
	if (!named)
		puts(before_writing);

	for (const struct place *place = places; place < places + place_count; place++) {
		bool blind = place->address == NATIVE_ADDRESS && !answers->board;

		if (blind && !yes)
			puts(before_writing_blindly);
		/* A warning is of use only to someone who can still say no. */
		if ((named && (!blind || yes || !ask_has_terminal())) || is_confirmed(place))
			return place;
	}
	explain_absence(answers);
	errx(EXIT_FAILURE, "no chip was chosen, and none was written to");
}

/* Fills in the bus and the address. */
void find_display(struct answers *answers, bool yes)
{
	const struct place *place;

	list_chips(answers);
	if (is_taken_on_trust(answers))
		return;
	if (!place_count) {
		explain_absence(answers);
		errx(EXIT_FAILURE, "%s", check_wires);
	}

	place = choose_place(answers, yes);
	answers->bus = place->bus;
	answers->address = place->address;
}
