// SPDX-License-Identifier: GPL-2.0
/* Brings a controller from any state to a known one. models.c has the handshakes. */

#include <linux/kernel.h>

#include "../bus/bus.h"
#include "../bus/clock.h"
#include "../frame.h"
#include "controller.h"
#include "instructions.h"
#include "reset.h"

/* An ST7032's voltages settle for this long after its follower is turned on. */
#define FOLLOWER_MS	200

static u8 function_for(const struct st7066_hardware *hardware, unsigned int modes)
{
	u8 function = FUNCTION_SET;

	if (hardware->bus_width == 8)
		function |= EIGHT_BITS;
	if (modes & ST7066_TWO_LINES)
		function |= TWO_LINES;
	if (modes & ST7066_TALL_FONT && !hardware->model->no_tall_font)
		function |= TALL_FONT;
	return function;
}

static int send_strobes(struct st7066_controller *controller,
			const struct st7066_handshake *handshake)
{
	for (unsigned int i = 0; handshake && i < handshake->count; i++) {
		unsigned int gap_ns = st7066_controller_gap(controller, &controller->handshake);
		u8 instruction = handshake->strobes[i].instruction;
		int ret;

		/* On eight lines it is a whole Function Set, and must keep the lines and font. */
		if (instruction == (FUNCTION_SET | EIGHT_BITS))
			instruction |= controller->function;

		ret = st7066_bus_strobe(controller->bus, controller->chip, instruction, gap_ns);
		if (ret)
			return ret;
		controller->slow = handshake->strobes[i].may_be_home;
	}
	return 0;
}

static int shake_hands(struct st7066_controller *controller, bool quietly)
{
	const struct st7066_model *model = controller->hardware->model;
	bool eight_lines = controller->hardware->bus_width == 8;
	unsigned int gap_ns;
	int ret;

	/* A fault may have turned the last write into Return Home. */
	controller->slow = true;

	ret = send_strobes(controller, quietly ? model->refresh[eight_lines] :
						 model->start[eight_lines]);
	if (ret)
		return ret;

	gap_ns = st7066_controller_gap(controller, &controller->handshake);
	controller->slow = false;
	return st7066_bus_write(controller->bus, controller->chip, ST7066_INSTRUCTION,
				controller->function, gap_ns);
}

static int set_function_in_the_dark(struct st7066_controller *controller)
{
	int ret = st7066_controller_set_modes(controller, 0);

	if (ret)
		return ret;
	return st7066_controller_instruct(controller, controller->function);
}

/* Sends all of an ST7032's analogue settings. Those that stay the same have no effect. */
int st7066_set_contrast(struct st7066_controller *controller, u8 contrast)
{
	const u8 instructions[] = {
		controller->function | SECOND_TABLE,
		BIAS_FIFTH_183_HZ,
		CONTRAST_LOW_BITS | (contrast & 0xf),
		POWER_AND_CONTRAST | (controller->hardware->booster ? BOOSTER_ON : 0) |
			contrast >> 4,
		FOLLOWER_ON_TIMES_TWO,
		controller->function,
	};

	controller->contrast = contrast;
	for (unsigned int i = 0; i < ARRAY_SIZE(instructions); i++) {
		int ret = st7066_controller_instruct(controller, instructions[i]);

		if (ret)
			return ret;
	}
	return 0;
}

/* Starts the voltage for the glass, where the controller makes that itself. */
static int power_glass(struct st7066_controller *controller, u8 contrast, bool cold)
{
	const struct st7066_model *model = controller->hardware->model;
	int ret = 0;

	if (model->switch_on) {
		ret = st7066_controller_instruct(controller, model->switch_on);
		controller->slow = true;
	} else if (model->contrast) {
		ret = st7066_set_contrast(controller, contrast);
		if (ret || !cold)
			return ret;

		ret = st7066_bus_flush(controller->bus);
		if (!ret)
			st7066_sleep_ms(FOLLOWER_MS);
	}
	return ret;
}

/*
 * Afterwards the controller has the bus width, line count and font of @frame, and is
 * incrementing and unshifted. Unless it was cold, what its memories hold is unknown.
 */
int st7066_reset(struct st7066_controller *controller, const struct st7066_frame *frame,
		 unsigned int flags)
{
	const struct st7066_model *model = controller->hardware->model;
	bool cold = flags & ST7066_RESET_COLD;
	int ret;

	controller->polling = flags & ST7066_RESET_POLL;
	controller->function = function_for(controller->hardware, frame->modes);
	controller->address = 0;
	controller->control = 0;
	controller->ready = false;
	controller->paced = false;
	if (!(flags & ST7066_RESET_QUIETLY))
		controller->counter_wraps = false;

	ret = shake_hands(controller, flags & ST7066_RESET_QUIETLY);
	if (ret)
		return ret;

	if (controller->polling) {
		ret = st7066_bus_test_release(controller->bus);
		if (ret)
			return ret;
	}

	/* A refresh must not blink. It follows the datasheet's recovery, which does not either. */
	if (model->function_in_the_dark && (cold || !(flags & ST7066_RESET_QUIETLY)))
		ret = set_function_in_the_dark(controller);
	else if (cold)
		ret = st7066_controller_set_modes(controller, 0);
	if (ret)
		return ret;

	ret = power_glass(controller, frame->contrast, cold);
	if (ret)
		return ret;

	ret = st7066_controller_instruct(controller, cold ? CLEAR : RETURN_HOME);
	if (ret)
		return ret;

	if (controller->polling) {
		ret = st7066_controller_test_flag(controller);
		if (ret)
			return ret;
	}

	/* The address stays unknown: some compatibles keep theirs on Clear. */
	return st7066_controller_instruct(controller, ENTRY_MODE | INCREMENT);
}
