// SPDX-License-Identifier: GPL-2.0
/* Keeps the values of a book up to date, and never waits for one. */

#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "lib/util.h"
#include "pages/job.h"
#include "pages/values.h"

/* A command that fails at boot, for want of the network, is not left for a whole long period. */
#define RETRY_SECONDS	60

/* @text is NULL if the value cannot be had. */
static void set_text(struct value *value, const char *text)
{
	free(value->text);
	value->text = text ? book_decode(text, strlen(text)) : NULL;
	value->known = true;
}

/* Readings fall on the clock's whole seconds, so that one wake-up serves them all. */
static double next_reading(const struct value *value)
{
	double lasts = value->reading.lasts;

	if (value->seconds)
		lasts = until_multiple(wall_seconds(), value->seconds);
	return lasts ? seconds_now() + lasts : INFINITY;
}

static void refresh(struct value *value)
{
	const struct field *field = value->field;
	enum outcome outcome;

	if (field->kind == FIELD_SLOW && *value->reading.argument) {
		value->job = job_read(field->read, &value->reading);
		value->due_at = next_reading(value);
	} else if (!field->read) {
		value->job = job_run_field(value->reading.argument);
		value->due_at = seconds_now() + value->seconds;
	} else {
		outcome = field->read(&value->reading);
		value->due_at = next_reading(value);
		if (outcome == READ_TOO_EARLY) {
			value->due_at = value->reading.counted_at + RATE_SECONDS;
			value->known = false;
		} else {
			set_text(value, outcome == READ_DONE ? value->reading.text : NULL);
		}
	}
}

double values_refresh(const struct turn *turn)
{
	double next = INFINITY;

	for (int y = 0; y < MAX_ROWS; y++) {
		for (const struct piece *piece = turn->lines[y]; piece; piece = piece->next) {
			struct value *value = piece->value;

			if (value && !value->job && value->due_at <= seconds_now())
				refresh(value);
			if (value && !value->job)
				next = MIN(next, value->due_at);
		}
	}
	return next;
}

bool values_are_known(const struct turn *turn)
{
	for (int y = 0; y < MAX_ROWS; y++)
		for (const struct piece *piece = turn->lines[y]; piece; piece = piece->next)
			if (piece->value && !piece->value->known)
				return false;
	return true;
}

void values_outdate(struct book *book)
{
	for (struct value *value = book->values; value; value = value->next)
		if (value->field->kind == FIELD_QUICK && !value->seconds)
			value->due_at = 0;
}

static struct value *value_of_job(const struct book *book, pid_t job)
{
	struct value *value = book->values;

	while (value && value->job != job)
		value = value->next;
	return value;
}

void values_take_reports(struct book *book)
{
	struct report report;

	while (jobs_take_report(&report)) {
		struct value *value = value_of_job(book, report.job);

		if (value)
			set_text(value, report.failed ? NULL : report.text);
	}
}

void values_job_ended(struct book *book, pid_t job)
{
	struct value *value = value_of_job(book, job);
	double now = seconds_now();

	if (!value)
		return;
	values_take_reports(book);
	value->job = 0;
	value->known = true;

	/* A command that outlasts its period gets a pause, or it would run all the time. */
	if (value->due_at < now && !value->field->read)
		value->due_at = now + value->seconds;
	if (!value->text)
		value->due_at = MIN(value->due_at, now + RETRY_SECONDS);
}

void values_end_jobs(const struct book *book)
{
	for (const struct value *value = book->values; value; value = value->next)
		if (value->job)
			kill(value->job, SIGTERM);
}
