/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_BLOCKS_H
#define _LCDCTL_BLOCKS_H

#include <wchar.h>

/* Returns cell @x of a bar of so many @cells, filled to @percent, which is from 0 to 100. */
wchar_t blocks_cell(double percent, int cells, int x);

#endif
