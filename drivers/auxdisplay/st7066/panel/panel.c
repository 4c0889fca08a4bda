// SPDX-License-Identifier: GPL-2.0
/* The module as a whole: its supply, its backlight, and when it is repaired. */

#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/regulator/consumer.h>

#include "../bus/bus.h"
#include "../bus/expander.h"
#include "keys.h"
#include "panel.h"

/* Enough to outlast a power-on reset before a display is called silent. */
#define REPAIR_ATTEMPTS	4

/* An attempt that takes this long has met a hung bus, and another would only add to the wait. */
#define HUNG_MS		900

#define RETRY_MS	1000

/* Only a read or the controller's own acknowledgment shows that a controller is there. */
static enum st7066_state panel_healthy_state(const struct st7066_panel *panel)
{
	if (panel->hardware->readable || panel->bus->acknowledges)
		return ST7066_OK;
	return ST7066_UNVERIFIED;
}

static int panel_park_bus(struct st7066_panel *panel)
{
	panel->bus->failed = false;
	return panel->bus->ops->park(panel->bus);
}

static int panel_send_everything(struct st7066_panel *panel, const struct st7066_frame *frame,
				 unsigned int flags)
{
	struct st7066_bus *bus = panel->bus;
	int ret = bus->failed ? panel_park_bus(panel) : 0;

	if (ret)
		return ret;

	/* The bus acknowledges as soon as the power is back, but the controller needs longer. */
	if (panel->unplugged || panel->transfer_failed)
		st7066_sleep_ms(panel->hardware->model->power_on_ms);
	panel->cold |= panel->unplugged;
	panel->transfer_failed = false;
	WRITE_ONCE(panel->unplugged, false);

	ret = bus->ops->reclaim ? bus->ops->reclaim(bus) : 0;
	if (ret)
		return ret;

	if (panel->cold)
		flags |= ST7066_RESET_COLD;
	ret = st7066_render_restore(&panel->render, frame, flags);
	if (!ret)
		panel->cold = false;
	return ret;
}

static void panel_note_fault(struct st7066_panel *panel, int error)
{
	panel->faulty = true;
	panel->transfer_failed |= error == -EREMOTEIO;
	if (error == -ECONNRESET)
		WRITE_ONCE(panel->unplugged, true);
}

static const char *panel_describe_silence(int error)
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

static void panel_note_silence(struct st7066_panel *panel, int error)
{
	panel->retry_at = get_jiffies_64() + msecs_to_jiffies(RETRY_MS);
	if (panel->state == ST7066_NO_ANSWER)
		return;

	WRITE_ONCE(panel->state, ST7066_NO_ANSWER);
	dev_warn(panel->dev, "no answer from the display (%s)%s\n", panel_describe_silence(error),
		 error == -EREMOTEIO ? "" : ", using timed waits");
}

static void panel_note_restored(struct st7066_panel *panel)
{
	bool was_silent = panel->state == ST7066_NO_ANSWER;

	if (panel->faulty || was_silent)
		WRITE_ONCE(panel->recoveries, panel->recoveries + 1);
	panel->faulty = false;

	if (was_silent) {
		WRITE_ONCE(panel->state, panel_healthy_state(panel));
		dev_info(panel->dev, "the display answers again\n");
	}
}

/* Returns -EIO, or else how the controller answered the last attempt. */
static int panel_restore_until_answered(struct st7066_panel *panel,
					const struct st7066_frame *frame, unsigned int flags)
{
	int attempts = panel->state == ST7066_NO_ANSWER ? 1 : REPAIR_ATTEMPTS;
	unsigned long give_up_at = jiffies + msecs_to_jiffies(HUNG_MS);
	int ret;

	if (panel->hardware->readable)
		flags |= ST7066_RESET_POLL;

	do {
		ret = panel_send_everything(panel, frame, flags);
		if (!ret || ret == -EIO)
			return ret;
		panel_note_fault(panel, ret);
		flags &= ~ST7066_RESET_QUIETLY;
	} while (--attempts && time_before(jiffies, give_up_at));
	return ret;
}

/* Returns 0 or -EIO. A display that stays silent is no error, but a state. */
static int panel_restore(struct st7066_panel *panel, const struct st7066_frame *frame,
			 unsigned int flags)
{
	int ret = panel_restore_until_answered(panel, frame, flags);

	if (!ret)
		panel_note_restored(panel);
	if (!ret || ret == -EIO)
		return ret;

	panel_note_silence(panel, ret);
	/* A display that answers wrongly may still take writes, as when R/W is grounded. */
	if (ret != -EREMOTEIO)
		ret = panel_send_everything(panel, frame, 0);

	panel->faulty = ret;
	if (ret == -EREMOTEIO)
		WRITE_ONCE(panel->unplugged, true);
	return ret == -EIO ? ret : 0;
}

static int panel_update(struct st7066_panel *panel, const struct st7066_frame *frame,
			enum st7066_effort effort)
{
	int ret;

	if (panel->state == ST7066_NO_ANSWER) {
		panel->retry_wanted = !time_after64(get_jiffies_64(), panel->retry_at);
		if (!panel->retry_wanted)
			effort = ST7066_REINITIALISE;
		else if (panel->unplugged && effort != ST7066_SEND_ALL)
			return 0;
	}

	if (panel->cold || panel->faulty || !st7066_render_can_update(&panel->render, frame))
		return panel_restore(panel, frame, 0);

