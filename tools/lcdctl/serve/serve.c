// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl serve: the display as a Matrix Orbital one on a serial port.
 *
 * The protocol does not mark where a picture is complete. A client sends one as a burst of small
 * writes, so it is drawn when the port falls silent. Bytes are decoded as they come, and nothing
 * queues.
 */

#include <err.h>
#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>

#include "charset/rom.h"
#include "commands.h"
#include "lib/input.h"
#include "lib/lcd.h"
#include "lib/util.h"
#include "orbital.h"
#include "picture.h"
#include "port.h"
#include "text/decode.h"
#include "text/layout.h"
#include "text/plain.h"

#define SILENCE_SECONDS		0.01
/* A client that is never silent is drawn this often. */
#define DRAW_SECONDS		0.05
/* A command whose rest has not come by then was cut short. */
#define COMMAND_SECONDS		1

#define DRIVER_CONTRASTS	64
#define ORBITAL_LEVELS		256

struct server {
	struct lcd *lcd;
	int device;
	struct orbital orbital;
	struct port port;
	struct input *input;
	/* When the last bytes came or the last drawing ended */
	double busy_at;
	/* When the first byte came that is not drawn yet, or 0 */
	double undrawn_since;
	struct orbital_picture shown;
	bool warned_of_level;
	/* For each byte, the character that it stands for, as UTF-8; NULL for a ROM code */
	const char *characters[UCHAR_MAX + 1];
};

/* Static, so that the link is removed however the program exits. */
static struct server server;

static const char *link_path;

static void remove_link(void)
{
	port_remove_link(&server.port);
}

static void answer_client(unsigned char byte, void *port)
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

/* Most modules have no such attribute. Text matters more, so another failure only warns, once. */
static void set_level(const char *attribute, int level)
{
	char *value = format("%d", level);
	int error = lcd_put(server.lcd, attribute, value, strlen(value));

	if (error && error != ENOENT && !server.warned_of_level) {
		warnx("%s", lcd_explain(server.lcd, attribute, error, basename(attribute)));
		server.warned_of_level = true;
	}
	free(value);
}

static void draw_picture(const struct orbital_picture *picture)
{
	struct orbital *orbital = &server.orbital;
	double percent = 100.0 * orbital->brightness.value / UCHAR_MAX;

	/* Another program may have written over a picture that the client sends again. */
	if (orbital->has_written || memcmp(picture, &server.shown, sizeof(*picture)))
		picture_write(server.lcd->out, picture, present_rom(), server.characters);
	if (orbital->brightness.changed)
		set_level(LCD_BRIGHTNESS, lcd_dimmer_level(server.lcd, percent));
	if (orbital->backlight.changed)
		fputs(orbital->backlight.value ? "\033[L+" : "\033[L-", server.lcd->out);
	lcd_send_to(server.lcd, server.device);
	if (orbital->contrast.changed)
		set_level("contrast", orbital->contrast.value * DRIVER_CONTRASTS / ORBITAL_LEVELS);

	server.shown = *picture;
	orbital->backlight.changed = false;
	orbital->brightness.changed = false;
	orbital->contrast.changed = false;
	orbital->has_wiped = false;
	orbital->has_written = false;
	server.busy_at = seconds_now();
}

static void draw_if_due(bool silent)
{
	struct orbital *orbital = &server.orbital;

	if (!server.undrawn_since)
		return;

	if (silent) {
		draw_picture(&orbital->picture);
		server.undrawn_since = 0;
	} else if (seconds_now() - server.undrawn_since >= DRAW_SECONDS) {
		/* The client may just have cleared the screen, and showing that would flicker. */
		draw_picture(orbital->has_wiped ? &orbital->wiped : &orbital->picture);
		server.undrawn_since = server.busy_at;
	}
}

static void read_port(void)
{
	unsigned char bytes[4096];
	ssize_t count = port_read(&server.port, bytes, sizeof(bytes));
	double now = seconds_now();

	if (count == PORT_CLOSED)
		orbital_new_client(&server.orbital);
	if (count <= 0)
		return;

	if (now - server.busy_at > COMMAND_SECONDS)
		orbital_drop_command(&server.orbital);
	orbital_feed(&server.orbital, bytes, count);

	server.busy_at = now;
	if (!server.undrawn_since)
		server.undrawn_since = now;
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

/* Returns false once a signal has come. */
static bool serve_once(int signals)
{
	enum { SIGNALS, DEVICE, KEYS, PORT };
	struct pollfd watched[] = {
		[SIGNALS] = { signals, POLLIN },
		[DEVICE] = { server.device, POLLHUP },
		[KEYS] = { input_fd(server.input), POLLIN },
		[PORT] = { server.port.events, POLLIN },
	};
	int timeout = server.undrawn_since ? ms_until(server.busy_at + SILENCE_SECONDS) : -1;
	bool silent = !poll(watched, COUNT(watched), timeout);

	if (watched[DEVICE].revents)
		errx(EXIT_FAILURE, "/dev/%s has gone away", server.lcd->name);
	if (watched[KEYS].revents)
		read_keys();
	if (watched[PORT].revents)
		read_port();
	draw_if_due(silent || watched[SIGNALS].revents);
	return !watched[SIGNALS].revents;
}

/*
 * LCDd passes its clients' text on as it is, but draws its own bars and arrows with three codes
 * of the ROM a00. Those keep that meaning, on any ROM.
 */
static void learn_encoding(void)
{
	for (int byte = ' '; byte <= UCHAR_MAX; byte++) {
		wchar_t text[] = { text_from_byte(byte), 0 };

		if (plain_is_control(*text))
			*text = '?';
		if (layout_width(server.lcd, text) != 1)
			*text = layout_width(server.lcd, text) ? '?' : ' ';
		server.characters[byte] = format("%s", text_to_utf8(*text));
	}
	server.characters[0x7e] = "→";
	server.characters[0x7f] = "←";
	server.characters[0xff] = "█";
}

static int serve_main(const struct invocation *invocation)
{
	int signals;

	if (!link_path)
		errx(EXIT_USAGE, "serve needs --link PATH, the name for its serial port");

	server.lcd = lcd_find(invocation->display);
	server.lcd->outlasts_faults = true;
	if (text_encoding)
		learn_encoding();
	orbital_init(&server.orbital, server.lcd->columns, server.lcd->rows, answer_client,
		     &server.port);
	server.input = input_open();
	server.device = lcd_open(server.lcd);
	signals = watch_signals((int[]){ 0 });
	port_open(&server.port, link_path, server.device);
	atexit(remove_link);

	while (serve_once(signals))
		continue;
	return EXIT_SUCCESS;
}

static const struct command_option serve_options[] = {
	{ "link", 'L', "PATH", "where the serial port is to appear", .text = &link_path },
	OPTION_KEYS,
	{ "encoding", 'e', "NAME", "of the text, such as latin-1 (default: ROM codes)",
	  .take = text_take_encoding },
	{}
};

const struct command serve_command = {
	.name = "serve",
	.usage = "--link PATH",
	.summary = "be a Matrix Orbital display, for LCDd and lcd4linux",
	.options = serve_options,
	.run = serve_main,
};
