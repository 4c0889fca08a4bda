// SPDX-License-Identifier: GPL-2.0
/*
 * The attributes that hold text: the three messages and the rows. They are binary
 * ones, since only those are told which file a write comes from, and at what offset.
 */

#include <linux/fs.h>
#include <linux/ktime.h>
#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "../compat.h"
#include "../display.h"
#include "../screen-lock.h"
#include "../screen/marquee.h"
#include "../screen/message.h"
#include "../screen/pending.h"
#include "pieces.h"
#include "sysfs.h"

/* Longer than a busy machine takes between two pieces, and shorter than "sleep 0.1" */
#define PIECE_GAP_MS	80

/**
 * struct text_file - what belongs to one open file of a text attribute
 * @written_to: the offset at which its last write ended, or -1 if that failed or there was none
 * @written_at: when that write returned
 * @pieces: its writes so far
 * @snapshot_length: the length of @snapshot, or 0 if there is none
 * @snapshot: the text that its reads are served from, so that several reads give one text
 *
 * kernfs runs one read or write at a time on an open file, so this needs no lock.
 */
struct text_file {
	loff_t written_to;
	ktime_t written_at;
	struct st7066_pieces pieces;
	size_t snapshot_length;
	u8 snapshot[ST7066_MESSAGE_MAX + 1];
};

/*
 * sysfs does not tell an attribute of open or close. But it gives each open file a seq_file,
 * whose buffer a binary attribute leaves unused, and frees that buffer at the close.
 */
static struct text_file *text_file_of(struct file *file)
{
	struct seq_file *seq = file->private_data;
	struct text_file *text = (void *)seq->buf;

	if (text)
		return text;

	text = kmalloc(sizeof(*text), GFP_KERNEL_ACCOUNT);
	if (!text)
		return NULL;
	text->written_to = -1;
	text->snapshot_length = 0;
	seq->buf = (void *)text;
	return text;
}

static int text_index(const struct bin_attribute *attr)
{
	return (unsigned long)attr->private;
}

static bool text_shows_now(int index)
{
	return index <= ST7066_MESSAGE;
}

static ssize_t text_copy_message(struct st7066_display *display, int index, u8 *bytes)
{
	guard(st7066_screen)(display);

	return st7066_message_copy_text(display->messages[index], bytes);
}

static ssize_t text_copy_row(struct st7066_display *display, int y, u8 *bytes)
{
	u16 *cells __free(kfree) = kmalloc_array(ST7066_MESSAGE_MAX, sizeof(u16), GFP_KERNEL);
	struct st7066_screen screen;
	unsigned int count;

	if (!cells)
		return -ENOMEM;

	scoped_guard(st7066_screen, display) {
		st7066_pending_preview(&display->screen, &screen);
		count = st7066_message_copy_row(&screen, y, cells);
		/* A row that still holds what was written to it reads back byte for byte. */
		if (st7066_message_equals(display->messages[y], cells, count))
			return st7066_message_copy_text(display->messages[y], bytes);
	}
	return st7066_message_spell(screen.rom, cells, count, bytes);
}

static ssize_t text_read(struct file *file, struct kobject *kobj,
			 ST7066_BIN_CONST struct bin_attribute *attr, char *buf, loff_t offset,
			 size_t count)
{
	struct st7066_display *display = st7066_display_of(kobj_to_dev(kobj));
	struct text_file *text = text_file_of(file);
	int index = text_index(attr);

	if (!text)
		return -ENOMEM;

	if (!offset || !text->snapshot_length) {
		ssize_t length = index < ST7066_MAX_ROWS ?
				 text_copy_row(display, index, text->snapshot) :
				 text_copy_message(display, index, text->snapshot);

		if (length < 0)
			return length;
		text->snapshot[length] = '\n';
		text->snapshot_length = length + 1;
	}
	return memory_read_from_buffer(buf, count, &offset, text->snapshot, text->snapshot_length);
}

/* Stores and shows @message. Returns the one that the caller has to free, if any. */
static struct st7066_message *text_replace(struct st7066_display *display, int index,
					   struct st7066_message *message)
{
	struct st7066_screen *screen = &display->screen;
	struct st7066_message *old;

	/* A message for later is laid out when it is shown, for the ROM that is named then. */
	if (text_shows_now(index))
		st7066_message_lay_out(message, READ_ONCE(screen->rom));

	guard(st7066_screen)(display);

	/* The shutdown message may be on show by now, and must not be freed. */
	if (display->stopped)
		return message;

	old = display->messages[index];
	display->messages[index] = message;
	if (!text_shows_now(index))
		return old;

	st7066_pending_settle(screen);
	st7066_display_end_boot_message(display);
	if (index == ST7066_MESSAGE) {
		st7066_message_show(message, screen);
	} else {
		st7066_marquee_start(screen, index, message->cells, message->widths[0]);
		if (old)
			st7066_marquee_drop(screen, old->cells);
	}
	return old;
}

static ssize_t text_write(struct file *file, struct kobject *kobj,
			  ST7066_BIN_CONST struct bin_attribute *attr, char *buf, loff_t offset,
			  size_t count)
{
	struct st7066_display *display = st7066_display_of(kobj_to_dev(kobj));
	struct text_file *text = text_file_of(file);
	int index = text_index(attr);
	int rows = index < ST7066_MAX_ROWS ? 1 : display->screen.geometry->rows;
	struct st7066_message *message;
	int ret;

	if (!text)
		return -ENOMEM;

	if (offset != text->written_to ||
	    ktime_ms_delta(ktime_get(), text->written_at) >= PIECE_GAP_MS)
		st7066_pieces_start(&text->pieces, rows);
	text->written_to = -1;

	message = st7066_pieces_add(&text->pieces, buf, count, rows);
	if (IS_ERR(message))
		return PTR_ERR(message);
	kfree(text_replace(display, index, message));

	ret = text_shows_now(index) ? st7066_display_draw(display) : 0;
	if (ret)
		return ret;

	/* The pause counts from here, since the time that a slow bus takes is not the writer's. */
	text->written_at = ktime_get();
	text->written_to = offset + count;
	return count;
}

#define TEXT_ATTR(_name, _mode, _index)						\
	(&(struct bin_attribute){						\
		.attr = { .name = (_name), .mode = (_mode) },			\
		.private = (void *)(_index),					\
		.read = text_read,						\
		.write = text_write,						\
	})

/* A row gives what was written to the device, so it is no more public than that is. */
static ST7066_BIN_CONST struct bin_attribute *text_attributes[] = {
	TEXT_ATTR("row0", 0640, 0),
	TEXT_ATTR("row1", 0640, 1),
	TEXT_ATTR("row2", 0640, 2),
	TEXT_ATTR("row3", 0640, 3),
	TEXT_ATTR("message", 0644, ST7066_MESSAGE),
	TEXT_ATTR("shutdown_message", 0644, ST7066_SHUTDOWN_MESSAGE),
	TEXT_ATTR("reboot_message", 0644, ST7066_REBOOT_MESSAGE),
	NULL
};

static umode_t text_attribute_mode(struct kobject *kobj,
				   ST7066_VISIBLE_CONST struct bin_attribute *attr, int number)
{
	int rows = st7066_display_of(kobj_to_dev(kobj))->screen.geometry->rows;
	int index = text_index(attr);

	return index >= rows && index < ST7066_MAX_ROWS ? 0 : attr->attr.mode;
}

const struct attribute_group st7066_text_group = {
	.bin_attrs = text_attributes,
	.is_bin_visible = text_attribute_mode,
};
