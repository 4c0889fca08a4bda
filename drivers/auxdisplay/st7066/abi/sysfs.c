// SPDX-License-Identifier: GPL-2.0
/* The attributes of /sys/class/misc/lcd that hold a setting or a state. See Documentation/ABI. */

#include <linux/device.h>
#include <linux/kstrtox.h>
#include <linux/string.h>

#include "../charset/rom.h"
#include "../display.h"
#include "../screen/parser.h"
#include "sysfs.h"

struct mode_attribute {
	struct device_attribute base;
	unsigned int mode;
};

/* A member of struct st7066_timers */
struct period_attribute {
	struct device_attribute base;
	size_t offset;
	void (*set)(struct st7066_timers *timers, unsigned int ms);
};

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

	return sysfs_emit(buf, "%d\n", get_mode(st7066_display_of(dev), attribute->mode));
}

static ssize_t mode_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count)
{
	struct mode_attribute *attribute = container_of(attr, struct mode_attribute, base);
	bool on;

	if (kstrtobool(buf, &on))
		return -EINVAL;

	set_mode(st7066_display_of(dev), attribute->mode, on);
	return draw_and_return(st7066_display_of(dev), count);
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
	bool right_to_left = get_mode(st7066_display_of(dev), ST7066_RIGHT_TO_LEFT);

	return sysfs_emit(buf, "%s\n", directions[right_to_left]);
}

static ssize_t direction_store(struct device *dev, struct device_attribute *attr, const char *buf,
			       size_t count)
{
	int index = sysfs_match_string(directions, buf);

	if (index < 0)
		return index;

	set_mode(st7066_display_of(dev), ST7066_RIGHT_TO_LEFT, index);
	return draw_and_return(st7066_display_of(dev), count);
}
static DEVICE_ATTR_RW(direction);

static ssize_t rows_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", st7066_display_of(dev)->screen.geometry->rows);
}
static DEVICE_ATTR_RO(rows);

static ssize_t columns_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", st7066_display_of(dev)->screen.geometry->columns);
}
static DEVICE_ATTR_RO(columns);

static ssize_t position_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct st7066_display *display = st7066_display_of(dev);
	struct st7066_screen screen;

	scoped_guard(st7066_screen, display)
		st7066_parser_preview(&display->screen, &screen);
	return sysfs_emit(buf, "%d %d\n", st7066_screen_cursor_x(&screen),
			  st7066_screen_cursor_y(&screen));
}

static ssize_t position_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	struct st7066_display *display = st7066_display_of(dev);
	const struct st7066_geometry *geometry = display->screen.geometry;
	char words[32], *rest = words;
	unsigned int x, y;

	/* Not sscanf(), which lets a number overflow. */
	if (strscpy(words, skip_spaces(buf), sizeof(words)) < 0 ||
	    kstrtouint(strsep(&rest, " \t"), 10, &x) || !rest || kstrtouint(strim(rest), 10, &y) ||
	    x >= geometry->columns || y >= geometry->rows)
		return -EINVAL;

	scoped_guard(st7066_screen, display)
		st7066_screen_jump(edit_screen(display), x, y);
	return draw_and_return(display, count);
}
static DEVICE_ATTR_RW(position);

static ssize_t charset_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct st7066_display *display = st7066_display_of(dev);

	guard(st7066_screen)(display);

	return sysfs_emit(buf, "%s\n", display->screen.rom->name);
}

static ssize_t charset_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	const struct st7066_rom *rom = st7066_rom_by_name(buf);
	struct st7066_display *display = st7066_display_of(dev);

	if (!rom)
		return -EINVAL;

	scoped_guard(st7066_screen, display)
		WRITE_ONCE(edit_screen(display)->rom, rom);
	return draw_and_return(display, count);
}
static DEVICE_ATTR_RW(charset);

static ssize_t period_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct period_attribute *attribute = container_of(attr, struct period_attribute, base);
	struct st7066_display *display = st7066_display_of(dev);
	const unsigned int *ms = (void *)&display->timers + attribute->offset;

	guard(st7066_screen)(display);

	return sysfs_emit(buf, "%u\n", *ms);
}

