/* SPDX-License-Identifier: GPL-2.0 */
/* A Matrix Orbital serial display, with no files and no time. */
#ifndef _LCDCTL_ORBITAL_H
#define _LCDCTL_ORBITAL_H

#include "lib/lcd.h"

#define ORBITAL_PREFIX		0xfe
/* A glyph's slot and rows */
#define ORBITAL_ARGUMENTS	(1 + DOTS_DOWN)

struct orbital_command;

/* It has only bytes, so that memcmp() can tell whether it has changed. */
struct orbital_picture {
	unsigned char columns, rows;
	unsigned char codes[MAX_ROWS][MAX_COLUMNS];
	unsigned char glyphs[GLYPHS][DOTS_DOWN];
	bool defined[GLYPHS];
	/* The cursor, which may be off the screen */
	unsigned char x, y;
	bool underline, blink;
};

/* Clients repeat these with each picture, and only a change is passed on. */
struct orbital_setting {
	unsigned char value;
	/* The present client has given a value. */
	bool known;
	/* Whoever passes the value on clears this. */
	bool changed;
};

struct orbital {
	struct orbital_picture picture;
	/* The last picture that a clear wiped, and so the last that is known to be whole */
	struct orbital_picture wiped;
	bool has_wiped;
	/* Text or a clear has come, even if it changed nothing. Whoever draws resets both. */
	bool has_written;
	/* 0 or 1; 1 to 255; and 0 to 255 */
	struct orbital_setting backlight, brightness, contrast;
	bool wrap, scroll;

	/* The command that is being received */
	bool after_prefix;
	const struct orbital_command *command;
	unsigned char arguments[ORBITAL_ARGUMENTS];
	int received;

	void (*answer)(unsigned char byte, void *data);
	void *data;
};

void orbital_init(struct orbital *orbital, int columns, int rows,
		  void (*answer)(unsigned char byte, void *data), void *data);
void orbital_feed(struct orbital *orbital, const unsigned char *bytes, size_t count);
void orbital_drop_command(struct orbital *orbital);
void orbital_new_client(struct orbital *orbital);

#endif
