// SPDX-License-Identifier: GPL-2.0
/* lcdctl watch, into a pipe and on a terminal. */

#include <poll.h>
#include <pty.h>
#include <signal.h>
#include <sys/wait.h>

#include "shell.h"
#include "suite.h"

#define BOARD	"16x2-4-timed"
#define TOP	"╔════════════════╗\n"
#define BOTTOM	"╚════════════════╝\n"
#define BLANK	"                "

#define PICTURE(first, second)	TOP "║" first "║\n║" second "║\n" BOTTOM

#define LEAVES	"\033[m\033[?7h\033[?25h\033[?1049l"

struct watcher {
	pid_t pid;
	/* What it prints, and for a terminal the program's side of that */
	int output, terminal;
};

static struct watcher start_watch(bool on_terminal)
{
	struct watcher watcher;
	int ends[2];

	if (on_terminal ? openpty(&ends[0], &ends[1], NULL, NULL, NULL) : pipe(ends))
		give_up("cannot make a terminal or a pipe: %m");
	watcher = (struct watcher){ fork(), ends[0], ends[1] };
	if (watcher.pid)
		return watcher;

	/* In an orphaned group, SIGTSTP would not stop it. */
	setpgid(0, 0);
	dup2(ends[1], STDOUT_FILENO);
	dup2(ends[1], STDERR_FILENO);
	close(ends[0]);
	setenv("TERM", "xterm", 1);
	execlp("lcdctl", "lcdctl", "watch", NULL);
	_exit(127);
}

/* Returns all that it prints until it has been silent for a while. */
static const char *take_output(const struct watcher *watcher)
{
	struct pollfd output = { watcher->output, POLLIN };
	static char text[65536];
	ssize_t length = 0, count;

	while (poll(&output, 1, allowed(200 * MS) / MS) > 0 &&
	       (count = read(output.fd, text + length, sizeof(text) - 1 - length)) > 0)
		length += count;
	text[length] = '\0';
	return text;
}

static bool prints(const struct watcher *watcher, const char *part)
{
	const char *text = take_output(watcher);

	return strstr(text, part) || complain("it printed:\n%s", text);
}

static int end_watch(const struct watcher *watcher, int number)
{
	kill(watcher->pid, number);
	return wait_for(watcher->pid);
}

SUITE(picture);

/* Here the variant's board is the picture. */
#define PRINTED(name, line, text) ON(picture, name, text, line)

PRINTED(text, "printf '21°C Łódź\\n\\\\ \\377' >/dev/lcd",
	PICTURE("21°C Łódź       ", "\\ █             "));
PRINTED(stand_ins, "printf 'áéíóúàèìò\\n소년' >/dev/lcd",
	PICTURE("áéíóúàèìo       ", "??              "));
PRINTED(wide_characters, "echo '2日 🔒 x' >/dev/lcd",
	PICTURE("2日🔒x          ", BLANK));
PRINTED(other_rom, "echo a02 >$S/charset; printf '\\200' >/dev/lcd",
	PICTURE("Б               ", BLANK));
PRINTED(raw_codes, "echo raw >$S/charset; printf '\\337\\341' >/dev/lcd",
	PICTURE("°ä              ", BLANK));
PRINTED(bar, "lcdctl bar 22", PICTURE("███▋            ", BLANK));
PRINTED(big_digits, "lcdctl big 10",
	PICTURE("▔█  █▔█         ", "▂█▂ █▂█         "));
PRINTED(glyph, "printf '\\033[LG1000a1f1f0e040000;I\\001' >/dev/lcd",
	PICTURE("I⠶              ", BLANK)
	" ⠶ ·▄·▄·\n   █████\n   ·▀█▀·\n   ·····\n");
PRINTED(alert, "echo a >$S/row0; exec 3>/dev/lcd; printf '\\033[Ly1V;ring' >&3",
	PICTURE("a               ", "ring            "));
PRINTED(modes, "printf '\\033[L-\\033[LB\\nab' >/dev/lcd",
	PICTURE(BLANK, "ab              ") "backlight off\nblinking cursor at 2 1\n");
PRINTED(display_off, "printf 'a\\033[LC\\033[Ld' >/dev/lcd",
	PICTURE(BLANK, BLANK) "display off\n");

TEST_F(picture, is_as_the_glass_looks)
{
	board_start(BOARD);
	setenv("S", "/sys/class/misc/lcd", 1);
	ASSERT_TRUE(runs(format("%s; lcdctl watch --once", (const char *)variant->data), 0, TOP));
	EXPECT_STREQ(variant->board, format("%s\n", read_file("/tmp/output")));
}

SUITE(watch);

TEST_F(watch, frame_is_what_the_module_holds)
{
	struct board *board = board_start("40x4-4-timed");
	const struct sim_state *state;
	const char *frame;

	fill_screen(board, 0);
	put(board, "\033[3;2H€\033[LC");
	state = look(board);
	frame = get(board, "frame");
	ASSERT_EQ(0, strncmp(frame, "modes 1b\ncursor 82\n", 19));
	for (int i = 0; i < 160; i++) {
		frame = i % 40 ? frame + 2 : strstr(frame, "row ") + 4;
		EXPECT_EQ(state->codes[i], strtol(format("%.2s", frame), NULL, 16));
	}
	EXPECT_TRUE(strstr(frame, "glyph 20ac 07081e081e080700\n"));
}

