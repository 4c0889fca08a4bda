// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "board.h"
#include "log.h"
#include "util.h"

#define DRIVERS	"/sys/bus/platform/drivers"
#define DEVICES	"/sys/bus/platform/devices"

#define I2C_AUTOPROBE	"/sys/bus/i2c/drivers_autoprobe"

static struct board *boards[8];

static int open_sim_file(const char *name, const char *file, int flags)
{
	int fd = open(format("/sys/kernel/debug/lcd-sim/sim-%s/%s", name, file), flags | O_CLOEXEC);

	if (fd < 0)
		give_up("the simulator of %s has no %s", name, file);
	return fd;
}

/* Returns the last part of the first path that matches, or NULL. */
static const char *find_name(const char *pattern)
{
	const char *name;
	glob_t found;

	if (glob(pattern, 0, NULL, &found))
		return NULL;
	name = format("%s", basename(found.gl_pathv[0]));
	globfree(&found);
	return name;
}

/* The I2C core would bind the driver to its client at once, so that is put off. */
static int bind_simulator(struct board *board)
{
	const char *name = board->name, *node, *leds;
	int error;

	node = find_name(format("/proc/device-tree/sim-%s/lcd@*", name));
	board->on_i2c = node || !strncmp(name, "plain-", strlen("plain-"));
	write_file(I2C_AUTOPROBE, node ? "0" : "1");
	error = write_file(DRIVERS "/lcd-sim/bind", format("sim-%s", name));
	write_file(I2C_AUTOPROBE, "1");
	if (error)
		return error;

	snprintf(board->device, sizeof(board->device), "%s", !node ? format("lcd-%s", name) :
		 find_name(format(DEVICES "/sim-%s/i2c-*/*-00%s", name, node + strlen("lcd@"))));

	/* The colours, where another driver has them */
	write_file(DRIVERS "/leds-gpio/bind", format("leds-%s", name));
	leds = find_name(format(DEVICES "/sim-%s/i2c-*/*-0062", name));
	if (leds)
		write_file("/sys/bus/i2c/drivers_probe", leds);
	return 0;
}

const char *board_adapter(struct board *board)
{
	return find_name(format(DEVICES "/sim-%s/i2c-*", board->name));
}

static const char *bus_of(const struct board *board)
{
	return board->on_i2c ? "/sys/bus/i2c" : "/sys/bus/platform";
}

struct board *board_wire(const char *name)
{
	struct board *board = calloc(1, sizeof(*board));
	int slot = 0;

	while (slot < COUNT(boards) && boards[slot])
		slot++;
	snprintf(board->name, sizeof(board->name), "%s", name);
	if (slot == COUNT(boards) || bind_simulator(board))
		give_up("cannot wire the board %s", board->name);

	board->fd = -1;
	board->state_fd = open_sim_file(board->name, "state", O_RDONLY);
	board->control_fd = open_sim_file(board->name, "control", O_WRONLY);
	board->columns = look(board)->columns;
	board->rows = board->state.rows;
	boards[slot] = board;
	return board;
}

void board_find_node(struct board *board)
{
	const char *node = find_name(format("%s/devices/%s/misc/*", bus_of(board), board->device));

	/* Mainline's device has no parent, and only one name. */
	snprintf(board->node, sizeof(board->node), "%s", node ? node : "lcd");
}

int board_bind(struct board *board, const char *driver)
{
	int error = write_file(format("%s/drivers/%s/bind", bus_of(board), driver), board->device);

	board_find_node(board);
	return error;
}

int board_unbind(struct board *board)
{
	return write_file(format("%s/devices/%s/driver/unbind", bus_of(board), board->device),
			  board->device);
}

int board_open(struct board *board, int flags)
{
	return open(format("/dev/%s", board->node), flags | O_CLOEXEC);
}

static void close_device(struct board *board)
{
	if (board->fd >= 0)
		close(board->fd);
	board->fd = -1;
}

void board_reopen(struct board *board)
{
	close_device(board);
	board->fd = board_open(board, O_WRONLY);
	if (board->fd < 0)
		give_up("cannot open /dev/%s: %m", board->node);
}

void board_connect(struct board *board, const char *driver)
{
	int error = board_bind(board, driver);

	if (error) {
		log_is_clean();
		give_up("cannot bind %s to %s: %s", driver, board->name, strerror(error));
	}
	board_reopen(board);
	/* The first open does not wait for the boot message to go. */
	fsync(board->fd);
}

