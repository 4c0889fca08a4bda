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
#define PLAINER_CHAIN_MAX	5

#define NO_SLOT		ST7066_SLOTS

/* The slots that a glyph can start in */
#define EVERY_SLOT	0xff
#define EVEN_SLOTS	0x55

/**
 * struct charset_glyph - a glyph of the font that needs a slot
 * @character: the character that it draws
 * @loss: a &enum st7066_loss, for showing a stand-in instead
 * @cells: how many cells would show it
 * @slot: the slot that it gets, or %NO_SLOT
 * @granted: it gets one
 */
struct charset_glyph {
	u16 character;
	u8 loss;
	u8 cells;
	u8 slot;
	bool granted;
};

struct charset_glyphs {
	unsigned int count;
	struct charset_glyph list[ST7066_MAX_GLYPHS];
};

/* Returns the code of the character or of a look-alike, or -1. */
static int charset_find_in_rom(const struct st7066_rom *rom, u16 character)
{
	unsigned int tried = 0;
	int code = -1;

	for (u16 other = character; other && code < 0; other = st7066_look_alike(character, &tried))
		code = st7066_rom_code(rom, other);
	return code;
}

/* Returns the character or a look-alike that the font has, or 0. */
static u16 charset_find_in_font(u16 character)
{
	u8 dots[ST7066_SLOT_ROWS];
	unsigned int tried = 0;
	u16 other = character;

	while (other && !st7066_font_draw(other, dots))
		other = st7066_look_alike(character, &tried);
	return other;
}

static void charset_choose_stand_in(const struct st7066_rom *rom, u16 character,
				    struct st7066_choice *choice)
{
	choice->loss = ST7066_LOSES_STYLE;
	for (int i = 0; i < PLAINER_CHAIN_MAX && character > '~'; i++) {
		enum st7066_loss loss;
		int code;

		character = st7066_plainer(character, &loss);
		choice->loss = max_t(u8, choice->loss, loss);
		code = character ? charset_find_in_rom(rom, character) : -1;
		if (code >= 0) {
			choice->code = code;
			return;
		}
	}

	/* Whatever the ROM has at an ASCII code is what mainline would show. */
	choice->code = st7066_is_printable(character) ? character : '?';
	choice->loss = ST7066_LOSES_MEANING;
}

/* Returns how the character can be shown, from the cache if it is there. */
static const struct st7066_choice *charset_look_up(struct st7066_charset *charset, u16 character)
{
	struct st7066_choice *choice = &charset->choices[character % ST7066_CHOICES];
	const struct st7066_rom *rom = charset->rom;
	int code;

	if (choice->character == character)
		return choice;

	*choice = (struct st7066_choice){ .character = character };
	if (rom->cyrillic_capitals)
		character = st7066_cyrillic_capital(character);

	code = charset_find_in_rom(rom, character);
	if (code >= 0) {
		choice->code = code;
	} else {
		choice->glyph = charset_find_in_font(character);
		charset_choose_stand_in(rom, character, choice);
	}
	return choice;
}

/* Returns NULL if no cell needs that glyph. */
static struct charset_glyph *charset_find_glyph(struct charset_glyphs *set, u16 character)
{
	for (unsigned int i = 0; i < set->count; i++)
		if (set->list[i].character == character)
			return &set->list[i];
	return NULL;
}

static void charset_add_glyph(struct charset_glyphs *set, const struct st7066_choice *choice)
{
	struct charset_glyph *glyph = charset_find_glyph(set, choice->glyph);

	if (!glyph && set->count < ST7066_MAX_GLYPHS) {
		glyph = &set->list[set->count++];
		*glyph = (struct charset_glyph){ .character = choice->glyph, .slot = NO_SLOT };
	}
	if (glyph) {
		glyph->loss = max(glyph->loss, choice->loss);
		glyph->cells++;
	}
}

/* The higher the rank, the sooner a glyph gets a slot. With 0 it gets none. */
static unsigned int charset_rank(const struct st7066_charset *charset,
				 const struct st7066_view *view, const struct charset_glyph *glyph)
{
	bool has_slot = false;
	unsigned int slot;

	/*
	 * Each step of a marquee may free a slot or need one. A character that has gone without
	 * stays so meanwhile, or it would flicker between its glyph and its stand-in.
	 */
	for (unsigned int i = 0; view->moving && i < charset->unserved_count; i++)
		if (charset->unserved[i] == glyph->character)
			return 0;

	for_each_set_bit(slot, &charset->lent, ST7066_SLOTS)
		has_slot |= charset->tenants[slot] == glyph->character;
	return (2 * glyph->loss + has_slot) * (ST7066_MAX_CELLS + 1) + glyph->cells;
}

static void charset_grant_slots(struct st7066_charset *charset, const struct st7066_view *view,
				struct charset_glyphs *set, unsigned int room)
{
	u16 ranks[ST7066_MAX_GLYPHS];

	for (unsigned int i = 0; i < set->count; i++)
		ranks[i] = charset_rank(charset, view, &set->list[i]);

	for (; room && set->count; room--) {
		unsigned int best = 0;

		for (unsigned int i = 1; i < set->count; i++)
			if (ranks[i] > ranks[best])
				best = i;
		if (!ranks[best])
			break;
		set->list[best].granted = true;
		ranks[best] = 0;
	}

