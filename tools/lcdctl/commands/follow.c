// SPDX-License-Identifier: GPL-2.0
/* lcdctl follow: each line of a stream as it comes, for ever and in constant memory. */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <iconv.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "commands.h"
#include "lib/util.h"
#include "show/show.h"
#include "text/decode.h"
#include "text/plain.h"

#define CHUNK		65536

/* While input keeps coming, the display is brought up to date this often. */
#define DRAW_SECONDS	0.2

/* The rest of a line gets this long to come, so that one that is written in pieces shows whole. */
#define PIECE_MS	20

/*
 * In a single row, a blank line clears the row. But one that comes within this time of the text
 * may only be the last line of a file, and so waits as long to see whether the input ends.
 */
#define BLANK_SECONDS	0.1

static const char *file;

struct follower {
	struct lcd *lcd;

	/* The input's encoding if that is not UTF-8, and the bytes of it that are yet to convert */
	bool started;
	iconv_t converter;
	size_t unit;
	char input[CHUNK];
	size_t waiting;

	/* The line that is coming, and a ring of the newest whole ones. What is too long is cut. */
	struct row coming, lines[MAX_ROWS];
	unsigned long long line_count, laid_out;
	/* Blank lines that are not in the ring yet, since no text has come after them */
	unsigned long long blanks;

	/* Where in the coming line the next text goes. That replaces the rest of the line. */
	size_t cursor;
	enum escape_state escape;
	bool from_a_file, returns_end_lines;

