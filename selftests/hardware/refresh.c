// SPDX-License-Identifier: GPL-2.0
/* A refresh changes nothing on a healthy display, however briefly, and the cursor never strays. */

#include "suite.h"

#define REFRESH_NS	(5000 * MS)

static struct board *start_dressed(const char *name, const char *fault)
{
	struct board *board = board_start_with(name, fault);

	put(board, "\033[LG20a150a150a150a15;\fT\2 21.5\nné");
	return board;
}

static bool was_refreshed(struct board *board)
{
	struct sim_counters before = look(board)->counters;

	sim(board, "watch 1");
	sleep_ns(2 * REFRESH_NS);
	fsync(board->fd);
	look(board);
	return board->state.counters.clears == before.clears &&
	       board->state.counters.cell_writes >=
	       before.cell_writes + 2 * board->columns * board->rows;
}

/* In each watched picture the cursor was in one of two cells, or nowhere. */
static bool cursor_kept_to(struct board *board, int first, int second)
{
	int count;
	const struct sim_picture *pictures = watched_pictures(board, &count);

	for (int i = 0; i < count; i++) {
		int cursor = pictures[i].cursor;

		if (cursor >= 0 && cursor != first && cursor != second)
			return complain("in picture %d the cursor is on cell %d", i, cursor);
	}
	return true;
}

static bool modes_held(struct board *board, __u32 free_modes)
{
	int count;
	const struct sim_picture *pictures = watched_pictures(board, &count);

	for (int i = 1; i < count; i++)
		if ((pictures[i].modes ^ pictures[0].modes) & ~free_modes)
			return complain("in picture %d the modes are %#x", i, pictures[i].modes);
	return true;
}

SUITE(healthy);

ON_EACH_WIRING(healthy, 20x4, "20x4");
ON(healthy, grounded_timed, "20x4-4-timed", "low-lines-grounded 1");
ON(healthy, grounded_polled, "20x4-4-st7066u", "low-lines-grounded 1");
ON(healthy, two_chips, "40x4-4-polled");
ON(healthy, backpack, "20x4-i2c100");
ON(healthy, backpack_grounded, "20x4-i2c400", "low-lines-grounded 1");
ON(healthy, backpack_polled, "polled-i2c100");
ON(healthy, backpack_two_chips, "40x4-i2c400");
ON(healthy, backpack_as_gpio, "20x4-gpio-i2c100");
ON(healthy, adafruit, "adafruit");
ON(healthy, adafruit_plate, "adafruit-plate-polled");
ON(healthy, oled, "oled");
ON(healthy, oled_8, "oled-8");
ON(healthy, oled_backpack, "oled-i2c", "low-lines-grounded 1");
ON(healthy, grove, "grove");
ON(healthy, us2066, "us2066-20x4");
ON(healthy, mcp23017, "mcp23017-b-i2c");
ON(healthy, st7032, "st7032-400");

TEST_F(healthy, refresh_changes_nothing)
{
	struct board *board = start_dressed(variant->board, variant->data);
	int count;

	ASSERT_TRUE(was_refreshed(board));
	/* A picture is recorded for each change of a cell, of a mode, or of the bus's width. */
	watched_pictures(board, &count);
	EXPECT_EQ(1, count);
	EXPECT_STREQ("0", get(board, "recoveries"));
}

TEST_F(healthy, refresh_only_hides_the_cursor)
{
	/* The address of the first cell reads the same out of phase, which takes a second check. */
	static const int columns[] = { 0, 5 };
	struct board *board = start_dressed(variant->board, variant->data);

	for (int i = 0; i < COUNT(columns); i++) {
		put(board, format("\033[LC\033[LB\033[Lx%dy0;", columns[i]));
		ASSERT_TRUE(was_refreshed(board));
		EXPECT_TRUE(cursor_kept_to(board, columns[i], columns[i]));
		EXPECT_TRUE(modes_held(board, SIM_UNDERLINE | SIM_BLINK));
		EXPECT_TRUE(changed_cleanly(board, false));
		EXPECT_TRUE(shows_cursor(board, columns[i], 0));
	}
}