	charset->unserved_count = 0;
	for (unsigned int i = 0; i < set->count; i++)
		if (!set->list[i].granted)
			charset->unserved[charset->unserved_count++] = set->list[i].character;
}

/* Prefers a slot that no cell shows while it is loaded, then one without a user's glyph. */
static unsigned int charset_choose_slot(unsigned long free, unsigned long on_show,
					unsigned long defined)
{
	if (free & ~on_show)
		free &= ~on_show;
	if (free & ~defined)
		free &= ~defined;
	return __ffs(free);
}

/* A glyph goes back into the slot that it last had, where it may still be loaded. */
static void charset_assign_slots(const struct st7066_charset *charset, struct charset_glyphs *set,
				 unsigned long free, unsigned long defined)
{
	struct charset_glyph *end = set->list + set->count;
	unsigned int slot;

	for_each_set_bit(slot, &free, ST7066_SLOTS) {
		struct charset_glyph *glyph = charset_find_glyph(set, charset->tenants[slot]);

		if (glyph && glyph->granted && glyph->slot == NO_SLOT) {
			glyph->slot = slot;
			free &= ~BIT(slot);
		}
	}

	for (struct charset_glyph *glyph = set->list; glyph < end; glyph++) {
		if (glyph->granted && glyph->slot == NO_SLOT) {
			glyph->slot = charset_choose_slot(free, charset->on_show, defined);
			free &= ~BIT(glyph->slot);
		}
	}
}

static void charset_lend_slot(struct st7066_charset *charset, const struct charset_glyph *glyph,
			      struct st7066_frame *frame)
{
	unsigned long slots = st7066_slots_of(glyph->slot, frame->modes);
	unsigned int slot;

	for (slot = 0; slot < ST7066_SLOTS; slot++) {
		if (slots & BIT(slot)) {
			charset->tenants[slot] = glyph->character;
			memset(&frame->glyphs[slot * ST7066_SLOT_ROWS], 0, ST7066_SLOT_ROWS);
		} else if (charset->tenants[slot] == glyph->character) {
			charset->tenants[slot] = 0;
		}
	}
	st7066_font_draw(glyph->character, &frame->glyphs[glyph->slot * ST7066_SLOT_ROWS]);
	charset->lent |= slots;
}

/* The slots that the user has defined, widened to pairs in the 5x10 font */
static unsigned long charset_user_slots(const struct st7066_view *view)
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
static u8 charset_code_in_context(const struct st7066_view *view, int i,
				  const struct st7066_choice *choice)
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

/* Gives codes to the cells that are in @special, and lends them the slots in @free. */
static void charset_translate_special(struct st7066_charset *charset, struct st7066_view *view,
				      struct st7066_frame *frame, const unsigned long *special,
			   unsigned long free)
{
	struct charset_glyphs set;
	unsigned int i;

	set.count = 0;
	for_each_set_bit(i, special, ST7066_MAX_CELLS) {
		const struct st7066_choice *choice = charset_look_up(charset, view->cells[i]);

		frame->codes[i] = charset_code_in_context(view, i, choice);
		if (choice->glyph)
			charset_add_glyph(&set, choice);
	}

	charset_grant_slots(charset, view, &set, hweight_long(free));
	charset_assign_slots(charset, &set, free, charset_user_slots(view));
	charset->lent = 0;
	for (i = 0; i < set.count; i++)
		if (set.list[i].granted)
			charset_lend_slot(charset, &set.list[i], frame);

	for_each_set_bit(i, special, ST7066_MAX_CELLS) {
		const struct st7066_choice *choice = charset_look_up(charset, view->cells[i]);
		const struct charset_glyph *glyph = charset_find_glyph(&set, choice->glyph);

		if (glyph && glyph->granted)
			frame->codes[i] = glyph->slot;
		else if (choice->loss)
			view->cells[i] = st7066_raw_cell(frame->codes[i]);
	}
}

/**
 * st7066_charset_translate() - turn a view into a frame
 * @charset: who had which slot in the last frame; it is brought up to date
 * @view: what is to show. A character that gets a stand-in is replaced here by that ROM code, so
 *        that the view then tells what the glass shows.
 * @frame: where the codes, glyphs, cursor and modes go; its contrast is left alone
 *
 * Context: Any, but a screen of rare signs takes too long for a spinlock.
 */
void st7066_charset_translate(struct st7066_charset *charset, struct st7066_view *view,
			      struct st7066_frame *frame)
{
	unsigned long lendable = st7066_is_tall(view->modes) ? EVEN_SLOTS : EVERY_SLOT;
	DECLARE_BITMAP(special, ST7066_MAX_CELLS) = {};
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
			__assign_bit(i, special, true);
	}

	if (charset->lent || !bitmap_empty(special, ST7066_MAX_CELLS))
		charset_translate_special(charset, view, frame, special, lendable & ~claimed);
	else
		charset->unserved_count = 0;

	/* The user's glyphs stay loaded even while no cell shows them, unless a slot is lent. */
	users = (claimed | charset_user_slots(view)) & ~charset->lent;
	for_each_set_bit(slot, &users, ST7066_SLOTS)
		charset->tenants[slot] = 0;
	charset->on_show = charset->lent | claimed;
	frame->used_slots = charset->lent | users;
	memcpy(frame->tenants, charset->tenants, sizeof(frame->tenants));
}
