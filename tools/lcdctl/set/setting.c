// SPDX-License-Identifier: GPL-2.0
/* A display's settings, as sysfs has them. */

#include <errno.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "lib/util.h"
#include "set/setting.h"

#define BRIGHTNESS	"brightness"

bool setting_is_text(const char *name)
{
	return starts_with(name, "row") || strstr(name, "message");
}

const char **setting_names(const struct lcd *lcd)
{
	static const char **names;
	glob_t files = {};
	size_t count = 0;

	if (names)
		return names;

	glob(lcd_path(lcd->name, "*"), 0, NULL, &files);
	names = need(calloc(files.gl_pathc + 2, sizeof(*names)));
	for (size_t i = 0; i < files.gl_pathc; i++) {
		const char *name = basename(files.gl_pathv[i]);
		struct stat status;

		if (!lstat(files.gl_pathv[i], &status) && S_ISREG(status.st_mode) &&
		    status.st_mode & 0200 && strcmp(name, "uevent"))
			names[count++] = name;
	}
	if (lcd_brightest(lcd))
		names[count] = BRIGHTNESS;
	return names;
}

static const char *check_name(const struct lcd *lcd, const char *name)
{
	const char *good = "";

	for (const char **each = setting_names(lcd); *each; each++)
		if (!strcmp(*each, name))
			return NULL;

	if (!strcmp(name, BRIGHTNESS))
		return format("/dev/%s has no dimmer; the overlay's pwm_bl adds one", lcd->name);
	for (const char **each = setting_names(lcd); *each; each++)
		good = format("%s %s", good, *each);
	return format("/dev/%s has no setting \"%s\". It has:%s", lcd->name, name, good);
}

static const char *attribute_of(const char *name)
{
	return strcmp(name, BRIGHTNESS) ? name : LCD_BRIGHTNESS;
}

const char *setting_read(const struct lcd *lcd, struct setting *setting)
{
	const char *fault = check_name(lcd, setting->name);
	char *value;

	if (fault)
		return fault;
	value = read_file(lcd_path(lcd->name, attribute_of(setting->name)), &setting->length);
	if (!value)
		return format("cannot read %s: %m", setting->name);

	if (!strcmp(setting->name, BRIGHTNESS)) {
		value = format("%.0f", 100 * atof(value) / lcd_brightest(lcd));
		setting->length = strlen(value);
	} else if (setting->length) {
		/* The newline that sysfs adds */
		value[--setting->length] = '\0';
	}
	setting->value = value;
	return NULL;
}

static const char *explain_refusal(const struct lcd *lcd, const struct setting *setting)
{
	struct setting present = { setting->name };

	if (starts_with(setting->name, "row"))
		return format("%s takes one line of at most %d bytes", setting->name, LINE_BYTES);
	if (setting_is_text(setting->name))
		return format("%s takes at most %d lines and %d bytes", setting->name, lcd->rows,
			      LINE_BYTES);
	return setting_read(lcd, &present) ?:
	       format("%s cannot be \"%s\"; it stays \"%s\"", setting->name, setting->value,
		      present.value);
}

const char *setting_apply(const struct lcd *lcd, const struct setting *setting)
{
	const char *fault = check_name(lcd, setting->name), *value = setting->value;
	const char *attribute = attribute_of(setting->name);
	size_t length = setting->length;
	double percent;
	int error;

	if (fault)
		return fault;
	if (!strcmp(setting->name, BRIGHTNESS)) {
		if (!read_percent(value, &percent))
			return format("brightness takes 0 to 100 percent, not \"%s\"", value);
		value = format("%d", lcd_dimmer_level(lcd, percent));
		length = strlen(value);
	}

	error = lcd_put(lcd, attribute, value, length);
	if (error == EINVAL || error == ERANGE)
		return explain_refusal(lcd, setting);
	/* After EIO the driver has the value, and applies it once the fault is over. */
	if (error && error != EIO)
		return lcd_explain(lcd, attribute, error, "set");
	return NULL;
}
