// SPDX-License-Identifier: GPL-2.0
/*
 * libFuzzer's entry to lcdctl serve's decoder. The first two bytes pick a glass, a ROM and
 * the driver's modes. The rest comes from the client, both at once and a byte at a time.
 */

#include <assert.h>
#include <err.h>

#include "orbital-checks.h"

int test_one_input(const u8 *bytes, size_t count) __asm__("LLVMFuzzerTestOneInput");

int test_one_input(const u8 *bytes, size_t count)
{
	struct bridge whole, split;
	const char *fault;

	if (count < 2)
		return 0;

	bridge_init(&whole, bytes[0], bytes[1]);
	bridge_init(&split, bytes[0], bytes[1]);
	orbital_feed(&whole.orbital, &bytes[2], count - 2);
	for (size_t i = 2; i < count; i++)
		orbital_feed(&split.orbital, &bytes[i], 1);
	assert(bridges_agree(&whole, &split));

	fault = check_drawing(&whole, bytes[0] & 0x80 ? ST7066_WRAP | ST7066_SCROLL : 0);
	if (fault) {
		warnx("%s", fault);
		abort();
	}
	return 0;
}
