// SPDX-License-Identifier: GPL-2.0
/* A pty that stands in for a serial port, and the link by which clients find it. */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <pty.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "lib/util.h"
#include "port.h"

/* The dot does not change the path. It tells our links from other programs' links to a pty. */
#define OUR_TARGETS	"/dev/pts/./"

/* Returns an empty string if @path is no link. */
static const char *target_of(const char *path)
{
	static char target[PATH_MAX];
	ssize_t length = readlink(path, target, sizeof(target) - 1);

	target[length < 0 ? 0 : length] = '\0';
	return target;
}

/*
 * A serve shows that it is alive by a lock on /dev/ptmx, through its master, at the offset that
 * is its link's inode number. A pty's own number would not do, since that is used again.
 */
static struct flock lock_of_link(const struct port *port, short type)
{
	struct stat link = {};

	lstat(port->link, &link);
	return (struct flock){ .l_type = type, .l_start = link.st_ino & INT_MAX, .l_len = 1 };
}

static bool is_left_over(const struct port *port)
{
	struct flock lock = lock_of_link(port, F_WRLCK);

	return !fcntl(port->fd, F_OFD_GETLK, &lock) && lock.l_type == F_UNLCK;
}

static void make_link(const struct port *port)
{
	struct flock lock;

	if (starts_with(target_of(port->link), OUR_TARGETS)) {
		if (!is_left_over(port))
			errx(EXIT_FAILURE, "%s is in use by another lcdctl serve", port->link);
		if (unlink(port->link))
			err(EXIT_FAILURE, "cannot remove the old link %s", port->link);
	}
	if (symlink(port->target, port->link)) {
		if (errno != EEXIST)
			err(EXIT_FAILURE, "cannot make the link %s", port->link);
		errx(EXIT_FAILURE, "%s exists, and is no link of lcdctl's; name another path",
		     port->link);
	}

	lock = lock_of_link(port, F_RDLCK);
	if (fcntl(port->fd, F_OFD_SETLK, &lock))
		err(EXIT_FAILURE, "cannot mark %s as in use", port->link);
}

static void share_like(int pty, int device)
{
	struct stat like;
	mode_t mode;

	if (fstat(device, &like))
		err(EXIT_FAILURE, "cannot look at the display's device");
	mode = 0600 | (like.st_mode & 0066);

	/* Only root can give a file away, and only a member can give it to a group. */
	if (fchown(pty, like.st_uid, like.st_gid) && fchown(pty, -1, like.st_gid))
		mode &= ~0060;
	if (fchmod(pty, mode))
		err(EXIT_FAILURE, "cannot set the pty's permissions");
}

/*
 * A pty with no client is hung up, which would end every poll() at once. So it is watched through
 * an edge-triggered epoll, which reports its state once after this call and then only changes.
 */
static void watch_pty(struct port *port, int operation)
{
	struct epoll_event event = { .events = EPOLLIN | EPOLLET };

	if (epoll_ctl(port->events, operation, port->fd, &event))
		err(EXIT_FAILURE, "cannot wait for a client");
}

void port_open(struct port *port, const char *link, int device)
{
	struct termios modes;
	unsigned int number;
	int pty;

	if (openpty(&port->fd, &pty, NULL, NULL, NULL) || ioctl(port->fd, TIOCGPTN, &number) ||
	    fcntl(port->fd, F_SETFL, O_NONBLOCK) || tcgetattr(pty, &modes))
		err(EXIT_FAILURE, "cannot make a pty");
	/* A shell's redirection sets no modes, and its bytes must arrive unchanged too. */
	cfmakeraw(&modes);
	if (tcsetattr(pty, TCSANOW, &modes))
		err(EXIT_FAILURE, "cannot set the pty's modes");
	share_like(pty, device);
	close(pty);

	port->events = epoll_create1(EPOLL_CLOEXEC);
	watch_pty(port, EPOLL_CTL_ADD);
	port->device = device;
	port->link = link;
	free(port->target);
	port->target = format(OUR_TARGETS "%u", number);
	make_link(port);
}

/* Takes the report that epoll holds, if any. Returns whether that tells of bytes to read. */
static bool take_report(struct port *port)
{
	struct epoll_event event;

	return epoll_wait(port->events, &event, 1, 0) > 0 && event.events & EPOLLIN;
}

static bool has_client(const struct port *port)
{
	struct pollfd hang_up = { .fd = port->fd };

	return !poll(&hang_up, 1, 0);
}

/* A client may have claimed the pty by TIOCEXCL, and then only root can open it again. */
static void replace_pty(struct port *port)
{
	port_remove_link(port);
	close(port->events);
	close(port->fd);
	port_open(port, port->link, port->device);
}

/*
 * A serial port forgets at its last close what a pty would keep for the next client: unread keys
 * and answers, a claim to the port, and output that was suspended.
 */
static void reset_pty(struct port *port)
{
	int pty = ioctl(port->fd, TIOCGPTPEER, O_RDWR | O_NOCTTY);

	if (pty < 0) {
		if (errno == EBUSY && !has_client(port))
			replace_pty(port);
		return;
	}
	tcflush(pty, TCIFLUSH);
	ioctl(pty, TIOCNXCL);
	tcflow(pty, TCOON);
	close(pty);
	/* That close is reported as a client's would be, and must not lead to another reset. */
	if (take_report(port))
		watch_pty(port, EPOLL_CTL_MOD);
}

/* Returns the number of bytes, which may be 0, or PORT_CLOSED. */
ssize_t port_read(struct port *port, unsigned char *bytes, size_t size)
{
	ssize_t count;

	take_report(port);
	count = read(port->fd, bytes, size);
	if (count > 0) {
		/* There may be more bytes, or a close after them. */
		watch_pty(port, EPOLL_CTL_MOD);
		return count;
	}
	if (count && errno == EAGAIN)
		return 0;
	if (count && errno != EIO)
		err(EXIT_FAILURE, "cannot read the pty");
	reset_pty(port);
	return PORT_CLOSED;
}

/* As on a wire, the byte is lost if no client is there, or if the client's buffer is full. */
void port_send(struct port *port, unsigned char byte)
{
	if (has_client(port) && write(port->fd, &byte, 1) < 0 && errno != EAGAIN)
		warn("cannot answer the client");
}

/* Whatever has taken the link's place stays. */
void port_remove_link(const struct port *port)
{
	if (!strcmp(target_of(port->link), port->target) && unlink(port->link))
		warn("cannot remove %s", port->link);
}
