/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_CLOCK_H
#define _ST7066_CLOCK_H

#include <linux/ktime.h>
#include <linux/types.h>

/**
 * struct st7066_clock - time as a bus may trust it, whatever the kernel's clock source
 * @tick_ns: a reading may be behind by this much
 * @coarse: the kernel's clock is of no use, so only waiting moves this one on
 * @reached: the latest time that is known to have come
 */
struct st7066_clock {
	unsigned int tick_ns;
	bool coarse;
	ktime_t reached;
};

/* Returns a time that has come for certain. */
static inline ktime_t st7066_clock_read(struct st7066_clock *clock)
{
	if (!clock->coarse)
		clock->reached = ktime_get();
	return clock->reached;
}

/* Returns a time that has not passed yet, for a wait to be counted from. */
static inline ktime_t st7066_clock_stamp(struct st7066_clock *clock)
{
	return st7066_clock_read(clock) + clock->tick_ns;
}

void st7066_sleep_ms(unsigned int ms);
void st7066_clock_init(struct st7066_clock *clock);
void st7066_clock_delay_until(struct st7066_clock *clock, ktime_t deadline);
void st7066_clock_doze_until(struct st7066_clock *clock, ktime_t deadline);
ktime_t st7066_clock_wait_until(struct st7066_clock *clock, ktime_t deadline);

/* Returns a time that has come, and is not before @deadline. */
static inline ktime_t st7066_clock_spin_until(struct st7066_clock *clock, ktime_t deadline)
{
	while (clock->reached < deadline) {
		if (clock->coarse)
			st7066_clock_delay_until(clock, deadline);
		else
			clock->reached = ktime_get();
	}
	return clock->reached;
}

#endif
