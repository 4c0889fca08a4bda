// SPDX-License-Identifier: GPL-2.0
/* lcdctl run: a program on a pty of the display's size. libvterm is its terminal. */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pty.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

#include "commands.h"
#include "lib/input.h"
#include "lib/lcd.h"
#include "lib/util.h"
#include "mirror.h"

/* A screen is drawn once the program has paused for so long, so that a redraw does not flicker. */
#define QUIET_MS	15
#define DRAW_SECONDS	0.1

/* After the program has ended, a child of it may go on writing. So the reads are limited then. */
#define LAST_READS	64

/* As a shell reports them */
#define EXIT_CANNOT_RUN	126
#define EXIT_NOT_FOUND	127
#define EXIT_BY_SIGNAL	128

struct session {
	struct mirror *mirror;
	pid_t child;
	int pty, signals;
	/* -1 once it has ended */
	int keyboard;
	/* The devices of --keys */
	struct input *buttons;
	/* Keys and the terminal's answers that the program has not taken yet */
	char input[4096];
	size_t input_length;
	char last_key;
};

static struct termios keyboard_modes;

static void restore_keyboard(void)
{
	tcsetattr(STDIN_FILENO, TCSANOW, &keyboard_modes);
}

/* Lets each key, Ctrl-C too, go to the program. Returns false if lcdctl is a background job. */
static bool take_keyboard(void)
{
	pid_t foreground = tcgetpgrp(STDIN_FILENO);
	struct termios raw;

	if (tcgetattr(STDIN_FILENO, &keyboard_modes))
		return true;
	if (foreground >= 0 && foreground != getpgrp())
		return false;

	atexit(restore_keyboard);
	raw = keyboard_modes;
	cfmakeraw(&raw);
	raw.c_oflag = keyboard_modes.c_oflag;
	tcsetattr(STDIN_FILENO, TCSANOW, &raw);
	return true;
}

static void become_program(char **words, int errors, bool typed, const sigset_t *mask)
{
	struct termios modes;
	int error;

	/* Input from a pipe was not typed, so it is not echoed. */
	if (!tcgetattr(STDIN_FILENO, &modes)) {
		modes.c_iflag |= IUTF8;
		if (!typed)
			modes.c_lflag &= ~ECHO;
		tcsetattr(STDIN_FILENO, TCSANOW, &modes);
	}

	setenv("TERM", "xterm", 1);
	unsetenv("LINES");
	unsetenv("COLUMNS");
	sigprocmask(SIG_SETMASK, mask, NULL);
	execvp(words[0], words);

	error = errno;
	dprintf(errors, "lcdctl: cannot run %s: %s\n", words[0], strerror(error));
	_exit(error == ENOENT ? EXIT_NOT_FOUND : EXIT_CANNOT_RUN);
}

static void start_program(struct session *session, const struct lcd *lcd, char **words)
{
	static const int watched[] = { SIGCHLD, SIGINT, SIGQUIT, SIGHUP, SIGUSR1, SIGUSR2, 0 };
	struct winsize size = { .ws_row = lcd->rows, .ws_col = lcd->columns };
	int errors = fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, 3);
	bool typed = isatty(STDIN_FILENO);
	sigset_t before;

	signal(SIGCHLD, SIG_DFL);
	sigprocmask(SIG_BLOCK, NULL, &before);
	session->signals = watch_signals(watched);

	session->child = forkpty(&session->pty, NULL, NULL, &size);
	if (session->child < 0)
		err(EXIT_FAILURE, "cannot start %s on a pty", words[0]);
	if (!session->child)
		become_program(words, errors, typed, &before);
	fcntl(session->pty, F_SETFL, O_NONBLOCK);
}

static void queue_input(const char *bytes, size_t count, void *data)
{
	struct session *session = data;

	if (count > sizeof(session->input) - session->input_length)
		return;
	memcpy(session->input + session->input_length, bytes, count);
	session->input_length += count;
}

static void read_keys(struct session *session)
{
	char keys[256];
	ssize_t count = read(session->keyboard, keys, sizeof(keys));

	if (count > 0) {
		mirror_type(session->mirror, keys, count);
		session->last_key = keys[count - 1];
	} else if (!count || errno != EAGAIN) {
		/*
		 * Ctrl-D tells the program that piped input has ended; it takes two within a line.
		 * If there was no input at all, as from /dev/null, the program is left to run.
		 */
		if (session->last_key)
			queue_input("\4\4", session->last_key == '\n' ? 1 : 2, session);
		session->keyboard = -1;
	}
}

