// SPDX-License-Identifier: GPL-2.0
/*
 * The charset: turns the characters that show into ROM codes and glyph slots.
 *
 * When slots run short they go to the characters that would lose most without one.
 * Among equals, one that has a slot keeps it, so that a change elsewhere does not
 * alter its look. Then the more frequent comes first, and then the earlier.
 */

#include <linux/bitmap.h>
#include <linux/ctype.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "cell.h"
#include "charset.h"
#include "font.h"
#include "likeness.h"
#include "rom.h"
#include "unicode.h"

/* No chain of plainer characters is longer, as from ΐ over ϊ and ι to i. */
#define PLAINER_STEPS	5

#define NO_SLOT		ST7066_SLOTS

/* The slots that a glyph can start in */
#define EVERY_SLOT	0xff
#define EVEN_SLOTS	0x55

/* A glyph that cells would like to show */
struct wish {
	u16 glyph;
	u8 loss;
	u8 cells;
	u8 slot;
	bool granted;
};

struct wishes {
	unsigned int count;
	struct wish list[ST7066_MAX_WISHES];
};

/* Returns the code of the character or of a look-alike, or -1. */
static int find_in_rom(const struct st7066_rom *rom, u16 character)
{
	unsigned int tried = 0;
	int code = -1;

	for (u16 other = character; other && code < 0; other = st7066_look_alike(character, &tried))
		code = st7066_rom_code(rom, other);
	return code;
}

/* Returns the character or a look-alike that the font has, or 0. */
static u16 find_in_font(u16 character)
{
	u8 rows[ST7066_SLOT_ROWS];
	unsigned int tried = 0;
	u16 other = character;

	while (other && !st7066_font_draw(other, rows))
		other = st7066_look_alike(character, &tried);
	return other;
}

static void choose_stand_in(const struct st7066_rom *rom, u16 character,
			    struct st7066_choice *choice)
{
	choice->loss = ST7066_LOSES_STYLE;
	for (int step = 0; step < PLAINER_STEPS && character > '~'; step++) {
		enum st7066_loss loss;
		int code;

		character = st7066_plainer(character, &loss);
		choice->loss = max_t(u8, choice->loss, loss);
		code = character ? find_in_rom(rom, character) : -1;
		if (code >= 0) {
			choice->code = code;
			return;
		}
	}

	/* Whatever the ROM has at an ASCII code is what mainline would show. */
	choice->code = st7066_is_printable(character) ? character : '?';
	choice->loss = ST7066_LOSES_MEANING;
}

static const struct st7066_choice *choose(struct st7066_charset *charset, u16 character)
{
	struct st7066_choice *choice = &charset->choices[character % ST7066_CHOICES];
	const struct st7066_rom *rom = charset->rom;
	int code;

	if (choice->character == character)
		return choice;

	*choice = (struct st7066_choice){ .character = character };
	if (rom->cyrillic_capitals)
		character = st7066_cyrillic_capital(character);

	code = find_in_rom(rom, character);
	if (code >= 0) {
		choice->code = code;
	} else {
		choice->glyph = find_in_font(character);
		choose_stand_in(rom, character, choice);
	}
	return choice;
}

/* Returns NULL if nobody has wished for @glyph. */
static struct wish *find_wish(struct wishes *wishes, u16 glyph)
{
	for (unsigned int i = 0; i < wishes->count; i++)
		if (wishes->list[i].glyph == glyph)
			return &wishes->list[i];
	return NULL;
}

static void add_wish(struct wishes *wishes, const struct st7066_choice *choice)
{
	struct wish *wish = find_wish(wishes, choice->glyph);

	if (!wish && wishes->count < ST7066_MAX_WISHES) {
		wish = &wishes->list[wishes->count++];
		*wish = (struct wish){ .glyph = choice->glyph, .slot = NO_SLOT };
	}
	if (wish) {
		wish->loss = max(wish->loss, choice->loss);
		wish->cells++;
	}
}

