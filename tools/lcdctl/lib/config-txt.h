/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_CONFIG_TXT_H
#define _LCDCTL_CONFIG_TXT_H

#include <stdbool.h>

/* The firmware drops the rest of a line. */
#define CONFIG_LINE_MAX	98

/* Each file ends in a line of no bytes, even a file that is missing. */
struct config_line {
	const char *path;
	int number;
	/* As they are in the file, with the line's end */
	const char *bytes;
	/* Without that, and without blanks before and after */
	const char *text;
	/* It is under a filter such as [pi5], and so does not hold on every Pi. */
	bool filtered;
	struct config_line *next;
};

const char *config_path(void);
bool config_has_overlay(const char *name);
const struct config_line *config_read(void);

#endif
