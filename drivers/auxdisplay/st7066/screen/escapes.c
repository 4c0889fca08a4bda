// SPDX-License-Identifier: GPL-2.0
/* What each escape does to the screen: all of charlcd's, and a part of VT100's. */

#include <linux/ctype.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "cover.h"
#include "escapes.h"
#include "screen.h"

/* A larger number counts as this one, which is off any screen and cannot overflow. */
#define ESCAPE_NUMBER_MAX	9999

#define VT100_AUTOWRAP	7
#define VT100_CURSOR	25

/* Moves *@at past the digits. Without any, the number is 0. */
static int escape_take_number(const u8 **at)
{
	int number = 0;

	for (; isdigit(**at); (*at)++)
		number = min(number * 10 + **at - '0', ESCAPE_NUMBER_MAX);
	return number;
}

static void charlcd_move(struct st7066_screen *screen, const u8 *at)
{
	int x = screen->x, y = screen->y;

	while (*at != ';') {
		u8 axis = *at++;

		if ((axis != 'x' && axis != 'y') || !isdigit(*at))
			return;
		if (axis == 'x')
			x = escape_take_number(&at);
		else
			y = escape_take_number(&at);
	}
	if (y == screen->y)
		st7066_screen_move(screen, x, y);
	else
		st7066_screen_jump(screen, x, y);
}

/* Any other byte counts as 0, so that dots printed with "%2x" work as they do in charlcd. */
static u8 charlcd_hex_digit(u8 digit)
{
	if (!isxdigit(digit))
		return 0;
	return isdigit(digit) ? digit - '0' : tolower(digit) - 'a' + 10;
}

static void charlcd_glyph(struct st7066_screen *screen, const u8 *at)
{
	unsigned int slot = *at++ - '0', count = 0;
	u8 dots[2 * ST7066_SLOT_ROWS];

	if (slot >= ST7066_SLOTS)
		return;

	for (; count < sizeof(dots) && at[0] != ';' && at[1] != ';'; at += 2)
		dots[count++] = charlcd_hex_digit(at[0]) << 4 | charlcd_hex_digit(at[1]);
	st7066_screen_define_glyph(screen, slot, dots, count);
}

/* Returns the mode that a capital turns on and its small letter turns off, or 0. */
static unsigned int charlcd_mode(u8 letter)
{
	switch (tolower(letter)) {
	case 'd':
		return ST7066_DISPLAY;
	case 'c':
		return ST7066_CURSOR;
	case 'b':
		return ST7066_BLINK;
	case 'f':
		return ST7066_TALL_FONT;
	case 'n':
		return ST7066_TWO_LINES;
	default:
		return 0;
	}
}

static void charlcd_run(struct st7066_screen *screen, const u8 *command)
{
	/* CR LF keeps the row's text only with no escape between the two. Else LF blanks it. */
	screen->text_end = screen->x;

	switch (*command) {
	case '+':
	case '-':
		st7066_screen_set_mode(screen, ST7066_BACKLIGHT, *command == '+');
		break;
	case '*':
		screen->requests.flash = true;
		break;
	case 'l':
		st7066_screen_move(screen, max(screen->x - 1, 0), screen->y);
		break;
	case 'r':
		if (screen->x < screen->geometry->columns)
			st7066_screen_move(screen, screen->x + 1, screen->y);
		break;
	case 'L':
	case 'R':
		st7066_screen_shift(screen, *command == 'L' ? 1 : -1);
		break;
	case 'k':
		st7066_screen_erase_rest(screen);
		break;
	case 'I':
		st7066_screen_reset(screen);
		st7066_screen_set_mode(screen, ST7066_CURSOR | ST7066_BLINK, true);
		break;
	case 'x':
	case 'y':
		charlcd_move(screen, command);
		break;
	case 'G':
		charlcd_glyph(screen, command + 1);
		break;
	default:
		st7066_screen_set_mode(screen, charlcd_mode(*command), isupper(*command));
	}
}

static void vt100_set_modes(struct st7066_screen *screen, const u8 *at, bool on)
{
	do {
		int mode = escape_take_number(&at);

		if (mode == VT100_AUTOWRAP)
			st7066_screen_set_mode(screen, ST7066_WRAP, on);
		else if (mode == VT100_CURSOR && on)
			st7066_screen_set_mode(screen, ST7066_CURSOR, true);
		else if (mode == VT100_CURSOR)
			st7066_screen_set_mode(screen, ST7066_CURSOR | ST7066_BLINK, false);
	} while (*at++ == ';');
}

static int vt100_column(const struct st7066_screen *screen, int x)
{
	return clamp(x, 0, screen->geometry->columns - 1);
}

/* A relative move stops at the edges. While a scroll is owed, the lower edge is a row lower. */
static void vt100_move(struct st7066_screen *screen, int x, int y)
{
	int lowest = screen->geometry->rows - 1;

	if (screen->scroll_owed || screen->y != st7066_screen_cursor_y(screen))
		lowest++;
	st7066_screen_move(screen, vt100_column(screen, x), clamp(y, 0, lowest));
}

