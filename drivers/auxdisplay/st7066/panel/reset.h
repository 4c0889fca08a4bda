/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_RESET_H
#define _ST7066_RESET_H

#include <linux/bits.h>
#include <linux/types.h>

struct st7066_controller;
struct st7066_frame;

enum st7066_reset_flags {
	/* Test the answers, and poll the busy flag from then on. */
	ST7066_RESET_POLL	= BIT(0),
	/* The power has just come on, so switch off and clear. */
	ST7066_RESET_COLD	= BIT(1),
	/* No fault is known, so use the handshake that a healthy display does not notice. */
	ST7066_RESET_QUIETLY	= BIT(2),
};

int st7066_reset(struct st7066_controller *controller, const struct st7066_frame *frame,
		 unsigned int flags);

#endif
