/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_PORT_H
#define _LCDCTL_PORT_H

#include <stdbool.h>
#include <sys/stat.h>

struct port {
	/* The master's side, which does not block */
	int fd;
	const char *link;
	char *target;
	/* The client may have left something unread. */
	bool has_sent;
};

/* The port is for the users of @device. */
void port_open(struct port *port, const char *link, const struct stat *device);
void port_send(struct port *port, unsigned char byte);
void port_drop_unread(struct port *port);
void port_remove_link(const struct port *port);

#endif
