// SPDX-License-Identifier: GPL-2.0
/*
 * One controller: its instructions, and where they leave its address counter.
 *
 * On a readable bus the counter is checked before each instruction and at the end. A byte that
 * came too soon was dropped, and has left the counter behind. A strobe too many or too few
 * puts a 4-bit bus out of phase: the controller then takes each lower half for an upper one.
 *
 * Errors are those of the bus, or else say that the controller answered wrongly:
 * -ETIMEDOUT if it stays busy, and -EPROTO if it says what cannot be.
 */

#include <linux/errno.h>

#include "../frame.h"
#include "controller.h"
#include "instructions.h"

/* Sends a byte after just this gap, with no check. It is taken to be a quick instruction. */
int st7066_controller_send(struct st7066_controller *controller, enum st7066_register reg, u8 value,
			   unsigned int gap_ns, bool one_strobe)
{
	struct st7066_pacing *pacing = &controller->pacing;
	const struct st7066_write write = { gap_ns, pacing->chip, reg, value, one_strobe };

	if (reg == ST7066_DATA)
		pacing->bus->counters.data_writes++;
	else if (!one_strobe)
		pacing->bus->counters.instructions++;
	pacing->slow = false;
	pacing->ready = false;
	return pacing->bus->ops->write(pacing->bus, &write);
}

/* An address here is the instruction that sets it, so that it also says which memory is meant. */
static u8 counter_of(u8 address)
{
	return address & (address & SET_DDRAM_ADDRESS ? SET_DDRAM_ADDRESS - 1 :
							SET_CGRAM_ADDRESS - 1);
}

static bool counter_matches(u8 address, u8 status)
{
	if (!(address & SET_DDRAM_ADDRESS))
		status &= SET_CGRAM_ADDRESS - 1;
	return !address || (status & ~STATUS_BUSY) == counter_of(address);
}

/* Returns how @counter reads on a bus that is out of phase, which swaps its halves. */
static u8 counter_swapped(u8 counter)
{
	return (counter << 4 | counter >> 4) & (SET_DDRAM_ADDRESS - 1);
}

/* Returns the address after the last one of DDRAM. */
static u8 controller_ddram_end(const struct st7066_controller *controller)
{
	if (controller->function & TWO_LINES)
		return SET_DDRAM_ADDRESS + ST7066_SECOND_LINE + ST7066_LINE_SIZE;
	return SET_DDRAM_ADDRESS + ST7066_DDRAM_SIZE;
}

/* Returns where the counter goes with a byte of data, or 0 if that is not known. */
static u8 controller_next_address(const struct st7066_controller *controller)
{
	bool two_lines = controller->function & TWO_LINES &&
			 !controller->hardware->geometry.line_per_row;
	u8 next = controller->address + 1, wrapped;

	if (next == SET_CGRAM_ADDRESS + ST7066_CGRAM_SIZE)
		wrapped = SET_CGRAM_ADDRESS;
	else if (two_lines && next == SET_DDRAM_ADDRESS + ST7066_LINE_SIZE)
		wrapped = SET_DDRAM_ADDRESS + ST7066_SECOND_LINE;
	else if (controller->counter_wraps && next == controller_ddram_end(controller))
		wrapped = SET_DDRAM_ADDRESS;
	else
		return next;
	return controller->hardware->model->long_lines ? 0 : wrapped;
}

/*
 * No datasheet says that the counter goes from the end of DDRAM to 0, or that a read of data
 * advances it when no address was set before. The controller's own answer settles both.
 */
static void controller_learn_from_counter(struct st7066_controller *controller, u8 status)
{
	if (controller->address == controller_ddram_end(controller) && !(status & ~STATUS_BUSY)) {
		controller->counter_wraps = true;
		controller->address = SET_DDRAM_ADDRESS;
	}
	if (controller->before_read && counter_matches(controller->before_read, status))
		controller->address = controller->before_read;
}

/**
 * st7066_controller_check() - see that a polled controller's address counter is where it should
 * be
 * @controller: the controller; one that is not polled always passes
 *
 * Context: May sleep.
 * Return: 0; an error of the bus; -ETIMEDOUT if it stays busy; or -EPROTO if its counter is
 * wrong.
 */
int st7066_controller_check(struct st7066_controller *controller)
{
	struct st7066_pacing *pacing = &controller->pacing;
	int status;

	if (!pacing->polling)
		return 0;

	status = st7066_pacing_poll(pacing);
	if (status >= 0 && !counter_matches(controller->address, status)) {
		status = st7066_pacing_read_settled(pacing);
		if (status >= 0)
			controller_learn_from_counter(controller, status);
	}
	if (status >= 0)
		status = counter_matches(controller->address, status) ? 0 : -EPROTO;

	if (status == -EPROTO || status == -ETIMEDOUT)
		st7066_pacing_note_fault(pacing);
	return status;
}

int st7066_controller_instruct(struct st7066_controller *controller, u8 instruction)
{
	struct st7066_pacing *pacing = &controller->pacing;
	unsigned int gap_ns = pacing->polling ? 0 : st7066_pacing_gap(pacing, &pacing->timed);
	int ret;

	/*
	 * Check first. Setting the address would hide a dropped byte, and a controller that
	 * is out of phase could take the instruction for Clear.
	 */
	ret = pacing->ready ? 0 : st7066_controller_check(controller);
	if (ret)
		return ret;

	ret = st7066_controller_send(controller, ST7066_INSTRUCTION, instruction, gap_ns, false);
	pacing->slow = instruction < ENTRY_MODE;
	return ret;
}

