// SPDX-License-Identifier: GPL-2.0
/*
 * libFuzzer's entry to the parser, screen, covers, message and charset.
 *
 * The first two bytes pick a glass and a ROM. The rest is written, but for
 * COMMAND and the two bytes after it, which stand for what sysfs and the timers do.
 */

#include <assert.h>

#include "abi/pieces.h"
#include "charset/cell.h"
#include "charset/charset.h"
#include "charset/font.h"
#include "charset/likeness.h"
#include "charset/rom.h"
#include "charset/unicode.h"
#include "screen/cover.h"
#include "screen/linger.h"
#include "screen/marquee.h"
#include "screen/message.h"
#include "screen/parser.h"

#define COMMAND	0xfe

static const struct st7066_geometry geometries[] = {
	{ 16, 2, 1, 40 }, { 1, 1, 1, 40 }, { 8, 1, 1, 40 }, { 16, 1, 1, 40, true },
	{ 64, 1, 1, 64 }, { 64, 1, 1, 64, true }, { 40, 2, 1, 64 }, { 12, 3, 1, 12 },
	{ 16, 4, 1, 16 }, { 16, 4, 1, 24 }, { 20, 4, 1, 20 }, { 27, 3, 2, 40 }, { 40, 4, 2, 40 },
};

struct display {
	struct st7066_screen screen;
	struct st7066_parser parser;
	struct st7066_cover cover;
	struct st7066_linger linger;
	struct st7066_pieces pieces;
	struct st7066_message *message;
	struct st7066_message *rows[ST7066_MAX_ROWS];
	struct st7066_charset charset;
	struct st7066_view view;
	struct st7066_frame frame;
};

static const struct st7066_rom *pick_rom(u8 choice)
{
	unsigned int count = 1;

	while (st7066_roms[count])
		count++;
	return st7066_roms[choice % count];
}

static void show_message(struct display *display, const u8 *text, size_t length)
{
	int rows = display->screen.geometry->rows;
	struct st7066_message *message;

	if (!length || length % 3 == 0)
		st7066_pieces_start(&display->pieces, rows);
	if (!length)
		return;

	message = st7066_pieces_add(&display->pieces, text, length, rows);
	if (IS_ERR(message))
		return;
	st7066_message_lay_out(message, display->screen.rom);
	st7066_message_show(message, &display->screen);
	free(display->message);
	display->message = message;
}

static size_t read_row(struct display *display, int y, u8 *text)
{
	u16 cells[ST7066_MESSAGE_MAX];
	unsigned int count = st7066_message_copy_row(&display->screen, y, cells);

	if (st7066_message_equals(display->rows[y], cells, count))
		return st7066_message_copy_text(display->rows[y], text);
	return st7066_message_spell(display->screen.rom, cells, count, text);
}

static void show_row(struct display *display, int y, const u8 *text, size_t length)
{
	struct st7066_message *message = st7066_message_new(text, length, 1);
	u8 read_back[ST7066_MESSAGE_MAX];

	read_row(display, y, read_back);
	if (IS_ERR(message))
		return;
	st7066_message_lay_out(message, display->screen.rom);
	st7066_marquee_start(&display->screen, y, message->cells, message->widths[0]);
	if (display->rows[y])
		st7066_marquee_drop(&display->screen, display->rows[y]->cells);
	free(display->rows[y]);
	display->rows[y] = message;

	length = read_row(display, y, read_back);
	assert(length == message->length && !memcmp(read_back, text, length));
}

static void run_command(struct display *display, const u8 *command, size_t left)
{
	struct st7066_screen *screen = &display->screen;
	u8 value = command[2];

	/* As the attributes do */
	if (command[1] % 8 < 4 || command[1] % 8 == 6)
		st7066_pending_settle(screen);

	switch (command[1] % 8) {
	case 0:
		st7066_screen_set_mode(screen, BIT(value / 2 % 10), value & 1);
		break;
	case 1:
		st7066_screen_move(screen, value / 4 % screen->geometry->columns,
				   value % screen->geometry->rows);
		break;
	case 2:
		screen->rom = pick_rom(value);
		break;
	case 3:
		show_message(display, command + 3, min(left, (size_t)value));
		break;
	case 4:
		st7066_marquee_step(screen, value % ST7066_MAX_ROWS);
		break;
	case 5:
		st7066_pending_settle(screen);
		break;
	case 6:
		show_row(display, value % screen->geometry->rows, command + 3,
			 min(left, (size_t)value));
		break;
	default:
		st7066_parser_close(&display->parser, screen);
		display->parser = (struct st7066_parser){ .cover = &display->cover };
	}
}

