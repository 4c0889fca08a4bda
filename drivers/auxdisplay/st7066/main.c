// SPDX-License-Identifier: GPL-2.0
/* ST7066 and HD44780 character LCDs: the platform driver for GPIO lines, and the I2C driver. */

#include <linux/debugfs.h>
#include <linux/i2c.h>
#include <linux/idr.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/reboot.h>
#include <linux/utsname.h>

#include "abi/chardev.h"
#include "abi/sysfs.h"
#include "bus/bus.h"
#include "compat.h"
#include "display.h"

static char *boot_message;
module_param(boot_message, charp, 0444);
MODULE_PARM_DESC(boot_message, "Text until the first open for writing (default: Linux-<release>)");

static DEFINE_IDA(numbers);
static struct dentry *debugfs_root;

/* Whether an alias or a label asks for the number, for a display that may probe later */
static bool is_spoken_for(int number)
{
	struct device_node *node;
	char name[16];

	snprintf(name, sizeof(name), "lcd%d", number);
	for_each_node_with_property(node, "label")
		if (of_device_is_available(node) && !of_property_match_string(node, "label", name))
			break;
	if (!node)
		node = of_find_node_by_path(name);
	of_node_put(node);
	return node;
}

/* Returns the number that the device wants, or the lowest from @least that nobody else does. */
static int take_number(struct device *dev, const struct st7066_config *config, int least)
{
	/* An alias such as lcd1 fixes the number. So does that label, which an overlay can set. */
	int number = config->number >= 0 ? config->number : of_alias_get_id(dev->of_node, "lcd");

	if (number >= least)
		return ida_alloc_range(&numbers, number, number, GFP_KERNEL);

	while ((number = ida_alloc_min(&numbers, least, GFP_KERNEL)) >= 0 &&
	       is_spoken_for(number)) {
		ida_free(&numbers, number);
		least = number + 1;
	}
	return number;
}

static int register_from(struct device *dev, struct st7066_display *display, int least)
{
	int number = take_number(dev, &display->config, least);
	int ret;

	if (number < 0)
		return number;

	display->number = number;
	display->misc = (struct miscdevice){
		.name = number ? devm_kasprintf(dev, GFP_KERNEL, "lcd%d", number) : "lcd",
		.minor = number ? MISC_DYNAMIC_MINOR : LCD_MINOR,
		.fops = &st7066_file_operations,
		.groups = st7066_attribute_groups,
		.parent = dev,
	};
	ret = display->misc.name ? misc_register(&display->misc) : -ENOMEM;
	if (ret)
		ida_free(&numbers, number);
	return ret;
}

static void unregister_misc(void *data)
{
	struct st7066_display *display = data;

	misc_deregister(&display->misc);
	ida_free(&numbers, display->number);
}

static int register_misc(struct device *dev, struct st7066_display *display)
{
	int ret = register_from(dev, display, 0);

	/* Whoever holds LCD_MINOR, charlcd for one, holds the name "lcd" too. */
	if (ret == -EBUSY)
		ret = register_from(dev, display, 1);
	if (ret)
		return dev_err_probe(dev, ret, "cannot register the character device\n");

	st7066_display_watch_state(display,
				   sysfs_get_dirent(display->misc.this_device->kobj.sd, "state"));
	return devm_add_action_or_reset(dev, unregister_misc, display);
}

static void remove_counters(void *directory)
{
	debugfs_remove(directory);
}

static int add_counters(struct device *dev, struct st7066_bus *bus)
{
	struct dentry *directory = debugfs_create_dir(dev_name(dev), debugfs_root);

	st7066_bus_add_counters(bus, directory);
	return devm_add_action_or_reset(dev, remove_counters, directory);
}

/* A notifier runs before any device is shut down; .shutdown might come after the GPIO chip's. */
static int st7066_reboot(struct notifier_block *block, unsigned long action, void *data)
{
	st7066_display_shut_down(container_of(block, struct st7066_display, reboot_notifier));
	return NOTIFY_DONE;
}

