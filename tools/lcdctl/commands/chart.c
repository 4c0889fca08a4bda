// SPDX-License-Identifier: GPL-2.0
/* lcdctl chart: which ROM the module has, and what is in it. */

#include <stdlib.h>

#include "commands.h"
#include "commands/chart.h"
#include "lib/lcd.h"
#include "lib/util.h"

#define FIRST_CODE	0x10
#define LAST_CODE	0xff
#define ESCAPE		0x1b
#define LABEL_WIDTH	3

void chart_show_telling_codes(struct lcd *lcd)
{
	fputs("\f[\x84][\xa0]", lcd->out);
	lcd_send_codes(lcd);
	printf("The display shows codes 84 and A0, which tell the ROMs apart:\n\n"
	       "  [ ][ ]  a00, Japanese\n"
	       "  [И][‖]  a02, European with Cyrillic capitals\n"
	       "  [ä][á]  0b, European\n"
	       "  [ ][Б]  0t, Cyrillic\n\n");
}

static void identify(struct lcd *lcd)
{
	chart_show_telling_codes(lcd);
	printf("The driver is set to %s. To change that, add rom=NAME to the dtoverlay line,\n"
	       "or until the next boot: echo NAME > /sys/class/misc/%s/charset\n\n",
	       lcd_get(lcd->name, "charset"), lcd->name);
}

/* Returns the code after the page. */
static int show_codes(struct lcd *lcd, int code)
{
	int across = 16, first = code;

	while (across > 1 && LABEL_WIDTH + across > lcd->columns)
		across /= 2;

	fputc('\f', lcd->out);
	for (int y = 0; y < lcd->rows && code <= LAST_CODE; y++) {
		lcd_start_row(lcd, y);
		fprintf(lcd->out, "%02X ", code);
		for (int x = 0; x < across && code <= LAST_CODE; x++, code++)
			fputc(code < FIRST_CODE || code == ESCAPE ? ' ' : code, lcd->out);
	}
	lcd_send_codes(lcd);
	printf("Codes %02X to %02X. ", first, code - 1);
	return code;
}

static bool wants_more(void)
{
	char answer[64];

	printf("Enter shows the next page, q ends: ");
	fflush(stdout);
	return fgets(answer, sizeof(answer), stdin) && *answer != 'q';
}

static int chart_main(const struct invocation *invocation)
{
	const char *word = invocation->words[0];
	int code = word ? parse_number("CODE", word, 16, LAST_CODE) : FIRST_CODE;
	struct lcd *lcd = lcd_find(invocation->display);

	if (word)
		code = show_codes(lcd, code);
	else
		identify(lcd);
	while (code <= LAST_CODE && wants_more())
		code = show_codes(lcd, code);
	putchar('\n');
	return EXIT_SUCCESS;
}

const struct command chart_command = {
	.name = "chart",
	.usage = "[CODE]",
	.summary = "tell which ROM the module has, and page through it",
	.most_words = 1,
	.run = chart_main,
};
