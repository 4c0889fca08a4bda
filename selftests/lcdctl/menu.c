// SPDX-License-Identifier: GPL-2.0
/* lcdctl menu, worked by a knob, by buttons and from a terminal. */

#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>

#include "pressing.h"

#define STATIONS	"Jazz News Rock Off"
#define EXIT_BACK	3

static struct board *start_board(const char *name)
{
	knob_start();
	return board_start(name);
}

static pid_t start_menu(const char *words)
{
	return start_lcdctl(format("menu " KNOB_KEYS " %s", words));
}

static bool turns_to(struct board *board, int clicks, const char *rows)
{
	knob_turn(clicks);
	settle();
	return shows(board, rows);
}

static bool chooses(pid_t child, const char *item)
{
	knob_press(KNOB_ENTER);
	return ends_with(child, 0, item);
}

static bool is_lit(struct board *board)
{
	settle();
	return look(board)->brightness;
}

SUITE(menu);

TEST_F(menu, scrolls_under_a_title_and_goes_round)
{
	struct board *board = start_board("20x4-4-timed");
	pid_t child = start_menu("--label Station " STATIONS);

	EXPECT_TRUE(shows(board, "Station\n>Jazz\n News\n Rock"));
	EXPECT_TRUE(turns_to(board, 2, "Station\n Jazz\n News\n>Rock"));
	EXPECT_TRUE(turns_to(board, 1, "Station\n News\n Rock\n>Off"));
	EXPECT_TRUE(turns_to(board, -1, "Station\n News\n>Rock\n Off"));
	EXPECT_TRUE(turns_to(board, 2, "Station\n>Jazz\n News\n Rock"));
	EXPECT_TRUE(turns_to(board, -1, "Station\n News\n Rock\n>Off"));
	EXPECT_TRUE(is_idle(child));
	EXPECT_TRUE(chooses(child, "Off") && shows(board, ""));
}

TEST_F(menu, works_on_one_row_with_two_buttons)
{
	struct board *board = board_start("8x1-4-timed");
	pid_t child;

	knob_plug(DOWN_BUTTON);
	knob_plug(ENTER_BUTTON);
	child = start_lcdctl("menu --keys " DOWN_BUTTON " --keys " ENTER_BUTTON
			     " --label Station --select Off --number " STATIONS);
	EXPECT_TRUE(shows(board, ">Off"));
	knob_press(KNOB_DOWN);
	knob_press(KNOB_DOWN);
	EXPECT_TRUE(shows(board, ">News") && chooses(child, "2"));
}

TEST_F(menu, takes_the_plates_keys)
{
	struct board *board = board_start("adafruit-plate");
	pid_t child = start_lcdctl("menu --select Gone " STATIONS);

	EXPECT_TRUE(shows(board, ">Jazz\n News"));
	press(board, DOWN);
	press(board, RIGHT);
	EXPECT_TRUE(ends_with(child, 0, "News"));

	child = start_lcdctl("menu " STATIONS);
	press(board, LEFT);
	EXPECT_TRUE(ends_with(child, EXIT_BACK, ""));
}

TEST_F(menu, leaves_what_was_typed_ahead_for_the_next)
{
	struct board *board = board_start("knob");
	int keyboard;
	pid_t child = start_on_terminal("seq 3 | lcdctl menu; lcdctl menu a b; lcdctl menu c",
					&keyboard);

	type(keyboard, "\033[B\r\033[A\r");
	EXPECT_TRUE(shows(board, ">c"));
	type(keyboard, "\033");
	EXPECT_TRUE(ends_with(child, EXIT_BACK, "2 b"));
}

TEST_F(menu, gives_up_after_so_long_without_a_key)
{
	struct board *board = start_board("knob");
	pid_t child = start_menu("--for 2 " STATIONS);
	long long turned_at;

	sleep_ns(1500 * MS);
	turned_at = now_ns();
	EXPECT_TRUE(turns_to(board, 1, " Jazz\n>News"));
	EXPECT_TRUE(ends_with(child, EXIT_BACK, ""));
	EXPECT_EQ(20, (now_ns() - turned_at) / (100 * MS));
}