static bool is_among(const u16 *glyphs, unsigned long count, u16 glyph)
{
	while (count--)
		if (glyphs[count] == glyph)
			return true;
	return false;
}

/* Returns 0 for a wish that is not to be granted. */
static unsigned int rank(const struct st7066_charset *charset, const struct st7066_view *view,
			 const struct wish *wish)
{
	bool has_slot = false;
	unsigned int slot;

	/* Slots come and go with each step of a moving line, and a stand-in would flicker. */
	if (view->moving && is_among(charset->unserved, charset->unserved_count, wish->glyph))
		return 0;

	for_each_set_bit(slot, &charset->lent, ST7066_SLOTS)
		has_slot |= charset->tenants[slot] == wish->glyph;
	return (2 * wish->loss + has_slot) * (ST7066_MAX_CELLS + 1) + wish->cells;
}

static void grant_wishes(struct st7066_charset *charset, const struct st7066_view *view,
			 struct wishes *wishes, unsigned int room)
{
	u16 ranks[ST7066_MAX_WISHES];

	for (unsigned int i = 0; i < wishes->count; i++)
		ranks[i] = rank(charset, view, &wishes->list[i]);

	for (; room && wishes->count; room--) {
		unsigned int best = 0;

		for (unsigned int i = 1; i < wishes->count; i++)
			if (ranks[i] > ranks[best])
				best = i;
		if (!ranks[best])
			break;
		wishes->list[best].granted = true;
		ranks[best] = 0;
	}

	charset->unserved_count = 0;
	for (unsigned int i = 0; i < wishes->count; i++)
		if (!wishes->list[i].granted)
			charset->unserved[charset->unserved_count++] = wishes->list[i].glyph;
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

/* A glyph goes back into the slot that it last had, where it may still be loaded. */
static void assign_slots(const struct st7066_charset *charset, struct wishes *wishes,
			 unsigned long free, unsigned long defined)
{
	struct wish *end = wishes->list + wishes->count;
	unsigned int slot;

	for_each_set_bit(slot, &free, ST7066_SLOTS) {
		struct wish *wish = find_wish(wishes, charset->tenants[slot]);

		if (wish && wish->granted && wish->slot == NO_SLOT) {
			wish->slot = slot;
			free &= ~BIT(slot);
		}
	}

	for (struct wish *wish = wishes->list; wish < end; wish++) {
		if (wish->granted && wish->slot == NO_SLOT) {
			wish->slot = choose_slot(free, charset->on_show, defined);
			free &= ~BIT(wish->slot);
		}
	}
}

static void lend_slot(struct st7066_charset *charset, const struct wish *wish,
		      struct st7066_frame *frame)
{
	unsigned long slots = st7066_slots_of(wish->slot, frame->modes);
	unsigned int slot;

