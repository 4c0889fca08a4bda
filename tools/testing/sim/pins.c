// SPDX-License-Identifier: GPL-2.0
/* The module's pins: turns edges into strobes, and counts each broken timing rule. */

#include <linux/bits.h>
#include <linux/string.h>

#include "module.h"

/* The strictest of the ST7066U's, HD44780U's and KS0066U's bus timings, in ns */
#define T_ADDRESS_SETUP	60
#define T_ADDRESS_HOLD	20
#define T_DATA_SETUP	195
#define T_DATA_HOLD	10
#define T_PULSE		480
#define T_CYCLE		1200
#define T_READ_DELAY	360

#define ADDRESS		(BIT(SIM_RS) | BIT(SIM_RW))
#define DATA		0xffU
/* E and the backlight have none. */
#define PULL_UPS	(ADDRESS | DATA)

void sim_module_init(struct sim_module *module, const struct sim_spec *spec)
{
	memset(module, 0, sizeof(*module));
	module->spec = *spec;
	if (!spec->clear_us)
		module->spec.clear_us = spec->home_us;
	module->oscillator_hz = 270000;
	module->levels = PULL_UPS;
	module->address_changed_at = SIM_LONG_AGO;
	module->data_changed_at = SIM_LONG_AGO;
}

static u32 wired_data(const struct sim_module *module)
{
	return module->spec.eight_lines ? DATA : 0xf0;
}

static bool is_answering(const struct sim_module *module, u32 chip)
{
	return module->levels & BIT(SIM_RW) && module->levels & BIT(SIM_E1 + chip);
}

static void fall(struct sim_module *module, struct sim_chip *chip, s64 now)
{
	/* E was high before the power came. */
	if (!chip->strobing)
		return;

	chip->strobing = false;
	chip->fell_at = now;
	chip->wrote = !(module->levels & BIT(SIM_RW));
	sim_breach_if(module, SIM_PULSE, now - chip->rose_at < T_PULSE);
	sim_breach_if(module, SIM_DATA_SETUP,
		      chip->wrote && now - module->data_changed_at < T_DATA_SETUP);
	sim_chip_strobe(module, chip, now, module->levels);
}

static void rise(struct sim_module *module, struct sim_chip *chip, s64 now, u32 levels)
{
	sim_breach_if(module, SIM_ADDRESS_SETUP,
		      now - module->address_changed_at < T_ADDRESS_SETUP);
	sim_breach_if(module, SIM_CYCLE, now - chip->rose_at < T_CYCLE);
	sim_breach_if(module, SIM_EARLY_STATUS, (levels & ADDRESS) == BIT(SIM_RW) &&
		      now - chip->executed_at < module->spec.status_delay_us * 1000);
	chip->rose_at = now;
	chip->strobing = true;
}

/* Of edges that come together, E falls first and rises last, so each is a breach. */
static void follow_edges(struct sim_module *module, u32 index, s64 now, u32 levels)
{
	struct sim_chip *chip = &module->chips[index];
	u32 changed = levels ^ module->levels, enable = BIT(SIM_E1 + index);

	if (changed & enable & ~levels)
		fall(module, chip, now);

	if (changed & ADDRESS) {
		sim_breach_if(module, SIM_ADDRESS_HOLD, levels & module->levels & enable ||
			      now - chip->fell_at < T_ADDRESS_HOLD);
		module->address_changed_at = now;
	}
	if (changed & DATA) {
		sim_breach_if(module, SIM_DATA_HOLD,
			      chip->wrote && now - chip->fell_at < T_DATA_HOLD);
		module->data_changed_at = now;
	}

	if (changed & enable & levels)
		rise(module, chip, now, levels);
}

/* The host now drives the lines in @driven to @levels, and leaves the others alone. */
void sim_drive(struct sim_module *module, s64 now, u32 levels, u32 driven)
{
	u32 talkers;

	driven &= (~DATA | wired_data(module)) & ~module->loose_lines;
	module->counters.rw_rises += !!(levels & driven & BIT(SIM_RW) &
					~(module->host_levels & module->host_driven));
	module->host_levels = levels;
	module->host_driven = driven;

	levels = (levels & driven) | (PULL_UPS & ~driven);
	if (module->low_lines_grounded)
		levels &= ~DATA | wired_data(module);
	if (module->rw_grounded)
		levels &= ~BIT(SIM_RW);
	for (u32 i = 0; module->powered && i < module->spec.chips; i++)
		follow_edges(module, i, now, levels);
	module->levels = levels;

	if (!(levels & BIT(SIM_RW)))
		return;
	talkers = !!(driven & DATA);
	for (u32 i = 0; module->powered && i < module->spec.chips; i++)
		talkers += is_answering(module, i);
	sim_breach_if(module, SIM_BOTH_DRIVING, talkers > 1);
}

/* The host reads @lines. */
u32 sim_sense(struct sim_module *module, s64 now, u32 lines)
{
	u32 levels = module->levels;

	for (u32 i = 0; module->powered && lines & DATA && i < module->spec.chips; i++) {
		const struct sim_chip *chip = &module->chips[i];

		if (!is_answering(module, i))
			continue;
		sim_breach_if(module, SIM_READ_DELAY, now - chip->rose_at < T_READ_DELAY);
		levels &= ~DATA | sim_chip_output(module, chip, now, levels & BIT(SIM_RS));
	}
	/* The host's end of a loose line is taken to float low. */
	return levels & lines & ~module->loose_lines;
}
