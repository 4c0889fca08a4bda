// SPDX-License-Identifier: GPL-2.0
/* The system calls on /dev/lcd. */

#include <pthread.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/uio.h>

#include "suite.h"

SUITE(chardev);

TEST_F(chardev, writers_have_their_own_escapes)
{
	struct board *board = board_start("16x2-4-timed");
	int other = board_open(board, O_WRONLY);

	put(board, "a\033[Lx5");
	ASSERT_EQ(2, write(other, "b\xc3", 2));
	put(board, "y1;c");
	EXPECT_TRUE(shows(board, "ab\xc3\n     c"));
	ASSERT_EQ(1, write(other, "\xa4", 1));
	EXPECT_TRUE(shows(board, "ab\xe1\n     c"));
}

TEST_F(chardev, writers_have_their_own_saved_cursor)
{
	struct board *board = board_start("16x2-4-timed");
	int other = board_open(board, O_WRONLY);

	put(board, "a\0337");
	ASSERT_EQ(4, write(other, "\nb\0337", 4));
	put(board, "\0338c");
	ASSERT_EQ(3, write(other, "\0338d", 3));
	EXPECT_TRUE(shows(board, "ac\nbd"));
}

TEST_F(chardev, exclusive)
{
	struct board *board = board_start("16x2-4-timed");

	set(board, "exclusive", "1");
	EXPECT_EQ(-1, board_open(board, O_WRONLY));
	EXPECT_EQ(EBUSY, errno);
	EXPECT_LE(0, board_open(board, O_RDONLY));
	set(board, "message", "still works");
	board_reopen(board);
	EXPECT_TRUE(shows(board, "still works"));

	set(board, "exclusive", "0");
	EXPECT_LE(0, board_open(board, O_RDWR));
}

TEST_F(chardev, read_changes_nothing)
{
	struct board *board = board_start("8x2-4-polled");
	int fd = board_open(board, O_RDWR);
	char text[64] = "";
	unsigned int calls;

	ASSERT_EQ(12, write(fd, "-añb\ncd\033[LL", 12));
	calls = look(board)->counters.calls;

	/* A read in pieces gives one picture, whatever is written meanwhile. */
	ASSERT_EQ(2, read(fd, text, 2));
	EXPECT_EQ(calls, look(board)->counters.calls);
	put(board, "\fnew");
	ASSERT_EQ(17, read(fd, text + 2, sizeof(text) - 2));
	EXPECT_STREQ("añb    \040\nd      \040\n", text);
	EXPECT_EQ(0, read(fd, text, sizeof(text)));

	ASSERT_EQ(0, lseek(fd, 0, SEEK_SET));
	ASSERT_EQ(18, read(fd, text, sizeof(text)));
	EXPECT_EQ(0, memcmp("new    \040\n       \040\n", text, 18));
}

TEST_F(chardev, write_is_drawn_once)
{
	struct board *board = board_start("16x2-4-timed");
	char text[4096];
	struct iovec parts[] = { { text, 4000 }, { "\fend", 4 } };

	for (int i = 0; i < sizeof(text); i++)
		text[i] = i % 10 ? 'a' + i % 26 : '\n';
	sim(board, "watch 1");
	ASSERT_EQ(4004, writev(board->fd, parts, 2));
	EXPECT_TRUE(shows(board, "end"));
	EXPECT_TRUE(changed_cleanly(board, false));
	EXPECT_EQ(0, write(board->fd, "", 0));
}

static long times_slept(void)
{
	struct rusage usage;

	if (getrusage(RUSAGE_SELF, &usage))
		give_up("cannot count the sleeps: %m");
	return usage.ru_nvcsw;
}

TEST_F(chardev, nonblocking_write_and_fsync)
{
	struct board *board = board_start("20x4-4-timed");
	const char *rows;
	long sleeps;

	ASSERT_EQ(0, fcntl(board->fd, F_SETFL, O_NONBLOCK));
	/* The glass cannot tell here: the worker may preempt the writer for a whole frame. */
	sleeps = times_slept();
	rows = fill_screen(board, 0);
	EXPECT_EQ(sleeps, times_slept());
	ASSERT_EQ(0, fsync(board->fd));
	EXPECT_TRUE(shows(board, rows));

	rows = fill_screen(board, 1);
	sleep_ns(100 * MS);
	EXPECT_TRUE(shows(board, rows));
}

