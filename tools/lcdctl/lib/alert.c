// SPDX-License-Identifier: GPL-2.0
/*
 * An alert: pages on a cover, which the driver lays over the shared screen. The cover goes
 * with its file, however the program ends, so there is nothing to put back.
 *
 * Alerts take turns by locks on the device, a byte for each row. One that shows holds a
 * shared lock. One that waits for its turn asks for an exclusive one, and --now does not.
 */

#include <err.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#include "lib/alert.h"
#include "lib/util.h"
#include "text/decode.h"
#include "text/layout.h"

#define QUEUE_SECONDS	3600

/* Between the end of a moving line and its start, as in the driver */
#define GAP		"   "

/* The driver moves no line on a cover, so that is done here. */
struct moving_line {
	/* With the gap; empty if the row stands still */
	struct row text;
	size_t offset;
	double step_at;
};

struct alert {
	struct lcd *lcd;
	int fd;
	/* 0 if lines are not to move */
	double step_seconds;
	double rest_seconds;
	struct moving_line lines[MAX_ROWS];
};

static void lock_rows(const struct alert *alert, const struct page *page, short type)
{
	struct flock lock = { .l_type = type, .l_start = 0, .l_len = alert->lcd->rows };

	if (!page->whole) {
		lock.l_start = page->first;
		lock.l_len = page->end - page->first;
	}
	if (fcntl(alert->fd, F_OFD_SETLKW, &lock))
		err(EXIT_FAILURE, "cannot wait for other alerts on /dev/%s", alert->lcd->name);
}

static void give_up_waiting(int number)
{
	say_in_handler("other alerts have held these rows for an hour; --now replaces them");
	_exit(EXIT_FAILURE);
}

static void wait_for_turn(const struct alert *alert, const struct page *page, bool now)
{
	signal(SIGALRM, give_up_waiting);
	alarm(QUEUE_SECONDS);
	lock_rows(alert, page, now ? F_RDLCK : F_WRLCK);
	alarm(0);
}

static double get_seconds(const struct lcd *lcd, const char *attribute)
{
	const char *ms = lcd_get(lcd->name, attribute);

	return ms ? atof(ms) / 1000 : 0;
}

/* Returns once the first page shows. Glyphs that wait in @lcd become the cover's own. */
struct alert *alert_begin(struct lcd *lcd, const struct page *page,
			  const struct alert_options *options, bool move)
{
	struct alert *alert = need(calloc(1, sizeof(*alert)));

	alert->lcd = lcd;
	alert->fd = lcd_open_cover(lcd);
	if (move) {
		alert->step_seconds = get_seconds(lcd, "scroll_step_ms");
		alert->rest_seconds = get_seconds(lcd, "scroll_rest_ms");
	}
	wait_for_turn(alert, page, options->now);

	if (page->whole)
		fputs("\033[LV", lcd->out);
	for (int y = page->first; !page->whole && y < page->end; y++)
		fprintf(lcd->out, "\033[Ly%dV;", y);
	if (options->now)
		fputs("\033[LU", lcd->out);
	alert_show(alert, page);

	lock_rows(alert, page, F_RDLCK);
	return alert;
}

/* Moves *@offset past a character of @row, and round to the start. Returns its width. */
static int pass_character(const struct lcd *lcd, const struct row *row, size_t *offset)
{
	const char *at = row->bytes + *offset;
	wchar_t character = text_from_utf8(&at);

	*offset = (at - row->bytes) % row->length;
	return layout_cells(lcd, character);
}

static bool is_wide(const struct lcd *lcd, const struct row *row)
{
	size_t offset = 0;
	int width = 0;

	if (!row->length)
		return false;
	do {
		width += pass_character(lcd, row, &offset);
	} while (offset);
	return width > lcd->columns;
}

static void plan_step(const struct alert *alert, struct moving_line *line)
{
	line->step_at = seconds_now() + alert->step_seconds;
	if (!line->offset)
		line->step_at += alert->rest_seconds;
}

void alert_show(struct alert *alert, const struct page *page)
{
	lcd_add_page(alert->lcd, page);
	lcd_send_to(alert->lcd, alert->fd);

	for (int y = page->first; y < page->end; y++) {
		struct moving_line *line = &alert->lines[y];

		line->text.length = 0;
		if (!alert->step_seconds || !is_wide(alert->lcd, &page->rows[y]))
			continue;
		line->text = page->rows[y];
		row_append(&line->text, GAP);
		line->offset = 0;
		plan_step(alert, line);
	}
}

static void step_line(struct alert *alert, int y)
{
	struct moving_line *line = &alert->lines[y];
	struct lcd *lcd = alert->lcd;
	size_t offset;

	while (!pass_character(lcd, &line->text, &line->offset))
		continue;

	/* One character too many, which the driver cuts, brings the last cell's accent along. */
	lcd_start_row(lcd, y);
	offset = line->offset;
	for (int width = 0; width <= lcd->columns;) {
		size_t start = offset;

		width += pass_character(lcd, &line->text, &offset);
		fwrite(line->text.bytes + start, 1, (offset ?: line->text.length) - start,
		       lcd->out);
	}
	lcd_send_to(lcd, alert->fd);
	plan_step(alert, line);
}

/* Steps the lines that are due. Returns when the next one is, or @latest if that is sooner. */
static double step_lines(struct alert *alert, double latest)
{
	for (int y = 0; y < alert->lcd->rows; y++) {
		const struct moving_line *line = &alert->lines[y];

		if (line->text.length && line->step_at <= seconds_now())
			step_line(alert, y);
		if (line->text.length && line->step_at < latest)
			latest = line->step_at;
	}
	return latest;
}

/* Ends the program if another alert replaces this one meanwhile. */
void alert_stay(struct alert *alert, double seconds)
{
	struct pollfd cover = { alert->fd, POLLPRI };
	double end = seconds_now() + seconds;

	while (seconds_now() < end) {
		if (poll(&cover, 1, ms_until(step_lines(alert, end))) <= 0)
			continue;
		if (!(cover.revents & POLLPRI))
			errx(EXIT_FAILURE, "/dev/%s has gone away", alert->lcd->name);
		exit(EXIT_SUCCESS);
	}
}
