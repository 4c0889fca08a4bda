// SPDX-License-Identifier: GPL-2.0
/* Prints every glyph of the driver's font as an SVG picture, each above its character. */

#include <stdio.h>

#include "charset/font.h"
#include "charset/unicode.h"

#define ACROSS		24
#define DOT		6
#define CELL_WIDTH	(8 * DOT)
#define CELL_HEIGHT	(13 * DOT)

static void draw(u16 character, const u8 *rows, int left, int top)
{
	for (int y = 0; y < ST7066_SLOT_ROWS; y++)
		for (int x = 0; x < 5; x++)
			printf("<rect x='%d' y='%d' width='%d' height='%d' fill='%s'/>\n",
			       left + x * DOT, top + y * DOT, DOT - 1, DOT - 1,
			       rows[y] & 0x10 >> x ? "black" : "#e8f0d8");
	printf("<text x='%d' y='%d' font-size='16'>&#%u;</text>\n", left + DOT, top + 11 * DOT,
	       st7066_unicode_point(character));
}

int main(void)
{
	static u16 characters[U16_MAX];
	u8 rows[ST7066_SLOT_ROWS];
	int count = 0;

	for (u16 character = 1; character; character++)
		if (st7066_font_draw(character, rows))
			characters[count++] = character;

	printf("<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d'>\n",
	       ACROSS * CELL_WIDTH, DIV_ROUND_UP(count, ACROSS) * CELL_HEIGHT);
	puts("<rect width='100%' height='100%' fill='white'/>");
	for (int i = 0; i < count; i++) {
		st7066_font_draw(characters[i], rows);
		draw(characters[i], rows, i % ACROSS * CELL_WIDTH + DOT,
		     i / ACROSS * CELL_HEIGHT + DOT);
	}
	puts("</svg>");
	return 0;
}
