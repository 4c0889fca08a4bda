/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_TIMERS_H
#define _ST7066_TIMERS_H

#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/types.h>

#include "geometry.h"

#define ST7066_NEVER	U64_MAX

struct st7066_screen;

/* The attributes that hold milliseconds */
enum st7066_period {
	ST7066_REFRESH,
	ST7066_SCROLL_STEP,
	ST7066_SCROLL_REST,
	ST7066_BACKLIGHT_TIMEOUT,
	ST7066_PERIODS
};

/**
 * struct st7066_timers - when a display has to be drawn unasked; times are 64-bit jiffies
 * @ms: each &enum st7066_period
 * @refresh_at: the next refresh
 * @step_at: the next step of each row, if it has a marquee
 * @flash_ends_at: the end of the backlight's flash
 * @backlight_off_at: when the backlight times out
 * @update_at: when a change is drawn that nobody waits for
 * @blank_at: when the text that lingers after a form feed has to go
 * @cleared_at: when that form feed was drawn
 * @idle_until: no deadline but @blank_at passes before this
 * @write_ns: how long the bus takes for a byte
 * @unplanned_rows: the rows whose next step is to be counted from the end of a drawing
 *
 * The screen's lock guards all of it.
 */
struct st7066_timers {
	unsigned int ms[ST7066_PERIODS];

	u64 refresh_at;
	u64 step_at[ST7066_MAX_ROWS];
	u64 flash_ends_at;
	u64 backlight_off_at;
	u64 update_at;
	u64 blank_at;
	u64 cleared_at;
	u64 idle_until;
	u32 write_ns;
	unsigned long unplanned_rows;
};

void st7066_timers_init(struct st7066_timers *timers);
void st7066_timers_set_period(struct st7066_timers *timers, enum st7066_period period,
			      unsigned int ms);
void st7066_timers_note_pace(struct st7066_timers *timers, u32 writes, u64 took_ns);
void st7066_timers_take_requests(struct st7066_timers *timers, struct st7066_screen *screen,
				 bool text_lingers);
void st7066_timers_plan_steps(struct st7066_timers *timers, const struct st7066_screen *screen);
u64 st7066_timers_next(const struct st7066_timers *timers, const struct st7066_screen *screen);
bool st7066_timers_fire(struct st7066_timers *timers, struct st7066_screen *screen, bool *refresh);
void st7066_timers_finish(struct st7066_timers *timers, bool refresh, u64 started_at, bool failed);

/* Has the screen drawn once the time @at has passed, which may be 0 or %ST7066_NEVER. */
static inline void st7066_timers_ask_for_update(struct st7066_timers *timers, u64 at)
{
	timers->update_at = min(timers->update_at, at);
}

static inline bool st7066_timers_flashing(const struct st7066_timers *timers)
{
	return timers->flash_ends_at != ST7066_NEVER;
}

#endif
