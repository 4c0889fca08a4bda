// SPDX-License-Identifier: GPL-2.0
/* Runs our driver and mainline's on the same simulated modules, and prints the cost of a frame. */

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "board.h"
#include "glass.h"
#include "util.h"

#define FRAMES		10
#define INSTRUCTION_US	37

enum workload { FULL, STATUS, UNCHANGED, WORKLOADS };

/* For one frame */
struct cost {
	double clock_us, processor_us, operations, calls;
	/* The bytes that the controller cannot do without */
	double least_operations;
};

/* Full changes every cell; status is a form feed and the whole screen, with four digits changed. */
static const char *frame_text(struct board *board, enum workload workload, int frame)
{
	static char rows[SIM_MAX_CELLS + 5];
	char *at = rows;

	for (int y = 0; y < board->rows; y++) {
		for (int x = 0; x < board->columns; x++)
			*at++ = 'A' + (x + y + (workload == FULL ? frame : 0)) % 26;
		*at++ = '\n';
	}
	at[-1] = '\0';
	if (workload == STATUS)
		memset(rows + 6, '0' + frame % 10, 4);
	return rows;
}

static void write_frame(struct board *board, enum workload workload, int frame)
{
	put(board, format("%s%s", workload == FULL ? "\033[H" : "\f",
			  frame_text(board, workload, frame)));
}

static unsigned int operations(const struct sim_counters *counters)
{
	return counters->instructions + counters->cell_writes + counters->glyph_writes +
	       counters->reads;
}

/* What reading the clocks costs is measured, and taken off. */
static long long meter_ns(void)
{
	long long start = processor_ns();

	return processor_ns() - start;
}

static struct cost measure(struct board *board, enum workload workload)
{
	long long clock, processor, meter = meter_ns();
	struct sim_counters before;

	write_frame(board, workload, 0);
	before = look(board)->counters;
	processor = processor_ns();
	clock = now_ns();
	for (int frame = 1; frame <= FRAMES; frame++)
		write_frame(board, workload, frame);
	clock = now_ns() - clock;
	processor = processor_ns() - processor - meter;

	if (!shows(board, frame_text(board, workload, FRAMES)))
		give_up("%s ends with a wrong screen", board->name);
	return (struct cost){
		.clock_us = clock / 1e3 / FRAMES,
		.processor_us = processor / 1e3 / FRAMES,
		.operations = 1.0 * (operations(&board->state.counters) - operations(&before)) /
			      FRAMES,
		.calls = 1.0 * (board->state.counters.calls - before.calls) / FRAMES,
		.least_operations = workload == FULL ? board->columns * board->rows : 1 + 4,
	};
}

static void finish(struct board *board)
{
	if (!board_remove(board))
		give_up("a rule of the bus was broken");
}

static struct board *start_quiet(const char *name)
{
	struct board *board = board_start(name);

	/* The refresh is measured by itself, as the idle cost. */
	set(board, "refresh_ms", "0");
	return board;
}

static void measure_mainline(const char *name, struct cost costs[WORKLOADS])
{
	struct board *board = board_wire(name);

	sleep_ns(40 * MS);
	board_connect(board, MAINLINE_DRIVER);
	/* On a backpack, mainline takes its lines in an order that breaks rules. */
	if (strstr(name, "i2c"))
		sim(board, "forgive -1");
	for (int workload = FULL; workload <= STATUS; workload++)
		costs[workload] = measure(board, workload);
	finish(board);
}

static void print_row(const char *title, enum workload workload, const struct cost *cost,
		      const struct cost *mainline)
{
	printf("%-18s %-6s %8.0f %6.2f %6.2f %8.0f %6.1f %6.1f %6.1f\n", title,
	       workload == FULL ? "full" : "status", cost->clock_us,
	       mainline->clock_us / cost->clock_us,
	       cost->clock_us / (cost->least_operations * INSTRUCTION_US), cost->processor_us,
	       mainline->processor_us / cost->processor_us, cost->operations, cost->calls);
}

struct contender {
	const char *title, *suffix;
	/* Times better than mainline; 0 where there is no target. */
	double full_clock, full_processor, status_clock;
};

static char verdicts[4096];
static int missed;

static void judge(const char *what, double found, const char *relation, double target)
{
	bool met = *relation == '>' ? found >= target : found <= target;

	missed += !met;
	strcat(verdicts, format("%-58s %8.3f  %s %-5g %s\n", what, found, relation, target,
				met ? "met" : "MISSED"));
}

static void judge_ratio(const char *name, const char *what, double ratio, double target)
{
	if (target)
		judge(format("%s: %s, times better", name, what), ratio, ">=", target);
}

