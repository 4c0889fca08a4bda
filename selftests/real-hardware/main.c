// SPDX-License-Identifier: GPL-2.0
/*
 * Usage: test-board [DISPLAY]
 *
 * The suite for a real display. With no simulator to look at, it has only the driver's
 * own account, a readable module's answers, and at the end the owner's eyes.
 */

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "board.h"

/* kselftest's exit status for a suite that does not apply */
#define EXIT_SKIP	4

#define TIMED_FRAMES	20
#define LOAD_SECONDS	3
#define BUSY_PROCESSES	2

/* The one glyph of the owner's that is lost */
#define FRAME_GLYPH	"\033[LG71f1111111111111f;"

static struct lcd *lcd;
static struct findings findings;
static int device, results, failures;

static void report(const char *name, bool passed)
{
	failures += !passed;
	printf("%sok %d %s\n", passed ? "" : "not ", ++results, name);
	fflush(stdout);
}

static bool put(const char *text)
{
	return write(device, text, strlen(text)) == (ssize_t)strlen(text);
}

static bool screen_starts_with(const char *text)
{
	size_t length;
	const char *screen = read_file(format("/dev/%s", lcd->name), &length);

	return starts_with(screen, text);
}

static bool takes_text(void)
{
	return put("\fHello") && screen_starts_with("Hello   ") && put("\rJ\t") &&
	       screen_starts_with("J llo");
}

static bool takes_escapes(void)
{
	return put("\fabcdef\033[Lx2y0;\033[Lk") && screen_starts_with("ab    ") &&
	       put("\0337\033[1;7HZ\0338") && attribute_is(lcd, "position", "2 0") &&
	       screen_starts_with("ab    Z") && put("\033[LC") && attribute_is(lcd, "cursor", "1");
}

static bool takes_attributes(void)
{
	static const char *const switches[] = { "blink", "cursor", "display", "backlight" };
	bool good = set_attribute(lcd, "row0", "row") && screen_starts_with("row  ");

	for (size_t i = 0; i < COUNT(switches); i++) {
		bool ends_on = i >= 2;

		for (int on = !ends_on, left = 2; left && lcd_get(lcd->name, switches[i]); left--) {
			good &= set_attribute(lcd, switches[i], on ? "1" : "0") &&
				attribute_is(lcd, switches[i], on ? "1" : "0");
			on = !on;
		}
	}
	return good;
}

static bool takes_glyphs(void)
{
	const char *text = lcd->raw ? "\7" : "\7€ł▃";

	return put(FRAME_GLYPH "\f") && put(text) && screen_starts_with(text);
}

/* A full frame changes every cell, and any other four of them. */
static bool put_frame(int number, bool full)
{
	char text[(MAX_COLUMNS + 1) * MAX_ROWS + 4] = "\033[H", *at = text + strlen(text);

	for (int y = 0; y < lcd->rows; y++) {
		for (int x = 0; x < lcd->columns; x++)
			*at++ = 'A' + (x + y + (full || (!y && x < 4) ? number : 0)) % 26;
		*at++ = '\n';
	}
	at[-1] = '\0';
	return put(text);
}

static bool time_frames(bool full, double *microseconds)
{
	bool good = put_frame(0, full);
	double start = seconds_now();

	for (int number = 1; number <= TIMED_FRAMES; number++)
		good &= put_frame(number, full);
	*microseconds = (seconds_now() - start) * 1e6 / TIMED_FRAMES;
	return good;
}

static pid_t start_busy_process(void)
{
	pid_t child = fork();

	if (child)
		return child;
	prctl(PR_SET_PDEATHSIG, SIGKILL);
	for (;;)
		continue;
}

static bool writes_under_load(void)
{
	double end = seconds_now() + LOAD_SECONDS;
	bool good = set_attribute(lcd, "refresh_ms", "200");
	pid_t children[BUSY_PROCESSES];

	for (int i = 0; i < BUSY_PROCESSES; i++)
		children[i] = start_busy_process();
	while (seconds_now() < end)
		good &= put_frame(findings.frames_under_load++, true);
	for (int i = 0; i < BUSY_PROCESSES; i++)
		if (children[i] > 0 && !kill(children[i], SIGKILL))
			waitpid(children[i], NULL, 0);
	return good;
}

/* Each row has the glyph in its corners, and between them counts on from its own number. */
static bool leave_pattern(void)
{
	bool good = put("\f");

	printf("#\n# The display should now show this, where □ is an empty frame:\n#\n");
	for (int y = 0; y < lcd->rows; y++) {
		char row[MAX_COLUMNS] = "";

		for (int x = 0; x < lcd->columns - 2; x++)
			row[x] = (y % 2 ? "abcdefghijklmnopqrstuvwxyz" :
					  "0123456789ABCDEFGHIJKLMNOP")[(x + y) % 26];
		good &= put(format("\033[%dH\7%s\7", y + 1, row));
		printf("#     |□%s□|\n", row);
	}
	return good;
}

static void run_checks(void)
{
	int recoveries = atoi(lcd_get(lcd->name, "recoveries"));

	report("text", takes_text());
	report("escapes", takes_escapes());
	report("attributes", takes_attributes());
	report("glyphs", takes_glyphs());
	report("full_frames", time_frames(true, &findings.full_frame));
	report("status_frames", time_frames(false, &findings.status_frame));
	report("frames_under_load", writes_under_load());

	findings.repairs = atoi(lcd_get(lcd->name, "recoveries")) - recoveries;
	if (attribute_is(lcd, "state", "unverified")) {
		printf("ok %d module_answers # SKIP the bus is not readable\n", ++results);
		printf("ok %d nothing_needed_repair # SKIP the bus is not readable\n", ++results);
	} else {
		report("module_answers", attribute_is(lcd, "state", "ok") && !fsync(device));
		report("nothing_needed_repair", !findings.repairs);
	}
	report("pattern", leave_pattern());
}

int main(int argc, char **argv)
{
	const char *name = argc > 1 ? basename(argv[1]) : "lcd";

	printf("KTAP version 1\n");
	if (!lcd_get(name, "state")) {
		printf("1..0 # SKIP the st7066 driver has no /dev/%s; try \"lcdctl doctor\"\n",
		       name);
		return EXIT_SKIP;
	}

	lcd = lcd_find(name);
	take_over_settings(lcd);
	device = open(format("/dev/%s", name), O_WRONLY);
	if (device < 0) {
		printf("Bail out! Cannot open /dev/%s: %m\n", name);
		return EXIT_FAILURE;
	}

	run_checks();
	printf("#\n# The settings are as they were. The text and glyph 7 are not.\n");
	print_report(lcd, &findings, failures);
	printf("1..%d\n", results);
	return failures ? EXIT_FAILURE : EXIT_SUCCESS;
}
