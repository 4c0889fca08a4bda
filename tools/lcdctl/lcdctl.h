/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_H
#define _LCDCTL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <wchar.h>

#define COUNT(array)	(sizeof(array) / sizeof(*(array)))
#define EXIT_USAGE	2

#define DOTS_ACROSS	5
#define DOTS_DOWN	8
#define MAX_COLUMNS	64
#define MAX_ROWS	4

/* The longest line that a row's attribute takes */
#define LINE_BYTES	4000

enum alignment { ALIGN_LEFT, ALIGN_CENTER, ALIGN_RIGHT };

struct options {
	/* "lcd", "lcd1" and so on */
	const char *display;
	const char *file;
	const char *encoding;
	const char *fallback;
	const char *label;
	/* -1 if not given */
	int row;
	/* These three are 0 if not given. */
	int height;
	double page_seconds;
	double alert_seconds;
	enum alignment alignment;
	bool wrap;
	bool move;
	/* What follows the command, and then NULL */
	char **words;
	int word_count;
};

/* The commands. Each returns the exit status. */
int run_bar(const struct options *options);
int run_big(const struct options *options);
int run_chart(const struct options *options);
int run_doctor(const struct options *options);
int run_follow(const struct options *options);
int run_glyph(const struct options *options);
int run_print(const struct options *options);
int run_status(const struct options *options);
int run_terminal(const struct options *options);

/* util.c. A command that ends soon does not bother to free the results. */
void *need(void *memory);
char *format(const char *pattern, ...);
char *read_file(const char *path, size_t *length);
int parse_number(const char *what, const char *text, int base, int most);
double seconds_now(void);

/* lcd.c */
struct lcd {
	const char *name;
	int columns, rows;
	/* Bytes are ROM codes, and not UTF-8. */
	bool raw;
	/* The ROM has kana, of which the voiced ones take two cells. */
	bool kana;
	/* What lcd_send() will write, in one piece so that it is drawn once. */
	FILE *out;
	char *bytes;
	size_t length;
};

/* The text of one row. It may hold NUL, which is glyph 0. */
struct row {
	size_t length;
	char bytes[LINE_BYTES + 1];
};

/* The rows from first up to, but not including, end. With whole, the others are blanked. */
struct page {
	int first, end;
	bool whole;
	struct row rows[MAX_ROWS];
};

char *lcd_get(const char *name, const char *attribute);
struct lcd *lcd_find(const char *name);
int lcd_first_row(const struct lcd *lcd, const struct options *options);
void lcd_start_row(struct lcd *lcd, int y);
void lcd_send(struct lcd *lcd);
void lcd_send_codes(struct lcd *lcd);
void lcd_define_glyph(struct lcd *lcd, int slot, const unsigned char dots[DOTS_DOWN]);
void lcd_get_row(const struct lcd *lcd, int y, struct row *row);
void lcd_set_row(const struct lcd *lcd, int y, const struct row *row);

/* show.c */
void show_page(struct lcd *lcd, const struct page *page, const struct options *options);
void show_pause(double seconds);
int show_end(const struct options *options);

/* layout.c */
void row_append(struct row *row, const char *bytes);
int layout_cells(const struct lcd *lcd, wchar_t character);
int layout_width(const struct lcd *lcd, const wchar_t *line);
int layout_indent(int room, enum alignment alignment);
bool layout_clean(const struct lcd *lcd, wchar_t *line);
void layout_insist_on_clean(const struct lcd *lcd, wchar_t *line);
wchar_t *layout_row(const struct lcd *lcd, wchar_t *line, const struct options *options,
		    struct row *row);

/* text.c */
const char *text_marked_encoding(const char *bytes, size_t length);
void text_check_encodings(const struct options *options);
bool text_decode_line(const char *bytes, size_t length, const char *fallback, wchar_t *line);
wchar_t *text_from_argument(const char *text, const struct options *options);
wchar_t *text_from_words(const struct options *options);
wchar_t *text_from_file(const char *path, const struct options *options);
wchar_t *text_take_line(wchar_t **text);
const char *text_to_utf8(wchar_t character);

/* pins.c */
struct pin {
	/* "data", "rs" and so on */
	const char *use;
	/* "gpiochip0", or NULL if the chip has no driver. */
	const char *chip;
	unsigned int line;
};

#define MAX_PINS	16

int pins_of(const char *device, struct pin pins[MAX_PINS]);
const char *pin_holder(const struct pin *pin);

#endif
