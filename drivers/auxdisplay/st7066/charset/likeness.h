/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_LIKENESS_H
#define _ST7066_LIKENESS_H

#include <linux/types.h>

/* What a reader loses when a plainer character stands in, from the least to the most */
enum st7066_loss {
	ST7066_NO_LOSS,
	ST7066_LOSES_STYLE,
	ST7066_LOSES_ACCENT,
	ST7066_LOSES_SHAPE,
	ST7066_LOSES_SOUND,
	ST7066_LOSES_MEANING,
};

u16 st7066_look_alike(u16 character, unsigned int *tried);
u16 st7066_plainer(u16 character, enum st7066_loss *loss);
u16 st7066_cyrillic_capital(u16 character);

#endif
