/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _PAGES_VALUES_H
#define _PAGES_VALUES_H

#include "pages/book.h"

/* Reads the turn's values that are due, or starts jobs for them. Returns when the next one is. */
double values_refresh(const struct turn *turn);
bool values_are_known(const struct turn *turn);
/* Makes those due that the clock, the network or the machine's name may have changed. */
void values_outdate(struct book *book);

void values_take_reports(struct book *book);
/* @job has been reaped. It need not be one of this book's. */
void values_job_ended(struct book *book, pid_t job);
/* Tells the jobs to end, and does not wait for them. */
void values_end_jobs(const struct book *book);

#endif
