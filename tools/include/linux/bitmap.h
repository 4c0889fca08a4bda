/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _TOOLS_LINUX_BITMAP_H
#define _TOOLS_LINUX_BITMAP_H

#include <limits.h>
#include <linux/kernel.h>

#define DECLARE_BITMAP(name, bits)	unsigned long name[DIV_ROUND_UP(bits, LONG_BIT)]
#define __ffs(word)			__builtin_ctzl(word)
#define hweight_long(word)		__builtin_popcountl(word)

static inline bool next_set_bit(const unsigned long *map, unsigned int size, unsigned int *next,
				unsigned int *bit)
{
	for (*bit = *next; *bit < size; ++*bit)
		if (map[*bit / LONG_BIT] & BIT(*bit % LONG_BIT))
			break;
	*next = *bit + 1;
	return *bit < size;
}

#define for_each_set_bit(bit, map, size) \
	for (unsigned int _next = 0; next_set_bit(map, size, &_next, &(bit));)

static inline void __assign_bit(unsigned int bit, unsigned long *map, bool on)
{
	map[bit / LONG_BIT] &= ~BIT(bit % LONG_BIT);
	map[bit / LONG_BIT] |= on ? BIT(bit % LONG_BIT) : 0;
}

static inline bool bitmap_empty(const unsigned long *map, unsigned int size)
{
	unsigned int next = 0, bit;

	return !next_set_bit(map, size, &next, &bit);
}

#endif
