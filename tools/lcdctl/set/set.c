// SPDX-License-Identifier: GPL-2.0
/* lcdctl set: changes, lists, saves and restores a display's settings. */

#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "commands.h"
#include "lib/util.h"
#include "set/saved.h"

static bool save, restore;

static void insist(const char *fault)
{
	if (fault)
		errx(EXIT_FAILURE, "%s", fault);
}

/* The rows are not for everybody to read, and are left out then. */
static void list_settings(const struct lcd *lcd)
{
	for (const char **name = setting_names(lcd); *name; name++) {
		struct setting setting = { *name };

		if (!setting_read(lcd, &setting))
			puts(saved_spell(&setting));
	}
}

static void print_value(const struct lcd *lcd, const char *name)
{
	struct setting setting = { name };

	insist(setting_read(lcd, &setting));
	fwrite(setting.value, 1, setting.length, stdout);
	putchar('\n');
}

/* Only a value that the driver has taken is saved. */
static void change_setting(const struct lcd *lcd, char **words)
{
	struct setting setting = { words[0], join_words(words + 1) };

	setting.length = strlen(setting.value);
	if (save)
		saved_prepare();
	insist(setting_apply(lcd, &setting));
	if (save)
		saved_store(lcd, &setting);
}

static int set_main(const struct invocation *invocation)
{
	const struct lcd *lcd;

	if (restore && (save || invocation->word_count))
		errx(EXIT_USAGE, "--restore takes neither --save nor a setting");
	if (save && invocation->word_count < 2)
		errx(EXIT_USAGE, "--save needs a NAME and a VALUE");

	lcd = lcd_find(invocation->display);
	if (restore)
		return saved_restore(lcd) ? EXIT_SUCCESS : EXIT_FAILURE;

	if (!invocation->word_count)
		list_settings(lcd);
	else if (invocation->word_count == 1)
		print_value(lcd, invocation->words[0]);
	else
		change_setting(lcd, invocation->words);
	return EXIT_SUCCESS;
}

static const struct command_option set_options[] = {
	{ "save", 0, NULL, "also keep it in /etc/lcdctl/lcd.conf, for each boot", .flag = &save },
	{ "restore", 0, NULL, "apply that file", .flag = &restore },
	{}
};

const struct command set_command = {
	.name = "set",
	.usage = "[NAME [VALUE]]",
	.summary = "change an attribute or the brightness, or list them",
	.options = set_options,
	.most_words = ANY_NUMBER,
	.run = set_main,
};
