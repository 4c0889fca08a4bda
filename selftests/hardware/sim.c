// SPDX-License-Identifier: GPL-2.0
/* The simulator itself: right pin sequences work, and wrong ones trip the right counter. */

#include "suite.h"

#define RS	((int)_BITUL(SIM_RS))
#define RW	((int)_BITUL(SIM_RW))
#define E	((int)_BITUL(SIM_E1))
#define ALL	0x1fff
#define CONTROL	0x1f00

/* After @ns, drive these lines to these levels, and read those. */
struct step {
	unsigned int ns, levels, driven, read;
};

static void play(struct board *board, const struct step *steps)
{
	char text[1024] = "";
	long long ns = 0;

	for (; steps->driven; steps++) {
		strcat(text, format("%u %x %x %x\n", steps->ns, steps->levels, steps->driven,
				    steps->read));
		ns += steps->ns;
	}
	if (write_file(format("/sys/kernel/debug/lcd-sim/sim-%s/wave", board->name), text))
		give_up("the simulator refused a wave");
	sleep_ns(ns + 3 * MS);
}

static struct board *power_up(const char *name)
{
	struct board *board = board_wire(name);

	sleep_ns(40 * MS);
	return board;
}

/* One strobe with every time at its very limit. Returns what was read, if R/W is high. */
static unsigned int strobe(struct board *board, unsigned int levels)
{
	unsigned int driven = levels & RW ? CONTROL : ALL;
	struct step steps[] = {
		{ 0, levels, driven }, { 60, levels | E, driven },
		{ 360, levels | E, driven, levels & RW ? 0xff : 0 }, { 120, levels, driven }, {}
	};

	play(board, steps);
	return look(board)->wave_read;
}

static void send(struct board *board, unsigned int reg, const char *bytes)
{
	for (; *bytes; bytes++)
		strobe(board, reg | (unsigned char)*bytes);
}

static struct board *start_8_bits(void)
{
	struct board *board = power_up("16x2-8-timed");

	send(board, 0, "\x38\x0e");
	return board;
}

SUITE(instructions);

TEST_F(instructions, entry_modes)
{
	struct board *board = start_8_bits();

	send(board, RS, "ab");
	send(board, 0, "\xc5\x04");
	send(board, RS, "cd");
	EXPECT_TRUE(shows(board, "ab\n    dc"));
	send(board, 0, "\x07");
	send(board, RS, "e");
	EXPECT_TRUE(shows(board, "b\n  edc"));
	EXPECT_TRUE(shows_cursor(board, 3, 1));
}

TEST_F(instructions, shifts_home_and_clear)
{
	struct board *board = start_8_bits();

	send(board, RS, "ab");
	send(board, 0, "\x1c\x1c\x10");
	EXPECT_TRUE(shows(board, "  ab"));
	EXPECT_TRUE(shows_cursor(board, 3, 0));
	send(board, 0, "\x02");
	EXPECT_TRUE(shows(board, "ab"));
	send(board, 0, "\x08");
	EXPECT_TRUE(shows(board, ""));
	send(board, 0, "\x0c\x01");
	EXPECT_TRUE(shows(board, ""));
}

TEST_F(instructions, counter_runs_round)
{
	struct board *board = start_8_bits();

	send(board, 0, "\xa7\x14");
	EXPECT_EQ(0x40, strobe(board, RW));
	send(board, 0, "\xe7\x14");
	EXPECT_EQ(0x00, strobe(board, RW));
	send(board, 0, "\x30\x10");
	EXPECT_EQ(0x4f, strobe(board, RW));
}

TEST_F(instructions, glyphs_and_reads)
{
	struct board *board = start_8_bits();

	send(board, 0, "\x48");
	send(board, RS, "\x01\x02\x03\x04\x05\x06\x07\xe8");
	send(board, 0, "\x80");
	send(board, RS, "\x09Z");
	EXPECT_TRUE(shows_glyph(board, 0, 0, (unsigned char *)"\1\2\3\4\5\6\7\10", 8));
	send(board, 0, "\x81");
	EXPECT_EQ('Z', strobe(board, RS | RW));
	EXPECT_EQ(0x02, strobe(board, RW));
}

TEST_F(instructions, four_bits)
{
	struct board *board = power_up("16x2-4-timed");

	send(board, 0, "\x20\x20\x80\x01\xc0\xc0\x10");
	send(board, RS, "\x40\x10");
	EXPECT_TRUE(shows(board, "\n A"));
	EXPECT_EQ(0x4f, strobe(board, RW));
	EXPECT_EQ(0x2f, strobe(board, RW));
}

TEST_F(instructions, busy_time_follows_the_oscillator)
{
	static const unsigned int trials[][3] = {
		{ 270000, 36900, 0x80 }, { 270000, 37100, 0 },
		{ 135000, 73900, 0x80 }, { 135000, 74100, 0 },
	};
	struct board *board = start_8_bits();

	for (int i = 0; i < COUNT(trials); i++) {
		struct step steps[] = {
			{ 0, 0x80, ALL }, { 60, 0x80 | E, ALL }, { 480, 0x80, ALL },
			{ 20, RW, CONTROL }, { trials[i][1] - 500, RW | E, CONTROL },
			{ 480, RW | E, CONTROL, 0x80 }, { 0, RW, CONTROL }, {}
		};

		sim(board, format("oscillator %u", trials[i][0]));
		play(board, steps);
		EXPECT_EQ(trials[i][2], look(board)->wave_read);
	}
}

