// SPDX-License-Identifier: GPL-2.0
/*
 * Reads "ADDRESS VALUE" for each write to a BCM2835's GPIO registers, plays the
 * pins into a simulated 16x2 on the default wiring, and prints its codes. The
 * writes carry no times, so only their order is judged.
 */

#include <stdio.h>

#include "module.h"

/* BCM2835 ARM Peripherals, 6.1 */
#define GPFSEL2		0x08
#define GPSET0		0x1c
#define GPCLR0		0x28
#define OUTPUT		1

#define STEP_NS		50000000

static const struct {
	unsigned int gpio, line;
} wires[] = {
	{ 20, SIM_RS }, { 21, SIM_E1 }, { 6, 4 }, { 13, 5 }, { 19, 6 }, { 26, 7 },
};

int main(void)
{
	unsigned int address, value, latch = 0, functions[3] = {};
	struct sim_module module;
	struct sim_state state;
	s64 now = 0;

	sim_module_init(&module, &(struct sim_spec){ .columns = 16, .rows = 2, .chips = 1 });
	sim_inject(&module, now, "rw-grounded", 1);
	sim_power(&module, now, true);

	while (scanf("%x %x", &address, &value) == 2) {
		u32 levels = 0, driven = 0;

		address &= 0xff;
		if (address <= GPFSEL2)
			functions[address / 4] = value;
		latch |= address == GPSET0 ? value : 0;
		latch &= address == GPCLR0 ? ~value : ~0;

		for (int i = 0; i < ARRAY_SIZE(wires); i++) {
			unsigned int gpio = wires[i].gpio;
			bool output = (functions[gpio / 10] >> gpio % 10 * 3 & 7) == OUTPUT;

			levels |= (latch >> gpio & 1) << wires[i].line;
			driven |= output << wires[i].line;
		}
		now += STEP_NS;
		sim_drive(&module, now, levels, driven);
	}

	sim_look(&module, now, &state);
	for (int i = 0; i < state.columns * state.rows; i++) {
		u64 look = state.picture.looks[i];

		printf(look >= ' ' && look <= '~' ? "%c" : look & SIM_GLYPH ? "<glyph>" : "<%02x>",
		       (u8)look);
		if ((i + 1) % state.columns == 0)
			puts("|");
	}
	for (int i = 0; i < SIM_BREACHES; i++)
		if (state.counters.breaches[i])
			printf("breach %d\n", i);
	return 0;
}