TEST_F(menu, moves_only_the_chosen_item)
{
	struct board *board = start_board("8x2-4-timed");
	pid_t child;

	set(board, "scroll_step_ms", "1000");
	child = start_menu("0123456789 abcdefghij 1234567");
	EXPECT_TRUE(shows(board, ">0123456\n abcdefg"));
	sleep_ns(8000 * MS);
	EXPECT_TRUE(shows(board, ">89   01\n abcdefg"));
	EXPECT_TRUE(turns_to(board, 1, " 0123456\n>abcdefg"));
	EXPECT_TRUE(turns_to(board, 1, " abcdefg\n>1234567") && is_idle(child));
	EXPECT_TRUE(chooses(child, "1234567"));
}

TEST_F(menu, items_are_text_and_come_back_byte_for_byte)
{
	static const char *const items[][2] = {
		{ "\\033[L-\\f%%s {x} $(id)", ">?%s {x} $(id)" },
		{ "  K\\374che\\t21\\302\\260C \\r", ">  K?che 21\337C" },
		{ "a\\000b", ">a?b" },
		{ "", ">" },
	};
	struct board *board = start_board("16x1-4-timed");

	for (int i = 0; i < COUNT(items); i++) {
		pid_t child;

		ASSERT_EQ(0, system(format("printf '%s\\n' >/tmp/item", items[i][0])));
		ASSERT_EQ(0, system("{ echo first; cat /tmp/item; printf last; } >/tmp/items"));
		child = start_menu("</tmp/items >/tmp/chosen");
		EXPECT_TRUE(turns_to(board, 1, items[i][1]) && is_lit(board));
		EXPECT_TRUE(chooses(child, "") && runs("cmp /tmp/item /tmp/chosen", 0, ""));
	}
}

TEST_F(menu, reads_lines_however_they_end)
{
	static const char *const files[] = {
		"a\\nb", "a\\rb\\r", "\\357\\273\\277a\\r\\nb\\r\\n\\r\\n", "a\\nb\\n\\n \\n",
	};
	struct board *board = start_board("knob");

	for (int i = 0; i < COUNT(files); i++) {
		pid_t child;

		ASSERT_EQ(0, system(format("printf '%s' >/tmp/items", files[i])));
		child = start_menu("--number </tmp/items");
		EXPECT_TRUE(turns_to(board, -1, " a\n>b") && chooses(child, "2"));
	}
}

TEST_F(menu, says_what_is_missing)
{
	int keyboard;

	start_board("knob");
	EXPECT_TRUE(runs("lcdctl menu " KNOB_KEYS, 1, "no items"));
	EXPECT_TRUE(runs("printf '\\n \\r\\n' | lcdctl menu " KNOB_KEYS, 1, "no items"));
	EXPECT_EQ(1, wait_for(start_on_terminal("lcdctl menu", &keyboard)));
	EXPECT_TRUE(runs("setsid lcdctl menu a", 1, "no way to get a key"));
	EXPECT_TRUE(runs("printf '\\377\\376a\\000b\\000' | lcdctl menu", 1, "are in UTF-16"));
	EXPECT_TRUE(runs("lcdctl menu </dev/zero", 1, "64 MiB long at most"));
	EXPECT_TRUE(runs("yes | head -n 1000001 | lcdctl menu", 1, "1000000 items at most"));
}

TEST_F(menu, ends_with_its_display)
{
	struct board *board = start_board("knob");
	pid_t child = start_menu(STATIONS);

	ASSERT_EQ(0, board_unbind(board));
	EXPECT_TRUE(ends_with(child, 1, "lcdctl: /dev/lcd has gone away"));
}

TEST_F(menu, keeps_the_writes_underneath_even_if_killed)
{
	struct board *board = start_board("knob");
	pid_t child = start_menu("Jazz");

	sim(board, "watch 1");
	put(board, "\fRadio Paris\n");
	set(board, "row1", "12:34");
	EXPECT_TRUE(shows(board, ">Jazz") && changed_cleanly(board, false));
	kill(child, SIGKILL);
	wait_for(child);
	EXPECT_TRUE(shows(board, "Radio Paris\n12:34"));
}

TEST_F(menu, lies_below_alerts_and_outlasts_them)
{
	struct board *board = start_board("knob");
	pid_t alert = start_lcdctl("print --for 1 Early"), child = start_menu(STATIONS);

	EXPECT_TRUE(shows(board, "Early"));
	EXPECT_EQ(0, wait_for(alert));
	EXPECT_TRUE(shows(board, ">Jazz\n News"));

	alert = start_lcdctl("print --for 1 --row 1 Doorbell");
	EXPECT_TRUE(shows(board, ">Jazz\nDoorbell") && turns_to(board, 1, " Jazz\nDoorbell"));
	EXPECT_EQ(0, wait_for(alert));

	alert = start_lcdctl("print --for 1 --now Urgent");
	EXPECT_TRUE(shows(board, "Urgent"));
	EXPECT_EQ(0, wait_for(alert));
	EXPECT_TRUE(shows(board, " Jazz\n>News") && chooses(child, "News"));
}

