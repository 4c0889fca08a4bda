// SPDX-License-Identifier: GPL-2.0
/* Gives a chip to the driver through new_device, and takes it back. */

#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "lib/files.h"
#include "lib/system.h"
#include "lib/util.h"
#include "setup/bind.h"
#include "setup/boards.h"
#include "setup/buses.h"

#define PARAMETERS	MODULE "/parameters/new_device_params"
#define BOOT_MESSAGE	MODULE "/parameters/boot_message"

/* The file @proof exists once the module is loaded. Exits with @advice if it does not load. */
void load_module(const char *name, const char *proof, const char *advice)
{
	if (!file_exists(proof) &&
	    system(format("PATH=$PATH:/usr/sbin:/sbin modprobe %s", name)) < 0)
		warn("cannot run modprobe");
	if (!file_exists(proof))
		errx(EXIT_FAILURE, "the module %s does not load; %s", name, advice);
}

void load_driver(void)
{
	load_module("st7066", MODULE,
		    "install this kernel's headers and run \"sudo dkms autoinstall\"");
	if (access(PARAMETERS, F_OK))
		errx(EXIT_FAILURE, "the driver that is running is older than lcdctl; reboot");
}

static const char *default_message(void)
{
	return format("Linux-%s", file_line("/proc/sys/kernel", "osrelease") ?: "");
}

/* Sets a parameter of the module, and returns what to write to put it back. */
static const char *swap_parameter(const char *path, const char *value)
{
	char *earlier = file_text(path);

	file_tell(path, value);
	/* Reading has added a newline. It stays only in an empty value, to make that a write. */
	if (strlen(earlier) > 1)
		earlier[strlen(earlier) - 1] = '\0';
	return earlier;
}

/* Returns 0 or an errno. */
static int add_device(const struct answers *answers, const char *parameters, const char *greeting)
{
	/* udev binds several displays at once, and they share the module's parameters. */
	int lock = file_lock(PARAMETERS), error;
	const char *earlier = swap_parameter(PARAMETERS, parameters);
	const char *message = greeting ? swap_parameter(BOOT_MESSAGE, greeting) : NULL;

	error = file_tell(format("%s/new_device", answers->bus->path),
			  format("%s 0x%02x", answers->board->id, answers->address));
	file_tell(PARAMETERS, earlier);
	if (message)
		file_tell(BOOT_MESSAGE, strcmp(message, "(null)") ? message : default_message());
	close(lock);
	return error;
}

/* A @greeting takes the place of the boot message, and so goes when a program opens the display. */
void bind_display(const struct answers *answers, const char *greeting)
{
	const char *client = bus_client(answers->bus, answers->address);
	const char *parameters = answers_for_new_device(answers);
	int error = add_device(answers, parameters, greeting);

	if (error)
		errx(EXIT_FAILURE, "cannot add a device at 0x%02x on i2c-%d: %s", answers->address,
		     answers->bus->number, strerror(error));
	if (*device_driver(client))
		return;

	unbind_display(answers);
	errx(EXIT_FAILURE, "the driver refused %s; \"sudo dmesg | tail\" says why", parameters);
}

/* Whether the driver has the display from new_device, with just these answers */
bool is_bound_as(const struct answers *answers)
{
	const char *client = bus_client(answers->bus, answers->address);
	const char *parameters = file_line(client, "new_device_params");

	return parameters && !strcmp(parameters, answers_for_new_device(answers)) &&
	       !strcmp(file_line(client, "name") ?: "", answers->board->id);
}

/* Returns false unless the device at the answers' address is a display from new_device. */
bool unbind_display(const struct answers *answers)
{
	const char *client = bus_client(answers->bus, answers->address);

	return board_with_id(file_line(client, "name")) && !device_has_node(client) &&
	       !file_tell(format("%s/delete_device", answers->bus->path),
			  format("0x%02x", answers->address));
}

/* Fills in the bus and the address of the answers' display. Returns false if it is not on I2C. */
bool locate_display(struct answers *answers)
{
	const char *device = realpath(format("/sys/class/misc/%s/device", answers->display), NULL);
	int number;

	if (!device || sscanf(basename(device), "%d-%x", &number, &answers->address) != 2)
		return false;
	answers->bus = bus_numbered(number);
	return answers->bus;
}
