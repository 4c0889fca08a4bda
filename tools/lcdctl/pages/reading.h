/* SPDX-License-Identifier: GPL-2.0 */
/* What the functions that read a field take and give. */
#ifndef _PAGES_READING_H
#define _PAGES_READING_H

#include "lib/util.h"

/* A longer line of a file or a command is cut. */
#define READING_BYTES	1024

/* The shortest time over which a rate is taken */
#define RATE_SECONDS	0.25

enum outcome {
	READ_DONE,
	READ_FAILED,
	/* The last value stays: a rate needs a second look at its counter, or a FIFO is empty. */
	READ_TOO_EARLY,
	/* Done, and a further call waits for the next value. */
	READ_MORE_MAY_COME,
};

struct reading {
	/* What follows the field's name, or "" */
	char *argument;
	char text[READING_BYTES + 1];
	/* For how many seconds the text is right, if the function can tell */
	double lasts;
	/* For a rate: the last look at its counters, and when that was, or 0 */
	unsigned long long count, total;
	double counted_at;
};

/* Sets the text, and returns READ_DONE. */
__printf(2, 3)
enum outcome reading_print(struct reading *reading, const char *pattern, ...);

/* Like fscanf(), on a small file of the kernel's. */
__attribute((format(scanf, 2, 3)))
int scan_file(const char *path, const char *pattern, ...);

/* Seconds since 1970, by the clock that can be set */
double wall_seconds(void);
/* Returns the seconds until @now is next a multiple of @period. */
double until_multiple(double now, int period);

#endif
