// SPDX-License-Identifier: GPL-2.0
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <threads.h>
#include <unistd.h>

#include "glass.h"
#include "util.h"

#define CURSOR_MODES	(SIM_UNDERLINE | SIM_BLINK)

static bool print_picture(const char *title, const struct sim_state *state)
{
	complain("%s: cursor %d, modes %#x, light %u", title, state->cursor, state->picture.modes,
		 state->brightness);
	for (int y = 0; y < state->rows; y++) {
		printf("#   |");
		for (int i = y * state->columns; i < (y + 1) * state->columns; i++) {
			__u64 look = state->picture.looks[i];

			if (look >= ' ' && look <= '~')
				putchar(look);
			else
				printf("<%02x>", state->codes[i]);
		}
		printf("|\n");
	}
	fflush(stdout);
	return false;
}

static bool cell_is(const struct sim_state *state, int cell, unsigned char code)
{
	if (code == *ANY_GLYPH)
		return state->picture.looks[cell] > SIM_GLYPH;
	if (code < 16)
		return state->picture.looks[cell] & SIM_GLYPH && state->codes[cell] == code;
	return state->picture.looks[cell] == code;
}

/* Only a blank may come after its write has returned, and only after a form feed. */
static void wait_for_blanking(struct board *board)
{
	sleep_ns(board->cleared_at_ns + allowed(50 * MS) - now_ns());
	look(board);
}

bool shows_bytes(struct board *board, const char *rows, size_t length)
{
	const struct sim_state *state = look(board);
	const char *at = rows, *end = rows + length;

	for (int y = 0; y < board->rows; y++) {
		for (int x = 0; x < board->columns; x++) {
			unsigned char code = at < end && *at != '\n' ? *at++ : ' ';

			if (code == ' ' && !cell_is(state, y * board->columns + x, code))
				wait_for_blanking(board);
			if (!cell_is(state, y * board->columns + x, code)) {
				complain("cell %d %d should be %#x", x, y, code);
				return print_picture(board->name, state);
			}
		}
		if (at < end && *at++ != '\n')
			give_up("expected row %d is wider than %s", y, board->name);
	}
	if (at < end)
		give_up("more rows are expected than %s has", board->name);
	return true;
}

bool shows(struct board *board, const char *rows)
{
	return shows_bytes(board, rows, strlen(rows));
}

bool shows_glyph(struct board *board, int x, int y, const unsigned char *rows, int count)
{
	__u64 found = look(board)->picture.looks[y * board->columns + x], wanted = SIM_GLYPH;

	for (int row = 0; row < count; row++)
		wanted |= (__u64)rows[row] << 5 * row;
	return found == wanted || complain("cell %d %d looks %llx, not %llx", x, y, found, wanted);
}

bool shows_cursor(struct board *board, int x, int y)
{
	const struct sim_state *state = look(board);

	if (x < 0 ? !state->cursors :
		    state->cursors == 1 && state->cursor == y * board->columns + x)
		return true;
	complain("the cursor should be at %d %d; there are %d", x, y, state->cursors);
	return print_picture(board->name, state);
}

static bool pictures_match(const struct sim_state *a, const struct sim_state *b)
{
	/* The bus width does not show, and neither does the form of a cursor out of sight. */
	__u32 hidden = SIM_EIGHT_BITS | (a->cursors ? 0 : CURSOR_MODES);

	return !memcmp(a->picture.looks, b->picture.looks, sizeof(a->picture.looks)) &&
	       a->cursor == b->cursor && a->cursors == b->cursors &&
	       a->brightness == b->brightness && !((a->picture.modes ^ b->picture.modes) & ~hidden);
}

bool same_picture(const struct sim_state *found, const struct sim_state *wanted)
{
	return pictures_match(found, wanted) || print_picture("found", found) ||
	       print_picture("wanted", wanted);
}

bool returns_to(struct board *board, const struct sim_state *wanted, long long limit_ns)
{
	long long limit = now_ns() + limit_ns;

	while (!pictures_match(look(board), wanted) && now_ns() + limit_ns / 100 < limit)
		sleep_ns(limit_ns / 100);
	return same_picture(&board->state, wanted);
}

const struct sim_picture *watched_pictures(struct board *board, int *count)
{
	static struct sim_picture pictures[SIM_MAX_PICTURES];
	int fd = open(format("/sys/kernel/debug/lcd-sim/sim-%s/pictures", board->name), O_RDONLY);
	ssize_t length = read(fd, pictures, sizeof(pictures));

	if (length <= 0 || length == sizeof(pictures))
		give_up("no pictures were watched, or too many");
	close(fd);
	*count = length / sizeof(*pictures);
	return pictures;
}

bool changed_cleanly(struct board *board, bool may_blank)
{
	int count;
	const struct sim_picture *pictures = watched_pictures(board, &count);

	for (int i = 1; i < count - 1; i++) {
		for (int cell = 0; cell < SIM_MAX_CELLS; cell++) {
			__u64 seen = pictures[i].looks[cell];
			__u64 first = pictures[0].looks[cell];
			__u64 last = pictures[count - 1].looks[cell];

			if (seen != first && seen != last &&
			    !(may_blank && seen == ' ' && first != last))
				return complain("in picture %d, cell %d looked %llx", i, cell,
						seen);
		}
	}
	return true;
}

long long longest_refresh_ns(const struct board *board)
{
	long long limit = 30 * MS;

	if (strstr(board->name, "gpio") || !strcmp(board->name, "oled-i2c"))
		limit = 200 * MS;
	else if (strstr(board->name, "i2c") || strstr(board->name, "adafruit"))
		limit = 90 * MS;
	else if (strstr(board->name, "oled"))
		limit = 75 * MS;
	else if (strstr(board->name, "us2066"))
		limit = 35 * MS;

	if (board->columns * board->rows > 80)
		limit *= 2;
	return is_debug_kernel() ? 2 * limit : limit;
}

long long settled_at(struct board *board, const struct sim_picture *right)
{
	long long settled = 0, wrong_since = 0, noticeable = 0;
	int count;
	const struct sim_picture *pictures = watched_pictures(board, &count);

	for (const struct sim_picture *picture = pictures; picture < pictures + count; picture++) {
		bool text_is_wrong = memcmp(picture->looks, right->looks, sizeof(right->looks)) ||
				     (picture->modes ^ right->modes) & SIM_DISPLAY_ON;

		if (text_is_wrong || (picture->modes ^ right->modes) & CURSOR_MODES ||
		    picture->cursor != right->cursor) {
			/* A refresh may hide the cursor, but not move it or change its form. */
			if (!wrong_since)
				noticeable = longest_refresh_ns(board);
			if (text_is_wrong || picture->modes & CURSOR_MODES)
				noticeable = VISIBLE_NS;
			wrong_since = wrong_since ?: picture->shown_at_ns;
		} else if (wrong_since) {
			if (picture->shown_at_ns - wrong_since >= noticeable)
				settled = picture->shown_at_ns;
			wrong_since = 0;
		}
	}
	return wrong_since ? now_ns() : settled;
}

const char *fill_screen(struct board *board, unsigned int round)
{
	static thread_local char rows[SIM_MAX_CELLS + 5];
	char *at = rows;

	for (int y = 0; y < board->rows; y++) {
		for (int x = 0; x < board->columns; x++)
			*at++ = (y % 2 ? 'a' : 'A') + (round + x + 7 * y) % 26;
		*at++ = '\n';
	}
	at[-1] = '\0';
	put(board, format("\033[H%s", rows));
	return rows;
}
