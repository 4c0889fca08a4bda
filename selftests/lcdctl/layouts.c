// SPDX-License-Identifier: GPL-2.0
/* lcdctl over time: pages, moving lines and followed streams; and big digits. */

#include "shell.h"
#include "suite.h"

#define TITLE	"A title too long for it"

SUITE(layout);

TEST_F(layout, pages)
{
	struct board *board = board_start("16x2-4-timed");
	const char *text =
		"one two three four five six seven eight nine ten eleven twelve thirteen";
	pid_t child = start_line(format("lcdctl print --wrap --page 2 %s", text), -1);

	sleep_ns(1000 * MS);
	EXPECT_TRUE(shows(board, "one two three\nfour five six"));
	sleep_ns(2000 * MS);
	EXPECT_TRUE(shows(board, "seven eight nine\nten eleven"));
	EXPECT_EQ(0, wait_for(child));
	EXPECT_TRUE(shows(board, "twelve thirteen"));
}

TEST_F(layout, pages_lose_nothing_of_a_wide_line)
{
	struct board *board = board_start("8x2-4-timed");
	pid_t child;

	put(board, "mine");
	child = start_line("lcdctl print --row 1 --page 1 0123456789", -1);
	sleep_ns(500 * MS);
	EXPECT_TRUE(shows(board, "mine\n01234567"));
	EXPECT_EQ(0, wait_for(child));
	EXPECT_TRUE(shows(board, "mine\n89"));
}

TEST_F(layout, move_returns_at_once_and_keeps_its_place)
{
	struct board *board = board_start("16x2-4-timed");
	const char *line = "printf '" TITLE "\\nmid' | lcdctl print --move --align center";

	EXPECT_TRUE(runs(line, 0, ""));
	EXPECT_TRUE(shows(board, "A title too long\n      mid"));
	sleep_ns(700 * MS);
	EXPECT_TRUE(runs(line, 0, ""));
	sleep_ns(500 * MS);
	EXPECT_TRUE(shows(board, "title too long f\n      mid"));
}

static bool feed(int fd, const char *text)
{
	bool whole = write(fd, text, strlen(text)) == strlen(text);

	sleep_ns(300 * MS);
	return whole;
}

TEST_F(layout, follow_shows_each_line_as_it_comes)
{
	struct board *board = board_start("16x2-4-timed");
	int ends[2];
	pid_t child;

	ASSERT_EQ(0, pipe2(ends, O_CLOEXEC));
	child = start_line("exec lcdctl follow", ends[0]);
	EXPECT_TRUE(feed(ends[1], "one\n") && shows(board, "one"));
	EXPECT_TRUE(feed(ends[1], "tw\xc3") && shows(board, "one\ntw"));
	EXPECT_TRUE(feed(ends[1], "\xb6\r") && shows(board, "one\ntw\xef"));
	EXPECT_TRUE(feed(ends[1], "\nb\344d\033[2J\n") && shows(board, "tw\xef\nb?d"));
	EXPECT_TRUE(feed(ends[1], "last"));
	close(ends[1]);
	EXPECT_EQ(0, wait_for(child));
	EXPECT_TRUE(shows(board, "b?d\nlast"));
}

static long memory_kib(pid_t child)
{
	return atol(strstr(read_file(format("/proc/%d/status", child)), "VmData:") + 7);
}

TEST_F_TIMEOUT(layout, follow_keeps_up_in_constant_memory, 300)
{
	struct board *board = board_start("16x2-i2c100");
	static char long_line[1000000];
	long long start;
	int ends[2];
	pid_t child;
	long before;

	ASSERT_EQ(0, pipe2(ends, O_CLOEXEC));
	child = start_line("exec lcdctl follow --row 1 --move --fallback LATIN1", ends[0]);
	ASSERT_TRUE(feed(ends[1], "\xe4\n"));
	before = memory_kib(child);

	/* Drawn one by one, these would take minutes. */
	start = now_ns();
	for (int line = 0; line < 20000; line++)
		dprintf(ends[1], "%d\n", line);
	ASSERT_TRUE(feed(ends[1], "newest\n") && shows(board, "\nnewest"));
	EXPECT_GT(2000 * MS, now_ns() - start);

	memset(long_line, 'x', sizeof(long_line) - 1);
	ASSERT_TRUE(feed(ends[1], long_line));
	for (int line = 0; line < 3000; line++) {
		dprintf(ends[1], "\n\xe4%d", line % 10);
		sleep_ns(8 * MS);
	}
	ASSERT_TRUE(feed(ends[1], "\n") && shows(board, "\n\3419"));
	EXPECT_EQ(before, memory_kib(child));
	close(ends[1]);
	EXPECT_EQ(0, wait_for(child));
}

