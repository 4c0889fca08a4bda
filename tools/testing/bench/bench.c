// SPDX-License-Identifier: GPL-2.0
/* Runs our driver and mainline's on the same simulated modules, and prints the cost of a frame. */

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "bench.h"
#include "board.h"
#include "glass.h"
#include "load.h"
#include "util.h"

#define FRAMES		10
#define INSTRUCTION_US	37
#define IDLE_MINUTES	2
#define IDLE_NS		(IDLE_MINUTES * 60000 * MS)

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
	const char *text = format("%s%s", workload == FULL ? "\033[H" : "\f",
				  frame_text(board, workload, frame));

	if (write(board->fd, text, strlen(text)) < 0)
		give_up("cannot write a frame: %m");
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

static struct cost measure_over(struct board *board, enum workload workload, int frames)
{
	long long clock, processor, meter = meter_ns();
	struct sim_counters before;

	write_frame(board, workload, 0);
	before = look(board)->counters;
	processor = processor_ns();
	clock = now_ns();
	for (int frame = 1; frame <= frames; frame++)
		write_frame(board, workload, frame);
	clock = now_ns() - clock;
	processor = processor_ns() - processor - meter;

	if (!shows(board, frame_text(board, workload, frames)))
		give_up("%s ends with a wrong screen", board->name);
	return (struct cost){
		.clock_us = clock / 1e3 / frames,
		.processor_us = processor / 1e3 / frames,
		.operations = 1.0 * (operations(&board->state.counters) - operations(&before)) /
			      frames,
		.calls = 1.0 * (board->state.counters.calls - before.calls) / frames,
		.least_operations = workload == FULL ? board->columns * board->rows : 1 + 4,
	};
}

static struct cost measure(struct board *board, enum workload workload)
{
	return measure_over(board, workload, FRAMES);
}

