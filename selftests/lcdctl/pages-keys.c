// SPDX-License-Identifier: GPL-2.0
/* lcdctl pages with a knob, and with the plate's keys. */

#include <linux/uinput.h>

#include "knob.h"
#include "paging.h"

#define THREE_PAGES	"--- 20\none\n--- 20\ntwo\n--- 20\nthree"

/* Returns once the first page shows. */
static pid_t start_with_knob(struct board *board, const char *options)
{
	pid_t pages;

	knob_start();
	pages = start_pages(THREE_PAGES, format(KNOB_KEYS " %s", options));
	if (!soon_shows(board, "one"))
		give_up("%s", read_file(LOG));
	return pages;
}

static bool turns_to(struct board *board, int clicks, const char *glass)
{
	knob_turn(clicks);
	return shows_after(board, 20 * MS, glass);
}

static bool enter_gives(struct board *board, const char *glass)
{
	knob_press(KNOB_ENTER);
	return shows_after(board, 300 * MS, glass);
}

SUITE(knob);

TEST_F_TIMEOUT(knob, turns_the_pages, 60)
{
	struct board *board = pages_board("16x2-4-timed");
	pid_t pages = start_with_knob(board, "");

	EXPECT_TRUE(turns_to(board, 1, "two"));
	EXPECT_TRUE(turns_to(board, -2, "three"));
	EXPECT_TRUE(turns_to(board, 301, "one"));
	sleep_ns(15 * SECOND);
	EXPECT_TRUE(enter_gives(board, "two"));
	EXPECT_TRUE(shows_after(board, 18 * SECOND, "two"));
	EXPECT_TRUE(shows_after(board, 2 * SECOND, "three"));

	/* A key does not wait for a value. */
	machine_put(PAGES, "one\n---\n{run sleep 5}");
	ASSERT_TRUE(soon_shows(board, "one"));
	EXPECT_TRUE(turns_to(board, 1, "--"));
	EXPECT_TRUE(ends_quietly(pages));
}

TEST_F(knob, that_is_absent_at_the_start_is_waited_for)
{
	struct board *board = pages_board("16x2-4-timed");
	pid_t pages = start_pages(THREE_PAGES, KNOB_KEYS);

	EXPECT_TRUE(soon_shows(board, "one"));
	knob_start();
	sleep_ns(SECOND);
	EXPECT_TRUE(turns_to(board, 1, "two"));
	EXPECT_EQ(0, stop(pages));
	EXPECT_TRUE(runs("cat " LOG, 0, "no input device is called \"" KNOB "\""));
}

TEST_F_TIMEOUT(knob, is_the_commands_until_that_ends, 90)
{
	struct board *board = pages_board("16x2-4-timed");
	pid_t pages;

	machine_put("/tmp/menu", "lcdctl menu " KNOB_KEYS " Jazz News >/tmp/choice\n");
	pages = start_with_knob(board, "--enter 'sh /tmp/menu'");
	EXPECT_TRUE(enter_gives(board, ">Jazz\n News"));
	EXPECT_TRUE(turns_to(board, 1, " Jazz\n>News"));

	/* It has no limit of time, and the pages go on underneath. */
	sleep_ns(25 * SECOND);
	EXPECT_TRUE(enter_gives(board, "two"));
	EXPECT_STREQ("News", read_file("/tmp/choice"));
	EXPECT_TRUE(turns_to(board, 1, "three"));

	EXPECT_TRUE(enter_gives(board, ">Jazz\n News"));
	EXPECT_TRUE(ends_quietly(pages) && shows(board, ""));
	EXPECT_TRUE(runs("pidof lcdctl", 1, ""));
}

TEST_F(knob, is_not_heard_while_the_command_runs)
{
	struct board *board = pages_board("16x2-4-timed");
	pid_t pages = start_with_knob(board, "--enter 'echo >>/tmp/runs; /bin/sleep 9 & sleep 2'");

	EXPECT_TRUE(enter_gives(board, "one") && enter_gives(board, "one"));
	EXPECT_TRUE(turns_to(board, 1, "one") && shows_after(board, 2 * SECOND, "one"));
	EXPECT_TRUE(runs("wc -l </tmp/runs", 0, "1") && turns_to(board, 1, "two"));

	/* What it has left in the background, as a player, goes on. */
	EXPECT_TRUE(runs("kill $(pidof sleep)", 0, "") && ends_quietly(pages));
}

