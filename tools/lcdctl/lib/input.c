// SPDX-License-Identifier: GPL-2.0
/*
 * The keys of several devices and of the terminal, as one queue.
 *
 * The kernel keeps only about 60 clicks of a knob, and a command may be waiting for a slow bus
 * or a full pipe. So a thread, the reader, empties the devices into a pipe, a byte for each key.
 * While it runs, nothing else touches the devices.
 */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <linux/netlink.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/eventfd.h>
#include <sys/socket.h>
#include <unistd.h>

#include "lib/input-device.h"
#include "lib/input-terminal.h"
#include "lib/input.h"
#include "lib/lcd.h"
#include "lib/util.h"

#define MAX_KEY_DEVICES		8

/* In the queue's bytes, beside the key */
#define REPEAT_FLAG		0x80

/* Nothing tells when another program lets go of a device, so that is tried again. */
#define BUSY_SECONDS		0.2
/* At the start, that program may be the one before this in a script, and about to end. */
#define BUSY_TRIES		5

/* The kernel announces a device when its node is there, and udev when it may be opened. */
#define UEVENTS_OF_KERNEL	1
#define UEVENTS_OF_UDEV		2

struct input {
	struct input_device devices[MAX_KEY_DEVICES];
	/* For each device, what has been read and is not in the queue yet */
	struct stroke strokes[MAX_KEY_DEVICES];
	int count;
	/* When to try again for a device that another program has, or 0 */
	double retry_at;
	int uevents;

	pthread_t reader;
	bool reader_runs;
	/* An eventfd that tells the reader to end */
	int stop;
	int queue_in, queue_out;

	bool has_terminal;
	/* Watches the queue and the terminal. */
	int epoll;
	bool ignores_repeats;
};

static const char *given_names[MAX_KEY_DEVICES];
static int given_count;

void input_take_device(const char *name)
{
	if (given_count == MAX_KEY_DEVICES)
		errx(EXIT_USAGE, "--keys can be given %d times at most", MAX_KEY_DEVICES);
	given_names[given_count++] = name;
}

int input_device_count(void)
{
	return given_count;
}

static void open_missing_devices(struct input *input)
{
	input->retry_at = 0;
	for (int i = 0; i < input->count; i++) {
		char *reason;

		if (input->devices[i].fd >= 0)
			continue;
		reason = input_device_open(&input->devices[i]);
		if (reason && errno == EBUSY)
			input->retry_at = seconds_now() + BUSY_SECONDS;
		free(reason);
	}
}

/*
 * A knob and its button are two devices, and a press must not overtake a click. So all are
 * read until none has anything new. Returns the oldest stroke, or NULL if there is none.
 */
static struct stroke *oldest_stroke(struct input *input)
{
	struct stroke *oldest = NULL;
	bool found_more;

	do {
		found_more = false;
		for (int i = 0; i < input->count; i++) {
			struct stroke *stroke = &input->strokes[i];

			if (!stroke->count)
				found_more |= input_device_read(&input->devices[i], stroke);
			if (stroke->count && (!oldest || stroke->at < oldest->at))
				oldest = stroke;
		}
	} while (found_more);
	return oldest;
}

/* Returns false if the queue is full. */
static bool queue_strokes(struct input *input)
{
	struct stroke *stroke;

	while ((stroke = oldest_stroke(input))) {
		unsigned char byte = stroke->key | (stroke->is_repeat ? REPEAT_FLAG : 0);

		if (write(input->queue_in, &byte, 1) < 0)
			return false;
		stroke->count--;
	}
	return true;
}

/* These two return false if the reader is to end. */
static bool wait_for_room(struct input *input)
{
	struct pollfd watched[] = { { input->stop, POLLIN }, { input->queue_in, POLLOUT } };

	poll(watched, COUNT(watched), -1);
	return !watched[0].revents;
}

static bool wait_for_events(struct input *input)
{
	struct pollfd watched[2 + MAX_KEY_DEVICES] = { { input->stop, POLLIN }, { -1, POLLIN } };
	double due_at = input->retry_at;
	char uevent;

	for (int i = 0; i < input->count; i++) {
		const struct input_device *device = &input->devices[i];

		watched[2 + i] = (struct pollfd){ device->fd, POLLIN };
		if (device->fd < 0)
			watched[1].fd = input->uevents;
		if (device->repeat_at && (!due_at || device->repeat_at < due_at))
			due_at = device->repeat_at;
	}
	poll(watched, 2 + input->count, due_at ? ms_until(due_at) : -1);

	/* A uevent is only a reason to look again, so what it says does not matter. */
	while (watched[1].revents && recv(input->uevents, &uevent, 1, MSG_DONTWAIT) >= 0)
		continue;
	if (watched[1].revents || input->retry_at)
		open_missing_devices(input);
	return !watched[0].revents;
}

static void *read_devices(void *input)
{
	/* Where this is allowed, a busy machine loses no clicks either. */
	pthread_setschedparam(pthread_self(), SCHED_FIFO, &(struct sched_param){ 1 });

	while (queue_strokes(input) ? wait_for_events(input) : wait_for_room(input))
		continue;
	return NULL;
}

