// SPDX-License-Identifier: GPL-2.0
/* The attributes of /sys/class/misc/lcd that hold a setting or a state. See Documentation/ABI. */

#include <linux/device.h>
#include <linux/kstrtox.h>
#include <linux/string.h>

#include "../charset/rom.h"
#include "../charset/unicode.h"
#include "../display.h"
#include "../screen-lock.h"
#include "../screen/cover.h"
#include "../screen/pending.h"
#include "sysfs.h"

/* Defines the show function of an attribute. The value may use "display" and "attr". */
#define SETTING_SHOW(_name, _format, _value...)							\
	static ssize_t _name##_show(struct device *dev, struct device_attribute *attr, char *buf) \
	{											\
		struct st7066_display *display = st7066_display_of(dev);			\
												\
		guard(st7066_screen)(display);							\
												\
		return sysfs_emit(buf, _format "\n", _value);					\
	}

/* One of several attributes with the same functions, which @_number tells apart */
#define SETTING_ATTR(_kind, _name, _number)					\
	struct dev_ext_attribute _kind##_attr_##_name = {			\
		.attr = __ATTR(_name, 0644, _kind##_show, _kind##_store),	\
		.var = (void *)(_number),					\
	}

static unsigned long setting_number(struct device_attribute *attr)
{
	return (unsigned long)container_of(attr, struct dev_ext_attribute, attr)->var;
}

/* Returns the screen, ready to be changed. */
static struct st7066_screen *setting_screen(struct st7066_display *display)
{
	st7066_screen_assert_locked(display);
	st7066_pending_settle(&display->screen);
	return &display->screen;
}

static int setting_set_mode(struct st7066_display *display, unsigned int mode, bool on)
{
	scoped_guard(st7066_screen, display)
		st7066_screen_set_mode(setting_screen(display), mode, on);
	return st7066_display_draw(display);
}

SETTING_SHOW(mode, "%d", !!(display->screen.modes & setting_number(attr)))

static ssize_t mode_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count)
{
	bool on;

	if (kstrtobool(buf, &on))
		return -EINVAL;
	return setting_set_mode(st7066_display_of(dev), setting_number(attr), on) ?: count;
}

static SETTING_ATTR(mode, cursor, ST7066_CURSOR);
static SETTING_ATTR(mode, blink, ST7066_BLINK);
static SETTING_ATTR(mode, display, ST7066_DISPLAY);
static SETTING_ATTR(mode, backlight, ST7066_BACKLIGHT);
static SETTING_ATTR(mode, autoshift, ST7066_AUTOSHIFT);
static SETTING_ATTR(mode, wrap, ST7066_WRAP);
static SETTING_ATTR(mode, scroll, ST7066_SCROLL);

static const char *const direction_names[] = { "ltr", "rtl" };

SETTING_SHOW(direction, "%s", direction_names[!!(display->screen.modes & ST7066_RIGHT_TO_LEFT)])

static ssize_t direction_store(struct device *dev, struct device_attribute *attr, const char *buf,
			       size_t count)
{
	int index = sysfs_match_string(direction_names, buf);

	if (index < 0)
		return index;
	return setting_set_mode(st7066_display_of(dev), ST7066_RIGHT_TO_LEFT, index) ?: count;
}
static DEVICE_ATTR_RW(direction);

static ssize_t position_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct st7066_display *display = st7066_display_of(dev);
	struct st7066_screen screen;

	scoped_guard(st7066_screen, display)
		st7066_pending_preview(&display->screen, &screen);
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
		st7066_screen_jump(setting_screen(display), x, y);
	return st7066_display_draw(display) ?: count;
}
static DEVICE_ATTR_RW(position);

SETTING_SHOW(charset, "%s", display->screen.rom->name)

static ssize_t charset_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	const struct st7066_rom *rom = st7066_rom_by_name(buf);
	struct st7066_display *display = st7066_display_of(dev);

	if (!rom)
		return -EINVAL;

	scoped_guard(st7066_screen, display)
		WRITE_ONCE(setting_screen(display)->rom, rom);
	return st7066_display_draw(display) ?: count;
}
static DEVICE_ATTR_RW(charset);

SETTING_SHOW(period, "%u", display->timers.ms[setting_number(attr)])

static ssize_t period_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	struct st7066_display *display = st7066_display_of(dev);
	unsigned int ms;

	if (kstrtouint(buf, 10, &ms))
		return -EINVAL;

	guard(st7066_screen)(display);

	st7066_timers_set_period(&display->timers, setting_number(attr), ms);
	st7066_timers_plan_steps(&display->timers, &display->screen);
	st7066_display_arm_timers(display);
	return count;
}

static SETTING_ATTR(period, scroll_step_ms, ST7066_SCROLL_STEP);
static SETTING_ATTR(period, scroll_rest_ms, ST7066_SCROLL_REST);
static SETTING_ATTR(period, refresh_ms, ST7066_REFRESH);
static SETTING_ATTR(period, backlight_timeout_ms, ST7066_BACKLIGHT_TIMEOUT);