static void vt100_jump(struct st7066_screen *screen, int x, int y)
{
	y = clamp(y, 0, screen->geometry->rows - 1);
	st7066_screen_jump(screen, vt100_column(screen, x), y);
}

/* The screen keeps a copy, so that one program can restore the cursor that another has saved. */
static void vt100_save(struct st7066_screen *screen, struct st7066_saved_cursor *own)
{
	*own = (struct st7066_saved_cursor){
		.valid = true,
		.x = screen->x,
		.y = screen->y,
		.row_full = screen->row_full,
		.scroll_owed = screen->scroll_owed,
	};
	screen->saved = *own;
}

static void vt100_erase_in_row(struct st7066_screen *screen, int part)
{
	if (part == 0)
		st7066_screen_erase_rest(screen);
	else if (part == 1)
		st7066_screen_erase(screen, screen->y, 0, screen->x);
	else if (part == 2)
		st7066_screen_erase(screen, screen->y, 0, ESCAPE_NUMBER_MAX);
}

static void vt100_erase_in_screen(struct st7066_screen *screen, int part)
{
	if (part == 2) {
		st7066_screen_form_feed(screen);
		return;
	}

	vt100_erase_in_row(screen, part);
	for (int y = 0; y < screen->geometry->rows; y++)
		if ((part == 0 && y > screen->y) || (part == 1 && y < screen->y))
			st7066_screen_erase(screen, y, 0, ESCAPE_NUMBER_MAX);
}

static void vt100_run(struct st7066_screen *screen, const u8 *at, u8 final)
{
	int x = st7066_screen_cursor_x(screen), y = screen->y;
	int first, second = 0, count;

	if (*at == '?' && (final == 'h' || final == 'l'))
		vt100_set_modes(screen, at + 1, final == 'h');
	if (*at == 'H') {
		st7066_screen_home(screen);
		return;
	}

	first = escape_take_number(&at);
	if (*at == ';') {
		at++;
		second = escape_take_number(&at);
	}
	/* A private marker, an intermediate byte or a third number makes it another escape. */
	if (*at != final)
		return;

	count = max(first, 1);
	switch (final) {
	case 'A':
		vt100_move(screen, x, y - count);
		break;
	case 'B':
		vt100_move(screen, x, y + count);
		break;
	case 'C':
		vt100_move(screen, x + count, y);
		break;
	case 'D':
		vt100_move(screen, x - count, y);
		break;
	case 'E':
		vt100_move(screen, 0, y + count);
		break;
	case 'F':
		vt100_move(screen, 0, y - count);
		break;
	case 'G':
		vt100_move(screen, first - 1, y);
		break;
	case 'H':
	case 'f':
		vt100_jump(screen, second - 1, first - 1);
		break;
	case 'd':
		vt100_jump(screen, x, first - 1);
		break;
	case 'X':
		st7066_screen_erase(screen, y, x, x + count - 1);
		break;
	case 'J':
		vt100_erase_in_screen(screen, first);
		break;
	case 'K':
		vt100_erase_in_row(screen, first);
		break;
	}
}

static void vt100_reset(struct st7066_screen *screen, struct st7066_saved_cursor *own)
{
	own->valid = false;
	screen->saved = (struct st7066_saved_cursor){};
	st7066_screen_reset(screen);
	st7066_screen_set_mode(screen, ST7066_WRAP, false);
	memset(screen->glyphs, 0, sizeof(screen->glyphs));
	screen->user_slots = 0;
}

/* Like st7066_escape_run(), but for a cover's escapes alone. Returns false for any other. */
bool st7066_escape_run_for_cover(struct st7066_cover *cover, struct st7066_screen *shared,
				 const u8 *escape)
{
	const u8 *at = &escape[3];
	int y;

	if (escape[1] != '[' || escape[2] != 'L')
		return false;

	switch (*at++) {
	case 'V':
		st7066_cover_all(cover, shared);
		return true;
	case 'v':
		st7066_cover_remove(cover, shared);
		return true;
	case 'M':
		st7066_cover_lower(cover, shared);
		return true;
	case 'U':
		st7066_cover_replace_others(cover, shared);
		return true;
	case 'y':
		if (!isdigit(*at))
			return false;
		y = escape_take_number(&at);
		if (strcmp(at, "V;"))
			return false;
		st7066_cover_row(cover, shared, y);
		return true;
	default:
		return false;
	}
}

/* @escape runs from ESC to its last byte, and a NUL. @own is the cursor that its stream saved. */
void st7066_escape_run(struct st7066_screen *screen, struct st7066_saved_cursor *own,
		       const u8 *escape, unsigned int length)
{
	bool csi = escape[1] == '[';

	if (csi && escape[2] == 'L')
		charlcd_run(screen, &escape[3]);
	else if (escape[1] == '7' || (csi && escape[2] == 's'))
		vt100_save(screen, own);
	else if (escape[1] == '8' || (csi && escape[2] == 'u'))
		st7066_screen_restore(screen, own->valid ? own : &screen->saved);
	else if (csi)
		vt100_run(screen, &escape[2], escape[length - 1]);
	else if (escape[1] == 'c')
		vt100_reset(screen, own);
}
