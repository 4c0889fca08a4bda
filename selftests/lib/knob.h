/* SPDX-License-Identifier: GPL-2.0 */
/* A simulated knob and two buttons, under the kernel's own drivers. They serve any board. */
#ifndef _SELFTESTS_KNOB_H
#define _SELFTESTS_KNOB_H

/* The nodes of tools/testing/rig/boards.sh, which are the input devices' names too */
#define KNOB		"rotary@11"
#define ABSOLUTE_KNOB	"rotary-absolute"
#define ROLLOVER_KNOB	"rotary-rollover"
#define ENTER_BUTTON	"button@16"
#define DOWN_BUTTON	"button@17"

#define KNOB_KEYS	"--keys " KNOB " --keys " ENTER_BUTTON

enum knob_button { KNOB_ENTER = 1, KNOB_DOWN = 2 };

/* Only one knob can be plugged in at a time. */
void knob_plug(const char *node);
void knob_unplug(const char *node);
/* Plugs in the two of KNOB_KEYS. */
void knob_start(void);

/* To the right, or to the left if @clicks is negative, at 5000 clicks a second */
void knob_turn(int clicks);
/* Holds these buttons down and lets go of the others. */
void knob_hold(unsigned int buttons);
void knob_press(enum knob_button button);
long long knob_clicked_at_ns(void);

#endif
