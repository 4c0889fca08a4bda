/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_CONTROLLER_H
#define _ST7066_CONTROLLER_H

#include <linux/bits.h>
#include <linux/ktime.h>
#include <linux/types.h>

#include "models.h"

struct st7066_bus;

enum st7066_reset_flags {
	/* Test the answers, and poll the busy flag from then on. */
	ST7066_RESET_POLL	= BIT(0),
	/* Switch off and clear, which shows; for when there is nothing worth keeping. */
	ST7066_RESET_CLEAR	= BIT(1),
};

enum st7066_sent {
	ST7066_SENT_OTHER,
	ST7066_SENT_DATA,
	/* Clear or Return Home */
	ST7066_SENT_HOME,
};

/**
 * struct st7066_controller - one chip of a module
 * @bus: the way to it
 * @chip: its number on that bus
 * @eight_bits: the bus carries a byte in one strobe
 * @timed: the waits where the busy flag is not read
 * @handshake: the waits in the handshake
 * @first_poll: the waits before the first look at the busy flag
 * @polling: the busy flag is being read
 * @flag_stuck_low: the last look that could tell found the busy flag down when it had to be up
 * @sent_at: when the last write was latched
 * @sent: what kind of write that was
 * @ready: the controller has been seen to be ready since then
 * @data_ns: what a byte of data takes, as seen in this update; 0 until then
 * @two_lines: it is in two-line mode
 * @address: the instruction that would set the address counter to what it holds; 0 if unknown
 * @control: the last Display Control instruction; 0 if unknown
 */
struct st7066_controller {
	struct st7066_bus *bus;
	int chip;
	bool eight_bits;

	struct st7066_waits timed, handshake, first_poll;
	bool polling;
	bool flag_stuck_low;

	ktime_t sent_at;
	enum st7066_sent sent;
	bool ready;
	ktime_t data_ns;

	bool two_lines;
	u8 address;
	u8 control;
};

void st7066_controller_init(struct st7066_controller *controller, struct st7066_bus *bus, int chip,
			    const struct st7066_hardware *hardware);
int st7066_controller_reset(struct st7066_controller *controller, unsigned int modes,
			    unsigned int flags);
int st7066_controller_verify(struct st7066_controller *controller);

int st7066_controller_put_cell(struct st7066_controller *controller, u8 address, u8 code);
int st7066_controller_put_glyph_row(struct st7066_controller *controller, u8 address, u8 dots);
int st7066_controller_put_cursor(struct st7066_controller *controller, u8 address);
int st7066_controller_set_modes(struct st7066_controller *controller, unsigned int modes);

#endif