TEST_F(watch, pipe_gets_a_picture_for_each_visible_change)
{
	struct board *board = board_start(BOARD);
	struct watcher watcher = start_watch(false);

	EXPECT_STREQ(PICTURE(BLANK, BLANK), take_output(&watcher));
	put(board, "one");
	EXPECT_STREQ("\n" PICTURE("one             ", BLANK), take_output(&watcher));

	/* Neither shows on the glass. */
	put(board, "\033[2;5H");
	put(board, "\f");
	put(board, "one");
	EXPECT_STREQ("", take_output(&watcher));

	set(board, "scroll_step_ms", "1000");
	set(board, "row1", "0123456789abcdefghij");
	sleep_ns(1000 * MS);
	EXPECT_TRUE(prints(&watcher, "║123456789abcdefg║"));

	/* It ends with its reader, though it has nothing to print. */
	set(board, "scroll_step_ms", "0");
	close(watcher.output);
	EXPECT_EQ(0, wait_for(watcher.pid));
}

TEST_F(watch, never_wakes_while_the_screen_rests)
{
	struct board *board = board_start(BOARD);
	struct watcher watcher = start_watch(false);
	const char *path = format("/proc/%d/status", watcher.pid);
	char *before;

	set(board, "refresh_ms", "500");
	take_output(&watcher);
	before = strdup(strstr(read_file(path), "voluntary_ctxt_switches"));
	sleep_ns(5000 * MS);
	EXPECT_STREQ(before, strstr(read_file(path), "voluntary_ctxt_switches"));
	end_watch(&watcher, SIGTERM);
}

TEST_F(watch, disturbs_no_writer_and_skips_to_the_newest)
{
	struct board *board = board_wire(BOARD);
	struct watcher watcher;
	long long start;
	int pictures = 0;
	const char *text;

	ASSERT_EQ(0, board_bind(board, OUR_DRIVER));
	set(board, "exclusive", "1");
	watcher = start_watch(false);
	EXPECT_TRUE(prints(&watcher, "║Linux-"));

	board_reopen(board);
	start = now_ns();
	for (int i = 0; i <= 999; i++)
		put(board, format("\r%d", i));
	start = now_ns() - start;
	for (text = take_output(&watcher); strstr(text + 1, TOP); text = strstr(text + 1, TOP))
		pictures++;
	EXPECT_STREQ(PICTURE("999             ", BLANK), text);
	EXPECT_GE(start / (40 * MS) + 2, pictures);
	end_watch(&watcher, SIGTERM);
}

TEST_F(watch, terminal_shows_backlight_and_cursor)
{
	struct board *board = board_start(BOARD);
	struct watcher watcher = start_watch(true);

	EXPECT_TRUE(prints(&watcher, "\033[?1049h"));
	put(board, "abc\033[D\033[LC");
	EXPECT_TRUE(prints(&watcher, "║\033[0;97;44mab\033[4mc\033[0;97;44m "));
	put(board, "\033[Lc\033[L-");
	EXPECT_TRUE(prints(&watcher, "║\033[0;2mabc "));
	kill(watcher.pid, SIGWINCH);
	EXPECT_TRUE(prints(&watcher, "abc"));
	end_watch(&watcher, SIGTERM);
}

static bool echoes(const struct watcher *watcher)
{
	struct termios modes;

	return !tcgetattr(watcher->terminal, &modes) && modes.c_lflag & ECHO;
}

TEST_F(watch, gives_the_terminal_back)
{
	static const int numbers[] = { SIGINT, SIGTERM, SIGHUP };
	int status;

	board_start(BOARD);
	for (int i = 0; i < COUNT(numbers); i++) {
		struct watcher watcher = start_watch(true);

		EXPECT_TRUE(prints(&watcher, "╔") && !echoes(&watcher));
		kill(watcher.pid, SIGTSTP);
		EXPECT_TRUE(prints(&watcher, LEAVES) && echoes(&watcher));
		ASSERT_EQ(watcher.pid, waitpid(watcher.pid, &status, WUNTRACED | WNOHANG));

		kill(watcher.pid, SIGCONT);
		EXPECT_TRUE(prints(&watcher, "╔") && !echoes(&watcher));
		EXPECT_EQ(128 + numbers[i], end_watch(&watcher, numbers[i]));
		EXPECT_TRUE(prints(&watcher, LEAVES) && echoes(&watcher));
	}
}

TEST_F(watch, ends_with_the_display)
{
	struct board *board = board_start(BOARD);
	struct watcher watcher = start_watch(true);

	take_output(&watcher);
	ASSERT_EQ(0, board_unbind(board));
	EXPECT_TRUE(prints(&watcher, LEAVES "lcdctl: /dev/lcd has gone away") && echoes(&watcher));
	EXPECT_EQ(1, wait_for(watcher.pid));
}

TEST_F(watch, is_for_those_who_may_read_the_device)
{
	pid_t child;

	board_start(BOARD);
	child = fork();
	if (!child) {
		unlink("/tmp/output");
		close(creat("/tmp/output", 0600));
		if (chown("/tmp/output", 1000, 1000) || setgid(1000) || setuid(1000))
			_exit(2);
		_exit(!runs("lcdctl watch", 1, "for root and the group video: Permission denied"));
	}
	EXPECT_EQ(0, wait_for(child));
	unlink("/tmp/output");
}

TEST_HARNESS_MAIN
