// SPDX-License-Identifier: GPL-2.0
/* The module as a whole: its supply, its backlight, and when it is repaired. */

#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/regulator/consumer.h>

#include "bus.h"
#include "clock.h"
#include "panel.h"

/* Enough to outlast a power-on reset before a display is called silent. */
#define REPAIR_ATTEMPTS	4

#define RETRY_MS	1000

static int send_everything(struct st7066_panel *panel, const struct st7066_frame *frame,
			   unsigned int flags)
{
	if (panel->cold)
		flags |= ST7066_RESET_COLD;
	panel->cold = false;
	return st7066_render_restore(&panel->render, frame, flags);
}

static const char *describe_silence(int error)
{
	switch (error) {
	case -ETIMEDOUT:
		return "always busy";
	case -ENXIO:
		return "data-gpios cannot be read";
	case -EREMOTEIO:
		return "no acknowledgment";
	default:
		return "wrong status";
	}
}

static void note_silence(struct st7066_panel *panel, int error)
{
	panel->retry_at = jiffies + msecs_to_jiffies(RETRY_MS);
	if (panel->state == ST7066_NO_ANSWER)
		return;

	WRITE_ONCE(panel->state, ST7066_NO_ANSWER);
	dev_warn(panel->dev, "no answer from the display (%s)%s\n", describe_silence(error),
		 panel->hardware->readable ? ", using timed waits" : "");
}

static void note_restored(struct st7066_panel *panel)
{
	bool was_silent = panel->state == ST7066_NO_ANSWER;

	if (panel->faulty || was_silent)
		WRITE_ONCE(panel->recoveries, panel->recoveries + 1);
	panel->faulty = false;

	if (was_silent) {
		WRITE_ONCE(panel->state, ST7066_OK);
		dev_info(panel->dev, "the display answers again\n");
	}
}

/* Returns -EIO, or else how the controller answered the last attempt. */
static int restore_until_answered(struct st7066_panel *panel, const struct st7066_frame *frame,
				  unsigned int flags)
{
	int attempts = panel->state == ST7066_NO_ANSWER ? 1 : REPAIR_ATTEMPTS;
	int ret;

	if (panel->hardware->readable)
		flags |= ST7066_RESET_POLL;

	do {
		ret = send_everything(panel, frame, flags);
		if (!ret || ret == -EIO)
			return ret;
		panel->faulty = true;
		flags &= ~ST7066_RESET_QUIETLY;
	} while (--attempts);
	return ret;
}

/* A controller acknowledges before it is ready, so one that is back gets a cold start. */
static int restore_on_i2c(struct st7066_panel *panel, const struct st7066_frame *frame)
{
	int ret = restore_until_answered(panel, frame, 0);

	if (!ret && panel->state == ST7066_NO_ANSWER) {
		st7066_sleep_ms(panel->hardware->model->power_on_ms);
		panel->cold = true;
		ret = send_everything(panel, frame, 0);
	}

	if (ret)
		note_silence(panel, ret);
	else
		note_restored(panel);
	panel->faulty = ret;
	return 0;
}

static int restore_on_gpio(struct st7066_panel *panel, const struct st7066_frame *frame,
			   unsigned int flags)
{
	int ret = restore_until_answered(panel, frame, flags);

	if (!ret)
		note_restored(panel);
	if (!ret || ret == -EIO)
		return ret;

	/* A display that gives no answer may still hear, as when R/W is grounded. */
	note_silence(panel, ret);
	panel->faulty = false;
	return send_everything(panel, frame, 0);
}

static int restore_panel(struct st7066_panel *panel, const struct st7066_frame *frame,
			 unsigned int flags)
{
	if (st7066_bus_has_failed(panel->bus) && st7066_bus_park(panel->bus))
		return -EIO;
	if (st7066_bus_reclaim(panel->bus))
		return -EIO;

	if (panel->hardware->model->own_i2c)
		return restore_on_i2c(panel, frame);
	return restore_on_gpio(panel, frame, flags);
}

