// SPDX-License-Identifier: GPL-2.0
/* The module as a whole: its supply, its backlight, and when it is repaired. */

#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/regulator/consumer.h>

#include "../bus/bus.h"
#include "../bus/clock.h"
#include "../bus/expander.h"
#include "keys.h"
#include "panel.h"

/* Enough to outlast a power-on reset before a display is called silent. */
#define REPAIR_ATTEMPTS	4

/* An attempt that takes this long has met a hung bus, and another would only add to the wait. */
#define HUNG_MS		900

#define RETRY_MS	1000

/* A write cannot tell that GPIO lines or an expander's ports lead anywhere. Only a read can. */
static enum st7066_state healthy_state(const struct st7066_hardware *hardware)
{
	if (hardware->readable || hardware->wires == ST7066_NATIVE_I2C)
		return ST7066_OK;
	return ST7066_UNVERIFIED;
}

static int send_everything(struct st7066_panel *panel, const struct st7066_frame *frame,
			   unsigned int flags)
{
	int ret = st7066_bus_has_failed(panel->bus) ? st7066_bus_park(panel->bus) : 0;

	if (ret)
		return ret;

	/* The bus acknowledges as soon as the power is back, but the controller needs longer. */
	if (panel->unplugged || panel->transfer_failed)
		st7066_sleep_ms(panel->hardware->model->power_on_ms);
	panel->cold |= panel->unplugged;
	panel->transfer_failed = false;
	WRITE_ONCE(panel->unplugged, false);

	ret = st7066_bus_reclaim(panel->bus);
	if (ret)
		return ret;

	if (panel->cold)
		flags |= ST7066_RESET_COLD;
	ret = st7066_render_restore(&panel->render, frame, flags);
	if (!ret)
		panel->cold = false;
	return ret;
}

static void note_fault(struct st7066_panel *panel, int error)
{
	panel->faulty = true;
	panel->transfer_failed |= error == -EREMOTEIO;
	if (error == -ECONNRESET)
		WRITE_ONCE(panel->unplugged, true);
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
	panel->retry_at = get_jiffies_64() + msecs_to_jiffies(RETRY_MS);
	if (panel->state == ST7066_NO_ANSWER)
		return;

	WRITE_ONCE(panel->state, ST7066_NO_ANSWER);
	dev_warn(panel->dev, "no answer from the display (%s)%s\n", describe_silence(error),
		 error == -EREMOTEIO ? "" : ", using timed waits");
}

static void note_restored(struct st7066_panel *panel)
{
	bool was_silent = panel->state == ST7066_NO_ANSWER;

	if (panel->faulty || was_silent)
		WRITE_ONCE(panel->recoveries, panel->recoveries + 1);
	panel->faulty = false;

	if (was_silent) {
		WRITE_ONCE(panel->state, healthy_state(panel->hardware));
		dev_info(panel->dev, "the display answers again\n");
	}
}

/* Returns -EIO, or else how the controller answered the last attempt. */
static int restore_until_answered(struct st7066_panel *panel, const struct st7066_frame *frame,
				  unsigned int flags)
{
	int attempts = panel->state == ST7066_NO_ANSWER ? 1 : REPAIR_ATTEMPTS;
	unsigned long give_up_at = jiffies + msecs_to_jiffies(HUNG_MS);
	int ret;

	if (panel->hardware->readable)
		flags |= ST7066_RESET_POLL;

	do {
		ret = send_everything(panel, frame, flags);
		if (!ret || ret == -EIO)
			return ret;
		note_fault(panel, ret);
		flags &= ~ST7066_RESET_QUIETLY;
	} while (--attempts && time_before(jiffies, give_up_at));
	return ret;
}

/* Returns 0 or -EIO. A display that stays silent is no error, but a state. */
static int restore_panel(struct st7066_panel *panel, const struct st7066_frame *frame,
			 unsigned int flags)
{
	int ret = restore_until_answered(panel, frame, flags);

	if (!ret)
		note_restored(panel);
	if (!ret || ret == -EIO)
		return ret;

	note_silence(panel, ret);
	/* A display that answers wrongly may still hear, as when R/W is grounded. */
	if (ret != -EREMOTEIO)
		ret = send_everything(panel, frame, 0);

	panel->faulty = ret;
	if (ret == -EREMOTEIO)
		WRITE_ONCE(panel->unplugged, true);
	return ret == -EIO ? ret : 0;
}

