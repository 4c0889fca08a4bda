/* SPDX-License-Identifier: GPL-2.0 */
/* Child processes that wait for what may be slow. */
#ifndef _PAGES_JOB_H
#define _PAGES_JOB_H

#include <sys/types.h>

#include "pages/reading.h"

/* A field's job is ended after so long. */
#define JOB_SECONDS	10

/* A job sends one at most. A reading that takes too long sends none. */
struct report {
	pid_t job;
	bool failed;
	char text[READING_BYTES + 1];
};

/*
 * Returns a descriptor that is readable while a report waits. What the fields' commands print
 * on their standard error is dropped, unless @show_errors.
 */
int jobs_begin(bool show_errors);
/* Returns false if none waits. */
bool jobs_take_report(struct report *report);

/* These return the job, or 0 if there can be no further process now. SIGTERM ends it. */
pid_t job_read(enum outcome (*read)(struct reading *reading), struct reading *reading);
pid_t job_run_field(const char *command);
/* This one has no limit of time, sends no report, and may leave children running. */
pid_t job_run_action(const char *command);

/* Reaps the jobs that have been told to end. One that is stuck in the kernel is left behind. */
void jobs_wait(void);

#endif
