// SPDX-License-Identifier: GPL-2.0
/* The simulator's platform driver. */

#include <linux/debugfs.h>
#include <linux/delay.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/slab.h>

#include "sim.h"

static struct dentry *debugfs_root;

static u32 number(struct device *dev, const char *property, u32 fallback)
{
	device_property_read_u32(dev, property, &fallback);
	return fallback;
}

/* Returns the index of the property's string in @names: 0 if it is absent, or an error. */
static int choice(struct device *dev, const char *property, const char *const *names)
{
	const char *name = names[0];

	device_property_read_string(dev, property, &name);
	return match_string(names, -1, name);
}

/* What the pins do before the module has power */
static int prepare_front(struct sim *sim)
{
	/* The common backpack, Adafruit's, and Adafruit's plate */
	static const u32 usual_ports[][16] = {
		[SIM_PCF8574] = { SIM_RS, SIM_RW, SIM_E1, SIM_LED, 4, 5, 6, 7 },
		[SIM_MCP23008] = { SIM_LINES, SIM_RS, SIM_E1, 4, 5, 6, 7, SIM_LED },
		[SIM_MCP23017] = { [0 ... 8] = SIM_LINES, 7, 6, 5, 4, SIM_E1, SIM_RW, SIM_RS },
	};
	int count = sim->front == SIM_MCP23017 ? 16 : 8;
	bool has_rw = false;

	sim->inverted = number(sim->dev, "inverted-lines", 0);
	if (sim->front == SIM_GPIO)
		return sim_gpio_init(sim);
	if (sim->front == SIM_OWN_I2C)
		return 0;

	if (device_property_read_u32_array(sim->dev, "ports", sim->ports, count)) {
		memcpy(sim->ports, usual_ports[sim->front], sizeof(sim->ports));
		sim->is_plate = sim->front == SIM_MCP23017;
	}
	for (int port = 0; port < count; port++)
		has_rw |= sim->ports[port] == SIM_RW;
	sim->module.rw_grounded = !has_rw;

	sim->lose_power = sim->front == SIM_PCF8574 ? sim_pcf8574_reset : sim_mcp23xxx_reset;
	sim->lose_power(sim);
	return 0;
}

static int sim_probe(struct platform_device *pdev)
{
	static const char *const controllers[] = {
		"hd44780", "ws0010", "aip31068", "st7032", "us2066", NULL
	};
	static const char *const fronts[] = {
		"gpio", "pcf8574", "mcp23008", "mcp23017", "i2c", NULL
	};
	struct device *dev = &pdev->dev;
	int controller = choice(dev, "controller", controllers);
	int front = choice(dev, "front", fronts);
	struct sim_spec spec = {
		.controller = controller,
		.columns = number(dev, "columns", 16),
		.rows = number(dev, "rows", 2),
		.chips = number(dev, "chips", 1),
		.split_row = device_property_present(dev, "split-row"),
		.eight_lines = number(dev, "data-lines", 4) == 8,
		.instruction_us = number(dev, "instruction-us", 37),
		.data_us = number(dev, "data-us", 37),
		.home_us = number(dev, "home-us", 1520),
		.status_delay_us = number(dev, "status-delay-us", 0),
		.direction = number(dev, "direction", 0x06),
		.segments = number(dev, "segments", 0x10),
	};
	struct sim *sim;
	int ret;

	if (controller < 0 || front < 0)
		return dev_err_probe(dev, -EINVAL, "there is no such controller or front\n");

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

	sim->front = front;
	sim->address = controller == SIM_US2066 ? 0x3c : 0;
	sim->bus_hz = number(dev, "clock-frequency", number(dev, "true-frequency", 100000));
	sim->rgb_address = number(dev, "rgb-address", U32_MAX);
	sim->switched_supply = device_property_present(dev, "switched-supply");
	ret = prepare_front(sim);
	if (ret)
		return ret;

	ret = sim_power_init(sim);
	if (ret)
		return ret;

	ret = sim_control_init(sim, debugfs_root);
	if (ret || sim->front == SIM_GPIO)
		return ret;
	return sim_i2c_init(sim);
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
	struct sim *sim = dev_get_drvdata(dev);

	if (sim->gone_in_suspend) {
		/* Long enough for the display's timers to fire */
		msleep(100);
		sim_i2c_remove(sim);
	}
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
		text[i] = state->picture.looks[i] < 0x7f ? state->picture.looks[i] : '*';
	for (int i = 0; i < SIM_BREACHES; i++)
		breaches += state->counters.breaches[i];
	dev_notice(&pdev->dev, "last picture: [%s] light=%u cursors=%d breaches=%u iocon=%x\n",
		   text, state->brightness | sim->colour[0] | sim->colour[1] | sim->colour[2],
		   state->cursors, breaches, sim->mcp[SIM_IOCON]);
}

static const struct of_device_id sim_of_match[] = {
	{ .compatible = "linux,lcd-sim" },
	{}
};
MODULE_DEVICE_TABLE(of, sim_of_match);

static struct platform_driver sim_driver = {
	.probe = sim_probe,
	.shutdown = sim_shutdown,
	.id_table = sim_plain_ids,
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
	else if (!IS_ENABLED(CONFIG_OF))
		sim_plain_add();
	return ret;
}
module_init(sim_init);

static void __exit sim_exit(void)
{
	sim_plain_remove();
	platform_driver_unregister(&sim_driver);
	debugfs_remove(debugfs_root);
}
module_exit(sim_exit);

MODULE_DESCRIPTION("A simulated HD44780 character LCD module");
MODULE_LICENSE("GPL");
