/* SPDX-License-Identifier: GPL-2.0 */
/* The controllers' instructions. */
#ifndef _ST7066_INSTRUCTIONS_H
#define _ST7066_INSTRUCTIONS_H

#include <linux/bits.h>

/* HD44780U datasheet, table 6 */
#define CLEAR			0x01
#define RETURN_HOME		0x02
#define ENTRY_MODE		0x04
#define   INCREMENT		BIT(1)
#define DISPLAY_CONTROL		0x08
#define   DISPLAY_ON		BIT(2)
#define   CURSOR_ON		BIT(1)
#define   BLINK_ON		BIT(0)
#define FUNCTION_SET		0x20
#define   EIGHT_BITS		BIT(4)
#define   TWO_LINES		BIT(3)
#define   TALL_FONT		BIT(2)
#define SET_CGRAM_ADDRESS	0x40
#define SET_DDRAM_ADDRESS	0x80
#define STATUS_BUSY		BIT(7)

#endif
