/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _PAGES_NETWORK_H
#define _PAGES_NETWORK_H

#include "pages/reading.h"

/* The argument names an interface. Without one, they take that by which others reach us. */
enum outcome network_read_address(struct reading *reading);
enum outcome network_read_received(struct reading *reading);
enum outcome network_read_sent(struct reading *reading);

/* Returns a descriptor that becomes readable when a link, an address or a route changes. */
int network_watch(void);

#endif
