/* SPDX-License-Identifier: GPL-2.0 */
/* A made-up machine for lcdctl setup. It is made of mounts, which end with the test's process. */
#ifndef _SELFTESTS_MACHINE_H
#define _SELFTESTS_MACHINE_H

#include "board.h"

#define RULE		"/etc/udev/rules.d/61-st7066-lcd.rules"
#define PARAMETERS	"/sys/module/st7066/parameters/new_device_params"
#define CONFIG_TXT	"/boot/firmware/config.txt"

/* It has an empty /etc, /boot and /tmp, udev's folders, and no I2C bus. */
void machine_begin(void);
/* Wires a board and shows its bus: below the folder @parent, or where it is if that is NULL. */
struct board *machine_plug(const char *name, const char *parent);
/* @header is the board on GPIO 2 and 3, or NULL. config.txt is empty. */
void machine_become_pi(struct board *header);
/* All three: a Pi with this board on GPIO 2 and 3, and this config.txt */
struct board *machine_start_pi(const char *name, const char *config);
/* Makes the file's folders too. */
void machine_put(const char *path, const char *text);
/* Puts @text in the place of an attribute. */
void machine_fake(const char *path, const char *text);

bool file_holds(const char *path, const char *text);
int bus_number(struct board *board);
/* Opens the display that lcdctl has bound at @address. Returns whether text reaches the glass. */
bool display_works(struct board *board, int address);

#endif
