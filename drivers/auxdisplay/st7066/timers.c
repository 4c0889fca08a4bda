// SPDX-License-Identifier: GPL-2.0
/*
 * A display's timers. They are only deadlines, guarded by the screen's lock;
 * display.c has the one work that waits for the earliest.
 *
 * - The refresh sends everything again, so that no fault lasts for refresh_ms.
 * - A step moves a wide line, scroll_step_ms after that line was last drawn.
 *   It comes scroll_rest_ms later while the line's start is at the left edge.
 * - The flash of the backlight ends four seconds after ESC [ L *.
 * - The backlight goes off backlight_timeout_ms after it was last turned on.
 * - An update draws for a writer who does not wait, at once unless the timers are idle.
 * - The blanking ends the text that lingers after a form feed. It never waits for idle timers.
 *
 * After a timer has had the bus, all of them are idle for as long again. So they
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

/* How long a refresh took, if that is not known. The next is then planned as early as may be. */
#define UNKNOWN_TIME		U32_MAX

/* The present jiffy is partly over, so a deadline only passes with the jiffy after it. */
static bool timers_has_passed(u64 deadline)
{
	return deadline != ST7066_NEVER && time_after64(get_jiffies_64(), deadline);
}

static u64 timers_after_ms(unsigned int ms)
{
	return ms ? get_jiffies_64() + msecs_to_jiffies(ms) : ST7066_NEVER;
}

/*
 * refresh_ms is the longest that a fault may last. One that strikes as a refresh begins is only
 * mended when the next one ends. So the time that both take is subtracted from the period, and
 * a little more in case the next is slower.
 */
static void timers_plan_refresh(struct st7066_timers *timers, u64 took)
{
	unsigned long period = msecs_to_jiffies(timers->ms[ST7066_REFRESH]);
	unsigned long spare = min(period / 8, msecs_to_jiffies(REFRESH_SPARE_MS));

	timers->refresh_at = timers_after_ms(timers->ms[ST7066_REFRESH]);
	if (period)
		timers->refresh_at -= 2 * min_t(u64, took + 1, period / 4) + spare + 1;
}

/**
 * st7066_timers_set_period() - change one of the attributes that hold milliseconds
 * @timers: the timers
 * @period: which one. Those of the marquees take effect with st7066_timers_plan_steps().
 * @ms: its value. The next refresh and the backlight's timeout are counted from now.
 *
 * Context: The caller holds the screen's lock.
 */
void st7066_timers_set_period(struct st7066_timers *timers, enum st7066_period period,
			      unsigned int ms)
{
	bool changed = timers->ms[period] != ms;

	timers->ms[period] = ms;
	if (period == ST7066_REFRESH)
		timers_plan_refresh(timers, UNKNOWN_TIME);
	else if (period == ST7066_BACKLIGHT_TIMEOUT)
		timers->backlight_off_at = timers_after_ms(ms);
	else if (changed)
		timers->unplanned_rows = GENMASK(ST7066_MAX_ROWS - 1, 0);
}

/* Waits and a busy machine only ever add time, so the quickest drawing tells the bus's pace. */
void st7066_timers_note_pace(struct st7066_timers *timers, u32 writes, u64 took_ns)
{
	if (took_ns < (u64)timers->write_ns * writes)
		timers->write_ns = div_u64(took_ns, writes);
}

