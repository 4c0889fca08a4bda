// SPDX-License-Identifier: GPL-2.0
/* The attributes of /sys/class/misc/lcd, as Documentation/ABI describes them. */

#include <linux/device.h>
#include <linux/kstrtox.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "display.h"
#include "sysfs.h"
#include "text/message.h"
#include "text/parser.h"
#include "text/rom.h"

struct mode_attribute {
	struct device_attribute base;
	unsigned int mode;
};

static struct st7066_display *display_of(struct device *dev)
{
	return container_of(dev_get_drvdata(dev), struct st7066_display, misc);
}

/* Returns the screen, ready to be changed. Needs screen_lock. */
static struct st7066_screen *edit_screen(struct st7066_display *display)
{
	st7066_parser_settle(&display->screen);
	return &display->screen;
}

static bool get_mode(struct st7066_display *display, unsigned int mode)
{
	guard(st7066_screen)(display);

	return display->screen.modes & mode;
}

/* Ends a store that has changed the screen. */
static ssize_t draw_and_return(struct st7066_display *display, size_t count)
{
	int ret = st7066_display_draw(display);

	if (ret)
		return ret;
	return count;
}

static void set_mode(struct st7066_display *display, unsigned int mode, bool on)
{
	guard(st7066_screen)(display);

	st7066_screen_set_mode(edit_screen(display), mode, on);
}

static ssize_t mode_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct mode_attribute *attribute = container_of(attr, struct mode_attribute, base);

	return sysfs_emit(buf, "%d\n", get_mode(display_of(dev), attribute->mode));
}

static ssize_t mode_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count)
{
	struct mode_attribute *attribute = container_of(attr, struct mode_attribute, base);
	bool on;

	if (kstrtobool(buf, &on))
		return -EINVAL;

	set_mode(display_of(dev), attribute->mode, on);
	return draw_and_return(display_of(dev), count);
}

#define MODE_ATTR(_name, _mode)						\
	struct mode_attribute mode_attr_##_name = {			\
		.base = __ATTR(_name, 0644, mode_show, mode_store),	\
		.mode = (_mode),					\
	}

static MODE_ATTR(cursor, ST7066_CURSOR);
static MODE_ATTR(blink, ST7066_BLINK);
static MODE_ATTR(display, ST7066_DISPLAY);
static MODE_ATTR(backlight, ST7066_BACKLIGHT);
static MODE_ATTR(autoshift, ST7066_AUTOSHIFT);
static MODE_ATTR(wrap, ST7066_WRAP);
static MODE_ATTR(scroll, ST7066_SCROLL);

static const char *const directions[] = { "ltr", "rtl" };

static ssize_t direction_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", directions[get_mode(display_of(dev), ST7066_RIGHT_TO_LEFT)]);
}

static ssize_t direction_store(struct device *dev, struct device_attribute *attr, const char *buf,
			       size_t count)
{
	int index = sysfs_match_string(directions, buf);

	if (index < 0)
		return index;

	set_mode(display_of(dev), ST7066_RIGHT_TO_LEFT, index);
	return draw_and_return(display_of(dev), count);
}
static DEVICE_ATTR_RW(direction);

static ssize_t rows_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", display_of(dev)->screen.geometry->rows);
}
static DEVICE_ATTR_RO(rows);

static ssize_t columns_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", display_of(dev)->screen.geometry->columns);
}
static DEVICE_ATTR_RO(columns);

static ssize_t position_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct st7066_display *display = display_of(dev);
	struct st7066_screen screen;

	scoped_guard(st7066_screen, display)
		st7066_parser_preview(&display->screen, &screen);
	return sysfs_emit(buf, "%d %d\n", st7066_screen_cursor_x(&screen),
			  st7066_screen_cursor_y(&screen));
}

static ssize_t position_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	struct st7066_display *display = display_of(dev);
	const struct st7066_geometry *geometry = display->screen.geometry;
	char words[32], *rest = words;
	unsigned int x, y;

	/* Not sscanf(), which lets a number overflow. */
	if (strscpy(words, skip_spaces(buf), sizeof(words)) < 0 ||
	    kstrtouint(strsep(&rest, " \t"), 10, &x) || !rest || kstrtouint(strim(rest), 10, &y) ||
	    x >= geometry->columns || y >= geometry->rows)
		return -EINVAL;

	scoped_guard(st7066_screen, display)
		st7066_screen_move(edit_screen(display), x, y);
	return draw_and_return(display, count);
}
static DEVICE_ATTR_RW(position);

static ssize_t charset_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct st7066_display *display = display_of(dev);

	guard(st7066_screen)(display);

	return sysfs_emit(buf, "%s\n", display->screen.rom->name);
}

static ssize_t charset_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	const struct st7066_rom *rom = st7066_rom_by_name(buf);
	struct st7066_display *display = display_of(dev);

	if (!rom)
		return -EINVAL;

	scoped_guard(st7066_screen, display)
		edit_screen(display)->rom = rom;
	return draw_and_return(display, count);
}
static DEVICE_ATTR_RW(charset);

static ssize_t emit_message(const struct st7066_message *message, char *buf)
{
	if (!message)
		return sysfs_emit(buf, "\n");

	/* Not sysfs_emit(): a NUL is glyph 0. */
	memcpy(buf, message->text, message->length);
	buf[message->length] = '\n';
	return message->length + 1;
}

