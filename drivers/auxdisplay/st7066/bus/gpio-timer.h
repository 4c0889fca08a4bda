/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_GPIO_TIMER_H
#define _ST7066_GPIO_TIMER_H

#include <linux/completion.h>
#include <linux/hrtimer.h>
#include <linux/types.h>

#include "gpio-strobes.h"

/* One controller's whole memory, and a few instructions */
#define GPIO_BATCH_SIZE	(ST7066_DDRAM_SIZE + ST7066_CGRAM_SIZE + 16)

/**
 * struct st7066_gpio_timer - a batch of writes, and the timer that sends them
 * @strobes: where they go
 * @batch: the writes
 * @length: of @batch
 * @sent: how many of them have been sent
 * @result: of the last one
 * @hrtimer: sends the next one
 * @done: the timer has sent the last one, or failed
 */
struct st7066_gpio_timer {
	struct st7066_strobes *strobes;
	struct st7066_write batch[GPIO_BATCH_SIZE];
	unsigned int length;
	unsigned int sent;
	int result;
	struct hrtimer hrtimer;
	struct completion done;
};

void st7066_gpio_timer_init(struct st7066_gpio_timer *timer, struct st7066_strobes *strobes);
int st7066_gpio_timer_write(struct st7066_gpio_timer *timer, const struct st7066_write *write);
int st7066_gpio_timer_flush(struct st7066_gpio_timer *timer);

#endif
