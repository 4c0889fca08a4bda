// SPDX-License-Identifier: GPL-2.0
/* The I2C interface of an AiP31068 or ST7032: control bytes, and what follows them. */

#include "module.h"

#define ANOTHER_CONTROL_BYTE	0x80
#define REGISTER_SELECT		0x40

/* Takes the bytes after the address, the first of them at @now. */
void sim_receive(struct sim_module *module, s64 now, u32 byte_ns, const u8 *bytes, u32 count)
{
	struct sim_chip *chip = &module->chips[0];
	bool control_next = true;
	u8 control = 0;

	for (u32 i = 0; i < count; i++, now += byte_ns) {
		if (control_next) {
			control = bytes[i];
			control_next = false;
			continue;
		}

		control_next = control & ANOTHER_CONTROL_BYTE;
		if (now < chip->busy_until)
			sim_breach_if(module, SIM_BUSY, true);
		else
			sim_chip_take(module, chip, now, control & REGISTER_SELECT, bytes[i]);
	}
}
