/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_CHIP_H
#define _LCDCTL_CHIP_H

#include "setup/boards.h"
#include "setup/buses.h"

enum st7066_wires chip_identify(const struct bus *bus, int address);
const struct board *chip_find_board(enum st7066_wires wires);
void chip_darken_st7032(const struct bus *bus, int address);
void chip_put_back(void);
void chip_forget(void);

#endif
