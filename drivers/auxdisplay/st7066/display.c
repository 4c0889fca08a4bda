// SPDX-License-Identifier: GPL-2.0
/*
 * A display joins a screen to a panel.
 *
 * Whoever changes the screen does so under the screen's lock, releases that, and asks for a
 * drawing. A worker of high priority does the drawing. If the caller did, its priority would
 * decide how long everybody else waits for the bus. Only probe, suspend, resume and shutdown
 * draw for themselves, since the worker is not running then.
 */

#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/kobject.h>
#include <linux/sizes.h>
#include <linux/slab.h>
#include <linux/sysfs.h>

#include "bus/bus.h"
#include "display.h"
#include "screen-lock.h"
#include "screen/message.h"
#include "screen/parser.h"

/* The kernel's timer wheel is exact for fewer jiffies than this, and else up to an eighth late. */
#define DISPLAY_EXACT_JIFFIES	63

static_assert(sizeof(struct st7066_display) <= SZ_8K);

/* Returns the word that the attribute "state" and the uevent use. */
const char *st7066_state_name(enum st7066_state state)
{
	static const char *const names[] = {
		[ST7066_UNVERIFIED] = "unverified",
		[ST7066_OK] = "ok",
		[ST7066_NO_ANSWER] = "no-answer",
	};

	return names[state];
}

/**
 * st7066_display_arm_timers() - have the timers' work run at their earliest deadline
 * @display: the display, whose deadlines may have changed
 *
 * Context: The caller holds the screen's lock.
 */
void st7066_display_arm_timers(struct st7066_display *display)
{
	u64 deadline = st7066_timers_next(&display->timers, &display->screen);
	u64 now = get_jiffies_64(), delay;

	st7066_screen_assert_locked(display);

	if (display->stopped || deadline >= display->armed_for)
		return;

	/* A deadline only passes with the jiffy after it. */
	delay = deadline < now ? 0 : max(deadline - now, 1ULL);
	/* A far timer may be late, so it is set early. The work then arms it for what is left. */
	if (delay >= DISPLAY_EXACT_JIFFIES)
		delay -= delay / 8;
	display->armed_for = deadline;
	mod_delayed_work(display->queue, &display->timer_work, min_t(u64, delay, INT_MAX));
}

/**
 * st7066_display_end_boot_message() - blank the boot message, if it still shows
 * @display: the display, which somebody is about to write to
 *
 * Context: The caller holds the screen's lock.
 * Return: Whether the screen has changed.
 */
bool st7066_display_end_boot_message(struct st7066_display *display)
{
	st7066_screen_assert_locked(display);

	if (!display->boot_message_shows)
		return false;
	display->boot_message_shows = false;
	st7066_screen_erase_all(&display->screen);
	return true;
}

/* Takes what shows. Returns whether an escape has asked to initialise the controller. */
static bool display_take_view(struct st7066_display *display)
{
	struct st7066_screen *screen = &display->screen;
	bool init_requested = screen->requests.init;
	struct st7066_view *view = &display->view;
	bool text_lingers;

	st7066_screen_assert_locked(display);

	st7066_pending_view(screen, view);
	text_lingers = st7066_linger_apply(&display->linger, screen, view);
	st7066_cover_view(screen, view);

	st7066_timers_take_requests(&display->timers, screen, text_lingers);
	if (st7066_timers_flashing(&display->timers))
		view->modes |= ST7066_BACKLIGHT;
	display->frame.contrast = display->contrast;
	return init_requested;
}

/* This can take too long for the screen's lock, so it works on a copy of the charset. */
static void display_translate_view(struct st7066_display *display)
{
	struct st7066_charset charset = display->charset;
	struct st7066_frame *frame = &display->frame;
	bool notify;

	st7066_charset_translate(&charset, &display->view, frame);

	scoped_guard(st7066_screen, display) {
		/* A notification costs time, so only one is sent for each read of the attribute. */
		notify = display->frame_is_watched &&
			 memcmp(&display->last_frame, frame, sizeof(*frame));
		if (notify)
			display->frame_is_watched = false;
		display->last_frame = *frame;
		display->charset = charset;
	}
	if (notify && display->events)
		sysfs_notify(display->events, NULL, "frame");
}

