/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_CONTROLLER_H
#define _ST7066_CONTROLLER_H

#include <linux/bits.h>
#include <linux/ktime.h>
#include <linux/types.h>

/* The slowest oscillator that the datasheets allow */
#define ST7066_OSCILLATOR_HZ	190000

/* The longest that a controller is busy after its supply comes up (ST7066U) */
#define ST7066_POWER_ON_MS	40

struct st7066_bus;
struct st7066_config;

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

struct st7066_waits {
	unsigned int instruction_us;
	unsigned int home_us;
};

struct st7066_controller {
	struct st7066_bus *bus;
	int chip;

	/* Without the busy flag, in the handshake, and before the first look at the flag. */
	struct st7066_waits timed, handshake, first_poll;
	bool polling;
	bool flag_stuck_low;

	/* The last write, and whether the controller has since been seen to be ready. */
	ktime_t sent_at;
	enum st7066_sent sent;
	bool ready;
	/* What a byte of data takes, as seen in this update; 0 until then. */
	ktime_t data_ns;

	bool two_lines;
	/* The instruction that would set the address counter to what it holds; 0 if unknown. */
	u8 address;
	/* The last Display Control instruction; 0 if unknown. */
	u8 control;
};

void st7066_controller_init(struct st7066_controller *controller, struct st7066_bus *bus, int chip,
			    const struct st7066_config *config);
int st7066_controller_reset(struct st7066_controller *controller, unsigned int modes,
			    unsigned int flags);
int st7066_controller_verify(struct st7066_controller *controller);

int st7066_controller_put_cell(struct st7066_controller *controller, u8 address, u8 code);
int st7066_controller_put_glyph_row(struct st7066_controller *controller, u8 address, u8 dots);
int st7066_controller_put_cursor(struct st7066_controller *controller, u8 address);
int st7066_controller_set_modes(struct st7066_controller *controller, unsigned int modes);

#endif
