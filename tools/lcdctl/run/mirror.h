/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_MIRROR_H
#define _LCDCTL_MIRROR_H

#include <stdbool.h>
#include <stddef.h>

struct lcd;
struct mirror;

/* @answer gets what the terminal has to say to the program, such as keys and reports. */
struct mirror *mirror_new(struct lcd *lcd, void (*answer)(const char *, size_t, void *),
			  void *data);
void mirror_feed(struct mirror *mirror, const char *bytes, size_t count);
void mirror_type(struct mirror *mirror, const char *keys, size_t count);
void mirror_draw(struct mirror *mirror, bool last);

#endif