static void compare(const char *title, const char *stem, const struct contender *contenders,
		    int count, bool judged)
{
	struct cost mainline[WORKLOADS], ours[WORKLOADS];

	printf("\n%-25s %8s %6s %6s %8s %6s %6s %6s\n", title, "clock us", "better", "/limit",
	       "cpu us", "better", "bus", "gpio");
	measure_mainline(format("%s%s", stem, contenders->suffix), mainline);
	for (int workload = FULL; workload <= STATUS; workload++)
		print_row("mainline", workload, &mainline[workload], &mainline[workload]);

	for (const struct contender *next = contenders; next < contenders + count; next++) {
		struct board *board = start_quiet(format("%s%s", stem, next->suffix));

		for (int workload = FULL; workload <= STATUS; workload++) {
			ours[workload] = measure(board, workload);
			print_row(next->title, workload, &ours[workload], &mainline[workload]);
		}
		if (judged) {
			judge_ratio(board->name, "full frame, clock",
				    mainline[FULL].clock_us / ours[FULL].clock_us,
				    next->full_clock);
			judge_ratio(board->name, "full frame, processor",
				    mainline[FULL].processor_us / ours[FULL].processor_us,
				    next->full_processor);
			judge_ratio(board->name, "status frame, clock",
				    mainline[STATUS].clock_us / ours[STATUS].clock_us,
				    next->status_clock);
		}
		finish(board);
	}
}

static void judge_unchanged_frame(void)
{
	struct board *board = start_quiet("20x4-4-timed");

	judge("unchanged frame: bus operations", measure(board, UNCHANGED).operations, "<=", 0);
	finish(board);
}

static void judge_nonblocking_write(void)
{
	struct board *board = start_quiet("20x4-4-timed");
	long long worst = 0;

	/* A frame takes 5 ms to draw, so all but the first of these find the bus busy. */
	fcntl(board->fd, F_SETFL, O_NONBLOCK);
	for (int frame = 0; frame <= 200; frame++) {
		const char *text = format("\033[H%s", frame_text(board, FULL, frame));
		long long took = now_ns();

		put(board, text);
		took = now_ns() - took;
		worst = took > worst ? took : worst;
		sleep_ns(331000);
	}
	if (fsync(board->fd) || !shows(board, frame_text(board, FULL, 200)))
		give_up("the last frame was not drawn");
	judge("non-blocking write of a frame, bus busy: worst us", worst / 1e3, "<=", 50);
	finish(board);
}

static void judge_megabyte(void)
{
	struct board *board = start_quiet("20x4-4-timed");
	static char text[16][65536];
	long long start;

	for (int i = 0; i < sizeof(text); i++)
		text[i / 65536][i % 65536] = i % 16 == 15 ? '\n' : 'a' + (i / 65536 + i % 16) % 26;
	start = now_ns();
	for (int i = 0; i < COUNT(text); i++)
		put_bytes(board, text[i], sizeof(*text));
	judge("1 MB of text in 64 KiB writes: seconds", (now_ns() - start) / 1e9, "<=", 1);
	if (!shows(board, format("%1$.15s\n%1$.15s\n%1$.15s\n%1$.15s", text[15])))
		give_up("the text ends with a wrong screen");
	finish(board);
}

/* Net of what the guest spends with the refresh off. */
static void judge_idle_cost(const char *name, bool glyphs)
{
	struct board *board = start_quiet(name);
	long long used[2];

	put(board, glyphs ? "áéíóúàèì" : "text");
	for (int refresh = 0; refresh < 2; refresh++) {
		set(board, "refresh_ms", refresh ? "5000" : "0");
		used[refresh] = processor_ns();
		sleep_ns(60000 * MS);
		used[refresh] = processor_ns() - used[refresh];
	}
	judge(format("%s: idle%s, %% of a processor", name, glyphs ? ", eight glyphs" : ""),
	      100.0 * (used[1] - used[0]) / (60000 * MS), "<=", 0.1);
	finish(board);
}

int main(void)
{
	static const struct contender direct[] = {
		{ "timed", "timed", 2.8, 15, 50 },
		{ "polled hd44780", "polled", 3.8, 10, 60 },
		{ "polled st7066u", "st7066u", 2.0, 10, 35 },
	};
	static const struct contender backpack = { "timed", "", 1.5, 0, 20 };

	boards_begin();
	printf("A frame at 270 kHz. better: mainline's time over this one. /limit: this time over\n"
	       "the controller's own. bus: bytes written and read. gpio: calls, or I2C transfers.\n");
	compare("20x4, 4 bits", "20x4-4-", direct, COUNT(direct), true);
	compare("20x4, 8 bits", "20x4-8-", direct, COUNT(direct), false);
	compare("16x2, 4 bits", "16x2-4-", direct, COUNT(direct), false);
	compare("20x4, PCF8574, 100 kHz", "20x4-i2c100", &backpack, 1, true);
	compare("20x4, PCF8574, 400 kHz", "20x4-i2c400", &backpack, 1, true);

	judge_unchanged_frame();
	judge_nonblocking_write();
	judge_megabyte();
	for (int glyphs = 0; glyphs < 2; glyphs++) {
		judge_idle_cost("20x4-4-timed", glyphs);
		judge_idle_cost("20x4-4-polled", glyphs);
		judge_idle_cost("40x4-4-polled", glyphs);
		judge_idle_cost("20x4-i2c100", glyphs);
	}
	printf("\n%s\n%d targets missed\n", verdicts, missed);
	return !boards_end();
}
