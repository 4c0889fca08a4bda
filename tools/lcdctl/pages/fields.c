// SPDX-License-Identifier: GPL-2.0
/* The table of fields, and those of them that are a few lines each. */

#include <stdio.h>
#include <string.h>
#include <sys/statvfs.h>
#include <sys/utsname.h>
#include <time.h>

#include "lib/typos.h"
#include "lib/util.h"
#include "pages/fields.h"
#include "pages/network.h"
#include "pages/sensors.h"

static enum outcome read_host(struct reading *reading)
{
	struct utsname names;

	uname(&names);
	return reading_print(reading, "%s", names.nodename);
}

static enum outcome read_uptime(struct reading *reading)
{
	double seconds;
	int minutes, hours, days;

	if (scan_file("/proc/uptime", "%lf", &seconds) != 1)
		return READ_FAILED;
	minutes = seconds / 60;
	hours = minutes / 60;
	days = hours / 24;

	reading->lasts = until_multiple(seconds, days ? 3600 : 60);
	if (days)
		return reading_print(reading, "%dd %dh", days, hours % 24);
	if (hours)
		return reading_print(reading, "%dh %dm", hours, minutes % 60);
	return reading_print(reading, "%dm", minutes);
}

static enum outcome read_load(struct reading *reading)
{
	return scan_file("/proc/loadavg", "%15s", reading->text) == 1 ? READ_DONE : READ_FAILED;
}

static enum outcome read_cpu(struct reading *reading)
{
	unsigned long long user, nice, system, idle, iowait, irq, softirq, steal;
	struct reading before = *reading;
	long long busy, total;

	if (before.counted_at && seconds_now() - before.counted_at < RATE_SECONDS)
		return READ_TOO_EARLY;
	if (scan_file("/proc/stat", "cpu %llu %llu %llu %llu %llu %llu %llu %llu", &user, &nice,
		      &system, &idle, &iowait, &irq, &softirq, &steal) != 8)
		return READ_FAILED;

	reading->count = user + nice + system + irq + softirq + steal;
	reading->total = reading->count + idle + iowait;
	reading->counted_at = seconds_now();
	if (!before.counted_at)
		return READ_TOO_EARLY;

	busy = reading->count - before.count;
	total = reading->total - before.total;
	/* The time spent waiting for disks can go down, and the total with it. */
	if (total < busy)
		total = busy;
	return reading_print(reading, "%.0f", busy > 0 ? 100.0 * busy / total : 0);
}

static enum outcome read_memory(struct reading *reading)
{
	double total, available;

	if (scan_file("/proc/meminfo", "MemTotal: %lf kB MemFree: %*f kB MemAvailable: %lf", &total,
		      &available) != 2)
		return READ_FAILED;
	return reading_print(reading, "%.0f", 100 * (total - available) / total);
}

/* As df does, this leaves out the blocks that are kept for root, and rounds up. */
static enum outcome read_disk(struct reading *reading)
{
	unsigned long long used, usable;
	struct statvfs disk;

	if (statvfs(*reading->argument ? reading->argument : "/", &disk))
		return READ_FAILED;
	used = disk.f_blocks - disk.f_bfree;
	usable = used + disk.f_bavail;
	if (!usable)
		return READ_FAILED;
	return reading_print(reading, "%llu", (100 * used + usable - 1) / usable);
}

static void format_time(char text[READING_BYTES + 1], const char *pattern, time_t moment)
{
	if (!strftime(text, READING_BYTES + 1, pattern, localtime(&moment)))
		*text = '\0';
}

static enum outcome read_time(struct reading *reading)
{
	const char *pattern = *reading->argument ? reading->argument : "%H:%M";
	double now = wall_seconds();
	char next[READING_BYTES + 1];

	/* A format that gives the same in the next second has no seconds in it. */
	format_time(reading->text, pattern, now);
	format_time(next, pattern, now + 1);
	reading->lasts = until_multiple(now, strcmp(reading->text, next) ? 1 : 60);
	return READ_DONE;
}

/* This runs in a job of its own. That keeps a FIFO open, or its writer would get SIGPIPE. */
static enum outcome read_first_line(struct reading *reading)
{
	static FILE *file;
	bool has_line;

	file = file ?: fopen(reading->argument, "re");
	if (!file)
		return READ_FAILED;

	*reading->text = '\0';
	has_line = fgets(reading->text, sizeof(reading->text), file);
	if (ferror(file))
		return READ_FAILED;
	/* One cannot seek in a FIFO. */
	if (ftell(file) >= 0)
		return READ_DONE;
	return has_line ? READ_MORE_MAY_COME : READ_TOO_EARLY;
}

/* The kernel works out the load every 5 s. A sensor on a slow bus can take a second to answer. */
static const struct field fields[] = {
	{ "host", FIELD_QUICK, ARGUMENT_NONE, "{host}", read_host },
	{ "uptime", FIELD_QUICK, ARGUMENT_NONE, "{uptime}", read_uptime },
	{ "load", FIELD_QUICK, ARGUMENT_NONE, "{load}", read_load, 5 },
	{ "ip", FIELD_QUICK, ARGUMENT_OPTIONAL, "{ip wlan0}", network_read_address },
	{ "cpu", FIELD_QUICK, ARGUMENT_NONE, "{cpu:3}", read_cpu, 1 },
	{ "memory", FIELD_QUICK, ARGUMENT_NONE, "{memory:3}", read_memory, 2 },
	{ "disk", FIELD_SLOW, ARGUMENT_OPTIONAL, "{disk:3 /srv}", read_disk, 5 },
	{ "temp", FIELD_SLOW, ARGUMENT_OPTIONAL, "{temp nvme}", sensors_read, 5 },
	{ "rx", FIELD_QUICK, ARGUMENT_OPTIONAL, "{rx:4 eth0}", network_read_received, 1 },
	{ "tx", FIELD_QUICK, ARGUMENT_OPTIONAL, "{tx:4 eth0}", network_read_sent, 1 },
	{ "time", FIELD_QUICK, ARGUMENT_OPTIONAL, "{time %H:%M:%S}", read_time },
	{ "file", FIELD_SLOW, ARGUMENT_NEEDED, "{file /run/song}", read_first_line, 1 },
	{ "run", FIELD_RUN, ARGUMENT_NEEDED, "{run mpc current}", NULL, 5 },
	{ "every", FIELD_EVERY, ARGUMENT_NEEDED, "{every 60 who | wc -l}" },
	{ "bar", FIELD_BAR, ARGUMENT_NEEDED, "{bar disk /srv}" },
	{ "gap", FIELD_GAP, ARGUMENT_NONE, "{gap}" },
};

const struct field *field_nearest(const char *name)
{
	const struct field *nearest = fields;

	for (const struct field *field = fields; field < fields + COUNT(fields); field++) {
		/* "mem" and "temperature" are many typos away from what they mean. */
		size_t shared = strnlen(name, strlen(field->name));

		if (shared >= 3 && !strncasecmp(name, field->name, shared))
			return field;
		if (typos_between(name, field->name) < typos_between(name, nearest->name))
			nearest = field;
	}
	return nearest;
}

void fields_print_help(FILE *out)
{
	fputs("The default FILE is /etc/lcdctl/lcd.pages; without it, pages are built in.\n"
	      "A line is a row, and \"--- SECONDS\" starts a page. Fields:", out);
	for (size_t i = 0; i < COUNT(fields); i++)
		fprintf(out, i % 4 ? "  %s" : "\n  %s", fields[i].example);
	fputc('\n', out);
}
