/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_BUSES_H
#define _LCDCTL_BUSES_H

#include <stdbool.h>

/* Of the US2066, which may also be at the next one */
#define OLED_ADDRESS	0x3c
/* Of the AiP31068 and the ST7032, which cannot be read */
#define NATIVE_ADDRESS	0x3e

struct bus {
	int number;
	const char *name;
	/* Its folder under /sys/devices */
	const char *path;
	/* Its path in the device tree, or NULL */
	const char *node;
	/* It is on a Raspberry Pi's GPIO 2 and 3, where the overlays look unless told otherwise. */
	bool on_header;
};

enum presence { CHIP_ABSENT, CHIP_PRESENT, CHIP_UNKNOWN };

const struct bus *buses_all(void);
const struct bus *bus_numbered(int number);
const char *buses_header_node(void);
const char *bus_reason_to_avoid(const struct bus *bus);
char *bus_client(const struct bus *bus, int address);
const char *bus_owner(const struct bus *bus, int address);
enum presence bus_look(const struct bus *bus, int address);
int bus_open(const struct bus *bus, int address);

#endif