/* The uevent carries the state, which may have changed again by the time that a rule runs. */
static void display_announce_state(struct st7066_display *display)
{
	char state[32], *environment[] = { state, NULL };

	if (!display->events)
		return;

	snprintf(state, sizeof(state), "STATE=%s", st7066_state_name(display->panel.state));
	sysfs_notify(display->events, NULL, "state");
	kobject_uevent_env(display->events, KOBJ_CHANGE, environment);
}

static int display_show_frame(struct st7066_display *display, enum st7066_effort effort)
{
	enum st7066_state before = display->panel.state;
	int ret;

	lockdep_assert_held(&display->draw_lock);

	if (display->suspended)
		return 0;

	ret = st7066_panel_show(&display->panel, &display->frame, effort);
	if (display->panel.state != before)
		display_announce_state(display);
	return ret;
}

static u64 display_count_bus_writes(const struct st7066_display *display)
{
	const struct st7066_bus_counters *counters = &display->panel.bus->counters;

	return counters->instructions + counters->data_writes;
}

static int display_draw_screen(struct st7066_display *display, enum st7066_effort effort)
{
	ktime_t started_at;
	u64 writes;
	int ret;

	guard(mutex)(&display->draw_lock);

	scoped_guard(st7066_screen, display) {
		if (display->stopped)
			return -ENODEV;
		if (display_take_view(display))
			effort = ST7066_REINITIALISE;
	}

	display_translate_view(display);
	started_at = ktime_get();
	writes = display_count_bus_writes(display);
	ret = display_show_frame(display, effort);
	writes = display_count_bus_writes(display) - writes;

	scoped_guard(st7066_screen, display) {
		if (!ret && display->panel.state != ST7066_NO_ANSWER)
			st7066_timers_note_pace(&display->timers, writes, ktime_get() - started_at);
		st7066_timers_ask_for_update(&display->timers,
					     st7066_panel_retry_at(&display->panel));
		st7066_timers_plan_steps(&display->timers, &display->screen);
		st7066_display_arm_timers(display);
	}
	return ret;
}

static void display_draw_for_writers(struct work_struct *work)
{
	struct st7066_display *display = container_of(work, struct st7066_display, draw_work);
	/* Read before the view is taken, so the view has the changes of all who have asked. */
	unsigned int asked = READ_ONCE(display->asked);

	WRITE_ONCE(display->draw_result, display_draw_screen(display, ST7066_SEND_CHANGES));
	/* Whoever sees the number must see the result too. */
	smp_store_release(&display->drawn, asked);
	wake_up_all(&display->draw_waiters);
}

static void display_draw_for_timers(struct work_struct *work)
{
	struct st7066_display *display = container_of(work, struct st7066_display, timer_work.work);
	u64 started_at = get_jiffies_64();
	bool due, refresh = false;
	int ret = 0;

	scoped_guard(st7066_screen, display)
		due = !display->stopped &&
		      st7066_timers_fire(&display->timers, &display->screen, &refresh);

	/* A failure is logged, and mended by the next drawing. */
	if (due)
		ret = display_draw_screen(display, refresh ? ST7066_SEND_ALL : ST7066_SEND_CHANGES);

	guard(st7066_screen)(display);

	if (due)
		st7066_timers_finish(&display->timers, refresh, started_at,
				     ret || READ_ONCE(display->panel.unplugged));
	display->armed_for = ST7066_NEVER;
	st7066_display_arm_timers(display);
}

static bool display_is_drawn(struct st7066_display *display, unsigned int number)
{
	/* Pairs with the store in display_draw_for_writers(). */
	return (int)(smp_load_acquire(&display->drawn) - number) >= 0;
}

/**
 * st7066_display_draw_soon() - have the screen drawn, and do not wait for it
 * @display: the display
 *
 * This goes through the timers, which leave the bus idle for half of the time. So a caller that
 * loops cannot take the whole bus.
 *
 * Context: May sleep, but not for the bus. Takes and releases the screen's lock.
 * Return: 0, or -ENODEV if the display has stopped.
 */
int st7066_display_draw_soon(struct st7066_display *display)
{
	guard(st7066_screen)(display);

	if (display->stopped)
		return -ENODEV;
	st7066_timers_ask_for_update(&display->timers, 0);
	st7066_display_arm_timers(display);
	return 0;
}

