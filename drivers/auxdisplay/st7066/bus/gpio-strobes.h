/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_GPIO_STROBES_H
#define _ST7066_GPIO_STROBES_H

#include "bus.h"
#include "gpio-lines.h"

/*
 * The worst of the HD44780U at 3 V, the ST7066U and the KS0066U ("Bus Timing
 * Characteristics"). The width of E also covers the data's set-up time and the
 * read delay, and the address's hold time also covers the data's.
 */
#define ADDRESS_SETUP_NS	60
#define ADDRESS_HOLD_NS		20
#define ENABLE_HIGH_NS		480
#define ENABLE_CYCLE_NS		1200

/* The time of an edge is not known exactly, only that it lay between two readings of the clock. */
struct st7066_edge {
	ktime_t before, after;
};

/**
 * struct st7066_strobes - the GPIO lines of a parallel bus, and when they last changed
 * @lines: the GPIO lines
 * @fastest_call_ns: the least time that lowering E has taken; 0 until it has been lowered
 * @cycle_ends_at: when a GPIO line may next change
 * @fall: when E last fell
 * @given_work: for each controller, when E fell on its last access but a read of the status
 */
struct st7066_strobes {
	struct st7066_lines lines;
	unsigned int fastest_call_ns;
	ktime_t cycle_ends_at;
	struct st7066_edge fall;
	struct st7066_edge given_work[ST7066_MAX_CHIPS];
};

/* All but the last are safe in a timer, unless the lines have setting_sleeps. */
void st7066_strobes_hold(struct st7066_strobes *strobes, unsigned int line, unsigned int ns);
void st7066_strobes_finish_cycle(struct st7066_strobes *strobes);
int st7066_strobes_set_address(struct st7066_strobes *strobes, enum st7066_register reg, bool read);
ktime_t st7066_strobes_start_of(struct st7066_strobes *strobes, const struct st7066_write *write);
int st7066_strobes_write(struct st7066_strobes *strobes, const struct st7066_write *write);
int st7066_strobes_read(struct st7066_strobes *strobes, int chip);

#endif
