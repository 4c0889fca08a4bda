/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_LCD_H
#define _LCDCTL_LCD_H

#include <stdbool.h>
#include <stdio.h>

#define DOTS_ACROSS	5
#define DOTS_DOWN	8
#define GLYPHS		8
#define MAX_COLUMNS	64
#define MAX_ROWS	4

/* The longest line that a row's attribute takes */
#define LINE_BYTES	4000

/* As an attribute, the level of the display's dimmer */
#define LCD_BRIGHTNESS	"device/dimmer/brightness"

struct lcd {
	const char *name;
	int columns, rows;
	/* As the attribute named it when the display was found */
	const char *charset;
	/* Bytes are ROM codes, and not UTF-8. */
	bool raw;
	/* The ROM has kana, of which the voiced ones take two cells. */
	bool kana;
	/* What lcd_send() will write, in one piece so that it is drawn once. */
	FILE *out;
	char *bytes;
	size_t length;
	/* The command lasts, so a write that fails with EIO does not end it. */
	bool outlasts_faults;
	/* Its state has been read after a write; and the user has been told of a fault. */
	bool state_checked, warned;
};

/* The text of one row. It may hold NUL, which is glyph 0. */
struct row {
	size_t length;
	char bytes[LINE_BYTES + 1];
};

/*
 * The rows from first up to, but not including, end. With whole, the others are blanked;
 * they must be empty here too.
 */
struct page {
	int first, end;
	bool whole;
	struct row rows[MAX_ROWS];
};

/* Whether it writes row @y or blanks it */
static inline bool page_takes_row(const struct page *page, int y)
{
	return page->whole || (y >= page->first && y < page->end);
}

char *lcd_path(const char *name, const char *attribute);
char *lcd_get(const char *name, const char *attribute);
long lcd_get_number(const struct lcd *lcd, const char *attribute);
struct lcd *lcd_find(const char *name);
const char *lcd_own_name(const struct lcd *lcd);
int lcd_first_row(const struct lcd *lcd, int row);
void lcd_print_edge(const struct lcd *lcd, const char *left, const char *right);

int lcd_open(const struct lcd *lcd);
int lcd_open_cover(struct lcd *lcd);

void lcd_start_row(struct lcd *lcd, int y);
void lcd_add_page(struct lcd *lcd, const struct page *page);
void lcd_define_glyph(struct lcd *lcd, int slot, const unsigned char dots[DOTS_DOWN]);
void lcd_send(struct lcd *lcd);
void lcd_send_to(struct lcd *lcd, int fd);
void lcd_send_codes(struct lcd *lcd);

void lcd_set_row(struct lcd *lcd, int y, const struct row *row);
int lcd_brightest(const struct lcd *lcd);
int lcd_dimmer_level(const struct lcd *lcd, double percent);
int lcd_put(const struct lcd *lcd, const char *attribute, const char *value, size_t length);
char *lcd_explain(const struct lcd *lcd, const char *attribute, int error, const char *use);

#endif
