// SPDX-License-Identifier: GPL-2.0
/*
 * The driver's VT100 escapes against libvterm, on seeded random input. The input keeps
 * clear of just the differences that escapes.rst lists; each is marked here as one.
 */

#include <kselftest_harness.h>
#include <vterm.h>

#include "charset/rom.h"
#include "screen/parser.h"

#define ROUNDS	3000
#define PIECES	60

struct pair {
	const struct st7066_geometry *geometry;
	struct st7066_screen screen;
	struct st7066_parser parser;
	VTerm *term;
	char log[8192];
};

static void send_each(struct pair *pair, const char *ours, const char *theirs)
{
	st7066_parser_feed(&pair->parser, &pair->screen, ours, strlen(ours));
	vterm_input_write(pair->term, theirs, strlen(theirs));
	strcat(pair->log, ours);
}

static void send_both(struct pair *pair, const char *text)
{
	send_each(pair, text, text);
}

static const char *random_number(char *text, int most)
{
	sprintf(text, random() % 5 ? "%ld" : "", random() % (most + 3));
	return text;
}

static void send_random_piece(struct pair *pair)
{
	static const char *const erasers[] = { "K", "0K", "1K", "2K", "J", "1J", "2J\033[H" };
	const struct st7066_geometry *geometry = pair->geometry;
	char text[32], first[8], second[8], letter = 'a' + random() % 26;
	int kind = random() % 12;

	/* A difference: after a full row, only text, CR and SGR mean the same. */
	if (pair->screen.row_full)
		kind %= 5;

	switch (kind) {
	case 0 ... 2:
		sprintf(text, "%.*s", (int)(1 + random() % 4), (char[]){ letter, 'X', ' ', '7' });
		break;
	case 3:
		sprintf(text, "\033[1;3%ldm", random() % 8);
		break;
	case 4:
		/* libvterm 0.1 keeps a wrap pending over a move that ends where it began. */
		sprintf(text, "\r");
		break;
	case 5:
		sprintf(text, "\033[%s;%s%c", random_number(first, geometry->rows),
			random_number(second, geometry->columns), "Hf"[random() % 2]);
		break;
	case 6:
		sprintf(text, "\033[%s%c", random_number(first, geometry->rows),
			"ABEFd"[random() % 5]);
		break;
	case 7:
		sprintf(text, "\033[%s%c", random_number(first, geometry->columns),
			"CDGX"[random() % 4]);
		break;
	case 8:
		/* A difference: ESC [ 2 J also goes home. */
		sprintf(text, "\033[%s", erasers[random() % ARRAY_SIZE(erasers)]);
		break;
	case 9:
		/* libvterm knows only DEC's way to save and restore. */
		send_each(pair, random() % 2 ? "\0337" : "\033[s", "\0337");
		return;
	case 10:
		send_each(pair, random() % 2 ? "\0338" : "\033[u", "\0338");
		return;
	default:
		/* A difference: LF blanks the rest and returns, and scrolls only for more text. */
		sprintf(text, "\033[C\n%c", letter);
		sprintf(first, "%c", letter);
		send_each(pair, text, "\033[C\033[K\r\n");
		send_each(pair, "", first);
		return;
	}
	send_both(pair, text);
}

static bool agree(struct pair *pair)
{
	int columns = pair->geometry->columns;
	struct st7066_view view;
	VTermPos at;

	st7066_pending_view(&pair->screen, &view);
	vterm_state_get_cursorpos(vterm_obtain_state(pair->term), &at);
	if (view.cursor != at.row * columns + at.col)
		return false;

	for (int i = 0; i < view.count; i++) {
		VTermScreenCell cell;

		vterm_screen_get_cell(vterm_obtain_screen(pair->term),
				      (VTermPos){ i / columns, i % columns }, &cell);
		if (view.cells[i] != (cell.chars[0] ? cell.chars[0] : ' '))
			return false;
	}
	return true;
}

static void print_log(const char *log)
{
	printf("# ");
	for (; *log; log++)
		printf(*log < ' ' ? "\\%03o" : "%c", *log);
	printf("\n");
}

FIXTURE(glass) {};
FIXTURE_SETUP(glass) {}
FIXTURE_TEARDOWN(glass) {}
FIXTURE_VARIANT(glass) { struct st7066_geometry geometry; };
FIXTURE_VARIANT_ADD(glass, 8x2) { { 8, 2, 1, 40 } };
FIXTURE_VARIANT_ADD(glass, 16x2) { { 16, 2, 1, 40 } };
FIXTURE_VARIANT_ADD(glass, 20x4) { { 20, 4, 1, 20 } };
FIXTURE_VARIANT_ADD(glass, 40x4) { { 40, 4, 2, 40 } };

TEST_F(glass, shows_what_a_terminal_shows)
{
	srandom(7066);
	for (int round = 0; round < ROUNDS; round++) {
		struct pair pair = { .geometry = &variant->geometry };

		pair.term = vterm_new(pair.geometry->rows, pair.geometry->columns);
		vterm_screen_reset(vterm_obtain_screen(pair.term), 1);
		st7066_screen_init(&pair.screen, pair.geometry, st7066_rom_by_name("a00"));
		/* A difference: a terminal wraps and scrolls from the start. */
		st7066_screen_set_mode(&pair.screen, ST7066_WRAP | ST7066_SCROLL, true);

		for (int piece = 0; piece < PIECES; piece++) {
			send_random_piece(&pair);
			ASSERT_TRUE(agree(&pair))
				print_log(pair.log);
		}
		vterm_free(pair.term);
	}
}

TEST_HARNESS_MAIN
