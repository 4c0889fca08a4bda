/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_TIMERS_H
#define _ST7066_TIMERS_H

#include <linux/limits.h>
#include <linux/types.h>

#include "geometry.h"

#define ST7066_NEVER	U64_MAX

struct st7066_screen;

/* What a drawing is for */
enum st7066_errand {
	ST7066_NO_ERRAND,
	ST7066_UPDATE,
	ST7066_REFRESH,
};

/**
 * struct st7066_timers - when a display has to be drawn unasked; times are 64-bit jiffies
 * @refresh_ms: the attribute
 * @scroll_step_ms: the attribute
 * @scroll_rest_ms: the attribute
 * @backlight_timeout_ms: the attribute
 * @refresh_at: the next refresh
 * @step_at: the next step of each row, if it moves
 * @flash_ends_at: the end of the backlight's flash
 * @light_off_at: when the backlight is turned off
 * @update_at: when a change is drawn that nobody waits for
 * @cleared_at: when the last form feed was drawn
 * @write_ns: how long the bus takes for a byte
 * @blank_at: when the text that lingers after a form feed has to go
 * @rest_until: no timer but the last fires before this
 * @unplanned_rows: the rows whose next step is to be counted from the end of a drawing
 */
struct st7066_timers {
	unsigned int refresh_ms;
	unsigned int scroll_step_ms;
	unsigned int scroll_rest_ms;
	unsigned int backlight_timeout_ms;

	u64 refresh_at;
	u64 step_at[ST7066_MAX_ROWS];
	u64 flash_ends_at;
	u64 light_off_at;
	u64 update_at;
	u64 cleared_at;
	u32 write_ns;
	u64 blank_at;
	u64 rest_until;
	unsigned long unplanned_rows;
};

void st7066_timers_init(struct st7066_timers *timers);
void st7066_timers_set_refresh(struct st7066_timers *timers, unsigned int ms);
void st7066_timers_set_scroll_step(struct st7066_timers *timers, unsigned int ms);
void st7066_timers_set_scroll_rest(struct st7066_timers *timers, unsigned int ms);
void st7066_timers_set_backlight_timeout(struct st7066_timers *timers, unsigned int ms);

void st7066_timers_ask_for_update(struct st7066_timers *timers, u64 at);
void st7066_timers_note_pace(struct st7066_timers *timers, u32 writes, u64 took_ns);
void st7066_timers_take_requests(struct st7066_timers *timers, struct st7066_screen *screen,
				 bool text_lingers);
void st7066_timers_plan_steps(struct st7066_timers *timers, const struct st7066_screen *screen);
u64 st7066_timers_next(const struct st7066_timers *timers, const struct st7066_screen *screen);
enum st7066_errand st7066_timers_fire(struct st7066_timers *timers, struct st7066_screen *screen);
void st7066_timers_finish(struct st7066_timers *timers, enum st7066_errand errand, u64 started_at,
			  bool failed);

static inline bool st7066_timers_flashing(const struct st7066_timers *timers)
{
	return timers->flash_ends_at != ST7066_NEVER;
}

#endif