/* A character in a slot is drawn right, and no code of the user's shows that slot. */
static void check_loan(const struct display *display, u16 cell, u8 code)
{
	const struct st7066_frame *frame = &display->frame;
	unsigned int tried = 0;
	u8 rows[ST7066_SLOT_ROWS];
	u16 drawn;

	if (display->view.rom->cyrillic_capitals)
		cell = st7066_cyrillic_capital(cell);
	drawn = cell;
	assert(code < ST7066_SLOTS);
	for (int i = 0; i < display->view.count; i++)
		assert(!st7066_is_raw(display->view.cells[i]) ||
		       !(st7066_slots_of(code, frame->modes) &
			 st7066_slots_of(frame->codes[i], frame->modes)));
	while (drawn && drawn != frame->tenants[code])
		drawn = st7066_look_alike(cell, &tried);
	assert(st7066_font_draw(drawn, rows));
	assert(!memcmp(rows, &frame->glyphs[code * ST7066_SLOT_ROWS], sizeof(rows)));
}

/* What a reader gets is one whole character of UTF-8. */
static void check_encoding(const struct st7066_rom *rom, u16 cell, u8 code)
{
	u8 bytes[ST7066_UTF8_MAX];
	unsigned int count = st7066_utf8_encode(rom, cell, code, bytes);

	assert(count >= 1 && count <= ST7066_UTF8_MAX);
	if (!rom->takes_utf8)
		return;
	assert(count == 1 ? bytes[0] < 0x80 : bytes[0] >> (7 - count) == BIT(count + 1) - 2);
	assert(bytes[0] != 0xed || bytes[1] < 0xa0);
	for (unsigned int i = 1; i < count; i++)
		assert(bytes[i] >> 6 == 2);
}

static void draw_and_check(struct display *display)
{
	struct st7066_screen *screen = &display->screen;
	struct st7066_frame *frame = &display->frame;
	struct st7066_view *view = &display->view;
	unsigned int slot;

	st7066_pending_view(screen, view);
	st7066_linger_apply(&display->linger, screen, view);
	screen->requests.blank = false;
	st7066_cover_view(screen, view);
	st7066_charset_translate(&display->charset, view, frame);

	assert(display->parser.length <= ST7066_ESCAPE_MAX + 1);
	assert(screen->x >= -1 && screen->x <= 9999 && screen->y >= 0 && screen->y <= 9999);
	assert(view->count == st7066_cell_count(screen->geometry));
	assert(view->cursor >= -1 && view->cursor < view->count);

	for (int i = 0; i < view->count; i++) {
		u16 cell = view->cells[i];
		u8 code = frame->codes[i];

		assert(cell && !st7066_unicode_is_mark(cell));
		assert(!(st7066_slots_of(code, frame->modes) & ~frame->used_slots));
		if (st7066_is_raw(cell))
			assert(code == (u8)cell);
		else if (code < ST7066_GLYPH_CODES)
			check_loan(display, cell, code);
		check_encoding(view->rom, cell, code);
	}
	for_each_set_bit(slot, &screen->user_slots, ST7066_SLOTS)
		assert(frame->tenants[slot] || screen->covers ||
		       !memcmp(&frame->glyphs[slot * ST7066_SLOT_ROWS],
			       &screen->glyphs[slot * ST7066_SLOT_ROWS], ST7066_SLOT_ROWS));
}

/* Writes at most @step bytes at a time. */
static void play(struct display *display, const u8 *data, size_t size, size_t step)
{
	const u8 *end = data + size;

	st7066_screen_init(&display->screen, &geometries[data[0] % ARRAY_SIZE(geometries)],
			   pick_rom(data[1]));
	display->parser.cover = &display->cover;
	for (const u8 *at = data + 2; at < end;) {
		size_t count = 1;

		if (*at == COMMAND && end - at >= 3) {
			run_command(display, at, end - at - 3);
			at += 3;
			continue;
		}
		while (count < step && at + count < end && at[count] != COMMAND)
			count++;
		st7066_parser_feed(&display->parser, &display->screen, at, count);
		at += count;
		draw_and_check(display);
	}
	draw_and_check(display);

	/* Before translation, since the first of two equal letters to come keeps its slot */
	st7066_pending_view(&display->screen, &display->view);
	st7066_cover_view(&display->screen, &display->view);
	free(display->message);
	for (int y = 0; y < ST7066_MAX_ROWS; y++)
		free(display->rows[y]);
}

int test_one_input(const u8 *data, size_t size) __asm__("LLVMFuzzerTestOneInput");

int test_one_input(const u8 *data, size_t size)
{
	struct display whole = {}, cut = {};

	if (size < 3)
		return 0;
	play(&whole, data, size, size);
	play(&cut, data, size, data[0] / ARRAY_SIZE(geometries) + 1);

	/* However the stream is cut, and whatever was drawn on the way */
	assert(!memcmp(whole.view.cells, cut.view.cells, sizeof(cut.view.cells)));
	assert(whole.view.cursor == cut.view.cursor && whole.view.modes == cut.view.modes);
	return 0;
}
