// SPDX-License-Identifier: GPL-2.0
/* lcdctl run, with Debian's own programs. */

#include <pty.h>
#include <signal.h>

#include "shell.h"
#include "suite.h"

#define RUN	"export PATH=/usr/bin:/bin LANG=C.UTF-8; exec lcdctl run -- "

/* Waits for the glass to hold @text in a row, as ROM codes. */
static bool appears(struct board *board, int y, const char *text)
{
	for (int waited = 0; waited < 400; waited++) {
		if (memmem(&look(board)->codes[y * board->columns], board->columns, text,
			   strlen(text)))
			return true;
		sleep_ns(25 * MS);
	}
	complain("row %d lacks %s: %s", y, text, read_file("/tmp/output"));
	return shows(board, "\x7f");
}

SUITE(command);

/* Here the variant's board is the picture on a 20x4. */
#define COMMAND(name, glass, line) ON(command, name, glass, line)

COMMAND(size, "4 20", "stty size");
COMMAND(is_a_terminal, "xterm 20 4", "dash -c 'test -t 0 && echo $TERM $(tput cols lines)'");
COMMAND(tabs, "a       bc      d\n1       2", "printf 'a\\tbc\\td\\n1\\t2'");
COMMAND(scrolls_and_wraps, "3\n4\n01234567890123456789\nabc",
	"printf '1\\n2\\n3\\n4\\n01234567890123456789abc'");
COMMAND(backspace_and_bell, "aXc", "printf 'abc\\b\\bX\\a\\0'");
COMMAND(inserts_and_deletes, "aXYd\n\nsecond",
	"dash -c 'printf \"abcd\\nsecond\"; tput -S <<E\ncup 0 1\ndch 2\nich 2\nE\n"
	"printf XY; tput cud1 cr il1'");
COMMAND(repeats, "-----", "tput rep 45 5");
COMMAND(text_keeps_its_columns, "\xef" ANY_GLYPH "? x\xdf|\n\xb6\xde|",
	"printf 'o\u0308€漢x℃|\\nガ|'");
COMMAND(long_output, "2997\n2998\n2999\n3000", "seq 3000");
COMMAND(escapes_scroll_nothing, "1\n2\n3\n4", "dash -c 'seq 4; tput sgr0'");
COMMAND(later_text_scrolls, "2\n3\n4\nx", "dash -c 'seq 4; sleep 0.2; printf x'");
COMMAND(second_newline_scrolls, "2\n3\n4", "dash -c 'seq 4; echo'");
COMMAND(clears_after_a_newline, "", "dash -c 'seq 4; clear'");

TEST_F_TIMEOUT(command, shows_what_a_terminal_would, 120)
{
	struct board *board = board_start("20x4-4-timed");

	put(board, "old text");
	EXPECT_TRUE(runs(format(RUN "%s", (const char *)variant->data), 0, ""));
	EXPECT_TRUE(shows(board, variant->board) && shows_cursor(board, -1, 0));
}

SUITE(terminal);

TEST_F(terminal, passes_the_exit_status_on)
{
	struct board *board = board_start("16x2-4-timed");

	put(board, "kept");
	EXPECT_TRUE(runs(RUN "dash -c 'exit 7'", 7, ""));
	EXPECT_TRUE(runs(RUN "dash -c 'kill -9 $$'", 137, ""));
	EXPECT_TRUE(runs(RUN "no-such%s", 127, "cannot run no-such%s: No such file"));
	EXPECT_TRUE(runs(RUN "/tmp", 126, "Permission denied"));
	EXPECT_TRUE(runs(RUN "dash -c 'trap \"\" HUP; sleep 5 & exit 3'", 3, ""));
	EXPECT_TRUE(shows(board, "kept"));
}

TEST_F(terminal, last_newline_keeps_the_first_row)
{
	struct board *one = board_start("16x1split-4-timed"), *two = board_start("16x2-4-timed");

	EXPECT_TRUE(runs("lcdctl run -- echo hello", 0, "") && shows(one, "hello"));
	EXPECT_TRUE(runs("lcdctl -d lcd1 run -- seq 2", 0, "") && shows(two, "1\n2"));
}

TEST_F(terminal, passes_signals_on)
{
	struct board *board = board_start("16x2-4-timed");
	pid_t child = start_line(RUN "dash -c 'trap \"echo -n bye; exit 5\" TERM; echo up; "
				 "sleep 20 & wait'", -1);

	ASSERT_TRUE(appears(board, 0, "up"));
	kill(child, SIGTERM);
	EXPECT_EQ(5, wait_for(child));
	EXPECT_TRUE(shows(board, "up\nbye"));
}

TEST_F(terminal, passes_piped_input_and_its_end_on)
{
	struct board *board = board_start("16x2-4-timed");

	EXPECT_TRUE(runs("seq 3000 | lcdctl run -- wc -l", 0, ""));
	EXPECT_TRUE(shows(board, "3000"));
}

