// SPDX-License-Identifier: GPL-2.0
/* Each allocation fails in its turn. Needs the debug kernel, whose kmemleak then has its say. */

#include "suite.h"

#define FAILSLAB	"/sys/kernel/debug/failslab"

static int fail_nth;

static void arm(int nth)
{
	if (!fail_nth) {
		if (write_file(FAILSLAB "/ignore-gfp-wait", "0") ||
		    write_file(FAILSLAB "/verbose", "0"))
			give_up("this kernel cannot inject failures");
		fail_nth = open("/proc/thread-self/fail-nth", O_RDWR);
	}
	dprintf(fail_nth, "%d", nth);
}

/* Returns whether the failure struck. */
static bool disarm(void)
{
	char left[16] = "";

	if (pread(fail_nth, left, sizeof(left) - 1, 0) <= 0)
		give_up("cannot read fail-nth");
	arm(0);
	return !atoi(left);
}

SUITE(allocation);

TEST_F_TIMEOUT(allocation, in_probe, 300)
{
	static const char *const complaints[] = {
		"lcd-switched", "debugfs", "kobject", "lcd-vdd", "create_regulator",
		"workqueue: Failed",
	};
	int bind = open("/sys/bus/platform/drivers/" OUR_DRIVER "/bind", O_WRONLY), refused = 0;
	struct board *board = board_wire("switched");

	for (bool struck = true; struck;) {
		static int nth;
		bool bound;

		arm(++nth);
		bound = write(bind, "lcd-switched", 12) > 0;
		struck = disarm();
		refused += !bound;
		ASSERT_EQ(bound, look(board)->powered);
		if (bound)
			ASSERT_EQ(0, board_unbind(board));
		ASSERT_NE(0, access("/dev/lcd", F_OK));
		for (int i = 0; i < COUNT(complaints); i++)
			log_take(complaints[i]);
	}
	printf("# measured: probe gave up cleanly at %d allocations\n", refused);
	EXPECT_LT(20, refused);
	board_connect(board, OUR_DRIVER);
	EXPECT_STREQ("lcd", board->node);
	EXPECT_TRUE(shows(board, fill_screen(board, 0)));
}

TEST_F(allocation, in_open_write_and_message)
{
	struct board *board = board_start("16x2-4-timed");
	int message = open(attribute_path(board, "message"), O_WRONLY), refused = 0;
	char text[1000];

	/* Long enough to need an allocation */
	memset(text, 'a', sizeof(text));
	close(board->fd);
	board->fd = -1;
	set(board, "exclusive", "1");
	for (int nth = 1; nth == 1 || disarm(); nth++) {
		int fd;

		arm(nth);
		fd = open("/dev/lcd", O_WRONLY);
		refused += fd < 0 || write(fd, text, sizeof(text)) < 0 ||
			   write(message, "b", 1) < 0;
		close(fd);
	}
	EXPECT_LE(5, refused);
	board_reopen(board);
	EXPECT_TRUE(shows(board, "b"));
}

TEST_HARNESS_MAIN
