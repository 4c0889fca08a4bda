// SPDX-License-Identifier: GPL-2.0
/* A display, through its device and its attributes. */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "lcdctl.h"

#define ASK_THE_DOCTOR	"\"lcdctl doctor\" says what to do"

static char *attribute_path(const char *name, const char *attribute)
{
	return format("/sys/class/misc/%s/%s", name, attribute);
}

/* Returns the first line, or NULL if the display has no such attribute. */
char *lcd_get(const char *name, const char *attribute)
{
	size_t length;
	char *path = attribute_path(name, attribute), *value = read_file(path, &length);

	free(path);
	return strsep(&value, "\n");
}

/* Frees @path. */
static int open_for_writing(char *path)
{
	int fd = open(path, O_WRONLY | O_CLOEXEC);

	if (fd < 0)
		errx(EXIT_FAILURE, "cannot open %s: %s; " ASK_THE_DOCTOR, path, strerror(errno));
	free(path);
	return fd;
}

struct lcd *lcd_find(const char *name)
{
	const char *columns = lcd_get(name, "columns"), *rows = lcd_get(name, "rows");
	const char *charset = lcd_get(name, "charset");
	struct lcd *lcd = need(calloc(1, sizeof(*lcd)));

	if (!columns || !rows || !charset)
		errx(EXIT_FAILURE, "the st7066 driver has no /dev/%s; " ASK_THE_DOCTOR, name);

	lcd->name = name;
	lcd->columns = parse_number("columns", columns, 10, MAX_COLUMNS);
	lcd->rows = parse_number("rows", rows, 10, MAX_ROWS);
	lcd->raw = !strcmp(charset, "raw");
	lcd->kana = !strcmp(charset, "a00");
	lcd->out = need(open_memstream(&lcd->bytes, &lcd->length));
	return lcd;
}

int lcd_first_row(const struct lcd *lcd, const struct options *options)
{
	if (options->row >= lcd->rows)
		errx(EXIT_USAGE, "there is no row %d: /dev/%s has rows 0 to %d", options->row,
		     lcd->name, lcd->rows - 1);
	return options->row < 0 ? 0 : options->row;
}

/* Blanks row @y and goes to its start. */
void lcd_start_row(struct lcd *lcd, int y)
{
	fprintf(lcd->out, "\033[%dH\033[2K", y + 1);
}

/* Returns 0 or an errno. */
static int write_pending(struct lcd *lcd, int fd)
{
	int error;

	if (fflush(lcd->out))
		return errno;
	error = write(fd, lcd->bytes, lcd->length) < 0 ? errno : 0;
	close(fd);
	rewind(lcd->out);
	return error;
}

static void check_write(const struct lcd *lcd, int error)
{
	if (error)
		errx(EXIT_FAILURE, "cannot write to /dev/%s: %s", lcd->name, strerror(error));
}

void lcd_send(struct lcd *lcd)
{
	check_write(lcd, write_pending(lcd, open_for_writing(format("/dev/%s", lcd->name))));
}

/* Sends every byte as a ROM code, ASCII too. Cells stay so when the charset is put back. */
void lcd_send_codes(struct lcd *lcd)
{
	const char *charset = lcd_get(lcd->name, "charset");
	int fd = open_for_writing(format("/dev/%s", lcd->name));
	int attribute = open_for_writing(attribute_path(lcd->name, "charset"));
	sigset_t all, before;
	int error;

	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &before);
	error = dprintf(attribute, "raw") < 0 ? errno : write_pending(lcd, fd);
	if (dprintf(attribute, "%s", charset) < 0)
		error = errno;
	sigprocmask(SIG_SETMASK, &before, NULL);
	close(attribute);
	check_write(lcd, error);
}

/* The escape goes out with the next lcd_send(). */
void lcd_define_glyph(struct lcd *lcd, int slot, const unsigned char dots[DOTS_DOWN])
{
	fprintf(lcd->out, "\033[LG%d", slot);
	for (int y = 0; y < DOTS_DOWN; y++)
		fprintf(lcd->out, "%02x", dots[y]);
	fputc(';', lcd->out);
}

/* After an upgrade, the driver in memory may be one that has no such attribute yet. */
static int open_row(const struct lcd *lcd, int y, int flags)
{
	char *path = format("/sys/class/misc/%s/row%d", lcd->name, y);
	int fd = open(path, flags | O_CLOEXEC);

	if (fd < 0 && errno == ENOENT)
		errx(EXIT_FAILURE, "there is no %s: the driver that is running is older; reboot",
		     path);
	if (fd < 0)
		errx(EXIT_FAILURE, "cannot open %s: %s; " ASK_THE_DOCTOR, path, strerror(errno));
	free(path);
	return fd;
}

void lcd_get_row(const struct lcd *lcd, int y, struct row *row)
{
	int fd = open_row(lcd, y, O_RDONLY);
	ssize_t length = read(fd, row->bytes, sizeof(row->bytes));

	if (length < 1)
		err(EXIT_FAILURE, "cannot read row %d of /dev/%s", y, lcd->name);
	/* Without the newline */
	row->length = length - 1;
	close(fd);
}

void lcd_set_row(const struct lcd *lcd, int y, const struct row *row)
{
	int fd = open_row(lcd, y, O_WRONLY);
	struct row line = *row;

	line.bytes[line.length] = '\n';
	check_write(lcd, write(fd, line.bytes, line.length + 1) < 0 ? errno : 0);
	close(fd);
}
