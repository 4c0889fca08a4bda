/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_LAYOUT_H
#define _LCDCTL_LAYOUT_H

#include <wchar.h>

#include "lib/lcd.h"

/* Accents take no cell. They are bounded too, so that all rows go in one write of 4096 bytes. */
#define CHARACTERS_A_CELL	4

enum alignment { ALIGN_LEFT, ALIGN_CENTER, ALIGN_RIGHT };

/* A line that is too wide is cut, unless it is to wrap at a space or to move. */
struct layout {
	enum alignment alignment;
	bool wrap, move;
};

void row_append(struct row *row, const char *bytes);
void row_append_character(struct row *row, wchar_t character);
void row_characters(const struct row *row, wchar_t line[LINE_BYTES + 1]);

int layout_cells(const struct lcd *lcd, wchar_t character);
int layout_width(const struct lcd *lcd, const wchar_t *line);
wchar_t layout_clean(const struct lcd *lcd, wchar_t *line);
void layout_insist_on_clean(const struct lcd *lcd, wchar_t *line);
wchar_t *layout_row(const struct lcd *lcd, wchar_t *line, const struct layout *layout,
		    struct row *row);

#endif
