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
#include "../screen-lock.h"
#include "../screen/parser.h"
#include "chardev.h"

/* A write is cut into chunks of this size. Nobody sees the screen with half a chunk on it. */
#define LCD_CHUNK_MAX	4096

/* A write of up to a 20x4 screen needs no allocation. */
#define LCD_SHORT_CHUNK	128

/* What a reader gets: the rows as text, each with a newline. */
struct lcd_snapshot {
	struct st7066_charset charset;
	struct st7066_view view;
	struct st7066_frame frame;
	u8 bytes[ST7066_MAX_CELLS * ST7066_UTF8_MAX + ST7066_MAX_ROWS];
	size_t length;
	/* A read that goes on from here gets more of the same snapshot. */
	loff_t read_to;
};

/* One for each open file */
struct lcd_client {
	struct st7066_display *display;
	struct st7066_parser parser;
	struct st7066_cover cover;
	/* Guards the snapshot. */
	struct mutex read_lock;
	struct lcd_snapshot snapshot;
};

static int lcd_take_snapshot(struct st7066_display *display, struct lcd_snapshot *snapshot)
{
	int columns = display->screen.geometry->columns;
	struct st7066_view *view = &snapshot->view;
	u8 *end = snapshot->bytes;

	scoped_guard(st7066_screen, display) {
		if (display->stopped)
			return -ENODEV;
		st7066_pending_view(&display->screen, view);
		st7066_cover_view(&display->screen, view);
		snapshot->charset = display->charset;
	}

	st7066_charset_translate(&snapshot->charset, view, &snapshot->frame);
	for (int i = 0; i < view->count; i++) {
		end += st7066_utf8_encode(view->rom, view->cells[i], snapshot->frame.codes[i], end);
		if ((i + 1) % columns == 0)
			*end++ = '\n';
	}
	snapshot->length = end - snapshot->bytes;
	return 0;
}

static ssize_t lcd_read(struct kiocb *iocb, struct iov_iter *to)
{
	struct lcd_client *client = iocb->ki_filp->private_data;
	struct lcd_snapshot *snapshot = &client->snapshot;
	size_t count = 0;

	guard(mutex)(&client->read_lock);

	if (!iocb->ki_pos || iocb->ki_pos != snapshot->read_to) {
		int ret = lcd_take_snapshot(client->display, snapshot);

		if (ret)
			return ret;
	}

	if (iocb->ki_pos < snapshot->length && iov_iter_count(to)) {
		count = copy_to_iter(snapshot->bytes + iocb->ki_pos,
				     snapshot->length - iocb->ki_pos, to);
		if (!count)
			return -EFAULT;
	}
	iocb->ki_pos += count;
	snapshot->read_to = iocb->ki_pos;
	return count;
}

/* Only reads use the position. But a writer may seek too, as fopen() does for appending. */
static loff_t lcd_llseek(struct file *file, loff_t offset, int whence)
{
	struct lcd_client *client = file->private_data;

	guard(mutex)(&client->read_lock);

	if (whence == SEEK_END && file->f_mode & FMODE_READ) {
		int ret = lcd_take_snapshot(client->display, &client->snapshot);

		if (ret)
			return ret;
	}
	return generic_file_llseek_size(file, offset, whence, OFFSET_MAX, client->snapshot.length);
}

/* Returns -EBUSY, or 1 if the boot message has gone and the glass has to follow, or else 0. */
static int lcd_add_writer(struct st7066_display *display)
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
	struct lcd_client *client = kzalloc(sizeof(*client), GFP_KERNEL_ACCOUNT);
	int changed;

	if (!client)
		return -ENOMEM;

	changed = file->f_mode & FMODE_WRITE ? lcd_add_writer(display) : 0;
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

	/* misc_open() holds a lock that all misc devices share, so do not wait for the bus. */
	if (changed)
		st7066_display_draw_soon(display);
	return 0;
}

static int lcd_draw(struct file *file)
{
	struct lcd_client *client = file->private_data;

	if (file->f_flags & O_NONBLOCK)
		return st7066_display_draw_soon(client->display);
	return st7066_display_draw(client->display);
}

/* Returns whether the glass has to change. */
static bool lcd_remove_writer(struct lcd_client *client)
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
	struct lcd_client *client = file->private_data;
	struct st7066_display *display = client->display;

	if (file->f_mode & FMODE_WRITE && lcd_remove_writer(client))
		lcd_draw(file);

	st7066_display_put(display);
	mutex_destroy(&client->read_lock);
	kfree(client);
	return 0;
}

static ssize_t lcd_write(struct kiocb *iocb, struct iov_iter *from)
{
	size_t size = min_t(size_t, iov_iter_count(from), LCD_CHUNK_MAX), done = 0;
	struct lcd_client *client = iocb->ki_filp->private_data;
	bool may_wait = !(iocb->ki_filp->f_flags & O_NONBLOCK);
	u8 short_chunk[LCD_SHORT_CHUNK], *bytes = short_chunk;
	int ret = -EFAULT;

	u8 *long_chunk __free(kfree) = NULL;

	if (size > sizeof(short_chunk)) {
		long_chunk = kmalloc(size, GFP_KERNEL);
		bytes = long_chunk;
	}
	if (!bytes)
		return -ENOMEM;

	while (copy_from_iter_full(bytes, size, from)) {
		ret = st7066_screen_apply(client->display, &client->parser, bytes, size);
		if (ret)
			break;
		done += size;
		size = min(size, iov_iter_count(from));
		if (!size || signal_pending(current))
			break;
		if (may_wait)
			st7066_display_give_way(client->display);
		cond_resched();
	}

	if (!done)
		return ret;
	return lcd_draw(iocb->ki_filp) ?: (ssize_t)done;
}

static int lcd_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct lcd_client *client = file->private_data;
	int ret;

	scoped_guard(st7066_screen, client->display)
		st7066_screen_stop_lingering(&client->display->screen);

	ret = st7066_display_draw(client->display);
	if (!ret && READ_ONCE(client->display->panel.state) == ST7066_NO_ANSWER)
		return -EIO;
	return ret;
}

/* There is always a screen to read and room to write, until the display goes away. */
static __poll_t lcd_poll(struct file *file, poll_table *table)
{
	struct lcd_client *client = file->private_data;
	struct st7066_display *display = client->display;

	poll_wait(file, &display->poll_waiters, table);

	guard(st7066_screen)(display);

	if (display->stopped)
		return EPOLLERR | EPOLLHUP;
	return client->cover.replaced ? DEFAULT_POLLMASK | EPOLLPRI : DEFAULT_POLLMASK;
}

/* Only the size is given. TCGETS is refused, so that isatty() stays false. */
static long lcd_ioctl(struct file *file, unsigned int command, unsigned long argument)
{
	struct lcd_client *client = file->private_data;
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
