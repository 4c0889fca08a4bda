// SPDX-License-Identifier: GPL-2.0
/* lcdctl at the end of a pipe from Debian's own programs, in bash. */

#include <sys/resource.h>

#include "shell.h"
#include "suite.h"

/* The line goes in by the environment, so that it needs no quoting. */
static const char *in_bash(const char *line)
{
	setenv("LINE", line, 1);
	return "export PATH=/usr/bin:/bin LANG=C.UTF-8; exec /usr/bin/bash -c \"$LINE\"";
}

SUITE(output);

/* Here the variant's board is the picture on a 16x2. */
#define OUTPUT(name, glass, line) ON(output, name, glass, line)

OUTPUT(colours, "OK", "printf '\\e[32mOK\\e[0m\\n'");
OUTPUT(grep, "OK\nis OK now", "printf 'OK\\nis OK now\\n' | grep --color=always OK");
OUTPUT(sgr0, "OKOKOK", "for t in xterm linux screen; do printf OK; tput -T $t sgr0; done; echo");
OUTPUT(links_and_titles, "a b", "printf '\\e]0;tö\\aa \\e]8;;file:///\\e\\\\b\\e]8;;\\e\\\\\\n'");
OUTPUT(none_is_run, "abcdef", "printf 'a\\e[2Jb\\e[Ldc\\e[Lx0y1;d\\ece\\e[LG01f;f\\e[LV\\n'");
OUTPUT(escapes_cut_short, "a\nb", "printf 'a\\e]0;title\\nb\\e[3'");
OUTPUT(progress, "get\nok", "printf 'get\\n1%%\\r2%%\\rok\\n'");
OUTPUT(progress_without_end, "9%", "printf '\\r100%%\\r\\e[K9%%\\r'");
OUTPUT(backspaces, "t: done", "printf 't: 1/9\\b\\b\\b2/ö\\b\\b\\bdone\\b\\n'");
OUTPUT(blank_lines_last, "a\nb", "printf 'a\\nb\\n\\n\\n'");
OUTPUT(spaces_last, "a\nb", "printf 'a\\nb\\n   \\n\\t\\e[0m\\r\\n '");
OUTPUT(blank_line_first, "\nb", "printf '\\nb\\n'");
OUTPUT(final_nul, "a\nb", "printf 'a\\nb\\n\\0'");
OUTPUT(many_returns, "a", "printf a; printf '\\r%.0s' {1..10000}; echo");

TEST_F(output, shows_as_on_a_terminal)
{
	struct board *board = board_start("16x2-4-timed");
	static const char *const commands[] = { "print", "follow" };

	for (int i = 0; i < COUNT(commands); i++) {
		put(board, "\fold text\nmore");
		EXPECT_TRUE(runs(in_bash(format("{ %s; } | lcdctl %s", (const char *)variant->data,
						commands[i])), 0, ""));
		EXPECT_TRUE(shows(board, variant->board));
	}
}

SUITE(pipe);

TEST_F(pipe, files_that_nobody_saved_on_linux)
{
	struct board *board = board_start("20x4-4-timed");

	EXPECT_TRUE(runs("lcdctl print --file /proc/device-tree/model", 0, ""));
	EXPECT_TRUE(shows(board, "linux,dummy-virt"));
	EXPECT_TRUE(runs("lcdctl follow --row 1 --file /proc/device-tree/model", 0, ""));
	EXPECT_TRUE(shows(board, "linux,dummy-virt\nlinux,dummy-virt"));
	EXPECT_TRUE(runs("printf 'old\\r\\rMac\\r' >/tmp/mac; lcdctl follow </tmp/mac", 0, ""));
	EXPECT_TRUE(shows(board, "old\n\nMac"));
}

static pid_t start_reading(const char *line, int *input)
{
	int ends[2];

	if (pipe2(ends, O_CLOEXEC))
		give_up("cannot make a pipe");
	*input = ends[1];
	return start_line(line, ends[0]);
}

static bool gives(struct board *board, int input, const char *text, const char *glass)
{
	dprintf(input, "%s", text);
	sleep_ns(300 * MS);
	return shows(board, glass);
}

TEST_F(pipe, line_shows_before_it_ends)
{
	struct board *board = board_start("20x4-4-timed");
	int input;
	pid_t child = start_reading("exec lcdctl follow", &input);

	EXPECT_TRUE(gives(board, input, "Loading...", "Loading..."));
	EXPECT_TRUE(gives(board, input, " \033[3", "Loading..."));
	EXPECT_TRUE(gives(board, input, "2mok\n\n", "Loading... ok"));
	EXPECT_TRUE(gives(board, input, "10%\r", "Loading... ok\n\n10%"));
	EXPECT_TRUE(gives(board, input, "9%\n\n\n\n\n\n\n", "Loading... ok\n\n9%"));
	EXPECT_TRUE(gives(board, input, "end", "\n\n\nend"));
	close(input);
	EXPECT_EQ(0, wait_for(child));
	EXPECT_STREQ("", read_file("/tmp/output"));
}

