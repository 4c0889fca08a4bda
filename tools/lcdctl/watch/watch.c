// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl watch: a live picture of the display. It only reads the attribute "frame", and sleeps
 * in poll() until the driver says that this has changed.
 */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/signalfd.h>
#include <termios.h>
#include <unistd.h>

#include "commands.h"
#include "lib/lcd.h"
#include "lib/util.h"
#include "watch/glass.h"

/* The least time between two pictures. The glass itself is slower than that. */
#define PICTURE_MS	40

/* The second screen, with no cursor and no wrapping; and back */
#define TERMINAL_ENTER	"\033[?1049h\033[?25l\033[?7l"
#define TERMINAL_LEAVE	"\033[m\033[?7h\033[?25h\033[?1049l"

static bool once;
static bool terminal_is_taken;
static struct termios users_modes;

static void watch_take_terminal(void)
{
	struct termios modes;

	tcgetattr(STDOUT_FILENO, &users_modes);
	modes = users_modes;
	modes.c_lflag &= ~ECHO;
	tcsetattr(STDOUT_FILENO, TCSANOW, &modes);
	fputs(TERMINAL_ENTER, stdout);
	terminal_is_taken = true;
}

/* What was typed meanwhile is dropped, so that the shell does not get it. */
static void watch_leave_terminal(void)
{
	if (!terminal_is_taken)
		return;
	terminal_is_taken = false;
	fputs(TERMINAL_LEAVE, stdout);
	fflush(stdout);
	tcsetattr(STDOUT_FILENO, TCSAFLUSH, &users_modes);
}

/* Lets a signal end or stop the program as usual, once the user has the terminal back. */
static void watch_pass_signal_on(int signals)
{
	struct signalfd_siginfo caught;
	sigset_t set;

	if (read(signals, &caught, sizeof(caught)) < 0 || caught.ssi_signo == SIGWINCH)
		return;

	watch_leave_terminal();
	sigemptyset(&set);
	sigaddset(&set, caught.ssi_signo);
	raise(caught.ssi_signo);
	sigprocmask(SIG_UNBLOCK, &set, NULL);
	sigprocmask(SIG_BLOCK, &set, NULL);
	watch_take_terminal();
}

static int watch_open_frame(const struct lcd *lcd)
{
	char *path = lcd_path(lcd->name, "frame");
	int fd = open(path, O_RDONLY | O_CLOEXEC);

	if (fd < 0 && errno == ENOENT)
		errx(EXIT_FAILURE, "there is no %s: the driver that is running is older; reboot",
		     path);
	if (fd < 0)
		err(EXIT_FAILURE, "cannot open %s, which is for root and the group video", path);
	return fd;
}

/* Returns false if the display has gone away. */
static bool watch_read(const struct lcd *lcd, int fd, struct glass *glass)
{
	char frame[4096], *charset;
	ssize_t length = pread(fd, frame, sizeof(frame) - 1, 0);

	if (length < 0)
		return false;
	frame[length] = '\0';

	/* The ROM may be named anew at any time. If none is, the most common one is assumed. */
	charset = lcd_get(lcd->name, "charset");
	glass->rom = charset ? st7066_rom_by_name(charset) : NULL;
	if (!glass->rom || glass->rom == &st7066_rom_raw)
		glass->rom = st7066_rom_by_name("a00");
	free(charset);
	return glass_parse(glass, frame);
}

/* Draws over the last picture, since erasing that first would flicker. */
static void watch_overdraw(const char *picture)
{
	fputs("\033[H", stdout);
	for (; *picture; picture++) {
		if (*picture == '\n')
			fputs("\033[K", stdout);
		putchar(*picture);
	}
	fputs("\033[J", stdout);
}

static void watch_show(const struct glass *glass, enum glass_style style)
{
	static char *last;
	char *picture = glass_draw(glass, style);

	/* A frame may change unseen, as when a cursor that is off moves. A pipe is spared those. */
	if (style != GLASS_PLAIN)
		watch_overdraw(picture);
	else if (!last || strcmp(picture, last))
		printf("%s%s", last ? "\n" : "", picture);
	free(last);
	last = picture;

	if (fflush(stdout))
		err(EXIT_FAILURE, "cannot print the picture");
}

static enum glass_style watch_choose_style(void)
{
	const char *terminal = getenv("TERM"), *no_colour = getenv("NO_COLOR");

	if (once || !isatty(STDOUT_FILENO) || (terminal && !strcmp(terminal, "dumb")))
		return GLASS_PLAIN;
	return no_colour && *no_colour ? GLASS_TERMINAL : GLASS_COLOUR_TERMINAL;
}

static int watch_main(const struct invocation *invocation)
{
	struct lcd *lcd = lcd_find(invocation->display);
	struct glass glass = { .columns = lcd->columns, .rows = lcd->rows };
	struct pollfd frame = { watch_open_frame(lcd), POLLPRI }, signals = { -1, POLLIN };
	enum glass_style style = watch_choose_style();
	static char buffer[8192];

	/* A picture goes out in one write, so that a terminal does not show half of it. */
	setvbuf(stdout, buffer, _IOFBF, sizeof(buffer));
	if (style != GLASS_PLAIN) {
		signals.fd = watch_signals((int[]){ SIGTSTP, SIGWINCH, 0 });
		watch_take_terminal();
		atexit(watch_leave_terminal);
	}

	while (watch_read(lcd, frame.fd, &glass)) {
		struct pollfd watched[] = { frame, signals, { STDOUT_FILENO } };

		watch_show(&glass, style);
		if (once)
			return EXIT_SUCCESS;

		poll(NULL, 0, PICTURE_MS);
		poll(watched, COUNT(watched), -1);
		if (watched[1].revents)
			watch_pass_signal_on(signals.fd);
		/* The pipe's reader has ended, or the terminal has hung up. */
		if (watched[2].revents)
			return EXIT_SUCCESS;
	}
	watch_leave_terminal();
	errx(EXIT_FAILURE, "/dev/%s has gone away", lcd->name);
}

static const struct command_option watch_options[] = {
	{ "once", 0, NULL, "print one plain picture, and end", .flag = &once },
	{}
};

const struct command watch_command = {
	.name = "watch",
	.summary = "draw the display in the terminal, live",
	.options = watch_options,
	.run = watch_main,
};
