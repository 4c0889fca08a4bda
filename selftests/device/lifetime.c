// SPDX-License-Identifier: GPL-2.0
/* Things that go away while they are in use: the device, its GPIO chip, the module, the power. */

#include <pthread.h>
#include <sys/syscall.h>

#include "suite.h"

static int load_driver(const char *parameters)
{
	int fd = open("/modules/st7066.ko", O_RDONLY);
	int error = syscall(SYS_finit_module, fd, parameters, 0) ? errno : 0;

	close(fd);
	return error;
}

static int unload_driver(void)
{
	return syscall(SYS_delete_module, OUR_DRIVER, O_NONBLOCK) ? errno : 0;
}

struct user {
	pthread_t thread;
	int fd;
	const char *text;
	int error;
};

/* Writes the text, or reads if there is none, until that fails. */
static void *use(void *data)
{
	struct user *user = data;
	char rows[512];

	for (int round = 0; !user->error; round++) {
		const char *text = user->text ? format("%s%d", user->text, round) : NULL;

		if ((text ? write(user->fd, text, strlen(text)) :
			    pread(user->fd, rows, sizeof(rows), 0)) < 0)
			user->error = errno;
		sleep_ns(MS / 2);
	}
	return NULL;
}

SUITE(lifetime);

TEST_F_TIMEOUT(lifetime, unbind_and_rebind_under_load, 300)
{
	struct board *board = board_wire("20x4-4-polled");

	seed_chance(1);
	for (int round = 0; round < 20; round++) {
		struct user users[4] = {
			{ .text = "\033[2;1H\033[L*é" }, { .text = "\033[3;1Hnot waiting " }, {},
			{ .text = "1 1" },
		};

		board_connect(board, OUR_DRIVER);
		set(board, "refresh_ms", "10");
		set(board, "scroll_step_ms", "1");
		set(board, "message", "A title that is too long for its row");
		users[0].fd = board->fd;
		users[1].fd = board_open(board, O_WRONLY | O_NONBLOCK);
		users[2].fd = board_open(board, O_RDONLY);
		users[3].fd = open(attribute_path(board, round % 2 ? "message" :
							       "shutdown_message"), O_WRONLY);
		for (int i = 0; i < COUNT(users); i++)
			ASSERT_EQ(0, pthread_create(&users[i].thread, NULL, use, &users[i]));

		sleep_ns(below(30000) * 1000LL);
		ASSERT_EQ(0, board_unbind(board));
		for (int i = 0; i < COUNT(users); i++) {
			pthread_join(users[i].thread, NULL);
			EXPECT_EQ(ENODEV, users[i].error);
			if (i)
				close(users[i].fd);
		}
	}
	board_connect(board, OUR_DRIVER);
	EXPECT_TRUE(shows(board, fill_screen(board, 0)));
}

TEST_F(lifetime, old_file_does_not_reach_the_new_device)
{
	struct board *board = board_start("16x2-4-timed");
	int old = dup(board->fd);
	unsigned int calls;

	put(board, "\033[L*stays\xc3");
	ASSERT_EQ(0, board_unbind(board));
	EXPECT_TRUE(shows(board, "stays\xc3"));
	EXPECT_EQ(0, board->state.brightness);
	EXPECT_TRUE(write(old, "a", 1) < 0 && errno == ENODEV);
	EXPECT_TRUE(fsync(old) < 0 && errno == ENODEV);

	board_connect(board, OUR_DRIVER);
	calls = look(board)->counters.calls;
	close(old);
	EXPECT_EQ(calls, look(board)->counters.calls);
	EXPECT_TRUE(shows(board, ""));
}

TEST_F(lifetime, gpio_driver_unbound)
{
	struct board *board = board_start("16x2-4-polled");
	int old = dup(board->fd), error;

	/* The driver core unbinds us first only if it has kept a device link. */
	board_unwire(board);
	error = write(old, "a", 1) < 0 ? errno : 0;
	EXPECT_TRUE(error == ENODEV || error == EIO);
	EXPECT_EQ(error == EIO, log_take("cannot drive the GPIO lines"));
}

TEST_F(lifetime, gpio_chip_vanishes)
{
	struct board *board = board_start("16x2-4-polled");

	set(board, "refresh_ms", "50");
	sim(board, "gpio-chip 0");
	for (int round = 0; round < 10; round++) {
		EXPECT_TRUE(write(board->fd, "a", 1) < 0 && errno == EIO);
		sleep_ns(30 * MS);
	}
	EXPECT_EQ(1, log_take("cannot drive the GPIO lines"));

	ASSERT_EQ(0, board_unbind(board));
	sim(board, "gpio-chip 1");
	board_connect(board, OUR_DRIVER);
	EXPECT_TRUE(shows(board, fill_screen(board, 0)));
}

