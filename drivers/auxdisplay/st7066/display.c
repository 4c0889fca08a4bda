// SPDX-License-Identifier: GPL-2.0
/*
 * A display joins a screen to a panel. This file owns both locks and both works.
 *
 * Whoever changes the screen does so under screen_lock, lets go, and asks for a
 * drawing. That is done by a worker of high priority and not by the caller, whose
 * priority would then decide how long everybody else waits for the bus. Only
 * probe, suspend, resume and shutdown draw for themselves, when nobody else can.
 */

#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/kernfs.h>
#include <linux/sizes.h>
#include <linux/slab.h>
#include <linux/sysfs.h>

#include "bus/bus-ops.h"
#include "display.h"
#include "screen/message.h"
#include "screen/parser.h"

/* The kernel's timer wheel is exact for fewer jiffies than this, and else up to an eighth late. */
#define EXACT_JIFFIES	63

/* So many bytes are parsed without letting go of screen_lock: 0.1 ms of the dearest ones. */
#define SLICE		96

static_assert(sizeof(struct st7066_display) <= SZ_8K);

static void let_others_run(struct st7066_display *display)
{
	st7066_display_unlock(display);
	cond_resched();
	spin_lock(&display->screen_lock);
	__release(&display->screen_lock);
}

/* Needs screen_lock, but lets go of it for a moment unless the step is finished. */
static void apply_slice(struct st7066_display *display)
{
	struct st7066_step *step = display->step;
	struct st7066_cover *cover = step->parser->cover;
	size_t count = min_t(size_t, step->count, SLICE);
	bool was_covering = cover->in_use;

	st7066_parser_feed(step->parser, &display->screen, step->bytes, count);
	display->writers += was_covering - cover->in_use;
	if (display->screen.cover_replaced)
		wake_up_all(&display->poll_waiters);
	display->screen.cover_replaced = false;

	step->bytes += count;
	step->count -= count;
	if (!step->count)
		display->step = NULL;
	else
		let_others_run(display);
}

/* Needs screen_lock. Helping, and not waiting, means that the writer's priority does not matter. */
void st7066_display_finish_step(struct st7066_display *display)
{
	while (display->step)
		apply_slice(display);
}

/* Returns once all of @step is on the screen. Nobody sees the screen with only a part of it. */
int st7066_display_apply(struct st7066_display *display, struct st7066_step *step)
{
	guard(st7066_screen)(display);

	if (display->stopped)
		return -ENODEV;
	display->step = step;
	while (display->step == step)
		apply_slice(display);
	return 0;
}

/* Has timer_work run at the earliest deadline. For a far one it runs early, and then again. */
void st7066_display_arm_timers(struct st7066_display *display)
{
	u64 deadline = st7066_timers_next(&display->timers, &display->screen);
	u64 now = get_jiffies_64(), delay;

	lockdep_assert_held(&display->screen_lock);

	if (display->stopped || deadline >= display->armed_for)
		return;

	/* A deadline only passes with the jiffy after it. */
	delay = deadline < now ? 0 : max(deadline - now, 1ULL);
	if (delay >= EXACT_JIFFIES)
		delay -= delay / 8;
	display->armed_for = deadline;
	mod_delayed_work(display->queue, &display->timer_work, min_t(u64, delay, INT_MAX));
}

/* Needs screen_lock. Returns whether the boot message was still there. */
bool st7066_display_end_boot_message(struct st7066_display *display)
{
	if (!display->boot_message_shows)
		return false;
	display->boot_message_shows = false;
	st7066_screen_erase_all(&display->screen);
	return true;
}

/* Takes what shows. Returns whether an escape has asked to initialise the controller. */
static bool take_view(struct st7066_display *display)
{
	struct st7066_screen *screen = &display->screen;
	bool init_requested = screen->init_requested;
	struct st7066_view *view = &display->view;
	bool text_lingers;

	st7066_parser_view(screen, view);
	text_lingers = st7066_linger_apply(&display->linger, screen, view);
	st7066_cover_view(screen, view);

	screen->init_requested = false;
	st7066_timers_take_requests(&display->timers, screen, text_lingers);
	if (st7066_timers_flashing(&display->timers))
		view->modes |= ST7066_BACKLIGHT;
	display->frame.contrast = display->contrast;
	return init_requested;
}

/* A screen of rare signs takes too long for screen_lock, so this works on a copy of the charset. */
static void translate_view(struct st7066_display *display)
{
	struct st7066_charset charset = display->charset;

	st7066_charset_translate(&charset, &display->view, &display->frame);

	guard(st7066_screen)(display);

	display->charset = charset;
}

static int show_frame(struct st7066_display *display, enum st7066_effort effort)
{
	enum st7066_state before = display->panel.state;
	int ret;

	lockdep_assert_held(&display->draw_lock);

	if (display->suspended)
		return 0;

	ret = st7066_panel_show(&display->panel, &display->frame, effort);
	if (display->panel.state != before && display->state_attribute)
		sysfs_notify_dirent(display->state_attribute);
	return ret;
}

static u64 count_bus_writes(const struct st7066_display *display)
{
	const struct st7066_bus_counters *counters = &display->panel.bus->counters;

	return counters->instructions + counters->data_writes;
}

