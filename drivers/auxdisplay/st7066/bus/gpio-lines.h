/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_GPIO_LINES_H
#define _ST7066_GPIO_LINES_H

#include <linux/bits.h>
#include <linux/ktime.h>
#include <linux/types.h>

#include "../geometry.h"

struct device;
struct gpio_desc;
struct st7066_bus;

/* A set of lines has a bit for each. The data lines are then the bits of a byte. */
enum st7066_line {
	LINE_DB0,
	LINE_DB7 = 7,
	LINE_RS,
	LINE_RW,
	LINE_E,
	LINES = LINE_E + ST7066_MAX_CHIPS,
};

#define ADDRESS_LINES	(BIT(LINE_RS) | BIT(LINE_RW))
#define DATA_LINES	GENMASK(LINE_DB7, LINE_DB0)

/**
 * struct st7066_lines - the GPIO lines of a parallel bus
 * @bus: has the clock, and counts the calls
 * @descs: NULL where a line is not wired
 * @changing: those that one call is to set
 * @first_data: DB0, or DB4 on a 4-bit bus
 * @sleeping: the set of lines whose calls may sleep
 * @setting_sleeps: some line sleeps, or is single-ended. gpiolib sets such a one by changing
 *		    its direction, which sleeps even on some chips that are memory-mapped.
 * @outputs: the set of lines that the host drives
 * @levels: the set of lines that were last set high
 * @last_call_hung: the last call to set a line took far too long
 */
struct st7066_lines {
	struct st7066_bus *bus;
	struct gpio_desc *descs[LINES];
	struct gpio_desc *changing[LINES];
	unsigned int first_data;
	unsigned long sleeping;
	bool setting_sleeps;
	unsigned long outputs;
	unsigned long levels;
	bool last_call_hung;
};

int st7066_lines_request(struct st7066_lines *lines, struct device *dev, const char *name,
			 unsigned int index, unsigned int line);

/* These two do not sleep unless @setting_sleeps is set. */
int st7066_lines_set(struct st7066_lines *lines, unsigned long mask, unsigned long levels);
ktime_t st7066_lines_settle(struct st7066_lines *lines, unsigned int line);

int st7066_lines_make_output(struct st7066_lines *lines, unsigned int line, bool level);
int st7066_lines_make_input(struct st7066_lines *lines, unsigned int line);
bool st7066_lines_is_input(struct st7066_lines *lines, unsigned int line);
int st7066_lines_sample_data(struct st7066_lines *lines);

#endif
