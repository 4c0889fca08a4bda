// SPDX-License-Identifier: GPL-2.0
/* Makes a display last, in config.txt or by a udev rule, and takes that back. */

#include <err.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "lib/config-txt.h"
#include "lib/files.h"
#include "lib/system.h"
#include "lib/util.h"
#include "setup/ask.h"
#include "setup/bind.h"
#include "setup/block.h"
#include "setup/rule.h"
#include "setup/save.h"

#define COPY	"%s.before-lcdctl"

/* A rule's file is removed if nothing is left in it. */
struct change {
	const char *path, *before, *after;
	bool is_rule;
};

void insist_on_root(void)
{
	if (geteuid())
		errx(EXIT_FAILURE, "this needs root; put sudo before the command");
}

/* Returns the display's rule or its block of config.txt, or NULL. */
const char *saved_text(const char *display, const char **path)
{
	*path = rule_path(display);
	if (!access(*path, F_OK))
		return file_text(*path);

	*path = config_path();
	return block_text(display);
}

static void show_lines(char sign, const char *from, const char *end)
{
	while (from < end) {
		int length = strcspn(from, "\n");

		printf("  %c %.*s\n", sign, length, from);
		from += length + 1;
	}
}

static bool starts_line(const char *text, const char *at)
{
	return at == text || at[-1] == '\n';
}

/* Leaves out the lines that are the same at both ends. */
static void show_change(const char *path, const char *before, const char *after)
{
	const char *old_end = strchr(before, '\0'), *new_end = strchr(after, '\0');
	size_t same = 0;

	while (before[same] && before[same] == after[same])
		same++;
	while (!starts_line(before, before + same))
		same--;
	before += same;
	after += same;

	while (old_end > before && new_end > after && old_end[-1] == new_end[-1]) {
		old_end--;
		new_end--;
	}
	while (*old_end && !(starts_line(before, old_end) && starts_line(after, new_end))) {
		old_end++;
		new_end++;
	}

	printf("\nThe change to %s:\n\n", path);
	show_lines('-', before, old_end);
	show_lines('+', after, new_end);
	putchar('\n');
}

static bool differs(const struct change *change)
{
	return strcmp(change->before, change->after);
}

/* Returns whether there are any. */
static bool show_changes(const struct change *changes, int count)
{
	bool any = false;

	for (const struct change *change = changes; change < changes + count; change++) {
		if (differs(change))
			show_change(change->path, change->before, change->after);
		any |= differs(change);
	}
	return any;
}

static void make_change(const struct change *change)
{
	if (!differs(change))
		return;
	if (strcmp(file_text(change->path), change->before))
		errx(EXIT_FAILURE, "%s has changed meanwhile, and is left as it is", change->path);

	if (change->is_rule && !*change->after) {
		if (unlink(change->path))
			err(EXIT_FAILURE, "cannot remove %s", change->path);
	} else {
		if (file_exists(change->path))
			file_replace(format(COPY, change->path), change->before);
		file_replace(change->path, change->after);
	}
	if (change->is_rule)
		rules_reload();

	/* The copy goes with the last of what setup wrote. */
	if (!strstr(change->after, "lcdctl setup"))
		unlink(format(COPY, change->path));
}

static struct change rule_removal(const char *display)
{
	return (struct change){ rule_path(display), file_text(rule_path(display)), "", true };
}

/* The first change is the one that saves. The second clears the other place. */
static void plan_saving(const struct answers *answers, struct change changes[2])
{
	const char *const displays[] = { answers->display, NULL };
	struct change rule = rule_removal(answers->display);
	struct change config = { config_path(), config_without(displays + 1) };

	if (system_is_raspberry_pi() && file_exists(config.path))
		config.after = config_with(answers);
	if (config.after) {
		changes[0] = config;
		changes[1] = rule;
		return;
	}

	rule.after = rule_text(answers);
	if (access(dirname(rule_path(answers->display)), F_OK))
		errx(EXIT_FAILURE, "nothing was saved, since there is no udev; at boot, run %s",
		     "\"lcdctl setup --bind\" with the answers as flags");
	config.after = config_without(displays);
	changes[0] = rule;
	changes[1] = config;
}

void save_display(const struct answers *answers, bool yes)
{
	struct change changes[2];

	plan_saving(answers, changes);
	if (!show_changes(changes, COUNT(changes))) {
		printf("%s has all this already.\n", changes[0].path);
		return;
	}
	if (!yes && !ask_whether("Make this change, to have the display after a reboot?", true,
				 "--yes")) {
		puts("Nothing was saved. The display works until the next boot.");
		return;
	}

	ask_obey_signals();
	make_change(&changes[0]);
	make_change(&changes[1]);
	puts("Saved. \"sudo lcdctl setup --remove\" undoes it.");
}

/* A display of that name at another address is somebody else's. */
static void take_away(const char *display, const char *saved)
{
	struct answers found = { display };

	if (!locate_display(&found) || !answers_agree(&found, saved))
		return;
	if (!unbind_display(&found))
		printf("/dev/%s stays until the next boot.\n", display);
}

/* All of them if @display is NULL */
void remove_displays(const char *display, bool yes)
{
	const char *const all[] = { "lcd", "lcd1", "lcd2", "lcd3", NULL };
	const char *const one[] = { display, NULL }, *const *names = display ? one : all;
	struct change changes[COUNT(all)] = {
		{ config_path(), config_without(one + 1), config_without(names) },
	};
	const char *saved[COUNT(all)], *path;
	int count = 1;

	for (int i = 0; names[i]; i++) {
		saved[i] = saved_text(names[i], &path);
		changes[count++] = rule_removal(names[i]);
	}
	if (!show_changes(changes, count)) {
		puts("lcdctl setup has saved nothing that is to be removed.");
		return;
	}

	insist_on_root();
	if (!yes && !ask_whether("Make this change?", false, "--yes"))
		errx(EXIT_FAILURE, "nothing was removed");

	ask_obey_signals();
	for (int i = 0; i < count; i++)
		make_change(&changes[i]);
	for (int i = 0; names[i]; i++)
		if (saved[i])
			take_away(names[i], saved[i]);
	puts("Removed.");
}
