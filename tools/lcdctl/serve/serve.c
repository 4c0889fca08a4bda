// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl serve: the display as a Matrix Orbital one on a serial port.
 *
 * The protocol marks no frames. A client sends one as a burst of small writes, so the picture
 * is drawn when the port falls silent. Bytes are decoded as they come, and nothing queues.
 */

#include <err.h>
#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "charset/rom.h"
#include "commands.h"
#include "lib/input.h"
#include "lib/lcd.h"
#include "lib/util.h"
#include "orbital.h"
#include "port.h"

#define SILENCE_SECONDS		0.01
/* A client that is never silent is drawn this often. */
#define FRAME_SECONDS		0.05
/* A command whose rest has not come by then was cut short. */
#define COMMAND_SECONDS		1

#define DRIVER_CONTRASTS	64
#define ORBITAL_CONTRASTS	256

struct server {
	struct lcd *lcd;
	int device, signals, epoll;
	struct orbital orbital;
	struct port port;
	struct input *input;
	/* The port only tells of new bytes, so it is read until it has no more. */
	bool readable;
	/* A client has written, and has not closed the port since. */
	bool has_client;
	/* When the last bytes came or the last drawing ended */
	double busy_at;
	/* When the first byte came that is not drawn yet, or 0 */
	double undrawn_since;
	struct orbital_picture shown;
};

/* Static, so that the link is removed however the program exits. */
static struct server server;

static const char *link_path;

static void remove_link(void)
{
	port_remove_link(&server.port);
}

static void answer(unsigned char byte, void *port)
{
	port_send(port, byte);
}

/* The charset can be changed at any time. */
static const struct st7066_rom *present_rom(void)
{
	char *name = lcd_get(server.lcd->name, "charset");
	const struct st7066_rom *rom = name ? st7066_rom_by_name(name) : NULL;

	free(name);
	return rom ? rom : &st7066_rom_raw;
}

/* After EIO the driver still has the frame, and shows it once the fault is over. */
static void send_frame(void)
{
	struct lcd *lcd = server.lcd;

	if (fflush(lcd->out))
		err(EXIT_FAILURE, "cannot make a frame");
	if (lcd->length && write(server.device, lcd->bytes, lcd->length) < 0 && errno != EIO)
		err(EXIT_FAILURE, "cannot write to /dev/%s", lcd->name);
	rewind(lcd->out);
}

static void draw(const struct orbital_picture *picture)
{
	struct orbital *orbital = &server.orbital;

	if (memcmp(picture, &server.shown, sizeof(*picture)))
		frame_write(server.lcd->out, picture, present_rom());
	if (orbital->light.changed)
		fputs(orbital->light.value ? "\033[L+" : "\033[L-", server.lcd->out);
	send_frame();
	if (orbital->contrast.changed)
		lcd_set_contrast(server.lcd,
				 orbital->contrast.value * DRIVER_CONTRASTS / ORBITAL_CONTRASTS);

	server.shown = *picture;
	orbital->light.changed = false;
	orbital->contrast.changed = false;
	orbital->has_wiped = false;
	server.busy_at = seconds_now();
}

static void draw_if_due(void)
{
	struct orbital *orbital = &server.orbital;
	double now = seconds_now();

	if (!server.undrawn_since)
		return;

	if (!server.readable && now - server.busy_at >= SILENCE_SECONDS) {
		draw(&orbital->picture);
		server.undrawn_since = 0;
	} else if (now - server.undrawn_since >= FRAME_SECONDS) {
		/* The client may just have cleared the screen, and showing that would flicker. */
		draw(orbital->has_wiped ? &orbital->wiped : &orbital->picture);
		server.undrawn_since = server.busy_at;
	}
}

static void take_bytes(const unsigned char *bytes, size_t count)
{
	double now = seconds_now();

	if (!server.has_client) {
		orbital_new_client(&server.orbital);
		/* Another program may have had the screen meanwhile. */
		server.shown = (struct orbital_picture){};
	}
	if (now - server.busy_at > COMMAND_SECONDS)
		orbital_drop_command(&server.orbital);
	orbital_feed(&server.orbital, bytes, count);

	server.has_client = true;
	server.busy_at = now;
	if (!server.undrawn_since)
		server.undrawn_since = now;
}

