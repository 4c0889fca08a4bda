/* SPDX-License-Identifier: GPL-2.0 */
/* Judging by the simulated glass. Each check explains itself when it fails. */
#ifndef _SELFTESTS_GLASS_H
#define _SELFTESTS_GLASS_H

#include "board.h"

/* In an expected picture, a cell that shows some glyph slot. No write can store this code. */
#define ANY_GLYPH	"\r"

/* The glass takes 150 ms to respond. Anything that lasts this long counts as seen. */
#define VISIBLE_NS	1000000

/* @rows is ROM codes, with newlines between rows. What is left out must be blank. */
bool shows_bytes(struct board *board, const char *rows, size_t length);
bool shows(struct board *board, const char *rows);
bool shows_glyph(struct board *board, int x, int y, const unsigned char *rows, int count);
/* An x of -1 means no cursor anywhere. */
bool shows_cursor(struct board *board, int x, int y);
/* Cells, cursor, modes and backlight. */
bool same_picture(const struct sim_state *found, const struct sim_state *wanted);
/* What shows has to be as in @wanted, now and on waiting no more than @limit_ns. */
bool returns_to(struct board *board, const struct sim_state *wanted, long long limit_ns);

/* Returns the pictures since sim(board, "watch 1"), which last until the next call. */
const struct sim_picture *watched_pictures(struct board *board, int *count);
/* In every watched picture, each cell was as in the first or the last, or blank if allowed. */
bool changed_cleanly(struct board *board, bool may_blank);
/* How long a refresh may hide the cursor, by the table in troubleshooting.rst */
long long longest_refresh_ns(const struct board *board);
/* Returns when the watched glass last came back to @right from a visible absence, or 0. */
long long settled_at(struct board *board, const struct sim_picture *right);

/* Fills every cell with letters that depend on @round, and returns the rows. */
const char *fill_screen(struct board *board, unsigned int round);

#endif
