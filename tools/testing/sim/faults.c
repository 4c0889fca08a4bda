// SPDX-License-Identifier: GPL-2.0
/* What can happen to a module. Documentation/dev-tools/st7066-tests.rst lists the names. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "module.h"

static void scramble(struct sim_module *module, u8 *bytes, u32 count)
{
	for (u32 i = 0; i < count; i++) {
		module->seed = module->seed * 1664525 + 1013904223;
		bytes[i] = module->seed >> 24;
	}
}

void sim_power(struct sim_module *module, s64 now, bool on)
{
	for (u32 i = 0; on && !module->powered && i < module->spec.chips; i++) {
		sim_chip_reset(module, &module->chips[i], now);
		scramble(module, module->chips[i].cgram, sizeof(module->chips[i].cgram));
	}
	module->powered = on;
	sim_note_picture(module, now);
}

/* As an earlier user left it: 0 is 8-bit mode, 1 is 4-bit mode, 2 to 17 hold half a byte. */
static void warm_start(struct sim_module *module, struct sim_chip *chip, s64 now, u32 state)
{
	chip->modes = SIM_DISPLAY_ON | SIM_BLINK | SIM_TWO_LINES | SIM_ENTRY_SHIFT |
		      (state ? 0 : SIM_EIGHT_BITS);
	chip->half_done = state >= 2;
	chip->upper_half = (state - 2) & 0xf;
	chip->counter = 0x45;
	chip->shift = 3;
	chip->busy_until = now;
	scramble(module, chip->ddram, sizeof(chip->ddram));
}

static bool inject_into_chip(struct sim_module *module, struct sim_chip *chip, s64 now,
			     const char *fault, u32 value)
{
	if (!strcmp(fault, "pulse"))
		sim_chip_strobe(module, chip, now, module->levels);
	else if (!strcmp(fault, "pulse-with"))
		sim_chip_strobe(module, chip, now, value);
	else if (!strcmp(fault, "noise"))
		sim_chip_instruction(module, chip, now, value);
	else if (!strcmp(fault, "scramble-ddram"))
		scramble(module, chip->ddram, sizeof(chip->ddram));
	else if (!strcmp(fault, "scramble-cgram"))
		scramble(module, chip->cgram, sizeof(chip->cgram));
	else if (!strcmp(fault, "start-state"))
		warm_start(module, chip, now, value);
	else
		return false;
	return true;
}

static bool *find_switch(struct sim_module *module, const char *name)
{
	const struct {
		const char *name;
		bool *state;
	} switches[] = {
		{ "clear-keeps-address", &module->clear_keeps_address },
		{ "lenient", &module->lenient },
		{ "function-needs-dark", &module->function_needs_dark },
		{ "function-locks", &module->function_locks },
		{ "ddram-runs-on", &module->ddram_runs_on },
		{ "cgram-runs-on", &module->cgram_runs_on },
		{ "read-needs-address", &module->read_needs_address },
		{ "any-byte-is-argument", &module->any_byte_is_argument },
		{ "low-lines-grounded", &module->low_lines_grounded },
	};

	for (u32 i = 0; i < ARRAY_SIZE(switches); i++)
		if (!strcmp(name, switches[i].name))
			return switches[i].state;
	return NULL;
}

/* Returns false if there is no such fault. */
bool sim_inject(struct sim_module *module, s64 now, const char *fault, u32 value)
{
	bool *state = find_switch(module, fault);

	if (state) {
		*state = value;
	} else if (!strcmp(fault, "power")) {
		sim_power(module, now, value);
	} else if (!strcmp(fault, "oscillator") && value) {
		module->oscillator_hz = value;
	} else if (!strcmp(fault, "busy-flag") && value <= SIM_FLAG_STUCK_HIGH) {
		module->busy_flag = value;
	} else if (!strcmp(fault, "clear-us")) {
		module->spec.clear_us = value;
	} else if (!strcmp(fault, "home-us")) {
		module->spec.home_us = value;
	} else if (!strcmp(fault, "data-us")) {
		module->spec.data_us = value;
	} else if (!strcmp(fault, "loose")) {
		module->loose_lines = value;
	} else if (!strcmp(fault, "rw-grounded")) {
		/* The edge that this makes is none of the host's doing. */
		struct sim_counters before = module->counters;

		module->rw_grounded = value;
		sim_drive(module, now, module->host_levels, module->host_driven);
		module->counters = before;
	} else {
		for (u32 i = 0; i < module->spec.chips; i++)
			if (!inject_into_chip(module, &module->chips[i], now, fault, value))
				return false;
		sim_note_picture(module, now);
	}
	return true;
}