TEST_F(pipe, progress_in_a_row)
{
	struct board *board = board_start("20x4-4-timed");
	int input;
	pid_t child = start_reading("exec lcdctl follow --row 0", &input);

	put(board, "old\nmine");
	EXPECT_TRUE(gives(board, input, "\r10%", "10%\nmine"));
	EXPECT_TRUE(gives(board, input, "\r20%", "20%\nmine"));

	/* There is never a pause in this. */
	for (int i = 0; i < 100; i++) {
		dprintf(input, "\r30%%");
		sleep_ns(5 * MS);
	}
	EXPECT_TRUE(shows(board, "30%\nmine"));
	close(input);
	EXPECT_EQ(0, wait_for(child));
}

TEST_F(pipe, blank_line_clears_a_row_unless_it_ends_a_file)
{
	struct board *board = board_start("16x2-4-timed");
	int input;
	pid_t child = start_reading("exec lcdctl follow --row 0", &input);

	EXPECT_TRUE(gives(board, input, "playing\n\n", ""));
	EXPECT_TRUE(gives(board, input, "playing\n", "playing"));
	dprintf(input, "\n");
	close(input);
	EXPECT_EQ(0, wait_for(child));
	EXPECT_TRUE(shows(board, ""));

	EXPECT_TRUE(runs(in_bash("printf 'a\\n\\n\\n' | lcdctl follow --row 0"), 0, ""));
	EXPECT_TRUE(shows(board, "a"));
}

TEST_F(pipe, line_in_pieces_does_not_flicker)
{
	struct board *board = board_start("16x2-4-timed");
	int input;
	pid_t child = start_reading("exec lcdctl follow --row 0", &input);

	ASSERT_TRUE(gives(board, input, "Temp 20\n", "Temp 20"));
	sim(board, "watch 1");
	dprintf(input, "Temp");
	sleep_ns(10 * MS);
	EXPECT_TRUE(gives(board, input, " 21\n", "Temp 21") && changed_cleanly(board, false));
	close(input);
	EXPECT_EQ(0, wait_for(child));
}

TEST_F(pipe, dd_shows_its_progress)
{
	struct board *board = board_start("16x2-4-timed");
	const char *line = "dd of=/dev/null bs=5 status=progress 2>&1 | lcdctl follow --row 0";
	int input;
	pid_t child = start_reading(in_bash(line), &input);

	sleep_ns(1500 * MS);
	EXPECT_TRUE(gives(board, input, "12345", "5 bytes copied,"));
	sleep_ns(1500 * MS);
	EXPECT_TRUE(gives(board, input, "12345", "10 bytes copied,"));
	close(input);
	EXPECT_EQ(0, wait_for(child));
}

TEST_F(pipe, print_names_follow_while_input_goes_on)
{
	struct board *board = board_start("16x2-4-timed");

	EXPECT_TRUE(runs("{ sleep 5; echo slow; } | lcdctl print", 0, "") && shows(board, "slow"));
	EXPECT_TRUE(runs("{ echo a; sleep 5; echo b; } | lcdctl print", 0, "lcdctl follow"));
	EXPECT_TRUE(shows(board, "a\nb"));
}

SUITE(cost);

/* Here the variant's board says what is counted. Without a piece of input, that is arguments. */
#define COST(name, command, piece) ON(cost, name, #name, (const char *[]){ command, piece })

COST(words, "print", NULL);
COST(returns, "print", "\r");
COST(mixed_lines, "print --fallback=CP1252", "\xe4\nö\n");
COST(coloured_lines, "follow", "\033[1mab\033[m\n");

struct cost {
	long long ns;
	long kib;
};

/* With no shell, whose time and memory would count too */
static void run_directly(const char *command, const char *piece, int count)
{
	char **words = calloc(count + 4, sizeof(*words)), *rest = strdup(command);
	int used = 0;

	words[used++] = "lcdctl";
	while (rest)
		words[used++] = strsep(&rest, " ");
	while (!piece && count--)
		words[used++] = "12345";
	dup2(open("/tmp/input", O_RDONLY), STDIN_FILENO);
	dup2(open("/dev/null", O_WRONLY), STDERR_FILENO);
	execvp(words[0], words);
	_exit(127);
}

static struct cost measure(const char *command, const char *piece, int count)
{
	FILE *input = fopen("/tmp/input", "w");
	struct rusage usage;
	long long start;
	int status;
	pid_t child;

	for (int i = 0; piece && i < count; i++)
		fputs(piece, input);
	fputs("end", input);
	fclose(input);

	start = now_ns();
	child = fork();
	if (!child)
		run_directly(command, piece, count);
	if (wait4(child, &status, 0, &usage) != child || status)
		give_up("lcdctl %s has failed", command);
	return (struct cost){ now_ns() - start, usage.ru_maxrss };
}

TEST_F_TIMEOUT(cost, is_linear, 120)
{
	const char *const *input = variant->data;
	struct cost usual, tenfold;

	board_start("16x2-4-timed");
	usual = measure(input[0], input[1], 10000);
	tenfold = measure(input[0], input[1], 100000);
	printf("# measured: lcdctl %s, 10000 and 100000 %s: %lld and %lld ms, %ld and %ld KiB\n",
	       input[0], variant->board, usual.ns / MS, tenfold.ns / MS, usual.kib, tenfold.kib);

	EXPECT_GT(allowed(50 * MS), usual.ns);
	EXPECT_GT(4096, usual.kib);
	EXPECT_GT(11 * usual.ns, tenfold.ns);
	EXPECT_GT(11 * usual.kib, tenfold.kib);
}

TEST_HARNESS_MAIN
