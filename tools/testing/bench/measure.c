// SPDX-License-Identifier: GPL-2.0
/* What a frame costs. */

#include <string.h>
#include <unistd.h>

#include "glass.h"
#include "measure.h"
#include "util.h"

#define RUNS	3

/* Full changes every cell; status is a form feed and the whole screen, with four digits changed. */
const char *frame_text(struct board *board, enum workload workload, int frame)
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

void write_frame(struct board *board, enum workload workload, int frame)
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
long long meter_ns(void)
{
	long long start = processor_ns();

	return processor_ns() - start;
}

struct cost measure_over(struct board *board, enum workload workload, int frames)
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

/* The kernel's own work in the background only ever adds, so this takes the quietest run. */
struct cost measure(struct board *board, enum workload workload)
{
	struct cost quietest = measure_over(board, workload, FRAMES);

	for (int run = 1; run < RUNS; run++) {
		struct cost cost = measure_over(board, workload, FRAMES);

		if (cost.processor_us < quietest.processor_us)
			quietest = cost;
	}
	return quietest;
}

void finish_board(struct board *board)
{
	if (!board_remove(board))
		give_up("a rule of the bus was broken");
}
