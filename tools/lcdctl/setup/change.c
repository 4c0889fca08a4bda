// SPDX-License-Identifier: GPL-2.0
/* Running setup again on a display that is saved: it asks only what is to be different. */

#include <stdio.h>
#include <string.h>

#include "lib/lcd.h"
#include "lib/system.h"
#include "lib/util.h"
#include "setup/ask.h"
#include "setup/bind.h"
#include "setup/boards.h"
#include "setup/buses.h"
#include "setup/change.h"
#include "setup/find.h"
#include "setup/interview.h"
#include "setup/trial.h"

/* Forgets the answer that the user wants to change. Returns false if there is none. */
static bool ask_what_to_change(struct answers *answers)
{
	bool has_rom = !board_kind(answers->board)->rom, has_level = answers->board->backlight;
	const char *question = format("What is to change: size, %s%saddress or nothing?",
				      has_rom ? "rom, " : "", has_level ? "backlight, " : "");

	for (;;) {
		const char *word = ask(question, "nothing", "--yes");

		if (starts_with("nothing", word))
			return false;
		if (starts_with("size", word))
			answers->size = NULL;
		else if (starts_with("rom", word) && has_rom)
			answers->rom = NULL;
		else if (starts_with("backlight", word) && has_level)
			answers->backlight = NULL;
		else if (starts_with("address", word))
			answers->address = 0;
		else
			word = NULL;
		if (word)
			return true;
		ask_again("Please answer with one of those words.");
	}
}

/* What held only for the @old board is asked anew, unless it is @given. */
static void forget_board(struct answers *answers, const struct board *old,
			 const struct answers *given)
{
	if (answers->board != old)
		answers->backlight = given->backlight;
	if (board_kind(answers->board)->rom != board_kind(old)->rom)
		answers->rom = given->rom;
}

static void take_flags(struct answers *answers, const struct answers *given)
{
	answers->board = given->board ?: answers->board;
	answers->size = given->size ?: answers->size;
	answers->rom = given->rom ?: answers->rom;
	answers->backlight = given->backlight ?: answers->backlight;
	answers->colours = given->colours ?: answers->colours;
	answers->parameters = given->parameters ?: answers->parameters;
	answers_check_size(answers);
}

/* A display of the device tree keeps its properties until a reboot, so nothing can be tried. */
static void change_unseen(struct answers *answers, const struct answers *old)
{
	if (!answers->size)
		answers->size = interview_size(answers->board);
	if (!answers->rom && !board_kind(answers->board)->rom)
		answers->rom = interview_rom(answers->display);
	if (!answers->backlight && answers->board->backlight)
		answers->backlight = answers->board != old->board ? answers->board->backlight :
				     starts_with(old->backlight, "low") ? "high" : "low";
	printf("\n/dev/%s is from the device tree, so a change shows only after a reboot.\n",
	       answers->display);
}

static bool is_silent(const struct answers *old)
{
	if (old->bus && !starts_with(lcd_get(old->display, "state"), "no-answer"))
		return false;

	printf("It does not answer at 0x%02x, so setup looks for it.\n\n", old->address);
	return true;
}

/*
 * @saved has the bus if the display is bound, and gets the new answers. Returns false if the user
 * wants no change.
 */
bool change_display(const struct answers *given, struct saved *saved)
{
	struct answers *answers = &saved->answers, old = *answers;
	bool moves;

	printf("/dev/%s is set up in %s:\n  %s\n", old.display, saved->path,
	       answers_as_flags(&old, " "));
	moves = is_silent(&old) || (given->address && given->address != old.address) ||
		(given->bus && given->bus != old.bus);
	if (!moves && answers_agree(given, saved->text) &&
	    (*answers_as_flags(given, " ") || !ask_what_to_change(answers)))
		return false;

	take_flags(answers, given);
	if (moves || !answers->address) {
		struct answers place = *given;

		find_display(&place, false);
		answers->bus = place.bus;
		answers->address = place.address;
		answers->board = given->board;
	} else if (device_has_node(bus_client(old.bus, old.address))) {
		forget_board(answers, old.board, given);
		change_unseen(answers, &old);
		return true;
	}

	trial_replace(&old);
	if (answers->board != old.board || moves)
		interview_board(answers, old.board, false);
	forget_board(answers, old.board, given);
	interview_rest(answers, false);
	return true;
}
