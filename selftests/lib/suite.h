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

/* A fixture whose every test must end with no breach and a clean kernel log. */
#define SUITE(suite...)								\
	FIXTURE(suite) {};							\
	FIXTURE_VARIANT(suite) { const char *board; const void *data; };	\
	FIXTURE_SETUP(suite)							\
	{									\
		if (!has_simulator())						\
			SKIP(return, NO_SIMULATOR);				\
		boards_begin();							\
	}									\
	FIXTURE_TEARDOWN(suite) { EXPECT_TRUE(boards_end()); }

/* Runs each test of @suite once more, with this board and, if given, this data. */
#define ON(suite, name, ...) FIXTURE_VARIANT_ADD(suite, name) { __VA_ARGS__ }

/* The same for a glass on both widths and both pacings. */
#define ON_EACH_WIRING(suite, name, glass...)					\
	ON_WIRING(suite, name##_4_timed, "-4-timed", glass);			\
	ON_WIRING(suite, name##_4_polled, "-4-polled", glass);			\
	ON_WIRING(suite, name##_8_timed, "-8-timed", glass);			\
	ON_WIRING(suite, name##_8_polled, "-8-polled", glass)
#define ON_WIRING(suite, name, wiring, glass, ...) ON(suite, name, glass wiring, __VA_ARGS__)

static inline bool is_polled(const struct board *board)
{
	return strstr(board->name, "polled");
}

#endif
