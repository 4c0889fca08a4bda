// SPDX-License-Identifier: GPL-2.0
/*
 * Waits that are never too short. They end at deadlines, so that the time spent on
 * other work counts, and no signal cuts them short.
 *
 * Two readings of a clock can differ by a tick with no time between them. That is
 * 52 ns on a Raspberry Pi 3 but a microsecond on a Pi Zero, so the tick is measured.
 * Some boards have only jiffies. There, each wait is a delay of its whole length.
 */

#include <linux/delay.h>
#include <linux/hrtimer.h>
#include <linux/math.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/sched.h>

#include "clock.h"

/* With a longer tick, plain delays waste less. */
#define LONGEST_TICK_NS		4000

/* Readings are whole nanoseconds, so two advances of one length can differ by this much. */
#define ROUNDING_NS		2

/* The tick is measured over so many advances of the clock, in no more than so many readings. */
#define TICK_ADVANCES		16
#define TICK_READINGS		8192

/* Waking takes about this long, so the timer is set that much early. */
#define WAKE_UP_NS		3850

/* A shorter wait costs less to spin through than to sleep. */
#define SHORTEST_SLEEP_NS	8000

/* msleep() counts from jiffies, and ends too soon if those were behind when it began. */
void st7066_sleep_ms(unsigned int ms)
{
	usleep_range(ms * USEC_PER_MSEC, (ms + 1) * USEC_PER_MSEC);
}

/*
 * Between two readings the clock advances by a whole number of ticks. So the tick is no longer
 * than any advance, nor than the difference between two of them.
 */
static ktime_t clock_measure_tick(bool *stood_still)
{
	ktime_t last = ktime_get(), last_advance = 0, tick = KTIME_MAX;
	int advances = 0;

	for (int readings = 0; advances < TICK_ADVANCES && readings < TICK_READINGS; readings++) {
		ktime_t now = ktime_get(), advance = now - last;

		*stood_still |= !advance;
		if (!advance)
			continue;
		tick = min(tick, advance);
		if (abs(advance - last_advance) > ROUNDING_NS)
			tick = min(tick, abs(advance - last_advance));
		last = now;
		last_advance = advance;
		advances++;
	}
	return tick;
}

void st7066_clock_init(struct st7066_clock *clock)
{
	bool stood_still = false;
	ktime_t tick = clock_measure_tick(&stood_still);

	/* A clock that moves at every reading is not coarse. It is only slow to read. */
	*clock = (struct st7066_clock){ .coarse = stood_still && tick > LONGEST_TICK_NS };
	if (!clock->coarse)
		clock->tick_ns = tick + ROUNDING_NS;
}

/* On a coarse clock, no time is known to have passed but that of our own delays. */
void st7066_clock_delay_until(struct st7066_clock *clock, ktime_t deadline)
{
	unsigned int us;

	if (deadline <= clock->reached)
		return;

	/* udelay() may be 1% short, or a microsecond if it counts the ticks of a slow timer. */
	us = DIV_ROUND_UP_ULL(deadline - clock->reached, NSEC_PER_USEC);
	if (us < USEC_PER_MSEC)
		udelay(us + us / 64 + 1);
	else
		msleep(DIV_ROUND_UP(us, USEC_PER_MSEC));
	clock->reached = deadline;
}

/* Sleeps if that pays, and returns about at @deadline: maybe a few microseconds before it. */
void st7066_clock_doze_until(struct st7066_clock *clock, ktime_t deadline)
{
	ktime_t alarm = deadline - WAKE_UP_NS;

	if (clock->coarse) {
		st7066_clock_delay_until(clock, deadline);
	} else if (deadline - clock->reached >= SHORTEST_SLEEP_NS) {
		set_current_state(TASK_UNINTERRUPTIBLE);
		schedule_hrtimeout(&alarm, HRTIMER_MODE_ABS);
	}
}

/* Returns a time that has come, and is not before @deadline. */
ktime_t st7066_clock_wait_until(struct st7066_clock *clock, ktime_t deadline)
{
	st7066_clock_doze_until(clock, deadline);
	return st7066_clock_spin_until(clock, deadline);
}
