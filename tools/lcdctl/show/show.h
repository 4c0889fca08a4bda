/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_SHOW_H
#define _LCDCTL_SHOW_H

#include "lib/lcd.h"
#include "show/alert.h"
#include "text/layout.h"

/* What the options below have said. A command lists those that it takes. */
struct show_options {
	/* -1 for the whole screen */
	int row;
	struct layout layout;
	struct alert_options alert;
};

extern struct show_options show_options;

#define OPTION_ROW { "row", 'r', "N", "use row N, counted from 0, and leave the other rows", \
		     .number = &show_options.row }
#define OPTION_ALIGN { "align", 'a', "WHERE", "left (default), center or right", \
		       .take = show_take_alignment }
#define OPTION_WRAP { "wrap", 'w', NULL, "break lines at spaces", \
		      .flag = &show_options.layout.wrap }
#define OPTION_MOVE { "move", 'm', NULL, "let wide lines move", .flag = &show_options.layout.move }
#define OPTION_FOR { "for", 't', "SECONDS", "be an alert that covers the screen for so long", \
		     .seconds = &show_options.alert.seconds }
#define OPTION_NOW { "now", 'n', NULL, "with --for: replace an alert that is showing", \
		     .flag = &show_options.alert.now }
#define OPTION_LIGHT { "light", 0, NULL, "with --for: light a backlight that is off", \
		       .flag = &show_options.alert.backlight }

void show_take_alignment(const char *word);

struct lcd *show_begin(const char *display, struct page *page);
void show_page(struct lcd *lcd, const struct page *page);
void show_pause(double seconds);
void show_until_input(int fd);
int show_end(void);

#endif