static int update_panel(struct st7066_panel *panel, const struct st7066_frame *frame,
			enum st7066_effort effort)
{
	int ret;

	if (panel->cold || panel->faulty || !st7066_render_can_update(&panel->render, frame))
		return restore_panel(panel, frame, 0);

	if (panel->state == ST7066_NO_ANSWER && time_after(jiffies, panel->retry_at))
		effort = ST7066_REINITIALISE;

	/* Even a restore comes after an update, which changes glyphs in a safe order. */
	ret = st7066_render_update(&panel->render, frame, effort != ST7066_SEND_CHANGES);
	if (ret == -EIO)
		return ret;

	panel->faulty = ret;
	if (panel->faulty || effort == ST7066_REINITIALISE)
		return restore_panel(panel, frame, 0);
	if (effort == ST7066_SEND_ALL)
		return restore_panel(panel, frame, ST7066_RESET_QUIETLY);
	return 0;
}

static int note_failure(struct st7066_panel *panel, const char *what)
{
	if (!panel->failing && __ratelimit(&panel->log_limit))
		dev_err(panel->dev, "cannot %s\n", what);
	panel->failing = true;
	panel->faulty = true;
	return -EIO;
}

/* Only a failure of the supply, the wires or the backlight is an error. The next frame retries. */
int st7066_panel_show(struct st7066_panel *panel, const struct st7066_frame *frame,
		      enum st7066_effort effort)
{
	if (!panel->powered && st7066_panel_power_on(panel))
		return note_failure(panel, "enable vdd-supply");

	if (update_panel(panel, frame, effort) ||
	    st7066_light_set(&panel->light, frame->modes & ST7066_BACKLIGHT))
		return note_failure(panel, "drive the GPIO lines");

	panel->failing = false;
	return 0;
}

int st7066_panel_power_on(struct st7066_panel *panel)
{
	int ret = panel->supply ? regulator_enable(panel->supply) : 0;

	if (ret)
		return ret;

	/* If this fails, the first frame tries again and reports it. */
	st7066_bus_park(panel->bus);
	st7066_sleep_ms(panel->hardware->model->power_on_ms);
	panel->powered = true;
	panel->cold = true;
	panel->light.lit = -1;
	return 0;
}

void st7066_panel_power_off(struct st7066_panel *panel)
{
	if (!panel->powered)
		return;

	/* A high line would feed the module through its protection diodes. */
	panel->powered = false;
	st7066_bus_park(panel->bus);
	st7066_light_set(&panel->light, false);
	if (panel->supply)
		regulator_disable(panel->supply);
}

int st7066_panel_init(struct st7066_panel *panel, struct device *dev,
		      const struct st7066_hardware *hardware)
{
	panel->dev = dev;
	panel->hardware = hardware;
	/* Each display has a limit of its own, so that a noisy one cannot hide another's faults. */
	ratelimit_default_init(&panel->log_limit);
	ratelimit_set_flags(&panel->log_limit, RATELIMIT_MSG_ON_RELEASE);
	if (hardware->readable || hardware->model->own_i2c)
		panel->state = ST7066_OK;

	/* Optional, because the dummy regulator would warn on every existing board. */
	panel->supply = devm_regulator_get_optional(dev, "vdd");
	if (panel->supply == ERR_PTR(-ENODEV))
		panel->supply = NULL;
	if (IS_ERR(panel->supply))
		return dev_err_probe(dev, PTR_ERR(panel->supply), "cannot get vdd-supply\n");

	if (hardware->model->own_i2c)
		panel->bus = st7066_i2c_bus_create(dev);
	else
		panel->bus = st7066_gpio_bus_create(dev, hardware);
	if (IS_ERR(panel->bus))
		return PTR_ERR(panel->bus);
	st7066_render_init(&panel->render, panel->bus, hardware);

	return st7066_light_init(&panel->light, dev);
}
