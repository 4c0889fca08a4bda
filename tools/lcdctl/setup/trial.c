// SPDX-License-Identifier: GPL-2.0
/* Binds the display with the answers so far, shows pictures on it, and can undo all that. */

#include <err.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "lib/files.h"
#include "lib/lcd.h"
#include "lib/system.h"
#include "lib/util.h"
#include "setup/ask.h"
#include "setup/bind.h"
#include "setup/chip.h"
#include "setup/trial.h"

/* As a 40x2 the ruler fills the controller's memory, so any glass shows a part of it. */
#define RULER_SIZE	"40x2"
#define OLED_RULER_SIZE	"20x2"
#define RULER_NUMBERS	"...4...8..12..16..20..24..28..32..36..40"
#define RULER_LETTERS	"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMN"

/* While this file exists, 60-st7066.rules starts nothing that would write to the display. */
#define TRIAL_SIGN	"/run/lcdctl-trying-%s"

/* What has been bound and may have to be undone; its bus is NULL if nothing. */
static struct answers bound;
/* The display that was there before, which undoing brings back; likewise */
static struct answers replaced;

static void mark_trial(const char *display, bool on)
{
	if (on)
		close(open(format(TRIAL_SIGN, display), O_WRONLY | O_CREAT | O_CLOEXEC, 0644));
	else
		unlink(format(TRIAL_SIGN, display));
}

void trial_unbind(void)
{
	if (bound.bus)
		unbind_display(&bound);
	bound.bus = NULL;
}

/* Frees the name of the display @old, if it has a bus, until trial_undo(). */
void trial_replace(const struct answers *old)
{
	replaced = *old;
	if (old->bus && !unbind_display(old))
		file_tell("/sys/bus/i2c/drivers/st7066/unbind",
			  basename(bus_client(old->bus, old->address)));
}

void trial_undo(void)
{
	struct answers old = replaced;

	if (bound.display)
		mark_trial(bound.display, false);
	/* If the ruler stayed, the next run would take it for proof of the first board it tries. */
	if (bound.bus)
		file_tell(format("/dev/%s", bound.display), "\f");
	trial_unbind();
	chip_put_back();

	replaced.bus = NULL;
	if (old.bus && device_has_node(bus_client(old.bus, old.address)))
		file_tell("/sys/bus/i2c/drivers_probe", basename(bus_client(old.bus, old.address)));
	else if (old.bus)
		bind_display(&old, NULL);
}

/* The driver reads its parameters only when it binds. Without a @greeting, this is a trial. */
static struct lcd *rebind(const struct answers *answers, const char *greeting)
{
	const char *client = bus_client(answers->bus, answers->address);

	ask_obey_signals();
	trial_unbind();
	bound.display = answers->display;
	mark_trial(answers->display, !greeting);
	bind_display(answers, greeting);
	if (!file_exists(format("%s/misc/%s", client, answers->display))) {
		unbind_display(answers);
		errx(EXIT_FAILURE, "another display has become /dev/%s meanwhile; %s",
		     answers->display, "give --device another name");
	}
	bound = *answers;
	return lcd_find(answers->display);
}

static void insist_on_an_answer(const struct lcd *lcd)
{
	if (starts_with(lcd_get(lcd->name, "state"), "no-answer"))
		errx(EXIT_FAILURE, "the display does not answer; check its power and wires");
}

static void show(struct lcd *lcd)
{
	/* If it does not answer, setup says so itself. */
	lcd->warned = true;
	lcd_send(lcd);
	insist_on_an_answer(lcd);
}

void trial_show_ruler(const struct answers *answers)
{
	struct answers trial = *answers;
	struct lcd *lcd;

	/* The driver takes a second E only with a size that has two controllers. */
	if (!answers->parameters || !strstr(answers->parameters, "pin_en2") || !answers->size)
		trial.size = board_is(trial.board, "us2066") ? OLED_RULER_SIZE : RULER_SIZE;
	lcd = rebind(&trial, NULL);
	fputs("\f" RULER_NUMBERS, lcd->out);
	lcd_start_row(lcd, 1);
	fputs(RULER_LETTERS, lcd->out);
	show(lcd);
}

/* Each row reads [1----], with its number. */
void trial_show_edges(const struct answers *answers)
{
	struct lcd *lcd = rebind(answers, NULL);

	for (int y = 0; y < lcd->rows; y++) {
		lcd_start_row(lcd, y);
		fprintf(lcd->out, "[%d", y + 1);
		for (int x = 2; x < lcd->columns; x++)
			fputc(x == lcd->columns - 1 ? ']' : '-', lcd->out);
	}
	show(lcd);
}

void trial_bind(const struct answers *answers)
{
	rebind(answers, NULL);
}

/* The last bind, which stays */
void trial_greet(const struct answers *answers)
{
	insist_on_an_answer(rebind(answers, "Hello"));
}

const struct answers *trial_answers(void)
{
	return bound.bus ? &bound : NULL;
}
