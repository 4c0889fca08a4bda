/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_COLOURS_H
#define _ST7066_COLOURS_H

#include "../bus/expander.h"

#ifdef CONFIG_LEDS_TRIGGERS
int st7066_colours_create(struct device *dev, struct st7066_expander *expander,
			  const struct st7066_hardware *hardware, int number);
#else
static inline int st7066_colours_create(struct device *dev, struct st7066_expander *expander,
					const struct st7066_hardware *hardware, int number)
{
	return 0;
}
#endif

#endif