static ssize_t period_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	struct period_attribute *attribute = container_of(attr, struct period_attribute, base);
	struct st7066_display *display = st7066_display_of(dev);
	unsigned int ms;

	if (kstrtouint(buf, 10, &ms))
		return -EINVAL;

	guard(st7066_screen)(display);

	attribute->set(&display->timers, ms);
	st7066_timers_plan_steps(&display->timers, &display->screen);
	st7066_display_arm_timers(display);
	return count;
}

#define PERIOD_ATTR(_name)							\
	struct period_attribute period_attr_##_name = {				\
		.base = __ATTR(_name##_ms, 0644, period_show, period_store),	\
		.offset = offsetof(struct st7066_timers, _name##_ms),		\
		.set = st7066_timers_set_##_name,				\
	}

static PERIOD_ATTR(scroll_step);
static PERIOD_ATTR(scroll_rest);
static PERIOD_ATTR(refresh);
static PERIOD_ATTR(backlight_timeout);

static ssize_t contrast_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct st7066_display *display = st7066_display_of(dev);

	guard(st7066_screen)(display);

	return sysfs_emit(buf, "%u\n", display->contrast);
}

static ssize_t contrast_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	struct st7066_display *display = st7066_display_of(dev);
	u8 contrast;

	if (kstrtou8(buf, 10, &contrast) || contrast > ST7066_MAX_CONTRAST)
		return -EINVAL;

	scoped_guard(st7066_screen, display)
		display->contrast = contrast;
	return draw_and_return(display, count);
}
static DEVICE_ATTR_RW(contrast);

static ssize_t exclusive_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct st7066_display *display = st7066_display_of(dev);

	guard(st7066_screen)(display);

	return sysfs_emit(buf, "%d\n", display->exclusive);
}

static ssize_t exclusive_store(struct device *dev, struct device_attribute *attr, const char *buf,
			       size_t count)
{
	struct st7066_display *display = st7066_display_of(dev);

	guard(st7066_screen)(display);

	if (kstrtobool(buf, &display->exclusive))
		return -EINVAL;
	return count;
}
static DEVICE_ATTR_RW(exclusive);

static ssize_t covers_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct st7066_display *display = st7066_display_of(dev);

	guard(st7066_screen)(display);

	return sysfs_emit(buf, "%u\n", st7066_cover_count(&display->screen));
}
static DEVICE_ATTR_RO(covers);

static ssize_t pacing_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct st7066_panel *panel = &st7066_display_of(dev)->panel;
	bool polling = panel->hardware->readable && READ_ONCE(panel->state) == ST7066_OK;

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

	return sysfs_emit(buf, "%s\n", names[READ_ONCE(st7066_display_of(dev)->panel.state)]);
}
static DEVICE_ATTR_RO(state);

static ssize_t recoveries_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(st7066_display_of(dev)->panel.recoveries));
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
	&period_attr_scroll_step.base.attr,
	&period_attr_scroll_rest.base.attr,
	&period_attr_refresh.base.attr,
	&period_attr_backlight_timeout.base.attr,
	&dev_attr_contrast.attr,
	&dev_attr_exclusive.attr,
	&dev_attr_covers.attr,
	&dev_attr_pacing.attr,
	&dev_attr_state.attr,
	&dev_attr_recoveries.attr,
	NULL
};

static bool applies(struct st7066_display *display, struct device_attribute *attr)
{
	const struct st7066_hardware *hardware = &display->config.hardware;

	if (attr == &mode_attr_backlight.base || attr == &period_attr_backlight_timeout.base)
		return st7066_light_is_wired(&display->panel.light);
	if (attr == &dev_attr_contrast)
		return hardware->model->contrast;
	return true;
}

static umode_t attribute_mode(struct kobject *kobj, struct attribute *attr, int index)
{
	struct device_attribute *attribute = container_of(attr, struct device_attribute, attr);

	return applies(st7066_display_of(kobj_to_dev(kobj)), attribute) ? attr->mode : 0;
}

static const struct attribute_group group = {
	.attrs = attributes,
	.is_visible = attribute_mode,
};

const struct attribute_group *st7066_attribute_groups[] = { &group, &st7066_text_group, NULL };
