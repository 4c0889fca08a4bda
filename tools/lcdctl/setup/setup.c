// SPDX-License-Identifier: GPL-2.0
/* lcdctl setup: finds a display on I2C, shows text on it at once, and makes that last. */

#include <err.h>
#include <stdlib.h>
#include <unistd.h>

#include "lib/system.h"
#include "setup.h"

#define FOR_ANOTHER	"For a further display, give --device lcd1, lcd2 or lcd3."

static bool display_exists(const struct answers *answers)
{
	return !access(format("/sys/class/misc/%s", answers->display), F_OK);
}

/* The driver has the address, so nothing can be tried on it. */
static int explain_existing(const struct answers *answers)
{
	const char *display = answers->display, *path, *saved = saved_text(display, &path);
	struct answers found = {};
	bool on_i2c = locate_display(display, &found.bus, &found.address);

	if (!saved && on_i2c && access(format("%s/of_node", bus_client(found.bus, found.address)),
				       F_OK))
		errx(EXIT_FAILURE, "/dev/%s is there, but not saved. To start again, run\n%s\n%s",
		     display, format("  echo 0x%02x | sudo tee /sys/bus/i2c/devices/i2c-%d/%s",
				     found.address, found.bus->number, "delete_device"),
		     FOR_ANOTHER);
	if (!saved)
		errx(EXIT_FAILURE, "/dev/%s is there already. To set it up anew, %s\n%s", display,
		     "take its dtoverlay line\nor its node away, and reboot.", FOR_ANOTHER);
	if (!answers_agree(answers, saved) || (answers->bus && answers->bus != found.bus))
		errx(EXIT_FAILURE, "/dev/%s is set up otherwise, in %s.\n%s\n%s", display, path,
		     format("Run \"sudo lcdctl setup --remove --device %s\" first.", display),
		     FOR_ANOTHER);

	printf("/dev/%s is set up already, in %s; nothing was changed.\n", display, path);
	printf("To start again, run \"sudo lcdctl setup --remove --device %s\".\n", display);
	puts(FOR_ANOTHER);
	return EXIT_SUCCESS;
}

/* What the udev rule runs. A display that is there has lost its parameters with the module. */
static int bind_only(const struct answers *answers)
{
	load_driver();
	unbind_display(answers->bus, answers->address);
	bind_display(answers);
	return EXIT_SUCCESS;
}

static int set_up(struct request *request)
{
	struct answers *answers = &request->answers;

	load_driver();
	if (display_exists(answers))
		return explain_existing(answers);

	find_display(request);
	interview(answers, request->yes);
	printf("\nThe display says Hello. Try: echo 21.5°C > /dev/%s\n", answers->display);

	/* An error from here on leaves a display that works; only a signal takes it away. */
	ask_undo_only_on_signal();
	save_display(answers, request->yes);
	return EXIT_SUCCESS;
}

/* Looking needs only a bus's device, which a container may have been given. */
static void insist_on_the_host(const struct request *request)
{
	if (request->list && file_exists("/dev/i2c-*"))
		return;
	if (system_is_read_only("/sys/class"))
		errx(EXIT_FAILURE, "/sys is read-only, as in a container; run setup on the host");
}

int run_setup(int argc, char **argv)
{
	struct request request;
	struct answers *answers = &request.answers;

	setlinebuf(stdout);
	read_request(argc, argv, &request);
	ask_hold_signals(interview_undo);
	if (request.remove) {
		remove_displays(answers->display, request.yes);
		return EXIT_SUCCESS;
	}

	insist_on_the_host(&request);
	insist_on_root();
	answers->display = answers->display ?: "lcd";
	answers->bus = bus_numbered(request.bus_number);
	if (request.bus_number >= 0 && !answers->bus)
		errx(EXIT_FAILURE, "there is no bus i2c-%d; --list shows them all",
		     request.bus_number);

	if (!request.list)
		return request.bind ? bind_only(answers) : set_up(&request);
	list_chips(&request);
	return EXIT_SUCCESS;
}
