// SPDX-License-Identifier: GPL-2.0
/* One fault at a time, and what the driver makes of it. */

#include <poll.h>

#include "suite.h"

/* The default */
#define REFRESH_NS	(5000 * MS)

/* Text, a user's glyph, a lent one and the cursor. Returns how that looks. */
static struct sim_state dress(struct board *board)
{
	set(board, "charset", "a00");
	put(board, "\033[LG20a150a150a150a15;\fT\2 21.5°C\nné\033[LC\033[LB");
	if (!shows(board, "T\2 21.5\337C\nn" ANY_GLYPH))
		give_up("the display is wrong before any fault");
	/* LEDs light in a work of their own. */
	sleep_ns(10 * MS);
	return *look(board);
}

static bool is_silent(struct board *board)
{
	return !strcmp(get(board, "state"), "no-answer") &&
	       !strcmp(get(board, "pacing"), "timed") &&
	       fsync(board->fd) < 0 && errno == EIO;
}

static bool answers(struct board *board)
{
	return !strcmp(get(board, "state"), "ok") && !strcmp(get(board, "pacing"), "busy-flag") &&
	       !fsync(board->fd);
}

static bool was_never_blank(struct board *board)
{
	int count;
	const struct sim_picture *pictures = watched_pictures(board, &count);

	for (int i = 0; i < count; i++)
		if (pictures[i].looks[0] == ' ' && pictures[i].looks[3] == ' ')
			return complain("picture %d is blank", i);
	return true;
}

/* Strikes between two refreshes, so that no byte is cut in two. */
static bool is_undone_in_time(struct board *board, const char *fault, const struct sim_state *right)
{
	long long took;

	sim(board, "watch 1");
	fsync(board->fd);
	sim(board, fault);
	sleep_ns(REFRESH_NS);
	/* The next refresh may have begun. */
	fsync(board->fd);
	took = settled_at(board, &right->picture) - look(board)->last_fault_ns;
	if (took > REFRESH_NS)
		return complain("%s lasted %lld ms", fault, took / MS);
	return same_picture(&board->state, right);
}

SUITE(any_bus);

TEST_F(any_bus, refresh_of_a_healthy_display_does_not_show)
{
	struct board *board = board_start(variant->board);
	struct sim_state right;

	dress(board);
	put(board, "\033[LR");
	right = *look(board);
	sim(board, "watch 1");
	sleep_ns(3 * REFRESH_NS);

	EXPECT_LE(right.counters.cell_writes + 3 * board->columns * board->rows,
		  look(board)->counters.cell_writes);
	EXPECT_EQ(right.counters.clears, board->state.counters.clears);
	EXPECT_TRUE(changed_cleanly(board, false));
	EXPECT_TRUE(returns_to(board, &right, longest_refresh_ns(board)));
	EXPECT_STREQ("0", get(board, "recoveries"));
}

TEST_F_TIMEOUT(any_bus, noise_is_undone_within_refresh_ms, 120)
{
	static const char *const faults[] = {
		"noise 0x08", "noise 0x0f", "noise 0x1c", "noise 0x07", "noise 0x20", "noise 0x01",
		"noise 0x30", "noise 0x04", "scramble-ddram", "scramble-cgram",
	};
	struct board *board = board_start(variant->board);

	for (int i = 0; i < COUNT(faults); i++) {
		struct sim_state right;

		dress(board);
		put(board, "\033[Lb");
		right = *look(board);
		EXPECT_TRUE(is_undone_in_time(board, faults[i], &right));
		/* On a WS0010 this instruction is itself a breach. */
		if (!strcmp(faults[i], "noise 0x30"))
			forgive_fault(board);
	}
}

TEST_F(any_bus, power_lost_and_back)
{
	struct board *board = board_start(variant->board);
	struct sim_state right = dress(board);

	sim(board, "power 0");
	sim(board, "power 1");
	EXPECT_TRUE(shows(board, ""));
	EXPECT_TRUE(returns_to(board, &right, REFRESH_NS));
	EXPECT_EQ(0, fsync(board->fd));
	EXPECT_STREQ(is_polled(board) || is_backpack(board) ? "1" : "0", get(board, "recoveries"));
	/* The driver cannot know that an ST7032 needs time again. */
	forgive_kind(board, SIM_EARLY_DISPLAY);
}

SUITE(parallel);

TEST_F(parallel, stray_pulse_with_no_write)
{
	struct board *board = board_start(variant->board);
	struct sim_state right = dress(board);

	EXPECT_TRUE(is_undone_in_time(board, "pulse", &right));
	EXPECT_TRUE(was_never_blank(board));
	forgive_fault(board);
	EXPECT_TRUE(shows(board, fill_screen(board, 0)));
}

SUITE(gpio);

