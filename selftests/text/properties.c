// SPDX-License-Identifier: GPL-2.0
/* What must hold after any stream of bytes. */

#include "roms.h"
#include "suite.h"

static const char *const characters[] = {
	"ä", "ö", "ß", "é", "ñ", "Å", "ł", "č", "ş", "ø", "ą", "°", "€", "µ",
	"\\", "~", "{", "`", "→", "▃", "▌", "█", "“", "—",
	"\u00a0", "Ж", "и", "в", "ω", "ｱ", "漢", "😀",
};

static const char *const others[] = {
	"\n", "\n", "\r", "\r\n", "\b", "\t", "\f", "o\u0308", "e\u0301", "\ufeff", "ガ", "\xc3",
	"\xe2\x82", "\xdf", "\xff", "\x7f", "\1", "\7", "\033", "\033[", "\033[H", "\033[2;5H",
	"\033[3;1f", "\033[A", "\033[2B", "\033[4C", "\033[D", "\033[7G", "\033[J", "\033[1J",
	"\033[K", "\033[1K", "\033[2K", "\033[?7h", "\033[?7l", "\033[?25h", "\033[?25l",
	"\033[1;31m", "\033[m\017", "\033]0;t\a", "\033[LL", "\033[LR", "\033[Ll", "\033[Lr",
	"\033[Lk", "\033[LB", "\033[Lx3y1;", "\033[Lx70;", "\033[Ly9;", "\033[LG11f0a04;",
	"\033[LG6ff;", "\033[L-", "\033[L+", "\0337", "\0338", "\033[2d", "\033[E", "\033[3X",
};

static const char *const rare[] = {
	"\033[LI", "\033c", "\033[LF", "\033[Lf", "\033[Ln", "\033[LN", "\033[LN",
};

static size_t make_stream(char *bytes)
{
	char *at = bytes;

	for (int pieces = 1 + below(20); pieces; pieces--) {
		unsigned int kind = below(100);

		if (kind < 30)
			*at++ = ' ' + below(95);
		else if (kind < 33)
			*at++ = below(256);
		else
			at = stpcpy(at, kind < 70 ? PICK(characters) :
					kind < 99 ? PICK(others) : PICK(rare));
	}
	return at - bytes;
}

static void change_a_setting(struct board *first, struct board *second)
{
	static const char *const settings[][2] = {
		{ "scroll", "1" }, { "scroll", "0" }, { "wrap", "1" }, { "direction", "rtl" },
		{ "direction", "ltr" }, { "direction", "ltr" }, { "autoshift", "1" },
		{ "autoshift", "0" }, { "autoshift", "0" }, { "display", "1" },
	};
	const char *const *setting = settings[below(COUNT(settings))];

	set(first, setting[0], setting[1]);
	if (second)
		set(second, setting[0], setting[1]);
}

static struct board *start_with_rom(const char *glass, const char *wiring, const char *rom)
{
	struct board *board = board_start(format("%s-%s", glass, wiring));

	set(board, "charset", rom);
	return board;
}

/* The order of need in text.rst, from the least */
static int need_of(unsigned int character)
{
	static const char *const groups[] = { "µв", "äößéñÅłčşøą", "иω", "Ж" };
	int need = 0;

	while (need < COUNT(groups) && !strstr(groups[need], to_utf8(character)))
		need++;
	return need;
}

struct slot_use {
	unsigned int taken;
	int by_need[5];
};

static struct slot_use find_slot_use(struct board *board)
{
	const struct sim_state *state = look(board);
	bool tall = (state->picture.modes & (SIM_TALL_FONT | SIM_TWO_LINES)) == SIM_TALL_FONT;
	struct slot_use use = {};
	char text[1024];
	const char *at = text;

	read_screen(board, text, sizeof(text));
	for (int cell = 0; cell < board->columns * board->rows; cell++) {
		unsigned int character = from_utf8(&at), code = state->codes[cell];
		unsigned int slots = tall ? 3 << (code & 6) : 1 << code % 8;

		if ((cell + 1) % board->columns == 0)
			at++;
		if (!(state->picture.looks[cell] & SIM_GLYPH) || use.taken & slots)
			continue;
		use.taken |= slots;
		use.by_need[need_of(character)]++;
	}
	return use;
}

/* As text.rst says: when slots run short, the earlier of two equal characters has one. */
static bool same_but_for_ties(struct board *first, struct board *second)
{
	struct slot_use first_use = find_slot_use(first), second_use = find_slot_use(second);
	struct sim_state a = first->state, b = second->state;

	if (first_use.taken == 0xff && !memcmp(&first_use, &second_use, sizeof(first_use)))
		for (int cell = 0; cell < SIM_MAX_CELLS; cell++)
			if ((a.picture.looks[cell] ^ b.picture.looks[cell]) & SIM_GLYPH)
				a.picture.looks[cell] = b.picture.looks[cell];
	return same_picture(&a, &b);
}

