/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _DEMO_PICTURE_H
#define _DEMO_PICTURE_H

#include "state.h"

/* Prints the glass as SVG. @characters says what each ROM code shows. */
void print_picture(const struct sim_state *state, const unsigned int characters[256]);

#endif