TEST_F(gpio, failed_gpio_call)
{
	struct board *board = board_start(variant->board);

	for (int call = 1; call <= 24; call++) {
		put(board, "\fold");
		ASSERT_EQ(0, fsync(board->fd));
		sim(board, format("after %d %s 1", call, call % 2 ? "fail" : "fail-late"));
		ASSERT_EQ(-1, write(board->fd, "\fkept text!!!!!", 15));
		EXPECT_EQ(EIO, errno);
		put(board, "\nnext");
		ASSERT_TRUE(shows(board, "kept text!!!!!\nnext"));
		forgive_fault(board);
	}
	EXPECT_STREQ("24", get(board, "recoveries"));
	/* The first ten in five seconds are logged. */
	EXPECT_EQ(10, log_take("cannot drive the GPIO lines"));
}

TEST_F(any_bus, refresh_can_be_turned_off)
{
	struct board *board = board_start(variant->board);
	struct sim_counters before;

	set(board, "refresh_ms", "0");
	before = look(board)->counters;
	sleep_ns(3 * REFRESH_NS);
	EXPECT_EQ(before.instructions, look(board)->counters.instructions);
	/* The console takes the plate's keys for a keyboard's, so they are polled. */
	if (!strstr(board->name, "plate"))
		EXPECT_EQ(before.calls, board->state.counters.calls);

	put(board, "text");
	sim(board, "noise 0x01");
	set(board, "refresh_ms", "300");
	sleep_ns(300 * MS);
	EXPECT_TRUE(shows(board, "text"));
}

SUITE(readable);

/* Wherever the address counter stands, and whatever the lines held when E twitched. */
TEST_F_TIMEOUT(readable, stray_pulse_is_mended_by_the_next_write, 120)
{
	static const char *const pulses[] = { "pulse", "pulse-with 0xc0", "pulse-with 0x141" };
	struct board *board = board_start(variant->board);

	set(board, "refresh_ms", "0");
	for (int cell = 0; cell < 80; cell += is_debug_kernel() ? 17 : 1) {
		for (int kind = 0; kind < COUNT(pulses); kind++) {
			char rows[SIM_MAX_CELLS];

			snprintf(rows, sizeof(rows), "%s", fill_screen(board, 0));
			put(board, format("\033[LC\033[Lx%dy%d;", cell % 20, cell / 20));
			sleep_ns(MS);
			sim(board, "watch 1");
			sim(board, pulses[kind]);
			sleep_ns(MS);
			put(board, "\033[Lx0y0;!");
			rows[0] = '!';
			ASSERT_TRUE(shows(board, rows) && shows_cursor(board, 1, 0))
				TH_LOG("%s with the cursor on cell %d", pulses[kind], cell);
			ASSERT_TRUE(was_never_blank(board));
			forgive_fault(board);
		}
	}
	EXPECT_LT(0, atoi(get(board, "recoveries")));
}

/*
 * A pulse just before a byte can take that byte's place and leave the address
 * counter right. Here that costs one cell until the refresh; all else is mended at once.
 */
TEST_F(readable, stray_pulse_within_a_write)
{
	struct board *board = board_start(variant->board);

	for (int call = 1; call < 120; call += is_debug_kernel() ? 7 : 1) {
		char rows[SIM_MAX_CELLS], cells[SIM_MAX_CELLS];
		int wrong = 0;

		sprintf(rows, "%08d\n\n\n  %08d", 11111111 * (call % 2 + 1), call);
		sprintf(cells, "%-62.8s%-18s", rows, strrchr(rows, ' ') + 1);
		set(board, "refresh_ms", "0");
		sim(board, format("after %d pulse", call));
		put(board, format("\033[H%s", rows));
		ASSERT_EQ(0, look(board)->faults_pending);
		for (int cell = 0; cell < 80; cell++)
			wrong += board->state.picture.looks[cell] != cells[cell];
		ASSERT_GE(1, wrong);

		if (wrong) {
			set(board, "refresh_ms", "100");
			sleep_ns(100 * MS);
			set(board, "refresh_ms", "0");
			ASSERT_EQ(0, fsync(board->fd));
		}
		ASSERT_TRUE(shows(board, rows));
		forgive_fault(board);
	}
}

TEST_F(readable, display_attached_later)
{
	struct board *board = board_wire(variant->board);
	struct pollfd watcher = { .events = POLLPRI };
	char state[16];

	sim(board, "power 0");
	board_connect(board, OUR_DRIVER);
	put(board, "waiting");
	sleep_ns(2 * REFRESH_NS);
	EXPECT_TRUE(is_silent(board));
	EXPECT_EQ(1, log_take("no answer"));

	watcher.fd = open(attribute_path(board, "state"), O_RDONLY);
	ASSERT_LT(0, read(watcher.fd, state, sizeof(state)));
	EXPECT_EQ(0, poll(&watcher, 1, 0));
	sim(board, "power 1");
	EXPECT_EQ(1, poll(&watcher, 1, REFRESH_NS / MS));
	EXPECT_TRUE(shows(board, "waiting"));
	EXPECT_TRUE(answers(board));
	EXPECT_EQ(1, log_take("answers again"));
	EXPECT_STREQ("1", get(board, "recoveries"));
}