SETTING_SHOW(contrast, "%u", display->contrast)

static ssize_t contrast_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	struct st7066_display *display = st7066_display_of(dev);
	u8 contrast;

	if (kstrtou8(buf, 10, &contrast) || contrast > ST7066_MAX_CONTRAST)
		return -EINVAL;

	scoped_guard(st7066_screen, display)
		display->contrast = contrast;
	return st7066_display_draw(display) ?: count;
}
static DEVICE_ATTR_RW(contrast);

SETTING_SHOW(exclusive, "%d", display->exclusive)

static ssize_t exclusive_store(struct device *dev, struct device_attribute *attr, const char *buf,
			       size_t count)
{
	struct st7066_display *display = st7066_display_of(dev);

	guard(st7066_screen)(display);

	return kstrtobool(buf, &display->exclusive) ?: count;
}
static DEVICE_ATTR_RW(exclusive);

SETTING_SHOW(rows, "%d", display->screen.geometry->rows)
static DEVICE_ATTR_RO(rows);

SETTING_SHOW(columns, "%d", display->screen.geometry->columns)
static DEVICE_ATTR_RO(columns);

SETTING_SHOW(covers, "%u", st7066_cover_count(&display->screen))
static DEVICE_ATTR_RO(covers);

static bool pacing_is_polled(const struct st7066_panel *panel)
{
	return panel->hardware->readable && READ_ONCE(panel->state) == ST7066_OK;
}

SETTING_SHOW(pacing, "%s", pacing_is_polled(&display->panel) ? "busy-flag" : "timed")
static DEVICE_ATTR_RO(pacing);

SETTING_SHOW(state, "%s", st7066_state_name(READ_ONCE(display->panel.state)))
static DEVICE_ATTR_RO(state);

SETTING_SHOW(recoveries, "%u", READ_ONCE(display->panel.recoveries))
static DEVICE_ATTR_RO(recoveries);

/* This is one value in several lines: its parts would not match if they were read one by one. */
static ssize_t frame_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct st7066_display *display = st7066_display_of(dev);
	const struct st7066_geometry *geometry = display->screen.geometry;
	struct st7066_frame frame;
	int length;

	scoped_guard(st7066_screen, display) {
		if (display->stopped)
			return -ENODEV;
		frame = display->last_frame;
		display->frame_is_watched = true;
	}

	length = sysfs_emit(buf, "modes %02x\ncursor %d\n", frame.modes & ST7066_FRAME_MODES,
			    frame.cursor);
	for (int y = 0; y < geometry->rows; y++)
		length += sysfs_emit_at(buf, length, "row %*phN\n", geometry->columns,
					&frame.codes[y * geometry->columns]);
	for (int slot = 0; slot < ST7066_SLOTS; slot++)
		length += sysfs_emit_at(buf, length, "glyph %x %*phN\n",
					st7066_unicode_point(frame.tenants[slot]), ST7066_SLOT_ROWS,
					&frame.glyphs[slot * ST7066_SLOT_ROWS]);
	return length;
}

/* It gives what was written to the device, so it is no more public than that is. */
static struct device_attribute dev_attr_frame = __ATTR_RO_MODE(frame, 0440);

static struct attribute *setting_attributes[] = {
	&mode_attr_cursor.attr.attr,
	&mode_attr_blink.attr.attr,
	&mode_attr_display.attr.attr,
	&mode_attr_backlight.attr.attr,
	&mode_attr_autoshift.attr.attr,
	&mode_attr_wrap.attr.attr,
	&mode_attr_scroll.attr.attr,
	&dev_attr_direction.attr,
	&dev_attr_position.attr,
	&dev_attr_charset.attr,
	&period_attr_scroll_step_ms.attr.attr,
	&period_attr_scroll_rest_ms.attr.attr,
	&period_attr_refresh_ms.attr.attr,
	&period_attr_backlight_timeout_ms.attr.attr,
	&dev_attr_contrast.attr,
	&dev_attr_exclusive.attr,
	&dev_attr_rows.attr,
	&dev_attr_columns.attr,
	&dev_attr_covers.attr,
	&dev_attr_pacing.attr,
	&dev_attr_state.attr,
	&dev_attr_recoveries.attr,
	&dev_attr_frame.attr,
	NULL
};

/* Hides the attributes of what the module does not have. */
static umode_t setting_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	struct st7066_panel *panel = &st7066_display_of(kobj_to_dev(kobj))->panel;

	if (attr == &mode_attr_backlight.attr.attr ||
	    attr == &period_attr_backlight_timeout_ms.attr.attr)
		return st7066_backlight_is_wired(&panel->backlight) ? attr->mode : 0;
	if (attr == &dev_attr_contrast.attr)
		return panel->hardware->model->contrast ? attr->mode : 0;
	return attr->mode;
}

static const struct attribute_group setting_group = {
	.attrs = setting_attributes,
	.is_visible = setting_is_visible,
};

const struct attribute_group *st7066_attribute_groups[] = {
	&setting_group,
	&st7066_text_group,
	NULL
};
