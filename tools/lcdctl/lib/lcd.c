// SPDX-License-Identifier: GPL-2.0
/* A display, through its device and its attributes. */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <sys/uio.h>
#include <unistd.h>

#include "lib/lcd.h"
#include "lib/util.h"

#define ASK_THE_DOCTOR	"\"lcdctl doctor\" says what to do"

/* Other alerts may be lifting "exclusive" at the same time, and put it back too soon. */
#define LIFTING_TRIES	10

/* A container may know the device by another name, so the folder is found by its number. */
char *lcd_path(const char *name, const char *attribute)
{
	char *device = format("/dev/%s", name), *folder = NULL, *path;
	struct stat status;

	if (!stat(device, &status) && S_ISCHR(status.st_mode)) {
		path = format("/sys/dev/char/%u:%u", major(status.st_rdev), minor(status.st_rdev));
		folder = realpath(path, NULL);
		free(path);
	}
	path = folder ? format("%s/%s", folder, attribute) :
			format("/sys/class/misc/%s/%s", name, attribute);
	free(folder);
	free(device);
	return path;
}

/* Returns the first line, or NULL if the display has no such attribute. */
char *lcd_get(const char *name, const char *attribute)
{
	size_t length;
	char *path = lcd_path(name, attribute), *value = read_file(path, &length);

	free(path);
	return strsep(&value, "\n");
}

/* Returns -1 if the display has no such attribute. */
long lcd_get_number(const struct lcd *lcd, const char *attribute)
{
	char *text = lcd_get(lcd->name, attribute);
	long number = text ? strtol(text, NULL, 10) : -1;

	free(text);
	return number;
}

static int open_device(const struct lcd *lcd, int flags)
{
	char *path = format("/dev/%s", lcd->name);
	int fd = open(path, flags | O_CLOEXEC);

	free(path);
	return fd;
}

/* Takes what open_device() has just returned, and exits if that failed. */
static int check_device(const struct lcd *lcd, int fd)
{
	if (fd < 0 && (errno == ENOENT || errno == EPERM))
		errx(EXIT_FAILURE, "cannot open /dev/%s: %s; a container needs --device /dev/%s",
		     lcd->name, strerror(errno), lcd->name);
	if (fd < 0)
		errx(EXIT_FAILURE, "cannot open /dev/%s: %s; " ASK_THE_DOCTOR, lcd->name,
		     strerror(errno));
	return fd;
}

/* Opens for writing, or exits. */
int lcd_open(const struct lcd *lcd)
{
	return check_device(lcd, open_device(lcd, O_WRONLY));
}

/* Writes @value and, unless it ends in one, a newline. Returns 0 or an errno. */
int lcd_put(const struct lcd *lcd, const char *attribute, const char *value, size_t length)
{
	bool has_newline = length && value[length - 1] == '\n';
	struct iovec line[] = { { (char *)value, length }, { "\n", !has_newline } };
	char *path = lcd_path(lcd->name, attribute);
	int fd = open(path, O_WRONLY | O_CLOEXEC);
	int error = fd < 0 || writev(fd, line, COUNT(line)) < 0 ? errno : 0;

	close(fd);
	free(path);
	return error;
}

/* Returns a message for the @error of lcd_put(). @use says what the attribute was needed for. */
char *lcd_explain(const struct lcd *lcd, const char *attribute, int error, const char *use)
{
	char *path = lcd_path(lcd->name, attribute);

	/* After an upgrade, the driver in memory may be one that has no such attribute yet. */
	if (error == ENOENT)
		return format("there is no %s: the driver that is running is older; reboot", path);
	if (error == EROFS)
		return format("/sys is read-only; %s needs %s mounted read-write", use,
			      realpath(dirname(path), NULL));
	return format("cannot write %s: %s; " ASK_THE_DOCTOR, path, strerror(error));
}

/* Exits if what is at the device's path would take text and show none. */
static void check_node(const char *name)
{
	const char *path = format("/dev/%s", name);
	struct stat status;

	if (stat(path, &status))
		return;
	if (S_ISREG(status.st_mode))
		errx(EXIT_FAILURE, "%s is a plain file, written before the driver was loaded; %s",
		     path, format("run \"sudo rm %s\" and reboot", path));
	if (S_ISDIR(status.st_mode))
		errx(EXIT_FAILURE, "%s is a folder; a container needs it as --device, not as -v",
		     path);
	if (access("/sys/class", F_OK))
		errx(EXIT_FAILURE, "%s is there, but /sys is not; mount that, read-only if need be",
		     path);
}

struct lcd *lcd_find(const char *name)
{
	const char *columns = lcd_get(name, "columns"), *rows = lcd_get(name, "rows");
	const char *charset = lcd_get(name, "charset");
	struct lcd *lcd = need(calloc(1, sizeof(*lcd)));

	check_node(name);
	if (!columns || !rows || !charset)
		errx(EXIT_FAILURE, "the st7066 driver has no /dev/%s; " ASK_THE_DOCTOR, name);

	lcd->name = name;
	lcd->columns = parse_number("columns", columns, 10, MAX_COLUMNS);
	lcd->rows = parse_number("rows", rows, 10, MAX_ROWS);
	lcd->charset = charset;
	lcd->raw = !strcmp(charset, "raw");
	lcd->kana = !strcmp(charset, "a00");
	lcd->out = need(open_memstream(&lcd->bytes, &lcd->length));
	return lcd;
}

/* Returns the driver's name for it, whatever link or container's name led to it. */
const char *lcd_own_name(const struct lcd *lcd)
{
	return basename(dirname(lcd_path(lcd->name, "rows")));
}

