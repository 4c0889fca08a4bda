// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>
#include <fcntl.h>
#include <poll.h>
#include <pty.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/inotify.h>
#include <unistd.h>

#include "machine.h"
#include "person.h"
#include "shell.h"
#include "util.h"

#define PATIENCE_MS	20000
#define RULER		"...4...8"

/* Setup probes a chip before it knows the wiring, so it cannot keep the controller's times. */
#define BY_PROBING	(_BITUL(SIM_ADDRESS_SETUP) | _BITUL(SIM_ADDRESS_HOLD) | \
			 _BITUL(SIM_DATA_SETUP) | _BITUL(SIM_DATA_HOLD) | _BITUL(SIM_BUSY))
/* The driver of a wrong board takes any GPIO line for any other. */
#define BY_A_WRONG_BOARD (~_BITUL(SIM_READ_ON_I2C) & (_BITUL(SIM_BREACHES) - 1))

/*
 * Setup opens and locks PARAMETERS before each bind. While the test holds that lock, it can
 * forgive what came before a bind and nothing that comes after.
 */
static struct {
	int lock, opening;
	unsigned int breaches;
} pardon = { -1, -1 };

static void forgive_until_next_bind(unsigned int breaches)
{
	pardon.breaches = breaches;
	pardon.lock = open(PARAMETERS, O_RDONLY | O_CLOEXEC);
	pardon.opening = inotify_init1(IN_CLOEXEC);
	if (flock(pardon.lock, LOCK_EX) ||
	    inotify_add_watch(pardon.opening, PARAMETERS, IN_OPEN) < 0)
		give_up("cannot hold back a bind: %m");
}

static void end_pardon(struct person *person)
{
	if (pardon.lock < 0)
		return;
	sim(person->board, format("forgive %u", pardon.breaches));
	close(pardon.opening);
	close(pardon.lock);
	pardon.lock = -1;
	pardon.opening = -1;
}

/* Returns a row of the glass as ROM codes. */
static const char *read_row(struct person *person, int y)
{
	const struct sim_state *state = look(person->board);
	bool blank = person->contrast_is_off || (person->needs_booster && !state->booster);
	char row[SIM_MAX_CELLS + 1] = "";

	for (int x = 0; x < state->columns; x++)
		row[x] = blank ? ' ' : state->picture.looks[y * state->columns + x];
	return format("%s", row);
}

/* By the advice that setup prints */
static const char *read_size(struct person *person)
{
	const char *row = read_row(person, 0), *number = row + strlen(row);

	if (!strcmp(row, RULER "abcdefgh"))
		return "16x1split\n";
	while (number > row && isdigit(number[-1]))
		number--;
	return format("%sx%d\n", number, person->board->rows);
}

static bool sees_edges(struct person *person)
{
	for (int y = 0; y < person->board->rows; y++) {
		const char *row = read_row(person, y);

		if (row[0] != '[' || row[1] != '1' + y || row[strlen(row) - 1] != ']')
			return false;
	}
	return true;
}

/* The contrast or the booster may hide a ruler that is there. The board is right all the same. */
static bool sees_ruler(struct person *person)
{
	struct person keen = { person->board };

	if (strncmp(read_row(&keen, 0), RULER, strlen(RULER)) && pardon.lock < 0)
		forgive_until_next_bind(BY_A_WRONG_BOARD);
	return !strncmp(read_row(person, 0), RULER, strlen(RULER));
}

static const char *say(bool yes)
{
	return yes ? "y\n" : "n\n";
}

static const char *reply_to(struct person *person, const char *question)
{
	struct board *board = person->board;

	if (person->at && strstr(question, person->at)) {
		person->at = NULL;
		if (person->meanwhile && wait_for(start_line(person->meanwhile, -1)))
			give_up("%s has failed", person->meanwhile);
		return person->types;
	}
	if (person_saw(person, "turn the contrast"))
		person->contrast_is_off = false;

	if (strstr(question, " the display?")) {
		person->bytes_before_consent = look(board)->counters.i2c_bytes;
		return say(strstr(question, format("0x%02x on i2c-%d ", person->address,
						   bus_number(board))));
	}
	if (strstr(question, "is to change"))
		return format("%s\n", person->change ?: "");
	if (strstr(question, "character OLED"))
		return say(strstr(board->name, "us2066"));
	if (strstr(question, "Adafruit's plate"))
		return say(!strstr(board->name, "mcp23017-b"));
	if (strstr(question, "on 3.3 V"))
		return say(person->needs_booster);
	if (strstr(question, "show a ruler"))
		return say(sees_ruler(person));
	if (strstr(question, "backlight on"))
		return say(look(board)->brightness);
	if (strstr(question, "the size"))
		return read_size(person);
	if (strstr(question, "every row"))
		return say(sees_edges(person));
	if (strstr(question, "Which ROM") && !strncmp(read_row(person, 0), "[\x84][\xa0]", 6))
		return format("%s\n", person->rom ?: "");
	if (strstr(question, "Make this change"))
		return say(true);
	give_up("cannot answer the last question of:\n%s", person->screen);
}

/* Returns false once the program has ended. */
static bool read_more(struct person *person, int terminal, pid_t child)
{
	struct pollfd events[] = { { terminal, POLLIN }, { pardon.opening, POLLIN } };
	size_t length = strlen(person->screen);

	if (poll(events, COUNT(events), PATIENCE_MS) < 1 || length == sizeof(person->screen) - 1) {
		kill(child, SIGKILL);
		give_up("no end after:\n%s", person->screen);
	}
	if (events[1].revents) {
		end_pardon(person);
		return read_more(person, terminal, child);
	}
	return read(terminal, person->screen + length, sizeof(person->screen) - 1 - length) > 0;
}

bool person_runs(struct person *person, const char *line, int status, const char *text)
{
	const char *command = format("exec %s", line);
	int terminal, found;
	pid_t child;

	forgive_until_next_bind(BY_PROBING);
	child = forkpty(&terminal, NULL, NULL, NULL);
	if (child < 0)
		give_up("cannot have a pty: %m");
	if (!child) {
		signal(SIGINT, SIG_DFL);
		execl("/bin/sh", "sh", "-c", command, NULL);
		_exit(127);
	}

	memset(person->screen, 0, sizeof(person->screen));
	while (read_more(person, terminal, child)) {
		const char *last = strrchr(person->screen, '\n') ?: person->screen;

		if (strstr(last, "? [") && !strcmp(last + strlen(last) - 2, "] "))
			dprintf(terminal, "%s", reply_to(person, last));
	}
	found = wait_for(child);
	close(terminal);
	end_pardon(person);

	if (found == status && person_saw(person, text))
		return true;
	return complain("status %d:\n%s", found, person->screen);
}

bool script_runs(struct board *board, const char *line, int status, const char *text)
{
	struct person nobody = { board };

	return person_runs(&nobody, format("%s </dev/null", line), status, text);
}

int person_saw(const struct person *person, const char *text)
{
	int count = 0;

	for (const char *at = person->screen; (at = strstr(at, text)); at++)
		count++;
	return count;
}