	/*
	 * Send the changes even if a restore follows. That would load each glyph while the old
	 * text still shows its slot, and so flash wrong characters.
	 */
	ret = st7066_render_update(&panel->render, frame, effort != ST7066_SEND_CHANGES);
	if (ret == -EIO)
		return ret;
	if (ret)
		panel_note_fault(panel, ret);

	if (panel->faulty || effort == ST7066_REINITIALISE)
		return panel_restore(panel, frame, 0);
	if (effort == ST7066_SEND_ALL)
		return panel_restore(panel, frame, ST7066_RESET_QUIETLY);
	return 0;
}

static int panel_update_backlight(struct st7066_panel *panel, const struct st7066_frame *frame)
{
	int ret = st7066_backlight_set(&panel->backlight, frame->modes & ST7066_BACKLIGHT);

	if (!ret || ret == -EIO)
		return ret;

	/* The expander remembers the level that it could not send, and a repair sends it. */
	if (panel->unplugged)
		return 0;
	panel_note_fault(panel, ret);
	return panel_restore(panel, frame, 0);
}

static int panel_note_failure(struct st7066_panel *panel, const char *what)
{
	if (!panel->failing && __ratelimit(&panel->log_limit))
		dev_err(panel->dev, "cannot %s\n", what);
	panel->failing = true;
	panel->faulty = true;
	return -EIO;
}

/**
 * st7066_panel_show() - make the module show a frame, and repair it if need be
 * @panel: the module
 * @frame: what it is to show
 * @effort: how much to send if no fault is known
 *
 * A module that does not answer is no error: it gets the state %ST7066_NO_ANSWER.
 *
 * Context: Process context. May sleep. The caller holds draw_lock.
 * Return: 0, or -EIO if the supply, the GPIO lines or the dimmer failed. The next call retries.
 */
int st7066_panel_show(struct st7066_panel *panel, const struct st7066_frame *frame,
		      enum st7066_effort effort)
{
	panel->retry_wanted = false;
	if (!panel->powered && st7066_panel_power_on(panel))
		return panel_note_failure(panel, "enable vdd-supply");

	if (panel_update(panel, frame, effort) || panel_update_backlight(panel, frame))
		return panel_note_failure(panel, "drive the GPIO lines");

	panel->failing = false;
	return 0;
}

/**
 * st7066_panel_power_on() - switch the supply on, and wait for the controller's own reset
 * @panel: the module, whose next frame then makes a cold start
 *
 * Context: Process context. Sleeps for up to half a second.
 * Return: 0, or the regulator's error.
 */
int st7066_panel_power_on(struct st7066_panel *panel)
{
	int ret = panel->supply ? regulator_enable(panel->supply) : 0;

	if (ret)
		return ret;

	/* If this fails, the first frame tries again and reports it. */
	panel_park_bus(panel);
	st7066_sleep_ms(panel->hardware->model->power_on_ms);
	panel->powered = true;
	panel->cold = true;
	panel->backlight.state = -1;
	return 0;
}

/**
 * st7066_panel_power_off() - park the bus, and switch the backlight and the supply off
 * @panel: the module, which may be off already
 *
 * Context: Process context. May sleep. The caller holds draw_lock.
 */
void st7066_panel_power_off(struct st7066_panel *panel)
{
	if (!panel->powered)
		return;

	/* A pin that stayed high would feed the module through its protection diodes. */
	panel->powered = false;
	panel_park_bus(panel);
	st7066_backlight_set(&panel->backlight, false);
	if (panel->supply)
		regulator_disable(panel->supply);
}

/**
 * st7066_panel_leave() - end a shutdown; nothing is sent after this
 * @panel: the module, which keeps its text
 *
 * Context: Process context. May sleep. The caller holds draw_lock.
 */
void st7066_panel_leave(struct st7066_panel *panel)
{
	if (panel->bus->expander)
		st7066_expander_leave(panel->bus->expander);
}

static struct st7066_bus *panel_create_bus(struct device *dev,
					   const struct st7066_hardware *hardware)
{
	switch (hardware->wires) {
	case ST7066_GPIO_LINES:
		return st7066_gpio_bus_create(dev, hardware);
	case ST7066_NATIVE_I2C:
		return st7066_native_i2c_create(dev, hardware);
	case ST7066_VIRTUAL:
		return st7066_virtual_bus_create(dev);
	default:
		return st7066_backpack_create(dev, hardware);
	}
}

/**
 * st7066_panel_init() - take a module's supply, bus, backlight and keys, until @dev is unbound
 * @panel: zeroed memory
 * @dev: the device that is being bound
 * @hardware: what the firmware says of it; must last as long as @panel
 * @number: the display's, which the names of its colours and keys carry unless it is 0
 *
 * Context: Process context. May sleep.
 * Return: 0, or an error that has been logged with its cause.
 */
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

	/* Optional, because the dummy regulator would warn on every existing board. */
	panel->supply = devm_regulator_get_optional(dev, "vdd");
	if (panel->supply == ERR_PTR(-ENODEV))
		panel->supply = NULL;
	if (IS_ERR(panel->supply))
		return dev_err_probe(dev, PTR_ERR(panel->supply), "cannot get vdd-supply\n");

	panel->bus = panel_create_bus(dev, hardware);
	if (IS_ERR(panel->bus))
		return PTR_ERR(panel->bus);
	panel->state = panel_healthy_state(panel);
	st7066_render_init(&panel->render, panel->bus, hardware);

	expander = panel->bus->expander;
	ret = st7066_backlight_init(&panel->backlight, dev, hardware, expander, number);
	if (ret || !hardware->ports.keys[0])
		return ret;
	return st7066_keys_create(dev, expander, hardware->ports.keys, number);
}