SUITE(any_stream);

TEST_F_TIMEOUT(any_stream, gives_one_screen_however_it_is_cut, 120)
{
	struct board *whole = start_with_rom(variant->board, "8-timed", variant->data);
	struct board *cut = start_with_rom(variant->board, "4-polled", variant->data);

	seed_chance(whole->columns * 10 + whole->rows);
	for (int round = 0; round < scaled(150); round++) {
		char bytes[512];
		size_t count = make_stream(bytes);

		if (!below(8))
			change_a_setting(whole, cut);
		put_bytes(whole, bytes, count);
		for (size_t done = 0, step; done < count; done += step) {
			step = 1 + below(count - done < 9 ? count - done : 9);
			put_bytes(cut, bytes + done, step);
		}
		/* The blanking after a form feed may be waiting. */
		ASSERT_EQ(0, fsync(whole->fd) || fsync(cut->fd));
		ASSERT_TRUE(same_but_for_ties(cut, whole))
			TH_LOG("in round %d", round);
	}
	EXPECT_STREQ("0", get(cut, "recoveries"));
}

/* How the characters of the streams look when each is alone, and so has a slot. */
static struct {
	unsigned int character;
	__u64 look;
} known[COUNT(characters) + '~' - ' ' + 1];

static bool cell_shows(const struct sim_state *state, int cell, unsigned int character,
		       const unsigned int *chart)
{
	unsigned int code = state->codes[cell];

	if (code < 16 ? character == code : character == chart[code])
		return true;
	for (int i = 0; i < COUNT(known); i++)
		if (known[i].character == character && known[i].look == state->picture.looks[cell])
			return known[i].look != '?';
	return false;
}

TEST_F_TIMEOUT(any_stream, reads_as_the_glass_shows, 120)
{
	struct board *board = start_with_rom(variant->board, "4-timed", variant->data);
	unsigned int chart[256];

	ASSERT_TRUE(load_rom("charts", variant->data, chart));
	for (int i = 0; i < COUNT(known); i++) {
		const char *at = i < COUNT(characters) ? characters[i] :
							 format("%c", ' ' + i - COUNT(characters));

		put(board, format("\f%s", at));
		ASSERT_EQ(0, fsync(board->fd));
		known[i].character = from_utf8(&at);
		known[i].look = look(board)->picture.looks[0];
	}

	seed_chance(board->columns * 10 + board->rows + 1);
	for (int round = 0; round < scaled(300); round++) {
		char bytes[1024];
		const char *at = bytes;

		if (!below(8))
			change_a_setting(board, NULL);
		put_bytes(board, bytes, make_stream(bytes));
		set(board, "display", "1");
		ASSERT_EQ(0, fsync(board->fd));
		read_screen(board, bytes, sizeof(bytes));
		look(board);
		for (int cell = 0; cell < board->columns * board->rows; cell++) {
			unsigned int character = from_utf8(&at);

			ASSERT_TRUE(cell_shows(&board->state, cell, character, chart))
				TH_LOG("round %d: cell %d holds %#x but reads U+%04X", round, cell,
				       board->state.codes[cell], character);
			if ((cell + 1) % board->columns == 0)
				ASSERT_EQ('\n', *at++);
		}
	}
}

TEST_F_TIMEOUT(any_stream, of_letters_never_shows_a_wrong_glyph, 120)
{
	struct board *board = start_with_rom(variant->board, "8-polled", variant->data);

	seed_chance(board->columns * 10 + board->rows + 2);
	for (int round = 0; round < scaled(60); round++) {
		char text[512] = "", *at = text;

		for (int i = below(14); i >= 0; i--)
			at += sprintf(at, "\033[%d;%dH%s", 1 + below(board->rows), 1 + below(8),
				      below(4) ? PICK(characters) : " ");
		sim(board, "watch 1");
		put(board, text);
		ASSERT_TRUE(changed_cleanly(board, true))
			TH_LOG("in round %d", round);
	}
}

ON(any_stream, 16x2, "16x2", "a00");
ON(any_stream, 20x4, "20x4", "a02");
ON(any_stream, 16x1split, "16x1split", "0b");
ON(any_stream, 40x4, "40x4", "0t");
ON(any_stream, 16x1, "16x1", "a00");

TEST_HARNESS_MAIN
