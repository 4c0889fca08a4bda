// SPDX-License-Identifier: GPL-2.0
/*
 * A display's timers. They are only deadlines, guarded by screen_lock; display.c
 * has the one work that waits for the earliest.
 *
 * - The refresh sends everything again, so that no fault lasts for refresh_ms.
 * - A step moves a wide line, scroll_step_ms after that line was last drawn.
 *   It comes scroll_rest_ms later while the line's start is at the left edge.
 * - The flash of the backlight ends four seconds after ESC [ L *.
 * - The backlight goes off backlight_timeout_ms after it was last turned on.
 * - An update draws for a writer who does not wait, at once unless the timers rest.
 * - The blanking ends the text that lingers after a form feed. It waits for no rest.
 *
 * After a timer has had the bus, all of them rest for as long again. So they
 * never take more than half of its time, however short their periods are.
 */

#include <linux/bitmap.h>
#include <linux/jiffies.h>
#include <linux/math64.h>
#include <linux/minmax.h>

#include "screen/marquee.h"
#include "screen/screen.h"
#include "timers.h"

#define DEFAULT_REFRESH_MS	5000
#define DEFAULT_SCROLL_STEP_MS	500
#define FLASH_MS		4000
#define REFRESH_SPARE_MS	64

/*
 * The manual promises that old text is gone 50 ms after a form feed. So it lingers for as long
 * as leaves the bus the time to blank it, within these bounds. 2 ms are for waking the worker.
 */
#define BLANK_WITHIN_MS		48
#define LEAST_LINGER_MS		8
#define MOST_LINGER_MS		28

/* For plan_refresh(), which then assumes the worst */
#define UNKNOWN_TIME		U32_MAX

#define ALL_ROWS		GENMASK(ST7066_MAX_ROWS - 1, 0)

/* The present jiffy is partly over, so a deadline only passes with the jiffy after it. */
static bool has_passed(u64 deadline)
{
	return deadline != ST7066_NEVER && time_after64(get_jiffies_64(), deadline);
}

static u64 after_ms(unsigned int ms)
{
	return ms ? get_jiffies_64() + msecs_to_jiffies(ms) : ST7066_NEVER;
}

/*
 * A fault early in one refresh is only mended by the end of the next, so the time
 * of both is taken off the period. So is a little more, in case the next is slower.
 */
static void plan_refresh(struct st7066_timers *timers, u64 took)
{
	unsigned long period = msecs_to_jiffies(timers->refresh_ms);
	unsigned long spare = min(period / 8, msecs_to_jiffies(REFRESH_SPARE_MS));

	timers->refresh_at = after_ms(timers->refresh_ms);
	if (period)
		timers->refresh_at -= 2 * min_t(u64, took + 1, period / 4) + spare + 1;
}

void st7066_timers_set_refresh(struct st7066_timers *timers, unsigned int ms)
{
	timers->refresh_ms = ms;
	plan_refresh(timers, UNKNOWN_TIME);
}

/* This and the next take effect with st7066_timers_plan_steps(). */
void st7066_timers_set_scroll_step(struct st7066_timers *timers, unsigned int ms)
{
	if (timers->scroll_step_ms != ms)
		timers->unplanned_rows = ALL_ROWS;
	timers->scroll_step_ms = ms;
}

void st7066_timers_set_scroll_rest(struct st7066_timers *timers, unsigned int ms)
{
	if (timers->scroll_rest_ms != ms)
		timers->unplanned_rows = ALL_ROWS;
	timers->scroll_rest_ms = ms;
}

/* A backlight that is on has the whole time from now. */
void st7066_timers_set_backlight_timeout(struct st7066_timers *timers, unsigned int ms)
{
	timers->backlight_timeout_ms = ms;
	timers->light_off_at = after_ms(ms);
}

void st7066_timers_ask_for_update(struct st7066_timers *timers, u64 at)
{
	timers->update_at = min(timers->update_at, at);
}

/* Waits and a busy machine only ever add time, so the quickest drawing tells the bus's pace. */
void st7066_timers_note_pace(struct st7066_timers *timers, u32 writes, u64 took_ns)
{
	if (took_ns < (u64)timers->write_ns * writes)
		timers->write_ns = div_u64(took_ns, writes);
}

static unsigned long linger_jiffies(const struct st7066_timers *timers,
				    const struct st7066_screen *screen)
{
	s64 left_ns = BLANK_WITHIN_MS * NSEC_PER_MSEC - TICK_NSEC;

	/* A row takes an address, and at most a write for each cell from its first to its last. */
	for (int y = 0; y < ST7066_MAX_ROWS; y++) {
		u64 columns = screen->lingering[y];

		if (columns)
			left_ns -= (u64)timers->write_ns * (1 + fls64(columns) - __ffs64(columns));
	}
	return clamp(nsecs_to_jiffies(max(left_ns, 0LL)), msecs_to_jiffies(LEAST_LINGER_MS),
		     msecs_to_jiffies(MOST_LINGER_MS));
}

