// SPDX-License-Identifier: GPL-2.0
/* How long timers' functions run, by the kernel's own trace points. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "bench.h"
#include "util.h"

#define TRACING	"/sys/kernel/debug/tracing"

static void enable_events(const char *value)
{
	if (write_file(TRACING "/events/timer/hrtimer_expire_entry/enable", value) ||
	    write_file(TRACING "/events/timer/hrtimer_expire_exit/enable", value))
		give_up("this kernel cannot trace timers");
}

void trace_timers(void)
{
	/* Emptying is done by the opening. */
	FILE *trace = fopen(TRACING "/trace", "w");

	if (trace)
		fclose(trace);
	enable_events("1");
}

double longest_timer_us(const char *function)
{
	double entered_at = 0, longest = 0;
	char line[256];
	FILE *trace;

	enable_events("0");
	trace = fopen(TRACING "/trace", "r");
	while (trace && fgets(line, sizeof(line), trace)) {
		const char *event = strstr(line, ": hrtimer_expire_");
		double at;

		if (!event)
			continue;
		at = 1e6 * atof(memrchr(line, ' ', event - line));
		if (entered_at && at - entered_at > longest)
			longest = at - entered_at;
		entered_at = strstr(event, function) ? at : 0;
	}
	if (!longest)
		give_up("%s never ran", function);
	fclose(trace);
	return longest;
}
