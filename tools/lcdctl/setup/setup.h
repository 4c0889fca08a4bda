/* SPDX-License-Identifier: GPL-2.0 */
/* lcdctl setup. Each file calls only those that are listed before it; setup.c comes last. */
#ifndef _LCDCTL_SETUP_H
#define _LCDCTL_SETUP_H

#include "lcdctl.h"
#include "panel/models.h"

#define NO_PORT		(-1)
#define MOST_DISPLAYS	4
#define OWN_I2C_ADDRESS	0x3e

#define TREE		"/sys/firmware/devicetree/base"

#define LETTERS_AND_DIGITS "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789"

/* A kind of chip that answers on the bus */
struct family {
	const char *title;
	/* For new_device */
	const char *id;
	const char *overlay;
};

struct board {
	const char *name;
	const char *title;
	const struct family *family;
	/* A backpack's ports. DB5 to DB7 follow DB4. */
	int rs, rw, enable, db4, light;
	/* The level that lights it, "high" or "low"; NULL if there is no choice */
	const char *backlight;
	/* Further parameters, or NULL */
	const char *parameters;
};

struct bus {
	int number;
	const char *name;
	/* Its folder under /sys/devices */
	const char *path;
	/* Its path in the device tree, or NULL */
	const char *node;
};

/* What the flags or the user have said: NULL or 0 until then. Each has been checked. */
struct answers {
	/* "lcd", "lcd1" and so on */
	const char *display;
	const struct bus *bus;
	int address;
	const struct board *board;
	const char *size, *rom, *backlight, *colours;
	const char *parameters;
};

struct request {
	struct answers answers;
	/* -1 if not given */
	int bus_number;
	bool yes, list, remove, bind;
};

/* ask.c */
void ask_hold_signals(void (*undo)(void));
void ask_undo_only_on_signal(void);
void ask_obey_signals(void);
char *ask(const char *question, const char *fallback, const char *flag);
bool ask_whether(const char *question, bool fallback, const char *flag);

/* files.c */
char *file_text(const char *path);
char *file_line(const char *folder, const char *name);
bool file_exists(const char *pattern);
int file_tell(const char *path, const char *text);
void file_show_change(const char *path, const char *before, const char *after);
void file_replace(const char *path, const char *text);
void file_drop_copy(const char *path);

/* boards.c */
extern const struct board boards[];

struct size {
	int columns, rows;
	bool split_row;
};

const struct board *board_named(const char *name);
enum st7066_wires board_wires(const struct board *board);
bool board_has_own_rom(const struct board *board);
bool board_may_have_colours(const struct board *board);
const char *size_parse(const char *text, const struct board *board, struct size *size);
char *answers_as_parameters(const struct answers *answers);
char *answers_as_flags(const struct answers *answers);
bool answers_agree(const struct answers *answers, const char *saved);

/* buses.c */
const struct bus *buses_all(void);
const struct bus *bus_numbered(int number);
const char *bus_reason_to_avoid(const struct bus *bus);
char *bus_client(const struct bus *bus, int address);
const char *bus_owner(const struct bus *bus, int address);
bool bus_answers(const struct bus *bus, int address);
int bus_open(const struct bus *bus, int address);

/* chip.c */
enum st7066_wires chip_identify(const struct bus *bus, int address);
const struct board *chip_find_board(enum st7066_wires wires);
void chip_darken_st7032(const struct bus *bus, int address);
void chip_put_back(void);
void chip_forget(void);

/* bind.c */
void load_module(const char *name, const char *sign);
void load_driver(void);
void bind_display(const struct answers *answers);
bool unbind_display(const struct bus *bus, int address);
bool locate_display(const char *display, const struct bus **bus, int *address);

/* config-txt.c */
bool is_raspberry_pi(void);
const char *header_node(void);
bool is_header_bus(const struct bus *bus);
const char *config_path(void);
char *config_block(const char *text, const char *display);
char *config_without(const char *text, const char *display);
char *config_with(const char *text, const struct answers *answers);

/* rule.c */
char *rule_path(const char *display);
char *rule_text(const struct answers *answers);
void rules_reload(void);

/* save.c */
const char *saved_text(const char *display, const char **path);
void save_display(const struct answers *answers, bool yes);
void remove_displays(const char *display, bool yes);
void insist_on_root(void);

/* find.c */
void list_chips(const struct request *request);
void find_display(struct request *request);

/* interview.c */
void interview(struct answers *answers, bool yes);
void interview_undo(void);

/* options.c */
void read_request(int argc, char **argv, struct request *request);

#endif
