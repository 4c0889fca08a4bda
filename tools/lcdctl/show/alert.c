// SPDX-License-Identifier: GPL-2.0
/*
 * An alert: pages on a cover, which the driver lays over the shared screen. The cover goes
 * with its file, however the program ends, so there is nothing to put back.
 */

#include <err.h>
#include <linux/minmax.h>
#include <poll.h>
#include <stdlib.h>
#include <unistd.h>

#include "lib/util.h"
#include "show/alert.h"
#include "show/turns.h"
#include "text/layout.h"
#include "text/marquee.h"

/* The driver moves no line on a cover, so that is done here. */
struct moving_line {
	/* Empty if the row stands still */
	wchar_t text[LINE_BYTES + 1];
	struct marquee marquee;
};

struct alert {
	struct lcd *lcd;
	int fd;
	bool move;
	struct moving_line lines[MAX_ROWS];
};

/* Returns once the first page shows. Glyphs that wait in @lcd become the cover's own. */
struct alert *alert_begin(struct lcd *lcd, const struct page *page,
			  const struct alert_options *options, bool move)
{
	struct alert *alert = need(calloc(1, sizeof(*alert)));

	alert->lcd = lcd;
	alert->fd = lcd_open_cover(lcd);
	alert->move = move;
	turns_wait(alert->fd, page, options->now);

	for (int y = 0; y < lcd->rows; y++)
		if (page_takes_row(page, y))
			fprintf(lcd->out, "\033[Ly%dV;", y);
	if (options->now)
		fputs("\033[LU", lcd->out);
	if (options->backlight)
		fputs("\033[L+", lcd->out);
	alert_show(alert, page);
	return alert;
}

void alert_show(struct alert *alert, const struct page *page)
{
	lcd_add_page(alert->lcd, page);
	lcd_send_to(alert->lcd, alert->fd);

	for (int y = page->first; alert->move && y < page->end; y++) {
		struct moving_line *line = &alert->lines[y];

		row_characters(&page->rows[y], line->text);
		if (layout_width(alert->lcd, line->text) <= alert->lcd->columns)
			*line->text = '\0';
		line->marquee = (struct marquee){};
	}
}

/* Steps the lines that are due. Returns when the next one is, or @latest if that is sooner. */
static double step_lines(struct alert *alert, double latest)
{
	struct lcd *lcd = alert->lcd;

	for (int y = 0; y < lcd->rows; y++) {
		struct moving_line *line = &alert->lines[y];
		size_t offset = line->marquee.offset;
		struct page page = { y, y + 1 };

		if (*line->text)
			latest = min(latest, marquee_advance(lcd, line->text, &line->marquee));
		if (line->marquee.offset == offset)
			continue;
		marquee_append(lcd, line->text, line->marquee.offset, lcd->columns, &page.rows[y]);
		lcd_add_page(lcd, &page);
		lcd_send_to(lcd, alert->fd);
	}
	return latest;
}

/* Waits @until that time of seconds_now(), or for the descriptor @input if that is not -1. */
enum alert_event alert_stay(struct alert *alert, double until, int input)
{
	struct pollfd watched[] = { { alert->fd, POLLPRI }, { input, POLLIN } };

	while (seconds_now() < until) {
		if (poll(watched, COUNT(watched), ms_until(step_lines(alert, until))) <= 0)
			continue;
		if (watched[0].revents & POLLPRI)
			return ALERT_REPLACED;
		if (watched[0].revents)
			errx(EXIT_FAILURE, "/dev/%s has gone away", alert->lcd->name);
		return ALERT_INPUT;
	}
	return ALERT_TIME_UP;
}

void alert_end(struct alert *alert)
{
	close(alert->fd);
	free(alert);
}