/* Starts the timers that writers have asked for. Call it as a drawing begins. */
void st7066_timers_take_requests(struct st7066_timers *timers, struct st7066_screen *screen,
				 bool text_lingers)
{
	timers->update_at = ST7066_NEVER;

	if (screen->newly_cleared)
		timers->cleared_at = get_jiffies_64();
	screen->newly_cleared = false;
	timers->blank_at = ST7066_NEVER;
	if (text_lingers)
		timers->blank_at = timers->cleared_at + linger_jiffies(timers, screen);

	if (screen->flash_requested)
		timers->flash_ends_at = after_ms(FLASH_MS);
	screen->flash_requested = false;

	if (screen->light_turned_on)
		timers->light_off_at = after_ms(timers->backlight_timeout_ms);
	screen->light_turned_on = false;

	timers->unplanned_rows |= screen->new_marquees;
	screen->new_marquees = 0;
}

/* Call it as a drawing ends, so that a line stands on the glass for a whole step. */
void st7066_timers_plan_steps(struct st7066_timers *timers, const struct st7066_screen *screen)
{
	unsigned int y;

	for_each_set_bit(y, &timers->unplanned_rows, ST7066_MAX_ROWS) {
		timers->step_at[y] = after_ms(timers->scroll_step_ms);
		if (timers->scroll_step_ms && !screen->marquees[y].offset)
			timers->step_at[y] += msecs_to_jiffies(timers->scroll_rest_ms);
	}
	timers->unplanned_rows = 0;
}

static u64 next_step(const struct st7066_timers *timers, const struct st7066_screen *screen, int y)
{
	if (!screen->marquees[y].length || (timers->unplanned_rows | screen->new_marquees) & BIT(y))
		return ST7066_NEVER;
	return timers->step_at[y];
}

/* Returns the earliest deadline. */
u64 st7066_timers_next(const struct st7066_timers *timers, const struct st7066_screen *screen)
{
	u64 next = min3(timers->refresh_at, timers->flash_ends_at, timers->light_off_at);

	next = min(next, timers->update_at);
	for (int y = 0; y < ST7066_MAX_ROWS; y++)
		next = min(next, next_step(timers, screen, y));
	next = max(next, timers->rest_until);
	return min(next, timers->blank_at);
}

/* Does to the screen all that is due, and returns what kind of drawing has to follow. */
enum st7066_errand st7066_timers_fire(struct st7066_timers *timers, struct st7066_screen *screen)
{
	if (!has_passed(st7066_timers_next(timers, screen)))
		return ST7066_NO_ERRAND;

	for (int y = 0; y < ST7066_MAX_ROWS; y++) {
		if (has_passed(next_step(timers, screen, y))) {
			st7066_marquee_step(screen, y);
			timers->unplanned_rows |= BIT(y);
		}
	}
	if (has_passed(timers->flash_ends_at))
		timers->flash_ends_at = ST7066_NEVER;
	if (has_passed(timers->light_off_at)) {
		timers->light_off_at = ST7066_NEVER;
		if (!screen->light_turned_on && screen->modes & ST7066_BACKLIGHT) {
			st7066_screen_set_mode(screen, ST7066_BACKLIGHT, false);
			screen->light_timed_out = true;
		}
	}
	if (has_passed(timers->blank_at))
		st7066_screen_stop_lingering(screen);
	return has_passed(timers->refresh_at) ? ST7066_REFRESH : ST7066_UPDATE;
}

/* Call it after the drawing that st7066_timers_fire() asked for. */
void st7066_timers_finish(struct st7066_timers *timers, enum st7066_errand errand, u64 started_at,
			  bool failed)
{
	u64 now = get_jiffies_64();
	u64 took = now - started_at + 1;

	timers->rest_until = max(timers->rest_until, now) + took;
	/* A refresh that broke off does not tell how long a whole one takes. */
	if (errand == ST7066_REFRESH)
		plan_refresh(timers, failed ? UNKNOWN_TIME : took);
}

void st7066_timers_init(struct st7066_timers *timers)
{
	*timers = (struct st7066_timers){
		.scroll_step_ms = DEFAULT_SCROLL_STEP_MS,
		.flash_ends_at = ST7066_NEVER,
		.light_off_at = ST7066_NEVER,
		.update_at = ST7066_NEVER,
		.blank_at = ST7066_NEVER,
		.write_ns = U32_MAX,
	};
	st7066_timers_set_refresh(timers, DEFAULT_REFRESH_MS);
}
