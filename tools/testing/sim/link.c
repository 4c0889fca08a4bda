// SPDX-License-Identifier: GPL-2.0
/* The link between the host and the module: each call passes here, and can be made to fail. */

#include <linux/string.h>

#include "sim.h"

#define BUS_LINES	GENMASK(SIM_E2, SIM_DB0)

void sim_check_feeding(struct sim *sim)
{
	struct sim_module *module = &sim->module;

	sim_breach_if(module, SIM_FED_BY_PINS, sim->switched_supply && !module->powered &&
		      module->host_levels & module->host_driven & BUS_LINES);
}

/* No fault is left that keeps a host from knowing what the controllers will make of a byte. */
static bool is_in_step(const struct sim_module *module)
{
	const struct sim_spec *spec = &module->spec;
	bool parallel = spec->controller == SIM_HD44780 || spec->controller == SIM_WS0010;
	u32 right = (spec->eight_lines || !parallel ? SIM_EIGHT_BITS : 0) |
		    (spec->rows > 1 || spec->split_row ? SIM_TWO_LINES : 0);

	for (u32 i = 0; i < spec->chips; i++)
		if (module->chips[i].half_done ||
		    (module->chips[i].modes & (SIM_EIGHT_BITS | SIM_TWO_LINES)) != right)
			return false;
	return module->busy_flag == SIM_FLAG_WORKS && !module->rw_grounded && !module->loose_lines;
}

/*
 * A fault is blamed for the breaches that follow it, until the controllers run Clear or
 * Return Home in step. A repair does that after its handshake, and the rest is its own doing.
 */
static void blame_fault(struct sim *sim)
{
	const struct sim_counters *now = &sim->module.counters, *before = &sim->blame.counted;

	for (int breach = SIM_BUSY; sim->blame.lasts && breach < SIM_BREACHES; breach++)
		sim->blame.breaches[breach] += now->breaches[breach] - before->breaches[breach];

	/* The first instruction after a fault may be half the fault's. */
	if (now->homes + now->clears != before->homes + before->clears &&
	    now->instructions - sim->blame.instructions > 1 && is_in_step(&sim->module))
		sim->blame.lasts = false;
	sim->blame.counted = *now;
}

static void begin_blame(struct sim *sim)
{
	sim->blame.lasts = true;
	sim->blame.instructions = sim->module.counters.instructions;
	/* The fault may itself be a breach. */
	blame_fault(sim);
}

static void forgive(struct sim *sim, u32 kinds, bool only_blamed)
{
	u32 *breaches = sim->module.counters.breaches;

	for (int breach = 0; breach < SIM_BREACHES; breach++) {
		if (!(kinds & BIT(breach)))
			continue;
		breaches[breach] -= only_blamed ? sim->blame.breaches[breach] : breaches[breach];
		sim->blame.breaches[breach] = 0;
	}
	sim->blame.counted = sim->module.counters;
}

static bool inject(struct sim *sim, const char *command, u32 value)
{
	struct sim_module *module = &sim->module;

	if (!strcmp(command, "fail") || !strcmp(command, "fail-late")) {
		sim->failures = value;
		sim->fail_late = strcmp(command, "fail");
	} else if (!strcmp(command, "refuse")) {
		sim->refused = value;
	} else if (!strcmp(command, "keys")) {
		sim->keys = value;
	} else if (!strcmp(command, "power") && !value && sim->lose_power) {
		sim_power(module, sim->now, false);
		sim->lose_power(sim);
	} else if (!strcmp(command, "brown-out")) {
		inject(sim, "power", 0);
		inject(sim, "power", 1);
		inject(sim, "fail", 1);
	} else {
		return sim_inject(module, sim->now, command, value);
	}
	return true;
}

/* Returns false if there is no such command. */
bool sim_run_command(struct sim *sim, const char *command, u32 value)
{
	lockdep_assert_held(&sim->lock);
	blame_fault(sim);

	if (!strcmp(command, "forgive")) {
		forgive(sim, value, false);
	} else if (!strcmp(command, "forgive-fault")) {
		forgive(sim, U32_MAX, true);
	} else {
		sim->last_fault_ns = sim->now;
		if (!inject(sim, command, value))
			return false;
		begin_blame(sim);
	}
	return true;
}

void sim_count_call(struct sim *sim)
{
	sim->module.counters.calls++;
	sim_breach_if(&sim->module, SIM_CHIP_ASLEEP, sim->asleep);
}

/* Returns whether this step is to fail. */
bool sim_take_step(struct sim *sim)
{
	lockdep_assert_held(&sim->lock);
	if (sim->blame.lasts)
		blame_fault(sim);
	if (sim->countdown && !--sim->countdown)
		sim_run_command(sim, sim->delayed, sim->delayed_value);
	if (!sim->failures)
		return false;

	sim->failures--;
	blame_fault(sim);
	begin_blame(sim);
	sim->last_fault_ns = sim->now;
	sim->module.counters.failed_calls++;
	return true;
}

static bool begin_gpio_call(struct sim *sim)
{
	sim->now = ktime_get_ns();
	sim_count_call(sim);
	return sim_take_step(sim);
}

int sim_host_call(struct sim *sim, u32 levels, u32 driven)
{
	bool fails = begin_gpio_call(sim);

	if (!fails || sim->fail_late) {
		sim_drive(&sim->module, sim->now, levels, driven);
		sim_check_feeding(sim);
	}
	return fails ? -EREMOTEIO : 0;
}

int sim_host_read(struct sim *sim, u32 lines)
{
	if (begin_gpio_call(sim))
		return -EREMOTEIO;
	return sim_sense(&sim->module, sim->now, lines);
}
