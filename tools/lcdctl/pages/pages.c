// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl pages: status pages that take turns.
 *
 * Each time that it wakes, it reads what is due and writes all its rows. The driver sends only
 * the cells that have changed.
 */

#include <err.h>
#include <locale.h>
#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <sys/wait.h>

#include "commands.h"
#include "lib/input.h"
#include "lib/util.h"
#include "pages/backlight.h"
#include "pages/events.h"
#include "pages/job.h"
#include "pages/line.h"
#include "pages/preview.h"
#include "pages/source.h"
#include "pages/values.h"

/* Unless a key brought it, a turn waits so long for its first values, and does not flash "--". */
#define GRACE_SECONDS	(RATE_SECONDS + 0.05)

/* Other programs find the cursor where they left it. */
#define SAVE_CURSOR	"\0337"
#define RESTORE_CURSOR	"\0338"

static int row_option = -1, height_option = -1;
static const char *preview_size, *enter_command;

struct pages {
	struct lcd *lcd;
	int device;
	/* The rows that it uses */
	int first, height;
	struct source source;
	struct book *book;
	struct input *input;
	/* The job that runs the command of --enter, or 0 */
	pid_t action;

	/* The one on show, when it began, and how its lines move */
	size_t turn;
	double turned_at, grace_ends_at;
	struct motion motions[MAX_ROWS];
};

/* Returns when a line will take its next step. */
static double add_rows(struct pages *pages, const struct turn *turn)
{
	struct lcd *lcd = pages->lcd;
	double step_at = INFINITY;

	fputs(SAVE_CURSOR, lcd->out);
	for (int y = 0; y < pages->height; y++) {
		struct row row;
		double next = line_lay_out(lcd, turn->lines[y], &pages->motions[y], &row);

		lcd_start_row(lcd, pages->first + y);
		fwrite(row.bytes, 1, row.length, lcd->out);
		step_at = MIN(step_at, next);
	}
	fputs(RESTORE_CURSOR, lcd->out);
	return step_at;
}

static void turn_to(struct pages *pages, size_t turn)
{
	pages->turn = turn % pages->book->turn_count;
	pages->turned_at = seconds_now();
	pages->grace_ends_at = pages->turned_at +
			       MIN(GRACE_SECONDS, pages->book->turns[pages->turn].seconds / 2);
	memset(pages->motions, 0, sizeof(pages->motions));
}

static double end_of_turn(const struct pages *pages)
{
	if (pages->book->turn_count == 1)
		return INFINITY;
	return pages->turned_at + pages->book->turns[pages->turn].seconds;
}

/* Brings the display up to date. Returns when it can next change by itself. */
static double update(struct pages *pages)
{
	double read_at, draw_at, switch_at;
	const struct turn *turn;

	if (end_of_turn(pages) <= seconds_now())
		turn_to(pages, pages->turn + 1);
	turn = &pages->book->turns[pages->turn];
	read_at = values_refresh(turn);

	draw_at = pages->grace_ends_at;
	if (values_are_known(turn) || draw_at <= seconds_now())
		draw_at = add_rows(pages, turn);
	switch_at = backlight_update(pages->lcd, pages->action);
	lcd_send_to(pages->lcd, pages->device);
	return MIN(MIN(read_at, draw_at), MIN(switch_at, end_of_turn(pages)));
}

static void reload(struct pages *pages, bool only_if_changed)
{
	struct book *book = source_look(&pages->source, only_if_changed);

	if (!book)
		return;
	values_end_jobs(pages->book);
	book_free(pages->book);
	pages->book = book;
	turn_to(pages, 0);
}

static void reap_jobs(struct pages *pages)
{
	pid_t job;

	while ((job = waitpid(-1, NULL, WNOHANG)) > 0) {
		values_job_ended(pages->book, job);
		if (job != pages->action)
			continue;
		pages->action = 0;
		input_resume(pages->input);
	}
}

static void start_action(struct pages *pages)
{
	input_pause(pages->input);
	pages->action = job_run_action(enter_command);
	if (pages->action)
		return;
	warn("cannot run the command of --enter");
	input_resume(pages->input);
}

