/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_MODELS_H
#define _ST7066_MODELS_H

#include <linux/mod_devicetable.h>
#include <linux/types.h>

#include "../config/hardware.h"

/* The slowest oscillator that the datasheets allow */
#define ST7066_OSCILLATOR_HZ	190000

#define ST7066_MAX_CONTRAST	63

/**
 * struct st7066_waits - how long a controller is given for each kind of write
 * @instruction_us: for data, and for any instruction but the next two
 * @home_us: for Clear and Return Home
 */
struct st7066_waits {
	unsigned int instruction_us;
	unsigned int home_us;
};

/**
 * struct st7066_handshake - single strobes that give a bus its width and phase from any state
 * @count: the number of @strobes
 * @strobes: in order; Function Set follows them
 * @strobes.instruction: only its upper half reaches a controller on a 4-bit bus
 * @strobes.may_be_home: the controller may take it as the end of a Return Home
 */
struct st7066_handshake {
	unsigned int count;
	struct {
		u8 instruction;
		bool may_be_home;
	} strobes[8];
};

/* Which of the lists in settings.c a controller gets */
enum st7066_settings { ST7066_NO_SETTINGS, ST7066_ST7032_SETTINGS, ST7066_US2066_SETTINGS };

/**
 * struct st7066_model - all that differs between controllers
 * @start: the handshake for a cold start or after a fault, on a 4-bit bus and on an 8-bit one;
 *	   NULL if it needs none
 * @refresh: the same for a display that may be healthy, and is not to be disturbed
 * @power_on_ms: how long it may be busy after its supply comes up
 * @slowest: its times at %ST7066_OSCILLATOR_HZ
 * @least_home_us: Clear and Return Home are given this long, whatever the oscillator
 * @nominal: its times at the nominal clock; zero if its busy flag is not to be read
 * @status_delay_us: the busy flag may not be read for this long after a write
 * @switch_on: a slow instruction that turns its own high voltage on, or 0
 * @settings: those that it has beyond the HD44780's
 * @settle_ms: its voltages settle for this long after it has first got those
 * @contrast: the default, or 0 if it does not set the contrast
 * @no_tall_font: the bit for the 5x10 font means something else to it
 * @four_lines: it has up to four DDRAM lines, and a glass of up to 20 columns
 * @long_lines: its address counter may run on past the end of a DDRAM line
 * @function_needs_display_off: it may ignore Function Set while its display is on
 */
struct st7066_model {
	const struct st7066_handshake *start[2];
	const struct st7066_handshake *refresh[2];
	unsigned int power_on_ms;
	struct st7066_waits slowest;
	unsigned int least_home_us;
	struct st7066_waits nominal;
	unsigned int status_delay_us;
	u8 switch_on;
	enum st7066_settings settings;
	unsigned int settle_ms;
	u8 contrast;
	bool no_tall_font;
	bool four_lines;
	bool long_lines;
	bool function_needs_display_off;
};

extern const struct st7066_model st7066_model_st7066u, st7066_model_aip31068, st7066_model_st7032;
extern const struct st7066_model st7066_model_us2066, st7066_model_virtual;

/* The controllers that have a parallel bus. The data of each entry is a struct st7066_model. */
extern const struct of_device_id st7066_gpio_models[];

#endif
