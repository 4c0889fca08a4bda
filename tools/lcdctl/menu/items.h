/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_ITEMS_H
#define _LCDCTL_ITEMS_H

#include <stddef.h>

/* Any bytes, just as they were given */
struct item {
	const char *bytes;
	size_t length;
};

struct items {
	struct item *all;
	int count;
};

/* These exit unless there is at least one item. */
struct items items_from_words(char **words, int count);
struct items items_from_input(void);

/* Returns the index of the first item that is @text, or 0 if none is. */
int items_find(const struct items *items, const char *text);

#endif
