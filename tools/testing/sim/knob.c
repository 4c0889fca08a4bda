// SPDX-License-Identifier: GPL-2.0
/*
 * A rotary encoder and some buttons, as GPIO lines with interrupts, for the kernel's own
 * rotary-encoder and gpio-keys drivers. It is a module by itself, with these files in debugfs:
 *
 *   turn          takes a number of clicks, to the left if it is negative
 *   buttons       takes the set of buttons that are down
 *   closed_at_ns  gives the time when a contact last closed, which is when a click counts
 */

#include <linux/debugfs.h>
#include <linux/delay.h>
#include <linux/gpio/driver.h>
#include <linux/irq.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>

enum { KNOB_A, KNOB_B, KNOB_FIRST_BUTTON, KNOB_LINES = KNOB_FIRST_BUTTON + 2 };

/* A click has four edges, so this is 5000 clicks a second. A hand makes about 100. */
#define EDGE_US	50

struct knob {
	struct gpio_chip gpio;
	struct dentry *folder;
	/* The lines whose contact is closed. Pull-ups keep the others high. */
	unsigned long closed;
	u64 closed_at_ns;
};

static int knob_get(struct gpio_chip *gpio, unsigned int line)
{
	struct knob *knob = gpiochip_get_data(gpio);

	return !test_bit(line, &knob->closed);
}

static int knob_get_direction(struct gpio_chip *gpio, unsigned int line)
{
	return GPIO_LINE_DIRECTION_IN;
}

static void knob_set_contact(struct knob *knob, unsigned int line, bool closed)
{
	if (test_bit(line, &knob->closed) == closed)
		return;

	usleep_range(EDGE_US, EDGE_US + 1);
	change_bit(line, &knob->closed);
	if (closed)
		knob->closed_at_ns = ktime_get_ns();
	if (gpiochip_line_is_irq(&knob->gpio, line))
		generic_handle_domain_irq_safe(knob->gpio.irq.domain, line);
}

/* Both contacts are open at rest. In a click to the right, A closes first and opens first. */
static int knob_turn(void *knob, u64 value)
{
	int clicks = value;
	unsigned int first = clicks > 0 ? KNOB_A : KNOB_B;
	unsigned int second = clicks > 0 ? KNOB_B : KNOB_A;

	for (int i = 0; i < abs(clicks); i++) {
		knob_set_contact(knob, first, true);
		knob_set_contact(knob, second, true);
		knob_set_contact(knob, first, false);
		knob_set_contact(knob, second, false);
	}
	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE_SIGNED(knob_turn_fops, NULL, knob_turn, "%lld\n");

static int knob_press(void *knob, u64 buttons)
{
	for (int line = KNOB_FIRST_BUTTON; line < KNOB_LINES; line++)
		knob_set_contact(knob, line, buttons & BIT(line - KNOB_FIRST_BUTTON));
	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(knob_buttons_fops, NULL, knob_press, "%llu\n");

/* Both drivers ask for both edges, and the interrupt core keeps track of what is masked. */
static void knob_irq_nothing(struct irq_data *data)
{
}

static const struct irq_chip knob_irq_chip = {
	.name = "knob-sim",
	.irq_mask = knob_irq_nothing,
	.irq_unmask = knob_irq_nothing,
	.flags = IRQCHIP_IMMUTABLE,
	GPIOCHIP_IRQ_RESOURCE_HELPERS,
};

static int knob_probe(struct platform_device *pdev)
{
	struct knob *knob = devm_kzalloc(&pdev->dev, sizeof(*knob), GFP_KERNEL);
	int ret;

	if (!knob)
		return -ENOMEM;

	knob->gpio = (struct gpio_chip){
		.label = "knob-sim",
		.parent = &pdev->dev,
		.owner = THIS_MODULE,
		.base = -1,
		.ngpio = KNOB_LINES,
		.get = knob_get,
		.get_direction = knob_get_direction,
		.irq.handler = handle_simple_irq,
	};
	gpio_irq_chip_set_chip(&knob->gpio.irq, &knob_irq_chip);
	ret = devm_gpiochip_add_data(&pdev->dev, &knob->gpio, knob);
	if (ret)
		return ret;

	knob->folder = debugfs_create_dir("knob", NULL);
	debugfs_create_file_unsafe("turn", 0200, knob->folder, knob, &knob_turn_fops);
	debugfs_create_file_unsafe("buttons", 0200, knob->folder, knob, &knob_buttons_fops);
	debugfs_create_u64("closed_at_ns", 0400, knob->folder, &knob->closed_at_ns);
	platform_set_drvdata(pdev, knob);
	return 0;
}

static void knob_remove(struct platform_device *pdev)
{
	struct knob *knob = platform_get_drvdata(pdev);

	debugfs_remove(knob->folder);
}

static const struct of_device_id knob_of_match[] = {
	{ .compatible = "linux,knob-sim" },
	{}
};
MODULE_DEVICE_TABLE(of, knob_of_match);

static struct platform_driver knob_driver = {
	.probe = knob_probe,
	.remove = knob_remove,
	.driver = {
		.name = "knob-sim",
		.of_match_table = knob_of_match,
	},
};
module_platform_driver(knob_driver);

MODULE_DESCRIPTION("A simulated rotary encoder with buttons");
MODULE_LICENSE("GPL");
