/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _TOOLS_LINUX_BITS_H
#define _TOOLS_LINUX_BITS_H

#define BIT(number)		(1UL << (number))
#define GENMASK(high, low)	((2UL << (high)) - BIT(low))

#endif
