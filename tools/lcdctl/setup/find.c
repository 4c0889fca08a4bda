// SPDX-License-Identifier: GPL-2.0
/* Lists what answers on the buses, and has the user say which of it is the display. */

#include <err.h>
#include <stdlib.h>
#include <unistd.h>

#include "setup.h"

#define I2C_DEV		"/sys/class/i2c-dev"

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

static void scan(const struct bus *bus, const struct request *request)
{
	const char *reason = request->answers.bus ? NULL : bus_reason_to_avoid(bus);

	printf("i2c-%d: %s\n", bus->number, bus->name);
	if (reason)
		printf("  Not scanned: %s.\n", reason);
	else if (request->answers.address)
		look_at(bus, request->answers.address);
	else
		for (size_t i = 0; i < COUNT(usual_addresses); i++)
			look_at(bus, usual_addresses[i]);
}

static bool is_off_on_pi(void)
{
	for (const struct bus *bus = buses_all(); bus->name; bus++)
		if (is_header_bus(bus))
			return false;
	return is_raspberry_pi() && header_node();
}

void list_chips(const struct request *request)
{
	if (!buses_all()->name)
		errx(EXIT_FAILURE, "%s", is_raspberry_pi() ? turn_on_pi : turn_on_other);

	load_module("i2c-dev", I2C_DEV);
	if (access(I2C_DEV, F_OK))
		errx(EXIT_FAILURE, "the module i2c-dev does not load; %s",
		     "reboot if the kernel was upgraded, or use one with CONFIG_I2C_CHARDEV");

	for (const struct bus *bus = buses_all(); bus->name; bus++)
		if (!request->answers.bus || bus == request->answers.bus)
			scan(bus, request);
}

/* Whether the flags name a controller that an adapter may be unable to see */
static bool is_taken_on_trust(const struct answers *answers)
{
	return answers->bus && answers->address && answers->board &&
	       board_wires(answers->board) == ST7066_OWN_I2C &&
	       !bus_owner(answers->bus, answers->address);
}

static const struct place *choose_place(const struct request *request)
{
	if (request->answers.address && place_count == 1)
		return places;
	/* One chip that answers may still be a relay board, so --yes does not vouch for it. */
	if (request->yes)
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
void find_display(struct request *request)
{
	struct answers *answers = &request->answers;
	const struct place *place;

	list_chips(request);
	if (is_taken_on_trust(answers))
		return;
	if (!place_count)
		errx(EXIT_FAILURE, "%s",
		     !answers->bus && is_off_on_pi() ? turn_on_pi : check_wires);

	place = choose_place(request);
	answers->bus = place->bus;
	answers->address = place->address;
}