static inline int controller_set_counter(struct st7066_controller *controller, u8 address)
{
	bool in_cgram = !(address & SET_DDRAM_ADDRESS);
	int ret;

	/* No datasheet says that the counter wraps in CGRAM, so only a rising run is trusted. */
	if (controller->address == address && (!in_cgram || address > controller->run_start))
		return 0;

	ret = st7066_controller_instruct(controller, address);
	controller->address = address;
	controller->run_start = address;
	return ret;
}

static inline int controller_write(struct st7066_controller *controller, u8 address, u8 value)
{
	int ret, gap_ns;

	ret = controller_set_counter(controller, address);
	if (ret)
		return ret;

	gap_ns = st7066_pacing_data_gap(&controller->pacing);
	if (gap_ns < 0)
		return gap_ns;

	controller->address = controller_next_address(controller);
	return st7066_controller_send(controller, ST7066_DATA, value, gap_ns, false);
}

/*
 * If strobes were dropped, the counter stopped somewhere between the start of the run and
 * @address. Returns whether one of those places, read out of phase, would pass for @address.
 */
static bool controller_could_be_fooled(const struct st7066_controller *controller, u8 address)
{
	u8 start = counter_of(controller->run_start), end = counter_of(address);
	u8 swapped = counter_swapped(end);

	if (!controller->pacing.paced || controller->hardware->bus_width == 8)
		return false;
	if (start < end)
		return swapped >= start && swapped < end;
	return swapped >= start || swapped < end;
}

/*
 * @last says that this cell ends an update. If the check that follows it could be fooled, one
 * more check before the cell removes the doubt, and costs less than one after it.
 */
int st7066_controller_put_cell(struct st7066_controller *controller, u8 address, u8 code, bool last)
{
	address |= SET_DDRAM_ADDRESS;
	if (last && controller->address == address &&
	    controller_could_be_fooled(controller, controller_next_address(controller))) {
		int ret = st7066_controller_check(controller);

		if (ret)
			return ret;
		controller->run_start = controller->address;
	}
	return controller_write(controller, address, code);
}

int st7066_controller_put_glyph_row(struct st7066_controller *controller, u8 address, u8 dots)
{
	return controller_write(controller, SET_CGRAM_ADDRESS | address, dots);
}

int st7066_controller_put_cursor(struct st7066_controller *controller, u8 address)
{
	return controller_set_counter(controller, SET_DDRAM_ADDRESS | address);
}

static u8 display_control_for(unsigned int modes)
{
	return DISPLAY_CONTROL | (modes & ST7066_DISPLAY ? DISPLAY_ON : 0) |
	       (modes & ST7066_CURSOR ? CURSOR_ON : 0) | (modes & ST7066_BLINK ? BLINK_ON : 0);
}

int st7066_controller_set_modes(struct st7066_controller *controller, unsigned int modes)
{
	u8 control = display_control_for(modes);

	if (controller->control == control)
		return 0;
	controller->control = control;
	return st7066_controller_instruct(controller, control);
}

/*
 * Like st7066_controller_set_modes(), for a controller that may be out of phase, as before a
 * refresh. It could then take each half of the byte for Return Home, so each gets that time.
 */
int st7066_controller_set_modes_warily(struct st7066_controller *controller, unsigned int modes)
{
	unsigned int gap_ns = controller->pacing.timed.home_us * NSEC_PER_USEC;
	u8 control = display_control_for(modes);
	int ret;

	if (controller->pacing.polling || controller->hardware->bus_width == 8)
		return st7066_controller_set_modes(controller, modes);

	controller->control = control;
	ret = st7066_controller_send(controller, ST7066_INSTRUCTION, control, gap_ns, true);
	if (ret)
		return ret;
	return st7066_controller_send(controller, ST7066_INSTRUCTION, control << 4, gap_ns, true);
}

/* A read of data advances the counter, and can harm nothing even out of phase. */
static int controller_advance_and_check(struct st7066_controller *controller)
{
	struct st7066_pacing *pacing = &controller->pacing;
	int ret;

	controller->before_read = controller->address;
	controller->address = controller_next_address(controller);
	pacing->slow = false;
	pacing->ready = false;
	pacing->bus->counters.reads++;
	ret = pacing->bus->ops->read(pacing->bus, pacing->chip, ST7066_DATA, 0);
	if (ret >= 0)
		ret = st7066_controller_check(controller);
	controller->before_read = 0;
	return ret;
}

/**
 * st7066_controller_verify() - check, and look a second time if the answer proves too little
 * @controller: the controller, whose counter this may advance
 *
 * Context: May sleep.
 * Return: As for st7066_controller_check().
 */
int st7066_controller_verify(struct st7066_controller *controller)
{
	int ret = st7066_controller_check(controller);
	u8 counter = counter_of(controller->address);

	if (ret || !controller->pacing.polling)
		return ret;

	st7066_pacing_note_success(&controller->pacing);

	/* A counter such as 0x00 or 0x11 reads the same out of phase. */
	if (controller->address && (counter_swapped(counter) == counter ||
				    controller_could_be_fooled(controller, controller->address)))
		ret = controller_advance_and_check(controller);
	controller->pacing.paced = false;
	controller->run_start = controller->address;
	return ret;
}