TEST_F(healthy, cursor_does_not_roam_in_an_update)
{
	static const char *const updates[] = {
		"\fA whole new\nscreen\033[H", "\033[2;12H:\033[H", "€\033[H", "\033[2J",
	};
	struct board *board = start_dressed(variant->board, variant->data);

	put(board, "\033[LC\033[H");
	for (int i = 0; i < COUNT(updates); i++) {
		sim(board, "watch 1");
		put(board, updates[i]);
		EXPECT_TRUE(cursor_kept_to(board, 0, 0));
		EXPECT_TRUE(shows_cursor(board, 0, 0));
	}
	sim(board, "watch 1");
	fill_screen(board, 0);
	EXPECT_TRUE(cursor_kept_to(board, 0, board->columns * board->rows - 1));
}

TEST_F(healthy, typing_never_hides_the_cursor)
{
	struct board *board = start_dressed(variant->board, variant->data);

	put(board, "\033[LC\f");
	ASSERT_EQ(0, fsync(board->fd));
	sim(board, "watch 1");
	for (const char *key = "Hello,\b world, and more\nagain"; *key; key++)
		put_bytes(board, key, 1);
	EXPECT_TRUE(modes_held(board, 0));
	EXPECT_TRUE(shows_cursor(board, 5, 1));
}

static long long longest_without_cursor(struct board *board)
{
	long long longest = 0, hidden_at = 0;
	int count;
	const struct sim_picture *pictures = watched_pictures(board, &count);

	for (int i = 1; i < count; i++) {
		if (pictures[i].cursor < 0 && pictures[i - 1].cursor >= 0)
			hidden_at = pictures[i].shown_at_ns;
		if (pictures[i - 1].cursor < 0 && pictures[i].shown_at_ns - hidden_at > longest)
			longest = pictures[i].shown_at_ns - hidden_at;
	}
	return longest;
}

SUITE(hiding);

ON_EACH_WIRING(hiding, 20x4, "20x4");
ON(hiding, two_chips, "40x4-4-timed");
ON(hiding, oled, "oled");
ON(hiding, oled_backpack, "oled-i2c");
ON(hiding, backpack, "20x4-i2c100");
ON(hiding, backpack_polled, "polled-i2c100");
ON(hiding, backpack_as_gpio, "20x4-gpio-i2c100");
ON(hiding, adafruit, "adafruit");
ON(hiding, adafruit_plate, "adafruit-plate");
ON(hiding, adafruit_plate_polled, "adafruit-plate-polled");
ON(hiding, grove, "grove");
ON(hiding, us2066, "us2066-20x4");
ON(hiding, st7032, "st7032");

TEST_F(hiding, lasts_no_longer_than_the_manual_says)
{
	struct board *board = start_dressed(variant->board, NULL);
	long long took;

	put(board, "\f▁▂▃▄▅▆▇ł\033[LC");
	ASSERT_TRUE(was_refreshed(board) && shows_cursor(board, 8, 0));
	took = longest_without_cursor(board);
	EXPECT_LT(0, took);
	EXPECT_GE(longest_refresh_ns(board), took);
}

SUITE(any_state);

ON(any_state, backpack, "16x2-i2c100", "low-lines-grounded 0");
ON(any_state, open, "16x2-4-timed", "low-lines-grounded 0");
ON(any_state, grounded, "16x2-4-timed", "low-lines-grounded 1");
ON(any_state, eight_lines, "16x2-8-timed", "low-lines-grounded 0");
ON(any_state, oled_open, "oled", "low-lines-grounded 0");
ON(any_state, oled_grounded, "oled", "low-lines-grounded 1");
ON(any_state, oled_eight_lines, "oled-8", "low-lines-grounded 0");

TEST_F_TIMEOUT(any_state, is_mended_by_one_refresh, 300)
{
	struct board *board = start_dressed(variant->board, variant->data);

	for (int state = 0; state < 2 * 18; state++) {
		struct sim_state right;

		put(board, state < 18 ? "\033[Lc" : "\033[LC");
		right = *look(board);
		sim(board, format("start-state %d", state % 18));
		set(board, "refresh_ms", "1000");
		sleep_ns(800 * MS);
		ASSERT_TRUE(same_picture(look(board), &right))
			TH_LOG("from state %d", state);

		/* The half that was held is completed, whatever that gives. */
		if (state % 18 >= 2 + 0x8)
			forgive_kind(board, SIM_UNDEFINED_ADDRESS);
		if (state % 18 == 2 + 0x3)
			forgive_kind(board, SIM_WRONG_HANDSHAKE);
	}
}

TEST_HARNESS_MAIN
