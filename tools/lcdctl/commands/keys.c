// SPDX-License-Identifier: GPL-2.0
/* lcdctl keys: the name of each key, for a script to read. */

#include <err.h>
#include <poll.h>
#include <stdlib.h>
#include <unistd.h>

#include "commands.h"
#include "lib/input.h"
#include "lib/util.h"

static const char *const key_names[] = {
	[INPUT_UP] = "up",
	[INPUT_DOWN] = "down",
	[INPUT_LEFT] = "left",
	[INPUT_RIGHT] = "right",
	[INPUT_ENTER] = "enter",
	[INPUT_BACK] = "back",
};

static bool once;

static int keys_main(const struct invocation *invocation)
{
	struct input *input = input_open_or_default(invocation->display);
	struct pollfd watched[] = { { input_fd(input), POLLIN }, { STDOUT_FILENO } };

	/* It ends as soon as its reader has, so that the next program can have the devices. */
	while (poll(watched, COUNT(watched), -1) < 0 || !watched[1].revents) {
		enum input_key key = input_read(input);

		if (!key)
			continue;
		if (puts(key_names[key]) < 0 || fflush(stdout))
			err(EXIT_FAILURE, "cannot print a key");
		if (once)
			break;
	}
	return EXIT_SUCCESS;
}

static const struct command_option keys_options[] = {
	OPTION_KEYS,
	{ "once", 0, NULL, "end after the first key", .flag = &once },
	{}
};

const struct command keys_command = {
	.name = "keys",
	.summary = "print up, down, left, right, enter or back for each key",
	.options = keys_options,
	.run = keys_main,
};
