/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_PANEL_H
#define _ST7066_PANEL_H

#include <linux/ratelimit.h>
#include <linux/types.h>

#include "backlight.h"
#include "render.h"

struct device;
struct regulator;

enum st7066_state {
	ST7066_UNVERIFIED,
	ST7066_OK,
	ST7066_NO_ANSWER,
};

/* How much of a frame is sent. Each of these includes the one before. */
enum st7066_effort {
	ST7066_SEND_CHANGES,
	/* In case of a fault that cannot be seen. This does not show on a healthy display. */
	ST7066_SEND_ALL,
	ST7066_REINITIALISE,
};

/**
 * struct st7066_panel - a module as a whole
 * @dev: for the log
 * @hardware: what the firmware says of it
 * @bus: its wires
 * @render: its controllers
 * @supply: NULL unless the supply can be switched
 * @backlight: its backlight
 * @powered: the supply is on
 * @cold: nothing has been drawn since the power came on
 * @unplugged: it has lost its power, or its bus does not acknowledge, and it needs a cold start
 * @transfer_failed: since the last repair; the cause may have been a short loss of power
 * @faulty: a fault has been found and not yet repaired
 * @failing: the last frame failed, and that has been logged
 * @log_limit: for those messages
 * @retry_at: in jiffies, when a write may next try whether a silent display answers
 * @retry_wanted: the last frame came before that time, and so may not have reached the glass
 * @state: whether it answers; may be read without a lock
 * @recoveries: the faults repaired; may be read without a lock
 */
struct st7066_panel {
	struct device *dev;
	const struct st7066_hardware *hardware;
	struct st7066_bus *bus;
	struct st7066_render render;
	struct regulator *supply;
	struct st7066_backlight backlight;

	bool powered;
	bool cold;
	bool unplugged;
	bool transfer_failed;
	bool faulty;
	bool failing;
	struct ratelimit_state log_limit;
	u64 retry_at;
	bool retry_wanted;

	enum st7066_state state;
	unsigned int recoveries;
};

int st7066_panel_init(struct st7066_panel *panel, struct device *dev,
		      const struct st7066_hardware *hardware, int number);
int st7066_panel_power_on(struct st7066_panel *panel);
void st7066_panel_power_off(struct st7066_panel *panel);
void st7066_panel_leave(struct st7066_panel *panel);
int st7066_panel_show(struct st7066_panel *panel, const struct st7066_frame *frame,
		      enum st7066_effort effort);

/* Returns the jiffy after which the last frame has to be shown again, or U64_MAX. */
static inline u64 st7066_panel_retry_at(const struct st7066_panel *panel)
{
	return panel->retry_wanted && panel->state == ST7066_NO_ANSWER ? panel->retry_at : U64_MAX;
}

#endif
