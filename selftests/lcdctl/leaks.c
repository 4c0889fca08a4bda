// SPDX-License-Identifier: GPL-2.0
/* The commands that run for ever do not grow with what they repeat. */

#include "serving.h"

#define ROUNDS	100

SUITE(memory);

TEST_F(memory, stays_over_many_alerts)
{
	struct board *board = board_start("16x2-4-timed");
	long before = 0;
	int ends[2];
	pid_t child;

	ASSERT_EQ(0, pipe2(ends, O_CLOEXEC));
	child = start_line("exec lcdctl bar --label x --for 0.1 -", ends[0]);
	for (int round = 0; round < ROUNDS; round++) {
		dprintf(ends[1], "0\n");
		ASSERT_TRUE(soon_shows(board, "x") && soon_shows(board, ""));
		if (round == 2)
			before = data_kib(child);
	}
	EXPECT_EQ(before, data_kib(child));
	close(ends[1]);
	EXPECT_EQ(0, wait_for(child));
}

TEST_F(memory, stays_when_a_file_is_too_long)
{
	struct board *board = board_start("16x2-4-timed");
	long before = 0;
	pid_t child;

	ASSERT_TRUE(runs("echo old >/tmp/pages", 0, ""));
	child = start_line("exec lcdctl pages /tmp/pages 2>/tmp/errors", -1);
	ASSERT_TRUE(soon_shows(board, "old"));
	ASSERT_EQ(0, truncate("/tmp/pages", 2000000));
	for (int round = 0; round < 8; round++) {
		kill(child, SIGHUP);
		sleep_ns(allowed(500 * MS));
		if (round == 2)
			before = data_kib(child);
	}
	EXPECT_GT(before + 512, data_kib(child));
	EXPECT_TRUE(shows(board, "old") && runs("cat /tmp/errors", 0, "/tmp/pages"));
	EXPECT_EQ(0, stop(child));
}

TEST_HARNESS_MAIN