TEST_F(lifetime, unload_and_boot_message)
{
	struct board *board = board_start("16x2-4-timed");

	set(board, "message", "A title that is too long for its row");
	put(board, "\033[L*");
	EXPECT_EQ(EWOULDBLOCK, unload_driver());
	close(board->fd);
	board->fd = -1;
	ASSERT_EQ(0, unload_driver());
	EXPECT_NE(0, access("/dev/lcd", F_OK));
	/* Any timer that was left would now fire. */
	sleep_ns(5500 * MS);

	ASSERT_EQ(0, load_driver("boot_message=\"Up %s 9°\\nin\\to\""));
	ASSERT_EQ(0, board_bind(board, OUR_DRIVER));
	EXPECT_TRUE(shows(board, "Up %s 9\xdf\nin" ANY_GLYPH "to"));
	ASSERT_EQ(0, unload_driver());
	ASSERT_EQ(0, load_driver(""));
}

/* Suspends every device for a second. Returns whether any frame meanwhile had these modes. */
static bool suspend_shows(struct board *board, __u32 mask, __u32 modes)
{
	const struct sim_picture *pictures;
	int count;

	sim(board, "watch 1");
	if (write_file("/sys/module/suspend/parameters/pm_test_delay", "1") ||
	    write_file("/sys/power/pm_test", "devices") || write_file("/sys/power/state", "freeze"))
		give_up("cannot suspend");

	pictures = watched_pictures(board, &count);
	for (int i = 0; i < count - 1; i++)
		if ((pictures[i].modes & mask) == modes &&
		    pictures[i + 1].shown_at_ns - pictures[i].shown_at_ns > 900 * MS)
			return true;
	return false;
}

TEST_F(lifetime, suspend_cuts_the_power)
{
	struct board *board = board_start("switched");
	struct sim_state before;

	put(board, "\033[LG01f;\033[LC\033[LRé\nsleep");
	set(board, "refresh_ms", "100");
	before = *look(board);
	EXPECT_TRUE(suspend_shows(board, ~0, 0));
	set(board, "refresh_ms", "0");
	EXPECT_EQ(0, fsync(board->fd));
	EXPECT_TRUE(same_picture(look(board), &before));
	EXPECT_STREQ("0", get(board, "recoveries"));

	ASSERT_EQ(0, board_unbind(board));
	EXPECT_EQ(0, look(board)->powered);
}

TEST_F(lifetime, supply_fails_at_resume)
{
	struct board *board = board_start("switched");
	struct sim_state before;

	put(board, "é\nsleep");
	set(board, "refresh_ms", "200");
	before = *look(board);
	sim(board, format("refuse %d", 1 << SIM_LINES));
	suspend_shows(board, 0, 0);
	EXPECT_EQ(0, look(board)->powered);
	EXPECT_TRUE(fsync(board->fd) < 0 && errno == EIO);
	EXPECT_EQ(1, log_take("cannot enable vdd-supply"));

	sim(board, "refuse 0");
	EXPECT_TRUE(returns_to(board, &before, 2000 * MS));
	EXPECT_EQ(0, fsync(board->fd));
	/* The regulator core's own lines */
	log_take("lcd-vdd");
}

TEST_F(lifetime, suspend_without_a_supply_switches_the_display_off)
{
	struct board *board = board_start("16x2-4-timed");

	put(board, "sleep");
	EXPECT_TRUE(suspend_shows(board, SIM_DISPLAY_ON | SIM_TWO_LINES, SIM_TWO_LINES));
	EXPECT_TRUE(shows(board, "sleep"));
	EXPECT_EQ(255, board->state.brightness);
}

TEST_F(lifetime, suspend_on_i2c)
{
	static const char *const names[] = {
		"16x2-i2c100", "adafruit-plate", "mcp23017-b-i2c", "us2066",
	};

	for (int i = 0; i < COUNT(names); i++) {
		struct board *board = board_start(names[i]);

		put(board, "sleep");
		EXPECT_TRUE(suspend_shows(board, SIM_DISPLAY_ON | SIM_TWO_LINES, SIM_TWO_LINES));
		EXPECT_TRUE(shows(board, "sleep"));
		EXPECT_EQ(is_backpack(board) ? 255 : 0, board->state.brightness);
		ASSERT_TRUE(board_remove(board));
	}
}

/* The display's queue is frozen then, and the timers have put a drawing on it. */
TEST_F(lifetime, adapter_goes_during_a_suspend)
{
	struct board *board = board_start("16x2-i2c400");

	set(board, "refresh_ms", "10");
	sim(board, "gone-in-suspend 1");
	suspend_shows(board, 0, 0);
	EXPECT_TRUE(write(board->fd, "a", 1) < 0 && errno == ENODEV);
}

TEST_F(lifetime, dimmable_backlight_keeps_its_level)
{
	struct board *board = board_start("switched");

	EXPECT_EQ(200, look(board)->brightness);
	ASSERT_EQ(0, write_file("/sys/class/backlight/sim-switched/brightness", "70"));
	put(board, "\033[L-");
	EXPECT_EQ(0, look(board)->brightness);
	set(board, "backlight", "1");
	EXPECT_EQ(70, look(board)->brightness);
}

TEST_HARNESS_MAIN
