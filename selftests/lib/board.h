/* SPDX-License-Identifier: GPL-2.0 */
/* A simulated module with a driver on it. tools/testing/rig/boards.sh gives the names. */
#ifndef _SELFTESTS_BOARD_H
#define _SELFTESTS_BOARD_H

#include <stdbool.h>
#include <stddef.h>

#include "state.h"

#define OUR_DRIVER	"st7066"
#define MAINLINE_DRIVER	"hd44780"

struct board {
	char name[48];
	/* The name of the driver's device, which is an I2C client or a platform device. */
	char device[56];
	bool on_i2c;
	/* "lcd", "lcd1" and so on, once bound. */
	char node[16];
	/* The open device, or -1. */
	int fd;
	int state_fd, control_fd;
	int columns, rows;
	/* When put() last wrote a form feed, after which text may linger */
	long long cleared_at_ns;
	/* As look() last found it. */
	struct sim_state state;
};

/* Powers the module up, with no driver yet. */
struct board *board_wire(const char *name);
/* These two return 0 or an errno. */
int board_bind(struct board *board, const char *driver);
int board_unbind(struct board *board);
/* Returns the name of its I2C bus, such as i2c-0. */
const char *board_adapter(struct board *board);
/* For a board that the kernel bound by itself. */
void board_find_node(struct board *board);
/* Returns another descriptor of the device, or -1. */
int board_open(struct board *board, int flags);
void board_reopen(struct board *board);
/* Binds, and opens the device for writing. */
void board_connect(struct board *board, const char *driver);
/* Wires, and connects our driver. */
struct board *board_start(const char *name);
/* The same, with a line for the simulator in between, unless that is NULL. */
struct board *board_start_with(const char *name, const char *setting);
/* Unbinds the simulator from under the driver, and frees the board. */
void board_unwire(struct board *board);
/* Unbinds everything. Returns whether the module saw no breach. */
bool board_remove(struct board *board);

#define NO_SIMULATOR	"the simulator is not loaded; \"make test\" runs this in a guest"

bool has_simulator(void);
void boards_begin(void);
/* Returns whether no board saw a breach and the kernel's log is clean. */
bool boards_end(void);

void put_bytes(struct board *board, const void *bytes, size_t count);
void put(struct board *board, const char *text);
const char *attribute_path(struct board *board, const char *name);
/* Returns 0 or an errno. */
int try_set(struct board *board, const char *name, const char *value);
void set(struct board *board, const char *name, const char *value);
const char *get(struct board *board, const char *name);
/* Returns the number of bytes that a read of the device gave. */
size_t read_screen(struct board *board, char *text, size_t size);

/* Sends a line to the simulator's control file. */
void sim(struct board *board, const char *line);
const struct sim_state *look(struct board *board);
/* Forgets all breaches of one kind. The caller says why. */
void forgive_kind(struct board *board, enum sim_breach breach);
/* Forgets what was breached between an injected fault and the end of the repair's handshake. */
void forgive_fault(struct board *board);

#endif
