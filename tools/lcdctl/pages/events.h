/* SPDX-License-Identifier: GPL-2.0 */
/* All that can wake lcdctl pages. */
#ifndef _PAGES_EVENTS_H
#define _PAGES_EVENTS_H

enum event {
	/* The clock was set, or the machine's name or the network has changed. */
	EVENT_WORLD	= 1 << 0,
	EVENT_REPORT	= 1 << 1,
	EVENT_CHILD	= 1 << 2,
	EVENT_FILE	= 1 << 3,
	EVENT_RELOAD	= 1 << 4,
	EVENT_STOP	= 1 << 5,
	EVENT_GONE	= 1 << 6,
	EVENT_KEY	= 1 << 7,
};

/* Takes the descriptors of the display, the jobs' reports, the file's changes and the keys. */
void events_begin(int device, int reports, int changes, int keys);
/* Sleeps until there are events, which it returns, or until seconds_now() reaches @deadline. */
int events_wait(double deadline);

#endif
