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
#define MAX_COLUMNS	64

enum alignment { ALIGN_LEFT, ALIGN_CENTER, ALIGN_RIGHT };

struct options {
	/* "lcd", "lcd1" and so on */
	const char *display;
	const char *file;
	const char *encoding;
	/* -1 if not given */
	int row;
	enum alignment alignment;
	/* What follows the command */
	char **words;
	int word_count;
};

/* The commands. Each returns the exit status. */
int run_bar(const struct options *options);
int run_chart(const struct options *options);
int run_doctor(const struct options *options);
int run_glyph(const struct options *options);
int run_print(const struct options *options);
int run_status(const struct options *options);

/* util.c. Results are never freed: the program is too short-lived for that to matter. */
void *need(void *memory);
char *format(const char *pattern, ...);
char *read_file(const char *path, size_t *length);
int parse_number(const char *what, const char *text, int base, int most);

/* lcd.c */
struct lcd {
	const char *name;
	int columns, rows;
	/* Bytes are ROM codes, and not UTF-8. */
	bool raw;
	/* What lcd_send() will write, in one piece so that it is drawn once. */
	FILE *out;
	char *bytes;
	size_t length;
};

char *lcd_get(const char *name, const char *attribute);
struct lcd *lcd_find(const char *name);
int lcd_first_row(const struct lcd *lcd, const struct options *options);
void lcd_start_row(struct lcd *lcd, int y);
void lcd_send(struct lcd *lcd);
void lcd_send_codes(struct lcd *lcd);

/* text.c */
wchar_t *text_from_words(const struct options *options);
wchar_t *text_from_file(const char *path, const char *encoding);
wchar_t *text_take_line(wchar_t **text);
char *text_to_utf8(const wchar_t *text, size_t count);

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
