// SPDX-License-Identifier: GPL-2.0
/*
 * Other people's programs and every file operation, on mainline's driver and on
 * ours with the overlay's settings. Whatever works there has to work here.
 */

#include <poll.h>
#include <sys/epoll.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/sendfile.h>
#include <sys/stat.h>
#include <sys/uio.h>

#include "suite.h"

/* Leaves the device closed, since mainline allows one open at a time. */
static struct board *start_closed(const char *name, const char *driver)
{
	struct board *board = board_wire(name);

	sleep_ns(40 * MS);
	board_connect(board, driver);
	put(board, "\033[L+");
	close(board->fd);
	board->fd = -1;
	return board;
}

SUITE(program);

/* The shell line has Debian's programs first in its path, and the device in $LCD. */
#define PROGRAM(name, glass, line) ON(program, name, glass, line)
#define PYTHON(code) "python3 -I -S -c \"import os, sys; L = sys.argv[1]; " code "\" $LCD"

PROGRAM(tee_appends, "hi", "echo hi | tee -a $LCD");
PROGRAM(busybox_tee_appends, "hi", "echo hi | busybox tee -a $LCD");
PROGRAM(gawk_appends, "hi", "gawk 'BEGIN { print \"hi\" >> ENVIRON[\"LCD\"] }'");
PROGRAM(mawk_appends, "hi", "mawk 'BEGIN { print \"hi\" >> ENVIRON[\"LCD\"] }'");
PROGRAM(busybox_awk_appends, "hi", "busybox awk 'BEGIN { print \"hi\" >> ENVIRON[\"LCD\"] }'");
PROGRAM(python_appends, "hi", PYTHON("f = open(L, 'a'); print('hi', file=f); f.close()"));
PROGRAM(python_appends_bytes, "hi", PYTHON("open(L, 'ab', 0).write(b'hi')"));
PROGRAM(lua_appends, "hi", "lua5.4 -e 'assert(io.open(os.getenv(\"LCD\"), \"a\")):write(\"hi\")'");
PROGRAM(perl_appends, "hi", "perl -e 'open(F, \">>\", $ENV{LCD}) or die; print F \"hi\"'");
PROGRAM(bash_appends, "hi", "bash -c 'echo hi >>$LCD'");
PROGRAM(dd_appends, "hi", "echo hi | dd of=$LCD oflag=append conv=notrunc");
PROGRAM(dd_bytewise, "21\337", "printf '21\\337' | dd of=$LCD bs=1");
PROGRAM(cat, "a\nb", "printf 'a\\nb' >/tmp/text; /usr/bin/cat /tmp/text >$LCD");
PROGRAM(cp, "a\nb", "printf 'a\\nb' >/tmp/text; /usr/bin/cp /tmp/text $LCD");
PROGRAM(busybox_cat, "a\nb", "printf 'a\\nb' >/tmp/text; busybox cat /tmp/text >$LCD");
PROGRAM(sed_writes, "hi", "echo hi | sed -n \"w $LCD\"");
PROGRAM(sort_writes, "a\nb", "printf 'b\\na\\n' | sort -o $LCD");
PROGRAM(python_logs, "hi",
	PYTHON("import logging as l; l.basicConfig(filename=L, format='%(msg)s'); l.error('hi')"));
PROGRAM(python_thermometer, "Temp 21\337",
	PYTHON("f = open(L, 'w', encoding='latin1'); f.write('Temp 21' + chr(223)); f.flush()"));

static bool runs_and_shows(struct board *board, const char *line, const char *glass)
{
	int status;

	setenv("LCD", format("/dev/%s", board->node), 1);
	status = system("PATH=/usr/bin:/bin dash -e /tmp/line >/tmp/output 2>&1");
	if (status)
		return complain("%s: %s: %s", board->name, line, read_file("/tmp/output"));
	return shows(board, glass);
}

TEST_F_TIMEOUT(program, gives_the_same_picture, 120)
{
	struct board *peer = start_closed("20x4-peer", MAINLINE_DRIVER);
	struct board *ours = start_closed("20x4-shipped", OUR_DRIVER);
	int script = creat("/tmp/line", 0600);

	/* Here the variant's board is the picture. */
	ASSERT_LT(0, dprintf(script, "%s\n", (const char *)variant->data));
	EXPECT_TRUE(runs_and_shows(peer, variant->data, variant->board));
	EXPECT_TRUE(runs_and_shows(ours, variant->data, variant->board));
	EXPECT_TRUE(same_picture(look(ours), look(peer)));
}

SUITE(operation);

static bool print_in_mode(const char *path, const char *mode)
{
	FILE *file = fopen(path, mode);

	return file && fputs(mode, file) >= 0 && !fflush(file) && !fclose(file);
}

static bool write_with_flags(const char *path, int flags)
{
	int fd = open(path, O_WRONLY | flags, 0666);

	return write(fd, "f", 1) == 1 && !close(fd);
}

static bool reopen_stream(const char *path)
{
	FILE *file = freopen(path, "a", fopen("/dev/null", "w"));

	return file && fputs("r", file) >= 0 && !fclose(file);
}

static bool print_on_descriptor(int fd)
{
	FILE *file = fdopen(dup(fd), "a");

	return file && fputs("d", file) >= 0 && !fclose(file);
}

static bool is_writable(int fd)
{
	struct pollfd watcher = { fd, POLLOUT };
	fd_set set;

	FD_ZERO(&set);
	FD_SET(fd, &set);
	return poll(&watcher, 1, 0) == 1 && watcher.revents == POLLOUT &&
	       select(fd + 1, NULL, &set, NULL, &(struct timeval){}) == 1;
}

