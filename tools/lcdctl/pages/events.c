// SPDX-License-Identifier: GPL-2.0
/* The one place where lcdctl pages sleeps. */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/param.h>
#include <sys/signalfd.h>
#include <sys/timerfd.h>
#include <unistd.h>

#include "lib/util.h"
#include "pages/events.h"
#include "pages/network.h"
#include "pages/reading.h"

#define LONGEST_SLEEP_SECONDS	86400

/* So much after a deadline, all that was due at the same second is due, however it was rounded. */
#define MARGIN_SECONDS		0.001

enum { TIMER, SIGNALS, NETWORK, HOST_NAME, DEVICE, REPORTS, CHANGES, KEYS, SOURCES };

static struct pollfd sources[SOURCES];

void events_begin(int device, int reports, int changes, int keys)
{
	int host_name = open("/proc/sys/kernel/hostname", O_RDONLY | O_CLOEXEC);
	int signals = watch_signals((int[]){ SIGHUP, SIGCHLD, 0 });

	sources[TIMER] = (struct pollfd){ timerfd_create(CLOCK_REALTIME, TFD_CLOEXEC), POLLIN };
	sources[SIGNALS] = (struct pollfd){ signals, POLLIN };
	if (sources[TIMER].fd < 0)
		err(EXIT_FAILURE, "cannot make a timer");

	sources[NETWORK] = (struct pollfd){ network_watch(), POLLIN };
	sources[HOST_NAME] = (struct pollfd){ host_name, POLLPRI };
	sources[DEVICE] = (struct pollfd){ device, POLLHUP };
	sources[REPORTS] = (struct pollfd){ reports, POLLIN };
	sources[CHANGES] = (struct pollfd){ changes, POLLIN };
	sources[KEYS] = (struct pollfd){ keys, POLLIN };
}

/*
 * The timer runs by the wall clock, since only such a one tells when that clock is set.
 * Returns false if it has been set since the last call.
 */
static bool set_timer(double deadline)
{
	double left = MIN(deadline - seconds_now(), LONGEST_SLEEP_SECONDS);
	double wall = wall_seconds() + MAX(left, 0) + MARGIN_SECONDS;
	struct itimerspec at = { .it_value = { wall, (wall - (time_t)wall) * 1e9 } };

	if (!timerfd_settime(sources[TIMER].fd, TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET, &at,
			     NULL))
		return true;
	if (errno != ECANCELED)
		err(EXIT_FAILURE, "cannot set a timer");
	return false;
}

static int read_signal(void)
{
	struct signalfd_siginfo signal;

	if (read(sources[SIGNALS].fd, &signal, sizeof(signal)) < 0)
		err(EXIT_FAILURE, "cannot read a signal");
	if (signal.ssi_signo == SIGCHLD)
		return EVENT_CHILD;
	return signal.ssi_signo == SIGHUP ? EVENT_RELOAD : EVENT_STOP;
}

int events_wait(double deadline)
{
	char unused;
	int events = 0;

	if (!set_timer(deadline))
		return EVENT_WORLD;
	if (poll(sources, SOURCES, -1) < 0)
		return 0;

	/* What the network's messages say is not needed. A short read drops the rest of one. */
	while (sources[NETWORK].revents && read(sources[NETWORK].fd, &unused, sizeof(unused)) > 0)
		continue;
	if (sources[NETWORK].revents || sources[HOST_NAME].revents)
		events |= EVENT_WORLD;
	if (sources[SIGNALS].revents)
		events |= read_signal();
	if (sources[DEVICE].revents)
		events |= EVENT_GONE;
	if (sources[REPORTS].revents)
		events |= EVENT_REPORT;
	if (sources[CHANGES].revents)
		events |= EVENT_FILE;
	if (sources[KEYS].revents)
		events |= EVENT_KEY;
	return events;
}
