// SPDX-License-Identifier: GPL-2.0
/* The manual's lines for Home Assistant, and its table for people who come from a library. */

#include "shell.h"
#include "suite.h"

/* The guest has a copy. */
#define PAGE	"/lcdproc.rst"
#define PYTHON	"/usr/bin/python3 -I -S -X utf8"

#define CURSOR_MODES	(SIM_UNDERLINE | SIM_BLINK)

/* What a line of the table does to "abcd" with the cursor on the c, once "xy" has followed it */
struct outcome {
	/* The libraries' call */
	const char *call;
	const char *glass;
	unsigned int cursor_modes;
	/* 'W' for white, 'P' for purple, or 0 for dark */
	char light;
};

static const struct outcome outcomes[] = {
	{ "write_string(", "ab21\337Cxy", 0, 'W' },
	{ "crlf()", "abcd\nxy", 0, 'W' },
	{ "clear()", "xy", 0, 'W' },
	{ "home()", "xycd", 0, 'W' },
	{ "cursor_position(4, 1)", "abcd\n    xy", 0, 'W' },
	{ "cursor = True", "abxy", SIM_UNDERLINE, 'W' },
	{ "blink = True", "abxy", SIM_BLINK, 'W' },
	{ "display = False", "", 0, 'W' },
	{ "backlight = False", "abxy", 0, 0 },
	{ "color = [100, 0, 100]", "abxy", 0, 'P' },
	{ "create_char(3, heart)", "ab\3xy", 0, 'W' },
	{ "move_left()", "bxy", 0, 'W' },
	{ "move_right()", " abxy", 0, 'W' },
	{ "RIGHT_TO_LEFT", "ayxd", 0, 'W' },
	{ "write_shift_mode", "xy", 0, 'W' },
	{ "auto_linebreaks", "abcd           x\ny", 0, 'W' },
};

/* Returns what the page has between @before and @after, from *@at on, and moves past it. */
static char *take(const char **at, const char *before, const char *after)
{
	const char *start = strstr(*at, before);

	*at = start ? strstr(start + strlen(before), after) : NULL;
	if (!*at)
		give_up("the page has no %s", before);
	start += strlen(before);
	return strndup(start, *at - start);
}

static char light_of(const struct sim_state *state)
{
	if (state->colour[0] && state->colour[2])
		return state->colour[1] ? 'W' : 'P';
	return state->colour[0] || state->colour[1] || state->colour[2] ? '?' : 0;
}

static void start_afresh(struct board *board)
{
	write_file("/sys/class/leds/green:backlight/trigger", "lcd-backlight");
	put(board, "\033c\033[L+abcd\033[1;3H");
}

/* Python is slow to start, so one of them runs every line, and answers each with a byte. */
static FILE *start_python(const char *definitions, int *answers)
{
	FILE *script = fopen("/tmp/table.py", "w");
	int ends[2];

	if (!script || pipe(ends))
		give_up("cannot start Python");
	fprintf(script, "import os, sys\nif True:\n%s\n", definitions);
	fprintf(script, "for line in sys.stdin:\n exec(line)\n os.write(%d, b'.')\n", ends[1]);
	fclose(script);

	script = popen(PYTHON " /tmp/table.py", "w");
	close(ends[1]);
	*answers = ends[0];
	return script;
}

SUITE(libraries);

TEST_F_TIMEOUT(libraries, each_line_of_the_table_does_what_their_call_did, 120)
{
	static const unsigned char heart[] = { 0, 10, 31, 31, 14, 4, 0, 0 };
	struct board *board = board_start("adafruit-plate");
	const char *page = strdup(read_file(PAGE));
	int answers;
	FILE *python = start_python(take(&page, "code-block:: python\n", "\n.. list"), &answers);

	take(&page, "* - RPLCD", "Here");
	for (const struct outcome *row = outcomes; row < outcomes + COUNT(outcomes); row++) {
		const char *calls = take(&page, "* - ", "\n");
		char answer;

		calls = format("%s %s", calls, take(&page, "- ", "\n"));
		ASSERT_NE(NULL, strstr(calls, row->call));
		start_afresh(board);
		fprintf(python, "%s\n", take(&page, "- ``", "``"));
		fflush(python);
		ASSERT_EQ(1, read(answers, &answer, 1));

		put(board, strstr(calls, "linebreaks") ? "\033[16Gxy" : "xy");
		EXPECT_TRUE(shows(board, row->glass))
			TH_LOG("after %s", calls);
		if (strstr(calls, "heart"))
			EXPECT_TRUE(shows_glyph(board, 2, 0, heart, 8));
		/* A colour on I2C is set by a work of its own. */
		sleep_ns(allowed(100 * MS));
		EXPECT_EQ(row->light, light_of(look(board)))
			TH_LOG("after %s", calls);
		EXPECT_EQ(row->cursor_modes, board->state.frame.modes & CURSOR_MODES);
	}
	/* No line is left untested. */
	EXPECT_EQ(NULL, strstr(page, "* - "));
	EXPECT_EQ(0, pclose(python));
}

TEST_F_TIMEOUT(libraries, home_assistants_header_never_shows, 120)
{
	/* YAML's \e is ESC. The rest is what the File notifier does with a rendered template. */
	static const char notifier[] =
		"import os\n"
		"message = r%s.replace(r'\\e', '\\033').replace(r'\\n', '\\n').strip()\n"
		"with open('/dev/lcd', 'a', encoding='utf8') as log:\n"
		"    assert os.stat('/dev/lcd').st_size == 0\n"
		"    log.write('Home Assistant notifications (Log started: now)\\n')\n"
		"    log.write('-' * 80 + '\\n')\n"
		"    log.write(message + '\\n')\n";
	struct board *board = board_start("16x2-4-timed");
	const char *page = strdup(read_file(PAGE));

	ASSERT_LT(0, dprintf(creat("/tmp/notify.py", 0600), notifier,
			     take(&page, "   message: ", "\n")));
	put(board, "Door shut\n20°C, dry");
	sim(board, "watch 1");
	EXPECT_TRUE(runs(PYTHON " /tmp/notify.py", 0, ""));
	EXPECT_TRUE(shows(board, "Door open\n21\337C") && changed_cleanly(board, false));

	/* The Command Line notifier gives the message as standard input, with no newline. */
	EXPECT_TRUE(runs(format("printf 'The washing machine is done' | %s",
				take(&page, "   command: ", "\n")), 0, ""));
	EXPECT_TRUE(shows(board, "The washing\nmachine is done"));
}

TEST_HARNESS_MAIN
