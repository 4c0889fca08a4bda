// SPDX-License-Identifier: GPL-2.0
/*
 * Usage: viewer BOARD ROM [live|svg|light]
 *
 * Draws what a simulated module shows: once as plain text, or live at the top
 * of the terminal. A glyph shows as the number of its slot, and beside the
 * glass as its dots. With svg it prints a picture, and with light the backlight's
 * brightness and its red, green and blue. Fails if the module has seen a breach.
 */

#include <err.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "picture.h"
#include "roms.h"
#include "state.h"

/* Four rows and their frame. demo.sh keeps the shell below them. */
#define HEIGHT		6
#define SLOTS		8
#define LOOKS_A_SECOND	20

#define LIT		"\033[0;30;102m"
#define DARK		"\033[0;37;100m"
#define PLAIN		"\033[0m"

static unsigned int characters[256];
static struct sim_state state;
static bool live;

static void draw_cell(FILE *out, int cell)
{
	__u64 look = state.picture.looks[cell];
	__u32 modes = cell == state.cursor ? state.picture.modes : 0;

	if (live)
		fprintf(out, "%s%s%s", state.brightness ? LIT : DARK,
			modes & SIM_UNDERLINE ? "\033[4m" : "",
			modes & SIM_BLINK ? "\033[5;7m" : "");
	if (look & SIM_GLYPH)
		fputs(to_utf8(L'₀' + state.codes[cell] % SLOTS), out);
	else if (characters[look] == L'ﾟ')
		/* A small ring, which few terminals have a font for */
		fputs("°", out);
	else
		fputs(to_utf8(characters[look]), out);
	fputs(live ? PLAIN : "", out);
}

static void draw_glass(FILE *out, int line)
{
	bool top = line == 0, bottom = line == state.rows + 1, below = line > state.rows + 1;

	fputs(top ? "╔" : bottom ? "╚" : below ? " " : "║", out);
	for (int x = 0; x < state.columns; x++) {
		if (top || bottom || below)
			fputs(below ? " " : "═", out);
		else
			draw_cell(out, (line - 1) * state.columns + x);
	}
	fputs(top ? "╗" : bottom ? "╝" : below ? " " : "║", out);
}

/* Returns 0 if no cell shows the slot. */
static __u64 look_of_slot(int slot)
{
	for (int cell = 0; cell < SIM_MAX_CELLS; cell++)
		if (state.picture.looks[cell] & SIM_GLYPH && state.codes[cell] % SLOTS == slot)
			return state.picture.looks[cell];
	return 0;
}

/* A heading, and then two rows of dots a line. */
static void draw_glyphs(FILE *out, int line)
{
	static const char *const halves[] = { "·", "▀", "▄", "█" };

	for (int slot = 0; slot < SLOTS && line <= 4; slot++) {
		__u64 look = look_of_slot(slot);

		if (look && !line)
			fprintf(out, " %s    ", to_utf8(L'₀' + slot));
		if (!look || !line)
			continue;
		fputc(' ', out);
		for (int dot = 4; dot >= 0; dot--)
			fputs(halves[(sim_glyph_row(look, 2 * line - 2) >> dot & 1) |
				     (sim_glyph_row(look, 2 * line - 1) >> dot & 1) << 1], out);
	}
}

static void draw(FILE *out)
{
	for (int line = 0; line < HEIGHT; line++) {
		char text[4096] = "";
		FILE *row = fmemopen(text, sizeof(text), "w");
		size_t length;

		draw_glass(row, line);
		draw_glyphs(row, line);
		fclose(row);
		for (length = strlen(text); length && text[length - 1] == ' ';)
			text[--length] = '\0';
		if (live)
			fprintf(out, "\033[%dH%s\033[K", line + 1, text);
		else if (length)
			fprintf(out, "%s\n", text);
	}
}

static void look(int fd)
{
	if (pread(fd, &state, sizeof(state), 0) != sizeof(state))
		err(1, "cannot read the simulator");
}

/* Each picture is one write, so that the shell's output cannot get into it. */
static void follow(int fd)
{
	static char picture[16384], shown[sizeof(picture)];

	for (unsigned int count = 0;; count++) {
		FILE *out = fmemopen(picture, sizeof(picture), "w");

		look(fd);
		fputs("\0337\033[?7l", out);
		draw(out);
		fputs("\033[?7h\0338", out);
		fclose(out);
		/* Once a second in any case, since "clear" wipes it. */
		if ((strcmp(picture, shown) || count % LOOKS_A_SECOND == 0) &&
		    write(STDOUT_FILENO, picture, strlen(picture)) < 0)
			err(1, "cannot draw");
		memcpy(shown, picture, sizeof(shown));
		usleep(1000000 / LOOKS_A_SECOND);
	}
}

int main(int argc, char **argv)
{
	const char *mode = argc > 3 ? argv[3] : "";
	char path[256];
	int fd;

	if (argc < 3 || !load_rom("/charts", argv[2], characters))
		errx(2, "usage: viewer BOARD a00|a02|0b|0t [live|svg|light]");
	snprintf(path, sizeof(path), "/sys/kernel/debug/lcd-sim/sim-%s/state", argv[1]);
	fd = open(path, O_RDONLY);
	if (fd < 0)
		err(1, "%s", path);

	live = !strcmp(mode, "live");
	if (live)
		follow(fd);
	look(fd);
	if (!strcmp(mode, "svg"))
		print_picture(&state, characters);
	else if (!strcmp(mode, "light"))
		printf("%u %u %u %u\n", state.brightness, state.colour[0], state.colour[1],
		       state.colour[2]);
	else
		draw(stdout);
	for (int i = 0; i < SIM_BREACHES; i++)
		if (state.counters.breaches[i])
			errx(1, "the module has seen breach %d of state.h", i);
	return 0;
}
