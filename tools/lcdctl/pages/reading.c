// SPDX-License-Identifier: GPL-2.0
/* What the functions that read a field share. */

#include <stdarg.h>
#include <stdio.h>
#include <time.h>

#include "pages/reading.h"

enum outcome reading_print(struct reading *reading, const char *pattern, ...)
{
	va_list arguments;

	va_start(arguments, pattern);
	vsnprintf(reading->text, sizeof(reading->text), pattern, arguments);
	va_end(arguments);
	return READ_DONE;
}

int scan_file(const char *path, const char *pattern, ...)
{
	FILE *file = fopen(path, "re");
	va_list arguments;
	int count;

	if (!file)
		return EOF;
	va_start(arguments, pattern);
	count = vfscanf(file, pattern, arguments);
	va_end(arguments);
	fclose(file);
	return count;
}

double wall_seconds(void)
{
	struct timespec now;

	clock_gettime(CLOCK_REALTIME, &now);
	return now.tv_sec + now.tv_nsec / 1e9;
}

double until_multiple(double now, int period)
{
	long long passed = now / period;

	return (passed + 1) * period - now;
}