TEST_F(menu, the_first_key_only_wakes_a_backlight_that_timed_out)
{
	struct board *board = start_board("knob");
	pid_t child;

	set(board, "backlight_timeout_ms", "2000");
	child = start_menu(STATIONS);
	sleep_ns(2000 * MS);
	EXPECT_FALSE(is_lit(board));

	/* That holds for the press's repeats too. */
	knob_hold(KNOB_ENTER);
	sleep_ns(1000 * MS);
	knob_hold(0);
	EXPECT_TRUE(is_lit(board) && shows(board, ">Jazz\n News"));

	/* Each key starts the time anew. */
	EXPECT_TRUE(turns_to(board, 1, " Jazz\n>News"));
	sleep_ns(1400 * MS);
	EXPECT_TRUE(is_lit(board) && chooses(child, "News"));
	sleep_ns(2000 * MS);
	EXPECT_FALSE(is_lit(board));
}

TEST_F_TIMEOUT(menu, a_backlight_that_is_off_wakes_only_for_a_while, 60)
{
	struct board *board = start_board("knob");
	pid_t child;

	set(board, "backlight", "0");
	child = start_menu(STATIONS);
	EXPECT_FALSE(is_lit(board));
	EXPECT_TRUE(turns_to(board, 1, ">Jazz\n News") && is_lit(board));
	EXPECT_TRUE(turns_to(board, 1, " Jazz\n>News"));
	sleep_ns(30000 * MS);
	EXPECT_FALSE(is_lit(board));

	knob_press(KNOB_ENTER);
	EXPECT_TRUE(is_lit(board) && chooses(child, "News"));
	EXPECT_FALSE(is_lit(board));
}

TEST_F(menu, loses_no_click_on_a_slow_bus_and_skips_to_the_newest)
{
	struct board *board = start_board("20x4-gpio-i2c100");
	unsigned int cells;
	pid_t child;

	ASSERT_EQ(0, system("seq 1000 >/tmp/items"));
	child = start_menu("--number </tmp/items");
	settle();
	knob_turn(900);
	knob_turn(-223);
	cells = look(board)->counters.cell_writes;
	EXPECT_TRUE(turns_to(board, 0, ">678\n 679\n 680\n 681"));
	/* Only the frame on the wire and the newest follow, each with four cells of four rows. */
	EXPECT_GE(2 * 4 * 4, board->state.counters.cell_writes - cells);

	/* The press comes while the glass is still behind. */
	knob_turn(100);
	EXPECT_TRUE(chooses(child, "778"));
}

/* Returns what it cost to choose the last of so many items. */
static struct rusage cost_of_items(struct board *board, int count)
{
	struct rusage cost;
	pid_t child;

	if (system(format("seq %d >/tmp/items", count)))
		give_up("cannot make the items");
	child = start_menu("</tmp/items");
	if (!turns_to(board, -1, format(" %d\n>%d", count - 1, count)))
		give_up("the last item does not show");
	knob_press(KNOB_ENTER);
	wait4(child, NULL, 0, &cost);
	return cost;
}

static long long cost_ms(const struct rusage *cost)
{
	struct timeval sum;

	timeradd(&cost->ru_utime, &cost->ru_stime, &sum);
	return sum.tv_sec * 1000 + sum.tv_usec / 1000;
}

TEST_F(menu, takes_a_hundred_thousand_items)
{
	struct board *board = start_board("knob");
	struct rusage few = cost_of_items(board, 2), many = cost_of_items(board, 100000);

	TH_LOG("%lld ms and %ld KiB more than for two", cost_ms(&many) - cost_ms(&few),
	       many.ru_maxrss - few.ru_maxrss);
	/* At most a microsecond and 40 bytes for each */
	EXPECT_GE(100, cost_ms(&many) - cost_ms(&few));
	EXPECT_GE(4000, many.ru_maxrss - few.ru_maxrss);
}

TEST_HARNESS_MAIN
