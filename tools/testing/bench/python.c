// SPDX-License-Identifier: GPL-2.0
/* A frame from the Python module, sent in each of the ways that programs send one. */

#include <stdio.h>

#include "bench.h"
#include "glass.h"
#include "interpreter.h"
#include "util.h"

#define FRAMES	10

/* The two workloads of measure.c, as lists of frames that are lists of rows */
static const char workloads[] =
	"def letters(first):\n"
	"    return [''.join(chr(65 + (first + x + y) % 26) for x in range(20)) for y in range(4)]\n"
	"full = [letters(frame) for frame in range(11)]\n"
	"top, *rest = letters(0)\n"
	"status = [[top[:6] + str(frame % 10) * 4 + top[10:], *rest] for frame in range(11)]\n"
	"rplcd, older = CharLCD('PCF8574', 0x27), Lcd()\n";

static const char last_full[] =
	"KLMNOPQRSTUVWXYZABCD\nLMNOPQRSTUVWXYZABCDE\nMNOPQRSTUVWXYZABCDEF\nNOPQRSTUVWXYZABCDEFG";
static const char last_status[] =
	"ABCDEF0000KLMNOPQRST\nBCDEFGHIJKLMNOPQRSTU\nCDEFGHIJKLMNOPQRSTUV\nDEFGHIJKLMNOPQRSTUVW";

static const struct way {
	const char *title, *clear, *draw;
	bool by_rows;
} ways[] = {
	{ "one write_string()", "rplcd.clear()", "rplcd.write_string(''.join(rows))" },
	{ "a write_string() a row", "rplcd.clear()",
	  "for y, row in enumerate(rows): rplcd.cursor_pos = y, 0; rplcd.write_string(row)",
	  true },
	{ "lcd_display_string()", "older.lcd_clear()",
	  "for y, row in enumerate(rows): older.lcd_display_string(row, y + 1)", true },
};

static void judge_way(struct board *board, const struct way *way, bool full)
{
	const char *workload = full ? "full" : "status";
	long long clock, processor, wire;

	python(format("def draw(frames):\n for rows in frames:\n  %s\n  %s\ndraw(%s[:1])",
		      full ? "" : way->clear, way->draw, workload));
	wire = look(board)->counters.wire_ns;
	processor = processor_ns();
	clock = now_ns();
	python(format("draw(%s[1:%d])", workload, FRAMES + 1));
	clock = now_ns() - clock;
	processor = processor_ns() - processor;

	if (!shows(board, full ? last_full : last_status))
		give_up("Python ends with a wrong screen");
	printf("%-25s %-6s %8.0f %8.0f\n", way->title, workload, clock / 1e3 / FRAMES,
	       processor / 1e3 / FRAMES);

	/* Four writes need more than 32 ms on the wire alone, so those are held to that floor. */
	wire = board->state.counters.wire_ns - wire;
	if (full && way->by_rows)
		judge(format("Python, %s: full frame, over the wire's time", way->title),
		      1.0 * clock / wire, 1.05);
	else
		judge(format("Python, %s: %s frame, clock ms", way->title, workload),
		      clock / 1e6 / FRAMES, full ? 32 : 4.2);
}

void judge_python(void)
{
	struct board *board = board_start("20x4-i2c100");

	python_start();
	python(workloads);
	printf("\n%-32s %8s %8s\n", "Python, 20x4, PCF8574, 100 kHz", "clock us", "cpu us");
	for (const struct way *way = ways; way < ways + COUNT(ways); way++) {
		judge_way(board, way, true);
		judge_way(board, way, false);
	}
	if (python_end("") || !board_remove(board))
		give_up("Python failed, or a rule of the bus was broken");
}
