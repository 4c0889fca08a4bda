/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_SETTINGS_H
#define _ST7066_SETTINGS_H

#include <linux/types.h>

struct st7066_controller;

int st7066_select_first_table(struct st7066_controller *controller);
int st7066_send_settings(struct st7066_controller *controller, u8 contrast);

#endif
