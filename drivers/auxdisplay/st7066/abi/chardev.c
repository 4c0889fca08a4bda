// SPDX-License-Identifier: GPL-2.0
/* /dev/lcd: what each system call does. */

#include <linux/module.h>
#include <linux/poll.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/termios.h>
#include <linux/uaccess.h>
#include <linux/uio.h>

#include "../compat.h"
#include "../display.h"
#include "../screen/parser.h"
#include "chardev.h"

/* So many bytes of a write are applied whole. */
#define WRITE_STEP	4096

/* A write of up to a 20x4 screen needs no allocation. */
#define SHORT_STEP	128

/* What a reader gets: the rows as text, each with a newline. */
struct picture {
	struct st7066_charset charset;
	struct st7066_view view;
	struct st7066_frame frame;
	u8 bytes[ST7066_MAX_CELLS * ST7066_UTF8_MAX + ST7066_MAX_ROWS];
	size_t length;
	/* A read that goes on from here gets more of the same picture. */
	loff_t read_to;
};

/* One for each open file */
struct client {
	struct st7066_display *display;
	struct st7066_parser parser;
	struct st7066_cover cover;
	/* Guards the picture. */
	struct mutex read_lock;
	struct picture picture;
};

static int take_picture(struct st7066_display *display, struct picture *picture)
{
	int columns = display->screen.geometry->columns;
	struct st7066_view *view = &picture->view;
	u8 *end = picture->bytes;

	scoped_guard(st7066_screen, display) {
		if (display->stopped)
			return -ENODEV;
		st7066_parser_view(&display->screen, view);
		st7066_cover_view(&display->screen, view);
		picture->charset = display->charset;
	}

	st7066_charset_translate(&picture->charset, view, &picture->frame);
	for (int i = 0; i < view->count; i++) {
		end += st7066_utf8_encode(view->rom, view->cells[i], picture->frame.codes[i], end);
		if ((i + 1) % columns == 0)
			*end++ = '\n';
	}
	picture->length = end - picture->bytes;
	return 0;
}

static ssize_t lcd_read(struct kiocb *iocb, struct iov_iter *to)
{
	struct client *client = iocb->ki_filp->private_data;
	struct picture *picture = &client->picture;
	size_t count = 0;

	guard(mutex)(&client->read_lock);

	if (!iocb->ki_pos || iocb->ki_pos != picture->read_to) {
		int ret = take_picture(client->display, picture);

		if (ret)
			return ret;
	}

	if (iocb->ki_pos < picture->length && iov_iter_count(to)) {
		count = copy_to_iter(picture->bytes + iocb->ki_pos, picture->length - iocb->ki_pos,
				     to);
		if (!count)
			return -EFAULT;
	}
	iocb->ki_pos += count;
	picture->read_to = iocb->ki_pos;
	return count;
}

/* The position is the reader's alone, but C libraries seek to the end to open for appending. */
static loff_t lcd_llseek(struct file *file, loff_t offset, int whence)
{
	struct client *client = file->private_data;

	guard(mutex)(&client->read_lock);

	if (whence == SEEK_END && file->f_mode & FMODE_READ) {
		int ret = take_picture(client->display, &client->picture);

		if (ret)
			return ret;
	}
	return generic_file_llseek_size(file, offset, whence, OFFSET_MAX, client->picture.length);
}

/* Returns 1 if the screen has changed. */
static int add_writer(struct st7066_display *display)
{
	guard(st7066_screen)(display);

	if (display->exclusive && display->writers)
		return -EBUSY;
	display->writers++;
	return st7066_display_end_boot_message(display);
}

static int lcd_open(struct inode *inode, struct file *file)
{
	/* misc_open() holds the lock that misc_deregister() takes, so the display is alive. */
	struct st7066_display *display = container_of(file->private_data, struct st7066_display,
						      misc);
	struct client *client = kzalloc(sizeof(*client), GFP_KERNEL_ACCOUNT);
	int changed;

	if (!client)
		return -ENOMEM;

	changed = file->f_mode & FMODE_WRITE ? add_writer(display) : 0;
	if (changed < 0) {
		kfree(client);
		return changed;
	}

	kref_get(&display->ref);
	client->display = display;
	client->parser.cover = &client->cover;
	mutex_init(&client->read_lock);
	file->private_data = client;
	/* A position means nothing to a write, and mainline refuses one too. */
	file->f_mode &= ~FMODE_PWRITE;

	/* Every misc device's open waits for that lock, so this must not wait for the bus. */
	if (changed)
		st7066_display_draw_soon(display);
	return 0;
}

