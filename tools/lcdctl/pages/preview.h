/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _PAGES_PREVIEW_H
#define _PAGES_PREVIEW_H

#include "pages/book.h"

/* Takes the argument of --preview, and returns a display that is not there. */
struct lcd *preview_display(const char *name, const char *size);
/* Prints a picture of each turn, which has the rows from @first on, once all values are read. */
void preview_print(const struct lcd *lcd, struct book *book, int first);

#endif
