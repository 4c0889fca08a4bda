/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_DISPLAY_H
#define _ST7066_DISPLAY_H

#include <linux/cleanup.h>
#include <linux/kref.h>
#include <linux/miscdevice.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/spinlock.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "config.h"
#include "hw/panel.h"
#include "text/charset.h"
#include "text/screen.h"
#include "timers.h"

struct kernfs_node;
struct st7066_message;

/**
 * struct st7066_display - one /dev/lcd: a screen, and the panel that shows it
 * @ref: held by the bound device and by each open file
 * @config: what the firmware says
 * @misc: the character device
 * @number: 0 for /dev/lcd, 1 for /dev/lcd1 and so on
 * @reboot_notifier: draws @shutdown_message
 * @stop_waiters: those who poll, to be told of @stopped
 * @draw_waiters: the writers that wait for @drawn
 *
 * @screen_lock: guards the members up to @stopped, and the open files' parsers
 * @screen: what should show
 * @charset: which characters of @screen have the glyph slots
 * @message: the text last written to that attribute
 * @shutdown_message: the same
 * @row_messages: the same for row0 and so on
 * @timers: the deadlines
 * @armed_for: the deadline that @timer_work is waiting for
 * @contrast: the attribute
 * @asked: the number of drawings that writers have asked for
 * @writers: the files that are open for writing
 * @exclusive: only one of those is allowed
 * @boot_message_shows: nobody has written, or opened the device for writing, yet
 * @stopped: unbound or shut down, so no work may be queued and no frame drawn
 *
 * @draw_lock: guards the members up to @state_attribute; taken before @screen_lock
 * @view: the part of @screen that was last drawn
 * @frame: @view in ROM codes
 * @panel: the module
 * @suspended: nothing may be drawn until the system resumes
 * @state_attribute: notified when the panel's state changes
 *
 * @queue: runs the two works, one at a time
 * @draw_work: draws for a writer
 * @drawn: @asked, as it was when that work last began; written when it ends
 * @draw_result: how that drawing went
 * @timer_work: draws for @timers
 */
struct st7066_display {
	struct kref ref;
	struct st7066_config config;
	struct miscdevice misc;
	int number;
	struct notifier_block reboot_notifier;
	wait_queue_head_t stop_waiters;
	wait_queue_head_t draw_waiters;

	/* A spinlock, so that a writer of low priority cannot be preempted while it holds this. */
	spinlock_t screen_lock;
	struct st7066_screen screen;
	struct st7066_charset charset;
	struct st7066_message *message;
	struct st7066_message *shutdown_message;
	struct st7066_message *row_messages[ST7066_MAX_ROWS];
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
	struct kernfs_node *state_attribute;

	struct workqueue_struct *queue;
	struct work_struct draw_work;
	unsigned int drawn;
	int draw_result;
	struct delayed_work timer_work;
};

/* The compiler pairs these two. Sparse cannot see that, so each is balanced for it. */
DEFINE_GUARD(st7066_screen, struct st7066_display *,
	     spin_lock(&_T->screen_lock); __release(&_T->screen_lock),
	     __acquire(&_T->screen_lock); spin_unlock(&_T->screen_lock))

struct st7066_display *st7066_display_create(struct device *dev);
void st7066_display_put(struct st7066_display *display);
int st7066_display_start(struct st7066_display *display, const char *boot_message);
void st7066_display_watch_state(struct st7066_display *display, struct kernfs_node *attribute);

bool st7066_display_end_boot_message(struct st7066_display *display);
int st7066_display_draw(struct st7066_display *display);
int st7066_display_draw_soon(struct st7066_display *display);
void st7066_display_give_way(struct st7066_display *display);
void st7066_display_arm_timers(struct st7066_display *display);

void st7066_display_suspend(struct st7066_display *display);
void st7066_display_resume(struct st7066_display *display);
void st7066_display_shut_down(struct st7066_display *display);

#endif
