// SPDX-License-Identifier: GPL-2.0
/* Gives a chip to the driver through new_device, and takes it back. */

#include <err.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#include "setup.h"

#define MODULE		"/sys/module/st7066"
#define PARAMETERS	MODULE "/parameters/new_device_params"

#define LOCK_SECONDS	30
#define LOCK_RETRY_US	20000

/* Does nothing if the file @sign is there. The caller looks whether it has helped. */
void load_module(const char *name, const char *sign)
{
	if (!access(sign, F_OK))
		return;

	fflush(stdout);
	if (system(format("PATH=$PATH:/usr/sbin:/sbin modprobe %s", name)) < 0)
		warn("cannot run modprobe");
}

void load_driver(void)
{
	load_module("st7066", MODULE);
	if (access(MODULE, F_OK))
		errx(EXIT_FAILURE, "the module st7066 does not load; %s",
		     "install this kernel's headers and run \"sudo dkms autoinstall\"");
	if (access(PARAMETERS, F_OK))
		errx(EXIT_FAILURE, "the driver that is running is older than lcdctl; reboot");
}

/* udev binds several displays at once, and they share the parameter. Returns a descriptor. */
static int lock_parameters(void)
{
	int fd = open(PARAMETERS, O_RDONLY | O_CLOEXEC);
	double limit = seconds_now() + LOCK_SECONDS;

	if (fd < 0)
		err(EXIT_FAILURE, "cannot open " PARAMETERS);
	while (flock(fd, LOCK_EX | LOCK_NB)) {
		if (seconds_now() > limit)
			errx(EXIT_FAILURE, "another program keeps " PARAMETERS " locked");
		usleep(LOCK_RETRY_US);
	}
	return fd;
}

/* Returns 0 or an errno. */
static int add_device(const struct answers *answers, const char *parameters)
{
	int lock = lock_parameters(), error;
	char *earlier = file_text(PARAMETERS);

	error = file_tell(PARAMETERS, parameters);
	if (!error)
		error = file_tell(format("%s/new_device", answers->bus->path),
				  format("%s 0x%02x", answers->board->family->id,
					 answers->address));

	/* A read adds a newline, which has to stay only if it is all there is to write. */
	if (strlen(earlier) > 1)
		earlier[strlen(earlier) - 1] = '\0';
	file_tell(PARAMETERS, earlier);
	close(lock);
	return error;
}

void bind_display(const struct answers *answers)
{
	const char *client = bus_client(answers->bus, answers->address);
	const char *parameters = answers_as_parameters(answers);
	int error = add_device(answers, parameters);

	if (error)
		errx(EXIT_FAILURE, "cannot add a device at 0x%02x on i2c-%d: %s", answers->address,
		     answers->bus->number, strerror(error));
	if (!access(format("%s/driver", client), F_OK))
		return;

	unbind_display(answers->bus, answers->address);
	errx(EXIT_FAILURE, "the driver refused %s; \"sudo dmesg | tail\" says why", parameters);
}

/* Returns false unless the device is a display that came through new_device. */
bool unbind_display(const struct bus *bus, int address)
{
	const char *client = bus_client(bus, address), *name = file_line(client, "name");

	if (!name || !access(format("%s/of_node", client), F_OK))
		return false;

	for (const struct i2c_device_id *id = st7066_i2c_ids; id->name; id++)
		if (!strcmp(id->name, name))
			return !file_tell(format("%s/delete_device", bus->path),
					  format("0x%02x", address));
	return false;
}

/* Returns false if there is no such display on I2C. */
bool locate_display(const char *display, const struct bus **bus, int *address)
{
	const char *device = realpath(format("/sys/class/misc/%s/device", display), NULL);
	int number;

	if (!device || sscanf(basename(device), "%d-%x", &number, address) != 2)
		return false;
	*bus = bus_numbered(number);
	return *bus;
}