static void finish(struct board *board)
{
	if (!board_remove(board))
		give_up("a rule of the bus was broken");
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

/* Whole microseconds at most, or 0 where there is no target */
struct targets {
	double full_clock, full_processor, status_clock;
};

struct contender {
	const char *title, *board;
	struct targets targets;
};

static long whole(double us)
{
	return us + 0.5;
}

static void judge_frames(const char *name, const struct targets *targets, const struct cost *costs)
{
	if (targets->full_clock)
		judge(format("%s: full frame, clock us", name), whole(costs[FULL].clock_us),
		      targets->full_clock);
	if (targets->full_processor)
		judge(format("%s: full frame, processor us", name),
		      whole(costs[FULL].processor_us), targets->full_processor);
	if (targets->status_clock)
		judge(format("%s: status frame, clock us", name),
		      whole(costs[STATUS].clock_us), targets->status_clock);
}

static void print_heading(const char *title)
{
	printf("\n%-25s %8s %6s %6s %8s %6s %6s %6s\n", title, "clock us", "better", "/limit",
	       "cpu us", "better", "bus", "calls");
}

/* The list of contenders ends with an empty one. */
static void compare(const char *title, const char *peer, const struct contender *contenders)
{
	struct cost mainline[WORKLOADS], ours[WORKLOADS];

	print_heading(title);
	measure_mainline(peer, mainline);
	for (int workload = FULL; workload <= STATUS; workload++)
		print_row("mainline", workload, &mainline[workload], &mainline[workload]);

	for (const struct contender *next = contenders; next->title; next++) {
		struct board *board = board_start(next->board);

		for (int workload = FULL; workload <= STATUS; workload++) {
			ours[workload] = measure(board, workload);
			print_row(next->title, workload, &ours[workload], &mainline[workload]);
		}
		judge_frames(board->name, &next->targets, ours);
		finish(board);
	}
}

/* Mainline does not run these. A byte cannot take less than @least_us. */
static void run_other_board(const char *name, double least_us, struct targets targets)
{
	struct board *board = board_start(name);
	struct cost costs[WORKLOADS];

	for (int workload = FULL; workload <= STATUS; workload++) {
		const struct cost *cost = &costs[workload];

		costs[workload] = measure(board, workload);
		printf("%-18s %-6s %8.0f %8.0f %8.0f %9.1f\n", name,
		       workload == FULL ? "full" : "status", cost->clock_us,
		       cost->least_operations * least_us, cost->processor_us, cost->calls);
	}
	judge_frames(name, &targets, costs);
	finish(board);
}

/* Every cell changes, and so does the set of letters that want a slot. */
static void judge_russian(void)
{
	static const char *const screens[] = {
		"\033[HСъешь же ещё этих мя\nгких французских бул\n"
		"ок, да выпей же чаю.\nРадио Маяк, погода!!",
		"\033[HВ чащах юга жил бы ц\nитрус? Да, но фальши\n"
		"вый экземпляр! Ночью\nсильный снег и ветер",
	};
	struct board *board = board_start("20x4-4-timed");
	long long clock, processor, meter = meter_ns();
	struct cost plain = measure(board, FULL);

	put(board, screens[1]);
	processor = processor_ns();
	clock = now_ns();
	for (int frame = 0; frame < FRAMES; frame++)
		put(board, screens[frame % 2]);
	clock = now_ns() - clock;
	processor = processor_ns() - processor - meter;

	/* The text has a question mark of its own. */
	for (int cell = 0; cell < 80; cell++) {
		bool is_question_mark = cell == 25;

		if ((look(board)->codes[cell] == '?') != is_question_mark)
			give_up("cell %d of the Russian screen is wrong", cell);
	}
	printf("\nA full screen of Russian, 20x4, timed: %.0f us, and %.0f of the processor's\n",
	       clock / 1e3 / FRAMES, processor / 1e3 / FRAMES);
	/* At worst each slot is loaded as well, which is 72 bytes on top of the 80. */
	judge("Russian frame over a plain one, clock", clock / 1e3 / FRAMES / plain.clock_us, 1.9);
	finish(board);
}

/*
 * The processor is never idle here, so only the clock is of interest. Now and then the
 * scheduler costs one of our frames a whole tick, so it takes more of them for a fair mean.
 */
static void print_frames_under_load(const char *name, const char *driver)
{
	int frames = strcmp(driver, OUR_DRIVER) ? FRAMES : 6 * FRAMES;
	struct board *board = board_wire(name);
	double us[WORKLOADS];

	sleep_ns(40 * MS);
	board_connect(board, driver);
	start_busy_process();
	start_busy_process();
	for (int workload = FULL; workload <= STATUS; workload++)
		us[workload] = measure_over(board, workload, frames).clock_us;
	stop_load();
	printf("%-16s %-8s %8.0f %8.0f\n", name, driver, us[FULL], us[STATUS]);
	finish(board);
}

static void judge_late_wake_ups(const char *name)
{
	struct board *board = board_start(name);
	double alone = measure(board, FULL).clock_us;

	start_real_time_process(100000);
	judge(format("%s: frame beside a real-time task, over one alone", name),
	      measure(board, FULL).clock_us / alone, 1.1);
	stop_load();
	finish(board);
}

static void judge_timer_function(const char *name)
{
	struct board *board = board_start(name);

	trace_timers();
	/* Glyphs, text and a refresh have every kind of write. */
	put(board, "áéíóúàèì\033[LC");
	write_frame(board, FULL, 0);
	sleep_ns(5000 * MS);
	judge(format("%s: longest run of the timer's function, us", name),
	      longest_timer_us("play_next"), 10);
	finish(board);
}

static void judge_fairness(void)
{
	struct board *board = board_start("20x4-4-timed");

	judge("one cell, two busy processes, a writer at nice 19: worst ms",
	      time_one_cell_under_load(board, 30) / 1e6, 30);
	judge("one cell, beside non-blocking newlines: worst ms",
	      time_one_cell_under_flood(board, 30) / 1e6, 30);
	judge("a real-time thread, beside scrolling newlines: worst ms late",
	      time_wake_up_under_flood(board, "\n", 300) / 1e6, 1);
	judge("the same beside rare signs, the dearest text: worst ms late",
	      time_wake_up_under_flood(board, "ǖ₿ﬃ\n", 300) / 1e6, 0.2);
	finish(board);
}

static void judge_unchanged_frame(void)
{
	struct board *board = board_start("20x4-4-timed");

	judge("unchanged frame: bus operations", measure(board, UNCHANGED).operations, 0);
	finish(board);
}

static void judge_nonblocking_write(void)
{
	struct board *board = board_start("20x4-4-timed");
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
	judge("non-blocking write of a frame, bus busy: worst us", worst / 1e3, 50);
	finish(board);
}

static void judge_megabyte(void)
{
	struct board *board = board_start("20x4-4-timed");
	static char text[16][65536];
	long long start;

	for (int i = 0; i < sizeof(text); i++)
		text[i / 65536][i % 65536] = i % 16 == 15 ? '\n' : 'a' + (i / 65536 + i % 16) % 26;
	start = now_ns();
	for (int i = 0; i < COUNT(text); i++)
		put_bytes(board, text[i], sizeof(*text));
	judge("1 MB of text in 64 KiB writes: seconds", (now_ns() - start) / 1e9, 1);
	if (!shows(board, format("%1$.15s\n%1$.15s\n%1$.15s\n%1$.15s", text[15])))
		give_up("the text ends with a wrong screen");
	finish(board);
}

/* Net of what the guest spends with the refresh off. */
static void judge_idle_cost(const char *name, bool glyphs, double target)
{
	struct board *board = board_start(name);
	long long used[2];
	unsigned int calls = 0;

	put(board, glyphs ? "áéíóúàèì" : "text");
	for (int refresh = 0; refresh < 2; refresh++) {
		set(board, "refresh_ms", refresh ? "5000" : "0");
		/* The first refresh after a change of the period comes early. */
		sleep_ns(5000 * MS);
		calls = look(board)->counters.calls;
		used[refresh] = processor_ns();
		sleep_ns(IDLE_NS);
		used[refresh] = processor_ns() - used[refresh];
	}
	judge(format("%s: idle%s, %% of a processor", name, glyphs ? ", eight glyphs" : ""),
	      100.0 * (used[1] - used[0]) / IDLE_NS, target);
	if (board->on_i2c)
		judge("the same, transfers a minute",
		      1.0 * (look(board)->counters.calls - calls) / IDLE_MINUTES, 300);
	finish(board);
}

/* Where a target is no round aim, it is that a figure gets no worse than it was released. */
static void compare_with_mainline(void)
{
	compare("20x4, 4 bits", "20x4-4-timed", (const struct contender[]){
		{ "timed", "20x4-4-timed", { 5317, 775, 328 } },
		{ "polled hd44780", "20x4-4-polled", { 3700, 775, 260 } },
		{ "polled st7066u", "20x4-4-st7066u", { 3700, 775, 260 } },
		{}
	});
	compare("20x4, 8 bits", "20x4-8-timed", (const struct contender[]){
		{ "timed", "20x4-8-timed", { 5085, 797, 314 } },
		{ "polled hd44780", "20x4-8-polled", { 3616, 815, 256 } },
		{ "polled st7066u", "20x4-8-st7066u", { 3653, 815, 293 } },
		{}
	});
	compare("16x2, 4 bits", "16x2-4-timed", (const struct contender[]){
		{ "timed", "16x2-4-timed", { 2256, 447, 328 } },
		{ "polled hd44780", "16x2-4-polled", { 1677, 496, 272 } },
		{ "polled st7066u", "16x2-4-st7066u", { 1788, 495, 309 } },
		{}
	});
	compare("20x4, PCF8574, 100 kHz", "20x4-gpio-i2c100", (const struct contender[]){
		{ "direct", "20x4-i2c100", { 30300, 300 } },
		{ "as GPIO lines", "20x4-gpio-i2c100" },
		{}
	});
	compare("20x4, PCF8574, 400 kHz", "20x4-gpio-i2c400", (const struct contender[]){
		{ "direct", "20x4-i2c400", { 11500, 300 } },
		{ "as GPIO lines", "20x4-gpio-i2c400" },
		{}
	});
}

int main(int argc, char **argv)
{
	boards_begin();
	if (argc > 1 && !strcmp(argv[1], "python")) {
		judge_python();
		return print_verdicts() | !boards_end();
	}

	printf("A frame at 270 kHz, with the default settings. better: mainline's time over this.\n"
	       "/limit: this time over the controller's own. bus: bytes written and read.\n"
	       "calls: of the GPIO chip, or I2C transfers.\n");
	compare_with_mainline();

	printf("\n%-25s %8s %8s %8s %9s\n", "Other boards", "clock us", "limit", "cpu us", "calls");
	/* The slower of the wire and the controller sets the limit. */
	run_other_board("adafruit-20x4", 4 * 90, (struct targets){ 31000, 300 });
	run_other_board("adafruit-plate", 4 * 90, (struct targets){ 14000, 200 });
	run_other_board("grove", 90, (struct targets){});
	run_other_board("grove-400", 43, (struct targets){});
	run_other_board("st7032", 90, (struct targets){});
	run_other_board("st7032-400", 27, (struct targets){});
	run_other_board("oled", 50, (struct targets){});

	printf("\n%-25s %8s %8s\n", "Beside two busy processes", "full us", "status");
	print_frames_under_load("20x4-4-timed", MAINLINE_DRIVER);
	print_frames_under_load("20x4-4-timed", OUR_DRIVER);
	print_frames_under_load("20x4-4-polled", OUR_DRIVER);
	print_frames_under_load("20x4-4-st7066u", OUR_DRIVER);

	judge_late_wake_ups("20x4-4-timed");
	judge_late_wake_ups("20x4-4-polled");
	judge_timer_function("20x4-4-polled");
	judge_timer_function("40x4-8-timed");
	judge_russian();
	judge_fairness();
	judge_unchanged_frame();
	judge_nonblocking_write();
	judge_megabyte();
	judge_python();
	for (int glyphs = 0; glyphs < 2; glyphs++) {
		judge_idle_cost("20x4-4-timed", glyphs, 0.1);
		judge_idle_cost("20x4-4-polled", glyphs, 0.1);
		judge_idle_cost("40x4-4-polled", glyphs, 0.1);
		judge_idle_cost("20x4-i2c100", glyphs, 0.02);
	}
	return print_verdicts() | !boards_end();
}
