// SPDX-License-Identifier: GPL-2.0
/* What user space is told when the state changes. This needs a kernel with netlink. */

#include <linux/netlink.h>
#include <poll.h>
#include <sys/socket.h>

#include "suite.h"

/* Returns the STATE of each uevent that is waiting, with a space after it. */
static const char *take_states(int events, struct board *board)
{
	const char *states = "", *start = "change@/devices/";
	char event[1024];
	ssize_t length;

	while ((length = recv(events, event, sizeof(event), MSG_DONTWAIT)) > 0) {
		const char *state = memmem(event, length, "\0STATE=", 7);

		if (state && !strncmp(event, start, strlen(start)) &&
		    !strcmp(basename(event), board->node))
			states = format("%s%s ", states, state + 7);
	}
	return states;
}

SUITE(uevents);

TEST_F(uevents, change_of_state_wakes_poll_and_sends_a_uevent)
{
	struct board *board = board_start("16x2-i2c400");
	int events = socket(AF_NETLINK, SOCK_DGRAM, NETLINK_KOBJECT_UEVENT);
	struct sockaddr_nl kernel = { .nl_family = AF_NETLINK, .nl_groups = 1 };
	struct pollfd state = { open(attribute_path(board, "state"), O_RDONLY), POLLPRI };
	char value[16];

	ASSERT_EQ(0, bind(events, (struct sockaddr *)&kernel, sizeof(kernel)));
	ASSERT_LT(0, read(state.fd, value, sizeof(value)));
	put(board, "a");
	EXPECT_EQ(0, poll(&state, 1, 0));

	sim(board, "power 0");
	put(board, "b");
	put(board, "c");
	EXPECT_TRUE(is_reported_unplugged(board));
	EXPECT_EQ(1, poll(&state, 1, 0));
	EXPECT_STREQ("no-answer ", take_states(events, board));

	sim(board, "power 1");
	sleep_ns(1100 * MS);
	put(board, "d");
	EXPECT_TRUE(shows(board, "abcd"));
	EXPECT_STREQ("unverified ", take_states(events, board));
	log_take("answers again");
	forgive_fault(board);
}

TEST_HARNESS_MAIN
