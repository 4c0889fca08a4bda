/* SPDX-License-Identifier: GPL-2.0 */
/* Other processes, that compete for the processor or for the display. */
#ifndef _SELFTESTS_LOAD_H
#define _SELFTESTS_LOAD_H

#include "board.h"

void start_busy_process(void);
/* Is busy for @ns, and then sleeps for as long. */
void start_real_time_process(long long ns);
/* Writes frames that change every cell but those of the last row's last column, for ever. */
void start_frame_writer(struct board *board, int niceness);
/* Writes 64 KiB of @text again and again, or else @text alone, on a file opened with @flags. */
void start_flood(struct board *board, const char *text, bool long_writes, int flags);
/* Ends them all. Gives up if one had ended by itself. */
void stop_load(void);

/* Beside two busy processes and a writer of frames at nice 19. Returns the worst time. */
long long time_one_cell_under_load(struct board *board, int rounds);
/* The same beside a flood of scrolling newlines that never waits. */
long long time_one_cell_under_flood(struct board *board, int rounds);
/* Returns how late a real-time thread is at worst, beside a flood of @text. */
long long time_wake_up_under_flood(struct board *board, const char *text, int rounds);

#endif
