// SPDX-License-Identifier: GPL-2.0
/* The commands that do not define a struct command of their own yet. */

#include <stdlib.h>

#include "commands.h"
#include "lcdctl.h"

static int doctor(const struct invocation *invocation)
{
	return run_doctor(&(struct options){ invocation->display });
}

static int status(const struct invocation *invocation)
{
	return run_status(&(struct options){ invocation->display });
}

/* setup reads the command line by itself. */
static void __attribute__((constructor)) divert_setup(int argc, char **argv)
{
	if (is_setup(argc, argv))
		exit(run_setup(argc, argv));
}

const struct command doctor_command = {
	.name = "doctor",
	.summary = "say why there is no text, and show a test pattern",
	.run = doctor,
};

const struct command status_command = {
	.name = "status",
	.summary = "print size, modes, pins, health and the screen",
	.run = status,
};

const struct command setup_command = {
	.name = "setup",
	.summary = "find a display on I2C and make it last",
};