static void read_buttons(struct session *session)
{
	static const char *const spellings[] = {
		[INPUT_UP] = "\033[A", [INPUT_DOWN] = "\033[B", [INPUT_RIGHT] = "\033[C",
		[INPUT_LEFT] = "\033[D", [INPUT_ENTER] = "\r", [INPUT_BACK] = "\033",
	};
	enum input_key key = input_read(session->buttons);

	if (key)
		mirror_type(session->mirror, spellings[key], strlen(spellings[key]));
}

static void write_keys(struct session *session)
{
	ssize_t count = write(session->pty, session->input, session->input_length);

	if (count < 0)
		count = errno == EAGAIN ? 0 : session->input_length;
	session->input_length -= count;
	memmove(session->input, session->input + count, session->input_length);
}

/* Returns the number of bytes, 0 if there are none now, or -1 if nobody has the pty open. */
static ssize_t read_output(struct session *session)
{
	char bytes[4096];
	ssize_t count = read(session->pty, bytes, sizeof(bytes));

	if (count > 0)
		mirror_feed(session->mirror, bytes, count);
	if (count < 0 && errno == EAGAIN)
		return 0;
	return count ? count : -1;
}

/* Returns the exit status if the program has ended, and else -1. */
static int take_signal(struct session *session)
{
	struct signalfd_siginfo info;
	int status;

	if (read(session->signals, &info, sizeof(info)) != sizeof(info))
		return -1;
	if (info.ssi_signo != SIGCHLD && kill(-session->child, info.ssi_signo))
		kill(session->child, info.ssi_signo);

	if (waitpid(session->child, &status, WNOHANG) != session->child)
		return -1;
	return WIFEXITED(status) ? WEXITSTATUS(status) : EXIT_BY_SIGNAL + WTERMSIG(status);
}

static int relay_until_exit(struct session *session)
{
	/* When the output that is not drawn yet began; 0 if there is none */
	double undrawn_since = 0;
	bool hung_up = false;
	int status = -1;

	while (status < 0) {
		struct pollfd watched[] = {
			{ session->signals, POLLIN },
			{ hung_up ? -1 : session->pty,
			  POLLIN | (session->input_length ? POLLOUT : 0) },
			{ session->input_length ? -1 : session->keyboard, POLLIN },
			{ session->input_length ? -1 : input_fd(session->buttons), POLLIN },
		};
		int events = poll(watched, COUNT(watched), undrawn_since ? QUIET_MS : -1);

		if (watched[0].revents)
			status = take_signal(session);
		if (watched[1].revents & POLLOUT)
			write_keys(session);
		if (watched[1].revents & ~POLLOUT) {
			hung_up = read_output(session) < 0;
			if (!undrawn_since)
				undrawn_since = seconds_now();
		}
		if (watched[2].revents)
			read_keys(session);
		if (watched[3].revents)
			read_buttons(session);

		if (undrawn_since && (!events || seconds_now() - undrawn_since > DRAW_SECONDS)) {
			mirror_draw(session->mirror, false);
			undrawn_since = 0;
		}
	}
	return status;
}

static int run_main(const struct invocation *invocation)
{
	struct lcd *lcd = lcd_find(invocation->display);
	static struct session session;
	int status;

	lcd->outlasts_faults = true;
	session.mirror = mirror_new(lcd, queue_input, &session);
	session.buttons = input_open();
	session.keyboard = take_keyboard() ? STDIN_FILENO : -1;
	start_program(&session, lcd, invocation->words);

	status = relay_until_exit(&session);
	for (int reads = 0; reads < LAST_READS && read_output(&session) > 0; reads++)
		continue;
	mirror_draw(session.mirror, true);
	return status;
}

static const struct command_option run_options[] = {
	OPTION_KEYS,
	{}
};

const struct command run_command = {
	.name = "run",
	.usage = "-- COMMAND...",
	.summary = "run a terminal program on the display",
	.options = run_options,
	.least_words = 1,
	.most_words = ANY_NUMBER,
	.run = run_main,
};