static void obey(struct pages *pages, enum input_key key)
{
	if (key == INPUT_ENTER && enter_command)
		start_action(pages);
	else if (key == INPUT_BACK)
		turn_to(pages, 0);
	else if (key == INPUT_UP || key == INPUT_LEFT)
		turn_to(pages, pages->turn + pages->book->turn_count - 1);
	else
		turn_to(pages, pages->turn + 1);
}

/* All keys that wait are obeyed before the next drawing, so the glass skips to the newest. */
static void take_keys(struct pages *pages)
{
	enum input_key key = input_read(pages->input);

	if (key && backlight_wake(pages->lcd)) {
		input_ignore_repeats(pages->input);
		key = input_read(pages->input);
	}
	for (; key; key = input_read(pages->input))
		obey(pages, key);
	pages->grace_ends_at = 0;
}

static void take_events(struct pages *pages, int events)
{
	if (events & EVENT_WORLD)
		values_outdate(pages->book);
	if (events & EVENT_REPORT)
		values_take_reports(pages->book);
	if (events & EVENT_CHILD)
		reap_jobs(pages);
	if (events & EVENT_KEY)
		take_keys(pages);
	if (events & EVENT_FILE)
		source_notice(&pages->source);
	if (events & EVENT_RELOAD || pages->source.look_at <= seconds_now())
		reload(pages, !(events & EVENT_RELOAD));
}

static int show(struct pages *pages)
{
	static const struct turn blank;
	int events = 0;

	pages->input = input_open_or_wait();
	pages->device = lcd_open(pages->lcd);
	pages->lcd->outlasts_faults = true;
	events_begin(pages->device, jobs_begin(false), pages->source.changes,
		     input_fd(pages->input));
	turn_to(pages, 0);
	while (!(events & (EVENT_STOP | EVENT_GONE))) {
		double change_at;

		take_events(pages, events);
		change_at = update(pages);
		events = events_wait(MIN(change_at, pages->source.look_at));
	}

	values_end_jobs(pages->book);
	if (pages->action)
		kill(pages->action, SIGTERM);
	jobs_wait();
	if (events & EVENT_GONE)
		errx(EXIT_FAILURE, "/dev/%s has gone away", pages->lcd->name);
	add_rows(pages, &blank);
	backlight_end_night(pages->lcd);
	lcd_send_to(pages->lcd, pages->device);
	return EXIT_SUCCESS;
}

static int pages_main(const struct invocation *invocation)
{
	static struct pages pages;
	int room;

	if (enter_command && !input_device_count())
		errx(EXIT_USAGE, "--enter needs a key; give --keys DEVICE too");
	/* For the names of days and months */
	setlocale(LC_TIME, "");
	pages.lcd = preview_size ? preview_display(invocation->display, preview_size) :
				   lcd_find(invocation->display);
	pages.first = lcd_first_row(pages.lcd, row_option);
	room = pages.lcd->rows - pages.first;
	pages.height = height_option < 0 ? room : height_option;
	if (pages.height < 1 || pages.height > room)
		errx(EXIT_USAGE, "from row %d on, --height can be 1 to %d", pages.first, room);

	pages.book = source_open(&pages.source, invocation->words[0], pages.lcd, pages.height);
	if (!preview_size)
		return show(&pages);
	preview_print(pages.lcd, pages.book, pages.first);
	return EXIT_SUCCESS;
}

static const struct command_option pages_options[] = {
	{ "row", 'r', "N", "start at row N, counted from 0", .number = &row_option },
	{ "height", 'H', "ROWS", "use only so many rows (default: down to the last)",
	  .number = &height_option },
	{ "night", 0, "FROM-TO", "have the backlight off then, as in 23:00-07:00",
	  .take = backlight_take_night },
	{ "preview", 0, "SIZE", "print each page once, as on a 16x2 or so, and end",
	  .text = &preview_size },
	OPTION_KEYS,
	{ "enter", 0, "COMMAND", "what the key Enter runs; it has the keys until it ends",
	  .text = &enter_command },
	{}
};

const struct command pages_command = {
	.name = "pages",
	.usage = "[FILE]",
	.summary = "show status pages: name, address, load, a clock",
	.options = pages_options,
	.most_words = 1,
	.run = pages_main,
	.more_help = fields_print_help,
};
