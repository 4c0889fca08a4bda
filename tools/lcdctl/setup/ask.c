// SPDX-License-Identifier: GPL-2.0
/* Asks the user. Signals are held back until a question, so that nothing is left half done. */

#include <ctype.h>
#include <err.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "lib/util.h"
#include "setup/ask.h"

#define ANSWER_BYTES	1024
#define MOST_BAD_ANSWERS 6

static sigset_t held;
static int signals = -1;
static void (*undo_all)(void);
static bool only_on_signal;

static void undo_at_exit(void)
{
	if (!only_on_signal)
		undo_all();
}

/* From now on, @undo runs however the program ends. */
void ask_hold_signals(void (*undo)(void))
{
	static const int fatal[] = { SIGINT, SIGQUIT, SIGTERM, SIGHUP, SIGPIPE };

	for (size_t i = 0; i < COUNT(fatal); i++) {
		struct sigaction action;

		if (!sigaction(fatal[i], NULL, &action) && action.sa_handler != SIG_IGN)
			sigaddset(&held, fatal[i]);
	}
	signals = signalfd(-1, &held, SFD_CLOEXEC);
	if (signals < 0)
		err(EXIT_FAILURE, "cannot wait for signals");
	sigprocmask(SIG_BLOCK, &held, NULL);
	undo_all = undo;
	atexit(undo_at_exit);
}

void ask_undo_only_on_signal(void)
{
	only_on_signal = true;
}

/* Does not return if a signal has come. */
void ask_obey_signals(void)
{
	struct pollfd pending = { signals, POLLIN };

	if (poll(&pending, 1, 0) < 1)
		return;

	undo_all();
	fputs("\nInterrupted; no file was changed.\n", stderr);
	sigprocmask(SIG_UNBLOCK, &held, NULL);
	exit(EXIT_FAILURE);
}

static char read_byte(const char *flag)
{
	struct pollfd sources[] = { { STDIN_FILENO, POLLIN }, { signals, POLLIN } };
	char byte;

	poll(sources, COUNT(sources), -1);
	ask_obey_signals();
	if (read(STDIN_FILENO, &byte, 1) == 1)
		return byte;

	putchar('\n');
	errx(EXIT_USAGE, "the input has ended; a script answers this with %s", flag);
}

/* Returns the answer in lower case and without spaces, or @fallback for an empty one. */
char *ask(const char *question, const char *fallback, const char *flag)
{
	char answer[ANSWER_BYTES] = "";
	size_t length = 0, count = 0;
	unsigned char byte;

	printf("%s [%s] ", question, fallback);
	fflush(stdout);
	while ((byte = read_byte(flag)) != '\n') {
		if (!isspace(byte))
			answer[length++] = tolower(byte);
		if (++count == sizeof(answer))
			errx(EXIT_USAGE, "that answer is too long; a script gives %s", flag);
	}
	return format("%s", length ? answer : fallback);
}

/* A script that pipes its answers in gets only the questions that setup has always had. */
bool ask_has_terminal(void)
{
	return isatty(STDIN_FILENO);
}

/* Says why a question comes again. The input may be a program such as yes, which never learns. */
void ask_again(const char *reason)
{
	static int count;

	puts(reason);
	if (++count == MOST_BAD_ANSWERS)
		errx(EXIT_USAGE, "too many answers do not fit; a script gives --yes and flags");
}

bool ask_whether(const char *question, bool fallback, const char *flag)
{
	const char *choices = fallback ? "Y/n" : "y/N";

	for (;;) {
		const char *answer = ask(question, choices, flag);

		if (!strcmp(answer, choices))
			return fallback;
		if (!strcmp(answer, "y") || !strcmp(answer, "yes"))
			return true;
		if (!strcmp(answer, "n") || !strcmp(answer, "no"))
			return false;
		ask_again("Please answer y or n.");
	}
}
