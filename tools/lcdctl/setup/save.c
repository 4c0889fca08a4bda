// SPDX-License-Identifier: GPL-2.0
/* Makes a display last, in config.txt or by a udev rule, and takes that back. */

#include <err.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "lib/files.h"
#include "lib/system.h"
#include "lib/util.h"
#include "setup/ask.h"
#include "setup/bind.h"
#include "setup/block.h"
#include "setup/buses.h"
#include "setup/rule.h"
#include "setup/save.h"

#define COPY	"%s.before-lcdctl"

/* Setups that run at once take turns by a lock on this folder, which every system has. */
#define LOCK	"/etc"

struct change {
	const char *path, *before, *after;
	/* A rule's file is removed if nothing is left in it. */
	bool is_rule;
	struct change *next;
};

const char *const display_names[MOST_DISPLAYS] = { "lcd", "lcd1", "lcd2", "lcd3" };

void insist_on_root(void)
{
	if (geteuid())
		errx(EXIT_FAILURE, "this needs root; put sudo before the command");
}

/* A rule that is masked, by a link to /dev/null, counts as none. */
static const char *rule_file_text(const char *display)
{
	return file_is_irregular(rule_path(display)) ? "" : file_text(rule_path(display));
}

/* Returns false if the display has neither a rule nor a block in config.txt. */
bool saved_find(const char *display, struct saved *saved)
{
	*saved = (struct saved){ rule_path(display), .answers.display = display };
	rule_replace(rule_file_text(display), "", &saved->text);
	if (!saved->text)
		return block_find(config_read(), display, saved);

	answers_read(&saved->answers, saved->text);
	return true;
}

/* A change that adds comes before those that take away, so that a failure loses no display. */
static void add_change(struct change **changes, struct change change)
{
	if (!strcmp(change.before, change.after))
		return;

	while (*changes && strlen(change.after) < strlen(change.before))
		changes = &(*changes)->next;
	change.next = *changes;
	*changes = need(malloc(sizeof(change)));
	**changes = change;
}

static void plan_rule(struct change **changes, const char *display, const char *rule)
{
	const char *before = rule_file_text(display), *old;
	const char *after = rule_replace(before, rule, &old);

	if (old || *rule)
		add_change(changes, (struct change){ rule_path(display), before, after, true });
}

/* Exits if a rule cannot be saved. */
static void insist_on_udev(const struct answers *answers)
{
	const char *path = rule_path(answers->display);

	if (file_is_irregular(path))
		errx(EXIT_FAILURE, "nothing was saved: %s is no regular file.\n%s", path,
		     "If it is a link to /dev/null, the rule is masked; remove that link first.");
	if (!file_exists(dirname(format("%s", path))))
		errx(EXIT_FAILURE, "nothing was saved, since there is no udev. %s\n  %s",
		     "At each boot, run:",
		     rule_command(answers, format("%d", answers->bus->number)));
}

/*
 * Returns what saving @answers would change in the files as they are now. Without @answers, the
 * same for removing @display, or all displays if that is NULL too.
 */
static struct change *plan(const char *display, const struct answers *answers)
{
	struct config_line *lines = config_read();
	struct change *files = NULL, *changes = NULL;
	const char *rule = "";

	/* The editing is done in the lines, so each file's text is noted first. */
	for (struct config_line *line = lines; line; line = line->next) {
		if (!*line->bytes) {
			struct change *file = need(malloc(sizeof(*file)));

			*file = (struct change){ line->path, config_text(lines, line->path) };
			file->next = files;
			files = file;
		}
	}

	if (!answers || !system_is_raspberry_pi() || !block_put(lines, answers)) {
		block_remove(lines, display);
		if (answers) {
			insist_on_udev(answers);
			rule = rule_text(answers);
		}
	}

	for (struct change *file = files; file; file = file->next) {
		file->after = config_text(lines, file->path);
		add_change(&changes, *file);
	}
	for (int i = 0; i < MOST_DISPLAYS; i++)
		if (!display || !strcmp(display, display_names[i]))
			plan_rule(&changes, display_names[i], rule);
	return changes;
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

/* Returns whether there are any. */
static bool show_changes(const struct change *changes)
{
	for (const struct change *change = changes; change; change = change->next)
		show_change(change->path, change->before, change->after);
	return changes;
}

/* The last version is kept as a copy, for as long as the file has lines of setup's. */
static void replace_file(const struct change *change)
{
	const char *copy = format(COPY, change->path);
	bool keeps_copy = strstr(change->after, "lcdctl setup"), had_copy = file_exists(copy);
	int error = 0;

	if (keeps_copy && *change->before)
		error = file_try_replace(copy, change->before);
	if (!error)
		error = file_try_replace(change->path, change->after);
	if (error ? !had_copy : !keeps_copy)
		unlink(copy);
	if (error)
		errx(EXIT_FAILURE, "cannot write %s: %s", change->path, strerror(error));
}

static void make_change(const struct change *change)
{
	/* This also finds a file that could not be read whole. */
	if (strcmp(file_text(change->path), change->before))
		errx(EXIT_FAILURE, "%s has changed meanwhile, and is left as it is", change->path);

	if (!change->is_rule || *change->after)
		replace_file(change);
	else if (unlink(change->path))
		err(EXIT_FAILURE, "cannot remove %s", change->path);
	else
		unlink(format(COPY, change->path));

	/* By itself, udev looks for changed rules only every few seconds. */
	if (change->is_rule)
		udev_ask("control --reload");
}

/* The plan is made anew under the lock, since the files may have changed during a question. */
static void carry_out(const char *display, const struct answers *answers)
{
	int lock = file_lock(LOCK);

	ask_obey_signals();
	for (const struct change *change = plan(display, answers); change; change = change->next)
		make_change(change);
	close(lock);
}

void save_display(const struct answers *answers, bool yes)
{
	struct saved saved;

	if (!show_changes(plan(answers->display, answers))) {
		saved_find(answers->display, &saved);
		printf("%s has all this already.\n", saved.path);
		return;
	}
	if (!yes && !ask_whether("Make this change, to have the display after a reboot?", true,
				 "--yes")) {
		puts("Nothing was saved. The display works until the next boot.");
		return;
	}

	carry_out(answers->display, answers);
	puts("Saved. \"sudo lcdctl setup --remove\" undoes it.");
	/* Installing makes the rules' folder even where nothing reads it. */
	if (*rule_file_text(answers->display) && !file_exists("/run/udev"))
		printf("But udev is not running. Without it, run this at each boot:\n  %s\n",
		       rule_command(answers, format("%d", answers->bus->number)));
}

/* A display of that name at another address is somebody else's. */
static void take_away(const struct saved *saved)
{
	struct answers found = { saved->answers.display };

	if (locate_display(&found) && found.address == saved->answers.address &&
	    !unbind_display(&found))
		printf("/dev/%s stays until the next boot.\n", found.display);
}

/* All of them if @display is NULL */
void remove_displays(const char *display, bool yes)
{
	struct saved saved[MOST_DISPLAYS];
	int count = 0;

	if (!show_changes(plan(display, NULL))) {
		puts("lcdctl setup has saved nothing that is to be removed.");
		return;
	}

	insist_on_root();
	if (!yes && !ask_whether("Make this change?", false, "--yes"))
		errx(EXIT_FAILURE, "nothing was removed");

	for (int i = 0; i < MOST_DISPLAYS; i++)
		if (!display || !strcmp(display, display_names[i]))
			count += saved_find(display_names[i], &saved[count]);
	carry_out(display, NULL);
	for (int i = 0; i < count; i++)
		take_away(&saved[i]);
	puts("Removed.");
}
