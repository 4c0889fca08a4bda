// SPDX-License-Identifier: GPL-2.0
/*
 * Puts pages on the display: for good, or as an alert.
 *
 * A plain page is one write to the device. Lines that move go through the rows' attributes,
 * so that the driver goes on moving them.
 */

#include <poll.h>
#include <stdlib.h>

#include "lcdctl.h"

/* NULL until a page has been shown with --for */
static struct alert *alert;

static void set_rows(struct lcd *lcd, const struct page *page)
{
	static const struct row blank;

	for (int y = 0; y < lcd->rows; y++) {
		if (y >= page->first && y < page->end)
			lcd_set_row(lcd, y, &page->rows[y]);
		else if (page->whole)
			lcd_set_row(lcd, y, &blank);
	}
}

void show_page(struct lcd *lcd, const struct page *page, const struct options *options)
{
	if (alert) {
		alert_show(alert, page);
	} else if (options->alert_seconds) {
		alert = alert_begin(lcd, page, options);
	} else if (options->move) {
		set_rows(lcd, page);
	} else {
		lcd_add_page(lcd, page);
		lcd_send(lcd);
	}
}

void show_pause(double seconds)
{
	if (alert)
		alert_stay(alert, seconds);
	else
		poll(NULL, 0, seconds * 1000);
}

/* Sees an alert out. Returns the exit status. */
int show_end(const struct options *options)
{
	if (alert)
		alert_stay(alert, options->alert_seconds);
	return EXIT_SUCCESS;
}
