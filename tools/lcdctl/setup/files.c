// SPDX-License-Identifier: GPL-2.0
/* Reads and writes attributes, and replaces files so that a power cut leaves them whole. */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "setup.h"

#define COPY	"%s.before-lcdctl"

/* Returns "" if there is no such file. */
char *file_text(const char *path)
{
	size_t length;
	char *text = read_file(path, &length);

	if (!text && errno == ENOENT)
		return "";
	if (!text)
		err(EXIT_FAILURE, "cannot read %s", path);
	if (strlen(text) != length)
		errx(EXIT_FAILURE, "%s is not plain text: it has a NUL byte", path);
	return text;
}

/* Returns the first line of an attribute, or NULL. */
char *file_line(const char *folder, const char *name)
{
	size_t length;
	char *text = read_file(format("%s/%s", folder, name), &length);

	return strsep(&text, "\n");
}

bool file_exists(const char *pattern)
{
	glob_t found;

	return !glob(pattern, GLOB_BRACE, NULL, &found);
}

/* Writes an attribute. Returns 0 or an errno. */
int file_tell(const char *path, const char *text)
{
	int fd = open(path, O_WRONLY | O_CLOEXEC), error;

	if (fd < 0)
		return errno;
	error = write(fd, text, strlen(text)) < 0 ? errno : 0;
	close(fd);
	return error;
}

static void show_lines(char sign, const char *from, const char *end)
{
	while (from < end) {
		int length = strcspn(from, "\n");

		printf("  %c %.*s\n", sign, length, from);
		from += length + 1;
	}
}

static bool starts_line(const char *text, const char *at)
{
	return at == text || at[-1] == '\n';
}

/* Leaves out the lines that are the same at both ends. */
void file_show_change(const char *path, const char *before, const char *after)
{
	const char *old_end = strchr(before, '\0'), *new_end = strchr(after, '\0');
	size_t same = 0;

	while (before[same] && before[same] == after[same])
		same++;
	while (!starts_line(before, before + same))
		same--;
	before += same;
	after += same;

	while (old_end > before && new_end > after && old_end[-1] == new_end[-1]) {
		old_end--;
		new_end--;
	}
	while (*old_end && !(starts_line(before, old_end) && starts_line(after, new_end))) {
		old_end++;
		new_end++;
	}

	printf("\nThe change to %s:\n\n", path);
	show_lines('-', before, old_end);
	show_lines('+', after, new_end);
	putchar('\n');
}

/* Returns 0 or an errno. */
static int write_new(const char *path, const char *text, const struct stat *like)
{
	FILE *file = fopen(path, "we");
	int error = 0;

	if (!file)
		return errno;

	/* FAT has neither owners nor modes, and may refuse them. */
	if ((fchown(fileno(file), like->st_uid, like->st_gid) ||
	     fchmod(fileno(file), like->st_mode & ACCESSPERMS)) && errno != EPERM)
		error = errno;
	if (fputs(text, file) < 0 || fflush(file) || fsync(fileno(file)))
		error = errno;
	fclose(file);
	return error;
}

static void write_atomically(const char *path, const char *text, const struct stat *like)
{
	const char *draft = format("%s.lcdctl-new", path);
	int error = write_new(draft, text, like), folder;

	if (!error && rename(draft, path))
		error = errno;
	if (error) {
		unlink(draft);
		errx(EXIT_FAILURE, "cannot write %s: %s", path, strerror(error));
	}

	folder = open(dirname(format("%s", path)), O_RDONLY | O_CLOEXEC);
	fsync(folder);
	close(folder);
}

/* Keeps a copy of what was there. A symbolic link stays one. */
void file_replace(const char *path, const char *text)
{
	struct stat old = { .st_mode = 0644 };

	if (!stat(path, &old))
		write_atomically(format(COPY, path), file_text(path), &old);
	write_atomically(realpath(path, NULL) ?: path, text, &old);
}

void file_drop_copy(const char *path)
{
	unlink(format(COPY, path));
}
