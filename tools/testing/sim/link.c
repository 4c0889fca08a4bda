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

/* Returns false if there is no such command. */
bool sim_run_command(struct sim *sim, const char *command, u32 value)
{
	struct sim_module *module = &sim->module;

	lockdep_assert_held(&sim->lock);
	sim->last_fault_ns = ktime_get_ns();

	if (!strcmp(command, "fail") || !strcmp(command, "fail-late")) {
		sim->failures = value;
		sim->fail_late = strcmp(command, "fail");
	} else if (!strcmp(command, "refuse")) {
		sim->refused = value;
	} else if (!strcmp(command, "keys")) {
		sim->keys = value;
	} else if (!strcmp(command, "power") && !value && sim->lose_power) {
		sim_power(module, ktime_get_ns(), false);
		sim->lose_power(sim);
	} else if (!strcmp(command, "forgive")) {
		for (int breach = 0; breach < SIM_BREACHES; breach++)
			if (value & BIT(breach))
				module->counters.breaches[breach] = 0;
	} else {
		return sim_inject(module, ktime_get_ns(), command, value);
	}
	return true;
}

/* Returns whether this call is to fail. */
bool sim_begin_call(struct sim *sim)
{
	struct sim_module *module = &sim->module;

	lockdep_assert_held(&sim->lock);
	module->counters.calls++;
	sim_breach_if(module, SIM_CHIP_ASLEEP, sim->asleep);
	if (sim->countdown && !--sim->countdown)
		sim_run_command(sim, sim->delayed, sim->delayed_value);
	if (!sim->failures)
		return false;

	sim->failures--;
	sim->last_fault_ns = ktime_get_ns();
	module->counters.failed_calls++;
	return true;
}

int sim_host_call(struct sim *sim, u32 levels, u32 driven)
{
	bool fails = sim_begin_call(sim);

	if (!fails || sim->fail_late) {
		sim_drive(&sim->module, ktime_get_ns(), levels, driven);
		sim_check_feeding(sim);
	}
	return fails ? -EREMOTEIO : 0;
}

int sim_host_read(struct sim *sim, u32 lines)
{
	if (sim_begin_call(sim))
		return -EREMOTEIO;
	return sim_sense(&sim->module, ktime_get_ns(), lines);
}
