// SPDX-License-Identifier: GPL-2.0
/* Far more input than a display can show. */

#include <signal.h>
#include <sys/time.h>
#include <sys/wait.h>

#include "suite.h"

static char *make_flood(const char *pattern, size_t size)
{
	char *bytes = malloc(size);

	/* Random bytes repeat after a long while, since making them costs more than taking them. */
	size_t period = pattern ? strlen(pattern) : 99991;

	seed_chance(1);
	for (size_t i = 0; i < period; i++)
		bytes[i] = pattern ? pattern[i] : below(256);
	for (size_t done = period; done < size; done *= 2)
		memcpy(bytes + done, bytes, size - done < done ? size - done : done);
	return bytes;
}

static long long time_write(struct board *board, const char *bytes, size_t size)
{
	long long start = now_ns();

	put_bytes(board, bytes, size);
	return now_ns() - start;
}

static long kernel_kib(void)
{
	const char *text = read_file("/proc/meminfo");

	return atol(strstr(text, "SUnreclaim:") + 11) + atol(strstr(text, "VmallocUsed:") + 12);
}

static void ignore(int number)
{
}

SUITE(flood);

TEST_F_TIMEOUT(flood, takes_linear_time, 120)
{
	struct board *board = board_start("20x4-4-polled");
	size_t size = scaled(1000000);
	char *bytes = make_flood(variant->data, 10 * size);
	long long small = time_write(board, bytes, size);
	long long large = time_write(board, bytes, 10 * size);

	printf("# %zu bytes took %lld ms, ten times as many %lld ms\n", size,
	       small / MS, large / MS);
	EXPECT_GE(11 * small, large);
	put(board, "\n\033c");
	EXPECT_TRUE(shows(board, fill_screen(board, 0)));
}

TEST_F_TIMEOUT(flood, starves_nobody_and_takes_no_memory, 120)
{
	struct board *board = board_start("20x4-4-polled");
	size_t size = 100 * scaled(1000000);
	char *bytes = make_flood(variant->data, size / 10);
	long before = kernel_kib();
	pid_t flooder = fork();
	int status;

	if (!flooder) {
		board_reopen(board);
		for (int i = 0; i < 10; i++)
			put_bytes(board, bytes, size / 10);
		_exit(0);
	}

	for (int round = 0; round < 3; round++) {
		sleep_ns(5 * MS);
		EXPECT_GT(allowed(30 * MS), time_write(board, "\nmine", 5));
		EXPECT_GT(before + 512, kernel_kib());
	}
	ASSERT_EQ(0, waitpid(flooder, &status, WNOHANG));
	kill(flooder, SIGKILL);
	ASSERT_EQ(flooder, waitpid(flooder, &status, 0));
}

TEST_F_TIMEOUT(flood, can_be_interrupted, 120)
{
	struct sigaction action = { .sa_handler = ignore };
	struct itimerval soon = { .it_value.tv_usec = 10000 };
	struct board *board = board_start("20x4-4-polled");
	size_t size = scaled(10000000);
	char *bytes = make_flood(variant->data, size);
	long long start = now_ns();
	ssize_t taken;

	ASSERT_EQ(0, sigaction(SIGALRM, &action, NULL));
	ASSERT_EQ(0, setitimer(ITIMER_REAL, &soon, NULL));
	taken = write(board->fd, bytes, size);
	EXPECT_TRUE(taken > 0 && taken < size / 2);
	EXPECT_GT(100 * MS, now_ns() - start);
}

ON(flood, random, "");
ON(flood, initialise, "", "\033[LI");

TEST_HARNESS_MAIN