static int draw_screen(struct st7066_display *display, enum st7066_effort effort)
{
	ktime_t started_at;
	u64 writes;
	int ret;

	guard(mutex)(&display->draw_lock);

	scoped_guard(st7066_screen, display) {
		if (display->stopped)
			return -ENODEV;
		if (take_view(display))
			effort = ST7066_REINITIALISE;
	}

	translate_view(display);
	started_at = ktime_get();
	writes = count_bus_writes(display);
	ret = show_frame(display, effort);
	writes = count_bus_writes(display) - writes;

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

static void draw_for_writers(struct work_struct *work)
{
	struct st7066_display *display = container_of(work, struct st7066_display, draw_work);
	/* Read before the frame is taken, so the frame is at least as new. */
	unsigned int asked = READ_ONCE(display->asked);

	WRITE_ONCE(display->draw_result, draw_screen(display, ST7066_SEND_CHANGES));
	/* Whoever sees the number must see the result too. */
	smp_store_release(&display->drawn, asked);
	wake_up_all(&display->draw_waiters);
}

static void draw_for_timers(struct work_struct *work)
{
	struct st7066_display *display = container_of(work, struct st7066_display, timer_work.work);
	u64 started_at = get_jiffies_64();
	enum st7066_errand errand;
	int ret = 0;

	scoped_guard(st7066_screen, display)
		errand = display->stopped ? ST7066_NO_ERRAND :
			 st7066_timers_fire(&display->timers, &display->screen);

	/* A failure is logged, and mended by the next drawing. */
	if (errand)
		ret = draw_screen(display, errand == ST7066_REFRESH ? ST7066_SEND_ALL :
								      ST7066_SEND_CHANGES);

	guard(st7066_screen)(display);

	if (errand)
		st7066_timers_finish(&display->timers, errand, started_at,
				     ret || READ_ONCE(display->panel.unplugged));
	display->armed_for = ST7066_NEVER;
	st7066_display_arm_timers(display);
}

static int ask_for_drawing(struct st7066_display *display, unsigned int *number)
{
	guard(st7066_screen)(display);

	if (display->stopped)
		return -ENODEV;
	*number = display->asked + 1;
	WRITE_ONCE(display->asked, *number);
	queue_work(display->queue, &display->draw_work);
	return 0;
}

static bool is_drawn(struct st7066_display *display, unsigned int number)
{
	/* Pairs with the store in draw_for_writers(). */
	return (int)(smp_load_acquire(&display->drawn) - number) >= 0;
}

/* This goes through the timers, whose rests keep a caller's loop from having the whole bus. */
int st7066_display_draw_soon(struct st7066_display *display)
{
	guard(st7066_screen)(display);

	if (display->stopped)
		return -ENODEV;
	st7066_timers_ask_for_update(&display->timers, 0);
	st7066_display_arm_timers(display);
	return 0;
}

/* Returns once the panel shows the screen. */
int st7066_display_draw(struct st7066_display *display)
{
	unsigned int number;
	int ret;

	ret = ask_for_drawing(display, &number);
	if (ret)
		return ret;

	if (wait_event_killable(display->draw_waiters, is_drawn(display, number)))
		return -EINTR;
	return READ_ONCE(display->draw_result);
}

/*
 * For a long write, between its steps. The worker sleeps for each byte that it sends, and
 * on a single processor would have to wait for a whole step each time that it wakes.
 */
void st7066_display_give_way(struct st7066_display *display)
{
	unsigned int number;

	scoped_guard(st7066_screen, display)
		number = display->asked;
	wait_event_killable(display->draw_waiters, is_drawn(display, number));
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
	display->frame.modes &= ~(ST7066_DISPLAY | ST7066_BACKLIGHT);
	show_frame(display, ST7066_SEND_CHANGES);
	st7066_panel_power_off(&display->panel);
	display->suspended = true;
}

/* A failure, the supply's too, is logged, and each later drawing tries again. */
void st7066_display_resume(struct st7066_display *display)
{
	scoped_guard(mutex, &display->draw_lock)
		display->suspended = false;
	draw_screen(display, ST7066_SEND_CHANGES);
}

/* Returns false if the display had been stopped already. */
static bool stop_display(struct st7066_display *display)
{
	guard(st7066_screen)(display);

	if (display->stopped)
		return false;
	display->stopped = true;
	wake_up_all(&display->poll_waiters);
	return true;
}

void st7066_display_shut_down(struct st7066_display *display)
{
	struct st7066_screen *screen = &display->screen;
	struct st7066_message *message;

	if (!stop_display(display))
		return;

	/* It does not change once the display has stopped. */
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
	translate_view(display);
	/* No refresh will follow, so nothing is taken on trust. */
	show_frame(display, ST7066_SEND_ALL);
	st7066_panel_leave(&display->panel);
}

static void stop_on_unbind(void *data)
{
	struct st7066_display *display = data;

	stop_display(display);
	cancel_delayed_work_sync(&display->timer_work);
	/* During a suspend the queue is frozen, and would never drain. */
	if (cancel_work_sync(&display->draw_work))
		draw_for_writers(&display->draw_work);
	destroy_workqueue(display->queue);

	scoped_guard(mutex, &display->draw_lock)
		st7066_panel_power_off(&display->panel);
}

/* Powers the panel and keeps it drawn until the device is unbound. */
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

	ret = devm_add_action_or_reset(dev, stop_on_unbind, display);
	if (ret)
		return ret;

	ret = st7066_panel_power_on(&display->panel);
	if (ret)
		return dev_err_probe(dev, ret, "cannot enable vdd-supply\n");

	draw_screen(display, ST7066_SEND_CHANGES);
	return 0;
}

static void free_display(struct kref *ref)
{
	struct st7066_display *display = container_of(ref, struct st7066_display, ref);

	sysfs_put(display->state_attribute);
	for (int i = 0; i < ST7066_TEXTS; i++)
		kfree(display->messages[i]);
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
	INIT_WORK(&display->draw_work, draw_for_writers);
	INIT_DELAYED_WORK(&display->timer_work, draw_for_timers);
	st7066_timers_init(&display->timers);
	display->armed_for = ST7066_NEVER;

	ret = devm_add_action_or_reset(dev, put_on_unbind, display);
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