static void read_port(void)
{
	unsigned char bytes[4096];
	ssize_t count = read(server.port.fd, bytes, sizeof(bytes));

	server.readable = count > 0;
	if (count > 0) {
		take_bytes(bytes, count);
	} else if (!count || errno == EIO) {
		/* The last client has closed the port. */
		server.has_client = false;
		port_drop_unread(&server.port);
	} else if (errno != EAGAIN) {
		err(EXIT_FAILURE, "cannot read the pty");
	}
}

static void read_keys(void)
{
	/* The keypad's letters, in the order that LCDd's own LCDd.conf suggests */
	static const char letters[] = {
		[INPUT_LEFT] = 'A', [INPUT_RIGHT] = 'B', [INPUT_UP] = 'C',
		[INPUT_DOWN] = 'D', [INPUT_ENTER] = 'E', [INPUT_BACK] = 'F',
	};
	enum input_key key = input_read(server.input);

	if (key)
		port_send(&server.port, letters[key]);
}

/* In milliseconds, or -1 for no limit */
static int longest_wait(void)
{
	double left = server.busy_at + SILENCE_SECONDS - seconds_now();

	if (server.readable)
		return 0;
	if (!server.undrawn_since)
		return -1;
	return left < 0 ? 0 : left * 1000 + 1;
}

/* Returns false once a signal has come. */
static bool serve_once(void)
{
	struct epoll_event events[8];
	int count = epoll_wait(server.epoll, events, COUNT(events), longest_wait());

	if (count < 0 && errno != EINTR)
		err(EXIT_FAILURE, "cannot wait for a client");

	for (int i = 0; i < count; i++) {
		int fd = events[i].data.fd;

		if (fd == server.signals)
			return false;
		if (fd == server.device)
			errx(EXIT_FAILURE, "/dev/%s has gone away", server.lcd->name);
		if (fd == server.port.fd)
			server.readable = true;
		else
			read_keys();
	}
	if (server.readable)
		read_port();
	draw_if_due();
	return true;
}

static void watch(int fd, unsigned int events)
{
	struct epoll_event event = { .events = events, .data.fd = fd };

	if (epoll_ctl(server.epoll, EPOLL_CTL_ADD, fd, &event))
		err(EXIT_FAILURE, "cannot wait for events");
}

/* A signal that is ignored, as under nohup, stays so. */
static int catch_signals(void)
{
	static const int numbers[] = { SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM };
	struct sigaction action;
	sigset_t set;

	sigemptyset(&set);
	for (size_t i = 0; i < COUNT(numbers); i++)
		if (!sigaction(numbers[i], NULL, &action) && action.sa_handler != SIG_IGN)
			sigaddset(&set, numbers[i]);
	sigprocmask(SIG_BLOCK, &set, NULL);
	return signalfd(-1, &set, SFD_CLOEXEC);
}

static int serve_main(const struct invocation *invocation)
{
	struct stat device;

	if (!link_path)
		errx(EXIT_USAGE, "serve needs --link PATH, the name for its serial port");

	server.lcd = lcd_find(invocation->display);
	orbital_init(&server.orbital, server.lcd->columns, server.lcd->rows, answer, &server.port);
	server.epoll = epoll_create1(EPOLL_CLOEXEC);
	server.input = input_open();
	watch(input_fd(server.input), EPOLLIN);

	server.device = lcd_open(server.lcd);
	if (fstat(server.device, &device))
		err(EXIT_FAILURE, "cannot look at /dev/%s", server.lcd->name);
	watch(server.device, EPOLLHUP);
	server.signals = catch_signals();
	watch(server.signals, EPOLLIN);

	port_open(&server.port, link_path, &device);
	atexit(remove_link);
	/* With no client a pty is hung up, which would otherwise end every wait at once. */
	watch(server.port.fd, EPOLLIN | EPOLLET);

	while (serve_once())
		continue;
	if (server.undrawn_since)
		draw(&server.orbital.picture);
	return EXIT_SUCCESS;
}

static const struct command_option serve_options[] = {
	{ "link", 'L', "PATH", "where the serial port is to appear", .text = &link_path },
	OPTION_KEYS,
	{}
};

const struct command serve_command = {
	.name = "serve",
	.usage = "--link PATH",
	.summary = "be a Matrix Orbital display, for LCDd and lcd4linux",
	.options = serve_options,
	.run = serve_main,
};
