// SPDX-License-Identifier: GPL-2.0
/* A terminal in libvterm, and the display as a copy of its screen. */

#include <stdlib.h>
#include <string.h>
#include <vterm.h>

#include "lib/lcd.h"
#include "lib/util.h"
#include "mirror.h"
#include "text/decode.h"
#include "text/layout.h"

/* A letter and two marks, so that a whole screen goes in one write of 4096 bytes */
#define LETTER_AND_MARKS	3

/* ESC, [ or O, and a letter */
#define CURSOR_KEY_BYTES	3

struct mirror {
	struct lcd *lcd;
	VTerm *terminal;
	void (*answer)(const char *bytes, size_t count, void *data);
	void *data;
	bool cursor_visible;
	/* Whether the display had its underline on before */
	bool had_cursor;
	/* Whether the program has written anything, and whether any of it has been drawn */
	bool fed, drawn;

	/* A last newline scrolls only once more text comes. Until then, these cells show. */
	bool scroll_owed;
	VTermScreenCell unscrolled[MAX_ROWS][MAX_COLUMNS];
	/* A program on the alternate screen scrolls on purpose, so that is never put off. */
	bool alternate_screen;
};

static int note_property(VTermProp property, VTermValue *value, void *data)
{
	struct mirror *mirror = data;

	if (property == VTERM_PROP_CURSORVISIBLE)
		mirror->cursor_visible = value->boolean;
	if (property == VTERM_PROP_ALTSCREEN)
		mirror->alternate_screen = value->boolean;
	return true;
}

static int note_change(VTermRect cells, void *data)
{
	struct mirror *mirror = data;

	mirror->scroll_owed = false;
	return true;
}

struct mirror *mirror_new(struct lcd *lcd, void (*answer)(const char *, size_t, void *), void *data)
{
	static const VTermScreenCallbacks callbacks = {
		.damage = note_change,
		.settermprop = note_property,
	};
	struct mirror *mirror = need(calloc(1, sizeof(*mirror)));
	VTermScreen *screen;

	mirror->lcd = lcd;
	mirror->answer = answer;
	mirror->data = data;
	mirror->had_cursor = !strcmp(lcd_get(lcd->name, "cursor"), "1");
	mirror->terminal = need(vterm_new(lcd->rows, lcd->columns));
	vterm_set_utf8(mirror->terminal, true);
	vterm_output_set_callback(mirror->terminal, answer, data);

	screen = vterm_obtain_screen(mirror->terminal);
	vterm_screen_set_callbacks(screen, &callbacks, mirror);
	vterm_screen_enable_altscreen(screen, true);
	vterm_screen_reset(screen, true);
	return mirror;
}

static VTermPos find_cursor(const struct mirror *mirror)
{
	VTermPos at;

	vterm_state_get_cursorpos(vterm_obtain_state(mirror->terminal), &at);
	return at;
}

static void feed_newline(struct mirror *mirror)
{
	const VTermScreen *screen = vterm_obtain_screen(mirror->terminal);
	const struct lcd *lcd = mirror->lcd;
	bool scrolls = find_cursor(mirror).row == lcd->rows - 1 && !mirror->alternate_screen;

	for (int y = 0; scrolls && y < lcd->rows; y++)
		for (int x = 0; x < lcd->columns; x++)
			vterm_screen_get_cell(screen, (VTermPos){ .row = y, .col = x },
					      &mirror->unscrolled[y][x]);
	vterm_input_write(mirror->terminal, "\n", 1);
	mirror->scroll_owed = scrolls;
}

void mirror_feed(struct mirror *mirror, const char *bytes, size_t count)
{
	const char *end = bytes + count, *newline = memrchr(bytes, '\n', count);

	if (newline) {
		vterm_input_write(mirror->terminal, bytes, newline - bytes);
		feed_newline(mirror);
		bytes = newline + 1;
	}
	vterm_input_write(mirror->terminal, bytes, end - bytes);
	if (find_cursor(mirror).row < mirror->lcd->rows - 1)
		mirror->scroll_owed = false;
	mirror->fed = true;
}

