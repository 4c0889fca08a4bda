// SPDX-License-Identifier: GPL-2.0
/* The module as a whole: its supply, its backlight, and when it is repaired. */

#include <linux/backlight.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/regulator/consumer.h>

#include "charset.h"
#include "config.h"
#include "panel.h"

/* Enough to outlast a power-on reset before a display is called silent. */
#define REPAIR_ATTEMPTS	4

#define RETRY_MS	1000

static int set_backlight(struct st7066_panel *panel, bool on)
{
	int ret;

	if (panel->lit == on)
		return 0;

	ret = st7066_bus_set_backlight(&panel->bus, on) ?:
	      on ? backlight_enable(panel->backlight) : backlight_disable(panel->backlight);
	panel->lit = ret ? -1 : on;
	return ret ? -EIO : 0;
}

static int restore(struct st7066_panel *panel, const struct st7066_frame *frame, bool poll)
{
	unsigned int flags = (poll ? ST7066_RESET_POLL : 0) |
			     (panel->cold ? ST7066_RESET_CLEAR : 0);

	panel->cold = false;
	return st7066_render_restore(&panel->render, frame, flags);
}

static void note_answer(struct st7066_panel *panel, int error)
{
	enum st7066_state state = error ? ST7066_NO_ANSWER : ST7066_OK;

	panel->retry_at = jiffies + msecs_to_jiffies(RETRY_MS);
	if (panel->state == state)
		return;

	WRITE_ONCE(panel->state, state);
	if (!error)
		dev_info(panel->dev, "the display answers again\n");
	else
		dev_warn(panel->dev, "no answer from the display (%s), using timed waits\n",
			 error == -ETIMEDOUT ? "always busy" :
			 error == -ENXIO ? "data-gpios cannot be read" : "wrong status");
}

/* Restores with the busy flag if the display answers, and else blindly. */
static int repair(struct st7066_panel *panel, const struct st7066_frame *frame)
{
	int attempts = panel->state == ST7066_OK ? REPAIR_ATTEMPTS : 1;
	bool was_silent = panel->state == ST7066_NO_ANSWER;
	int ret;

	if (panel->bus.failed && st7066_bus_park(&panel->bus))
		return -EIO;

	do {
		ret = restore(panel, frame, panel->state != ST7066_UNVERIFIED);
		if (ret == -EIO)
			return ret;
		panel->faulty |= ret != 0;
	} while (ret && --attempts);

	if (!ret && (panel->faulty || was_silent))
		WRITE_ONCE(panel->recoveries, panel->recoveries + 1);
	panel->faulty = false;
	if (panel->state != ST7066_UNVERIFIED)
		note_answer(panel, ret);
	return ret ? restore(panel, frame, false) : 0;
}

static int draw(struct st7066_panel *panel, const struct st7066_frame *frame, bool restore)
{
	int ret;

	if (panel->cold || panel->faulty || !st7066_render_can_update(&panel->render, frame))
		return repair(panel, frame);

	/* Even a restore comes after the update, which changes glyphs in a safe order. */
	ret = st7066_render_update(&panel->render, frame);
	if (ret == -EIO)
		return ret;

	panel->faulty = ret;
	if (panel->state == ST7066_NO_ANSWER && time_after(jiffies, panel->retry_at))
		restore = true;
	return panel->faulty || restore ? repair(panel, frame) : 0;
}

/*
 * With @restore, everything is sent again though no fault is known. Only a
 * failed GPIO or backlight call is an error, and the next frame mends that.
 */
int st7066_panel_show(struct st7066_panel *panel, const struct st7066_frame *frame, bool restore)
{
	bool failed_before = panel->bus.failed;
	int ret;

	if (!panel->powered)
		return 0;

	ret = draw(panel, frame, restore) ?: set_backlight(panel, frame->modes & ST7066_BACKLIGHT);
	if (panel->bus.failed) {
		panel->faulty = true;
		if (!failed_before)
			dev_err_ratelimited(panel->dev, "cannot drive the GPIO lines\n");
	}
	return ret;
}

int st7066_panel_power_on(struct st7066_panel *panel)
{
	int ret = panel->supply ? regulator_enable(panel->supply) : 0;

	if (ret)
		return ret;

	/* If this fails, the first frame tries again and reports it. */
	st7066_bus_park(&panel->bus);
	msleep(ST7066_POWER_ON_MS);
	panel->powered = true;
	panel->cold = true;
	panel->lit = -1;
	return 0;
}

void st7066_panel_power_off(struct st7066_panel *panel)
{
	if (!panel->powered)
		return;

	/* A high line would feed the module through its protection diodes. */
	panel->powered = false;
	st7066_bus_park(&panel->bus);
	set_backlight(panel, false);
	if (panel->supply)
		regulator_disable(panel->supply);
}

bool st7066_panel_has_backlight(const struct st7066_panel *panel)
{
	return panel->bus.backlight || panel->backlight;
}

int st7066_panel_init(struct st7066_panel *panel, struct device *dev,
		      const struct st7066_config *config)
{
	panel->dev = dev;
	panel->state = config->readable ? ST7066_OK : ST7066_UNVERIFIED;
	st7066_render_init(&panel->render, &panel->bus, config);

	/* Optional, because the dummy regulator would warn on every existing board. */
	panel->supply = devm_regulator_get_optional(dev, "vdd");
	if (panel->supply == ERR_PTR(-ENODEV))
		panel->supply = NULL;
	if (IS_ERR(panel->supply))
		return dev_err_probe(dev, PTR_ERR(panel->supply), "cannot get vdd-supply\n");

	panel->backlight = devm_of_find_backlight(dev);
	if (IS_ERR(panel->backlight))
		return dev_err_probe(dev, PTR_ERR(panel->backlight), "cannot get backlight\n");

	return st7066_bus_init(&panel->bus, dev, config);
}
