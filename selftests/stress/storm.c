// SPDX-License-Identifier: GPL-2.0
/* Seeded faults of every kind at random moments. Each must be over within refresh_ms. */

#include "suite.h"

#define FAULTS_A_BOARD	300
#define REFRESH_MS	250
/* A controller takes no instruction for this long after its power is back. */
#define POWER_ON_NS	(40 * MS)

enum moment { WHILE_IDLE, IN_A_WRITE, IN_A_REFRESH, IN_A_REPAIR, MOMENTS };

struct fault {
	char begin[32];
	/* For a fault that lasts: what ends it. */
	const char *end;
};

static struct fault random_fault(void)
{
	static const char *const lasting[][2] = {
		{ "power 0", "power 1" }, { "power 0", "power 1" },
		{ "busy-flag 1", "busy-flag 0" }, { "busy-flag 2", "busy-flag 0" },
		{ "rw-grounded 1", "rw-grounded 0" },
	};
	const char *const *pair = lasting[below(COUNT(lasting))];
	const char *const kinds[] = {
		"pulse", "pulse", format("pulse-with %u", below(1024)),
		format("noise %u", below(256)), format("noise %u", below(64)), "scramble-ddram",
		"scramble-cgram", format("fail %u", 1 + below(3)), "fail-late 1", pair[0], pair[0],
	};
	const char *kind = PICK(kinds);
	struct fault fault = { .end = kind == pair[0] ? pair[1] : NULL };

	snprintf(fault.begin, sizeof(fault.begin), "%s", kind);
	return fault;
}

/* The write may get EIO; its text has to show all the same. */
static void write_picture(struct board *board, int which)
{
	static const char *const pictures[] = {
		"\033[LG20a150a150a150a15;\f\033[LC\2 Tenerife 21°C\nsoleado mañana é",
		"\033[LG21f1111111111111f;\f\033[LcŁódź \2 -3°C\n▁▃▅▇ śnieg",
	};

	if (write(board->fd, pictures[which], strlen(pictures[which])) < 0 && errno != EIO)
		give_up("cannot write: %m");
}

static void wait_for_the_fault(struct board *board)
{
	for (int waited = 0; look(board)->faults_pending; waited += 5) {
		if (waited > 20 * REFRESH_MS)
			give_up("the fault never struck");
		sleep_ns(5 * MS);
	}
}

/* Returns the picture that is now due, and when the fault was over in *@over_at. */
static int strike(struct board *board, const struct fault *fault, int picture, long long *over_at)
{
	enum moment moment = below(MOMENTS);

	sleep_ns(below(REFRESH_MS * 1000) * 1000LL);
	if (moment == IN_A_REPAIR)
		sim(board, "pulse-with 0x141");
	if (moment == WHILE_IDLE)
		sim(board, fault->begin);
	else
		sim(board, format("after %u %s", 1 + below(below(2) ? 30 : 250), fault->begin));
	if (moment == IN_A_WRITE || moment == IN_A_REPAIR || (moment == WHILE_IDLE && below(2))) {
		picture ^= 1;
		write_picture(board, picture);
	}

	wait_for_the_fault(board);
	if (fault->end) {
		sleep_ns(below(REFRESH_MS) * MS);
		sim(board, fault->end);
	}
	*over_at = look(board)->last_fault_ns + (strstr(fault->begin, "power") ? POWER_ON_NS : 0);
	return picture;
}

SUITE(storm);

TEST_F_TIMEOUT(storm, every_fault_is_mended_in_time, 1000)
{
	struct board *board = board_start(variant->board);
	int picture = 0, count = scaled(FAULTS_A_BOARD), seen = 0, failures = 0;
	struct sim_state right[2];
	long long worst = 0;

	for (int i = 1; i >= 0; i--) {
		write_picture(board, i);
		right[i] = *look(board);
	}
	ASSERT_TRUE(shows(board, "\2 Tenerife 21\337C\nsoleado ma\356ana " ANY_GLYPH));
	set(board, "refresh_ms", format("%d", REFRESH_MS));
	seed_chance(board->name[5] * 2 + is_polled(board));

	for (int i = 0; i < count; i++) {
		struct fault fault = random_fault();
		long long over_at, took;
		int silences;

		sim(board, "watch 1");
		picture = strike(board, &fault, picture, &over_at);
		sleep_ns(over_at + REFRESH_MS * MS - now_ns());

		/* A refresh may be under way, with the cursor elsewhere: fsync() waits for it. */
		fsync(board->fd);
		took = settled_at(board, &right[picture].picture) - over_at;
		ASSERT_TRUE(took <= REFRESH_MS * MS &&
			    returns_to(board, &right[picture], longest_refresh_ns(board)))
			TH_LOG("fault %d, %s, took %lld ms", i, fault.begin, took / MS);
		seen += took > 0;
		worst = took > worst ? took : worst;

		forgive_fault(board);
		ASSERT_EQ(0, look(board)->counters.breaches[SIM_BUSY])
			TH_LOG("in the repair of fault %d, %s", i, fault.begin);
		/* Each silence that was reported has to be reported as over. */
		silences = log_take("no answer");
		ASSERT_EQ(silences, log_take("answers again"));
		failures += log_take("cannot drive the GPIO lines") + silences * board->on_i2c;
	}
	printf("# measured: %s: %d faults, %d seen on the glass, the worst for %lld of %d ms\n",
	       board->name, count, seen, worst / MS, REFRESH_MS);
	EXPECT_LT(count / 5, seen);
	EXPECT_LT(0, failures);
}

ON_EACH_WIRING(storm, 16x2, "16x2");
ON(storm, backpack, "16x2-i2c400");
ON(storm, mcp23008, "wide-hk-i2c");

TEST_HARNESS_MAIN
