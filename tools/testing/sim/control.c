// SPDX-License-Identifier: GPL-2.0
/* The simulator's files in debugfs: state, pictures, control and wave. */

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/slab.h>
#include <linux/vmalloc.h>

#include "sim.h"

static int watch(struct sim *sim, bool on)
{
	struct sim_picture *pictures = on ? vmalloc(SIM_MAX_PICTURES * sizeof(*pictures)) : NULL;

	if (on && !pictures)
		return -ENOMEM;

	scoped_guard(spinlock_irqsave, &sim->lock) {
		sim_catch_up(sim);
		swap(sim->module.pictures, pictures);
		sim->module.picture_count = 0;
		sim_note_picture(&sim->module, sim->now);
	}
	vfree(pictures);
	return 0;
}

static int run_line(struct sim *sim, const char *line)
{
	char command[SIM_COMMAND_SIZE];
	u32 value = 0, calls = 0;

	if (sscanf(line, "after %u %31s %i", &calls, command, &value) < 2 &&
	    sscanf(line, "%31s %i", command, &value) < 1)
		return -EINVAL;

	if (!strcmp(command, "watch"))
		return watch(sim, value);
	if (!strcmp(command, "gpio-chip") && sim->front == SIM_GPIO)
		return sim_gpio_plug(sim, value);

	guard(spinlock_irqsave)(&sim->lock);

	sim_catch_up(sim);
	if (sim_i2c_set(sim, command, value))
		return 0;
	if (!calls)
		return sim_run_command(sim, command, value) ? 0 : -EINVAL;
	strscpy(sim->delayed, command, sizeof(sim->delayed));
	sim->delayed_value = value;
	sim->countdown = calls;
	return 0;
}

/*
 * Plays steps of "NS LEVELS DRIVEN READ" on the pins, each NS after the last.
 * The times are exact, since no GPIO call is in the way.
 */
static int run_wave(struct sim *sim, const char *steps)
{
	u32 delay, levels, driven, read;
	s64 now = ktime_get_ns();
	int used;

	guard(spinlock_irqsave)(&sim->lock);

	while (sscanf(steps, " %u %x %x %x%n", &delay, &levels, &driven, &read, &used) == 4) {
		now += delay;
		sim_drive(&sim->module, now, levels, driven);
		if (read)
			sim->wave_read = sim_sense(&sim->module, now, read);
		steps += used;
	}
	return *skip_spaces(steps) ? -EINVAL : 0;
}

static ssize_t write_text(struct file *file, const char __user *buffer, size_t count,
			  int (*run)(struct sim *sim, const char *text))
{
	char *text = count < PAGE_SIZE ? memdup_user_nul(buffer, count) : ERR_PTR(-E2BIG);
	int ret;

	if (IS_ERR(text))
		return PTR_ERR(text);
	ret = run(file->private_data, text);
	kfree(text);
	return ret ? ret : count;
}

static ssize_t control_write(struct file *file, const char __user *buffer, size_t count,
			     loff_t *position)
{
	return write_text(file, buffer, count, run_line);
}

static ssize_t wave_write(struct file *file, const char __user *buffer, size_t count,
			  loff_t *position)
{
	return write_text(file, buffer, count, run_wave);
}

static ssize_t state_read(struct file *file, char __user *buffer, size_t count, loff_t *position)
{
	struct sim_state *state __free(kfree) = kmalloc(sizeof(*state), GFP_KERNEL);
	struct sim *sim = file->private_data;

	if (!state)
		return -ENOMEM;

	scoped_guard(spinlock_irqsave, &sim->lock) {
		sim_catch_up(sim);
		sim_look(&sim->module, sim->now, state);
		state->iocon = sim->mcp[SIM_IOCON];
		state->iodir = sim->mcp[SIM_IODIR];
		state->brightness |= sim->dimmer_brightness;
		for (int i = 0; i < ARRAY_SIZE(sim->colour); i++) {
			state->colour[i] = sim->colour[i];
			state->brightness = max(state->brightness, state->colour[i]);
		}
		state->faults_pending = sim->countdown + sim->failures;
		state->last_fault_ns = sim->last_fault_ns;
		state->wave_read = sim->wave_read;
	}
	return simple_read_from_buffer(buffer, count, position, state, sizeof(*state));
}

/* Not to be read while "watch" is being written. */
static ssize_t pictures_read(struct file *file, char __user *buffer, size_t count, loff_t *position)
{
	struct sim *sim = file->private_data;

	return simple_read_from_buffer(buffer, count, position, sim->module.pictures,
				       READ_ONCE(sim->module.picture_count) *
				       sizeof(struct sim_picture));
}

static void remove_files(void *data)
{
	struct sim *sim = data;

	debugfs_remove(sim->debugfs);
	watch(sim, false);
}

int sim_control_init(struct sim *sim, struct dentry *root)
{
	static const struct {
		const char *name;
		const struct file_operations fops;
	} files[] = {
		{ "state", { .owner = THIS_MODULE, .open = simple_open, .read = state_read } },
		{ "pictures", { .owner = THIS_MODULE, .open = simple_open,
				.read = pictures_read } },
		{ "control", { .owner = THIS_MODULE, .open = simple_open,
			       .write = control_write } },
		{ "wave", { .owner = THIS_MODULE, .open = simple_open, .write = wave_write } },
	};

	sim->debugfs = debugfs_create_dir(dev_name(sim->dev), root);
	for (int i = 0; i < ARRAY_SIZE(files); i++)
		debugfs_create_file(files[i].name, files[i].fops.read ? 0400 : 0200, sim->debugfs,
				    sim, &files[i].fops);
	return devm_add_action_or_reset(sim->dev, remove_files, sim);
}
