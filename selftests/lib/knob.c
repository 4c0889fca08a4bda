// SPDX-License-Identifier: GPL-2.0
#include <stdlib.h>
#include <string.h>

#include "knob.h"
#include "util.h"

#define PLATFORM	"/sys/bus/platform"
#define CONTROLS	"/sys/kernel/debug/knob"

/* gpio-keys waits 5 ms for a contact to settle. */
#define SETTLING_NS	(20 * MS)

static void tell(const char *path, const char *text)
{
	int error = write_file(path, text);

	if (error)
		give_up("%s does not take %s: %s", path, text, strerror(error));
}

void knob_plug(const char *node)
{
	tell(PLATFORM "/drivers_probe", "keys-knob");
	tell(PLATFORM "/drivers_probe", node);
	/* The kernel's driver misses a knob's first click. */
	if (strstr(node, "rotary"))
		knob_turn(1);
}

void knob_unplug(const char *node)
{
	tell(format(PLATFORM "/devices/%s/driver/unbind", node), node);
}

void knob_start(void)
{
	knob_plug(KNOB);
	knob_plug(ENTER_BUTTON);
}

void knob_turn(int clicks)
{
	tell(CONTROLS "/turn", format("%d", clicks));
}

void knob_hold(unsigned int buttons)
{
	tell(CONTROLS "/buttons", format("%u", buttons));
	sleep_ns(SETTLING_NS);
}

void knob_press(enum knob_button button)
{
	knob_hold(button);
	knob_hold(0);
}

long long knob_clicked_at_ns(void)
{
	return atoll(read_file(CONTROLS "/closed_at_ns"));
}