struct board *board_start_with(const char *name, const char *setting)
{
	struct board *board = board_wire(name);

	if (setting)
		sim(board, setting);
	board_connect(board, OUR_DRIVER);
	return board;
}

struct board *board_start(const char *name)
{
	return board_start_with(name, NULL);
}

static bool saw_no_breach(struct board *board)
{
	static const char *const names[SIM_BREACHES] = {
		"address set-up", "address hold", "data set-up", "data hold", "pulse width",
		"cycle time", "read delay", "both sides driving", "fed by its pins",
		"GPIO chip asleep", "read on I2C", "access while busy", "early status read",
		"undefined address", "wrong handshake", "display on too early",
	};
	const __u32 *breaches = look(board)->counters.breaches;
	bool clean = true;

	for (int i = 0; i < SIM_BREACHES; i++)
		if (breaches[i])
			clean = complain("%s: %u times: %s", board->name, breaches[i], names[i]);
	return clean;
}

void board_unwire(struct board *board)
{
	close_device(board);
	close(board->state_fd);
	close(board->control_fd);
	write_file(DRIVERS "/leds-gpio/unbind", format("leds-%s", board->name));
	write_file(DRIVERS "/lcd-sim/unbind", format("sim-%s", board->name));

	for (int i = 0; i < COUNT(boards); i++)
		if (boards[i] == board)
			boards[i] = NULL;
	free(board);
}

bool board_remove(struct board *board)
{
	bool clean;

	close_device(board);
	board_unbind(board);
	clean = saw_no_breach(board);
	board_unwire(board);
	return clean;
}

bool has_simulator(void)
{
	return !access(DRIVERS "/lcd-sim", F_OK);
}

void boards_begin(void)
{
	static const char *const drivers[] = {
		OUR_DRIVER, MAINLINE_DRIVER, "leds-gpio", "lcd-sim",
		"rotary-encoder", "gpio-keys", "knob-sim",
	};
	glob_t found;

	/* A test that crashed may have left its boards behind. */
	for (int i = 0; i < COUNT(drivers); i++) {
		if (glob(format(DRIVERS "/%s/*[-@]*", drivers[i]), 0, NULL, &found))
			continue;
		for (size_t j = 0; j < found.gl_pathc; j++)
			write_file(format(DRIVERS "/%s/unbind", drivers[i]),
				   basename(found.gl_pathv[j]));
		globfree(&found);
	}
	log_begin();
}

bool boards_end(void)
{
	bool clean = true;

	for (int i = 0; i < COUNT(boards); i++)
		if (boards[i])
			clean &= board_remove(boards[i]);
	return log_is_clean() && clean;
}

void put_bytes(struct board *board, const void *bytes, size_t count)
{
	if (memchr(bytes, '\f', count) || memmem(bytes, count, "[2J", 3))
		board->cleared_at_ns = now_ns();
	if (write(board->fd, bytes, count) != count)
		give_up("cannot write to /dev/%s: %m", board->node);
}

void put(struct board *board, const char *text)
{
	put_bytes(board, text, strlen(text));
}

const char *attribute_path(struct board *board, const char *name)
{
	return format("/sys/class/misc/%s/%s", board->node, name);
}

int try_set(struct board *board, const char *name, const char *value)
{
	return write_file(attribute_path(board, name), value);
}

void set(struct board *board, const char *name, const char *value)
{
	int error = try_set(board, name, value);

	if (error)
		give_up("%s does not take %s: %s", name, value, strerror(error));
}

const char *get(struct board *board, const char *name)
{
	return read_file(attribute_path(board, name));
}

size_t read_screen(struct board *board, char *text, size_t size)
{
	int fd = board_open(board, O_RDONLY);
	ssize_t length = read(fd, text, size - 1);

	if (length < 0 || read(fd, text + length, 1))
		give_up("a read of /dev/%s failed or did not end", board->node);
	text[length] = '\0';
	close(fd);
	return length;
}

void sim(struct board *board, const char *line)
{
	if (write(board->control_fd, line, strlen(line)) < 0)
		give_up("the simulator refused \"%s\"", line);
}

const struct sim_state *look(struct board *board)
{
	if (pread(board->state_fd, &board->state, sizeof(board->state), 0) != sizeof(board->state))
		give_up("cannot read the simulator of %s", board->name);
	return &board->state;
}

void forgive_kind(struct board *board, enum sim_breach breach)
{
	sim(board, format("forgive %d", 1 << breach));
}

void forgive_fault(struct board *board)
{
	sim(board, "forgive-fault");
}
