/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_LEDS_H
#define _ST7066_LEDS_H

#include <linux/types.h>

struct device;
struct st7066_leds;

#ifdef CONFIG_LEDS_TRIGGERS
struct st7066_leds *st7066_leds_create(struct device *dev, const char *name);
void st7066_leds_switch(struct st7066_leds *leds, bool on);
#else
static inline struct st7066_leds *st7066_leds_create(struct device *dev, const char *name)
{
	return NULL;
}

static inline void st7066_leds_switch(struct st7066_leds *leds, bool on)
{
}
#endif

#endif
