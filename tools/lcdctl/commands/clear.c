// SPDX-License-Identifier: GPL-2.0
/* lcdctl clear: a page with no text. */

#include "commands.h"
#include "show/show.h"

static int clear_main(const struct invocation *invocation)
{
	static struct page page;
	struct lcd *lcd = show_begin(invocation->display, &page);

	show_page(lcd, &page);
	return show_end();
}

static const struct command_option clear_options[] = {
	OPTION_ROW,
	{}
};

const struct command clear_command = {
	.name = "clear",
	.summary = "blank the screen, or a row",
	.options = clear_options,
	.run = clear_main,
};