TEST_F(instructions, busy_controller_drops_bytes)
{
	static const struct step steps[] = {
		{ 0, RS | 'a', ALL }, { 60, RS | E | 'a', ALL }, { 480, RS | 'a', ALL },
		{ 5000, RS | E | 'b', ALL }, { 480, RS | 'b', ALL }, {}
	};
	struct board *board = start_8_bits();

	play(board, steps);
	EXPECT_TRUE(shows(board, "a"));
	EXPECT_EQ(1, board->state.counters.breaches[SIM_BUSY]);
	forgive_kind(board, SIM_BUSY);
}

TEST_F(instructions, fault_is_blamed_only_until_the_controller_is_in_step)
{
	struct board *board = start_8_bits();
	const __u32 *undefined = &board->state.counters.breaches[SIM_UNDEFINED_ADDRESS];

	/* This address lies between the two lines, and also beyond a single one. */
	send(board, 0, "\xff");
	sim(board, "noise 0x30");
	sleep_ns(MS);
	send(board, 0, "\xff\x02");
	forgive_fault(board);
	send(board, 0, "\xff\x38\x02");
	forgive_fault(board);
	look(board);
	EXPECT_EQ(1, *undefined);

	send(board, 0, "\xff");
	forgive_fault(board);
	look(board);
	EXPECT_EQ(2, *undefined);
	forgive_kind(board, SIM_UNDEFINED_ADDRESS);
}

struct wrong {
	enum sim_breach breach;
	struct step steps[7];
};

#define BREACH_OF(name, board, ...) ON(counters, name, board, &(struct wrong){ __VA_ARGS__ })

SUITE(counters);

/* Each breaks one rule by the least amount. */
BREACH_OF(address_setup, "16x2-8-timed", SIM_ADDRESS_SETUP,
	  { { 0, 0x80, ALL }, { 59, 0x80 | E, ALL }, { 480, 0x80, ALL } });
BREACH_OF(address_hold, "16x2-8-timed", SIM_ADDRESS_HOLD,
	  { { 0, 0x80, ALL }, { 60, 0x80 | E, ALL }, { 480, 0x80, ALL }, { 19, 0x80 | RS, ALL } });
BREACH_OF(address_change_in_pulse, "16x2-8-timed", SIM_ADDRESS_HOLD,
	  { { 0, 0x80, ALL }, { 60, 0x80 | E, ALL }, { 200, 0x80 | E | RS, ALL },
	    { 280, 0x80 | RS, ALL } });
BREACH_OF(data_setup, "16x2-8-timed", SIM_DATA_SETUP,
	  { { 0, 0x80, ALL }, { 60, 0x80 | E, ALL }, { 286, 0x81 | E, ALL },
	    { 194, 0x81, ALL } });
BREACH_OF(data_hold, "16x2-8-timed", SIM_DATA_HOLD,
	  { { 0, 0x80, ALL }, { 60, 0x80 | E, ALL }, { 480, 0x80, ALL }, { 9, 0x81, ALL } });
BREACH_OF(pulse, "16x2-8-timed", SIM_PULSE,
	  { { 0, 0x80, ALL }, { 60, 0x80 | E, ALL }, { 479, 0x80, ALL } });
BREACH_OF(cycle, "16x2-8-timed", SIM_CYCLE,
	  { { 0, RW, CONTROL }, { 60, RW | E, CONTROL }, { 480, RW, CONTROL },
	    { 719, RW | E, CONTROL }, { 480, RW, CONTROL } });
BREACH_OF(read_delay, "16x2-8-timed", SIM_READ_DELAY,
	  { { 0, RW, CONTROL }, { 60, RW | E, CONTROL }, { 359, RW | E, CONTROL, 0xff },
	    { 121, RW, CONTROL } });
BREACH_OF(both_driving, "16x2-8-timed", SIM_BOTH_DRIVING,
	  { { 0, RW, ALL }, { 60, RW | E, ALL }, { 480, RW, ALL } });
BREACH_OF(both_controllers_driving, "40x4-8-timed", SIM_BOTH_DRIVING,
	  { { 0, RW, CONTROL }, { 60, RW | E | E << 1, CONTROL }, { 480, RW, CONTROL } });
BREACH_OF(busy, "16x2-8-timed", SIM_BUSY,
	  { { 0, 0x80, ALL }, { 60, 0x80 | E, ALL }, { 480, 0x80, ALL },
	    { 36519, 0x80 | E, ALL }, { 480, 0x80, ALL } });
BREACH_OF(early_status, "16x2-8-st7066u", SIM_EARLY_STATUS,
	  { { 0, 0x80, ALL }, { 60, 0x80 | E, ALL }, { 480, 0x80, ALL }, { 20, RW, CONTROL },
	    { 79979, RW | E, CONTROL }, { 480, RW, CONTROL } });
BREACH_OF(undefined_address, "16x2-8-timed", SIM_UNDEFINED_ADDRESS,
	  { { 0, 0xd0, ALL }, { 60, 0xd0 | E, ALL }, { 480, 0xd0, ALL } });

TEST_F(counters, trips_alone)
{
	const struct wrong *wrong = variant->data;
	struct board *board = power_up(variant->board);

	play(board, wrong->steps);
	EXPECT_EQ(1, look(board)->counters.breaches[wrong->breach]);
	forgive_kind(board, wrong->breach);
}

TEST_F(instructions, lines_high_without_power_are_counted)
{
	struct board *board = board_start("switched");

	/* Only a host call is judged, so have the driver make one with the supply pulled. */
	sim(board, "power 0");
	put(board, "a");
	EXPECT_LT(0, look(board)->counters.breaches[SIM_FED_BY_PINS]);
	EXPECT_EQ(1, log_take("no answer"));
	ASSERT_EQ(0, board_unbind(board));
	forgive_kind(board, SIM_FED_BY_PINS);
}

TEST_HARNESS_MAIN
