/* SPDX-License-Identifier: GPL-2.0 */
/* What the suites of lcdctl pages share. */
#ifndef _SELFTESTS_PAGING_H
#define _SELFTESTS_PAGING_H

#include <sched.h>
#include <sys/mount.h>
#include <time.h>

#include "machine.h"
#include "serving.h"

/* The guest has copies of these. */
#define PAGES_UNIT	"/lcdctl-pages@.service"
#define EXAMPLE		"/example.pages"

#define PAGES		"/etc/lcdctl/lcd.pages"
#define LOG		"/tmp/pages.log"

#define SECOND		(1000 * MS)
#define FULL		"\xff"
#define DEGREE		"\xdf"

static inline void must_run(const char *line)
{
	if (!runs(line, 0, ""))
		give_up("cannot go on");
}

/* A machine of the test's own, which is called raspberrypi and has no sensors */
static inline void pages_machine(void)
{
	machine_begin();
	if (unshare(CLONE_NEWUTS))
		give_up("cannot have a name of its own: %m");
	must_run("hostname raspberrypi");
	must_run("mount -t tmpfs none /sys/class/thermal && mount -t tmpfs none /sys/class/hwmon");
}

static inline struct board *pages_board(const char *name)
{
	struct board *board = board_start(name);

	pages_machine();
	return board;
}

/* In UTC, on Thursday, 1 January 2026 */
static inline void set_clock(int hour, int minute, int second)
{
	struct timespec time = { 1767225600 + (hour * 60 + minute) * 60 + second };

	if (clock_settime(CLOCK_REALTIME, &time))
		give_up("cannot set the clock: %m");
}

/* Runs the service's own command line, with @text in the display's file unless that is NULL. */
static inline pid_t start_pages(const char *text, const char *options)
{
	const char *line = "$(sed -n 's/%i/lcd/g; s/$OPTIONS//; s/^ExecStart=//p' " PAGES_UNIT ")";

	if (text)
		machine_put(PAGES, text);
	return start_line(format("exec %s %s 2>" LOG, line, options), -1);
}

/* Returns whether it ends well, and has had nothing to complain of. */
static inline bool ends_quietly(pid_t pages)
{
	int status = stop(pages);
	const char *log = read_file(LOG);

	return (!status && !*log) || complain("status %d: %s", status, log);
}

static inline bool shows_after(struct board *board, long long ns, const char *rows)
{
	sleep_ns(ns);
	return shows(board, rows);
}

static inline bool is_lit_after(struct board *board, long long ns)
{
	sleep_ns(ns);
	return look(board)->brightness;
}

static inline void add_zone(int number, const char *type, const char *temperature)
{
	machine_put(format("/sys/class/thermal/thermal_zone%d/type", number), type);
	machine_put(format("/sys/class/thermal/thermal_zone%d/temp", number), temperature);
}

#endif
