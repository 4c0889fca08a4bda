/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _BENCH_MEASURE_H
#define _BENCH_MEASURE_H

#include "board.h"

#define FRAMES	10

enum workload { FULL, STATUS, UNCHANGED, WORKLOADS };

/* For one frame */
struct cost {
	double clock_us, processor_us, operations, calls;
	/* The bytes that the controller cannot do without */
	double least_operations;
};

const char *frame_text(struct board *board, enum workload workload, int frame);
void write_frame(struct board *board, enum workload workload, int frame);
long long meter_ns(void);
struct cost measure_over(struct board *board, enum workload workload, int frames);
struct cost measure(struct board *board, enum workload workload);
void finish_board(struct board *board);

#endif
