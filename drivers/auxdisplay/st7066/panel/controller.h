/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_CONTROLLER_H
#define _ST7066_CONTROLLER_H

#include <linux/bits.h>
#include <linux/ktime.h>
#include <linux/types.h>

#include "models.h"

struct st7066_bus;

/* How data is paced on a readable bus. Each fault among paced bytes takes it a step down. */
enum st7066_pace {
	ST7066_PACE_MEASURED,
	ST7066_PACE_CAUTIOUS,
	ST7066_PACE_POLL_EACH_BYTE,
};

/**
 * struct st7066_controller - one chip of a module
 * @bus: the way to it
 * @chip: its number on that bus
 * @hardware: what the firmware says of it
 * @timed: the waits where the busy flag is not read
 * @handshake: the waits in the handshake
 * @polling: the busy flag is being read
 * @flag_stuck_low: the last look that could tell found the busy flag down when it had to be up
 * @home_ns: what Return Home was seen to take at most; 0 until then
 * @pace: how far that is trusted
 * @slowdowns: how often it has been lowered
 * @faster_at: when it goes a step up again
 * @paced_ns: the gap before a byte of data that follows from both; 0 if each byte is polled
 * @slow: the last write was one of those that take long, such as Return Home
 * @ready: the controller has been seen to be ready since the last write
 * @paced: a byte has been sent on trust since the controller was last verified
 * @function: the Function Set instruction in force
 * @address: the instruction that would set the address counter to what it holds; 0 if unknown
 * @run_start: @address when it was last set or verified
 * @before_read: @address before the read of data that is being checked, else 0
 * @counter_wraps: the counter has been seen to go from the end of DDRAM to its start
 * @control: the last Display Control instruction; 0 if unknown
 * @contrast: as last set
 */
struct st7066_controller {
	struct st7066_bus *bus;
	int chip;
	const struct st7066_hardware *hardware;
	struct st7066_waits timed, handshake;

	bool polling;
	bool flag_stuck_low;
	unsigned int home_ns;
	enum st7066_pace pace;
	unsigned int slowdowns;
	ktime_t faster_at;
	unsigned int paced_ns;

	bool slow;
	bool ready;
	bool paced;

	u8 function;
	u8 address;
	u8 run_start;
	u8 before_read;
	bool counter_wraps;
	u8 control;
	u8 contrast;
};

void st7066_controller_init(struct st7066_controller *controller, struct st7066_bus *bus, int chip,
			    const struct st7066_hardware *hardware);
unsigned int st7066_controller_gap(const struct st7066_controller *controller,
				   const struct st7066_waits *waits);
int st7066_controller_instruct(struct st7066_controller *controller, u8 instruction);
int st7066_controller_test_flag(struct st7066_controller *controller);

int st7066_controller_check(struct st7066_controller *controller);
int st7066_controller_verify(struct st7066_controller *controller);

int st7066_controller_put_cell(struct st7066_controller *controller, u8 address, u8 code);
int st7066_controller_put_last_cell(struct st7066_controller *controller, u8 address, u8 code);
int st7066_controller_put_glyph_row(struct st7066_controller *controller, u8 address, u8 dots);
int st7066_controller_put_cursor(struct st7066_controller *controller, u8 address);
int st7066_controller_set_modes(struct st7066_controller *controller, unsigned int modes);
int st7066_controller_set_modes_warily(struct st7066_controller *controller, unsigned int modes);

#endif
