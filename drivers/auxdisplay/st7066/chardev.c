// SPDX-License-Identifier: GPL-2.0
/* /dev/lcd: what open, write, read, fsync and close do. */

#include <linux/module.h>
#include <linux/sched/signal.h>
#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/uio.h>

#include "chardev.h"
#include "display.h"
#include "text/parser.h"

/* So many bytes of a write are applied whole. */
#define WRITE_STEP	4096

struct client {
	struct st7066_display *display;
	struct st7066_parser parser;
	/* For reads, which seq_file takes one at a time. */
	struct st7066_view view;
	struct st7066_frame frame;
};

static struct client *client_of(struct file *file)
{
	return ((struct seq_file *)file->private_data)->private;
}

static int draw_for(struct file *file, struct st7066_display *display)
{
	if (file->f_flags & O_NONBLOCK)
		return st7066_display_draw_soon(display);
	return st7066_display_draw(display);
}

static int show_rows(struct seq_file *seq, void *unused)
{
	struct client *client = seq->private;
	struct st7066_display *display = client->display;
	struct st7066_view *view = &client->view;

	scoped_guard(st7066_screen, display) {
		if (display->stopped)
			return -ENODEV;
		st7066_screen_view(&display->screen, view);
	}

	st7066_charset_translate(view, &client->frame);
	for (int i = 0; i < view->count; i++) {
		u8 bytes[ST7066_UTF8_MAX];

		seq_write(seq, bytes, st7066_utf8_encode(view->rom, view->cells[i],
							 client->frame.codes[i], bytes));
		if ((i + 1) % display->config.hardware.geometry.columns == 0)
			seq_putc(seq, '\n');
	}
	return 0;
}

/* Returns 1 if the screen has changed. */
static int add_writer(struct st7066_display *display)
{
	guard(st7066_screen)(display);

	if (display->exclusive && display->writers)
		return -EBUSY;
	display->writers++;

	if (!display->boot_message_shows)
		return 0;
	display->boot_message_shows = false;
	st7066_screen_erase_all(&display->screen);
	return 1;
}

static int lcd_open(struct inode *inode, struct file *file)
{
	/* misc_open() holds the lock that misc_deregister() takes, so the display is alive. */
	struct st7066_display *display = container_of(file->private_data, struct st7066_display,
						      misc);
	struct client *client = kzalloc(sizeof(*client), GFP_KERNEL_ACCOUNT);
	int ret;

	if (!client)
		return -ENOMEM;
	client->display = display;

	file->private_data = NULL;
	ret = single_open(file, show_rows, client);
	if (ret)
		goto free_client;

	ret = file->f_mode & FMODE_WRITE ? add_writer(display) : 0;
	if (ret < 0)
		goto release_seq;

	kref_get(&display->ref);
	if (ret)
		draw_for(file, display);
	return 0;

release_seq:
	single_release(inode, file);
free_client:
	kfree(client);
	return ret;
}

static int parse_step(struct client *client, const u8 *bytes, size_t count)
{
	struct st7066_display *display = client->display;

	guard(st7066_screen)(display);

	if (display->stopped)
		return -ENODEV;
	st7066_parser_feed(&client->parser, &display->screen, bytes, count);
	return 0;
}

static ssize_t lcd_write(struct kiocb *iocb, struct iov_iter *from)
{
	size_t step = min_t(size_t, iov_iter_count(from), WRITE_STEP), done = 0;
	struct client *client = client_of(iocb->ki_filp);
	int ret;

	u8 *bytes __free(kfree) = kmalloc(step, GFP_KERNEL);

	if (!bytes)
		return -ENOMEM;

	do {
		step = min(step, iov_iter_count(from));
		ret = -EFAULT;
		if (copy_from_iter_full(bytes, step, from))
			ret = parse_step(client, bytes, step);
		if (ret)
			break;
		done += step;
		cond_resched();
	} while (iov_iter_count(from) && !signal_pending(current));

	if (!done)
		return ret;

	ret = draw_for(iocb->ki_filp, client->display);
	if (ret)
		return ret;
	return done;
}

static int lcd_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct client *client = client_of(file);
	struct st7066_display *display = client->display;
	int ret;

	scoped_guard(st7066_screen, display)
		st7066_parser_flush(&client->parser, &display->screen);

	ret = st7066_display_draw(display);
	if (!ret && READ_ONCE(display->panel.state) == ST7066_NO_ANSWER)
		return -EIO;
	return ret;
}

static int lcd_release(struct inode *inode, struct file *file)
{
	struct client *client = client_of(file);
	struct st7066_display *display = client->display;
	bool changed = false;

	if (file->f_mode & FMODE_WRITE) {
		guard(st7066_screen)(display);

		changed = st7066_parser_flush(&client->parser, &display->screen);
		display->writers--;
	}
	if (changed)
		draw_for(file, display);

	st7066_display_put(display);
	kfree(client);
	return single_release(inode, file);
}

const struct file_operations st7066_file_operations = {
	.owner		= THIS_MODULE,
	.open		= lcd_open,
	.read_iter	= seq_read_iter,
	.write_iter	= lcd_write,
	.llseek		= seq_lseek,
	.fsync		= lcd_fsync,
	.release	= lcd_release,
};