static int update_panel(struct st7066_panel *panel, const struct st7066_frame *frame,
			enum st7066_effort effort)
{
	int ret;

	panel->retry_wanted = false;
	if (panel->state == ST7066_NO_ANSWER) {
		panel->retry_wanted = !time_after64(get_jiffies_64(), panel->retry_at);
		if (!panel->retry_wanted)
			effort = ST7066_REINITIALISE;
		else if (panel->unplugged && effort != ST7066_SEND_ALL)
			return 0;
	}

	if (panel->cold || panel->faulty || !st7066_render_can_update(&panel->render, frame))
		return restore_panel(panel, frame, 0);

	/* A restore loads glyphs while they are on show, so the changes have to be sent first. */
	ret = st7066_render_update(&panel->render, frame, effort != ST7066_SEND_CHANGES);
	if (ret == -EIO)
		return ret;
	if (ret)
		note_fault(panel, ret);

	if (panel->faulty || effort == ST7066_REINITIALISE)
		return restore_panel(panel, frame, 0);
	if (effort == ST7066_SEND_ALL)
		return restore_panel(panel, frame, ST7066_RESET_QUIETLY);
	return 0;
}

static int update_light(struct st7066_panel *panel, const struct st7066_frame *frame)
{
	int ret = st7066_light_set(&panel->light, frame->modes & ST7066_BACKLIGHT);

	if (!ret || ret == -EIO)
		return ret;

	/* The expander has kept the level in mind, and a repair sends it. */
	if (panel->unplugged)
		return 0;
	note_fault(panel, ret);
	return restore_panel(panel, frame, 0);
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

	if (update_panel(panel, frame, effort) || update_light(panel, frame))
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

/* For the end of a shutdown. Nothing is sent after this. */
void st7066_panel_leave(struct st7066_panel *panel)
{
	struct st7066_expander *expander = st7066_bus_expander(panel->bus);

	if (expander)
		st7066_expander_leave(expander);
}

static struct st7066_bus *create_bus(struct device *dev, const struct st7066_hardware *hardware)
{
	switch (hardware->wires) {
	case ST7066_GPIO_LINES:
		return st7066_gpio_bus_create(dev, hardware);
	case ST7066_NATIVE_I2C:
		return st7066_i2c_bus_create(dev, hardware);
	default:
		return st7066_expander_bus_create(dev, hardware);
	}
}

/* The colours and keys are named by @number, which the firmware may have given, or else 0. */
int st7066_panel_init(struct st7066_panel *panel, struct device *dev,
		      const struct st7066_hardware *hardware, int number)
{
	struct st7066_expander *expander;
	int ret;

	panel->dev = dev;
	panel->hardware = hardware;
	/* Each display has a limit of its own, so that a noisy one cannot hide another's faults. */
	ratelimit_default_init(&panel->log_limit);
	ratelimit_set_flags(&panel->log_limit, RATELIMIT_MSG_ON_RELEASE);
	panel->state = healthy_state(hardware);

	/* Optional, because the dummy regulator would warn on every existing board. */
	panel->supply = devm_regulator_get_optional(dev, "vdd");
	if (panel->supply == ERR_PTR(-ENODEV))
		panel->supply = NULL;
	if (IS_ERR(panel->supply))
		return dev_err_probe(dev, PTR_ERR(panel->supply), "cannot get vdd-supply\n");

	panel->bus = create_bus(dev, hardware);
	if (IS_ERR(panel->bus))
		return PTR_ERR(panel->bus);
	st7066_render_init(&panel->render, panel->bus, hardware);

	expander = st7066_bus_expander(panel->bus);
	ret = st7066_light_init(&panel->light, dev, hardware, expander, number);
	if (ret || !hardware->ports.keys[0])
		return ret;
	return st7066_keys_create(dev, expander, hardware->ports.keys, number);
}
