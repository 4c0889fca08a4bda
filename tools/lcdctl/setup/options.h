/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_OPTIONS_H
#define _LCDCTL_OPTIONS_H

#include "lib/command.h"
#include "setup/answers.h"

struct request {
	struct answers answers;
	/* -1 if not given */
	int bus_number;
	bool yes, list, remove, bind;
};

extern const struct command_option setup_options[];

struct request *setup_request(const struct invocation *invocation);
void setup_list_boards(FILE *out);

#endif
