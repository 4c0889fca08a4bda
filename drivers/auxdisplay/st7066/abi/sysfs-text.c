// SPDX-License-Identifier: GPL-2.0
/*
 * The attributes that hold text: message, shutdown_message and the rows. They are binary
 * ones, since only those are told which file a write comes from, and at what offset.
 */

#include <linux/fs.h>
#include <linux/ktime.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "../compat.h"
#include "../display.h"
#include "../screen/marquee.h"
#include "../screen/message.h"
#include "../screen/parser.h"
#include "pieces.h"
#include "sysfs.h"

/* Longer than a busy machine takes between two pieces, and shorter than "sleep 0.1" */
#define PIECE_GAP_MS	80

/* Room to put together what a read gives */
struct reading {
	u16 cells[ST7066_MESSAGE_MAX];
	u8 text[ST7066_MESSAGE_MAX + 1];
};

static int index_of(const struct bin_attribute *attr)
{
	return (unsigned long)attr->private;
}

static size_t read_row(struct st7066_display *display, int y, struct reading *reading)
{
	struct st7066_screen screen;
	unsigned int count;

	/* The copy only borrows the moving lines. */
	scoped_guard(st7066_screen, display) {
		st7066_parser_preview(&display->screen, &screen);
		count = st7066_message_copy_row(&screen, y, reading->cells);
	}
	return st7066_message_spell_row(display->texts[y].message, screen.rom, reading->cells,
					count, reading->text);
}

static ssize_t text_read(struct file *file, struct kobject *kobj,
			 ST7066_BIN_CONST struct bin_attribute *attr, char *buf, loff_t offset,
			 size_t count)
{
	struct reading *reading __free(kfree) = kmalloc(sizeof(*reading), GFP_KERNEL);
	struct st7066_display *display = st7066_display_of(kobj_to_dev(kobj));
	struct st7066_text_attribute *text = &display->texts[index_of(attr)];
	size_t length = 0;

	if (!reading)
		return -ENOMEM;

	guard(mutex)(&text->lock);

	if (index_of(attr) < ST7066_MAX_ROWS) {
		length = read_row(display, index_of(attr), reading);
	} else if (text->message) {
		length = text->message->length;
		memcpy(reading->text, text->message->text, length);
	}
	reading->text[length++] = '\n';
	return memory_read_from_buffer(buf, count, &offset, reading->text, length);
}

/* Takes over @message. Returns the one that is no longer needed. */
static struct st7066_message *replace_message(struct st7066_display *display, int index,
					      struct st7066_message *message)
{
	struct st7066_message *old = display->texts[index].message;
	struct st7066_screen *screen = &display->screen;

	/* The shutdown message is laid out when it is shown, for the ROM that is named then. */
	if (index != ST7066_SHUTDOWN_MESSAGE)
		st7066_message_lay_out(message, READ_ONCE(screen->rom));

	guard(st7066_screen)(display);

	/* The screen may be borrowing the shutdown message's cells by now. */
	if (display->stopped)
		return message;

	display->texts[index].message = message;
	if (index == ST7066_SHUTDOWN_MESSAGE)
		return old;

	st7066_parser_settle(screen);
	st7066_display_end_boot_message(display);
	if (index == ST7066_MESSAGE) {
		st7066_message_show(message, screen);
	} else {
		st7066_message_show_in_row(message, screen, index);
		if (old)
			st7066_marquee_drop(screen, old->cells);
	}
	return old;
}

static bool continues(const struct st7066_text_attribute *text, const struct file *file,
		      loff_t offset)
{
	return file == text->file && offset == text->end &&
	       ktime_ms_delta(ktime_get(), text->written_at) < PIECE_GAP_MS;
}

static int take_piece(struct st7066_display *display, int index, struct file *file,
		      const char *piece, loff_t offset, size_t count)
{
	int rows = index < ST7066_MAX_ROWS ? 1 : display->screen.geometry->rows;
	struct st7066_text_attribute *text = &display->texts[index];
	struct st7066_message *message;

	guard(mutex)(&text->lock);

	if (!text->pieces)
		text->pieces = kmalloc(sizeof(*text->pieces), GFP_KERNEL);
	if (!text->pieces)
		return -ENOMEM;

	if (!continues(text, file, offset))
		st7066_pieces_start(text->pieces, rows);
	text->file = NULL;
	message = st7066_pieces_add(text->pieces, piece, count, rows);
	if (IS_ERR(message))
		return PTR_ERR(message);

	text->file = file;
	text->end = offset + count;
	kfree(replace_message(display, index, message));
	return 0;
}

static ssize_t text_write(struct file *file, struct kobject *kobj,
			  ST7066_BIN_CONST struct bin_attribute *attr, char *buf, loff_t offset,
			  size_t count)
{
	struct st7066_display *display = st7066_display_of(kobj_to_dev(kobj));
	int index = index_of(attr);
	int ret;

	ret = take_piece(display, index, file, buf, offset, count);
	if (!ret && index != ST7066_SHUTDOWN_MESSAGE)
		ret = st7066_display_draw(display);
	if (ret)
		return ret;

	/* The time that a slow bus takes is no pause of the writer's. */
	scoped_guard(mutex, &display->texts[index].lock)
		display->texts[index].written_at = ktime_get();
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
static ST7066_BIN_CONST struct bin_attribute *attributes[] = {
	TEXT_ATTR("row0", 0640, 0),
	TEXT_ATTR("row1", 0640, 1),
	TEXT_ATTR("row2", 0640, 2),
	TEXT_ATTR("row3", 0640, 3),
	TEXT_ATTR("message", 0644, ST7066_MESSAGE),
	TEXT_ATTR("shutdown_message", 0644, ST7066_SHUTDOWN_MESSAGE),
	NULL
};

static umode_t attribute_mode(struct kobject *kobj,
			      ST7066_VISIBLE_CONST struct bin_attribute *attr, int number)
{
	int rows = st7066_display_of(kobj_to_dev(kobj))->screen.geometry->rows;

	return index_of(attr) >= rows && index_of(attr) < ST7066_MAX_ROWS ? 0 : attr->attr.mode;
}

const struct attribute_group st7066_text_group = {
	.bin_attrs = attributes,
	.is_bin_visible = attribute_mode,
};
