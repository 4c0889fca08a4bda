// SPDX-License-Identifier: GPL-2.0
/* lcdctl follow: each line of a stream as it comes, for ever and in constant memory. */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <iconv.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "lcdctl.h"

#define CHUNK		65536
#define DOS_END_OF_FILE	0x1a

/* While input keeps coming, the display is brought up to date this often. */
#define DRAW_SECONDS	0.2

struct follower {
	const struct options *options;
	struct lcd *lcd;

	/* The input's encoding if that is not UTF-8, and the bytes of it that are yet to convert */
	bool started;
	iconv_t converter;
	size_t unit;
	char input[CHUNK];
	size_t waiting;

	/* A ring of the newest lines and the one that is coming. What is too long is cut. */
	struct row lines[MAX_ROWS + 1];
	unsigned long long line_count, laid_out;
	bool after_return;

	struct page page;
	bool warned;
};

static void warn_once(struct follower *follower, const char *what)
{
	if (!follower->warned)
		warnx("%s shows as ?", what);
	follower->warned = true;
}

static struct row *line_at(struct follower *follower, unsigned long long number)
{
	return &follower->lines[number % COUNT(follower->lines)];
}

static void end_line(struct follower *follower)
{
	line_at(follower, ++follower->line_count)->length = 0;
}

/* A line ends at LF, at CR, or at any number of CRs and then LF. */
static void take_utf8(struct follower *follower, const char *bytes, size_t count)
{
	for (; count; count--, bytes++) {
		struct row *line = line_at(follower, follower->line_count);
		bool ends = *bytes == '\n' || *bytes == '\r';

		if (ends && !follower->after_return)
			end_line(follower);
		else if (!ends && line->length < LINE_BYTES)
			line->bytes[line->length++] = *bytes;
		follower->after_return = *bytes == '\r';
	}
}

static void convert_input(struct follower *follower)
{
	char *in = follower->input;

	while (follower->waiting) {
		char utf8[4096], *out = utf8;
		size_t room = sizeof(utf8);
		bool failed = iconv(follower->converter, &in, &follower->waiting, &out, &room) ==
			      (size_t)-1;
		int error = failed ? errno : 0;

		take_utf8(follower, utf8, out - utf8);
		/* The rest of the character has not come yet. */
		if (error == EINVAL || (error == EILSEQ && follower->waiting < follower->unit))
			break;
		if (error == EILSEQ) {
			warn_once(follower, "a byte that is not in the input's encoding");
			take_utf8(follower, "?", 1);
			in += follower->unit;
			follower->waiting -= follower->unit;
		}
	}
	memmove(follower->input, in, follower->waiting);
}

/* Returns false while the bytes so far could be the start of a byte-order mark. */
static bool choose_encoding(struct follower *follower, bool at_end)
{
	const char *encoding = text_marked_encoding(follower->input, follower->waiting);
	unsigned char first = *follower->input;

	if (!at_end && follower->waiting < 4 && (!first || first == 0xef || first >= 0xfe))
		return false;

	if (!encoding)
		encoding = follower->options->encoding;
	if (!encoding && memchr(follower->input, '\0', follower->waiting))
		warnx("the input holds NUL bytes; if it is UTF-16, give --encoding UTF-16%s",
		      first ? "LE" : "BE");
	if (encoding && strcasecmp(encoding, "UTF-8")) {
		follower->converter = iconv_open("UTF-8", encoding);
		if (follower->converter == (iconv_t)-1)
			errx(EXIT_FAILURE, "this system cannot convert from %s", encoding);
		follower->unit = strstr(encoding, "32") ? 4 : strstr(encoding, "-16") ? 2 : 1;
	}
	return true;
}

static void take_input(struct follower *follower, bool at_end)
{
	if (!follower->started)
		follower->started = choose_encoding(follower, at_end);
	if (!follower->started)
		return;

	if (follower->converter) {
		convert_input(follower);
	} else {
		take_utf8(follower, follower->input, follower->waiting);
		follower->waiting = 0;
	}
}

/* Returns the row for the next text: the one that --row names, or one that is scrolled in. */
static struct row *next_row(struct follower *follower)
{
	struct page *page = &follower->page;

	if (!page->whole)
		page->end = page->first + 1;
	else if (page->end < follower->lcd->rows)
		page->end++;
	else
		memmove(page->rows, page->rows + 1, (page->end - 1) * sizeof(*page->rows));
	return &page->rows[page->end - 1];
}

static void lay_out_line(struct follower *follower, const struct row *line)
{
	const struct options *options = follower->options;
	wchar_t text[LINE_BYTES + 1], *rest = text;

	if (!text_decode_line(line->bytes, line->length, options->fallback, text) &&
	    line->length < LINE_BYTES)
		warn_once(follower, "a byte that is not UTF-8; without --fallback ENCODING it");
	if (!layout_clean(follower->lcd, text))
		warn_once(follower, "while the charset is raw, all but ASCII");

	do {
		rest = layout_row(follower->lcd, rest, options, next_row(follower));
	} while (rest && options->wrap);
}

/* Lines that would scroll away before they were seen are passed over. */
static void draw_new_lines(struct follower *follower)
{
	if (follower->laid_out == follower->line_count)
		return;

	if (follower->line_count - follower->laid_out > MAX_ROWS)
		follower->laid_out = follower->line_count - MAX_ROWS;
	while (follower->laid_out < follower->line_count)
		lay_out_line(follower, line_at(follower, follower->laid_out++));
	show_page(follower->lcd, &follower->page, follower->options);
}

static void take_last_line(struct follower *follower)
{
	struct row *line;

	take_input(follower, true);
	if (follower->waiting)
		take_utf8(follower, "?", 1);

	line = line_at(follower, follower->line_count);
	if (line->length && line->bytes[line->length - 1] == DOS_END_OF_FILE)
		line->length--;
	if (line->length)
		end_line(follower);
}

static void follow(struct follower *follower, int fd)
{
	struct pollfd input = { fd, POLLIN };
	double drawn_at = seconds_now();
	ssize_t count;

	while ((count = read(fd, follower->input + follower->waiting, CHUNK - follower->waiting))) {
		if (count < 0 && errno != EAGAIN && errno != EINTR)
			err(EXIT_FAILURE, "cannot read the input");
		if (count < 0) {
			poll(&input, 1, -1);
			continue;
		}

		follower->waiting += count;
		take_input(follower, false);
		if (poll(&input, 1, 0) > 0 && seconds_now() - drawn_at < DRAW_SECONDS)
			continue;
		draw_new_lines(follower);
		drawn_at = seconds_now();
	}
	take_last_line(follower);
	draw_new_lines(follower);
}

int run_follow(const struct options *options)
{
	static struct follower follower;
	int fd = STDIN_FILENO;

	if (options->wrap && options->row >= 0)
		errx(EXIT_USAGE, "--wrap needs more than the one row of --row; try --move");

	follower.options = options;
	follower.lcd = lcd_find(options->display);
	follower.page.first = lcd_first_row(follower.lcd, options);
	follower.page.whole = options->row < 0;

	if (options->file && strcmp(options->file, "-"))
		fd = open(options->file, O_RDONLY | O_CLOEXEC);
	if (fd < 0)
		err(EXIT_FAILURE, "cannot read %s", options->file);
	follow(&follower, fd);
	return EXIT_SUCCESS;
}