	/* The whole lines that have been laid out */
	struct page page;
	/* Whether there is anything to draw, and since when */
	bool changed;
	double changed_at;
	double drawn_at;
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

static bool is_blank(const struct row *line)
{
	for (size_t i = 0; i < line->length; i++)
		if (!strchr(" \t", line->bytes[i]) && line->bytes[i] != DOS_END_OF_FILE)
			return false;
	return true;
}

/* Puts the blank lines that were held back into the ring. */
static void admit_blanks(struct follower *follower)
{
	for (; follower->blanks; follower->blanks--) {
		line_at(follower, follower->line_count++)->length = 0;
		follower->changed = true;
	}
}

static void end_line(struct follower *follower)
{
	if (is_blank(&follower->coming)) {
		follower->blanks++;
	} else {
		struct row *line;

		admit_blanks(follower);
		line = line_at(follower, follower->line_count++);
		line->length = follower->coming.length;
		memcpy(line->bytes, follower->coming.bytes, line->length);
	}
	follower->coming.length = 0;
	follower->cursor = 0;
	follower->changed = true;
}

static bool is_continuation(char byte)
{
	return (byte & 0xc0) == 0x80;
}

/* This is plain_text() for a stream, of which only the last few lines are ever decoded. */
static void take_byte(struct follower *follower, unsigned char byte)
{
	struct row *line = &follower->coming;

	if (byte == '\n' || (byte == '\r' && follower->returns_end_lines)) {
		end_line(follower);
	} else if (byte == '\r') {
		follower->cursor = 0;
	} else if (byte == '\b') {
		while (follower->cursor && is_continuation(line->bytes[--follower->cursor]))
			continue;
	} else if (follower->cursor < LINE_BYTES) {
		line->bytes[follower->cursor++] = byte;
		line->length = follower->cursor;
		follower->changed = true;
	}
}

static void take_utf8(struct follower *follower, const char *bytes, size_t count)
{
	for (const char *end = bytes + count; bytes < end; bytes++)
		if (!plain_drops(&follower->escape, (unsigned char)*bytes))
			take_byte(follower, *bytes);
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
	const char *encoding = text_marked_encoding(follower->input, follower->waiting) ?:
			       text_encoding;
	const char *newline = memchr(follower->input, '\n', follower->waiting);
	unsigned char first = *follower->input;

	if (!at_end && follower->waiting < 4 && (!first || first == 0xef || first >= 0xfe))
		return false;

	if (!encoding && text_has_inner_nul(follower->input, follower->waiting))
		warnx("the input holds NUL bytes; if it is UTF-16, give --encoding UTF-16%s",
		      first ? "LE" : "BE");
	if (encoding && strcasecmp(encoding, "UTF-8")) {
		follower->converter = iconv_open("UTF-8", encoding);
		if (follower->converter == (iconv_t)-1)
			errx(EXIT_FAILURE, "this system cannot convert from %s", encoding);
		follower->unit = text_unit_of(encoding);
	}

	/* A pipe may still bring a newline, so only a file can be known to have none. */
	follower->returns_end_lines = follower->from_a_file && plain_is_from_a_mac(first, newline);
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
static struct row *next_row(const struct lcd *lcd, struct page *page)
{
	if (page->whole && page->end < lcd->rows)
		page->end++;
	else if (page->whole)
		memmove(page->rows, page->rows + 1, (page->end - 1) * sizeof(*page->rows));
	return &page->rows[page->end - 1];
}

/* Returns the length of a line without a last character that is cut short. */
static size_t whole_length(const struct row *line)
{
	size_t start = line->length;
	unsigned char lead;
	int trailing;

	while (start && is_continuation(line->bytes[--start]))
		continue;
	lead = line->bytes[start];
	trailing = lead >= 0xf0 ? 3 : lead >= 0xe0 ? 2 : lead >= 0xc0;
	return start + trailing >= line->length ? start : line->length;
}

static void lay_out_line(struct follower *follower, const struct row *line, struct page *page)
{
	bool is_cut = line == &follower->coming || line->length == LINE_BYTES;
	wchar_t text[LINE_BYTES * CHARACTERS_A_BYTE + 1], *rest = text;

	if (!text_decode_line(line->bytes, is_cut ? whole_length(line) : line->length, text))
		warn_once(follower, "without, say, --fallback CP1252, a byte that is not UTF-8");
	if (layout_clean(follower->lcd, text))
		warn_once(follower, "while the charset is raw, all but ASCII");

	do {
		rest = layout_row(follower->lcd, rest, &show_options.layout,
				  next_row(follower->lcd, page));
	} while (rest && show_options.layout.wrap);
}

/* Lines that would scroll off the display in this same drawing are not laid out. */
static void draw_lines(struct follower *follower)
{
	bool has_begun = !is_blank(&follower->coming);
	struct page page;

	if (!follower->changed)
		return;
	if (has_begun)
		admit_blanks(follower);

	if (follower->line_count - follower->laid_out > MAX_ROWS)
		follower->laid_out = follower->line_count - MAX_ROWS;
	while (follower->laid_out < follower->line_count)
		lay_out_line(follower, line_at(follower, follower->laid_out++), &follower->page);

	page = follower->page;
	if (has_begun)
		lay_out_line(follower, &follower->coming, &page);
	show_page(follower->lcd, &page);
	follower->changed = false;
	follower->drawn_at = seconds_now();
}

/* Waits for input for at most @ms. Returns whether any has come. */
static bool input_comes(int fd, int ms)
{
	return poll(&(struct pollfd){ fd, POLLIN }, 1, ms) > 0;
}

/* Where there is one row, a program clears it with a blank line, as when the music stops. */
static bool may_clear_row(const struct follower *follower)
{
	return follower->blanks && (!follower->page.whole || follower->lcd->rows == 1);
}

/* Draws, unless more input is about to make that needless. */
static void catch_up(struct follower *follower, int fd)
{
	int patience = follower->coming.length ? PIECE_MS : 0;

	if (may_clear_row(follower) && follower->laid_out == follower->line_count &&
	    seconds_now() - follower->drawn_at > BLANK_SECONDS)
		admit_blanks(follower);

	if (seconds_now() - follower->changed_at < DRAW_SECONDS && input_comes(fd, patience))
		return;
	draw_lines(follower);

	if (may_clear_row(follower) && !input_comes(fd, BLANK_SECONDS * 1000)) {
		admit_blanks(follower);
		draw_lines(follower);
	}
}

static void follow_input(struct follower *follower, int fd)
{
	ssize_t count;

	while ((count = read(fd, follower->input + follower->waiting, CHUNK - follower->waiting))) {
		if (count < 0 && errno != EAGAIN && errno != EINTR)
			err(EXIT_FAILURE, "cannot read the input");
		if (count < 0) {
			show_until_input(fd);
			continue;
		}

		if (!follower->changed)
			follower->changed_at = seconds_now();
		follower->waiting += count;
		take_input(follower, false);
		catch_up(follower, fd);
	}

	take_input(follower, true);
	if (follower->waiting)
		take_utf8(follower, "?", 1);
	if (follower->coming.length)
		end_line(follower);
	draw_lines(follower);
}

static int follow_main(const struct invocation *invocation)
{
	static struct follower follower;
	int fd = STDIN_FILENO;
	struct stat status;

	if (show_options.layout.wrap && show_options.row >= 0)
		errx(EXIT_USAGE, "--wrap needs more than the one row of --row; try --move");

	follower.lcd = show_begin(invocation->display, &follower.page);
	follower.lcd->outlasts_faults = true;
	follower.page.end = show_options.row + 1;

	if (file && strcmp(file, "-"))
		fd = open(file, O_RDONLY | O_CLOEXEC);
	if (fd < 0)
		err(EXIT_FAILURE, "cannot read %s", file);
	follower.from_a_file = !fstat(fd, &status) && S_ISREG(status.st_mode);
	follow_input(&follower, fd);
	return EXIT_SUCCESS;
}

static const struct command_option follow_options[] = {
	{ "file", 'f', "FILE", "read FILE", .text = &file },
	OPTION_ROW,
	OPTION_ALIGN,
	OPTION_WRAP,
	OPTION_MOVE,
	OPTION_ENCODING,
	OPTION_FALLBACK,
	{}
};

const struct command follow_command = {
	.name = "follow",
	.summary = "show each line of the input as it comes",
	.options = follow_options,
	.run = follow_main,
};