TEST_F(terminal, sends_only_what_changed)
{
	struct board *board = board_start("16x2-4-timed");
	pid_t child = start_line(RUN "dash -c 'echo Temp 10; sleep 1; echo -n \033cTemp 17'", -1);
	unsigned int before;

	ASSERT_TRUE(appears(board, 0, "Temp 10"));
	sleep_ns(100 * MS);
	before = look(board)->counters.cell_writes;
	EXPECT_EQ(0, wait_for(child));
	EXPECT_TRUE(shows(board, "Temp 17"));
	EXPECT_EQ(before + 1, board->state.counters.cell_writes);
}

/* Starts a line with a terminal of its own as the keyboard. */
static pid_t start_typing(const char *line, int *keys, int *terminal)
{
	if (openpty(keys, terminal, NULL, NULL, NULL))
		give_up("cannot open a pty");
	return start_line(line, *terminal);
}

TEST_F_TIMEOUT(terminal, watch_date_until_ctrl_c, 120)
{
	struct board *board = board_start("20x4-4-timed");
	struct termios before, after;
	int keys, terminal;
	pid_t child;

	ASSERT_TRUE(runs("date -s '2026-12-21 12:34:00' >/dev/null", 0, ""));
	child = start_typing(RUN "watch -n 1 date +%T", &keys, &terminal);
	ASSERT_EQ(0, tcgetattr(terminal, &before));
	EXPECT_TRUE(appears(board, 2, "12:34:02"));
	EXPECT_TRUE(appears(board, 2, "12:34:03") && shows_cursor(board, 19, 3));

	ASSERT_EQ(1, write(keys, "\3", 1));
	EXPECT_EQ(0, wait_for(child));
	ASSERT_EQ(0, tcgetattr(terminal, &after));
	EXPECT_TRUE(after.c_lflag & ICANON && after.c_lflag & ECHO);
}

TEST_F_TIMEOUT(terminal, top, 120)
{
	struct board *board = board_start("40x4-4-timed");
	int keys, terminal;
	pid_t child = start_typing(RUN "top", &keys, &terminal);

	EXPECT_TRUE(appears(board, 0, "top - "));
	EXPECT_TRUE(appears(board, 2, "PID USER") && appears(board, 3, " 20   0 "));
	ASSERT_EQ(1, write(keys, "q", 1));
	EXPECT_EQ(0, wait_for(child));
}

TEST_F_TIMEOUT(terminal, dialog_gauge, 120)
{
	struct board *board = board_start("20x4-4-timed");
	const char *progress = "{ echo 42; sleep 2; echo 97; sleep 2; }";
	const char *gauge = "dialog --no-shadow --gauge \"\" 4 20";
	pid_t child = start_line(format(RUN "dash -c '%s | %s'", progress, gauge), -1);

	EXPECT_TRUE(appears(board, 1, "42%"));
	/* The corners of its frame */
	EXPECT_TRUE(board->state.picture.looks[0] & board->state.picture.looks[19] & SIM_GLYPH);
	EXPECT_TRUE(appears(board, 1, "97%"));
	EXPECT_EQ(0, wait_for(child));
}

TEST_F_TIMEOUT(terminal, curses_menu, 120)
{
	static const char menu[] =
		"import curses, sys\n"
		"def menu(screen):\n"
		"    items, at = ['Radio', 'Clock', 'Off'], 0\n"
		"    curses.curs_set(0)\n"
		"    while True:\n"
		"        for y, item in enumerate(items):\n"
		"            screen.addstr(y, 0, ('> ' if y == at else '  ') + item)\n"
		"        key = screen.getch()\n"
		"        if key == 10:\n"
		"            return at\n"
		"        at += (key == curses.KEY_DOWN) - (key == curses.KEY_UP)\n"
		"sys.exit(10 + curses.wrapper(menu))\n";
	struct board *board = board_start("20x4-4-timed");
	int keys, terminal;
	pid_t child;

	ASSERT_LT(0, dprintf(creat("/tmp/menu.py", 0600), "%s", menu));
	child = start_typing(RUN "python3 -I -S /tmp/menu.py", &keys, &terminal);
	ASSERT_TRUE(appears(board, 2, "Off"));

	/* As the user's own terminal sends the arrow: it has not been told of curses' modes. */
	ASSERT_EQ(3, write(keys, "\033[B", 3));
	ASSERT_TRUE(appears(board, 1, "> "));
	sleep_ns(50 * MS);
	EXPECT_TRUE(shows(board, "  Radio\n> Clock\n  Off") && shows_cursor(board, -1, 0));
	ASSERT_EQ(1, write(keys, "\r", 1));
	EXPECT_EQ(11, wait_for(child));
}

TEST_HARNESS_MAIN