static int st7066_probe(struct device *dev, const struct st7066_config *config)
{
	char release[sizeof("Linux-") + __NEW_UTS_LEN];
	struct st7066_display *display;
	int ret;

	display = st7066_display_create(dev, config);
	if (IS_ERR(display))
		return PTR_ERR(display);

	dev_set_drvdata(dev, display);
	display->reboot_notifier.notifier_call = st7066_reboot;
	snprintf(release, sizeof(release), "Linux-%s", init_utsname()->release);

	ret = st7066_display_start(display, boot_message ? boot_message : release);
	if (ret)
		return ret;

	ret = devm_register_reboot_notifier(dev, &display->reboot_notifier);
	if (ret)
		return ret;

	ret = add_counters(dev, display->panel.bus);
	if (ret)
		return ret;
	return register_misc(dev, display);
}

static int st7066_gpio_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct st7066_config config = { .hardware.model = device_get_match_data(dev) };
	int ret;

	if (!config.hardware.model)
		return dev_err_probe(dev, -ENODEV, "compatible names no known controller\n");

	ret = st7066_config_read(dev, dev_fwnode(dev), &config);
	if (ret)
		return ret;
	return st7066_probe(dev, &config);
}

static const struct st7066_i2c_module *module_of(struct i2c_client *client)
{
	const struct i2c_device_id *id = i2c_match_id(st7066_i2c_ids, client);

	return id ? (const void *)id->driver_data : device_get_match_data(&client->dev);
}

static int st7066_i2c_probe(struct i2c_client *client)
{
	const struct st7066_i2c_module *module = module_of(client);
	struct device *dev = &client->dev;
	struct st7066_config config = {};
	int ret;

	if (!module)
		return dev_err_probe(dev, -ENODEV, "its name is that of no known module\n");

	config.hardware.model = module->model;
	config.hardware.wires = module->wires;
	if (dev_fwnode(dev))
		ret = st7066_config_read(dev, dev_fwnode(dev), &config);
	else
		ret = st7066_config_read_parameters(dev, module->defaults, &config);
	if (ret)
		return ret;
	return st7066_probe(dev, &config);
}

static int st7066_suspend(struct device *dev)
{
	st7066_display_suspend(dev_get_drvdata(dev));
	return 0;
}

static int st7066_resume(struct device *dev)
{
	st7066_display_resume(dev_get_drvdata(dev));
	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(st7066_pm_ops, st7066_suspend, st7066_resume);

static struct platform_driver st7066_gpio_driver = {
	.probe = st7066_gpio_probe,
	.driver = {
		.name = "st7066",
		.of_match_table = st7066_gpio_models,
		.pm = pm_sleep_ptr(&st7066_pm_ops),
	},
};

static struct i2c_driver st7066_i2c_driver = {
	.ST7066_I2C_PROBE = st7066_i2c_probe,
	.id_table = st7066_i2c_ids,
	.driver = {
		.name = "st7066",
		.of_match_table = st7066_i2c_models,
		.pm = pm_sleep_ptr(&st7066_pm_ops),
	},
};

static int __init st7066_init(void)
{
	int ret;

	debugfs_root = debugfs_create_dir("st7066", NULL);

	ret = platform_driver_register(&st7066_gpio_driver);
	if (ret)
		goto remove_debugfs;

	ret = i2c_add_driver(&st7066_i2c_driver);
	if (ret)
		goto unregister_gpio_driver;
	return 0;

unregister_gpio_driver:
	platform_driver_unregister(&st7066_gpio_driver);
remove_debugfs:
	debugfs_remove(debugfs_root);
	return ret;
}
module_init(st7066_init);

static void __exit st7066_exit(void)
{
	i2c_del_driver(&st7066_i2c_driver);
	platform_driver_unregister(&st7066_gpio_driver);
	debugfs_remove(debugfs_root);
}
module_exit(st7066_exit);

MODULE_DESCRIPTION("ST7066 and HD44780 character LCDs");
MODULE_LICENSE("GPL");
