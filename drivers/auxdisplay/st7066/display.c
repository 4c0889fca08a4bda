// SPDX-License-Identifier: GPL-2.0
/*
 * A display joins a screen to a panel. This file owns both locks and all timers.
 *
 * Whoever changes the screen does so under screen_lock, lets go, and then draws.
 * Drawing holds draw_lock, and screen_lock only to copy what shows, so a change
 * never waits for the bus.
 *
 * - draw_work runs at once, for a writer that does not wait.
 * - refresh_work restores the panel, so that no fault lasts for refresh_ms.
 * - step_work moves a wide message, scroll_step_ms after its last step was drawn.
 * - flash_work ends the flash of the backlight that ESC [ L * started.
 */

#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/kernfs.h>
#include <linux/sizes.h>
#include <linux/slab.h>
#include <linux/sysfs.h>

#include "display.h"
#include "text/message.h"
#include "text/parser.h"

#define DEFAULT_REFRESH_MS	5000
#define DEFAULT_SCROLL_STEP_MS	500
#define FLASH_MS		4000

/* For plan_refresh(), when the time that a refresh takes is not known */
#define LONGEST			MAX_JIFFY_OFFSET

/* Freezable, so that no timer runs while the GPIO chip is suspended. */
#define WORKQUEUE		system_freezable_power_efficient_wq

static_assert(sizeof(struct st7066_display) <= SZ_4K);

/* Copies what shows and starts the timers that it needs. Returns whether to restore. */
static bool take_view(struct st7066_display *display)
{
	struct st7066_screen *screen = &display->screen;
	bool restore = screen->init_requested;

	lockdep_assert_held(&display->draw_lock);
	lockdep_assert_held(&display->screen_lock);

	if (screen->flash_requested) {
		display->flashing = true;
		mod_delayed_work(WORKQUEUE, &display->flash_work, msecs_to_jiffies(FLASH_MS));
	}
	if (display->scroll_step_ms && st7066_screen_is_moving(screen))
		queue_delayed_work(WORKQUEUE, &display->step_work,
				   msecs_to_jiffies(display->scroll_step_ms));
	screen->flash_requested = false;
	screen->init_requested = false;

	st7066_screen_view(screen, &display->view);
	if (display->flashing)
		display->view.modes |= ST7066_BACKLIGHT;
	return restore;
}

static int show_view(struct st7066_display *display, bool restore)
{
	enum st7066_state before = display->panel.state;
	int ret;

	st7066_charset_translate(&display->view, &display->frame);
	ret = st7066_panel_show(&display->panel, &display->frame, restore);
	if (display->panel.state != before && display->state_attribute)
		sysfs_notify_dirent(display->state_attribute);
	return ret;
}

static int draw_screen(struct st7066_display *display, bool restore)
{
	guard(mutex)(&display->draw_lock);

	scoped_guard(st7066_screen, display) {
		if (display->stopped)
			return -ENODEV;
		restore |= take_view(display);
	}
	return show_view(display, restore);
}

/* Returns once the panel shows the screen. */
int st7066_display_draw(struct st7066_display *display)
{
	return draw_screen(display, false);
}

int st7066_display_draw_soon(struct st7066_display *display)
{
	guard(st7066_screen)(display);

	if (display->stopped)
		return -ENODEV;
	queue_work(WORKQUEUE, &display->draw_work);
	return 0;
}

static void run_draw(struct work_struct *work)
{
	draw_screen(container_of(work, struct st7066_display, draw_work), false);
}

/*
 * A fault early in one refresh is only mended by the end of the next, and the
 * timer wheel may fire an eighth late. Both are taken off the period.
 */
static void plan_refresh(struct st7066_display *display, unsigned long took)
{
	unsigned long period = msecs_to_jiffies(display->refresh_ms);
	unsigned long delay = period - period / 8 - 2 * min(took + 1, period / 4);

	if (period && !display->stopped)
		mod_delayed_work(WORKQUEUE, &display->refresh_work, delay);
	else
		cancel_delayed_work(&display->refresh_work);
}

static void run_refresh(struct work_struct *work)
{
	struct st7066_display *display = container_of(work, struct st7066_display,
						      refresh_work.work);
	unsigned long start = jiffies;
	int ret = draw_screen(display, true);

	scoped_guard(st7066_screen, display)
		plan_refresh(display, ret ? LONGEST : jiffies - start);
}

void st7066_display_set_refresh(struct st7066_display *display, unsigned int ms)
{
	guard(st7066_screen)(display);

	display->refresh_ms = ms;
	plan_refresh(display, LONGEST);
}

static void run_step(struct work_struct *work)
{
	struct st7066_display *display = container_of(work, struct st7066_display, step_work.work);

	scoped_guard(st7066_screen, display)
		if (display->scroll_step_ms)
			st7066_screen_step(&display->screen);
	draw_screen(display, false);
}

/* Takes effect with the next drawing. */
void st7066_display_set_scroll_step(struct st7066_display *display, unsigned int ms)
{
	guard(st7066_screen)(display);

	display->scroll_step_ms = ms;
	cancel_delayed_work(&display->step_work);
}

