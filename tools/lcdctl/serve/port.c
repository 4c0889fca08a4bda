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
#include <sys/ioctl.h>
#include <unistd.h>

#include "lib/util.h"
#include "port.h"

/* The needless dot tells our links from other programs' links to a pty. */
#define OUR_TARGETS	"/dev/pts/./"

/* Returns an empty string if @path is no link. */
static const char *target_of(const char *path)
{
	static char target[PATH_MAX];
	ssize_t length = readlink(path, target, sizeof(target) - 1);

	target[length < 0 ? 0 : length] = '\0';
	return target;
}

static bool is_later(struct timespec a, struct timespec b)
{
	return a.tv_sec != b.tv_sec ? a.tv_sec > b.tv_sec : a.tv_nsec > b.tv_nsec;
}

/* A pty's number is used again, so one that is younger than the link is not the link's own. */
static bool is_left_over(const struct port *port)
{
	const char *target = target_of(port->link);
	struct stat link, pty;

	return !strcmp(target, port->target) || lstat(port->link, &link) || stat(target, &pty) ||
	       is_later(pty.st_ctim, link.st_mtim);
}

static void make_link(const struct port *port)
{
	if (starts_with(target_of(port->link), OUR_TARGETS)) {
		if (!is_left_over(port))
			errx(EXIT_FAILURE, "%s is in use by another lcdctl serve", port->link);
		if (unlink(port->link))
			err(EXIT_FAILURE, "cannot remove the old link %s", port->link);
	}
	if (!symlink(port->target, port->link))
		return;

	if (errno == EEXIST)
		errx(EXIT_FAILURE, "%s exists, and is no link of lcdctl's; name another path",
		     port->link);
	err(EXIT_FAILURE, "cannot make the link %s", port->link);
}

static void share_like(int pty, const struct stat *device)
{
	mode_t mode = 0600 | (device->st_mode & 0066);

	/* Only root can give a file away, and only a member can give it to a group. */
	if (fchown(pty, device->st_uid, device->st_gid) && fchown(pty, -1, device->st_gid))
		mode &= ~0060;
	if (fchmod(pty, mode))
		err(EXIT_FAILURE, "cannot set the pty's permissions");
}

void port_open(struct port *port, const char *link, const struct stat *device)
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

	port->link = link;
	port->target = format(OUR_TARGETS "%u", number);
	make_link(port);
}

/* As on a wire, the byte is lost if no client is there, or if the client's buffer is full. */
void port_send(struct port *port, unsigned char byte)
{
	struct pollfd hang_up = { .fd = port->fd };

	if (!poll(&hang_up, 1, 0) && write(port->fd, &byte, 1) == 1)
		port->has_sent = true;
}

/* A pty would keep keys and answers for the next client. */
void port_drop_unread(struct port *port)
{
	int pty;

	if (!port->has_sent)
		return;

	port->has_sent = false;
	pty = ioctl(port->fd, TIOCGPTPEER, O_RDWR | O_NOCTTY);
	if (pty >= 0) {
		tcflush(pty, TCIFLUSH);
		close(pty);
	}
}

/* Whatever has taken the link's place stays. */
void port_remove_link(const struct port *port)
{
	if (!strcmp(target_of(port->link), port->target) && unlink(port->link))
		warn("cannot remove %s", port->link);
}
