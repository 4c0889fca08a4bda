/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_BUS_H
#define _ST7066_BUS_H

#include <linux/ktime.h>
#include <linux/processor.h>
#include <linux/types.h>

#include "geometry.h"

struct device;
struct gpio_desc;
struct st7066_config;

enum st7066_line {
	ST7066_DB0,
	ST7066_DB4 = 4,
	ST7066_RS = 8,
	ST7066_RW,
	ST7066_E,
	ST7066_LINES = ST7066_E + ST7066_MAX_CHIPS,
};

enum st7066_register {
	ST7066_INSTRUCTION,
	ST7066_DATA,
};

struct st7066_bus_counters {
	u64 instructions;
	u64 data_writes;
	u64 reads;
	u64 gpio_calls;
	u64 gpio_errors;
};

struct st7066_bus {
	/* NULL where a line is not wired. */
	struct gpio_desc *lines[ST7066_LINES];
	struct gpio_desc *backlight;
	/* 4 or 8 */
	unsigned int width;
	/* Bitmaps of lines: those whose calls never sleep, those driven, and their last values. */
	unsigned long memory_mapped;
	unsigned long outputs;
	unsigned long levels;
	/* A GPIO call failed, so the levels are unknown until the bus is parked. */
	bool failed;
	/* A moment after E last fell, and after DB7 was last read. */
	ktime_t strobed_at;
	ktime_t sampled_at;
	/* When E had last been high for long enough, and when lines may next change. */
	ktime_t held_until;
	ktime_t cycle_ends_at;
	/* Parking may have ended a strobe that an error had left half done. */
	ktime_t parked_at;
	ktime_t fastest_call;
	struct st7066_bus_counters counters;
};

/* Unlike ndelay(), this counts the time already spent. Returns the time. */
static inline ktime_t st7066_spin_until(ktime_t deadline)
{
	ktime_t now;

	while ((now = ktime_get()) < deadline)
		cpu_relax();
	return now;
}

int st7066_bus_init(struct st7066_bus *bus, struct device *dev,
		    const struct st7066_config *config);
int st7066_bus_park(struct st7066_bus *bus);
int st7066_bus_set_backlight(struct st7066_bus *bus, bool on);

int st7066_bus_strobe(struct st7066_bus *bus, int chip, enum st7066_register reg, u8 value);
int st7066_bus_write(struct st7066_bus *bus, int chip, enum st7066_register reg, u8 value);
ktime_t st7066_bus_latency(const struct st7066_bus *bus);

int st7066_bus_test_release(struct st7066_bus *bus);
int st7066_bus_prepare_read(struct st7066_bus *bus, enum st7066_register reg);
int st7066_bus_read(struct st7066_bus *bus, int chip, enum st7066_register reg);

#endif
