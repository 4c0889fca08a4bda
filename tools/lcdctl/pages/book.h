/* SPDX-License-Identifier: GPL-2.0 */
/* A book is a pages file once it is parsed. The format is in the manual's pages.rst. */
#ifndef _PAGES_BOOK_H
#define _PAGES_BOOK_H

#include <stddef.h>
#include <sys/types.h>
#include <wchar.h>

#include "lib/lcd.h"
#include "pages/fields.h"

#define BOOK_BYTES	65536
#define BOOK_FIELDS	1000

/* Fields that are spelt alike share one, so that a number and its bar agree. */
struct value {
	const struct field *field;
	struct reading reading;
	/* How often it is read, as in struct field */
	double seconds;
	/* NULL if it cannot be had */
	wchar_t *text;
	/* Whether a first reading has ended, well or badly */
	bool known;
	/* When to read it next, by seconds_now() */
	double due_at;
	/* The one that is reading it, or 0 */
	pid_t job;
	struct value *next;
};

enum piece_kind { PIECE_TEXT, PIECE_VALUE, PIECE_BAR, PIECE_GAP };

struct piece {
	enum piece_kind kind;
	/* What follows the colon, or 0 */
	int width;
	wchar_t *text;
	/* Of a bar too */
	struct value *value;
	struct piece *next;
};

/* As much of a page as shows at a time */
struct turn {
	double seconds;
	/* Each is a list of pieces, or NULL for a blank row. */
	struct piece *lines[MAX_ROWS];
};

struct book {
	struct turn *turns;
	size_t turn_count;
	struct value *values;
};

struct mistake {
	/* From 1, or 0 for the whole file */
	int line;
	char text[200];
};

/* Returns NULL and fills in @mistake if there is one. A turn gets @height lines at most. */
struct book *book_parse(const char *bytes, size_t length, int height, struct mistake *mistake);
void book_free(struct book *book);

/* Returns a line of UTF-8 as characters, with no escapes. Free it. */
wchar_t *book_decode(const char *bytes, size_t length);

#endif
