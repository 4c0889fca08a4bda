// SPDX-License-Identifier: GPL-2.0
/*
 * Sends a batch of writes from a timer, one each time that it fires. The worker then sleeps
 * once for the batch, and not once for each character.
 *
 * The timer only runs while the worker waits for it, so the two never share anything, and
 * nothing is left to stop at unbinding or suspend. It is not a hard timer: on PREEMPT_RT it
 * fires in a thread, where a GPIO driver may take its spinlock.
 */

#include <linux/container_of.h>
#include <linux/minmax.h>

#include "../compat.h"
#include "gpio-timer.h"

/* The timer is set this much early, for its interrupt to arrive and the data to be set. */
#define TIMER_LATENCY_NS	1400

/*
 * It is never set for sooner than this, or one interrupt would go on from write to write. A slow
 * processor needs more, so the pause is also at least as long as the last write took.
 */
#define SOONEST_ALARM_NS	5000

static ktime_t gpio_timer_next_alarm(struct st7066_gpio_timer *timer, ktime_t busy_since)
{
	ktime_t start = st7066_strobes_start_of(timer->strobes, &timer->batch[timer->sent]);
	ktime_t now = ktime_get();
	ktime_t took_ns = now - busy_since;
	ktime_t soonest = max(now + SOONEST_ALARM_NS, now + took_ns);

	return max(start - TIMER_LATENCY_NS, soonest);
}

static enum hrtimer_restart gpio_timer_send_next(struct hrtimer *hrtimer)
{
	struct st7066_gpio_timer *timer = container_of(hrtimer, struct st7066_gpio_timer, hrtimer);
	ktime_t busy_since = ktime_get();

	timer->result = st7066_strobes_write(timer->strobes, &timer->batch[timer->sent++]);
	if (timer->result || timer->sent == timer->length) {
		complete(&timer->done);
		return HRTIMER_NORESTART;
	}

	hrtimer_set_expires(hrtimer, gpio_timer_next_alarm(timer, busy_since));
	return HRTIMER_RESTART;
}

/**
 * st7066_gpio_timer_flush() - have the timer send the batch, and wait for that
 * @timer: the timer
 *
 * Context: May sleep.
 * Return: 0, or -EIO, after which the rest of the batch has been dropped.
 */
int st7066_gpio_timer_flush(struct st7066_gpio_timer *timer)
{
	if (!timer->length)
		return 0;

	timer->sent = 0;
	hrtimer_start(&timer->hrtimer, gpio_timer_next_alarm(timer, ktime_get()), HRTIMER_MODE_ABS);
	wait_for_completion(&timer->done);
	/* The timer's function may not have returned yet. */
	hrtimer_cancel(&timer->hrtimer);
	timer->length = 0;
	return timer->result;
}

/* Adds the write to the batch. It is sent at once if it is due, or if no timer can send it. */
int st7066_gpio_timer_write(struct st7066_gpio_timer *timer, const struct st7066_write *write)
{
	struct st7066_strobes *strobes = timer->strobes;
	struct st7066_clock *clock = &strobes->lines.bus->clock;

	if (!timer->length) {
		ktime_t start = st7066_strobes_start_of(strobes, write);

		if (start <= st7066_clock_read(clock) + SOONEST_ALARM_NS)
			return st7066_strobes_write(strobes, write);
		if (strobes->lines.setting_sleeps || clock->coarse) {
			st7066_clock_doze_until(clock, start);
			return st7066_strobes_write(strobes, write);
		}
	}

	timer->batch[timer->length++] = *write;
	return timer->length == GPIO_BATCH_SIZE ? st7066_gpio_timer_flush(timer) : 0;
}

void st7066_gpio_timer_init(struct st7066_gpio_timer *timer, struct st7066_strobes *strobes)
{
	timer->strobes = strobes;
	hrtimer_setup(&timer->hrtimer, gpio_timer_send_next, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	init_completion(&timer->done);
}
