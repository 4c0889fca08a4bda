/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_PANEL_H
#define _ST7066_PANEL_H

#include <linux/types.h>

#include "bus.h"
#include "render.h"

struct backlight_device;
struct regulator;

enum st7066_state {
	ST7066_UNVERIFIED,
	ST7066_OK,
	ST7066_NO_ANSWER,
};

struct st7066_panel {
	struct device *dev;
	struct st7066_bus bus;
	struct st7066_render render;
	struct regulator *supply;
	struct backlight_device *backlight;

	bool powered;
	/* 1, 0, or -1 if unknown. */
	int lit;
	/* Nothing has been drawn since the power came on. */
	bool cold;
	/* A fault has been found and not yet repaired. */
	bool faulty;
	/* In jiffies: when a write may next try whether a silent display answers. */
	unsigned long retry_at;

	/* These two may be read without a lock. */
	enum st7066_state state;
	unsigned int recoveries;
};

int st7066_panel_init(struct st7066_panel *panel, struct device *dev,
		      const struct st7066_config *config);
bool st7066_panel_has_backlight(const struct st7066_panel *panel);
int st7066_panel_power_on(struct st7066_panel *panel);
void st7066_panel_power_off(struct st7066_panel *panel);
int st7066_panel_show(struct st7066_panel *panel, const struct st7066_frame *frame, bool restore);

#endif
