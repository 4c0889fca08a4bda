// SPDX-License-Identifier: GPL-2.0
/*
 * The charset: turns the characters that show into ROM codes and glyph slots.
 *
 * When slots run short they go to the first characters in reading order, so the
 * picture depends on the screen alone and never on how it came about.
 */

#include <linux/bitmap.h>
#include <linux/string.h>

#include "cell.h"
#include "charset.h"
#include "font.h"
#include "rom.h"
#include "unicode.h"

/* The characters that are to be drawn in slots. */
struct loans {
	unsigned long free_slots;
	unsigned int count;
	u16 characters[ST7066_SLOTS];
	u8 slots[ST7066_SLOTS];
};

static int find_look_alike(const struct st7066_rom *rom, u16 character)
{
	unsigned int tried = 0;
	int code = -1;
	u16 other;

	while (code < 0 && (other = st7066_unicode_look_alike(character, &tried)))
		code = st7066_rom_code(rom, other);
	return code;
}

/* Returns the code of the character or of a look-alike, or -1. */
static int find_in_rom(const struct st7066_rom *rom, u16 character)
{
	int code;

	if (rom->cyrillic_capitals)
		character = st7066_unicode_cyrillic_capital(character);
	code = st7066_rom_code(rom, character);
	return code < 0 ? find_look_alike(rom, character) : code;
}

/* Returns the character or a look-alike that the font has, or 0. */
static u16 find_in_font(u16 character)
{
	u8 rows[ST7066_SLOT_ROWS];
	unsigned int tried = 0;
	u16 other = character;

	while (other && !st7066_font_draw(other, rows))
		other = st7066_unicode_look_alike(character, &tried);
	return other;
}

static u8 substitute(const struct st7066_rom *rom, u16 character)
{
	u16 base = st7066_unicode_base_letter(character);
	int code = base ? find_in_rom(rom, base) : -1;

	if (code >= 0)
		return code;
	/* Whatever the ROM has at an ASCII code is what mainline would show. */
	return character <= '~' ? character : '?';
}

/* Returns the number of the loan, or -1 if the character cannot be drawn or has no room. */
static int borrow(struct loans *loans, u16 character)
{
	character = find_in_font(character);
	if (!character)
		return -1;

	for (unsigned int i = 0; i < loans->count; i++)
		if (loans->characters[i] == character)
			return i;
	if (loans->count == hweight_long(loans->free_slots))
		return -1;
	loans->characters[loans->count] = character;
	return loans->count++;
}

/* The slots that the user has defined, widened to pairs in the 5x10 font. */
static unsigned long find_defined_slots(const struct st7066_view *view)
{
	unsigned long slots = 0;
	unsigned int slot;

	for_each_set_bit(slot, &view->user_slots, ST7066_SLOTS)
		slots |= st7066_slots_of(slot, view->modes);
	return slots;
}

/* The slots whose codes are on show cannot be lent, defined or not. */
static unsigned long find_claimed_slots(const struct st7066_view *view)
{
	unsigned long slots = 0;

	for (int i = 0; i < view->count; i++)
		if (st7066_is_raw(view->cells[i]))
			slots |= st7066_slots_of((u8)view->cells[i], view->modes);
	return slots;
}

static void lend(struct loans *loans, unsigned int loan, unsigned int slot,
		 struct st7066_frame *frame)
{
	unsigned long slots = st7066_slots_of(slot, frame->modes);
	unsigned int part;

	loans->slots[loan] = slot;
	loans->free_slots &= ~slots;
	frame->used_slots |= slots;
	for_each_set_bit(part, &slots, ST7066_SLOTS) {
		frame->tenants[part] = loans->characters[loan];
		memset(&frame->glyphs[part * ST7066_SLOT_ROWS], 0, ST7066_SLOT_ROWS);
	}
	st7066_font_draw(loans->characters[loan], &frame->glyphs[slot * ST7066_SLOT_ROWS]);
}

/* Best is a slot that can be loaded unseen, and then one that the user will not want back. */
static unsigned int choose_slot(unsigned long free, unsigned long on_show, unsigned long defined)
{
	if (free & ~on_show)
		free &= ~on_show;
	if (free & ~defined)
		free &= ~defined;
	return __ffs(free);
}

/* A character keeps the slot that it had. */
static void assign_slots(struct loans *loans, unsigned long on_show, unsigned long defined,
			 struct st7066_frame *frame)
{
	unsigned long waiting = BIT(loans->count) - 1;
	unsigned int loan, slot;

	for_each_set_bit(loan, &waiting, ST7066_SLOTS) {
		for_each_set_bit(slot, &loans->free_slots, ST7066_SLOTS) {
			if (frame->tenants[slot] == loans->characters[loan]) {
				lend(loans, loan, slot, frame);
				waiting &= ~BIT(loan);
				break;
			}
		}
	}
	for_each_set_bit(loan, &waiting, ST7066_SLOTS)
		lend(loans, loan, choose_slot(loans->free_slots, on_show, defined), frame);
}

/*
 * Brings @frame, which holds the previous picture or zeros, up to date. A character
 * that could not be shown is replaced in @view by the code that stands in for it.
 */
void st7066_charset_translate(struct st7066_view *view, struct st7066_frame *frame)
{
	unsigned long defined = find_defined_slots(view), claimed = find_claimed_slots(view);
	unsigned long on_show = 0, users;
	DECLARE_BITMAP(borrowing, ST7066_MAX_CELLS) = {};
	struct loans loans = {};
	unsigned int i;

	for (i = 0; frame->used_slots && i < view->count; i++)
		on_show |= st7066_slots_of(frame->codes[i], frame->modes);

	frame->modes = view->modes;
	frame->cursor = view->cursor;
	frame->used_slots = 0;
	memcpy(frame->glyphs, view->glyphs, sizeof(frame->glyphs));
	loans.free_slots = ~claimed & (st7066_is_tall(view->modes) ? 0x55 : 0xff);

	for (i = 0; i < view->count; i++) {
		u16 cell = view->cells[i];
		int code = (u8)cell;

		if (!st7066_is_raw(cell) && !st7066_rom_has_ascii(view->rom, cell))
			code = find_in_rom(view->rom, cell);
		if (code < 0) {
			code = borrow(&loans, cell);
			__assign_bit(i, borrowing, code >= 0);
		}
		if (code < 0) {
			code = substitute(view->rom, cell);
			view->cells[i] = st7066_raw_cell(code);
		}
		frame->codes[i] = code;
	}

	/* Until now a borrowing cell held the number of its loan. */
	assign_slots(&loans, on_show, defined, frame);
	for_each_set_bit(i, borrowing, ST7066_MAX_CELLS)
		frame->codes[i] = loans.slots[frame->codes[i]];

	/* A glyph of the user's stays loaded unless its slot is lent. */
	users = (claimed | defined) & ~frame->used_slots;
	for_each_set_bit(i, &users, ST7066_SLOTS)
		frame->tenants[i] = 0;
	frame->used_slots |= users;
}
