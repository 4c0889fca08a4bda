// SPDX-License-Identifier: GPL-2.0
/* The module parameter "virtual". There is no glass to judge by, so this reads the device. */

#include <dirent.h>
#include <sys/syscall.h>

#include "suite.h"

#define ATTRIBUTES	"/sys/class/misc/lcd"

/* Returns 0 or an errno. The guest binds a device only when asked to. */
static int load(const char *parameters)
{
	int fd = open("/modules/st7066.ko", O_RDONLY | O_CLOEXEC), error;

	syscall(SYS_delete_module, "st7066", 0);
	error = syscall(SYS_finit_module, fd, parameters, 0) ? errno : 0;
	close(fd);
	write_file("/sys/bus/platform/drivers_probe", "st7066-virtual");
	return error;
}

static int count_files(const char *folder)
{
	DIR *directory = opendir(folder);
	int count = 0;

	while (directory && readdir(directory))
		count++;
	if (directory)
		closedir(directory);
	return count;
}

SUITE(virtual);

TEST_F(virtual, has_each_size)
{
	static const int sizes[][2] = { { 8, 1 }, { 16, 2 }, { 20, 4 }, { 24, 4 }, { 40, 4 } };

	for (int i = 0; i < COUNT(sizes); i++) {
		int columns = sizes[i][0], rows = sizes[i][1];

		ASSERT_EQ(0, load(format("virtual=%dx%d", columns, rows)));
		EXPECT_EQ(columns, atoi(read_file(ATTRIBUTES "/columns")));
		EXPECT_EQ(rows, atoi(read_file(ATTRIBUTES "/rows")));
		EXPECT_EQ(0, write_file("/dev/lcd", format("\033[%d;%dH°", rows, columns)));
		EXPECT_STREQ("°", strrchr(read_file("/dev/lcd"), ' ') + 1);
		EXPECT_STREQ("a00", read_file(ATTRIBUTES "/charset"));
		EXPECT_STREQ("ok", read_file(ATTRIBUTES "/state"));
	}
	ASSERT_EQ(0, load(""));
	EXPECT_NE(0, access("/dev/lcd", F_OK));
}

/* A plate has every attribute but the contrast. */
TEST_F(virtual, has_all_attributes_and_leaves_room_for_a_real_display)
{
	struct board *board;

	ASSERT_EQ(0, load("virtual=16x2"));
	EXPECT_EQ(0, write_file(ATTRIBUTES "/backlight", "0"));
	EXPECT_EQ(0, write_file(ATTRIBUTES "/contrast", "7"));
	if (!access("/proc/device-tree/sim-adafruit-plate", F_OK)) {
		board = board_start("adafruit-plate");
		EXPECT_STREQ("lcd1", board->node);
		EXPECT_EQ(count_files(ATTRIBUTES "1") + 1, count_files(ATTRIBUTES));
		EXPECT_TRUE(shows(board, fill_screen(board, 0)));
		ASSERT_TRUE(board_remove(board));
	}
	ASSERT_EQ(0, load(""));
}

TEST_F(virtual, bad_size_is_refused_with_the_reason)
{
	static const char *const sizes[] = {
		"", "20", "20x", "0x4", "20x0", "41x2", "20x5", "120x4", "20x44", "20x4x",
		"-2x4", "%n",
	};

	for (int i = 0; i < COUNT(sizes); i++) {
		EXPECT_EQ(EINVAL, load(format("virtual=%s", sizes[i])));
		EXPECT_EQ(1, log_take(format("virtual=%s: a size is 1 to 40 columns", sizes[i])));
	}
	ASSERT_EQ(0, load(""));
}

TEST_HARNESS_MAIN