SUITE(big);

ON(big, two_rows, "16x2-4-timed");
ON(big, four_rows, "20x4-4-timed");

/* Whether any dot is dark in a patch of the glass, which is given in dots */
static bool has_ink(const struct sim_state *state, int left, int top, int width, int height)
{
	for (int y = top; y < top + height; y++) {
		for (int x = left; x < left + width; x++) {
			__u64 look = state->picture.looks[y / 8 * state->columns + x / 5];

			if (look & SIM_GLYPH && sim_glyph_row(look, y % 8) & 0x10 >> x % 5)
				return true;
		}
	}
	return false;
}

/* Reads a digit off the glass as one would read a seven-segment display. */
static const char *segments_of(const struct sim_state *state)
{
	int height = 8 * state->rows, upper = height / 4, lower = 3 * height / 4 - 2;
	const bool lit[] = {
		has_ink(state, 7, 0, 1, 2), has_ink(state, 12, upper, 1, 1),
		has_ink(state, 12, lower, 1, 1), has_ink(state, 7, height - 2, 1, 2),
		has_ink(state, 2, lower, 1, 1), has_ink(state, 2, upper, 1, 1),
		has_ink(state, 7, height / 2 - 2, 1, 2),
	};
	static char names[8];
	int count = 0;

	for (int i = 0; i < COUNT(lit); i++)
		if (lit[i])
			names[count++] = 'a' + i;
	names[count] = '\0';
	return names;
}

TEST_F(big, digits_have_their_segments)
{
	/* The 1 is a stem in the middle, which crosses where a, g and d would be. */
	static const char *const segments[] = {
		"abcdef", "adg", "abdeg", "abcdg", "bcfg", "acdfg", "acdefg", "abc", "abcdefg",
		"abcdfg",
	};
	struct board *board = board_start(variant->board);

	for (int digit = 0; digit < 10; digit++) {
		ASSERT_TRUE(runs(format("lcdctl big %d", digit), 0, ""));
		EXPECT_STREQ(segments[digit], segments_of(look(board)));
	}
}

TEST_F(big, takes_a_negative_number)
{
	struct board *board = board_start(variant->board);
	struct sim_state wanted;

	ASSERT_TRUE(runs("lcdctl big -- -5", 0, ""));
	wanted = *look(board);
	put(board, "\f");
	ASSERT_TRUE(runs("lcdctl big -5", 0, ""));
	EXPECT_TRUE(same_picture(look(board), &wanted));
}

TEST_F(big, leaves_slots_for_other_text_and_does_not_flicker)
{
	struct board *board = board_start(variant->board);

	ASSERT_TRUE(runs("lcdctl big -- -2.8°C", 0, ""));
	put(board, "\033[1;15H€ł");
	EXPECT_TRUE(look(board)->picture.looks[14] & board->state.picture.looks[15] & SIM_GLYPH);
	EXPECT_EQ('C', board->state.codes[(board->rows - 1) * board->columns + 11]);

	ASSERT_TRUE(runs("lcdctl big 12:34", 0, ""));
	sim(board, "watch 1");
	ASSERT_TRUE(runs("printf '12:35  \\r\\n \\n' | lcdctl big", 0, ""));
	EXPECT_TRUE(changed_cleanly(board, false));
}

SUITE(size);

ON(size, 8x1, "8x1-4-timed", "need 2 rows");
ON(size, 8x2, "8x2-4-timed", "needs 13 columns");
ON(size, 16x1, "16x1split-4-timed", "need 2 rows");
ON(size, 40x4, "40x4-4-timed");

TEST_F(size, works_or_says_why_not)
{
	struct board *board = board_start(variant->board);
	const char *refusal = variant->data;

	EXPECT_TRUE(runs("lcdctl big 12:34", !!refusal, refusal ? refusal : ""));
	EXPECT_TRUE(runs("lcdctl print --wrap --page 0.1 --for 0.1 some words to wrap", 0, ""));
	EXPECT_TRUE(runs("echo one | lcdctl follow --wrap", 0, ""));
	EXPECT_TRUE(shows(board, "one"));
	EXPECT_TRUE(runs("lcdctl bar --label Volume 0", 0, ""));
	EXPECT_TRUE(shows(board, "Volume"));
	EXPECT_TRUE(runs("lcdctl run -- printf ran", 0, ""));
	EXPECT_TRUE(shows(board, "ran"));
}

TEST_HARNESS_MAIN
