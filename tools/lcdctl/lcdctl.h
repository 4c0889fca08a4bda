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

/* In decoded text, the user's glyphs are among the surrogates, which no character can be. */
#define GLYPHS		8
#define FIRST_GLYPH	0xd800

#define DOS_END_OF_FILE	0x1a

/* The longest line that a row's attribute takes */
#define LINE_BYTES	4000

#define MAX_KEY_DEVICES	8

enum alignment { ALIGN_LEFT, ALIGN_CENTER, ALIGN_RIGHT };

struct options {
	/* "lcd", "lcd1" and so on */
	const char *display;
	const char *file;
	const char *encoding;
	const char *fallback;
	const char *label;
	const char *link;
	const char *key_devices[MAX_KEY_DEVICES];
	int key_device_count;
	/* -1 if not given */
	int row;
	/* These three are 0 if not given. */
	int height;
	double page_seconds;
	double alert_seconds;
	enum alignment alignment;
	bool wrap;
	bool move;
	bool now;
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
int run_serve(const struct options *options);
int run_status(const struct options *options);
int run_terminal(const struct options *options);

/* setup/ reads the command line by itself. */
bool is_setup(int argc, char **argv);
int run_setup(int argc, char **argv);

/* util.c. A command that ends soon does not bother to free the results. */
void *need(void *memory);
char *format(const char *pattern, ...);
bool starts_with(const char *text, const char *start);
char *read_file(const char *path, size_t *length);
int parse_number(const char *what, const char *text, int base, int most);
double seconds_now(void);
int ms_until(double seconds);
void say_in_handler(const char *message);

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

char *lcd_path(const char *name, const char *attribute);
char *lcd_get(const char *name, const char *attribute);
struct lcd *lcd_find(const char *name);
int lcd_open(const struct lcd *lcd);
int lcd_first_row(const struct lcd *lcd, const struct options *options);
void lcd_start_row(struct lcd *lcd, int y);
void lcd_add_page(struct lcd *lcd, const struct page *page);
void lcd_send(struct lcd *lcd);
int lcd_open_cover(const struct lcd *lcd);
void lcd_send_to(struct lcd *lcd, int fd);
void lcd_send_codes(struct lcd *lcd);
void lcd_define_glyph(struct lcd *lcd, int slot, const unsigned char dots[DOTS_DOWN]);
void lcd_set_row(const struct lcd *lcd, int y, const struct row *row);
void lcd_set_contrast(const struct lcd *lcd, int contrast);

/* show.c */
void show_page(struct lcd *lcd, const struct page *page, const struct options *options);
void show_pause(double seconds);
int show_end(const struct options *options);

/* alert.c */
struct alert *alert_begin(struct lcd *lcd, const struct page *page, const struct options *options);
void alert_show(struct alert *alert, const struct page *page);
void alert_stay(struct alert *alert, double seconds);

/* layout.c */
void row_append(struct row *row, const char *bytes);
void row_append_character(struct row *row, wchar_t character);
int layout_cells(const struct lcd *lcd, wchar_t character);
int layout_width(const struct lcd *lcd, const wchar_t *line);
int layout_indent(int room, enum alignment alignment);
bool layout_clean(const struct lcd *lcd, wchar_t *line);
void layout_insist_on_clean(const struct lcd *lcd, wchar_t *line);
wchar_t *layout_row(const struct lcd *lcd, wchar_t *line, const struct options *options,
		    struct row *row);

/* text.c */
const char *text_marked_encoding(const char *bytes, size_t length);
bool text_has_inner_nul(const char *bytes, size_t length);
const char *text_encoding_named(const char *name);
size_t text_unit_of(const char *encoding);
void text_check_encodings(const struct options *options);
bool text_decode_line(const char *bytes, size_t length, const char *fallback, wchar_t *line);
wchar_t *text_from_argument(const char *text, const struct options *options);
wchar_t *text_from_words(const struct options *options);
wchar_t *text_read_file(const char *path, const struct options *options);
wchar_t *text_from_file(const char *path, const struct options *options);
wchar_t *text_take_line(wchar_t **text);
const char *text_to_utf8(wchar_t character);
int text_trailing_bytes(unsigned char lead);
wchar_t text_from_utf8(const char **bytes);

/* plain.c */
enum escape_state {
	IN_TEXT,
	AFTER_ESC,
	BEFORE_FINAL,
	AFTER_BRACKET,
	IN_PARAMETERS,
	IN_CHARLCD,
	IN_CHARLCD_ARGUMENTS,
	IN_STRING,
};

bool plain_drops(enum escape_state *state, wchar_t character);
bool plain_is_from_a_mac(wchar_t first, bool has_newline);
wchar_t *plain_text(wchar_t *text, bool returns_end_lines);

/* chart.c */
void chart_show_telling_codes(struct lcd *lcd);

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
int ports_of(const char *device, struct pin pins[MAX_PINS]);
bool is_on_i2c(const char *device);
const char *pin_holder(const struct pin *pin);

#endif
