/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_RENDER_H
#define _ST7066_RENDER_H

#include <linux/types.h>

#include "../frame.h"
#include "controller.h"
#include "reset.h"

/**
 * struct st7066_render - the controllers of one module, and what they are believed to hold
 * @geometry: the glass
 * @bus: the way to the controllers
 * @chips: one controller, or two on a 40x4
 * @modes: as in the last frame
 * @cursor_chip: the chip that shows the cursor, or -1
 * @cursor: the cell that it is in
 * @codes: each cell's code, or a value above 255 where that is unknown
 * @glyphs: the same for each row of dots
 * @tenants: as in the last frame
 */
struct st7066_render {
	const struct st7066_geometry *geometry;
	struct st7066_bus *bus;
	struct st7066_controller chips[ST7066_MAX_CHIPS];
	unsigned int modes;
	int cursor_chip;
	int cursor;
	u16 codes[ST7066_MAX_CELLS];
	u16 glyphs[ST7066_CGRAM_SIZE];
	u16 tenants[ST7066_SLOTS];
};

void st7066_render_init(struct st7066_render *render, struct st7066_bus *bus,
			const struct st7066_hardware *hardware);
bool st7066_render_can_update(const struct st7066_render *render,
			      const struct st7066_frame *frame);
int st7066_render_update(struct st7066_render *render, const struct st7066_frame *frame,
			 bool before_restore);
int st7066_render_restore(struct st7066_render *render, const struct st7066_frame *frame,
			  unsigned int reset_flags);

#endif