TEST_F(readable, slow_clone)
{
	struct board *board = board_wire(variant->board);

	sim(board, "oscillator 100000");
	board_connect(board, OUR_DRIVER);
	dress(board);
	sleep_ns(REFRESH_NS);
	EXPECT_TRUE(shows(board, fill_screen(board, 0)));
	EXPECT_TRUE(answers(board));
	EXPECT_STREQ("0", get(board, "recoveries"));
}

SUITE(deaf);

static bool keeps_going(struct board *board)
{
	for (int round = 0; round < 5; round++) {
		long long start = now_ns();

		if (!shows(board, fill_screen(board, round)))
			return false;
		if (now_ns() - start > 150 * MS)
			return complain("a write took %lld ms", (now_ns() - start) / MS);
		sleep_ns(1500 * MS);
	}
	return is_silent(board) && log_take("no answer") == 1;
}

TEST_F(deaf, from_the_start)
{
	struct board *board = board_wire(variant->board);

	sim(board, variant->data);
	board_connect(board, OUR_DRIVER);
	EXPECT_TRUE(is_silent(board));
	EXPECT_TRUE(keeps_going(board));
	forgive_fault(board);
}

TEST_F(deaf, for_a_while)
{
	struct board *board = board_start(variant->board);

	sim(board, variant->data);
	EXPECT_TRUE(keeps_going(board));
	sim(board, "busy-flag 0");
	sim(board, "rw-grounded 0");
	sleep_ns(REFRESH_NS);
	EXPECT_TRUE(answers(board));
	EXPECT_EQ(1, log_take("answers again"));
	forgive_fault(board);
	EXPECT_TRUE(shows(board, fill_screen(board, 9)));
}

SUITE(fault);

TEST_F(fault, slow_clone_with_its_oscillator_named)
{
	struct board *board = board_wire("slow");

	sim(board, "oscillator 100000");
	board_connect(board, OUR_DRIVER);
	dress(board);
	sleep_ns(REFRESH_NS);
	EXPECT_TRUE(shows(board, fill_screen(board, 0)));
}

TEST_F(fault, output_only_chip_declared_readable)
{
	struct board *board = board_start("output-only");

	dress(board);
	sleep_ns(REFRESH_NS);
	EXPECT_TRUE(shows(board, fill_screen(board, 0)));
	EXPECT_TRUE(is_silent(board));
	EXPECT_EQ(0, board->state.counters.rw_rises);
	EXPECT_EQ(1, log_take("data-gpios cannot be read"));
}

TEST_F(fault, failed_backlight_call)
{
	struct board *board = board_start("16x2-4-timed");

	sim(board, "fail 1");
	EXPECT_EQ(EIO, try_set(board, "backlight", "0"));
	put(board, "a");
	EXPECT_TRUE(shows(board, "a"));
	EXPECT_EQ(0, board->state.brightness);
	EXPECT_EQ(1, log_take("cannot drive the GPIO lines"));
}

ON_EACH_WIRING(any_bus, 16x2, "16x2");
ON(any_bus, 40x4_4_polled, "40x4-4-polled");
ON(any_bus, backpack, "20x4-i2c100");
ON(any_bus, backpack_polled, "16x2-polled-i2c400");
ON(any_bus, adafruit, "adafruit");
ON(any_bus, adafruit_plate, "adafruit-plate");
ON(any_bus, oled, "oled");
ON(any_bus, grove, "grove");
ON(any_bus, st7032, "st7032");
ON(any_bus, us2066, "us2066");
ON(any_bus, us2066_20x4, "us2066-20x4");
ON(any_bus, mcp23017, "mcp23017-b-i2c");
ON_EACH_WIRING(parallel, 16x2, "16x2");
ON(parallel, 40x4_4_polled, "40x4-4-polled");
ON(parallel, backpack, "20x4-i2c100");
ON(parallel, backpack_polled, "16x2-polled-i2c400");
ON(parallel, adafruit, "adafruit");
ON(parallel, adafruit_plate, "adafruit-plate");
ON(parallel, mcp23017, "mcp23017-b-i2c");
ON(parallel, oled, "oled");
ON_EACH_WIRING(gpio, 16x2, "16x2");
ON(gpio, 40x4_4_polled, "40x4-4-polled");
ON(gpio, oled, "oled");
ON(readable, 20x4_4_polled, "20x4-4-polled");
ON(readable, 20x4_8_polled, "20x4-8-polled");
ON(readable, 20x4_4_st7066u, "20x4-4-st7066u");
ON(deaf, stuck_low_4, "16x2-4-polled", "busy-flag 1");
ON(deaf, stuck_low_8, "016n002a-8-polled", "busy-flag 1");
ON(deaf, stuck_high_4, "16x2-4-polled", "busy-flag 2");
ON(deaf, stuck_high_8, "016n002a-8-polled", "busy-flag 2");
ON(deaf, stuck_high_backpack, "16x2-polled-i2c400", "busy-flag 2");
ON(deaf, rw_grounded_backpack, "16x2-polled-i2c400", "rw-grounded 1");
ON(deaf, rw_grounded_4, "16x2-4-polled", "rw-grounded 1");
ON(deaf, rw_grounded_8, "016n002a-8-polled", "rw-grounded 1");

TEST_HARNESS_MAIN
