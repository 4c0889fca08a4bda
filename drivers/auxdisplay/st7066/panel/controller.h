/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_CONTROLLER_H
#define _ST7066_CONTROLLER_H

#include <linux/types.h>

#include "../bus/bus.h"
#include "pacing.h"

/**
 * struct st7066_controller - one chip of a module, and what its registers are believed to hold
 * @hardware: what the firmware says of it
 * @pacing: its bus, and when it is ready
 * @function: the Function Set instruction in force
 * @address: the instruction that would set the address counter to what it holds; 0 if unknown
 * @run_start: @address when it was last set or verified
 * @before_read: @address before the read of data that is being checked, else 0
 * @counter_wraps: the counter has been seen to go from the end of DDRAM to its start
 * @control: the last Display Control instruction; 0 if unknown
 * @contrast: as last set
 */
struct st7066_controller {
	const struct st7066_hardware *hardware;
	struct st7066_pacing pacing;

	u8 function;
	u8 address;
	u8 run_start;
	u8 before_read;
	bool counter_wraps;
	u8 control;
	u8 contrast;
};

int st7066_controller_send(struct st7066_controller *controller, enum st7066_register reg, u8 value,
			   unsigned int gap_ns, bool one_strobe);
int st7066_controller_instruct(struct st7066_controller *controller, u8 instruction);

int st7066_controller_check(struct st7066_controller *controller);
int st7066_controller_verify(struct st7066_controller *controller);

int st7066_controller_put_cell(struct st7066_controller *controller, u8 address, u8 code,
			       bool last);
int st7066_controller_put_glyph_row(struct st7066_controller *controller, u8 address, u8 dots);
int st7066_controller_put_cursor(struct st7066_controller *controller, u8 address);
int st7066_controller_set_modes(struct st7066_controller *controller, unsigned int modes);
int st7066_controller_set_modes_warily(struct st7066_controller *controller, unsigned int modes);

#endif
