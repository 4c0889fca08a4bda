// SPDX-License-Identifier: GPL-2.0
/*
 * Puts pages on the display: for good, or as an alert.
 *
 * A plain page is one write to the device. Lines that move go through the rows' attributes,
 * so that the driver goes on moving them.
 */

#include <err.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>

#include "lib/util.h"
#include "show/legible.h"
#include "show/show.h"
#include "text/decode.h"

struct show_options show_options = { .row = -1 };

/* The alert that --for has put up, or NULL; and when its last page has had its time */
static struct alert *alert;
static double alert_ends_at;

void show_take_alignment(const char *word)
{
	if (!strcmp(word, "left"))
		show_options.layout.alignment = ALIGN_LEFT;
	else if (!strcmp(word, "center") || !strcmp(word, "centre"))
		show_options.layout.alignment = ALIGN_CENTER;
	else if (!strcmp(word, "right"))
		show_options.layout.alignment = ALIGN_RIGHT;
	else
		errx(EXIT_USAGE, "--align takes left, center or right, not \"%s\"", word);
}

/* Checks the options and finds the display. @page gets its place, as --row says, and one row. */
struct lcd *show_begin(const char *display, struct page *page)
{
	struct lcd *lcd;

	if (show_options.layout.wrap && show_options.layout.move)
		errx(EXIT_USAGE, "a wide line can --wrap or --move, not both");
	if ((show_options.alert.now || show_options.alert.backlight) && !show_options.alert.seconds)
		errx(EXIT_USAGE, "%s is for an alert; give --for SECONDS too",
		     show_options.alert.now ? "--now" : "--light");

	lcd = lcd_find(display);
	page->first = lcd_first_row(lcd, show_options.row);
	page->end = page->first + 1;
	page->whole = show_options.row < 0;
	return lcd;
}

static void set_rows(struct lcd *lcd, const struct page *page)
{
	for (int y = 0; y < lcd->rows; y++)
		if (page_takes_row(page, y))
			lcd_set_row(lcd, y, &page->rows[y]);
}

static void warn_of_lost_character(const struct lcd *lcd, const struct page *page)
{
	static wchar_t lost;

	for (int y = page->first; !lost && y < page->end; y++) {
		lost = legible_first_lost(lcd, &page->rows[y]);
		if (lost)
			warnx("\"%s\" (U+%04X) shows as ?: neither the ROM %s nor the font has it",
			      text_to_utf8(lost), (unsigned int)lost, lcd->charset);
	}
}

void show_page(struct lcd *lcd, const struct page *page)
{
	warn_of_lost_character(lcd, page);
	if (alert) {
		alert_show(alert, page);
	} else if (show_options.alert.seconds) {
		alert = alert_begin(lcd, page, &show_options.alert, show_options.layout.move);
	} else if (show_options.layout.move) {
		set_rows(lcd, page);
	} else {
		lcd_add_page(lcd, page);
		lcd_send(lcd);
	}
	alert_ends_at = seconds_now() + show_options.alert.seconds;
}

/* Ends the program if another alert replaces this one meanwhile. */
void show_pause(double seconds)
{
	if (!alert)
		poll(NULL, 0, seconds * 1000);
	else if (alert_stay(alert, seconds_now() + seconds, -1) == ALERT_REPLACED)
		exit(EXIT_SUCCESS);
}

/* Waits until @fd can be read. An alert may end meanwhile, and the next page begins another. */
void show_until_input(int fd)
{
	if (alert && alert_stay(alert, alert_ends_at, fd) != ALERT_INPUT) {
		alert_end(alert);
		alert = NULL;
	}
	poll(&(struct pollfd){ fd, POLLIN }, 1, -1);
}

/* Sees an alert out. Returns the exit status. */
int show_end(void)
{
	if (alert)
		alert_stay(alert, alert_ends_at, -1);
	return EXIT_SUCCESS;
}
