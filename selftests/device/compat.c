// SPDX-License-Identifier: GPL-2.0
/*
 * Mainline's hd44780 on the simulator: first alone, as proof of the simulator,
 * then beside our driver with the same bytes going to both.
 */

#include "suite.h"

struct pair {
	struct board *peer, *ours;
	/* Just enough of the cursor to steer clear of mainline's defects. */
	int x;
	bool row_full, after_return;
	/* With a ROM named: the bytes that the last ones still lack to be UTF-8. */
	bool utf8;
	int owed;
};

static void send_bytes(struct pair *pair, const char *bytes, size_t count)
{
	put_bytes(pair->peer, bytes, count);
	put_bytes(pair->ours, bytes, count);
}

static void send(struct pair *pair, const char *text)
{
	send_bytes(pair, text, strlen(text));
}

static bool agree(struct pair *pair)
{
	const struct sim_state *peer, *ours;

	/* hd44780.rst lets old text stay this long after a form feed, and at no other time. */
	sleep_ns(pair->ours->cleared_at_ns + allowed(50 * MS) - now_ns());

	peer = look(pair->peer);
	ours = look(pair->ours);
	for (int i = 0; i < sizeof(*ours->cgram); i++)
		if ((peer->cgram[0][i] ^ ours->cgram[0][i]) & 0x1f)
			return complain("glyph %d differs in row %d", i / 8, i % 8);
	return same_picture(ours, peer);
}

static struct pair start_pair(const char *size, const char *settings)
{
	struct pair pair = { .peer = board_wire(format("%s-peer", size)) };

	sleep_ns(40 * MS);
	board_connect(pair.peer, MAINLINE_DRIVER);
	pair.ours = board_start(format("%s-%s", size, settings));
	pair.utf8 = strcmp(get(pair.ours, "charset"), "raw");

	/* Our backlight starts on, and a glyph that was never defined is blank, not random. */
	send(&pair, "\033[L+");
	for (int slot = 0; slot < 8; slot++)
		send(&pair, format("\033[LG%d0000000000000000;", slot));
	return pair;
}

static const char *moved(struct pair *pair, int x, const char *bytes)
{
	pair->x = x;
	pair->row_full = false;
	return bytes;
}

static const char *random_move(struct pair *pair)
{
	int x = below(pair->ours->columns + 3), y = below(pair->ours->rows);

	switch (below(5)) {
	case 0:
		return moved(pair, x, format("\033[Lx%d;", x));
	case 1:
		return moved(pair, pair->x, format("\033[Ly%d;", y));
	case 2:
		return moved(pair, x, format("\033[Ly%dx1x%03d;", y, x));
	case 3:
		return format("\033[Lx%d%cy%d;", x, "z ,-"[below(4)], y);
	default:
		return moved(pair, x, format("\033[Lx%dy%d;", x, y));
	}
}

static const char *random_glyph(void)
{
	char rows[17] = "";

	for (int i = below(17) - 1; i >= 0; i--)
		rows[i] = "0123456789abcdefABCDEF"[below(22)];
	return format("\033[LG%d%s;", below(9), rows);
}

/* Returns one of mainline's controls or escapes, or "" where it has a known defect. */
static const char *random_escape(struct pair *pair)
{
	static const char *const plain[] = {
		"D", "D", "d", "C", "C", "c", "B", "b", "+", "-", "F", "f", "N", "L", "R",
	};
	static const char *const homing[] = { "\f", "\033[2J", "\033[H", "\033[H" };
	int columns = pair->ours->columns;

	switch (below(16)) {
	case 0:
		return pair->after_return ? "" : moved(pair, 0, "\n");
	case 1:
		return pair->after_return ? "" : moved(pair, 0, "\033[Lx1\n");
	case 2:
		return moved(pair, 0, "\r");
	case 3:
		return below(4) ? "" : moved(pair, 0, PICK(homing));
	case 4:
		return pair->x >= columns ? "" : moved(pair, pair->x - !!pair->x, "\b");
	case 5:
		return pair->row_full ? "" : moved(pair, pair->x - !!pair->x, "\033[Ll");
	case 6:
		return pair->x >= columns ? "\033[Lr" : moved(pair, pair->x + 1, "\033[Lr");
	case 7:
		/* After a full row, this and a glyph make mainline's cursor leave the last cell. */
		return pair->row_full ? "" : "\033[Lk";
	case 8:
		return pair->row_full ? "" : random_glyph();
	case 9:
		/* Mainline keeps a stale cursor, and turns the backlight off. */
		return below(12) ? "" : moved(pair, 0, "\033[LI\033[H\033[L+");
	case 10:
		/* In one-line mode, text for row 1 would run into addresses that do not exist. */
		if (pair->ours->rows > 1 && columns > 8)
			return "\033[Ln\033[LN";
		return "\033[Ln";
	case 11:
	case 12:
		return random_move(pair);
	default:
		return format("\033[L%s", PICK(plain));
	}
}

