// SPDX-License-Identifier: GPL-2.0
/*
 * Plays a run of writes from a timer, one each time that it fires. The worker then sleeps
 * once for the run, and not once for each character.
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
#define LATENCY_NS	1400

static ktime_t next_alarm(struct st7066_player *player)
{
	ktime_t start = player->ops->start_of(player, &player->run[player->played]);

	return max(start - LATENCY_NS, ktime_get() + ST7066_SOONEST_ALARM_NS);
}

static enum hrtimer_restart play_next(struct hrtimer *timer)
{
	struct st7066_player *player = container_of(timer, struct st7066_player, timer);

	player->result = player->ops->send(player, &player->run[player->played++]);
	if (player->result || player->played == player->length) {
		complete(&player->done);
		return HRTIMER_NORESTART;
	}

	hrtimer_set_expires(timer, next_alarm(player));
	return HRTIMER_RESTART;
}

/* Returns when the run has been sent. After an error, the rest of it is dropped. */
int st7066_player_play(struct st7066_player *player)
{
	if (!player->length)
		return 0;

	player->played = 0;
	hrtimer_start(&player->timer, next_alarm(player), HRTIMER_MODE_ABS);
	wait_for_completion(&player->done);
	/* Its function may not have returned yet. */
	hrtimer_cancel(&player->timer);
	player->length = 0;
	return player->result;
}

int st7066_player_add(struct st7066_player *player, const struct st7066_write *write)
{
	player->run[player->length++] = *write;
	return player->length == ST7066_RUN_LENGTH ? st7066_player_play(player) : 0;
}

void st7066_player_init(struct st7066_player *player, const struct st7066_player_ops *ops)
{
	player->ops = ops;
	hrtimer_setup(&player->timer, play_next, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	init_completion(&player->done);
}
