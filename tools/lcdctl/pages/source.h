/* SPDX-License-Identifier: GPL-2.0 */
/* Where the pages come from: a file that may change, or those that are built in. */
#ifndef _PAGES_SOURCE_H
#define _PAGES_SOURCE_H

#include "pages/book.h"

struct source {
	const char *path;
	/* Nobody has named it, so the built-in pages stand in while it is not there. */
	bool is_default;
	/* It is standard input, which can be read only once. */
	bool is_input;
	const struct lcd *lcd;
	int height;

	/* Readable when the file may have changed; then call source_notice(). */
	int changes;
	/* When to call source_look(), or INFINITY */
	double look_at;
	/* Tells one state of the file from another */
	char *stamp;
};

/* @path is NULL for the display's own file. Exits if the file has a mistake. */
struct book *source_open(struct source *source, const char *path, const struct lcd *lcd,
			 int height);
void source_notice(struct source *source);
/* Returns NULL if the file has a mistake, or if it is the same and that counts. */
struct book *source_look(struct source *source, bool only_if_changed);

#endif