/* Returns the cursor key that @bytes start with, or VTERM_KEY_NONE. */
static VTermKey find_cursor_key(const char *bytes, size_t count)
{
	static const char letters[] = "ABCDHF";
	static const VTermKey keys[] = {
		VTERM_KEY_UP, VTERM_KEY_DOWN, VTERM_KEY_RIGHT, VTERM_KEY_LEFT, VTERM_KEY_HOME,
		VTERM_KEY_END,
	};
	const char *letter;

	if (count < CURSOR_KEY_BYTES || bytes[0] != '\033' || (bytes[1] != '[' && bytes[1] != 'O'))
		return VTERM_KEY_NONE;
	letter = memchr(letters, bytes[2], COUNT(keys));
	return letter ? keys[letter - letters] : VTERM_KEY_NONE;
}

/* The bytes of a cursor key depend on a mode that the program has set in libvterm alone. */
void mirror_type(struct mirror *mirror, const char *keys, size_t count)
{
	for (const char *end = keys + count; keys < end;) {
		VTermKey key = find_cursor_key(keys, end - keys);

		if (key != VTERM_KEY_NONE) {
			vterm_keyboard_key(mirror->terminal, key, VTERM_MOD_NONE);
			keys += CURSOR_KEY_BYTES;
		} else {
			mirror->answer(keys++, 1, mirror->data);
		}
	}
}

/* Gives what to write for a cell: always one cell's worth, or two for a wide character. */
static void read_cell(const struct mirror *mirror, int x, int y, wchar_t *text)
{
	VTermPos position = { .row = y, .col = x };
	VTermScreenCell cell;
	int count = 0, width;

	if (mirror->scroll_owed)
		cell = mirror->unscrolled[y][x];
	else
		vterm_screen_get_cell(vterm_obtain_screen(mirror->terminal), position, &cell);
	/* The right half of a wide character is (uint32_t)-1. */
	while (count < LETTER_AND_MARKS && cell.chars[count] && cell.chars[count] <= 0x10ffff) {
		text[count] = cell.chars[count];
		count++;
	}
	wmemset(text + count, 0, LETTER_AND_MARKS + 1 - count);

	layout_clean(mirror->lcd, text);
	width = layout_width(mirror->lcd, text);
	if (!width)
		wcscpy(text, L" ");
	else if (width > cell.width)
		wcscpy(text, wcschr(L"℃℉", *text) ? L"°" : L"?");
}

/* The driver sends only the cells that have changed, so there is no need to find those here. */
static void draw_row(struct mirror *mirror, int y)
{
	struct lcd *lcd = mirror->lcd;
	wchar_t text[LETTER_AND_MARKS + 1];

	lcd_start_row(lcd, y);
	for (int x = 0; x < lcd->columns; x += layout_width(lcd, text)) {
		read_cell(mirror, x, y, text);
		for (const wchar_t *at = text; *at; at++)
			fputs(text_to_utf8(*at), lcd->out);
	}
}

/*
 * The @last drawing stays on the display, and gives that its old form of cursor back. A program
 * that wrote nothing, or never started, leaves the old screen.
 */
void mirror_draw(struct mirror *mirror, bool last)
{
	bool cursor = last ? mirror->had_cursor : mirror->cursor_visible;
	VTermPos at = find_cursor(mirror);
	struct lcd *lcd = mirror->lcd;

	if (!mirror->fed)
		return;
	if (!mirror->drawn)
		fputc('\f', lcd->out);
	mirror->drawn = true;
	for (int y = 0; y < lcd->rows; y++)
		draw_row(mirror, y);

	fprintf(lcd->out, "\033[%d;%dH\033[L%c", at.row + 1, at.col + 1, cursor ? 'C' : 'c');
	lcd_send(lcd);
}
