// SPDX-License-Identifier: GPL-2.0
/* Strings, small files, numbers and the time. */

#include <ctype.h>
#include <err.h>
#include <errno.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/signalfd.h>
#include <time.h>
#include <unistd.h>

#include "lib/util.h"

#define FILE_MAX	(1024 * 1024)

void *need(void *memory)
{
	if (!memory)
		errx(EXIT_FAILURE, "out of memory");
	return memory;
}

char *format(const char *pattern, ...)
{
	va_list arguments;
	char *text;
	int length;

	va_start(arguments, pattern);
	length = vasprintf(&text, pattern, arguments);
	va_end(arguments);
	return need(length < 0 ? NULL : text);
}

/* @words ends with NULL. A space goes between each two. */
char *join_words(char **words)
{
	size_t length;
	char *text;
	FILE *out = need(open_memstream(&text, &length));

	for (int i = 0; words[i]; i++)
		fprintf(out, i ? " %s" : "%s", words[i]);
	return need(fclose(out) ? NULL : text);
}

/* @text may be NULL. */
bool starts_with(const char *text, const char *start)
{
	return text && !strncmp(text, start, strlen(start));
}

/* Reads standard input if @path is NULL. Adds a NUL. Returns NULL and sets errno on failure. */
char *read_file(const char *path, size_t *length)
{
	FILE *file = path ? fopen(path, "re") : stdin;
	char *bytes;
	int error;

	if (!file)
		return NULL;
	bytes = need(malloc(FILE_MAX + 2));
	*length = fread(bytes, 1, FILE_MAX + 1, file);
	bytes[*length] = '\0';
	error = ferror(file) ? errno : *length > FILE_MAX ? EFBIG : 0;
	fclose(file);

	if (!error)
		return need(realloc(bytes, *length + 1));
	free(bytes);
	errno = error;
	return NULL;
}

int parse_number(const char *what, const char *text, int base, int most)
{
	char *end;
	long number = strtol(text, &end, base);

	if (!isxdigit((unsigned char)*text) || *end)
		errx(EXIT_USAGE, "%s must be a %snumber from 0 up, not \"%s\"", what,
		     base == 16 ? "hexadecimal " : "", text);
	if (number > most)
		errx(EXIT_USAGE, base == 16 ? "%s can be %X at most" : "%s can be %d at most", what,
		     most);
	return number;
}

/* Takes a number from 0 to 100, such as 42.5 or 42%. */
bool read_percent(const char *text, double *percent)
{
	char *end;

	*percent = strtod(text, &end);
	return end > text && (!*end || !strcmp(end, "%")) && *percent >= 0 && *percent <= 100;
}

double seconds_now(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec + now.tv_nsec / 1e9;
}

/* Returns a timeout for poll() that ends no sooner than seconds_now() reaches @seconds. */
int ms_until(double seconds)
{
	double left = seconds - seconds_now();

	return left > 0 ? left * 1000 + 1 : 0;
}

/*
 * Blocks the signals that end a program, and those of @always, a list that ends with 0. Returns
 * a descriptor to read them from. One of the first kind that is ignored, as under nohup, stays so.
 */
int watch_signals(const int *always)
{
	static const int ending[] = { SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM };
	struct sigaction action;
	sigset_t set;
	int fd;

	sigemptyset(&set);
	while (*always)
		sigaddset(&set, *always++);
	for (size_t i = 0; i < COUNT(ending); i++)
		if (!sigaction(ending[i], NULL, &action) && action.sa_handler != SIG_IGN)
			sigaddset(&set, ending[i]);

	sigprocmask(SIG_BLOCK, &set, NULL);
	fd = signalfd(-1, &set, SFD_CLOEXEC);
	if (fd < 0)
		err(EXIT_FAILURE, "cannot watch for signals");
	return fd;
}
