// SPDX-License-Identifier: GPL-2.0
/*
 * Alerts show in the order in which they came. They keep that order by locks on the device, which
 * go with their process however it ends.
 *
 * Each row has a range of offsets. An alert locks one byte in the range of each of its rows: that
 * of its ticket, which is the time when it came. Its turn has come when no lower byte is locked
 * in those rows. An alert that shows without waiting takes its process ID as its ticket, which is
 * lower than any time.
 *
 * An alert that has been stopped, as by Ctrl-Z, cannot give its turn up, and so is passed over.
 */

#include <assert.h>
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "lib/util.h"
#include "show/turns.h"

#define QUEUE_SECONDS	3600

/* No signal tells that another process has been stopped, so a waiting alert looks this often. */
#define LOOK_SECONDS	1

/* Linux has no process ID as high as this. */
#define FIRST_TICKET	0x400000
#define TICKETS_A_ROW	((off_t)1 << 61)

static_assert(sizeof(off_t) == 8, "tickets need -D_FILE_OFFSET_BITS=64");

/* Returns false if a signal has ended the wait. */
static bool lock_byte(int fd, off_t offset, short type)
{
	struct flock lock = { .l_type = type, .l_start = offset, .l_len = 1 };

	if (!fcntl(fd, F_SETLKW, &lock))
		return true;
	if (errno != EINTR)
		err(EXIT_FAILURE, "cannot wait for other alerts");
	return false;
}

static void lock_ticket(int fd, const struct page *page, off_t ticket, short type)
{
	for (int y = 0; y < MAX_ROWS; y++)
		if (page_takes_row(page, y))
			lock_byte(fd, y * TICKETS_A_ROW + ticket, type);
}

/* In /proc/PID/stat the state follows the program's name, which is in parentheses. */
static bool is_stopped(pid_t process)
{
	size_t length;
	char *path = format("/proc/%d/stat", process), *status = read_file(path, &length);
	bool stopped = status && starts_with(strrchr(status, ')'), ") T");

	free(status);
	free(path);
	return stopped;
}

/* Returns an offset from @start up to @end that a running alert has locked, or -1. */
static off_t find_holder(int fd, off_t start, off_t end)
{
	struct flock lock = { .l_type = F_WRLCK, .l_start = start, .l_len = end - start };
	off_t later;

	if (start >= end || fcntl(fd, F_GETLK, &lock) || lock.l_type == F_UNLCK)
		return -1;
	if (!is_stopped(lock.l_pid))
		return lock.l_start;

	/* The kernel names only one lock in a range, and there may be others on both sides. */
	later = find_holder(fd, lock.l_start + 1, end);
	return later < 0 ? find_holder(fd, start, lock.l_start) : later;
}

static off_t find_earlier(int fd, const struct page *page, off_t ticket)
{
	off_t holder = -1;

	for (int y = 0; holder < 0 && y < MAX_ROWS; y++)
		if (page_takes_row(page, y))
			holder = find_holder(fd, y * TICKETS_A_ROW, y * TICKETS_A_ROW + ticket);
	return holder;
}

static void interrupt_wait(int number)
{
}

void turns_wait(int fd, const struct page *page, bool now)
{
	off_t ticket, holder;
	double came_at;

	/* This also holds later alerts back between our reading the time and locking it. */
	lock_ticket(fd, page, getpid(), F_RDLCK);
	if (now)
		return;
	came_at = seconds_now();
	ticket = FIRST_TICKET + came_at * 1e9;
	lock_ticket(fd, page, ticket, F_RDLCK);
	lock_ticket(fd, page, getpid(), F_UNLCK);

	sigaction(SIGALRM, &(struct sigaction){ .sa_handler = interrupt_wait }, NULL);
	while ((holder = find_earlier(fd, page, ticket)) >= 0) {
		if (seconds_now() - came_at > QUEUE_SECONDS)
			errx(EXIT_FAILURE,
			     "other alerts have held these rows for an hour; --now replaces them");
		alarm(LOOK_SECONDS);
		if (lock_byte(fd, holder, F_WRLCK))
			lock_byte(fd, holder, F_UNLCK);
		alarm(0);
	}
}
