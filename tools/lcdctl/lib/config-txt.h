/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_CONFIG_TXT_H
#define _LCDCTL_CONFIG_TXT_H

#include <stdbool.h>

/* The firmware drops the rest of a line. */
#define CONFIG_LINE_MAX	98

/* The filter that ends all others */
#define CONFIG_FOR_ALL	"[all]"

/* Each file ends in a line of no bytes, even a file that is missing. */
struct config_line {
	/* All lines of a file have the same pointer. */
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
struct config_line *config_read(void);

/* These take what config_read() gave. @path is that of one of those lines. */
char *config_text(const struct config_line *lines, const char *path);
struct config_line *config_last_line(struct config_line *lines, const char *path);
const char *config_lasting_file(const struct config_line *lines);

#endif