/* Checks the argument of --row, which is -1 if that was not given. */
int lcd_first_row(const struct lcd *lcd, int row)
{
	if (row >= lcd->rows)
		errx(EXIT_USAGE, "there is no row %d: /dev/%s has rows 0 to %d", row,
		     lcd->name, lcd->rows - 1);
	return row < 0 ? 0 : row;
}

/* Prints the top or the bottom of a box around a picture of the screen, with these corners. */
void lcd_print_edge(const struct lcd *lcd, const char *left, const char *right)
{
	fputs(left, stdout);
	for (int x = 0; x < lcd->columns; x++)
		fputs("─", stdout);
	puts(right);
}

/* Blanks row @y and goes to its start. */
void lcd_start_row(struct lcd *lcd, int y)
{
	fprintf(lcd->out, "\033[%dH\033[2K", y + 1);
}

/* The page goes out with the next lcd_send(). */
void lcd_add_page(struct lcd *lcd, const struct page *page)
{
	if (page->whole)
		fputc('\f', lcd->out);
	for (int y = page->first; y < page->end; y++) {
		lcd_start_row(lcd, y);
		fwrite(page->rows[y].bytes, 1, page->rows[y].length, lcd->out);
	}
}

/* Returns 0 or an errno. */
static int write_pending(struct lcd *lcd, int fd)
{
	int error;

	if (fflush(lcd->out))
		return errno;
	error = write(fd, lcd->bytes, lcd->length) < 0 ? errno : 0;
	rewind(lcd->out);
	return error;
}

/*
 * The driver keeps the text through a fault, and shows it once that is over. So a silent display
 * gets only a warning. A write that fails with EIO fails a command that ends with it.
 */
static void check_write(struct lcd *lcd, int error)
{
	bool silent = !lcd->state_checked && starts_with(lcd_get(lcd->name, "state"), "no-answer");

	if (error && (error != EIO || !lcd->outlasts_faults))
		errx(EXIT_FAILURE, "cannot write to /dev/%s: %s", lcd->name, strerror(error));
	if ((error || silent) && !lcd->warned) {
		warnx("/dev/%s does not answer, and keeps the text until it does; " ASK_THE_DOCTOR,
		      lcd->name);
		lcd->warned = true;
	}
	lcd->state_checked = true;
}

void lcd_send_to(struct lcd *lcd, int fd)
{
	check_write(lcd, write_pending(lcd, fd));
}

void lcd_send(struct lcd *lcd)
{
	int fd = lcd_open(lcd);

	lcd_send_to(lcd, fd);
	close(fd);
}

static void put_or_exit(struct lcd *lcd, const char *attribute, const char *value, size_t length,
			const char *use)
{
	int error = lcd_put(lcd, attribute, value, length);

	if (error && error != EIO)
		errx(EXIT_FAILURE, "%s", lcd_explain(lcd, attribute, error, use));
	check_write(lcd, error);
}

/* Keeps a signal from ending the program while an attribute is changed. Returns the old mask. */
static sigset_t block_signals(void)
{
	sigset_t all, before;

	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &before);
	return before;
}

/*
 * "exclusive" keeps a second writer off the shared screen, which a cover never touches.
 * But open() cannot know that, so it is lifted for a moment. Returns what open() does.
 */
static int open_beside_holder(struct lcd *lcd)
{
	sigset_t before = block_signals();
	int fd, error;

	put_or_exit(lcd, "exclusive", "0", 1, "an alert over an exclusive writer");
	fd = open_device(lcd, O_RDWR);
	error = errno;
	lcd_put(lcd, "exclusive", "1", 1);
	sigprocmask(SIG_SETMASK, &before, NULL);
	errno = error;
	return fd;
}

/* Returns a descriptor whose text goes to a cover, which covers no row until it is told to. */
int lcd_open_cover(struct lcd *lcd)
{
	int fd;

	if (lcd_get_number(lcd, "covers") < 0)
		errx(EXIT_FAILURE, "--for needs a newer driver than the running one; reboot");

	fd = open_device(lcd, O_RDWR);
	for (int tries = 0; fd < 0 && errno == EBUSY && tries < LIFTING_TRIES; tries++)
		fd = open_beside_holder(lcd);
	check_device(lcd, fd);
	/* Covering a row that no display has makes the cover, and hides nothing. */
	check_write(lcd, dprintf(fd, "\033[Ly%dV;", MAX_ROWS) < 0 ? errno : 0);
	return fd;
}

/* Sends every byte as a ROM code, ASCII too. Cells stay so when the charset is put back. */
void lcd_send_codes(struct lcd *lcd)
{
	const char *charset = lcd_get(lcd->name, "charset");
	int fd = lcd_open(lcd), error;
	sigset_t before = block_signals();

	put_or_exit(lcd, "charset", "raw", strlen("raw"), "showing ROM codes");
	error = write_pending(lcd, fd);
	put_or_exit(lcd, "charset", charset, strlen(charset), "showing ROM codes");
	sigprocmask(SIG_SETMASK, &before, NULL);
	close(fd);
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

void lcd_set_row(struct lcd *lcd, int y, const struct row *row)
{
	static const char *const attributes[MAX_ROWS] = { "row0", "row1", "row2", "row3" };

	put_or_exit(lcd, attributes[y], row->bytes, row->length, "--move");
}

/* Returns the dimmer's highest level, or 0 if the display has none. */
int lcd_brightest(const struct lcd *lcd)
{
	long level = lcd_get_number(lcd, "device/dimmer/max_brightness");

	return level < 0 ? 0 : level;
}

/* Only 0 percent is dark, however few levels there are. */
int lcd_dimmer_level(const struct lcd *lcd, double percent)
{
	int level = percent * lcd_brightest(lcd) / 100 + 0.5;

	return level ?: percent > 0;
}
