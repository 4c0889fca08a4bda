/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_PLAYER_H
#define _ST7066_PLAYER_H

#include <linux/completion.h>
#include <linux/hrtimer.h>
#include <linux/types.h>

#include "../geometry.h"

/* One controller's whole memory, and a few instructions */
#define ST7066_RUN_LENGTH	(ST7066_DDRAM_SIZE + ST7066_CGRAM_SIZE + 16)

/* Writes to two controllers need no gap, but the interrupt has to end between them. */
#define ST7066_SOONEST_ALARM_NS	5000

/**
 * struct st7066_write - a byte for a controller
 * @gap_ns: as for st7066_bus_write()
 * @chip: the controller
 * @reg: an &enum st7066_register
 * @value: the byte
 * @one_strobe: as for st7066_bus_strobe()
 */
struct st7066_write {
	unsigned int gap_ns;
	u8 chip;
	u8 reg;
	u8 value;
	bool one_strobe;
};

struct st7066_player;

/**
 * struct st7066_player_ops - what a player plays on; neither may sleep
 * @start_of: returns when the write should begin, so as to end just after its gap
 * @send: makes the write, and spins through what is left of its gap
 */
struct st7066_player_ops {
	ktime_t (*start_of)(struct st7066_player *player, const struct st7066_write *write);
	int (*send)(struct st7066_player *player, const struct st7066_write *write);
};

/**
 * struct st7066_player - a run of writes, and the timer that plays it
 * @ops: the bus
 * @run: the writes
 * @length: of @run
 * @played: how many of them have been sent
 * @result: of the last one
 * @timer: sends the next one
 * @done: the timer has sent the last one, or failed
 */
struct st7066_player {
	const struct st7066_player_ops *ops;
	struct st7066_write run[ST7066_RUN_LENGTH];
	unsigned int length;
	unsigned int played;
	int result;
	struct hrtimer timer;
	struct completion done;
};

void st7066_player_init(struct st7066_player *player, const struct st7066_player_ops *ops);
int st7066_player_add(struct st7066_player *player, const struct st7066_write *write);
int st7066_player_play(struct st7066_player *player);

#endif
