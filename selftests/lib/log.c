// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <syslog.h>
#include <unistd.h>

#include "log.h"
#include "util.h"

static char *lines[8192];
static int line_count, kmsg;

void log_begin(void)
{
	kmsg = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	if (kmsg < 0 || lseek(kmsg, 0, SEEK_END) < 0)
		give_up("cannot read /dev/kmsg");
}

static void collect(void)
{
	char record[8192];
	ssize_t length;

	while ((length = read(kmsg, record, sizeof(record))) > 0 && line_count < COUNT(lines)) {
		record[length - 1] = '\0';
		record[strcspn(record, "\n")] = '\0';
		if (LOG_PRI(atoi(record)) <= LOG_WARNING || strstr(record, ";st7066"))
			lines[line_count++] = strdup(strchr(record, ';') + 1);
	}
	if (length >= 0 || errno != EAGAIN)
		give_up("the kernel's log overflowed");
}

int log_take(const char *text)
{
	int kept = 0, taken;

	collect();
	for (int i = 0; i < line_count; i++)
		if (!strstr(lines[i], text))
			lines[kept++] = lines[i];
	taken = line_count - kept;
	line_count = kept;
	return taken;
}

bool log_is_clean(void)
{
	collect();
	/* Only where nothing else can hold an interrupt up is a long one the driver's doing. */
	if (!getenv("EXACT_TIME"))
		log_take("hrtimer: interrupt took");
	for (int i = 0; i < line_count; i++)
		complain("unexpected in the log: %s", lines[i]);
	return !line_count;
}
