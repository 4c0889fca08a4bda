/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_WATCH_GLASS_H
#define _LCDCTL_WATCH_GLASS_H

#include <stdbool.h>

#include "charset/rom.h"
#include "frame.h"

/* What a display shows. The first three are the caller's to fill in. */
struct glass {
	int columns, rows;
	const struct st7066_rom *rom;

	/* A set of enum st7066_mode */
	unsigned int modes;
	/* An index into codes, or -1 */
	int cursor;
	unsigned char codes[ST7066_MAX_CELLS];
	/* What the driver has drawn in each slot, or 0 if the user has */
	unsigned int characters[ST7066_SLOTS];
	unsigned char dots[ST7066_SLOTS][ST7066_SLOT_ROWS];
};

enum glass_style {
	GLASS_PLAIN,
	GLASS_TERMINAL,
	GLASS_COLOUR_TERMINAL,
};

bool glass_parse(struct glass *glass, char *frame);
char *glass_draw(const struct glass *glass, enum glass_style style);

#endif