static unsigned long timers_linger_jiffies(const struct st7066_timers *timers,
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

/**
 * st7066_timers_take_requests() - start the timers that writers have asked for, as a drawing begins
 * @timers: the timers
 * @screen: the screen, whose requests are cleared
 * @text_lingers: old text is in the view that is about to be drawn
 *
 * Context: The caller holds the screen's lock.
 */
void st7066_timers_take_requests(struct st7066_timers *timers, struct st7066_screen *screen,
				 bool text_lingers)
{
	const struct st7066_requests *requests = &screen->requests;

	if (requests->flash)
		timers->flash_ends_at = timers_after_ms(FLASH_MS);
	if (requests->backlight_on)
		timers->backlight_off_at = timers_after_ms(timers->ms[ST7066_BACKLIGHT_TIMEOUT]);
	if (requests->blank)
		timers->cleared_at = get_jiffies_64();
	timers->unplanned_rows |= requests->new_marquees;
	screen->requests = (struct st7066_requests){};

	timers->update_at = ST7066_NEVER;
	timers->blank_at = ST7066_NEVER;
	if (text_lingers)
		timers->blank_at = timers->cleared_at + timers_linger_jiffies(timers, screen);
}

/**
 * st7066_timers_plan_steps() - plan the next step of each marquee that has started or moved
 * @timers: the timers
 * @screen: the screen
 *
 * Call it as a drawing ends, so that the text stands on the glass for the whole time of a step.
 *
 * Context: The caller holds the screen's lock.
 */
void st7066_timers_plan_steps(struct st7066_timers *timers, const struct st7066_screen *screen)
{
	unsigned int y;

	for_each_set_bit(y, &timers->unplanned_rows, ST7066_MAX_ROWS) {
		timers->step_at[y] = timers_after_ms(timers->ms[ST7066_SCROLL_STEP]);
		if (timers->ms[ST7066_SCROLL_STEP] && !screen->marquees[y].offset)
			timers->step_at[y] += msecs_to_jiffies(timers->ms[ST7066_SCROLL_REST]);
	}
	timers->unplanned_rows = 0;
}

static u64 timers_next_step(const struct st7066_timers *timers, const struct st7066_screen *screen,
			    int y)
{
	unsigned long unplanned = timers->unplanned_rows | screen->requests.new_marquees;

	if (!screen->marquees[y].length || unplanned & BIT(y))
		return ST7066_NEVER;
	return timers->step_at[y];
}

/* Returns the earliest deadline. */
u64 st7066_timers_next(const struct st7066_timers *timers, const struct st7066_screen *screen)
{
	u64 next = min3(timers->refresh_at, timers->flash_ends_at, timers->backlight_off_at);

	next = min(next, timers->update_at);
	for (int y = 0; y < ST7066_MAX_ROWS; y++)
		next = min(next, timers_next_step(timers, screen, y));
	next = max(next, timers->idle_until);
	return min(next, timers->blank_at);
}

/**
 * st7066_timers_fire() - do to the screen all that is due
 * @timers: the timers
 * @screen: the screen
 * @refresh: set to whether a refresh is due, if anything is
 *
 * Context: The caller holds the screen's lock.
 * Return: Whether anything was due. If so, draw the screen and call st7066_timers_finish().
 */
bool st7066_timers_fire(struct st7066_timers *timers, struct st7066_screen *screen, bool *refresh)
{
	if (!timers_has_passed(st7066_timers_next(timers, screen)))
		return false;

	for (int y = 0; y < ST7066_MAX_ROWS; y++) {
		if (timers_has_passed(timers_next_step(timers, screen, y))) {
			st7066_marquee_step(screen, y);
			timers->unplanned_rows |= BIT(y);
		}
	}
	if (timers_has_passed(timers->flash_ends_at))
		timers->flash_ends_at = ST7066_NEVER;
	if (timers_has_passed(timers->backlight_off_at)) {
		timers->backlight_off_at = ST7066_NEVER;
		if (!screen->requests.backlight_on && screen->modes & ST7066_BACKLIGHT) {
			st7066_screen_set_mode(screen, ST7066_BACKLIGHT, false);
			screen->backlight_timed_out = true;
		}
	}
	if (timers_has_passed(timers->blank_at))
		st7066_screen_stop_lingering(screen);
	*refresh = timers_has_passed(timers->refresh_at);
	return true;
}

/* Keeps the timers idle for as long as their drawing took, and plans the next refresh. */
void st7066_timers_finish(struct st7066_timers *timers, bool refresh, u64 started_at, bool failed)
{
	u64 now = get_jiffies_64();
	u64 took = now - started_at + 1;

	timers->idle_until = max(timers->idle_until, now) + took;
	/* A refresh that broke off does not tell how long a whole one takes. */
	if (refresh)
		timers_plan_refresh(timers, failed ? UNKNOWN_TIME : took);
}

void st7066_timers_init(struct st7066_timers *timers)
{
	*timers = (struct st7066_timers){
		.ms[ST7066_SCROLL_STEP] = DEFAULT_SCROLL_STEP_MS,
		.flash_ends_at = ST7066_NEVER,
		.backlight_off_at = ST7066_NEVER,
		.update_at = ST7066_NEVER,
		.blank_at = ST7066_NEVER,
		.write_ns = U32_MAX,
	};
	st7066_timers_set_period(timers, ST7066_REFRESH, DEFAULT_REFRESH_MS);
}