/**
 * st7066_display_draw() - have the screen drawn, and wait until the glass shows it
 * @display: the display
 *
 * Context: Sleeps. Takes and releases the screen's lock.
 * Return: 0, even if the module does not answer. -EIO if the wires or the supply failed, -ENODEV
 * if the display has stopped, or -EINTR if the caller was killed.
 */
int st7066_display_draw(struct st7066_display *display)
{
	unsigned int number;

	scoped_guard(st7066_screen, display) {
		if (display->stopped)
			return -ENODEV;
		number = display->asked + 1;
		WRITE_ONCE(display->asked, number);
		queue_work(display->queue, &display->draw_work);
	}

	if (wait_event_killable(display->draw_waiters, display_is_drawn(display, number)))
		return -EINTR;
	return READ_ONCE(display->draw_result);
}

/**
 * st7066_display_give_way() - wait for the drawings that others have asked for
 * @display: the display
 *
 * A long write calls this between its chunks. The worker sleeps for each byte that it sends, and
 * on a single processor it might have to wait for a whole chunk each time that it wakes.
 *
 * Context: Sleeps. Takes and releases the screen's lock.
 */
void st7066_display_give_way(struct st7066_display *display)
{
	unsigned int number;

	scoped_guard(st7066_screen, display)
		number = display->asked;
	wait_event_killable(display->draw_waiters, display_is_drawn(display, number));
}

/**
 * st7066_display_start_events() - start telling user space of changes
 * @display: the display
 * @kobj: that of its misc device
 *
 * Context: Sleeps until any drawing has ended.
 */
void st7066_display_start_events(struct st7066_display *display, struct kobject *kobj)
{
	guard(mutex)(&display->draw_lock);

	display->events = kobj;
}

/**
 * st7066_display_suspend() - turn the module off, and draw nothing until it resumes
 * @display: the display
 *
 * Context: System suspend. Sleeps for the bus.
 */
void st7066_display_suspend(struct st7066_display *display)
{
	guard(mutex)(&display->draw_lock);

	/* Where the supply cannot be switched, this saves most of the power. */
	display->frame.modes &= ~(ST7066_DISPLAY | ST7066_BACKLIGHT);
	display_show_frame(display, ST7066_SEND_CHANGES);
	st7066_panel_power_off(&display->panel);
	display->suspended = true;
}

/**
 * st7066_display_resume() - turn the module on again, and draw the screen
 * @display: the display
 *
 * A failure is logged, and each later drawing tries again.
 *
 * Context: System resume. Sleeps for the bus.
 */
void st7066_display_resume(struct st7066_display *display)
{
	scoped_guard(mutex, &display->draw_lock)
		display->suspended = false;
	display_draw_screen(display, ST7066_SEND_CHANGES);
}

/* Returns false if the display had been stopped already. */
static bool display_stop(struct st7066_display *display)
{
	guard(st7066_screen)(display);

	if (display->stopped)
		return false;
	display->stopped = true;
	wake_up_all(&display->poll_waiters);
	return true;
}

/**
 * st7066_display_end_events() - stop the display, before its misc device is unregistered
 * @display: the display
 *
 * sysfs wakes nobody when it removes a file. So those who poll "frame" are woken here, and
 * their next read fails.
 *
 * Context: Sleeps until any drawing has ended.
 */
void st7066_display_end_events(struct st7066_display *display)
{
	display_stop(display);

	guard(mutex)(&display->draw_lock);

	sysfs_notify(display->events, NULL, "frame");
	display->events = NULL;
}

/**
 * st7066_display_shut_down() - stop the display for good, and leave its last message on the glass
 * @display: the display
 * @reboot: the system is going to start again, and not to halt or power off
 *
 * Context: A reboot notifier. Sleeps for the bus.
 */
void st7066_display_shut_down(struct st7066_display *display, bool reboot)
{
	struct st7066_screen *screen = &display->screen;
	struct st7066_message *message;

	if (!display_stop(display))
		return;

	/* This needs no lock, since no message changes once the display has stopped. */
	message = display->messages[ST7066_REBOOT_MESSAGE];
	if (!reboot || !message || !message->length)
		message = display->messages[ST7066_SHUTDOWN_MESSAGE];
	if (message)
		st7066_message_lay_out(message, READ_ONCE(screen->rom));

	guard(mutex)(&display->draw_lock);

	scoped_guard(st7066_screen, display) {
		st7066_screen_reset(screen);
		if (message && message->length)
			st7066_message_show(message, screen);
		else
			st7066_screen_set_mode(screen, ST7066_BACKLIGHT, false);
		st7066_screen_view(screen, &display->view);
	}
	display_translate_view(display);
	/* No refresh will follow to mend an unseen fault, so everything is sent. */
	display_show_frame(display, ST7066_SEND_ALL);
	st7066_panel_leave(&display->panel);
}

