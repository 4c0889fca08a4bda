// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl menu: a list to choose from, with the choice on standard output.
 *
 * It lies on a low cover and takes none of the alerts' locks, so alerts show over it at once.
 */

#include <err.h>
#include <linux/minmax.h>
#include <math.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>

#include "commands.h"
#include "items.h"
#include "lib/input.h"
#include "lib/util.h"
#include "text/decode.h"
#include "text/layout.h"
#include "text/marquee.h"
#include "wake.h"

#define EXIT_BACK	3
/* In place of an exit status */
#define UNDECIDED	-1

struct menu {
	struct lcd *lcd;
	int cover;
	struct input *input;
	struct wake wake;
	struct items items;
	/* The item with the mark, and the first that shows */
	int chosen, top;
	/* 1 below a title, and else 0 */
	int first_row;
	struct marquee marquee;
	/* When the chosen item moves next, and when the menu gives up; each may be INFINITY. */
	double step_at, give_up_at;
	struct page page;
};

static const char *label, *first_choice;
static bool print_number;
static double patience_seconds = INFINITY;

/* Only what shows is decoded, and no more of it than a row can hold. The result is to be freed. */
static wchar_t *decode(const struct lcd *lcd, const struct item *item)
{
	size_t length = min(item->length, LINE_BYTES);
	wchar_t *line = need(calloc(length + 1, sizeof(*line)));

	text_decode_line(item->bytes, length, line);
	layout_clean(lcd, line);
	return line;
}

static void lay_out_title(struct menu *menu)
{
	wchar_t *line = decode(menu->lcd, &(struct item){ label, strlen(label) });

	layout_row(menu->lcd, line, &(struct layout){}, &menu->page.rows[0]);
	free(line);
}

static void lay_out_item(struct menu *menu, int index, struct row *row)
{
	const struct lcd *lcd = menu->lcd;
	wchar_t *line = decode(lcd, &menu->items.all[index]);
	int room = lcd->columns - 1, width = layout_width(lcd, line);
	size_t offset = 0;

	if (index == menu->chosen && width > room) {
		menu->step_at = marquee_advance(lcd, line, &menu->marquee);
		offset = menu->marquee.offset;
	}
	row->length = 0;
	row_append(row, index == menu->chosen ? ">" : " ");
	marquee_append(lcd, line, offset, min(width, room), row);
	free(line);
}

/* The list scrolls no further than it must for the chosen item to show. */
static void draw(struct menu *menu)
{
	int height = menu->page.end - menu->first_row;

	if (menu->top > menu->chosen)
		menu->top = menu->chosen;
	if (menu->top <= menu->chosen - height)
		menu->top = menu->chosen - height + 1;

	menu->step_at = INFINITY;
	for (int y = 0; y < height; y++)
		lay_out_item(menu, menu->top + y, &menu->page.rows[menu->first_row + y]);
	lcd_add_page(menu->lcd, &menu->page);
	lcd_send_to(menu->lcd, menu->cover);
}

/* The list is a ring, so that one button reaches every item. */
static void move_mark(struct menu *menu, int by)
{
	menu->chosen = (menu->chosen + by + menu->items.count) % menu->items.count;
	menu->marquee = (struct marquee){};
}

static int obey(struct menu *menu, enum input_key key)
{
	if (key == INPUT_ENTER || key == INPUT_RIGHT)
		return EXIT_SUCCESS;
	if (key == INPUT_BACK || key == INPUT_LEFT)
		return EXIT_BACK;
	move_mark(menu, key == INPUT_DOWN ? 1 : -1);
	return UNDECIDED;
}

/* All the keys that wait are obeyed before anything is drawn, so the glass skips to the newest. */
static int take_keys(struct menu *menu)
{
	enum input_key key = input_read(menu->input);
	int status = UNDECIDED;

	if (!key)
		return UNDECIDED;

	if (wake_is_dark(&menu->wake))
		input_ignore_repeats(menu->input);
	else
		status = obey(menu, key);
	while (status == UNDECIDED && (key = input_read(menu->input)))
		status = obey(menu, key);

	if (status == UNDECIDED)
		draw(menu);
	wake_backlight(&menu->wake);
	menu->give_up_at = seconds_now() + patience_seconds;
	return status;
}

static int wait_and_act(struct menu *menu)
{
	struct pollfd watched[] = { { input_fd(menu->input), POLLIN }, { menu->cover } };
	double due_at = min(min(menu->step_at, menu->give_up_at), menu->wake.ends_at);

	poll(watched, COUNT(watched), isinf(due_at) ? -1 : ms_until(due_at));
	if (watched[1].revents)
		errx(EXIT_FAILURE, "/dev/%s has gone away", menu->lcd->name);
	if (watched[0].revents)
		return take_keys(menu);

	if (seconds_now() >= menu->give_up_at)
		return EXIT_BACK;
	if (seconds_now() >= menu->step_at)
		draw(menu);
	wake_end_if_due(&menu->wake);
	return UNDECIDED;
}

static void show_menu(struct menu *menu)
{
	struct lcd *lcd = menu->lcd;

	/* On a display of one row, the item matters more than the title. */
	if (label && lcd->rows > 1) {
		lay_out_title(menu);
		menu->first_row = 1;
	}
	menu->page.end = min(menu->first_row + menu->items.count, lcd->rows);

	menu->cover = lcd_open_cover(lcd);
	menu->wake = (struct wake){ .lcd = lcd, .cover = menu->cover, .ends_at = INFINITY };
	fputs("\033[LV\033[LM", lcd->out);
	draw(menu);
	menu->give_up_at = seconds_now() + patience_seconds;
}

static void print_choice(const struct menu *menu)
{
	const struct item *item = &menu->items.all[menu->chosen];

	if (print_number)
		printf("%d", menu->chosen + 1);
	else
		fwrite(item->bytes, 1, item->length, stdout);
	putchar('\n');
	if (fflush(stdout) || ferror(stdout))
		err(EXIT_FAILURE, "cannot print the choice");
}

static int menu_main(const struct invocation *invocation)
{
	static struct menu menu;
	int status;

	menu.lcd = lcd_find(invocation->display);
	menu.lcd->outlasts_faults = true;
	if (invocation->word_count)
		menu.items = items_from_words(invocation->words, invocation->word_count);
	else
		menu.items = items_from_input();
	if (first_choice)
		menu.chosen = items_find(&menu.items, first_choice);
	menu.input = input_open_or_default(invocation->display);

	show_menu(&menu);
	do {
		status = wait_and_act(&menu);
	} while (status == UNDECIDED);

	if (status == EXIT_SUCCESS)
		print_choice(&menu);
	return status;
}

static const struct command_option menu_options[] = {
	OPTION_KEYS,
	{ "label", 'l', "TITLE", "a row above the items", .text = &label },
	{ "select", 0, "ITEM", "start at this item, if it is there", .text = &first_choice },
	{ "number", 0, NULL, "print the item's number, from 1", .flag = &print_number },
	{ "for", 't', "SECONDS", "give up, as Back does, after so long without a key",
	  .seconds = &patience_seconds },
	{}
};

const struct command menu_command = {
	.name = "menu",
	.usage = "[ITEM...]",
	.summary = "let the keys choose an item or a line, and print it",
	.options = menu_options,
	.most_words = ANY_NUMBER,
	.run = menu_main,
};
