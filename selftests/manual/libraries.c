// SPDX-License-Identifier: GPL-2.0
/* The manual's lines for Home Assistant. */

#include "shell.h"
#include "suite.h"

/* The guest has a copy. */
#define PAGE	"/lcdproc.rst"
#define PYTHON	"/usr/bin/python3 -I -S -X utf8"

/* Returns what the page has between @before and @after, from *@at on, and moves past it. */
static char *take(const char **at, const char *before, const char *after)
{
	const char *start = strstr(*at, before);

	*at = start ? strstr(start + strlen(before), after) : NULL;
	if (!*at)
		give_up("the page has no %s", before);
	start += strlen(before);
	return strndup(start, *at - start);
}

SUITE(libraries);

TEST_F_TIMEOUT(libraries, home_assistants_header_never_shows, 120)
{
	/* YAML's \e is ESC. The rest is what the File notifier does with a rendered template. */
	static const char notifier[] =
		"import os\n"
		"message = r%s.replace(r'\\e', '\\033').replace(r'\\n', '\\n').strip()\n"
		"with open('/dev/lcd', 'a', encoding='utf8') as log:\n"
		"    assert os.stat('/dev/lcd').st_size == 0\n"
		"    log.write('Home Assistant notifications (Log started: now)\\n')\n"
		"    log.write('-' * 80 + '\\n')\n"
		"    log.write(message + '\\n')\n";
	struct board *board = board_start("16x2-4-timed");
	const char *page = strdup(read_file(PAGE));

	ASSERT_LT(0, dprintf(creat("/tmp/notify.py", 0600), notifier,
			     take(&page, "   message: ", "\n")));
	put(board, "Door shut\n20°C, dry");
	sim(board, "watch 1");
	EXPECT_TRUE(runs(PYTHON " /tmp/notify.py", 0, ""));
	EXPECT_TRUE(shows(board, "Door open\n21\337C") && changed_cleanly(board, false));

	/* The Command Line notifier gives the message as standard input, with no newline. */
	EXPECT_TRUE(runs(format("printf 'The washing machine is done' | %s",
				take(&page, "   command: ", "\n")), 0, ""));
	EXPECT_TRUE(shows(board, "The washing\nmachine is done"));
}

TEST_HARNESS_MAIN
