// SPDX-License-Identifier: GPL-2.0
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mount.h>
#include <sys/stat.h>
#include <unistd.h>

#include "glass.h"
#include "machine.h"
#include "shell.h"
#include "util.h"

#define DEVICES	"/sys/bus/i2c/devices"
#define TREE	"/sys/firmware/devicetree/base"

static void make_folders(const char *path)
{
	char *copy = strdup(path);

	for (char *slash = copy; (slash = strchr(slash + 1, '/'));) {
		*slash = '\0';
		mkdir(copy, 0755);
		*slash = '/';
	}
	free(copy);
}

static void empty_folder(const char *path)
{
	mkdir(path, 0755);
	if (mount("none", path, "tmpfs", 0, NULL))
		give_up("cannot mount on %s: %m", path);
}

static void put_over(const char *source, const char *path)
{
	if (mount(source, path, NULL, MS_BIND, NULL))
		give_up("cannot mount on %s: %m", path);
}

void machine_begin(void)
{
	if (unshare(CLONE_NEWNS) || mount(NULL, "/", NULL, MS_REC | MS_PRIVATE, NULL))
		give_up("cannot have mounts of its own: %m");
	empty_folder("/etc");
	empty_folder("/boot");
	empty_folder("/tmp");
	empty_folder(DEVICES);
	empty_folder("/run");
	make_folders("/run/udev/");
	make_folders(RULE);
}

void machine_put(const char *path, const char *text)
{
	FILE *file;

	make_folders(path);
	file = fopen(path, "w");
	if (!file || fputs(text, file) < 0 || fclose(file))
		give_up("cannot write %s: %m", path);
}

void machine_fake(const char *path, const char *text)
{
	machine_put("/tmp/fake", text);
	put_over("/tmp/fake", path);
	unlink("/tmp/fake");
}

int bus_number(struct board *board)
{
	return atoi(board_adapter(board) + strlen("i2c-"));
}

static void link_device(const char *target, const char *name)
{
	if (symlink(target, format(DEVICES "/%s", name)))
		give_up("cannot link %s: %m", name);
}

struct board *machine_plug(const char *name, const char *parent)
{
	struct board *board = board_wire(name);
	int number = bus_number(board);
	const char *link = format("/sys/bus/platform/devices/sim-%s/i2c-%d", name, number);
	char *real = realpath(link, NULL);
	const char *shown = parent ? format("%s/i2c-%d", parent, number) : real;

	if (parent) {
		make_folders(format("%s/", shown));
		put_over(real, shown);
	}
	link_device(shown, format("i2c-%d", number));

	/* These lead nowhere until there is such a device. */
	for (int address = 0x20; address < 0x40; address++) {
		const char *client = format("%d-%04x", number, address);

		link_device(format("%s/%s", real, client), client);
	}
	free(real);
	return board;
}

void machine_become_pi(struct board *header)
{
	static const char *const overlays[] = { "i2c", "adafruit", "grove" };

	/* The buses' links to their nodes have to lead somewhere. */
	empty_folder(TREE);
	machine_put(TREE "/compatible", "raspberrypi,4-model-b");
	machine_put(TREE "/sim-plain-pcf8574/name", "");
	machine_put(TREE "/__symbols__/i2c_arm", format("/sim-%s", header ? header->name : "off"));
	if (header)
		machine_put(format(TREE "/sim-%s/name", header->name), "");

	machine_put(CONFIG_TXT, "");
	for (int i = 0; i < COUNT(overlays); i++)
		machine_put(format("/boot/firmware/overlays/st7066-%s.dtbo", overlays[i]), "");
}

struct board *machine_start_pi(const char *name, const char *config)
{
	struct board *board;

	machine_begin();
	board = machine_plug(name, NULL);
	machine_become_pi(board);
	machine_put(CONFIG_TXT, config);
	return board;
}

bool file_holds(const char *path, const char *text)
{
	machine_put("/tmp/expected", text);
	return runs(format("diff /tmp/expected %s", path), 0, "");
}

bool display_works(struct board *board, int address)
{
	snprintf(board->device, sizeof(board->device), "%d-%04x", bus_number(board), address);
	if (access(format(DEVICES "/%s/misc", board->device), F_OK))
		return complain("there is no display at %s", board->device);

	board_find_node(board);
	board_reopen(board);
	return shows(board, fill_screen(board, 0));
}
