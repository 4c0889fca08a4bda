// SPDX-License-Identifier: GPL-2.0
/* The pages for a display that has no file. They are one long page, which the rows divide. */

#include <sys/statvfs.h>

#include "lib/util.h"
#include "pages/builtin.h"
#include "pages/sensors.h"

#define WIDE_COLUMNS	16

static const struct lines {
	const char *first, *disk, *temperature;
	/* For when one of those two is left out */
	const char *spare;
} wide = {
	.first = "{host}\n{ip}\n{time %a %d %b}{gap}{time}\nUp {uptime}\n"
		 "CPU {cpu:4}% {bar cpu}\nMem {memory:4}% {bar memory}\n",
	.disk = "Disk{disk:4}% {bar disk}\n",
	.temperature = "Temp{temp:4}",
	.spare = "Load {load}\n",
}, narrow = {
	.first = "{host}\n{ip}\n{time}\nUp {uptime}\nCPU{cpu:4}%\nMem{memory:4}%\n",
	.disk = "Disk{disk:3}%\n",
	.temperature = "CPU{temp:3}",
	.spare = "Ld {load:5}\n",
};

/* A system that runs from its initramfs has none. */
static bool has_disk(void)
{
	struct statvfs root;

	return statvfs("/", &root) || root.f_blocks;
}

char *builtin_pages(const struct lcd *lcd)
{
	const struct lines *lines = lcd->columns < WIDE_COLUMNS ? &narrow : &wide;
	const char *disk = has_disk() ? lines->disk : "";

	if (!sensors_know_processor())
		return format("%s%s%s", lines->first, disk, lines->spare);
	return format("%s%s%s%sC\n", lines->first, *disk ? disk : lines->spare, lines->temperature,
		      lcd->raw ? " " : "°");
}