static void run_flash(struct work_struct *work)
{
	struct st7066_display *display = container_of(work, struct st7066_display, flash_work.work);

	/* A new flash may have been started while this one was ending. */
	scoped_guard(st7066_screen, display)
		display->flashing = delayed_work_pending(&display->flash_work);
	draw_screen(display, false);
}

/* Takes over the reference to @attribute, which is notified of each change of state. */
void st7066_display_watch_state(struct st7066_display *display, struct kernfs_node *attribute)
{
	guard(mutex)(&display->draw_lock);

	display->state_attribute = attribute;
}

void st7066_display_suspend(struct st7066_display *display)
{
	guard(mutex)(&display->draw_lock);

	/* Without a supply to switch, this is what saves the power. */
	display->view.modes &= ~(ST7066_DISPLAY | ST7066_BACKLIGHT);
	show_view(display, false);
	st7066_panel_power_off(&display->panel);
}

int st7066_display_resume(struct st7066_display *display)
{
	int ret;

	scoped_guard(mutex, &display->draw_lock)
		ret = st7066_panel_power_on(&display->panel);

	/* A failure to draw is logged, and mended by the next write or refresh. */
	if (!ret)
		draw_screen(display, false);
	return ret;
}

void st7066_display_shut_down(struct st7066_display *display)
{
	struct st7066_screen *screen = &display->screen;
	struct st7066_message *message;

	guard(mutex)(&display->draw_lock);

	scoped_guard(st7066_screen, display) {
		if (display->stopped)
			return;
		display->stopped = true;

		message = display->shutdown_message;
		st7066_screen_reset(screen);
		if (message && message->length)
			st7066_message_show(message, screen);
		else
			st7066_screen_set_mode(screen, ST7066_BACKLIGHT, false);
		st7066_screen_view(screen, &display->view);
	}
	/* Restored, since no refresh will follow. */
	show_view(display, true);
}

static void stop_on_unbind(void *data)
{
	struct st7066_display *display = data;

	scoped_guard(st7066_screen, display)
		display->stopped = true;

	cancel_work_sync(&display->draw_work);
	cancel_delayed_work_sync(&display->refresh_work);
	cancel_delayed_work_sync(&display->step_work);
	cancel_delayed_work_sync(&display->flash_work);

	/* Waits for the last writer to leave the bus. */
	scoped_guard(mutex, &display->draw_lock)
		st7066_panel_power_off(&display->panel);
}

/* Powers the panel and keeps it drawn until the device is unbound. */
int st7066_display_start(struct st7066_display *display, const char *boot_message)
{
	struct device *dev = display->panel.dev;
	struct st7066_parser parser = {};
	int ret;

	st7066_parser_feed(&parser, &display->screen, boot_message, strlen(boot_message));
	st7066_parser_flush(&parser, &display->screen);
	st7066_screen_home(&display->screen);
	display->boot_message_shows = true;

	ret = st7066_display_resume(display);
	if (ret)
		return dev_err_probe(dev, ret, "cannot enable vdd-supply\n");

	st7066_display_set_refresh(display, DEFAULT_REFRESH_MS);
	return devm_add_action_or_reset(dev, stop_on_unbind, display);
}

static void free_display(struct kref *ref)
{
	struct st7066_display *display = container_of(ref, struct st7066_display, ref);

	sysfs_put(display->state_attribute);
	kfree(display->message);
	kfree(display->shutdown_message);
	mutex_destroy(&display->screen_lock);
	mutex_destroy(&display->draw_lock);
	kfree(display);
}

void st7066_display_put(struct st7066_display *display)
{
	kref_put(&display->ref, free_display);
}

static void put_on_unbind(void *display)
{
	st7066_display_put(display);
}

/* The display lasts until the device is unbound and the last file is closed. */
struct st7066_display *st7066_display_create(struct device *dev)
{
	struct st7066_display *display = kzalloc(sizeof(*display), GFP_KERNEL);
	int ret;

	if (!display)
		return ERR_PTR(-ENOMEM);

	kref_init(&display->ref);
	mutex_init(&display->screen_lock);
	mutex_init(&display->draw_lock);
	INIT_WORK(&display->draw_work, run_draw);
	INIT_DELAYED_WORK(&display->refresh_work, run_refresh);
	INIT_DELAYED_WORK(&display->step_work, run_step);
	INIT_DELAYED_WORK(&display->flash_work, run_flash);
	display->scroll_step_ms = DEFAULT_SCROLL_STEP_MS;

	ret = devm_add_action_or_reset(dev, put_on_unbind, display);
	if (ret)
		return ERR_PTR(ret);

	ret = st7066_config_read(dev, &display->config);
	if (ret)
		return ERR_PTR(ret);

	ret = st7066_panel_init(&display->panel, dev, &display->config.hardware);
	if (ret)
		return ERR_PTR(ret);

	st7066_screen_init(&display->screen, &display->config.hardware.geometry,
			   display->config.rom);
	return display;
}