static ssize_t message_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct st7066_display *display = display_of(dev);

	guard(st7066_screen)(display);

	return emit_message(display->message, buf);
}

static ssize_t message_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	struct st7066_display *display = display_of(dev);
	struct st7066_message *message;

	message = st7066_message_new(buf, count, display->screen.geometry->rows);
	if (IS_ERR(message))
		return PTR_ERR(message);

	scoped_guard(st7066_screen, display) {
		st7066_message_show(message, edit_screen(display));
		display->boot_message_shows = false;
		swap(display->message, message);
	}
	kfree(message);
	return draw_and_return(display, count);
}
static DEVICE_ATTR_RW(message);

static ssize_t shutdown_message_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct st7066_display *display = display_of(dev);

	guard(st7066_screen)(display);

	return emit_message(display->shutdown_message, buf);
}

static ssize_t shutdown_message_store(struct device *dev, struct device_attribute *attr,
				      const char *buf, size_t count)
{
	struct st7066_display *display = display_of(dev);
	struct st7066_message *message;

	message = st7066_message_new(buf, count, display->screen.geometry->rows);
	if (IS_ERR(message))
		return PTR_ERR(message);

	/* Once stopped, the screen may be borrowing the old one's cells. */
	scoped_guard(st7066_screen, display)
		if (!display->stopped)
			swap(display->shutdown_message, message);
	kfree(message);
	return count;
}
static DEVICE_ATTR_RW(shutdown_message);

static ssize_t scroll_step_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct st7066_display *display = display_of(dev);

	guard(st7066_screen)(display);

	return sysfs_emit(buf, "%u\n", display->timers.scroll_step_ms);
}

static ssize_t scroll_step_ms_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	struct st7066_display *display = display_of(dev);
	unsigned int ms;

	if (kstrtouint(buf, 10, &ms))
		return -EINVAL;

	scoped_guard(st7066_screen, display)
		st7066_timers_set_scroll_step(&display->timers, ms);
	return draw_and_return(display, count);
}
static DEVICE_ATTR_RW(scroll_step_ms);

static ssize_t refresh_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct st7066_display *display = display_of(dev);

	guard(st7066_screen)(display);

	return sysfs_emit(buf, "%u\n", display->timers.refresh_ms);
}

static ssize_t refresh_ms_store(struct device *dev, struct device_attribute *attr, const char *buf,
				size_t count)
{
	struct st7066_display *display = display_of(dev);
	unsigned int ms;

	if (kstrtouint(buf, 10, &ms))
		return -EINVAL;

	guard(st7066_screen)(display);

	st7066_timers_set_refresh(&display->timers, ms);
	st7066_display_arm_timers(display);
	return count;
}
static DEVICE_ATTR_RW(refresh_ms);

static ssize_t exclusive_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct st7066_display *display = display_of(dev);

	guard(st7066_screen)(display);

	return sysfs_emit(buf, "%d\n", display->exclusive);
}

static ssize_t exclusive_store(struct device *dev, struct device_attribute *attr, const char *buf,
			       size_t count)
{
	struct st7066_display *display = display_of(dev);

	guard(st7066_screen)(display);

	if (kstrtobool(buf, &display->exclusive))
		return -EINVAL;
	return count;
}
static DEVICE_ATTR_RW(exclusive);

static ssize_t pacing_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	bool polling = READ_ONCE(display_of(dev)->panel.state) == ST7066_OK;

	return sysfs_emit(buf, "%s\n", polling ? "busy-flag" : "timed");
}
static DEVICE_ATTR_RO(pacing);

static ssize_t state_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	static const char *const names[] = {
		[ST7066_UNVERIFIED] = "unverified",
		[ST7066_OK] = "ok",
		[ST7066_NO_ANSWER] = "no-answer",
	};

	return sysfs_emit(buf, "%s\n", names[READ_ONCE(display_of(dev)->panel.state)]);
}
static DEVICE_ATTR_RO(state);

static ssize_t recoveries_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(display_of(dev)->panel.recoveries));
}
static DEVICE_ATTR_RO(recoveries);

static struct attribute *attributes[] = {
	&mode_attr_cursor.base.attr,
	&mode_attr_blink.base.attr,
	&mode_attr_display.base.attr,
	&mode_attr_backlight.base.attr,
	&mode_attr_autoshift.base.attr,
	&mode_attr_wrap.base.attr,
	&mode_attr_scroll.base.attr,
	&dev_attr_direction.attr,
	&dev_attr_rows.attr,
	&dev_attr_columns.attr,
	&dev_attr_position.attr,
	&dev_attr_charset.attr,
	&dev_attr_message.attr,
	&dev_attr_shutdown_message.attr,
	&dev_attr_scroll_step_ms.attr,
	&dev_attr_refresh_ms.attr,
	&dev_attr_exclusive.attr,
	&dev_attr_pacing.attr,
	&dev_attr_state.attr,
	&dev_attr_recoveries.attr,
	NULL
};

static umode_t attribute_mode(struct kobject *kobj, struct attribute *attr, int index)
{
	if (attr == &mode_attr_backlight.base.attr &&
	    !st7066_panel_has_backlight(&display_of(kobj_to_dev(kobj))->panel))
		return 0;
	return attr->mode;
}

static const struct attribute_group group = {
	.attrs = attributes,
	.is_visible = attribute_mode,
};

const struct attribute_group *st7066_attribute_groups[] = { &group, NULL };