void input_resume(struct input *input)
{
	sigset_t all, before;

	if (!input->count || input->reader_runs)
		return;
	open_missing_devices(input);

	/* Signals are for the command, and a thread starts with its maker's mask. */
	sigfillset(&all);
	pthread_sigmask(SIG_BLOCK, &all, &before);
	errno = pthread_create(&input->reader, NULL, read_devices, input);
	if (errno)
		err(EXIT_FAILURE, "cannot start a thread for the keys");
	pthread_sigmask(SIG_SETMASK, &before, NULL);
	input->reader_runs = true;
}

void input_pause(struct input *input)
{
	eventfd_t stops;
	char keys[256];

	if (!input->reader_runs)
		return;
	eventfd_write(input->stop, 1);
	pthread_join(input->reader, NULL);
	eventfd_read(input->stop, &stops);
	input->reader_runs = false;

	for (int i = 0; i < input->count; i++) {
		input_device_close(&input->devices[i]);
		input->strokes[i].count = 0;
	}
	while (read(input->queue_out, keys, sizeof(keys)) > 0)
		continue;
}

static void watch(const struct input *input, int fd)
{
	if (epoll_ctl(input->epoll, EPOLL_CTL_ADD, fd, &(struct epoll_event){ EPOLLIN }))
		err(EXIT_FAILURE, "cannot wait for keys");
}

static struct input *new_input(void)
{
	struct input *input = need(calloc(1, sizeof(*input)));
	int ends[2];

	input->stop = eventfd(0, EFD_CLOEXEC);
	if (input->stop < 0 || pipe2(ends, O_NONBLOCK | O_CLOEXEC))
		err(EXIT_FAILURE, "cannot make a queue for keys");
	input->queue_out = ends[0];
	input->queue_in = ends[1];
	input->epoll = epoll_create1(EPOLL_CLOEXEC);
	watch(input, input->queue_out);
	return input;
}

/* Returns NULL, or else why the device cannot be used. */
static const char *add_device(struct input *input, const char *name)
{
	struct input_device *device = &input->devices[input->count];
	const char *reason;

	*device = (struct input_device){ .fd = -1 };
	if (strchr(name, '/'))
		device->path = name;
	else
		device->name = name;

	reason = input_device_open(device);
	for (int tries = 0; reason && errno == EBUSY && tries < BUSY_TRIES; tries++) {
		poll(NULL, 0, BUSY_SECONDS * 1000);
		reason = input_device_open(device);
	}
	if (!reason)
		input->count++;
	return reason;
}

static void start_reading(struct input *input)
{
	struct sockaddr_nl address = {
		.nl_family = AF_NETLINK,
		.nl_groups = UEVENTS_OF_KERNEL | UEVENTS_OF_UDEV,
	};

	if (!input->count)
		return;
	input->uevents = socket(AF_NETLINK, SOCK_DGRAM | SOCK_CLOEXEC, NETLINK_KOBJECT_UEVENT);
	if (input->uevents < 0 || bind(input->uevents, (void *)&address, sizeof(address)))
		warn("will not notice an input device that is plugged in again");
	input_resume(input);
}

static struct input *open_given_devices(bool may_be_absent)
{
	struct input *input = new_input();

	for (int i = 0; i < given_count; i++) {
		const char *reason = add_device(input, given_names[i]);

		if (!reason)
			continue;
		if (!may_be_absent || errno != ENOENT)
			errx(EXIT_FAILURE, "%s", reason);
		warnx("%s; waiting for it", reason);
		input->count++;
	}
	start_reading(input);
	return input;
}

struct input *input_open(void)
{
	return open_given_devices(false);
}

struct input *input_open_or_wait(void)
{
	return open_given_devices(true);
}

struct input *input_open_or_default(const char *display)
{
	const char *reason = NULL;
	struct input *input;
	glob_t own_keys;
	int terminal;

	if (given_count)
		return input_open();

	input = new_input();
	if (!glob(lcd_path(display, "device/input/input*/event*"), 0, NULL, &own_keys))
		reason = add_device(input, format("/dev/input/%s", basename(*own_keys.gl_pathv)));
	if (reason)
		warnx("%s", reason);

	terminal = input_terminal_open();
	input->has_terminal = terminal >= 0;
	if (input->has_terminal)
		watch(input, terminal);
	else if (!input->count)
		errx(EXIT_FAILURE, "no way to get a key: %s, and no keys of /dev/%s; give --keys",
		     "there is no terminal in the foreground", display);
	start_reading(input);
	return input;
}

int input_fd(const struct input *input)
{
	return input->epoll;
}

enum input_key input_read(struct input *input)
{
	unsigned char byte;

	while (read(input->queue_out, &byte, 1) == 1) {
		if (!(byte & REPEAT_FLAG))
			input->ignores_repeats = false;
		if (!input->ignores_repeats)
			return byte & ~REPEAT_FLAG;
	}
	return input->has_terminal ? input_terminal_read() : INPUT_NONE;
}

void input_ignore_repeats(struct input *input)
{
	input->ignores_repeats = true;
}
