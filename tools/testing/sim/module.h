/* SPDX-License-Identifier: GPL-2.0 */
/*
 * An LCD module, from its pins to its glass. It is told the time and knows no
 * kernel, so it also runs on the host.
 */
#ifndef _SIM_MODULE_H
#define _SIM_MODULE_H

#include <linux/types.h>

#include "state.h"

#define SIM_LONG_AGO	(-1000000000LL)

enum sim_controller { SIM_HD44780, SIM_WS0010, SIM_AIP31068, SIM_ST7032, SIM_US2066 };

/* What a datasheet says of a module. Times are at 270 kHz. */
struct sim_spec {
	enum sim_controller controller;
	u32 columns, rows, chips;
	/* Where rows 2 and 3 start, if one controller has four. */
	u32 fold;
	bool split_row;
	/* Unwired, DB3-0 are pulled high. */
	bool eight_lines;
	u32 instruction_us, data_us, home_us, clear_us;
	u32 status_delay_us;
	/* What a US2066's glass needs as its Entry Mode with RE, and as the argument of 0xda */
	u8 direction, segments;
};

struct sim_us2066 {
	bool is, re, sd;
	/* The instruction that is waiting for its argument, or 0 */
	u8 awaiting;
	u8 regulator, rom, direction, segments, clock, phases, deselect, scroll;
	bool four_lines, external_vsl, fading, reversed, double_height, odd_font;
};

struct sim_chip {
	u8 ddram[128];
	u8 cgram[64];
	u32 modes;
	u8 counter, previous_counter;
	bool in_cgram;
	/* Steps to the left, modulo 80. */
	u32 shift;
	bool half_done;
	u8 upper_half;
	bool address_is_fresh, function_is_locked;

	/* Of a WS0010 */
	u32 zero_strobes;
	/* Of a controller with I2C of its own */
	bool control_next;
	u8 control;
	u32 function_sets;
	/* Of an ST7032 */
	bool second_table, in_icons, booster;
	u8 contrast;
	s64 settled_at;
	struct sim_us2066 oled;

	s64 executed_at, busy_until;
	s64 rose_at, fell_at;
	bool strobing, wrote;
};

enum sim_flag_fault { SIM_FLAG_WORKS, SIM_FLAG_STUCK_LOW, SIM_FLAG_STUCK_HIGH };

struct sim_module {
	struct sim_spec spec;
	struct sim_chip chips[2];
	u32 oscillator_hz;
	bool powered;

	/* What the host asks for, and the levels that result. */
	u32 host_levels, host_driven, levels;
	s64 address_changed_at, data_changed_at;

	enum sim_flag_fault busy_flag;
	bool rw_grounded;
	bool low_lines_grounded;
	/* These lines do not reach the module. */
	u32 loose_lines;
	bool clear_keeps_address;
	/* Where sources disagree on a WS0010 or an AiP31068, take the one that asks less. */
	bool lenient;
	/* Function Set changes the lines and font only while the display is off. */
	bool function_needs_dark;
	/* Readings of what no datasheet gives: the counter runs on past the end of a memory, */
	bool ddram_runs_on, cgram_runs_on;
	/* a read of data steps it only if an address was set just before, */
	bool read_needs_address;
	/* and after other instructions, Function Set counts only with a change of width. */
	bool function_locks;
	/* A US2066 that waits for a byte of data takes an instruction for it. */
	bool any_byte_is_argument;
	u32 seed;

	struct sim_counters counters;
	/* If not NULL, room for SIM_MAX_PICTURES. */
	struct sim_picture *pictures;
	u32 picture_count;
};

static inline void sim_breach_if(struct sim_module *module, enum sim_breach breach, bool broken)
{
	if (broken)
		module->counters.breaches[breach]++;
}

/* pins.c */
void sim_module_init(struct sim_module *module, const struct sim_spec *spec);
void sim_drive(struct sim_module *module, s64 now, u32 levels, u32 driven);
u32 sim_sense(struct sim_module *module, s64 now, u32 lines);

/* chip.c */
void sim_chip_reset(struct sim_module *module, struct sim_chip *chip, s64 now);
u8 sim_chip_output(const struct sim_module *module, const struct sim_chip *chip, s64 now,
		   bool data);
void sim_chip_strobe(struct sim_module *module, struct sim_chip *chip, s64 now, u32 levels);
void sim_chip_instruction(struct sim_module *module, struct sim_chip *chip, s64 now, u8 value);
void sim_chip_take(struct sim_module *module, struct sim_chip *chip, s64 now, bool data, u8 value);

/* us2066.c */
void sim_us2066_reset(struct sim_chip *chip);
bool sim_us2066_instruction(struct sim_module *module, struct sim_chip *chip, u8 value);
bool sim_us2066_data(struct sim_module *module, struct sim_chip *chip, u8 value);

/* serial.c */
void sim_receive(struct sim_module *module, s64 now, u32 index, u8 byte);

/* glass.c */
void sim_look(const struct sim_module *module, s64 now, struct sim_state *state);
void sim_note_picture(struct sim_module *module, s64 now);

/* faults.c */
void sim_power(struct sim_module *module, s64 now, bool on);
bool sim_inject(struct sim_module *module, s64 now, const char *fault, u32 value);

#endif
