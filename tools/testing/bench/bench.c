// SPDX-License-Identifier: GPL-2.0
/* Usage: bench [PART]. Prints each figure beside its target, and fails if one is missed. */

#include <string.h>

#include "bench.h"
#include "board.h"
#include "util.h"

static const struct {
	const char *name;
	void (*run)(void);
} parts[] = {
	{ "frames", judge_frames },
	{ "limits", judge_limits },
	{ "pages", judge_pages },
	{ "menu", judge_menu },
	{ "python", judge_python },
};

int main(int argc, char **argv)
{
	bool found = false;

	boards_begin();
	for (int i = 0; i < COUNT(parts); i++) {
		if (argc > 1 && strcmp(argv[1], parts[i].name))
			continue;
		parts[i].run();
		found = true;
	}
	if (!found)
		give_up("the benchmark has no part called %s", argv[1]);
	return print_verdicts() | !boards_end();
}
