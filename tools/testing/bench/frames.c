// SPDX-License-Identifier: GPL-2.0
/* Frames on each board, beside mainline's and beside the figures that were released. */

#include <stdio.h>
#include <string.h>

#include "bench.h"
#include "load.h"
#include "measure.h"
#include "util.h"

#define INSTRUCTION_US	37

/* No figure may exceed its released value by more than this factor. */
#define MOST_GROWTH	1.03

/* As the manual of release 1.2 gives them, in whole microseconds */
static const struct released {
	const char *board;
	int full_clock, full_processor, status_clock;
	/* Beside two busy processes */
	int loaded_full_clock, loaded_status_clock;
} released[] = {
	{ "20x4-4-timed", 5286, 643, 328, 5345, 331 },
	{ "20x4-4-polled", 3832, 691, 276, 3901, 278 },
	{ "20x4-4-st7066u", 3906, 691, 313, 3978, 315 },
	{ "20x4-8-timed", 5051, 414, 314 },
	{ "20x4-8-polled", 3580, 433, 257 },
	{ "20x4-8-st7066u", 3617, 433, 294 },
	{ "16x2-4-timed", 2247, 288, 328 },
	{ "16x2-4-polled", 1670, 359, 273 },
	{ "16x2-4-st7066u", 1781, 359, 310 },
	{ "20x4-i2c100", 29528, 220, 2330 },
	{ "20x4-gpio-i2c100", 66081, 2938, 4559 },
	{ "20x4-i2c400", 11105, 262, 771 },
	{ "20x4-gpio-i2c400", 18065, 2889, 1259 },
	{ "adafruit-20x4", 30037, 274, 2626 },
	{ "adafruit-plate", 13625, 172, 2668 },
	{ "grove", 3678, 49, 762 },
	{ "grove-400", 2656, 282, 403 },
	{ "st7032", 3678, 49, 762 },
	{ "st7032-400", 1593, 43, 275 },
	{ "oled", 2246, 289, 328 },
};

static const struct released *released_for(const char *board)
{
	for (int i = 0; i < COUNT(released); i++)
		if (!strcmp(released[i].board, board))
			return &released[i];
	give_up("%s has no released figures", board);
}

void judge_growth(const char *board, const char *what, double us, int released_us)
{
	judge(format("%s: %s us", board, what), (long)(us + 0.5), MOST_GROWTH * released_us);
}

static void judge_costs(const char *board, const struct cost *costs)
{
	const struct released *then = released_for(board);

	judge_growth(board, "full frame, clock", costs[FULL].clock_us, then->full_clock);
	judge_growth(board, "full frame, processor", costs[FULL].processor_us,
		     then->full_processor);
	judge_growth(board, "status frame, clock", costs[STATUS].clock_us, then->status_clock);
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
		costs[workload] = measure_over(board, workload, FRAMES);
	finish_board(board);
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
	const char *title, *board;
};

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
		judge_costs(board->name, ours);
		finish_board(board);
	}
}

/* Mainline does not run these. A byte cannot take less than @least_us. */
static void measure_board(const char *name, double least_us, struct cost costs[WORKLOADS])
{
	struct board *board = board_start(name);

	for (int workload = FULL; workload <= STATUS; workload++) {
		const struct cost *cost = &costs[workload];

		costs[workload] = measure(board, workload);
		printf("%-18s %-6s %8.0f %8.0f %8.0f %9.1f\n", name,
		       workload == FULL ? "full" : "status", cost->clock_us,
		       cost->least_operations * least_us, cost->processor_us, cost->calls);
	}
	finish_board(board);
}

static void run_other_board(const char *name, double least_us)
{
	struct cost costs[WORKLOADS];

	measure_board(name, least_us, costs);
	judge_costs(name, costs);
}

/* Release 1.2 did not have these. */
static void judge_new_boards(void)
{
	struct cost costs[WORKLOADS];

	measure_board("mcp23017-a-i2c", 4 * 90, costs);
	judge("mcp23017-a-i2c: full frame, clock us; the plate's released", costs[FULL].clock_us,
	      released_for("adafruit-plate")->full_clock);
	measure_board("us2066-20x4", 90, costs);
	judge("us2066-20x4: full frame, over the wire's limit", costs[FULL].clock_us / (80 * 90),
	      1.3);
}

/*
 * The processor is never idle here, so only the clock is of interest. Now and then the
 * scheduler costs one of our frames a whole tick, so it takes more of them for a fair mean.
 */
static void run_under_load(const char *name, const char *driver)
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
	finish_board(board);
	if (strcmp(driver, OUR_DRIVER))
		return;

	judge_growth(name, "full frame beside two busy processes,", us[FULL],
		     released_for(name)->loaded_full_clock);
	judge_growth(name, "status frame beside them,", us[STATUS],
		     released_for(name)->loaded_status_clock);
}

static void compare_with_mainline(void)
{
	compare("20x4, 4 bits", "20x4-4-timed", (const struct contender[]){
		{ "timed", "20x4-4-timed" },
		{ "polled hd44780", "20x4-4-polled" },
		{ "polled st7066u", "20x4-4-st7066u" },
		{}
	});
	compare("20x4, 8 bits", "20x4-8-timed", (const struct contender[]){
		{ "timed", "20x4-8-timed" },
		{ "polled hd44780", "20x4-8-polled" },
		{ "polled st7066u", "20x4-8-st7066u" },
		{}
	});
	compare("16x2, 4 bits", "16x2-4-timed", (const struct contender[]){
		{ "timed", "16x2-4-timed" },
		{ "polled hd44780", "16x2-4-polled" },
		{ "polled st7066u", "16x2-4-st7066u" },
		{}
	});
	compare("20x4, PCF8574, 100 kHz", "20x4-gpio-i2c100", (const struct contender[]){
		{ "direct", "20x4-i2c100" },
		{ "as GPIO lines", "20x4-gpio-i2c100" },
		{}
	});
	compare("20x4, PCF8574, 400 kHz", "20x4-gpio-i2c400", (const struct contender[]){
		{ "direct", "20x4-i2c400" },
		{ "as GPIO lines", "20x4-gpio-i2c400" },
		{}
	});
}

void judge_frames(void)
{
	printf("A frame at 270 kHz, with the default settings. better: mainline's time over this.\n"
	       "/limit: this time over the controller's own. bus: bytes written and read.\n"
	       "calls: of the GPIO chip, or I2C transfers.\n");
	compare_with_mainline();

	printf("\n%-25s %8s %8s %8s %9s\n", "Other boards", "clock us", "limit", "cpu us", "calls");
	/* The slower of the wire and the controller sets the limit. */
	run_other_board("adafruit-20x4", 4 * 90);
	run_other_board("adafruit-plate", 4 * 90);
	run_other_board("grove", 90);
	run_other_board("grove-400", 43);
	run_other_board("st7032", 90);
	run_other_board("st7032-400", 27);
	run_other_board("oled", 50);
	judge_new_boards();

	printf("\n%-25s %8s %8s\n", "Beside two busy processes", "full us", "status");
	run_under_load("20x4-4-timed", MAINLINE_DRIVER);
	run_under_load("20x4-4-timed", OUR_DRIVER);
	run_under_load("20x4-4-polled", OUR_DRIVER);
	run_under_load("20x4-4-st7066u", OUR_DRIVER);
}
