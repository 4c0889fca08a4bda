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
#define SUITE(suite...)							\
	FIXTURE(suite) {};							\
	FIXTURE_VARIANT(suite) { const char *board; const void *data; };	\
	FIXTURE_SETUP(suite) { boards_begin(); }				\
	FIXTURE_TEARDOWN(suite) { EXPECT_TRUE(boards_end()); }			\
	static inline void suite##_on(const char *name, const char *board, const void *data) \
	{									\
		struct __fixture_variant_metadata *added = calloc(1, sizeof(*added)); \
		struct _fixture_variant_##suite variant = { strdup(board), data }; \
										\
		added->name = strdup(name ?: board);				\
		added->data = memcpy(malloc(sizeof(variant)), &variant, sizeof(variant)); \
		__register_fixture_variant(&_##suite##_fixture_object, added);	\
	}

/* Calls @add, which is some suite's _on(), for a glass on both widths and both pacings. */
static inline void on_each_wiring(void (*add)(const char *, const char *, const void *),
				  const char *glass)
{
	add(NULL, format("%s-4-timed", glass), NULL);
	add(NULL, format("%s-4-polled", glass), NULL);
	add(NULL, format("%s-8-timed", glass), NULL);
	add(NULL, format("%s-8-polled", glass), NULL);
}

static inline bool is_polled(const struct board *board)
{
	return strstr(board->name, "polled");
}

#endif
