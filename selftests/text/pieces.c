// SPDX-License-Identifier: GPL-2.0
/* Text that arrives in pieces, from Debian's own bash and Python. */

#include <sys/stat.h>

#include "shell.h"
#include "suite.h"

#define BOARD	"20x4-shipped"

/* The line has the attributes' folder in $S. */
static bool bash_runs(const char *line)
{
	setenv("S", "/sys/class/misc/lcd", 1);
	setenv("LINE", line, 1);
	return runs("PATH=/usr/bin:/bin bash -ec \"$LINE\"", 0, "");
}

SUITE(bash);

#define LINE(name, glass, line) ON(bash, name, glass, line)
#define PYTHON(code) "python3 -I -S -u -c '" code "'"

LINE(printf_of_two_lines, "in 21\nout 4", "printf 'in 21\\nout 4' >$S/message");
LINE(echo_of_two_lines, "in 21\nout 4", "echo -e 'in 21\\nout 4' >$S/message");
LINE(variable, "a\n\nc\nd", "text=$'a\\n\\nc\\nd'; echo \"$text\" >$S/message");
LINE(two_echoes, "a\nb", "{ echo a; echo b; } >$S/message");
LINE(two_opens, "b", "echo a >$S/message; echo b >$S/message");
LINE(appending, "b", "echo a >>$S/message; echo b >>$S/message");
LINE(python_words, "Temp 21", PYTHON("print(\"Temp\", 21)") " >$S/row0");
LINE(python_lines, "a 1\nb 2", PYTHON("print(\"a\", 1); print(\"b\", 2)") " >$S/message");
LINE(python_chr_is_a_letter, "\342", PYTHON("print(chr(223))") " >/dev/lcd");
LINE(python_signs, "\337\377", PYTHON("print(\"°█\")") " >/dev/lcd");
LINE(python_code, "\337", PYTHON("open(\"/dev/lcd\", \"wb\", 0).write(b\"\\xdf\")"));
LINE(split_letter, "\n\341", "{ printf '\\303'; printf '\\244'; echo; } >$S/row1");
LINE(rounds, "a3\nb3", "for i in 1 2 3; do printf \"a$i\\nb$i\\n\"; sleep 1; done >$S/message");
LINE(quick_rounds, "a\n3", "for i in 1 2 3; do printf \"a\\n$i\\n\"; sleep .1; done >$S/message");
LINE(pause, "b", "{ echo a; sleep 0.5; echo b; } >$S/message");
LINE(row_after_its_newline, "b", "{ echo a; echo b; } >$S/row0");
LINE(counter, "99", "for i in $(seq 99); do echo $i; done >$S/message");
LINE(bare_counter, "99", "for i in $(seq 99); do printf $i; done >$S/message");
LINE(bare_counter_in_a_row, "\n\n99", "for i in $(seq 99); do printf $i; done >$S/row2");
LINE(endless_bare_counter, "2000", "for i in $(seq 2000); do printf $i; done >$S/row0");

TEST_F_TIMEOUT(bash, shows_what_was_meant, 120)
{
	struct board *board = board_start(BOARD);

	/* Here the variant's board is the picture. */
	ASSERT_TRUE(bash_runs(variant->data));
	EXPECT_TRUE(shows(board, variant->board));
}

SUITE(pieces);

static bool takes(int fd, const char *text)
{
	return write(fd, text, strlen(text)) == strlen(text);
}

TEST_F(pieces, each_shows_before_the_close)
{
	struct board *board = board_start(BOARD);
	int fd = open(attribute_path(board, "message"), O_WRONLY);

	EXPECT_TRUE(takes(fd, "one\n") && shows(board, "one"));
	EXPECT_TRUE(takes(fd, "two") && shows(board, "one\ntwo"));
	EXPECT_STREQ("one\ntwo", get(board, "message"));
}

TEST_F(pieces, seek_or_several_lines_replace)
{
	struct board *board = board_start(BOARD);
	int fd = open(attribute_path(board, "message"), O_WRONLY);

	ASSERT_TRUE(takes(fd, "one\n"));
	ASSERT_EQ(0, lseek(fd, 0, SEEK_SET));
	EXPECT_TRUE(takes(fd, "two\n") && shows(board, "two"));
	EXPECT_TRUE(takes(fd, "a\nb\n") && shows(board, "a\nb"));
	EXPECT_TRUE(takes(fd, "c\nd") && shows(board, "c\nd"));
}

TEST_F(pieces, two_files_are_never_joined)
{
	struct board *board = board_start(BOARD);
	int one = open(attribute_path(board, "message"), O_WRONLY);
	int other = open(attribute_path(board, "message"), O_WRONLY);

	ASSERT_TRUE(takes(other, "a\n") && takes(one, "b\n"));
	EXPECT_TRUE(shows(board, "b"));
	EXPECT_TRUE(takes(other, "c\n") && shows(board, "a\nc"));
	EXPECT_TRUE(takes(one, "d\n") && shows(board, "b\nd"));
}

TEST_F(pieces, one_of_two_scripts_shows_whole)
{
	const char *line = "for i in 1 2; do printf 'one\\ntwo\\n' >$S/message & done; wait";
	struct board *board = board_start("20x4-i2c100");

	for (int round = 0; round < 3; round++) {
		ASSERT_TRUE(bash_runs(line));
		EXPECT_TRUE(shows(board, "one\ntwo"));
	}
}

