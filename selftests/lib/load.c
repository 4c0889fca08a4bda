// SPDX-License-Identifier: GPL-2.0
#include <fcntl.h>
#include <sched.h>
#include <signal.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "load.h"
#include "util.h"

static pid_t children[8];
static int child_count;

/* Returns true in the child. */
static bool fork_child(void)
{
	pid_t child = child_count < COUNT(children) ? fork() : -1;

	if (child < 0)
		give_up("cannot start another process");
	if (!child)
		prctl(PR_SET_PDEATHSIG, SIGKILL);
	children[child_count++] = child;
	return !child;
}

void start_busy_process(void)
{
	unsigned long number = 1;

	if (!fork_child())
		return;
	/* A long run of instructions costs an emulator less than a tight loop does. */
	for (;;) {
#pragma GCC unroll 128
		for (int i = 0; i < 128; i++)
			__asm__ __volatile__("nop" : "+r"(number));
	}
}

void start_real_time_process(long long ns)
{
	if (!fork_child())
		return;

	if (sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){ 50 }))
		give_up("cannot become a real-time process: %m");
	for (;;) {
		long long until = now_ns() + ns;

		while (now_ns() < until)
			continue;
		sleep_ns(ns);
	}
}

void start_frame_writer(struct board *board, int niceness)
{
	if (!fork_child())
		return;

	board_reopen(board);
	setpriority(PRIO_PROCESS, 0, niceness);
	for (unsigned int round = 0;; round++) {
		char text[SIM_MAX_CELLS + 8] = "\033[H", *at = text + 3;

		for (int cell = 0; cell < board->columns * board->rows - 1; cell++) {
			if (cell && cell % board->columns == 0)
				*at++ = '\n';
			*at++ = 'a' + (round + cell) % 26;
		}
		put(board, text);
	}
}

void start_flood(struct board *board, const char *text, bool long_writes, int flags)
{
	static char bytes[65536];
	size_t length = strlen(text), count = long_writes ? sizeof(bytes) : length;

	if (!fork_child())
		return;

	for (size_t i = 0; i < count; i++)
		bytes[i] = text[i % length];
	board->fd = board_open(board, O_WRONLY | flags);
	for (;;)
		put_bytes(board, bytes, count);
}

void stop_load(void)
{
	while (child_count) {
		pid_t child = children[--child_count];
		int status;

		kill(child, SIGKILL);
		if (waitpid(child, &status, 0) != child || !WIFSIGNALED(status))
			give_up("a process of the load had ended by itself");
	}
}

long long time_one_cell_under_load(struct board *board, int rounds)
{
	int last = board->columns * board->rows - 1;
	long long worst = 0;

	/* The writer has a start, so that the load meets it in the middle of a frame. */
	start_frame_writer(board, 19);
	sleep_ns(12 * MS);
	start_busy_process();
	start_busy_process();

	for (int round = 0; round < rounds; round++) {
		const char *text = format("\033[%d;%dH%d", board->rows, board->columns, round % 10);
		long long took = now_ns();

		put(board, text);
		took = now_ns() - took;
		if (look(board)->picture.looks[last] != '0' + round % 10)
			give_up("the cell does not show");
		worst = took > worst ? took : worst;
		sleep_ns(7 * MS);
	}
	stop_load();
	return worst;
}

long long time_one_cell_under_flood(struct board *board, int rounds)
{
	long long worst = 0;

	set(board, "scroll", "1");
	start_flood(board, "\n", true, O_NONBLOCK);
	for (int round = 0; round < rounds; round++) {
		long long took;

		sleep_ns(3 * MS);
		took = now_ns();
		put(board, "x");
		took = now_ns() - took;
		worst = took > worst ? took : worst;
	}
	stop_load();
	return worst;
}

long long time_wake_up_under_flood(struct board *board, const char *text, int rounds)
{
	long long worst = 0;

	set(board, "scroll", "1");
	start_flood(board, text, true, 0);
	if (sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){ 50 }))
		give_up("cannot become a real-time thread: %m");

	for (int round = 0; round < rounds; round++) {
		long long late = now_ns() + MS;

		sleep_ns(MS);
		late = now_ns() - late;
		worst = late > worst ? late : worst;
	}
	sched_setscheduler(0, SCHED_OTHER, &(struct sched_param){});
	stop_load();
	return worst;
}
