/* SPDX-License-Identifier: GPL-2.0 */
/* The simulator's own tables of what each ROM code shows, and UTF-8. */
#ifndef _SELFTESTS_ROMS_H
#define _SELFTESTS_ROMS_H

#include <stdbool.h>

#define NO_CHARACTER	0xfffd

/* Fills codes 16 to 255. Returns false if there is no such ROM. */
bool load_rom(const char *folder, const char *name, unsigned int characters[256]);
/* The result lasts until the next call. */
const char *to_utf8(unsigned int character);
/* Moves *@text past the character. */
unsigned int from_utf8(const char **text);

#endif
