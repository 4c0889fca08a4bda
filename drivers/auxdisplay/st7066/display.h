/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_DISPLAY_H
#define _ST7066_DISPLAY_H

#include <linux/cleanup.h>
#include <linux/kref.h>
#include <linux/miscdevice.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/workqueue.h>

#include "config.h"
#include "hw/panel.h"
#include "text/charset.h"
#include "text/screen.h"

struct kernfs_node;
struct st7066_message;

struct st7066_display {
	/* Held by the bound device and by each open file. */
	struct kref ref;
	struct st7066_config config;
	struct miscdevice misc;
	int number;
	struct notifier_block reboot_notifier;

	/* Guards this group, and the open files' parsers. Never held across the bus. */
	struct mutex screen_lock;
	struct st7066_screen screen;
	struct st7066_message *message;
	struct st7066_message *shutdown_message;
	unsigned int scroll_step_ms;
	unsigned int refresh_ms;
	unsigned int writers;
	bool exclusive;
	bool boot_message_shows;
	bool flashing;
	/* Unbound or shut down: no timer may be started, and no frame drawn. */
	bool stopped;

	/* Guards this group. Taken before screen_lock. */
	struct mutex draw_lock;
	struct st7066_view view;
	struct st7066_frame frame;
	struct st7066_panel panel;
	struct kernfs_node *state_attribute;

	struct work_struct draw_work;
	struct delayed_work refresh_work;
	struct delayed_work step_work;
	struct delayed_work flash_work;
};

DEFINE_GUARD(st7066_screen, struct st7066_display *, mutex_lock(&_T->screen_lock),
	     mutex_unlock(&_T->screen_lock))

struct st7066_display *st7066_display_create(struct device *dev);
void st7066_display_put(struct st7066_display *display);
int st7066_display_start(struct st7066_display *display, const char *boot_message);
void st7066_display_watch_state(struct st7066_display *display, struct kernfs_node *attribute);

int st7066_display_draw(struct st7066_display *display);
int st7066_display_draw_soon(struct st7066_display *display);
void st7066_display_set_refresh(struct st7066_display *display, unsigned int ms);
void st7066_display_set_scroll_step(struct st7066_display *display, unsigned int ms);

void st7066_display_suspend(struct st7066_display *display);
int st7066_display_resume(struct st7066_display *display);
void st7066_display_shut_down(struct st7066_display *display);

#endif