TEST_F(pieces, slow_bus_is_no_pause)
{
	struct board *board = board_start("20x4-i2c100");

	ASSERT_TRUE(bash_runs("printf 'äöüłść€Ж and so on\\nb\\nc\\nd' >$S/message"));
	EXPECT_STREQ("äöüłść€Ж and so on\nb\nc\nd", get(board, "message"));
	EXPECT_EQ('d', look(board)->codes[60]);
}

TEST_F(pieces, wide_first_line_keeps_moving)
{
	struct board *board = board_start(BOARD);
	int fd = open(attribute_path(board, "message"), O_WRONLY);

	/* Written more often than it steps, it would never move if it started again. */
	for (int round = 0; round < 7; round++) {
		sleep_ns(round ? 200 * MS : 0);
		ASSERT_TRUE(takes(fd, "0123456789abcdefghijklmn\n"));
		ASSERT_TRUE(takes(fd, format("%d\n", round)));
	}
	EXPECT_TRUE(shows(board, "23456789abcdefghijkl\n6"));
}

/* The suite shutdown sees it on the glass. */
TEST_F(pieces, shutdown_message)
{
	struct board *board = board_start(BOARD);

	ASSERT_TRUE(bash_runs("printf 'Good\\nbye' >$S/shutdown_message"));
	EXPECT_STREQ("Good\nbye", get(board, "shutdown_message"));
	EXPECT_TRUE(shows(board, ""));
}

SUITE(frame);

ON(frame, gpio_lines, BOARD);
ON(frame, backpack, "20x4-i2c100");
ON(frame, fast_backpack, "20x4-i2c400");

TEST_F(frame, same_again_writes_no_cell)
{
	static const char line[] = "printf '\\fone\\ntwo\\n' >/dev/lcd";
	struct board *board = board_start(variant->board);
	unsigned int before;

	ASSERT_TRUE(bash_runs(line));
	before = look(board)->counters.cell_writes;
	ASSERT_TRUE(bash_runs(line));
	EXPECT_EQ(before, look(board)->counters.cell_writes);
	EXPECT_TRUE(shows(board, "one\ntwo"));
}

TEST_F(frame, text_shows_when_its_write_returns)
{
	struct board *board = board_start(variant->board);

	put(board, "old one\nold two\nold three");
	sim(board, "watch 1");
	put(board, "\f");
	put(board, "new\n");
	EXPECT_TRUE(shows(board, "new\nold two\nold three"));
	put(board, "old  2");
	sleep_ns(50 * MS);
	EXPECT_TRUE(shows(board, "new\nold  2"));
	EXPECT_TRUE(changed_cleanly(board, false));
}

TEST_F(frame, blank_in_50_ms_or_at_close_or_fsync)
{
	struct board *board = board_start(variant->board);

	/* At every phase of the kernel's tick */
	for (int round = 0; round < 8; round++) {
		long long start;

		fill_screen(board, round);
		sleep_ns(round * MS / 2);
		start = now_ns();
		ASSERT_TRUE(takes(board->fd, round % 2 ? "\f" : "\033[2J"));
		sleep_ns(start + 50 * MS - now_ns());
		EXPECT_TRUE(shows(board, ""));
	}

	put(board, "text");
	ASSERT_TRUE(takes(board->fd, "\f"));
	ASSERT_EQ(0, fsync(board->fd));
	EXPECT_TRUE(shows(board, ""));

	put(board, "text");
	ASSERT_TRUE(takes(board->fd, "\f"));
	board_reopen(board);
	EXPECT_TRUE(shows(board, ""));
}

TEST_F(frame, whole_screen_in_rows_shows_no_blank)
{
	struct board *board = board_start(variant->board);

	fill_screen(board, 0);
	sim(board, "watch 1");
	put(board, "\f");
	for (int y = 0; y < board->rows; y++)
		put(board, format("\033[%dH%020d", y + 1, y));
	EXPECT_TRUE(changed_cleanly(board, false));
}

TEST_F(frame, run_of_form_feeds_keeps_no_old_text)
{
	struct board *board = board_start(variant->board);
	long long start;

	put(board, "a\nold");
	start = now_ns();
	while (now_ns() - start < 45 * MS) {
		ASSERT_TRUE(takes(board->fd, "\fa"));
		sleep_ns(5 * MS);
	}
	EXPECT_TRUE(shows(board, "a"));
}

SUITE(privacy);

static int error_of_open(struct board *board, const char *name)
{
	return open(attribute_path(board, name), O_RDONLY) < 0 ? errno : 0;
}

TEST_F(privacy, rows_are_for_those_who_may_read_the_device)
{
	struct board *board = board_start(BOARD);

	put(board, "secret");
	ASSERT_EQ(0, setegid(44));
	ASSERT_EQ(0, seteuid(1000));
	EXPECT_GT(0, board_open(board, O_RDONLY));
	for (int y = 0; y < board->rows; y++)
		EXPECT_EQ(EACCES, error_of_open(board, format("row%d", y)));
	EXPECT_STREQ("", get(board, "message"));
	ASSERT_EQ(0, seteuid(0));

	/* As the udev rule does */
	ASSERT_EQ(0, chown(attribute_path(board, "row1"), 0, 44));
	ASSERT_EQ(0, seteuid(1000));
	EXPECT_EQ(0, error_of_open(board, "row1"));
	ASSERT_EQ(0, seteuid(0));
}

TEST_HARNESS_MAIN
