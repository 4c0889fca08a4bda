// SPDX-License-Identifier: GPL-2.0
/* The module's supply and its dimmer, which is a backlight device or a PWM chip. */

#include <linux/backlight.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/pwm.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/machine.h>
#include <linux/version.h>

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

/* A PWM chip is made in this way from Linux 6.9 on. */
#if IS_ENABLED(CONFIG_PWM) && LINUX_VERSION_MAJOR * 100 + LINUX_VERSION_PATCHLEVEL >= 609
static int pwm_apply(struct pwm_chip *chip, struct pwm_device *pwm, const struct pwm_state *state)
{
	struct sim *sim = dev_get_drvdata(pwmchip_parent(chip));

	guard(spinlock_irqsave)(&sim->lock);

	sim->dimmer_brightness = state->enabled ? pwm_get_relative_duty_cycle(state, 255) : 0;
	return 0;
}

static int add_pwm(struct sim *sim)
{
	static const struct pwm_ops ops = { .apply = pwm_apply };
	struct pwm_chip *chip = devm_pwmchip_alloc(sim->dev, 1, 0);

	if (IS_ERR(chip))
		return PTR_ERR(chip);
	chip->ops = &ops;
	return devm_pwmchip_add(sim->dev, chip);
}
#else
static int add_pwm(struct sim *sim)
{
	return 0;
}
#endif

int sim_power_init(struct sim *sim)
{
	int ret = 0;

	if (device_property_present(sim->dev, "dimmer"))
		ret = add_dimmer(sim);
	else if (device_property_present(sim->dev, "#pwm-cells"))
		ret = add_pwm(sim);
	if (ret)
		return ret;
	return sim->switched_supply ? add_supply(sim) : switch_supply(sim, true);
}
