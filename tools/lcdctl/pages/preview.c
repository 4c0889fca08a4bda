// SPDX-License-Identifier: GPL-2.0
/* lcdctl pages --preview */

#include <err.h>
#include <poll.h>
#include <stdlib.h>

#include "lib/util.h"
#include "pages/job.h"
#include "pages/line.h"
#include "pages/preview.h"
#include "pages/values.h"

struct lcd *preview_display(const char *name, const char *size)
{
	struct lcd *lcd = need(calloc(1, sizeof(*lcd)));
	char more;

	if (sscanf(size, "%3d%*1[xX]%3d%c", &lcd->columns, &lcd->rows, &more) != 2 ||
	    lcd->columns < 1 || lcd->columns > MAX_COLUMNS || lcd->rows < 1 || lcd->rows > MAX_ROWS)
		errx(EXIT_USAGE, "--preview takes a size up to %dx%d, such as 16x2, not \"%s\"",
		     MAX_COLUMNS, MAX_ROWS, size);
	lcd->name = name;
	return lcd;
}

/* No job is reaped here, so each runs once. */
static void read_values(struct book *book)
{
	struct pollfd reports = { jobs_begin(true), POLLIN };
	double deadline = seconds_now() + JOB_SECONDS + 1;
	bool are_known = false;

	while (!are_known && seconds_now() < deadline) {
		values_take_reports(book);
		are_known = true;
		for (size_t i = 0; i < book->turn_count; i++) {
			values_refresh(&book->turns[i]);
			are_known &= values_are_known(&book->turns[i]);
		}
		if (!are_known)
			poll(&reports, 1, RATE_SECONDS * 1000);
	}
	values_end_jobs(book);
	jobs_wait();
}

static void print_line(const struct lcd *lcd, const struct piece *line)
{
	struct row row;

	line_lay_out(lcd, line, NULL, &row);
	fputs("│", stdout);
	for (size_t i = 0; i < row.length; i++) {
		if ((unsigned char)row.bytes[i] < GLYPHS)
			fputs("▒", stdout);
		else
			putchar(row.bytes[i]);
	}
	puts("│");
}

void preview_print(const struct lcd *lcd, struct book *book, int first)
{
	read_values(book);
	for (size_t i = 0; i < book->turn_count; i++) {
		lcd_print_edge(lcd, "┌", "┐");
		for (int y = 0; y < lcd->rows; y++)
			print_line(lcd, y < first ? NULL : book->turns[i].lines[y - first]);
		lcd_print_edge(lcd, "└", "┘");
	}
	if (fflush(stdout))
		err(EXIT_FAILURE, "cannot print the pages");
}