static void display_stop_on_unbind(void *data)
{
	struct st7066_display *display = data;

	display_stop(display);
	cancel_delayed_work_sync(&display->timer_work);
	/* During a suspend the queue is frozen. Run its work here, to release the writers. */
	if (cancel_work_sync(&display->draw_work))
		display_draw_for_writers(&display->draw_work);
	destroy_workqueue(display->queue);

	scoped_guard(mutex, &display->draw_lock)
		st7066_panel_power_off(&display->panel);
}

/**
 * st7066_display_start() - power the module, and keep it drawn until its device is unbound
 * @display: a new display
 * @boot_message: what shows until somebody writes
 *
 * Context: Probe. Sleeps for the bus.
 * Return: 0, even if the module does not answer, or a negative error number.
 */
int st7066_display_start(struct st7066_display *display, const char *boot_message)
{
	struct device *dev = display->panel.dev;
	struct st7066_parser parser = {};
	int ret;

	/* A parameter cannot hold a newline, so it is spelled with a backslash. */
	for (const char *at = boot_message; *at; at++) {
		u8 byte = *at;

		if (str_has_prefix(at, "\\n")) {
			byte = '\n';
			at++;
		}
		st7066_parser_feed(&parser, &display->screen, &byte, 1);
	}
	st7066_parser_close(&parser, &display->screen);
	st7066_screen_home(&display->screen);
	display->boot_message_shows = true;

	/* Freezable, so that nothing is drawn while the GPIO chip is suspended. */
	display->queue = alloc_ordered_workqueue("st7066", WQ_HIGHPRI | WQ_FREEZABLE);
	if (!display->queue)
		return -ENOMEM;

	ret = devm_add_action_or_reset(dev, display_stop_on_unbind, display);
	if (ret)
		return ret;

	ret = st7066_panel_power_on(&display->panel);
	if (ret)
		return dev_err_probe(dev, ret, "cannot enable vdd-supply\n");

	display_draw_screen(display, ST7066_SEND_CHANGES);
	return 0;
}

static void display_free(struct kref *ref)
{
	struct st7066_display *display = container_of(ref, struct st7066_display, ref);

	for (int i = 0; i < ST7066_TEXTS; i++)
		kfree(display->messages[i]);
	mutex_destroy(&display->draw_lock);
	kfree(display);
}

void st7066_display_put(struct st7066_display *display)
{
	kref_put(&display->ref, display_free);
}

static void display_put_on_unbind(void *display)
{
	st7066_display_put(display);
}

/**
 * st7066_display_create() - make a display, and claim its wires
 * @dev: its device
 * @config: its settings, which are copied
 *
 * It lasts until @dev is unbound and the last open file has called st7066_display_put().
 *
 * Context: Probe. May sleep.
 * Return: The display, or an ERR_PTR().
 */
struct st7066_display *st7066_display_create(struct device *dev,
					     const struct st7066_config *config)
{
	struct st7066_display *display = kzalloc(sizeof(*display), GFP_KERNEL);
	int ret;

	if (!display)
		return ERR_PTR(-ENOMEM);

	kref_init(&display->ref);
	init_waitqueue_head(&display->poll_waiters);
	init_waitqueue_head(&display->draw_waiters);
	spin_lock_init(&display->screen_lock);
	mutex_init(&display->draw_lock);
	INIT_WORK(&display->draw_work, display_draw_for_writers);
	INIT_DELAYED_WORK(&display->timer_work, display_draw_for_timers);
	st7066_timers_init(&display->timers);
	display->armed_for = ST7066_NEVER;

	ret = devm_add_action_or_reset(dev, display_put_on_unbind, display);
	if (ret)
		return ERR_PTR(ret);

	display->config = *config;
	ret = st7066_panel_init(&display->panel, dev, &display->config.hardware,
				max(config->number, 0));
	if (ret)
		return ERR_PTR(ret);

	display->contrast = config->hardware.model->contrast;
	st7066_screen_init(&display->screen, &display->config.hardware.geometry, config->rom);
	return display;
}
