// SPDX-License-Identifier: GPL-2.0
/* The simulator's platform driver, with the module's supply and dimmer. */

#include <linux/backlight.h>
#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/machine.h>
#include <linux/slab.h>

#include "sim.h"

#define BUS_LINES	GENMASK(SIM_E2, SIM_DB0)

static struct dentry *debugfs_root;

static void check_feeding(struct sim *sim)
{
	struct sim_module *module = &sim->module;

	sim_breach_if(module, SIM_FED_BY_PINS, sim->switched_supply && !module->powered &&
		      module->host_levels & module->host_driven & BUS_LINES);
}

/* Returns whether this call is to fail. */
static bool begin_call(struct sim *sim)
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
	bool fails = begin_call(sim);

	if (!fails || sim->fail_late) {
		sim_drive(&sim->module, ktime_get_ns(), levels, driven);
		check_feeding(sim);
	}
	return fails ? -EREMOTEIO : 0;
}

int sim_host_read(struct sim *sim, u32 lines)
{
	return begin_call(sim) ? -EREMOTEIO : sim_sense(&sim->module, ktime_get_ns(), lines);
}

static int switch_supply(struct sim *sim, bool on)
{
	guard(spinlock_irqsave)(&sim->lock);

	if (on && sim->refused & BIT(SIM_LINES))
		return -EREMOTEIO;
	sim_power(&sim->module, ktime_get_ns(), on);
	check_feeding(sim);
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

static u32 number(struct device *dev, const char *property, u32 fallback)
{
	device_property_read_u32(dev, property, &fallback);
	return fallback;
}

static int sim_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct sim_spec spec = {
		.columns = number(dev, "columns", 16),
		.rows = number(dev, "rows", 2),
		.chips = number(dev, "chips", 1),
		.split_row = device_property_present(dev, "split-row"),
		.eight_lines = number(dev, "data-lines", 4) == 8,
		.instruction_us = number(dev, "instruction-us", 37),
		.data_us = number(dev, "data-us", 37),
		.home_us = number(dev, "home-us", 1520),
		.status_delay_us = number(dev, "status-delay-us", 0),
	};
	struct sim *sim;
	int ret;

	spec.fold = number(dev, "fold", spec.columns);
	if (spec.columns > 80 || spec.rows > 4 || spec.columns * spec.rows > SIM_MAX_CELLS ||
	    spec.chips < 1 || spec.chips > 2)
		return dev_err_probe(dev, -EINVAL, "there is no glass of this size\n");

	sim = devm_kzalloc(dev, sizeof(*sim), GFP_KERNEL);
	if (!sim)
		return -ENOMEM;
	sim->dev = dev;
	spin_lock_init(&sim->lock);
	sim_module_init(&sim->module, &spec);
	sim->module.rw_grounded = device_property_present(dev, "rw-grounded");
	platform_set_drvdata(pdev, sim);

	sim->bus_hz = number(dev, "clock-frequency", 0);
	sim->switched_supply = device_property_present(dev, "switched-supply");
	ret = sim->bus_hz ? sim_backpack_init(sim) : sim_gpio_init(sim);
	if (!ret && device_property_present(dev, "dimmer"))
		ret = add_dimmer(sim);
	return ret ?: (sim->switched_supply ? add_supply(sim) : switch_supply(sim, true)) ?:
	       sim_control_init(sim, debugfs_root);
}

static int set_asleep(struct device *dev, bool asleep)
{
	struct sim *sim = dev_get_drvdata(dev);

	guard(spinlock_irqsave)(&sim->lock);

	sim->asleep = asleep;
	return 0;
}

static int sim_suspend(struct device *dev)
{
	return set_asleep(dev, true);
}

static int sim_resume(struct device *dev)
{
	return set_asleep(dev, false);
}

static DEFINE_SIMPLE_DEV_PM_OPS(sim_pm_ops, sim_suspend, sim_resume);

/* No program is left to look, so the last picture goes to the console. */
static void sim_shutdown(struct platform_device *pdev)
{
	struct sim_state *state __free(kfree) = kmalloc(sizeof(*state), GFP_KERNEL);
	struct sim *sim = platform_get_drvdata(pdev);
	char text[SIM_MAX_CELLS + 1] = "";
	u32 breaches = 0;

	if (!state)
		return;

	set_asleep(&pdev->dev, true);
	sim_look(&sim->module, 0, state);
	for (u32 i = 0; i < state->columns * state->rows; i++)
		text[i] = state->frame.looks[i] < 0x7f ? state->frame.looks[i] : '*';
	for (int i = 0; i < SIM_BREACHES; i++)
		breaches += state->counters.breaches[i];
	dev_notice(&pdev->dev, "last picture: [%s] light=%u cursors=%d breaches=%u\n", text,
		   state->brightness, state->cursors, breaches);
}

static const struct of_device_id sim_of_match[] = {
	{ .compatible = "linux,lcd-sim" },
	{}
};
MODULE_DEVICE_TABLE(of, sim_of_match);

static struct platform_driver sim_driver = {
	.probe = sim_probe,
	.shutdown = sim_shutdown,
	.driver = {
		.name = "lcd-sim",
		.of_match_table = sim_of_match,
		.pm = pm_sleep_ptr(&sim_pm_ops),
	},
};

static int __init sim_init(void)
{
	int ret;

	debugfs_root = debugfs_create_dir("lcd-sim", NULL);
	ret = platform_driver_register(&sim_driver);
	if (ret)
		debugfs_remove(debugfs_root);
	return ret;
}
module_init(sim_init);

static void __exit sim_exit(void)
{
	platform_driver_unregister(&sim_driver);
	debugfs_remove(debugfs_root);
}
module_exit(sim_exit);

MODULE_DESCRIPTION("A simulated HD44780 character LCD module");
MODULE_LICENSE("GPL");
