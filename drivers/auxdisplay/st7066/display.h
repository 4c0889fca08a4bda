/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_DISPLAY_H
#define _ST7066_DISPLAY_H

#include <linux/device.h>
#include <linux/kref.h>
#include <linux/miscdevice.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/spinlock.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "charset/charset.h"
#include "config/config.h"
#include "panel/panel.h"
#include "screen/linger.h"
#include "screen/screen.h"
#include "timers.h"

struct st7066_chunk;
struct st7066_message;

/* The attributes that hold text. The rows come first, by their numbers. */
enum st7066_text {
	ST7066_MESSAGE = ST7066_MAX_ROWS,
	/* These two are only stored until the system goes down. */
	ST7066_SHUTDOWN_MESSAGE,
	ST7066_REBOOT_MESSAGE,
	ST7066_TEXTS
};

/**
 * struct st7066_display - one /dev/lcd: a screen, and the panel that shows it
 * @ref: held by the bound device and by each open file
 * @config: what the firmware says
 * @misc: the character device
 * @reboot_notifier: draws the shutdown message
 * @poll_waiters: those who poll; woken when the display stops or a cover is replaced
 * @draw_waiters: the writers that wait for @drawn
 *
 * @screen_lock: guards the members up to @stopped, and the open files' parsers
 * @chunk: the part of a write that is being applied, if any
 * @screen: what should show
 * @messages: the text that was last written to each text attribute, or NULL
 * @linger: the old text that may stay on the glass after a form feed
 * @charset: which characters have the glyph slots; it changes under @draw_lock too
 * @last_frame: a copy of @frame, which can be read without waiting for the bus
 * @frame_is_watched: the attribute "frame" has been read since that last changed
 * @timers: the deadlines
 * @armed_for: the deadline that @timer_work is waiting for
 * @contrast: the attribute
 * @asked: the number of drawings that writers have asked for
 * @writers: the files that are open for writing, and have no cover
 * @exclusive: only one of those is allowed
 * @boot_message_shows: nobody has written, or opened the device for writing, yet
 * @stopped: unbound or shut down, so no work may be queued and no frame drawn
 *
 * @draw_lock: guards the members up to @events; taken before @screen_lock
 * @view: the part of @screen that was last drawn
 * @frame: @view in ROM codes
 * @panel: the module
 * @suspended: nothing may be drawn until the system resumes
 * @events: the misc device's kobject while that is registered, to tell user space of changes
 *
 * @queue: runs the two works, one at a time
 * @draw_work: draws for a writer
 * @drawn: the last of the @asked drawings that is on the glass
 * @draw_result: how that drawing went
 * @timer_work: draws for @timers
 */
struct st7066_display {
	struct kref ref;
	struct st7066_config config;
	struct miscdevice misc;
	struct notifier_block reboot_notifier;
	wait_queue_head_t poll_waiters;
	wait_queue_head_t draw_waiters;

	/* Never taken directly; see screen-lock.c. */
	spinlock_t screen_lock;
	struct st7066_chunk *chunk;
	struct st7066_screen screen;
	struct st7066_message *messages[ST7066_TEXTS];
	struct st7066_linger linger;
	struct st7066_charset charset;
	struct st7066_frame last_frame;
	bool frame_is_watched;
	struct st7066_timers timers;
	u64 armed_for;
	u8 contrast;
	unsigned int asked;
	unsigned int writers;
	bool exclusive;
	bool boot_message_shows;
	bool stopped;

	/* Held across the bus. */
	struct mutex draw_lock;
	struct st7066_view view;
	struct st7066_frame frame;
	struct st7066_panel panel;
	bool suspended;
	struct kobject *events;

	struct workqueue_struct *queue;
	struct work_struct draw_work;
	unsigned int drawn;
	int draw_result;
	struct delayed_work timer_work;
};

/* For the attributes, which belong to the misc device */
static inline struct st7066_display *st7066_display_of(struct device *dev)
{
	return container_of(dev_get_drvdata(dev), struct st7066_display, misc);
}

const char *st7066_state_name(enum st7066_state state);

struct st7066_display *st7066_display_create(struct device *dev,
					     const struct st7066_config *config);
void st7066_display_put(struct st7066_display *display);
int st7066_display_start(struct st7066_display *display, const char *boot_message);
void st7066_display_start_events(struct st7066_display *display, struct kobject *kobj);
void st7066_display_end_events(struct st7066_display *display);

bool st7066_display_end_boot_message(struct st7066_display *display);
int st7066_display_draw(struct st7066_display *display);
int st7066_display_draw_soon(struct st7066_display *display);
void st7066_display_give_way(struct st7066_display *display);
void st7066_display_arm_timers(struct st7066_display *display);

void st7066_display_suspend(struct st7066_display *display);
void st7066_display_resume(struct st7066_display *display);
void st7066_display_shut_down(struct st7066_display *display, bool reboot);

#endif
