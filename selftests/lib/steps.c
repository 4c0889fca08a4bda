// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>
#include <glob.h>
#include <kselftest.h>
#include <sys/wait.h>

#include "glass.h"
#include "roms.h"
#include "steps.h"
#include "util.h"

#define TEXT_MAX	1024
#define CASE_SECONDS	30

static size_t take_digits(const char **at, int base, int most)
{
	char digits[9] = "";
	char *end;
	size_t value = strtoul(strncat(digits, *at, most), &end, base);

	*at += end - digits;
	return value;
}

/* Returns the length. */
static size_t unescape(const char *at, char *text)
{
	static const char letters[] = "abefnrtgs\\";
	static const char meanings[] = "\a\b\033\f\n\r\t" ANY_GLYPH " \\";
	char *end = text;

	while (*at) {
		if (*at++ != '\\')
			*end++ = at[-1];
		else if (isdigit(*at))
			*end++ = take_digits(&at, 8, 3);
		else if (*at++ == 'x')
			*end++ = take_digits(&at, 16, 2);
		else if (at[-1] == 'u')
			end = stpcpy(end, to_utf8(take_digits(&at, 16, 4)));
		else if (at[-1] && strchr(letters, at[-1]))
			*end++ = meanings[strchr(letters, at[-1]) - letters];
		else
			give_up("unknown escape \\%c", at[-1]);
	}
	*end = '\0';
	return end - text;
}

static bool check_glyph(struct board *board, const char *text)
{
	unsigned char rows[16];
	char *at;
	int x = strtol(text, &at, 10), y = strtol(at, &at, 10), count = 0;

	while (*at && count < sizeof(rows))
		rows[count++] = strtol(at, &at, 16);
	return shows_glyph(board, x, y, rows, count);
}

static bool check_cursor(struct board *board, const char *text)
{
	char *at;
	int x = strtol(text, &at, 10);

	return strcmp(text, "none") ? shows_cursor(board, x, atoi(at)) : shows_cursor(board, -1, 0);
}

static bool check_modes(struct board *board, const char *text)
{
	/* The first five bits of enum sim_mode */
	static const char *const names[] = { "display", "underline", "blink", "two-lines", "tall" };
	const struct sim_state *state;
	char found[128] = "";

	/* Where LEDs are the backlight, the LED core sets them in a work of its own. */
	sleep_ns(5 * MS);
	state = look(board);

	for (int i = 0; i < COUNT(names); i++)
		if (state->picture.modes & 1 << i)
			strcat(found, format(" %s", names[i]));
	strcat(found, state->brightness ? " light" : "");
	return !strcmp(found + !!*found, text) || complain("the modes are:%s", found);
}

static bool check_read(struct board *board, const char *text, size_t length)
{
	char found[TEXT_MAX];
	size_t count = read_screen(board, found, sizeof(found));

	return (count == length && !memcmp(found, text, length)) || complain("read: %s", found);
}

static bool use_attribute(struct board *board, char *text, bool write)
{
	const char *name = strsep(&text, " ");

	if (write)
		set(board, name, text);
	return write || !strcmp(get(board, name), text) || complain("found: %s", get(board, name));
}

static bool run_step(struct board *board, const char *verb, char *text, size_t length)
{
	static unsigned int writes_before;

	if (!strcmp(verb, "glass"))
		return shows_bytes(board, text, length);
	if (!strcmp(verb, "glyph"))
		return check_glyph(board, text);
	if (!strcmp(verb, "cursor"))
		return check_cursor(board, text);
	if (!strcmp(verb, "modes"))
		return check_modes(board, text);
	if (!strcmp(verb, "read"))
		return check_read(board, text, length);
	if (!strcmp(verb, "set") || !strcmp(verb, "get"))
		return use_attribute(board, text, *verb == 's');
	if (!strcmp(verb, "steady"))
		return changed_cleanly(board, !strcmp(text, "or blank"));
	if (!strcmp(verb, "written"))
		return look(board)->counters.cell_writes - writes_before == atoi(text);
	if (!strcmp(verb, "sync"))
		return !fsync(board->fd);

	if (!strcmp(verb, "write")) {
		put_bytes(board, text, length);
	} else if (!strcmp(verb, "drip")) {
		for (size_t i = 0; i < length; i++)
			put_bytes(board, &text[i], 1);
	} else if (!strcmp(verb, "reopen")) {
		board_reopen(board);
	} else if (!strcmp(verb, "wait")) {
		sleep_ns(atoi(text) * MS);
	} else if (!strcmp(verb, "watch")) {
		sim(board, "watch 1");
		writes_before = look(board)->counters.cell_writes;
	} else {
		give_up("unknown step: %s", verb);
	}
	return true;
}