TEST_F(chardev, bad_pointer)
{
	struct board *board = board_start("16x2-4-timed");
	char *pages = mmap(NULL, 8192, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);

	memset(pages, 'x', 4096);
	ASSERT_EQ(0, mprotect(pages + 4096, 4096, PROT_NONE));

	/* Half a write is not applied; whole steps of a long one are. */
	EXPECT_EQ(-1, write(board->fd, pages + 4090, 12));
	EXPECT_EQ(EFAULT, errno);
	EXPECT_TRUE(shows(board, ""));
	EXPECT_EQ(4096, write(board->fd, pages, 8192));
	EXPECT_TRUE(shows(board, "xxxxxxxxxxxxxxxx"));

	EXPECT_EQ(-1, read(board_open(board, O_RDONLY), pages + 4096, 10));
	EXPECT_EQ(EFAULT, errno);
}

static int signals;

static void count_signal(int number)
{
	signals++;
}

TEST_F(chardev, signals_cut_no_wait_short)
{
	struct sigaction action = { .sa_handler = count_signal };
	struct itimerval often = { { .tv_usec = 500 }, { .tv_usec = 500 } }, never = {};
	struct board *board = board_start("016n002a-4-timed");

	sim(board, "oscillator 190000");
	ASSERT_EQ(0, sigaction(SIGALRM, &action, NULL));
	ASSERT_EQ(0, setitimer(ITIMER_REAL, &often, NULL));
	for (int round = 0; round < 10; round++) {
		put(board, "\033c");
		EXPECT_TRUE(shows(board, fill_screen(board, round)));
	}
	ASSERT_EQ(0, setitimer(ITIMER_REAL, &never, NULL));
	EXPECT_LE(20, signals);
}

static bool writers_done;

static void *write_one_letter(void *data)
{
	static int letters;
	int letter = 'A' + __atomic_fetch_add(&letters, 1, __ATOMIC_RELAXED);
	char text[2000];

	/* Long enough to be interrupted, were it not applied whole. */
	memset(text, letter, sizeof(text));
	for (int i = 0; i < sizeof(text); i += 20)
		text[i] = '\n';
	for (int round = 0; round < 50; round++)
		put_bytes(data, text, sizeof(text));
	return NULL;
}

static void *toggle_cursor(void *board)
{
	for (int on = 0; !__atomic_load_n(&writers_done, __ATOMIC_RELAXED); on ^= 1) {
		set(board, "cursor", on ? "1" : "0");
		sleep_ns(MS);
	}
	return NULL;
}

static void *read_whole_screens(void *board)
{
	char text[64];

	while (!__atomic_load_n(&writers_done, __ATOMIC_RELAXED)) {
		read_screen(board, text, sizeof(text));
		if (memcmp(text, text + 1, 15) || memcmp(text, text + 17, 16))
			give_up("two writes were mixed: %s", text);
		sleep_ns(MS / 3);
	}
	return NULL;
}

TEST_F(chardev, two_threads_on_a_file_and_one_on_sysfs)
{
	void *(*const jobs[])(void *) = {
		write_one_letter, write_one_letter, toggle_cursor, read_whole_screens,
	};
	struct board *board = board_start("16x2-4-polled");
	pthread_t threads[COUNT(jobs)];
	char text[64];

	for (int i = 0; i < COUNT(jobs); i++)
		ASSERT_EQ(0, pthread_create(&threads[i], NULL, jobs[i], board));
	for (int i = 0; i < COUNT(jobs); i++) {
		__atomic_store_n(&writers_done, i >= 2, __ATOMIC_RELAXED);
		pthread_join(threads[i], NULL);
	}

	read_screen(board, text, sizeof(text));
	EXPECT_TRUE(strchr("AB", text[0]));
	EXPECT_TRUE(shows(board, text));
	EXPECT_STREQ("0", get(board, "recoveries"));
}

TEST_HARNESS_MAIN
