// SPDX-License-Identifier: GPL-2.0
/* Reads the pages file, and notices when it changes. */

#include <err.h>
#include <errno.h>
#include <libgen.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/inotify.h>
#include <sys/param.h>
#include <sys/stat.h>
#include <unistd.h>

#include "lib/util.h"
#include "pages/builtin.h"
#include "pages/source.h"

/* An editor may move the old file away before it writes the new one. */
#define SETTLE_SECONDS	0.2

/* By then a machine that is booting has loaded the drivers of its sensors. */
#define BOOT_SECONDS	60

#define FILE_EVENTS	(IN_CLOSE_WRITE | IN_ATTRIB | IN_MOVE_SELF)
#define FOLDER_EVENTS	(IN_CREATE | IN_DELETE | IN_MOVE | IN_MOVE_SELF)

/* Watches the nearest folder above @path that exists, and frees @path. */
static void watch_folder(const struct source *source, char *path)
{
	char *folder = path;

	do {
		folder = dirname(folder);
	} while (inotify_add_watch(source->changes, folder, FOLDER_EVENTS) < 0 && errno == ENOENT &&
		 folder[1]);
	free(path);
}

/* What a link leads to may be replaced too, so its folder is watched as well as the link's. */
static void watch(const struct source *source)
{
	char *target = realpath(source->path, NULL);

	inotify_add_watch(source->changes, source->path, FILE_EVENTS);
	watch_folder(source, need(strdup(source->path)));
	if (target)
		watch_folder(source, target);
}

static struct book *parse(const struct source *source, const char *bytes, size_t length)
{
	struct mistake mistake;
	struct book *book = book_parse(bytes, length, source->height, &mistake);

	if (!book && mistake.line)
		warnx("%s, line %d: %s", source->path, mistake.line, mistake.text);
	else if (!book)
		warnx("%s: %s", source->path, mistake.text);
	return book;
}

static struct book *load_file(const struct source *source)
{
	struct book *book = NULL;
	size_t length = 0;
	char *bytes = read_file(source->is_input ? NULL : source->path, &length);

	if (length > BOOK_BYTES)
		warnx("%s is longer than %d KiB, the limit for pages", source->path,
		      BOOK_BYTES / 1024);
	else if (!bytes)
		warn("cannot read %s", source->path);
	else
		book = parse(source, bytes, length);
	free(bytes);
	return book;
}

struct book *source_look(struct source *source, bool only_if_changed)
{
	bool is_first = !source->stamp, is_builtin, is_same;
	struct stat file = {};
	char *stamp;

	if (source->is_input)
		return NULL;

	watch(source);
	is_builtin = stat(source->path, &file) && errno == ENOENT && source->is_default;
	source->look_at = is_builtin && seconds_now() < BOOT_SECONDS ? BOOT_SECONDS : INFINITY;

	if (is_builtin)
		stamp = builtin_pages(source->lcd);
	else
		stamp = format("%llu %lld %lld %ld", (unsigned long long)file.st_ino,
			       (long long)file.st_size, (long long)file.st_ctime,
			       file.st_ctim.tv_nsec);
	is_same = !is_first && !strcmp(stamp, source->stamp);
	free(source->stamp);
	source->stamp = stamp;

	if (is_same && only_if_changed)
		return NULL;
	if (is_builtin)
		return parse(source, stamp, strlen(stamp));
	/* A pipe can be read only once, and a second try could wait for ever. */
	if (!is_first && file.st_mode && !S_ISREG(file.st_mode))
		return NULL;
	return load_file(source);
}

struct book *source_open(struct source *source, const char *path, const struct lcd *lcd,
			 int height)
{
	struct book *book;

	*source = (struct source){
		.path = path ?: format("/etc/lcdctl/%s.pages", lcd->name),
		.is_default = !path,
		.is_input = path && !strcmp(path, "-"),
		.lcd = lcd,
		.height = height,
		.changes = inotify_init1(IN_NONBLOCK | IN_CLOEXEC),
		.look_at = INFINITY,
	};
	if (source->changes < 0)
		warn("cannot watch %s, so a change of it needs SIGHUP", source->path);
	if (source->is_input)
		source->path = "standard input";

	book = source->is_input ? load_file(source) : source_look(source, false);
	if (!book)
		exit(EXIT_FAILURE);
	return book;
}

void source_notice(struct source *source)
{
	char events[4096];

	if (read(source->changes, events, sizeof(events)) > 0)
		source->look_at = MIN(source->look_at, seconds_now() + SETTLE_SECONDS);
}
