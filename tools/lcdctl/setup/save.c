// SPDX-License-Identifier: GPL-2.0
/* Makes a display last, in config.txt or by a udev rule, and takes that back. */

#include <err.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "setup.h"

#define MARK	"# lcdctl setup: "

/* An empty rule is no file. */
struct change {
	const char *path, *before, *after;
	bool is_rule;
};

void insist_on_root(void)
{
	if (geteuid())
		errx(EXIT_FAILURE, "this needs root; put sudo before the command");
}

/* A file without a mark is of no concern, even if it cannot be read. */
static const char *marked_config(void)
{
	size_t length;
	const char *text = read_file(config_path(), &length);

	return text && memmem(text, length, MARK, strlen(MARK)) ? file_text(config_path()) : "";
}

/* Returns the display's rule or its block of config.txt, or NULL. */
const char *saved_text(const char *display, const char **path)
{
	*path = rule_path(display);
	if (!access(*path, F_OK))
		return file_text(*path);

	*path = config_path();
	return config_block(marked_config(), display);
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
			file_show_change(change->path, change->before, change->after);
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
		file_replace(change->path, change->after);
	}
	if (change->is_rule)
		rules_reload();

	/* The copy goes with the last of what setup wrote. */
	if (!strstr(change->after, "lcdctl setup"))
		file_drop_copy(change->path);
}

static struct change rule_removal(const char *display)
{
	return (struct change){ rule_path(display), file_text(rule_path(display)), "", true };
}

/* The first change is the one that saves. The second clears the other place. */
static void plan_saving(const struct answers *answers, struct change changes[2])
{
	struct change rule = rule_removal(answers->display), config = { config_path() };

	if (is_raspberry_pi() && !access(config.path, F_OK)) {
		config.before = file_text(config.path);
		config.after = config_with(config.before, answers);
	}
	if (config.after) {
		changes[0] = config;
		changes[1] = rule;
		return;
	}

	rule.after = rule_text(answers);
	if (access(dirname(rule_path(answers->display)), F_OK))
		errx(EXIT_FAILURE, "nothing was saved, since there is no udev; at boot, run %s",
		     "\"lcdctl setup --bind\" with the answers as flags");
	config.before = marked_config();
	config.after = config_without(config.before, answers->display);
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
	struct answers found = {};

	if (!locate_display(display, &found.bus, &found.address) || !answers_agree(&found, saved))
		return;
	if (!unbind_display(found.bus, found.address))
		printf("/dev/%s stays until the next boot.\n", display);
}

/* All of them if @display is NULL */
void remove_displays(const char *display, bool yes)
{
	static const char *const names[MOST_DISPLAYS] = { "lcd", "lcd1", "lcd2", "lcd3" };
	struct change changes[1 + MOST_DISPLAYS] = { { config_path(), marked_config() } };
	const char *saved[MOST_DISPLAYS] = {}, *path;
	int count = 1;

	changes[0].after = changes[0].before;
	for (int i = 0; i < MOST_DISPLAYS; i++) {
		if (display && strcmp(display, names[i]))
			continue;
		saved[i] = saved_text(names[i], &path);
		changes[0].after = config_without(changes[0].after, names[i]);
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
	for (int i = 0; i < MOST_DISPLAYS; i++)
		if (saved[i])
			take_away(names[i], saved[i]);
	puts("Removed.");
}