/* All that hd44780.rst lists as different in text: these two signs, and valid UTF-8. */
static bool is_translated(const struct pair *pair, unsigned char byte)
{
	return pair->utf8 && (byte == '\\' || byte == '~' || (pair->owed == 1 && byte >> 6 == 2));
}

static void follow_utf8(struct pair *pair, unsigned char byte)
{
	if (byte >> 6 == 2 && pair->owed)
		pair->owed--;
	else if (byte < 0xc2 || byte > 0xf4 || byte == 0xdf)
		pair->owed = 0;
	else
		pair->owed = 1 + (byte >= 0xe0) + (byte >= 0xf0);
}

static size_t add_random_piece(struct pair *pair, char *bytes)
{
	size_t count = 0;

	if (below(3)) {
		count = stpcpy(bytes, random_escape(pair)) - bytes;
		if (count) {
			pair->after_return = *bytes == '\r';
			pair->owed = 0;
		}
		return count;
	}

	for (int left = 1 + below(8); left; left--) {
		do
			bytes[count] = below(3) ? ' ' + below(95) :
				       below(2) ? below(16) : below(256);
		while ((bytes[count] && strchr("\b\n\f\r\033", bytes[count])) ||
		       is_translated(pair, bytes[count]));
		follow_utf8(pair, bytes[count++]);
		if (pair->x < pair->ours->columns)
			pair->row_full = ++pair->x == pair->ours->columns;
	}
	pair->after_return = false;
	return count;
}

SUITE(mainline);

TEST_F(mainline, shows_its_text_with_no_breach)
{
	struct board *board = board_wire(variant->board);

	sleep_ns(40 * MS);
	board_connect(board, MAINLINE_DRIVER);
	EXPECT_TRUE(shows(board, fill_screen(board, 0)));
	put(board, "\f\033[LG01f00000000000011;\033[LCa\nb");
	put_bytes(board, "", 1);
	EXPECT_TRUE(shows_bytes(board, "a\nb", 4));
	EXPECT_TRUE(shows_glyph(board, 1, 1, (unsigned char *)"\x1f\0\0\0\0\0\0\x11", 8));
	EXPECT_TRUE(shows_cursor(board, 2, 1));
}

SUITE(streams);

TEST_F_TIMEOUT(streams, give_the_same_picture, 120)
{
	struct pair pair = start_pair(variant->board, variant->data);

	seed_chance(pair.ours->columns * 10 + pair.ours->rows);
	for (int round = 0; round < scaled(300); round++) {
		char bytes[256];
		size_t count = 0, cut;

		for (int pieces = 1 + below(4); pieces; pieces--)
			count += add_random_piece(&pair, bytes + count);
		cut = below(count + 1);
		send_bytes(&pair, bytes, cut);
		send_bytes(&pair, bytes + cut, count - cut);
		/* The cut may have hidden this from put_bytes(). */
		if (memmem(bytes, count, "[2J", 3))
			pair.ours->cleared_at_ns = now_ns();
		ASSERT_TRUE(agree(&pair))
			TH_LOG("in round %d", round);
	}
}

SUITE(client);

TEST_F(client, lcdproc)
{
	struct pair pair = start_pair("20x4", variant->data);

	send(&pair, "\033[LI\033[Lc\033[Lb\033[L+");
	for (int frame = 0; frame < 3; frame++) {
		send(&pair, "\033[H");
		for (int row = 0; row < 4; row++)
			send(&pair, format("CPU%d %3d%% \1\1\1\2%6s\n", row, 33 * frame, "|"));
		/* As the fork does */
		send(&pair, format("\033[LG11f1f1f1f1f1f1f1f;\033[LG2%02x;", 0x10 >> frame));
		EXPECT_TRUE(agree(&pair));
	}
	EXPECT_TRUE(shows(pair.ours, "CPU0  66% \1\1\1\2     |\nCPU1  66% \1\1\1\2     |\n"
			  "CPU2  66% \1\1\1\2     |\nCPU3  66% \1\1\1\2     |"));
}

