// SPDX-License-Identifier: GPL-2.0
/* Reads and writes attributes, and replaces files so that a power cut leaves them whole. */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "lib/files.h"
#include "lib/util.h"

#define LOCK_SECONDS	30
#define LOCK_RETRY_US	20000

/* Whether @path is, or leads to, a device, a folder or the like; or is a link to nothing */
bool file_is_irregular(const char *path)
{
	struct stat status;

	return stat(path, &status) ? !lstat(path, &status) : !S_ISREG(status.st_mode);
}

static void insist_on_regular(const char *path)
{
	if (file_is_irregular(path))
		errx(EXIT_FAILURE, "%s is no regular file, and is left as it is", path);
}

/* Returns "" if there is no such file. */
char *file_text(const char *path)
{
	size_t length;
	char *text;

	insist_on_regular(path);
	text = read_file(path, &length);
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

/* @pattern is a path, with wildcards and braces as in a shell. */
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

/* Takes a lock on a file or a folder, which lasts until the descriptor is closed. */
int file_lock(const char *path)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC);
	double limit = seconds_now() + LOCK_SECONDS;

	if (fd < 0)
		err(EXIT_FAILURE, "cannot open %s", path);
	while (flock(fd, LOCK_EX | LOCK_NB)) {
		if (seconds_now() > limit)
			errx(EXIT_FAILURE, "another program keeps %s locked", path);
		usleep(LOCK_RETRY_US);
	}
	return fd;
}

/* Returns 0 or an errno. */
static int write_new(const char *path, const char *text, const struct stat *like)
{
	FILE *file = fopen(path, "wex");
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

/*
 * A file keeps its owner and mode, and a symbolic link stays one. The caller sees to it that
 * nobody else replaces the file meanwhile. Returns 0 or an errno.
 */
int file_try_replace(const char *path, const char *text)
{
	const char *target = realpath(path, NULL) ?: path, *draft = format("%s.lcdctl-new", target);
	struct stat old = { .st_mode = 0644 };
	int error, folder;

	insist_on_regular(path);
	stat(target, &old);
	/* A power cut may have left one. */
	unlink(draft);
	error = write_new(draft, text, &old);
	if (!error && rename(draft, target))
		error = errno;
	if (error) {
		unlink(draft);
		return error;
	}

	folder = open(dirname(format("%s", target)), O_RDONLY | O_CLOEXEC);
	fsync(folder);
	close(folder);
	return 0;
}

void file_replace(const char *path, const char *text)
{
	int error = file_try_replace(path, text);

	if (error)
		errx(EXIT_FAILURE, "cannot write %s: %s", path, strerror(error));
}
