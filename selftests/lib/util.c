// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <threads.h>
#include <time.h>
#include <unistd.h>

#include "util.h"

static void diagnose(const char *pattern, va_list arguments)
{
	printf("# ");
	vprintf(pattern, arguments);
	printf("\n");
	fflush(stdout);
}

void give_up(const char *pattern, ...)
{
	va_list arguments;

	va_start(arguments, pattern);
	diagnose(pattern, arguments);
	va_end(arguments);
	_exit(1);
}

bool complain(const char *pattern, ...)
{
	va_list arguments;

	va_start(arguments, pattern);
	diagnose(pattern, arguments);
	va_end(arguments);
	return false;
}

const char *format(const char *pattern, ...)
{
	static thread_local char results[16][1024];
	static thread_local unsigned int next;
	char *result = results[next++ % COUNT(results)];
	va_list arguments;

	va_start(arguments, pattern);
	if (vsnprintf(result, sizeof(*results), pattern, arguments) >= sizeof(*results))
		give_up("too long: %s", pattern);
	va_end(arguments);
	return result;
}

int write_file(const char *path, const char *text)
{
	int fd = open(path, O_WRONLY), error;

	if (fd < 0)
		return errno;
	error = write(fd, text, strlen(text)) < 0 ? errno : 0;
	close(fd);
	return error;
}

const char *read_file(const char *path)
{
	static thread_local char text[65536];
	int fd = open(path, O_RDONLY);
	ssize_t length = 0, got;

	while ((got = read(fd, text + length, sizeof(text) - 1 - length)) > 0)
		length += got;
	if (fd < 0 || got < 0 || length == sizeof(text) - 1)
		give_up("cannot read %s", path);
	close(fd);
	text[length - (length && text[length - 1] == '\n')] = '\0';
	return text;
}

long long now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000 * MS + now.tv_nsec;
}

void sleep_ns(long long ns)
{
	struct timespec left = { ns / (1000 * MS), ns % (1000 * MS) };

	while (ns > 0 && nanosleep(&left, &left) && errno == EINTR)
		continue;
}

long long processor_ns(void)
{
	const char *idle = strstr(read_file("/proc/timer_list"), ".idle_sleeptime");

	if (!idle)
		give_up("/proc/timer_list has no idle time");
	return now_ns() - strtoll(strchr(idle, ':') + 1, NULL, 10);
}

void seed_chance(unsigned int seed)
{
	srandom(seed);
}

unsigned int below(unsigned int limit)
{
	return random() % limit;
}

const char *pick_from(const char *const *choices, size_t count)
{
	return choices[below(count)];
}

bool is_debug_kernel(void)
{
	return !access("/sys/kernel/debug/kmemleak", F_OK);
}

unsigned int scaled(unsigned int rounds)
{
	return is_debug_kernel() ? (rounds + 9) / 10 : rounds;
}

long long allowed(long long ns)
{
	return is_debug_kernel() ? 10 * ns : ns;
}
