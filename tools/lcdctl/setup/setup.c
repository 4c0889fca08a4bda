// SPDX-License-Identifier: GPL-2.0
/* lcdctl setup: finds a display on I2C, shows text on it at once, and makes that last. */

#include <err.h>
#include <stdlib.h>

#include "commands.h"
#include "lib/files.h"
#include "lib/system.h"
#include "lib/util.h"
#include "setup/ask.h"
#include "setup/bind.h"
#include "setup/buses.h"
#include "setup/find.h"
#include "setup/interview.h"
#include "setup/options.h"
#include "setup/save.h"

#define FOR_ANOTHER	"For a further display, give --device lcd1, lcd2 or lcd3."

/* The driver has the address, so nothing can be tried on it. */
static int explain_existing(const struct answers *answers)
{
	const char *display = answers->display, *path, *saved = saved_text(display, &path);
	struct answers found = { display };
	bool on_i2c = locate_display(&found);

	if (!saved && on_i2c && !device_has_node(bus_client(found.bus, found.address)))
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
	unbind_display(answers);
	bind_display(answers);
	return EXIT_SUCCESS;
}

static int set_up(struct request *request)
{
	struct answers *answers = &request->answers;

	load_driver();
	if (file_exists(format("/sys/class/misc/%s", answers->display)))
		return explain_existing(answers);

	find_display(answers, request->yes);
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

static int run_setup(const struct invocation *invocation)
{
	struct request *request = setup_request(invocation);
	struct answers *answers = &request->answers;

	setlinebuf(stdout);
	ask_hold_signals(interview_undo);
	if (request->remove) {
		remove_displays(invocation->display_given ? answers->display : NULL, request->yes);
		return EXIT_SUCCESS;
	}

	insist_on_the_host(request);
	insist_on_root();
	answers->bus = bus_numbered(request->bus_number);
	if (request->bus_number >= 0 && !answers->bus)
		errx(EXIT_FAILURE, "there is no bus i2c-%d; --list shows them all",
		     request->bus_number);

	if (!request->list)
		return request->bind ? bind_only(answers) : set_up(request);
	list_chips(answers);
	return EXIT_SUCCESS;
}

const struct command setup_command = {
	.name = "setup",
	.summary = "find a display on I2C, show text, and make that last",
	.options = setup_options,
	.run = run_setup,
	.more_help = setup_list_boards,
};
