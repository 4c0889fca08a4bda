/* SPDX-License-Identifier: GPL-2.0 */
/* What every suite starts from. */
#ifndef _SELFTESTS_SUITE_H
#define _SELFTESTS_SUITE_H

#include <errno.h>
#include <fcntl.h>
#include <kselftest_harness.h>

#include "board.h"
#include "glass.h"
#include "log.h"
#include "util.h"

/* These macros define things, and end in a declaration that takes the caller's semicolon. */

/* A fixture whose every test must end with no breach and a clean kernel log. */
#define SUITE(suite...)								\
	FIXTURE(suite) {};							\
	FIXTURE_VARIANT(suite) { const char *board; const void *data; };	\
	FIXTURE_SETUP(suite)							\
	{									\
		if (has_simulator())						\
			boards_begin();						\
		else								\
			SKIP(, NO_SIMULATOR);					\
	}									\
	FIXTURE_TEARDOWN(suite) { EXPECT_TRUE(boards_end()); }			\
	struct board

/* Runs each test of @suite once more, with this board and, if given, this data. */
#define ON(suite, name, ...) FIXTURE_VARIANT_ADD(suite, name) { __VA_ARGS__ }; struct board

/* The same for a glass on both widths and both pacings. */
#define ON_EACH_WIRING(...)							\
	ON_WIRING(4, timed, __VA_ARGS__);					\
	ON_WIRING(4, polled, __VA_ARGS__);					\
	ON_WIRING(8, timed, __VA_ARGS__);					\
	ON_WIRING(8, polled, __VA_ARGS__);					\
	struct board
#define ON_WIRING(bits, pacing, suite, name, glass, ...)			\
	ON(suite, name##_##bits##_##pacing, glass "-" #bits "-" #pacing, __VA_ARGS__)

static inline bool is_polled(const struct board *board)
{
	return strstr(board->name, "polled");
}

/* Whether the driver owns an expander of the board's */
static inline bool is_backpack(const struct board *board)
{
	return board->on_i2c && (strstr(board->name, "i2c") || strstr(board->name, "adafruit"));
}

/* By the state, by fsync() and by one line in the log, which this takes */
static inline bool is_reported_unplugged(struct board *board)
{
	return !strcmp(get(board, "state"), "no-answer") && fsync(board->fd) < 0 && errno == EIO &&
	       log_take("no answer from the display (no acknowledgment)") == 1;
}

#endif
