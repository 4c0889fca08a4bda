// SPDX-License-Identifier: GPL-2.0
/* ST7066 and HD44780 character LCDs: the platform driver for GPIO lines, and the I2C driver. */

#include <linux/cleanup.h>
#include <linux/debugfs.h>
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/reboot.h>
#include <linux/slab.h>
#include <linux/utsname.h>

#include "abi/chardev.h"
#include "abi/sysfs.h"
#include "bus/bus.h"
#include "compat.h"
#include "config/boards.h"
#include "display.h"
#include "numbers.h"

static char *boot_message;
module_param(boot_message, charp, 0644);
MODULE_PARM_DESC(boot_message,
		 "Text until the first write, with \\n between lines (default: Linux-<release>)");

static struct dentry *st7066_debugfs_root;

static int st7066_register_misc_as(struct device *dev, struct st7066_display *display, int number)
{
	if (number < 0)
		return number;

	display->misc = (struct miscdevice){
		.name = number ? devm_kasprintf(dev, GFP_KERNEL, "lcd%d", number) : "lcd",
		.minor = number ? MISC_DYNAMIC_MINOR : LCD_MINOR,
		.fops = &st7066_file_operations,
		.groups = st7066_attribute_groups,
		.parent = dev,
	};
	return display->misc.name ? misc_register(&display->misc) : -ENOMEM;
}

static void st7066_unregister_misc(void *data)
{
	struct st7066_display *display = data;

	st7066_display_end_events(display);
	misc_deregister(&display->misc);
}

static int st7066_register_misc(struct device *dev, struct st7066_display *display, int number)
{
	int ret = st7066_register_misc_as(dev, display, number);

	/* Whoever holds LCD_MINOR, charlcd for one, holds the name "lcd" too. */
	if (ret == -EBUSY && !number) {
		number = st7066_number_take(dev, &display->config, 1);
		ret = st7066_register_misc_as(dev, display, number);
	}
	if (ret)
		return dev_err_probe(dev, ret, "cannot register the character device\n");

	st7066_display_start_events(display, &display->misc.this_device->kobj);
	return devm_add_action_or_reset(dev, st7066_unregister_misc, display);
}

static void st7066_remove_counters(void *directory)
{
	debugfs_remove(directory);
}

static int st7066_add_counters(struct device *dev, struct st7066_bus *bus)
{
	struct dentry *directory = debugfs_create_dir(dev_name(dev), st7066_debugfs_root);

	debugfs_create_u64("instructions", 0444, directory, &bus->counters.instructions);
	debugfs_create_u64("data_writes", 0444, directory, &bus->counters.data_writes);
	debugfs_create_u64("reads", 0444, directory, &bus->counters.reads);
	debugfs_create_u64("gpio_calls", 0444, directory, &bus->counters.calls);
	debugfs_create_u64("gpio_errors", 0444, directory, &bus->counters.errors);
	return devm_add_action_or_reset(dev, st7066_remove_counters, directory);
}

/* A notifier runs before any device is shut down; .shutdown might come after the GPIO chip's. */
static int st7066_reboot(struct notifier_block *block, unsigned long action, void *data)
{
	st7066_display_shut_down(container_of(block, struct st7066_display, reboot_notifier),
				 action == SYS_RESTART);
	return NOTIFY_DONE;
}

/* The parameter may be written at any time: lcdctl setup puts its greeting there. */
static char *st7066_copy_boot_message(void)
{
	char *message;

	kernel_param_lock(THIS_MODULE);
	if (boot_message)
		message = kstrdup(boot_message, GFP_KERNEL);
	else
		message = kasprintf(GFP_KERNEL, "Linux-%s", init_utsname()->release);
	kernel_param_unlock(THIS_MODULE);
	return message;
}

static int st7066_probe(struct device *dev, struct st7066_config *config)
{
	char *message __free(kfree) = st7066_copy_boot_message();
	struct st7066_display *display;
	int number, ret;

	if (!message)
		return -ENOMEM;

	number = st7066_number_take(dev, config, 0);
	if (number < 0)
		return number;

	display = st7066_display_create(dev, config);
	if (IS_ERR(display))
		return PTR_ERR(display);

	dev_set_drvdata(dev, display);
	display->reboot_notifier.notifier_call = st7066_reboot;

	ret = st7066_display_start(display, message);
	if (ret)
		return ret;

	ret = devm_register_reboot_notifier(dev, &display->reboot_notifier);
	if (ret)
		return ret;

	ret = st7066_add_counters(dev, display->panel.bus);
	if (ret)
		return ret;
	return st7066_register_misc(dev, display, number);
}

static int st7066_platform_probe(struct platform_device *pdev)
{
	struct st7066_config config = {};
	int ret;

	ret = st7066_config_read_platform(pdev, &config);
	if (ret)
		return ret;
	return st7066_probe(&pdev->dev, &config);
}

static int st7066_i2c_probe(struct i2c_client *client)
{
	struct st7066_config config = {};
	int ret;

	ret = st7066_config_read_client(client, &config);
	if (ret)
		return ret;
	return st7066_probe(&client->dev, &config);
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

static struct platform_driver st7066_platform_driver = {
	.probe = st7066_platform_probe,
	.id_table = st7066_virtual_ids,
	.driver = {
		.name = "st7066",
		.of_match_table = st7066_gpio_models,
		.pm = pm_sleep_ptr(&st7066_pm_ops),
	},
};

static struct i2c_driver st7066_i2c_driver = {
	.ST7066_I2C_PROBE = st7066_i2c_probe,
	.id_table = st7066_board_ids,
	.driver = {
		.name = "st7066",
		.of_match_table = st7066_board_compatibles,
		.pm = pm_sleep_ptr(&st7066_pm_ops),
	},
};

static int __init st7066_init(void)
{
	int ret;

	st7066_debugfs_root = debugfs_create_dir("st7066", NULL);

	ret = platform_driver_register(&st7066_platform_driver);
	if (ret)
		goto remove_debugfs;

	ret = i2c_add_driver(&st7066_i2c_driver);
	if (ret)
		goto unregister_platform_driver;

	ret = st7066_virtual_add();
	if (ret)
		goto unregister_i2c_driver;
	return 0;

unregister_i2c_driver:
	i2c_del_driver(&st7066_i2c_driver);
unregister_platform_driver:
	platform_driver_unregister(&st7066_platform_driver);
remove_debugfs:
	debugfs_remove(st7066_debugfs_root);
	return ret;
}
module_init(st7066_init);

static void __exit st7066_exit(void)
{
	st7066_virtual_remove();
	i2c_del_driver(&st7066_i2c_driver);
	platform_driver_unregister(&st7066_platform_driver);
	debugfs_remove(st7066_debugfs_root);
}
module_exit(st7066_exit);

MODULE_DESCRIPTION("ST7066 and HD44780 character LCDs");
MODULE_LICENSE("GPL");