	for (slot = 0; slot < ST7066_SLOTS; slot++) {
		if (slots & BIT(slot)) {
			charset->tenants[slot] = wish->glyph;
			memset(&frame->glyphs[slot * ST7066_SLOT_ROWS], 0, ST7066_SLOT_ROWS);
		} else if (charset->tenants[slot] == wish->glyph) {
			charset->tenants[slot] = 0;
		}
	}
	st7066_font_draw(wish->glyph, &frame->glyphs[wish->slot * ST7066_SLOT_ROWS]);
	charset->lent |= slots;
}

/* The slots that the user has defined, widened to pairs in the 5x10 font */
static unsigned long find_defined_slots(const struct st7066_view *view)
{
	unsigned long slots = 0;
	unsigned int slot;

	for_each_set_bit(slot, &view->user_slots, ST7066_SLOTS)
		slots |= st7066_slots_of(slot, view->modes);
	return slots;
}

/*
 * A Latin initial may stand in for a unit, as in "2026년", or for a weekday's kanji by itself.
 * The same characters are also parts of words, in which that letter would only mislead.
 */
static u8 code_in_context(const struct st7066_view *view, int i, const struct st7066_choice *choice)
{
	const u16 *cell = &view->cells[i];
	int x = i % view->columns;
	u16 before = x ? cell[-1] : 0;

	if (!st7066_unicode_is_east_asian(*cell) || !choice->loss || !isalpha(choice->code))
		return choice->code;
	if (x + 1 < view->columns && st7066_unicode_is_east_asian(cell[1]))
		return '?';
	if (choice->glyph && !st7066_unicode_is_east_asian(before))
		return choice->code;

	if (before == ' ' && x > 1)
		before = cell[-2];
	return before >= '0' && before <= '9' ? choice->code : '?';
}

/* Lends the slots in @free to the cells in @rest, and gives those cells their codes. */
static void translate_rest(struct st7066_charset *charset, struct st7066_view *view,
			   struct st7066_frame *frame, const unsigned long *rest,
			   unsigned long free)
{
	struct wishes wishes;
	unsigned int i;

	wishes.count = 0;
	for_each_set_bit(i, rest, ST7066_MAX_CELLS) {
		const struct st7066_choice *choice = choose(charset, view->cells[i]);

		frame->codes[i] = code_in_context(view, i, choice);
		if (choice->glyph)
			add_wish(&wishes, choice);
	}

	grant_wishes(charset, view, &wishes, hweight_long(free));
	assign_slots(charset, &wishes, free, find_defined_slots(view));
	charset->lent = 0;
	for (i = 0; i < wishes.count; i++)
		if (wishes.list[i].granted)
			lend_slot(charset, &wishes.list[i], frame);

	for_each_set_bit(i, rest, ST7066_MAX_CELLS) {
		const struct st7066_choice *choice = choose(charset, view->cells[i]);
		const struct wish *wish = choice->glyph ? find_wish(&wishes, choice->glyph) : NULL;

		if (wish && wish->granted)
			frame->codes[i] = wish->slot;
		else if (choice->loss)
			view->cells[i] = st7066_raw_cell(frame->codes[i]);
	}
}

/* A character that could not be shown is replaced in @view by the code that stands in for it. */
void st7066_charset_translate(struct st7066_charset *charset, struct st7066_view *view,
			      struct st7066_frame *frame)
{
	unsigned long lendable = st7066_is_tall(view->modes) ? EVEN_SLOTS : EVERY_SLOT;
	DECLARE_BITMAP(rest, ST7066_MAX_CELLS) = {};
	const struct st7066_rom *rom = view->rom;
	unsigned long claimed = 0, users;
	unsigned int slot;

	if (charset->rom != rom)
		memset(charset->choices, 0, sizeof(charset->choices));
	charset->rom = rom;

	frame->modes = view->modes;
	frame->cursor = view->cursor;
	memcpy(frame->glyphs, view->glyphs, sizeof(frame->glyphs));

	/* Most cells are their own codes. A slot whose code is on show cannot be lent. */
	for (int i = 0, count = view->count; i < count; i++) {
		u16 cell = view->cells[i];

		frame->codes[i] = cell;
		if (st7066_is_common(cell))
			continue;
		if (st7066_is_raw(cell))
			claimed |= st7066_slots_of((u8)cell, view->modes);
		else
			__assign_bit(i, rest, true);
	}

	if (charset->lent || !bitmap_empty(rest, ST7066_MAX_CELLS))
		translate_rest(charset, view, frame, rest, lendable & ~claimed);
	else
		charset->unserved_count = 0;

	/* A glyph of the user's stays loaded unless its slot is lent. */
	users = (claimed | find_defined_slots(view)) & ~charset->lent;
	for_each_set_bit(slot, &users, ST7066_SLOTS)
		charset->tenants[slot] = 0;
	charset->on_show = charset->lent | claimed;
	frame->used_slots = charset->lent | users;
	memcpy(frame->tenants, charset->tenants, sizeof(frame->tenants));
}