TEST_F_TIMEOUT(knob, first_only_wakes_a_backlight_that_has_timed_out, 60)
{
	struct board *board = pages_board("16x2-4-timed");
	pid_t pages = start_with_knob(board, "--enter ': >/tmp/ran'");

	set(board, "backlight_timeout_ms", "3000");
	EXPECT_FALSE(is_lit_after(board, 3100 * MS));
	EXPECT_TRUE(turns_to(board, 1, "one") && is_lit_after(board, 2 * SECOND));
	EXPECT_TRUE(turns_to(board, 1, "two") && is_lit_after(board, 2900 * MS));
	EXPECT_FALSE(is_lit_after(board, 200 * MS));
	EXPECT_TRUE(enter_gives(board, "two") && look(board)->brightness);
	EXPECT_NE(0, access("/tmp/ran", F_OK));
	EXPECT_TRUE(ends_quietly(pages));
}

TEST_F_TIMEOUT(knob, first_only_wakes_the_backlight_at_night, 300)
{
	struct board *board = pages_board("16x2-4-timed");
	pid_t pages;

	set_clock(3, 0, 0);
	pages = start_with_knob(board, "--night 23:00-07:00 --enter 'sleep 60'");
	EXPECT_FALSE(is_lit_after(board, 0));
	EXPECT_TRUE(turns_to(board, 1, "one") && is_lit_after(board, 10 * SECOND));
	EXPECT_TRUE(turns_to(board, 1, "two") && is_lit_after(board, 29 * SECOND));
	EXPECT_FALSE(is_lit_after(board, 2 * SECOND));

	/* It stays lit while the command runs, and for 30 s more. */
	knob_press(KNOB_ENTER);
	knob_press(KNOB_ENTER);
	EXPECT_TRUE(is_lit_after(board, 45 * SECOND) && is_lit_after(board, 43 * SECOND));
	EXPECT_FALSE(is_lit_after(board, 3 * SECOND));

	/* The morning comes while it is awake. */
	set_clock(6, 59, 50);
	knob_turn(1);
	EXPECT_TRUE(is_lit_after(board, 40 * SECOND));
	EXPECT_TRUE(ends_quietly(pages));
}

SUITE(remote);

TEST_F(remote, back_shows_the_first_page)
{
	static const struct uinput_user_dev remote = { .name = "remote" };
	static const struct input_event back[] = { { .type = EV_KEY, KEY_BACK, 1 }, {} };
	struct board *board = pages_board("16x2-4-timed");
	int fd = open("/dev/uinput", O_WRONLY | O_CLOEXEC);
	pid_t pages;

	ASSERT_FALSE(ioctl(fd, UI_SET_EVBIT, EV_KEY) || ioctl(fd, UI_SET_KEYBIT, KEY_BACK));
	ASSERT_FALSE(write(fd, &remote, sizeof(remote)) < 0 || ioctl(fd, UI_DEV_CREATE));
	pages = start_with_knob(board, "--keys remote");
	EXPECT_TRUE(turns_to(board, 2, "three"));
	EXPECT_LT(0, write(fd, back, sizeof(back)));
	EXPECT_TRUE(shows_after(board, 20 * MS, "one") && ends_quietly(pages));
}

SUITE(plate);

TEST_F(plate, keys_turn_the_pages)
{
	static const struct {
		int key;
		const char *glass;
	} presses[] = { { DOWN, "two" }, { RIGHT, "three" }, { UP, "two" }, { LEFT, "one" } };
	struct board *board = pages_board("adafruit-plate");
	pid_t pages = start_pages(THREE_PAGES, "--keys lcd-keys");

	ASSERT_TRUE(soon_shows(board, "one"));
	for (int i = 0; i < COUNT(presses); i++) {
		press(board, presses[i].key);
		EXPECT_TRUE(shows(board, presses[i].glass));
	}

	/* A key that woke the backlight does not repeat. */
	set(board, "backlight", "0");
	sim(board, format("keys %d", DOWN));
	sim(board, "watch 1");
	EXPECT_TRUE(shows_after(board, 2 * SECOND, "one") && changed_cleanly(board, false));
	EXPECT_STREQ("1", get(board, "backlight"));
	sim(board, "keys 0");
	EXPECT_TRUE(ends_quietly(pages));
	EXPECT_EQ(0, look(board)->brightness);
	EXPECT_TRUE(runs("lcdctl pages --enter true", 2, "give --keys DEVICE too"));
}

TEST_HARNESS_MAIN
