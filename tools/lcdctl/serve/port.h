/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_PORT_H
#define _LCDCTL_PORT_H

#include <stdbool.h>
#include <sys/types.h>

/* From port_read(): the last client has closed the port. */
#define PORT_CLOSED	(-1)

struct port {
	/* The master's side of the pty, which does not block */
	int fd;
	/* For poll(): readable when port_read() has news */
	int events;
	/* The display's device. The port is for the same users. */
	int device;
	const char *link;
	char *target;
};

void port_open(struct port *port, const char *link, int device);
ssize_t port_read(struct port *port, unsigned char *bytes, size_t size);
void port_send(struct port *port, unsigned char byte);
void port_remove_link(const struct port *port);

#endif
