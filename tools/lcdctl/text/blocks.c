// SPDX-License-Identifier: GPL-2.0
/* A bar that is filled to the dot, in the blocks that the driver draws on demand. */

#include <sys/param.h>

#include "lib/lcd.h"
#include "text/blocks.h"

wchar_t blocks_cell(double percent, int cells, int x)
{
	static const wchar_t blocks[DOTS_ACROSS + 1] = L" ▏▍▋▊█";
	int dots = percent * cells * DOTS_ACROSS / 100 + 0.5;

	return blocks[MIN(MAX(dots - x * DOTS_ACROSS, 0), DOTS_ACROSS)];
}
