// SPDX-License-Identifier: GPL-2.0
/* The limits that hold whatever was released: fairness, floods, the timer and idle cost. */

#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

#include "bench.h"
#include "glass.h"
#include "load.h"
#include "measure.h"
#include "util.h"

#define IDLE_MINUTES	2
#define IDLE_NS		(IDLE_MINUTES * 60000 * MS)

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
	judge_growth(board->name, "full frame of Russian, clock", clock / 1e3 / FRAMES, 5315);
	/* At worst each slot is loaded as well, which is 72 bytes on top of the 80. */
	judge("Russian frame over a plain one, clock", clock / 1e3 / FRAMES / plain.clock_us, 1.9);
	finish_board(board);
}

static void judge_late_wake_ups(const char *name)
{
	struct board *board = board_start(name);
	double alone = measure(board, FULL).clock_us, beside;

	start_real_time_process(100000);
	beside = measure(board, FULL).clock_us;
	judge(format("%s: frame beside a real-time task, over one alone", name), beside / alone,
	      1.1);
	stop_load();
	finish_board(board);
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
	      longest_timer_us("gpio_timer_send_next"), 10);
	finish_board(board);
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
	finish_board(board);
}

static void judge_unchanged_frame(void)
{
	struct board *board = board_start("20x4-4-timed");

	judge("unchanged frame: bus operations", measure(board, UNCHANGED).operations, 0);
	finish_board(board);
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
	finish_board(board);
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
	finish_board(board);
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
	finish_board(board);
}

void judge_limits(void)
{
	judge_late_wake_ups("20x4-4-timed");
	judge_late_wake_ups("20x4-4-polled");
	judge_timer_function("20x4-4-polled");
	judge_timer_function("40x4-8-timed");
	judge_russian();
	judge_fairness();
	judge_unchanged_frame();
	judge_nonblocking_write();
	judge_megabyte();
	for (int glyphs = 0; glyphs < 2; glyphs++) {
		judge_idle_cost("20x4-4-timed", glyphs, 0.1);
		judge_idle_cost("20x4-4-polled", glyphs, 0.1);
		judge_idle_cost("40x4-4-polled", glyphs, 0.1);
		judge_idle_cost("20x4-i2c100", glyphs, 0.02);
	}
}
