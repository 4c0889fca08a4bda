// SPDX-License-Identifier: GPL-2.0
/* The I2C interface of an AiP31068, ST7032 or US2066: control bytes, and what follows. */

#include "module.h"

#define ANOTHER_CONTROL_BYTE	0x80
#define REGISTER_SELECT		0x40

/* Takes one byte of a write; @index counts from the one after the address. */
void sim_receive(struct sim_module *module, s64 now, u32 index, u8 byte)
{
	struct sim_chip *chip = &module->chips[0];

	if (!index || chip->control_next) {
		chip->control = byte;
		chip->control_next = false;
		return;
	}

	chip->control_next = chip->control & ANOTHER_CONTROL_BYTE;
	if (now < chip->busy_until)
		sim_breach_if(module, SIM_BUSY, true);
	else
		sim_chip_take(module, chip, now, chip->control & REGISTER_SELECT, byte);
}
