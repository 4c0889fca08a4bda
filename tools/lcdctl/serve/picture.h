/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_PICTURE_H
#define _LCDCTL_PICTURE_H

#include "serve/orbital.h"

struct st7066_rom;

/* @characters has, for each code, the UTF-8 to write in its place, or NULL. */
void picture_write(FILE *out, const struct orbital_picture *picture, const struct st7066_rom *rom,
		   const char *const *characters);

#endif