TEST_F(client, radio)
{
	static const char *const writes[] = {
		"\033[L", "x0", "y1", ";", "M\xe1rz ", "\xff\xff", "\033", "[Lk", "\033[", "H",
		"FM \xe1",
	};
	struct pair pair = start_pair("16x2", variant->data);

	for (int i = 0; i < COUNT(writes); i++) {
		send(&pair, writes[i]);
		EXPECT_TRUE(agree(&pair));
	}
	EXPECT_TRUE(shows(pair.ours, "FM \xe1\nM\xe1rz \xff\xff"));

	set(pair.ours, "exclusive", "1");
	EXPECT_TRUE(board_open(pair.peer, O_WRONLY) < 0 && errno == EBUSY);
	EXPECT_TRUE(board_open(pair.ours, O_WRONLY) < 0 && errno == EBUSY);
}

TEST_F(client, shell_script)
{
	static const char *const lines[] = { "\f", "Load: ", "0.15\n", "up 3 days\n", "Temp\n" };
	struct pair pair = start_pair("16x2", variant->data);

	for (int i = 0; i < COUNT(lines); i++) {
		board_reopen(pair.peer);
		board_reopen(pair.ours);
		send(&pair, lines[i]);
		EXPECT_TRUE(agree(&pair));
	}
	EXPECT_TRUE(shows(pair.ours, "Temp\nup 3 days"));
}

TEST_F(client, rust_crate)
{
	static const char *const calls[] = {
		"\033[LI\033[L+", "\f", "hello", "\b", "\033[Ld", "\033[LD", "\033[Lc", "\033[LC",
		"\033[Lb", "\033[LB", "\033[Ll", "\033[Lr", "\033[LL", "\033[LR", "\033[LF",
		"\033[Lf", "\033[Ln", "\033[LN", "\033[Lx2;", "\033[Lk", "\033[Lx3y1;",
		"\033[LG7040e1f0404040400;", "\7", "\033[L-", "\033[L*",
	};
	struct pair pair = start_pair("16x2", variant->data);

	for (int i = 0; i < COUNT(calls); i++) {
		send(&pair, calls[i]);
		EXPECT_TRUE(agree(&pair));
	}
	EXPECT_EQ(255, look(pair.ours)->brightness);
	sleep_ns(4500 * MS);
	EXPECT_TRUE(agree(&pair));
	EXPECT_TRUE(shows(pair.ours, "he\n   \7"));
}

TEST_F(client, text_differs_only_as_the_manual_says)
{
	struct pair pair = start_pair("16x2", variant->data);

	send(&pair, "\\~\xc3\xa4\xdf\xa5");
	EXPECT_TRUE(shows(pair.peer, "\\~\xc3\xa4\xdf\xa5"));
	EXPECT_TRUE(pair.utf8 ? shows(pair.ours, ANY_GLYPH ANY_GLYPH "\xe1\xdf\xa5") :
				agree(&pair));
}

TEST_F(client, old_text_outlasts_a_form_feed_as_the_manual_says)
{
	struct pair pair = start_pair("16x2", variant->data);

	send(&pair, "old");
	send(&pair, "\f");
	EXPECT_EQ(' ', look(pair.peer)->codes[0]);
	EXPECT_EQ('o', look(pair.ours)->codes[0]);
	EXPECT_TRUE(agree(&pair));
}

TEST_F(client, mainline_keeps_its_name)
{
	EXPECT_STREQ("lcd1", start_pair("8x2", variant->data).ours->node);
}

ON(mainline, 16x2_4_timed, "16x2-4-timed");
ON(mainline, 20x4_8_timed, "20x4-8-timed");
ON(streams, 8x2_raw, "8x2", "ours");
ON(streams, 8x2_shipped, "8x2", "shipped");
ON(streams, 16x1_raw, "16x1", "ours");
ON(streams, 16x1_shipped, "16x1", "shipped");
ON(streams, 16x2_raw, "16x2", "ours");
ON(streams, 16x2_shipped, "16x2", "shipped");
ON(streams, 16x4_raw, "16x4", "ours");
ON(streams, 16x4_shipped, "16x4", "shipped");
ON(streams, 20x4_raw, "20x4", "ours");
ON(streams, 20x4_shipped, "20x4", "shipped");
ON(streams, 40x2_raw, "40x2", "ours");
ON(streams, 40x2_shipped, "40x2", "shipped");
ON(client, raw, NULL, "ours");
ON(client, shipped, NULL, "shipped");

TEST_HARNESS_MAIN
