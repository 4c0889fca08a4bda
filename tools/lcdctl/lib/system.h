/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _SYSTEM_H
#define _SYSTEM_H

#include <stdbool.h>
#include <stddef.h>

/* What a Raspberry Pi's firmware reads of a line */
#define CONFIG_LINE_MAX	98

/* What config.txt, and the files that it includes, say of our overlays. */
struct boot_config {
	/* NULL if this is no Raspberry Pi */
	const char *path;
	bool has_overlay;
	/* The first line that is too long, if cut_text is not NULL, and what is lost of it */
	const char *cut_path, *cut_text;
	int cut_line;
};

enum chip_use { CHIP_FOR_LINES, CHIP_FOR_DIMMING, CHIP_FOR_COLOURS };

struct boot_config system_boot_config(void);
const char *system_objection(void);
bool system_enforces_signatures(void);
bool system_is_container(void);
bool system_is_read_only(const char *path);
const char *system_missing_module(enum chip_use use);
const char *system_driver_of(const char *device);
bool system_is_compatible(const char *device, const char *start);

#endif
