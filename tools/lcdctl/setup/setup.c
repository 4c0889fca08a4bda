// SPDX-License-Identifier: GPL-2.0
/* lcdctl setup: finds a display on I2C, shows text on it at once, and makes that last. */

#include <err.h>
#include <grp.h>
#include <pwd.h>
#include <stdlib.h>
#include <string.h>

#include "commands.h"
#include "lib/files.h"
#include "lib/system.h"
#include "lib/util.h"
#include "setup/ask.h"
#include "setup/bind.h"
#include "setup/buses.h"
#include "setup/change.h"
#include "setup/find.h"
#include "setup/interview.h"
#include "setup/options.h"
#include "setup/rule.h"
#include "setup/save.h"
#include "setup/trial.h"

#define FOR_ANOTHER	"For a further display, give --device lcd1, lcd2 or lcd3."

/* For a display that is there and is not to be changed. @saved is NULL if it is not saved. */
static int explain_existing(const struct answers *answers, const struct saved *saved)
{
	const char *display = answers->display;
	struct answers found = { display };
	bool on_i2c = locate_display(&found);

	if (!saved && on_i2c && !device_has_node(bus_client(found.bus, found.address)))
		errx(EXIT_FAILURE, "/dev/%s is there, but not saved. To start again, run\n%s\n%s",
		     display, format("  echo 0x%02x | sudo tee /sys/bus/i2c/devices/i2c-%d/%s",
				     found.address, found.bus->number, "delete_device"),
		     FOR_ANOTHER);
	if (device_is_virtual(format("/sys/class/misc/%s/device", display)))
		errx(EXIT_FAILURE, "/dev/%s is virtual. Load st7066 without that parameter.\n%s",
		     display, FOR_ANOTHER);
	if (!saved)
		errx(EXIT_FAILURE, "/dev/%s is there already. To set it up anew, %s\n%s", display,
		     "take its dtoverlay line\nor its node away, and reboot.", FOR_ANOTHER);
	if (!answers_agree(answers, saved->text) || (answers->bus && answers->bus != found.bus))
		errx(EXIT_FAILURE, "/dev/%s is set up otherwise, in %s.\n%s\n%s.\n%s", display,
		     saved->path, "Run setup on a terminal and without --yes, or else first run",
		     format("\"sudo lcdctl setup --remove --device %s\"", display),
		     FOR_ANOTHER);

	printf("/dev/%s is set up already, in %s; nothing was changed.\n", display, saved->path);
	printf("To start again, run \"sudo lcdctl setup --remove --device %s\".\n", display);
	puts(FOR_ANOTHER);
	return EXIT_SUCCESS;
}

/*
 * When the module is loaded anew, displays bind with no parameters and take any name. This takes
 * away one that has the name of @answers, and whose own rule is about to bind it anew.
 */
static void free_name(const struct answers *answers)
{
	struct answers holder = { answers->display };
	struct saved saved;

	if (!locate_display(&holder))
		return;
	for (int i = 0; i < MOST_DISPLAYS; i++) {
		const char *other = display_names[i];

		if (strcmp(other, holder.display) && file_exists(rule_path(other)) &&
		    saved_find(other, &saved) && saved.answers.address == holder.address)
			unbind_display(&holder);
	}
}

/* What the udev rule runs. A display that is right keeps its text and its open files. */
static int bind_only(const struct answers *answers)
{
	load_driver();
	file_lock(MODULE);
	if (is_bound_as(answers))
		return EXIT_SUCCESS;

	unbind_display(answers);
	free_name(answers);
	bind_display(answers, NULL);
	return EXIT_SUCCESS;
}

static bool is_in_video(const struct passwd *user)
{
	const struct group *video = getgrnam("video");

	if (!video || !user->pw_uid || user->pw_gid == video->gr_gid)
		return true;
	for (char **member = video->gr_mem; *member; member++)
		if (!strcmp(*member, user->pw_name))
			return true;
	return false;
}

static void say_what_comes_next(const char *display)
{
	const char *name = getenv("SUDO_USER");
	const struct passwd *user = name ? getpwnam(name) : NULL;

	printf("\nTry it:\n  echo 21.5°C > /dev/%s\n", display);
	printf("To show the address, the time and more from each boot on:\n"
	       "  sudo systemctl enable --now lcdctl-pages@%s\n", display);
	if (user && !is_in_video(user))
		printf("\n%s is not in the group video, and so may not write to the display yet.\n"
		       "Run this, and log in again:\n  sudo adduser %s video\n", name, name);
}

static int finish(const struct answers *answers, bool yes)
{
	/* An error from here on leaves a display that works; only a signal takes it away. */
	ask_undo_only_on_signal();
	save_display(answers, yes);
	if (strstr(answers->parameters ?: "", DIMMER))
		puts(file_exists(rule_path(answers->display)) ?
		     "There will be no dimmer: that needs config.txt, and this is a udev rule." :
		     "The dimmer works from the next boot.");
	/* udev gives the display to its group, which the user's next command needs. */
	udev_ask("settle");
	say_what_comes_next(answers->display);
	return EXIT_SUCCESS;
}

/* Whether the display of the saved name is the saved one, if there is any. Fills in its bus. */
static bool can_change(struct saved *saved, bool exists)
{
	struct answers found = { saved->answers.display };

	if (exists && !(locate_display(&found) && found.address == saved->answers.address))
		return false;
	saved->answers.bus = found.bus;
	return answers_suffice(&saved->answers);
}

static int set_up(struct answers *answers, bool yes)
{
	struct saved saved;
	bool is_saved = saved_find(answers->display, &saved), exists;

	if (strstr(answers->parameters ?: "", DIMMER) && !system_is_raspberry_pi())
		errx(EXIT_USAGE, DIMMER " needs a Raspberry Pi's config.txt; %s",
		     "elsewhere, a dimmer needs a node in the device tree");

	load_driver();
	exists = file_exists(format("/sys/class/misc/%s", answers->display));
	/* A script does not expect questions, nor that a display which is set up gets changed. */
	if (is_saved && !yes && ask_has_terminal() && can_change(&saved, exists)) {
		if (change_display(answers, &saved))
			return finish(&saved.answers, false);
		printf("Nothing was changed. %s\n", FOR_ANOTHER);
		return EXIT_SUCCESS;
	}
	if (exists)
		return explain_existing(answers, is_saved ? &saved : NULL);

	find_display(answers, yes);
	interview_board(answers, NULL, yes);
	interview_rest(answers, yes);
	return finish(answers, yes);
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
	ask_hold_signals(trial_undo);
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
		return request->bind ? bind_only(answers) : set_up(answers, request->yes);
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
