/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_KEYS_H
#define _ST7066_KEYS_H

#include "../bus/expander.h"

#if IS_ENABLED(CONFIG_INPUT)
int st7066_keys_create(struct device *dev, struct st7066_expander *expander, const u16 *ports,
		       int number);
#else
static inline int st7066_keys_create(struct device *dev, struct st7066_expander *expander,
				     const u16 *ports, int number)
{
	return 0;
}
#endif

#endif
