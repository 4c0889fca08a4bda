// SPDX-License-Identifier: GPL-2.0
/* The module's supply and its dimmer. */

#include <linux/backlight.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/machine.h>

#include "sim.h"

static int switch_supply(struct sim *sim, bool on)
{
	guard(spinlock_irqsave)(&sim->lock);

	if (on && sim->refused & BIT(SIM_LINES))
		return -EREMOTEIO;
	sim_power(&sim->module, ktime_get_ns(), on);
	sim_check_feeding(sim);
	return 0;
}

static int supply_enable(struct regulator_dev *rdev)
{
	return switch_supply(rdev_get_drvdata(rdev), true);
}

static int supply_disable(struct regulator_dev *rdev)
{
	return switch_supply(rdev_get_drvdata(rdev), false);
}

static int supply_is_enabled(struct regulator_dev *rdev)
{
	struct sim *sim = rdev_get_drvdata(rdev);

	return sim->module.powered;
}

static int add_supply(struct sim *sim)
{
	static const struct regulator_ops ops = {
		.enable = supply_enable,
		.disable = supply_disable,
		.is_enabled = supply_is_enabled,
	};
	static const struct regulator_desc desc = {
		.name = "lcd-vdd",
		.ops = &ops,
		.type = REGULATOR_VOLTAGE,
		.owner = THIS_MODULE,
	};
	static const struct regulator_init_data init_data = {
		.constraints.valid_ops_mask = REGULATOR_CHANGE_STATUS,
	};
	struct regulator_config config = {
		.dev = sim->dev,
		.of_node = sim->dev->of_node,
		.init_data = &init_data,
		.driver_data = sim,
	};

	return PTR_ERR_OR_ZERO(devm_regulator_register(sim->dev, &desc, &config));
}

static int dimmer_update(struct backlight_device *backlight)
{
	struct sim *sim = bl_get_data(backlight);

	guard(spinlock_irqsave)(&sim->lock);

	sim->dimmer_brightness = backlight_get_brightness(backlight);
	return 0;
}

static int add_dimmer(struct sim *sim)
{
	static const struct backlight_ops ops = { .update_status = dimmer_update };
	static const struct backlight_properties properties = {
		.type = BACKLIGHT_RAW,
		.max_brightness = 255,
		.brightness = 200,
	};

	return PTR_ERR_OR_ZERO(devm_backlight_device_register(sim->dev, dev_name(sim->dev),
							      sim->dev, sim, &ops, &properties));
}

int sim_power_init(struct sim *sim)
{
	if (device_property_present(sim->dev, "dimmer")) {
		int ret = add_dimmer(sim);

		if (ret)
			return ret;
	}
	return sim->switched_supply ? add_supply(sim) : switch_supply(sim, true);
}