static int draw_for(struct file *file)
{
	struct client *client = file->private_data;

	if (file->f_flags & O_NONBLOCK)
		return st7066_display_draw_soon(client->display);
	return st7066_display_draw(client->display);
}

/* Returns whether the glass has to change. */
static bool remove_writer(struct client *client)
{
	struct st7066_display *display = client->display;
	bool changed;

	guard(st7066_screen)(display);

	changed = client->cover.rows;
	if (!client->cover.in_use)
		display->writers--;
	st7066_parser_close(&client->parser, &display->screen);
	if (client->parser.has_cleared)
		changed |= st7066_screen_stop_lingering(&display->screen);
	return changed;
}

static int lcd_release(struct inode *inode, struct file *file)
{
	struct client *client = file->private_data;
	struct st7066_display *display = client->display;

	if (file->f_mode & FMODE_WRITE && remove_writer(client))
		draw_for(file);

	st7066_display_put(display);
	mutex_destroy(&client->read_lock);
	kfree(client);
	return 0;
}

static int parse_step(struct client *client, struct iov_iter *from, u8 *bytes, size_t count)
{
	struct st7066_step step = { &client->parser, bytes, count };

	if (!copy_from_iter_full(bytes, count, from))
		return -EFAULT;
	return st7066_display_apply(client->display, &step);
}

static ssize_t lcd_write(struct kiocb *iocb, struct iov_iter *from)
{
	size_t step = min_t(size_t, iov_iter_count(from), WRITE_STEP), done = 0;
	struct client *client = iocb->ki_filp->private_data;
	bool may_wait = !(iocb->ki_filp->f_flags & O_NONBLOCK);
	u8 short_step[SHORT_STEP], *bytes = short_step;
	int ret;

	u8 *long_step __free(kfree) = NULL;

	if (step > sizeof(short_step)) {
		long_step = kmalloc(step, GFP_KERNEL);
		bytes = long_step;
	}
	if (!bytes)
		return -ENOMEM;

	do {
		step = min(step, iov_iter_count(from));
		ret = parse_step(client, from, bytes, step);
		if (ret)
			break;
		done += step;
		if (!iov_iter_count(from))
			break;
		if (may_wait)
			st7066_display_give_way(client->display);
		cond_resched();
	} while (!signal_pending(current));

	if (!done)
		return ret;

	ret = draw_for(iocb->ki_filp);
	if (ret)
		return ret;
	return done;
}

static int lcd_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct client *client = file->private_data;
	int ret;

	scoped_guard(st7066_screen, client->display)
		st7066_screen_stop_lingering(&client->display->screen);

	ret = st7066_display_draw(client->display);
	if (!ret && READ_ONCE(client->display->panel.state) == ST7066_NO_ANSWER)
		return -EIO;
	return ret;
}

/* There is always a picture to read and room to write, until the display goes away. */
static __poll_t lcd_poll(struct file *file, poll_table *table)
{
	struct client *client = file->private_data;
	struct st7066_display *display = client->display;

	poll_wait(file, &display->poll_waiters, table);

	guard(st7066_screen)(display);

	if (display->stopped)
		return EPOLLERR | EPOLLHUP;
	return client->cover.replaced ? DEFAULT_POLLMASK | EPOLLPRI : DEFAULT_POLLMASK;
}

/* No other request of a terminal's is known, so isatty() stays false. */
static long lcd_ioctl(struct file *file, unsigned int command, unsigned long argument)
{
	struct client *client = file->private_data;
	const struct st7066_geometry *geometry = client->display->screen.geometry;
	struct winsize size = { .ws_row = geometry->rows, .ws_col = geometry->columns };

	if (command != TIOCGWINSZ)
		return -ENOTTY;
	return copy_to_user((void __user *)argument, &size, sizeof(size)) ? -EFAULT : 0;
}

const struct file_operations st7066_file_operations = {
	.owner		= THIS_MODULE,
	.open		= lcd_open,
	.release	= lcd_release,
	.read_iter	= lcd_read,
	.write_iter	= lcd_write,
	.splice_read	= copy_splice_read,
	.splice_write	= iter_file_splice_write,
	.llseek		= lcd_llseek,
	.fsync		= lcd_fsync,
	.poll		= lcd_poll,
	.unlocked_ioctl	= lcd_ioctl,
	.compat_ioctl	= compat_ptr_ioctl,
};
