// SPDX-License-Identifier: GPL-2.0
/* Brings a controller from any state to a known one. models.c has the handshakes. */

#include "../frame.h"
#include "controller.h"
#include "instructions.h"
#include "reset.h"
#include "settings.h"

static u8 function_set_for(const struct st7066_hardware *hardware, unsigned int modes)
{
	u8 function = FUNCTION_SET;

	if (hardware->bus_width == 8)
		function |= EIGHT_BITS;
	/* With a DDRAM line for each row, this bit chooses between three rows and four. */
	if (hardware->geometry.line_per_row ? hardware->geometry.rows == 4 :
					      modes & ST7066_TWO_LINES)
		function |= TWO_LINES;
	if (modes & ST7066_TALL_FONT && !hardware->model->no_tall_font)
		function |= TALL_FONT;
	return function;
}

static int reset_shake_hands(struct st7066_controller *controller, bool quietly)
{
	const struct st7066_model *model = controller->hardware->model;
	bool eight_bits = controller->hardware->bus_width == 8;
	struct st7066_pacing *pacing = &controller->pacing;
	const struct st7066_handshake *handshake;

	handshake = quietly ? model->refresh[eight_bits] : model->start[eight_bits];

	/* A fault may have turned the last write into Return Home. */
	pacing->slow = true;
	for (unsigned int i = 0; handshake && i < handshake->count; i++) {
		unsigned int gap_ns = st7066_pacing_gap(pacing, &pacing->handshake);
		u8 value = handshake->strobes[i].instruction;
		int ret;

		/* On an 8-bit bus this is a whole Function Set, which must keep N and F. */
		if (value == (FUNCTION_SET | EIGHT_BITS))
			value |= controller->function;

		ret = st7066_controller_send(controller, ST7066_INSTRUCTION, value, gap_ns, true);
		if (ret)
			return ret;
		pacing->slow = handshake->strobes[i].may_be_home;
	}
	return st7066_controller_send(controller, ST7066_INSTRUCTION, controller->function,
				      st7066_pacing_gap(pacing, &pacing->handshake), false);
}

/* Turns the display off, where a cold start or the model asks for that. */
static int reset_switch_off(struct st7066_controller *controller, unsigned int flags)
{
	/* A refresh must not blink. It follows the WS0010's own recovery, which does not either. */
	bool function_again = controller->hardware->model->function_needs_display_off &&
			      (flags & ST7066_RESET_COLD || !(flags & ST7066_RESET_QUIETLY));
	int ret = 0;

	if (function_again || flags & ST7066_RESET_COLD)
		ret = st7066_controller_set_modes(controller, 0);
	if (ret || !function_again)
		return ret;
	return st7066_controller_instruct(controller, controller->function);
}

/* Starts the voltage for the glass, where the controller makes that itself. */
static int reset_power_glass(struct st7066_controller *controller, u8 contrast, bool cold)
{
	const struct st7066_model *model = controller->hardware->model;
	struct st7066_bus *bus = controller->pacing.bus;
	int ret;

	if (model->switch_on) {
		ret = st7066_controller_instruct(controller, model->switch_on);
		controller->pacing.slow = true;
		return ret;
	}

	ret = st7066_send_settings(controller, contrast);
	if (ret || !cold || !model->settle_ms)
		return ret;

	ret = bus->ops->flush(bus);
	if (!ret)
		st7066_sleep_ms(model->settle_ms);
	return ret;
}

/**
 * st7066_reset() - bring a controller from any state to a known one
 * @controller: the controller
 * @frame: gives the number of DDRAM lines, the font and the contrast
 * @flags: a set of &enum st7066_reset_flags
 *
 * Afterwards the controller increments its counter, and its display is not shifted. Unless it
 * was cold, what its memories hold is unknown.
 *
 * Context: Process context. May sleep.
 * Return: 0, an error of the bus, or one that says how the controller answered wrongly.
 */
int st7066_reset(struct st7066_controller *controller, const struct st7066_frame *frame,
		 unsigned int flags)
{
	struct st7066_pacing *pacing = &controller->pacing;
	bool quietly = flags & ST7066_RESET_QUIETLY;
	bool cold = flags & ST7066_RESET_COLD;
	int ret;

	pacing->polling = flags & ST7066_RESET_POLL;
	pacing->paced = false;
	controller->function = function_set_for(controller->hardware, frame->modes);
	controller->address = 0;
	controller->control = 0;
	/* After a fault, this may be another module, or what was learnt may be the fault. */
	if (!quietly)
		controller->counter_wraps = false;

	ret = reset_shake_hands(controller, quietly);
	if (!ret && pacing->polling && pacing->bus->ops->test_release)
		ret = pacing->bus->ops->test_release(pacing->bus);
	if (!ret)
		ret = reset_switch_off(controller, flags);
	if (!ret)
		ret = reset_power_glass(controller, frame->contrast, cold);
	if (!ret)
		ret = st7066_controller_instruct(controller, cold ? CLEAR : RETURN_HOME);
	if (!ret && pacing->polling)
		ret = st7066_pacing_test_flag(pacing);
	if (ret)
		return ret;

	/* The address stays unknown: some compatibles keep theirs on Clear. */
	return st7066_controller_instruct(controller, ENTRY_MODE | INCREMENT);
}
