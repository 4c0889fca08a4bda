// SPDX-License-Identifier: GPL-2.0
/*
 * Puts pages on the display: for good, or as an alert after which the earlier rows return.
 *
 * A plain page is one write to the device. Lines that move, and alerts, go through the
 * rows' attributes, which leave the cursor alone and give a moving line back whole.
 */

#include <err.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <time.h>
#include <unistd.h>

#include "lcdctl.h"

#define QUEUE_SECONDS	3600
#define QUEUE_STEP	0.05

/* An alert looks at its rows this often. The glass is too slow to show much in that time. */
#define WATCH_STEP	0.02

/* The alert that is on, if lcd is not NULL */
static struct {
	const struct lcd *lcd;
	bool covered[MAX_ROWS];
	struct row before[MAX_ROWS], shown[MAX_ROWS];
	sigset_t endings;
} alert;

static bool rows_equal(const struct row *a, const struct row *b)
{
	return a->length == b->length && !memcmp(a->bytes, b->bytes, a->length);
}

/* A row that somebody else has written meanwhile has newer text than the saved one. */
static bool is_still_ours(int y)
{
	struct row now;

	lcd_get_row(alert.lcd, y, &now);
	return alert.covered[y] && rows_equal(&now, &alert.shown[y]);
}

static void cover_row(int y, const struct row *row)
{
	if (!is_still_ours(y))
		lcd_get_row(alert.lcd, y, &alert.before[y]);
	lcd_set_row(alert.lcd, y, row);
	alert.shown[y] = *row;
	alert.covered[y] = true;
}

/* Otherwise a clock that writes its row each second would cut every alert short. */
static void keep_alert_on_top(void)
{
	for (int y = 0; alert.lcd && y < alert.lcd->rows; y++)
		if (alert.covered[y] && !is_still_ours(y))
			cover_row(y, &alert.shown[y]);
}

static void end_alert(void)
{
	for (int y = 0; alert.lcd && y < alert.lcd->rows; y++)
		if (is_still_ours(y))
			lcd_set_row(alert.lcd, y, &alert.before[y]);
	alert.lcd = NULL;
}

/* A signal that ends the program ends the alert first. */
void show_pause(double seconds)
{
	double end = seconds_now() + seconds;

	for (; seconds > 0; seconds = end - seconds_now()) {
		double step = alert.lcd && seconds > WATCH_STEP ? WATCH_STEP : seconds;
		struct timespec timeout = { step, (step - (time_t)step) * 1e9 };
		int number = sigtimedwait(&alert.endings, NULL, &timeout);

		if (number > 0) {
			end_alert();
			raise(number);
			sigprocmask(SIG_UNBLOCK, &alert.endings, NULL);
			exit(128 + number);
		}
		keep_alert_on_top();
	}
}

/* An alert over another would save that one and bring it back for good, so they take turns. */
static void wait_for_other_alerts(const struct lcd *lcd)
{
	int fd = open(format("/sys/class/misc/%s/rows", lcd->name), O_RDONLY | O_CLOEXEC);

	for (double waited = 0; fd >= 0 && flock(fd, LOCK_EX | LOCK_NB); waited += QUEUE_STEP) {
		if (waited > QUEUE_SECONDS)
			errx(EXIT_FAILURE, "another alert has held /dev/%s for an hour", lcd->name);
		show_pause(QUEUE_STEP);
	}
}

static void begin_alert(const struct lcd *lcd)
{
	static const int numbers[] = { SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGPIPE };

	wait_for_other_alerts(lcd);
	for (size_t i = 0; i < COUNT(numbers); i++) {
		struct sigaction action;

		/* One that is ignored, as under nohup, stays so. */
		sigaction(numbers[i], NULL, &action);
		if (action.sa_handler != SIG_IGN)
			sigaddset(&alert.endings, numbers[i]);
	}
	sigprocmask(SIG_BLOCK, &alert.endings, NULL);
	alert.lcd = lcd;
}

static void write_page(struct lcd *lcd, const struct page *page)
{
	if (page->whole)
		fputc('\f', lcd->out);
	for (int y = page->first; y < page->end; y++) {
		lcd_start_row(lcd, y);
		fwrite(page->rows[y].bytes, 1, page->rows[y].length, lcd->out);
	}
	lcd_send(lcd);
}

void show_page(struct lcd *lcd, const struct page *page, const struct options *options)
{
	static const struct row blank;

	if (!options->move && !options->alert_seconds) {
		write_page(lcd, page);
		return;
	}

	if (options->alert_seconds && !alert.lcd)
		begin_alert(lcd);
	/* Glyphs that the page needs may be waiting. */
	if (ftell(lcd->out))
		lcd_send(lcd);

	for (int y = 0; y < lcd->rows; y++) {
		bool inside = y >= page->first && y < page->end;
		const struct row *row = inside ? &page->rows[y] : &blank;

		if (!inside && !page->whole)
			continue;
		if (alert.lcd)
			cover_row(y, row);
		else
			lcd_set_row(lcd, y, row);
	}
}

/* Sees an alert out. Returns the exit status. */
int show_end(const struct options *options)
{
	show_pause(options->alert_seconds);
	end_alert();
	return EXIT_SUCCESS;
}