struct data_case {
	char *name, *board, *steps;
	bool names_glass, on_other_board;
};

static struct data_case cases[2048];
static int case_count;

static bool run_steps(const struct data_case *data)
{
	struct board *board = board_start(data->board);
	char *lines = data->steps, *line;

	if (data->on_other_board)
		set(board, "charset", "a00");

	while ((line = strsep(&lines, "\n"))) {
		const char *verb = strsep(&line, " ");
		const char *rest = line ? line : "";
		char text[TEXT_MAX];

		if (*verb && *verb != '#' && !run_step(board, verb, text, unescape(rest, text)))
			return complain("failed: %s %s", verb, rest);
	}
	return true;
}

/* In a process of its own, as the harness would run it. The harness cannot read cases. */
static bool holds(const struct data_case *data)
{
	int status;
	pid_t child;

	fflush(stdout);
	child = fork();
	if (!child) {
		bool passed;

		alarm(CASE_SECONDS);
		boards_begin();
		passed = run_steps(data);
		_exit(!(boards_end() && passed));
	}
	return waitpid(child, &status, 0) == child && !status;
}

/* A case starts with "== NAME", or "== NAME on GLASS". */
static void add_cases(const char *path)
{
	static const char *const wirings[] = { "4-timed", "8-polled", "4-polled", "8-timed" };
	char *next = strstr(strdup(read_file(path)), "\n== ");

	for (int i = 0; next; i++) {
		char *steps = next + strlen("\n== "), *name = strsep(&steps, "\n");
		char *glass = strstr(name, " on ");

		next = strstr(steps, "\n== ");
		if (next)
			*next = '\0';
		if (glass)
			*glass = '\0';
		if (case_count == COUNT(cases))
			give_up("there are too many cases");
		cases[case_count++] = (struct data_case){
			.name = strdup(format("%s.%s", path, name)),
			.board = strdup(format("%s-%s", glass ? glass + strlen(" on ") : "16x2",
					       wirings[i % COUNT(wirings)])),
			.steps = steps,
			.names_glass = glass,
		};
	}
}

void load_cases(const char *pattern)
{
	glob_t found;

	if (glob(pattern, 0, NULL, &found))
		give_up("there are no cases");
	for (size_t i = 0; i < found.gl_pathc; i++)
		add_cases(found.gl_pathv[i]);
}

static bool applies(const struct data_case *data, unsigned int features)
{
	if (!(features & HAS_LIGHT) && (strstr(data->steps, "light") ||
					strstr(data->steps, "modes ")))
		return false;
	return !data->names_glass && (features & IS_FAST || !strstr(data->steps, "# needs speed"));
}

void load_cases_on(const char *pattern, const char *board, unsigned int features)
{
	int kept = case_count;

	load_cases(pattern);
	for (int i = kept; i < case_count; i++) {
		if (!applies(&cases[i], features))
			continue;
		cases[kept] = cases[i];
		cases[kept].name = strdup(format("%s.%s", board, cases[i].name));
		cases[kept].board = strdup(board);
		cases[kept++].on_other_board = true;
	}
	case_count = kept;
}

void correct_case(const char *name, const char *was, const char *now)
{
	for (struct data_case *data = cases; data < cases + case_count; data++) {
		char *steps = strdup(format("\n%s\n", data->steps));
		char *step = strstr(steps, format("\n%s\n", was));

		if (strcmp(data->name, name) || !step)
			continue;
		data->steps = strdup(format("%.*s\n%s%s", (int)(step - steps), steps, now,
					    step + 1 + strlen(was)));
		return;
	}
	give_up("%s has no step %s", name, was);
}

void run_cases(void)
{
	ksft_print_header();
	if (!has_simulator())
		ksft_exit_skip(NO_SIMULATOR "\n");
	ksft_set_plan(case_count);
	for (int i = 0; i < case_count; i++)
		ksft_test_result(holds(&cases[i]), "%s\n", cases[i].name);
	ksft_finished();
}
