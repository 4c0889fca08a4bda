/* SPDX-License-Identifier: GPL-2.0 */
/* What the suites of lcdctl serve share. It draws in its own time, so they wait for the glass. */
#ifndef _SELFTESTS_SERVING_H
#define _SELFTESTS_SERVING_H

#include <signal.h>
#include <sys/stat.h>
#include <time.h>

#include "shell.h"
#include "suite.h"

/* The guest has copies of these. */
#define PAGE	"/lcdproc.rst"
#define UNIT	"/lcdctl-serve@.service"

/* The manual's options for LCDproc, without the plate's keys and with them */
#define LCDD_OPTIONS	"$(sed -n '/--keys/d; s/.*OPTIONS=\\(.*\\)\"/\\1/p' " PAGE ")"
#define PLATE_KEYS	"$(sed -n 's/.*OPTIONS=\\(.*--keys.*\\)\"/\\1/p' " PAGE ")"

#define PORT	"/run/lcdctl-lcd/port"

/* The simulator's bits for the plate's keys */
enum { SELECT = 1, RIGHT = 2, DOWN = 4, UP = 8, LEFT = 16 };

/* Gives @condition ten seconds to come true. */
#define SOON(condition) ({						\
	bool _met = false;						\
									\
	for (int _tries = 0; !_met && _tries < 500; _tries++) {		\
		sleep_ns(20 * MS);					\
		_met = (condition);					\
	}								\
	_met;								\
})

/* Runs the service's own command line, and waits for the port as the service does. */
static inline pid_t start_serve(const char *options)
{
	const char *line = "$(sed -n 's/%i/lcd/g; s/^ExecStart=//p' " UNIT ")";
	const char *wait = "\"$(sed -n 's/\\$\\$/$/g; s/^ExecStartPost=//p' " UNIT ")\"";
	pid_t child;

	mkdir("/run", 0755);
	mkdir("/run/lcdctl-lcd", 0755);
	child = start_line(format("OPTIONS=\"%s\"; eval exec %s 2>/tmp/serve", options, line), -1);
	if (!runs(format("export RUNTIME_DIRECTORY=/run/lcdctl-lcd MAINPID=%d; eval timeout 10 %s",
			 child, wait), 0, ""))
		give_up("there is no port: %s", read_file("/tmp/serve"));
	return child;
}

/* Returns the exit status. */
static inline int stop(pid_t child)
{
	kill(child, SIGTERM);
	return wait_for(child);
}

/* Whether it takes no processor time at all for three seconds */
static inline bool is_idle(pid_t child)
{
	struct timespec before, after;
	clockid_t clock;

	sleep_ns(allowed(200 * MS));
	if (clock_getcpuclockid(child, &clock) || clock_gettime(clock, &before))
		return false;
	sleep_ns(3000 * MS);
	return !clock_gettime(clock, &after) && !memcmp(&before, &after, sizeof(after));
}

static inline long data_kib(pid_t child)
{
	return atol(strchr(strstr(read_file(format("/proc/%d/status", child)), "VmData"), ':') + 1);
}

/* As shows(), but silent. */
static inline bool has_codes(struct board *board, const char *rows)
{
	const __u8 *codes = look(board)->codes;

	for (int y = 0; y < board->rows; y++) {
		for (int x = 0; x < board->columns; x++, codes++) {
			__u8 wanted = *rows && *rows != '\n' ? *rows++ : ' ';

			if (wanted == *ANY_GLYPH ? *codes >= 16 : *codes != wanted)
				return false;
		}
		rows += *rows == '\n';
	}
	return true;
}

static inline bool soon_shows(struct board *board, const char *rows)
{
	SOON(has_codes(board, rows));
	/* The rest of that drawing */
	fsync(board->fd);
	return shows(board, rows);
}

static inline void press(struct board *board, int key)
{
	sim(board, format("keys %d", key));
	sleep_ns(200 * MS);
	sim(board, "keys 0");
	sleep_ns(200 * MS);
}

#endif
