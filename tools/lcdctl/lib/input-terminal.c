// SPDX-License-Identifier: GPL-2.0
/*
 * The keys of the user's terminal. It is read a byte at a time, so that what has been typed
 * ahead stays there for the next menu or for the shell.
 */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <termios.h>
#include <unistd.h>

#include "lib/input-terminal.h"
#include "lib/util.h"

#define ESCAPE		0x1b
#define DELETE		0x7f
#define NO_BYTE		-1

/* ESC is the key of that name if nothing follows it within this time. */
#define SEQUENCE_MS	50

static int terminal = -1;
static struct termios users_modes;

static bool is_ours(void)
{
	pid_t foreground = tcgetpgrp(terminal);

	return foreground < 0 || foreground == getpgrp();
}

/* Ctrl-C and Ctrl-Z go on working. */
static void take_modes(void)
{
	struct termios modes = users_modes;

	modes.c_lflag &= ~(ICANON | ECHO);
	modes.c_cc[VMIN] = 1;
	modes.c_cc[VTIME] = 0;
	if (is_ours())
		tcsetattr(terminal, TCSANOW, &modes);
}

static void restore_modes(void)
{
	if (is_ours())
		tcsetattr(terminal, TCSANOW, &users_modes);
}

/* Lets the signal end or stop the program as usual, but with the user's modes. */
static void pass_signal_on(int number)
{
	struct sigaction usual = { .sa_handler = SIG_DFL }, ours;
	int error = errno;

	restore_modes();
	sigaction(number, &usual, &ours);
	raise(number);
	sigaction(number, &ours, NULL);
	take_modes();
	errno = error;
}

/* A shell sets its own modes while a job is stopped. */
static void take_modes_again(int number)
{
	int error = errno;

	take_modes();
	errno = error;
}

static void handle_signals(void)
{
	static const int numbers[] = { SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM, SIGTSTP };
	struct sigaction ours = { .sa_handler = pass_signal_on, .sa_flags = SA_NODEFER }, before;

	for (size_t i = 0; i < COUNT(numbers); i++)
		if (!sigaction(numbers[i], NULL, &before) && before.sa_handler == SIG_DFL)
			sigaction(numbers[i], &ours, NULL);
	signal(SIGCONT, take_modes_again);
}

int input_terminal_open(void)
{
	/* Standard input may have a menu's items. */
	terminal = open("/dev/tty", O_RDONLY | O_CLOEXEC);
	if (terminal < 0)
		terminal = STDIN_FILENO;
	if (tcgetattr(terminal, &users_modes) || !is_ours())
		return -1;

	atexit(restore_modes);
	handle_signals();
	take_modes();
	return terminal;
}

static int next_byte(int timeout_ms)
{
	struct pollfd waiting = { terminal, POLLIN };
	unsigned char byte;

	if (poll(&waiting, 1, timeout_ms) <= 0)
		return NO_BYTE;
	if (read(terminal, &byte, 1) != 1)
		errx(EXIT_FAILURE, "the terminal has gone away");
	return byte;
}

/* An arrow is ESC [ or ESC O, perhaps some numbers for Shift and the like, and a letter. */
static enum input_key read_sequence(void)
{
	int byte = next_byte(SEQUENCE_MS);

	if (byte == NO_BYTE || byte == ESCAPE)
		return INPUT_BACK;
	if (byte != '[' && byte != 'O')
		return INPUT_NONE;

	do {
		byte = next_byte(SEQUENCE_MS);
	} while (byte >= '0' && byte <= ';');

	switch (byte) {
	case 'A':
		return INPUT_UP;
	case 'B':
		return INPUT_DOWN;
	case 'C':
		return INPUT_RIGHT;
	case 'D':
		return INPUT_LEFT;
	default:
		return INPUT_NONE;
	}
}

enum input_key input_terminal_read(void)
{
	enum input_key key = INPUT_NONE;
	int byte;

	while (!key && (byte = next_byte(0)) != NO_BYTE) {
		if (byte == '\n' || byte == '\r')
			key = INPUT_ENTER;
		else if (byte == '\b' || byte == DELETE)
			key = INPUT_BACK;
		else if (byte == ESCAPE)
			key = read_sequence();
	}
	return key;
}
