// SPDX-License-Identifier: GPL-2.0
/* The files that know of text. The Makefile says why they are compiled as one. */

#include "screen/cover.c"
#include "screen/escapes.c"
#include "screen/linger.c"
#include "screen/marquee.c"
#include "screen/message.c"
#include "screen/parser.c"
#include "screen/pending.c"
#include "screen/screen.c"

#include "charset/charset.c"
#include "charset/folding.c"
#include "charset/font.c"
#include "charset/letters.c"
#include "charset/likeness.c"
#include "charset/rom.c"
#include "charset/signs.c"
#include "charset/unicode.c"
#include "charset/utf8.c"