TEST_F(operation, all_that_works_on_mainline)
{
	struct board *boards[] = {
		start_closed("20x4-peer", MAINLINE_DRIVER),
		start_closed("20x4-shipped", OUR_DRIVER),
	};

	for (int i = 0; i < COUNT(boards); i++) {
		char *path = strdup(format("/dev/%s", boards[i]->node));
		struct iovec parts[] = { { "v", 1 }, { "", 0 }, { "w", 1 } };
		struct stat status;
		int fd, off = 0;

		EXPECT_TRUE(print_in_mode(path, "a"));
		EXPECT_TRUE(print_in_mode(path, "ab"));
		EXPECT_TRUE(print_in_mode(path, "w"));
		EXPECT_TRUE(reopen_stream(path));
		EXPECT_TRUE(write_with_flags(path, O_APPEND));
		EXPECT_TRUE(write_with_flags(path, O_CREAT | O_TRUNC));
		EXPECT_TRUE(write_with_flags(path, O_SYNC | O_NOCTTY));
		EXPECT_TRUE(write_with_flags(path, O_NONBLOCK));

		fd = open(path, O_WRONLY);
		EXPECT_TRUE(print_on_descriptor(fd));
		EXPECT_TRUE(is_writable(fd));
		EXPECT_EQ(0, write(fd, "", 0));
		EXPECT_EQ(2, writev(fd, parts, COUNT(parts)));
		EXPECT_EQ(1, pwritev2(fd, parts, 1, -1, 0));
		EXPECT_TRUE(!fstat(fd, &status) && S_ISCHR(status.st_mode));
		EXPECT_EQ(0, flock(fd, LOCK_EX | LOCK_NB));
		EXPECT_EQ(0, lockf(fd, F_TLOCK, 0));
		EXPECT_EQ(0, fcntl(fd, F_SETFL, O_APPEND | O_ASYNC));
		EXPECT_EQ(0, ioctl(fd, FIONBIO, &off));
		EXPECT_EQ(0, posix_fadvise(fd, 0, 0, POSIX_FADV_SEQUENTIAL));
		EXPECT_FALSE(isatty(fd));
		EXPECT_TRUE(pwrite(fd, "p", 1, 0) < 0 && errno == ESPIPE);
		EXPECT_EQ(0, close(fd));
		EXPECT_TRUE(shows(boards[i], "aabwrffffdvwv"));
	}
}

/* The rest is more than mainline has. */

TEST_F(operation, epoll_until_the_display_goes)
{
	struct board *board = board_start("20x4-shipped");
	struct epoll_event event = { EPOLLOUT | EPOLLET };
	int watcher = epoll_create1(0);

	ASSERT_EQ(0, epoll_ctl(watcher, EPOLL_CTL_ADD, board->fd, &event));
	ASSERT_EQ(1, epoll_wait(watcher, &event, 1, 0));
	EXPECT_EQ(EPOLLOUT, event.events);
	EXPECT_EQ(0, epoll_wait(watcher, &event, 1, 0));
	ASSERT_EQ(0, board_unbind(board));
	ASSERT_EQ(1, epoll_wait(watcher, &event, 1, 0));
	EXPECT_EQ(EPOLLERR | EPOLLHUP, event.events);
}

TEST_F(operation, sendfile_and_splice)
{
	struct board *board = board_start("20x4-shipped");
	int file = open("/tmp", O_TMPFILE | O_RDWR, 0600), ends[2];
	char text[128] = "";

	ASSERT_EQ(0, pipe(ends));
	ASSERT_EQ(6, pwrite(file, "sent°", 6, 0));
	EXPECT_EQ(6, sendfile(board->fd, file, NULL, 100));
	ASSERT_EQ(7, write(ends[1], "spliced", 7));
	EXPECT_EQ(7, splice(ends[0], NULL, board->fd, NULL, 100, 0));
	EXPECT_TRUE(shows(board, "sent\337spliced"));

	ASSERT_EQ(85, splice(board_open(board, O_RDONLY), NULL, ends[1], NULL, 100, 0));
	ASSERT_EQ(14, read(ends[0], text, 14));
	EXPECT_STREQ("sent°spliced ", text);
}

TEST_F(operation, size_as_a_terminal_gives_it)
{
	struct board *board = board_start("20x4-shipped");
	struct winsize size;

	ASSERT_EQ(0, ioctl(board->fd, TIOCGWINSZ, &size));
	EXPECT_EQ(20, size.ws_col);
	EXPECT_EQ(4, size.ws_row);
	EXPECT_TRUE(ioctl(board->fd, TIOCGWINSZ, NULL) < 0 && errno == EFAULT);
	EXPECT_TRUE(ioctl(board->fd, TIOCSWINSZ, &size) < 0 && errno == ENOTTY);
}

TEST_F(operation, seeking_moves_the_reader_only)
{
	struct board *board = board_start("20x4-shipped");
	FILE *file = fopen("/dev/lcd", "a+");
	char text[32] = "";

	ASSERT_TRUE(file && fputs("one\n\n\nfour", file) >= 0);
	ASSERT_EQ(0, fseek(file, -21, SEEK_END));
	ASSERT_EQ(4, fread(text, 1, 4, file));
	EXPECT_STREQ("four", text);
	EXPECT_EQ(0, lseek(board->fd, 0, SEEK_END));
	put(board, "!");
	EXPECT_TRUE(shows(board, "one\n\n\nfour!"));
}

TEST_HARNESS_MAIN
