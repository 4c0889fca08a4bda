// SPDX-License-Identifier: GPL-2.0
/*
 * One controller: its instructions, the handshake, and the waits between them.
 *
 * A wait comes before the next access and counts from the last strobe, so other
 * work is done in its time. No wait can be cut short by a signal.
 *
 * Turning the bus round to read costs more than the write itself. So within one
 * update the busy flag is polled after the first byte of data, and later bytes
 * are given the time that this one was seen to take, and a clock more.
 *
 * Errors are -EIO from the bus, or else say that the controller answered wrongly:
 * -ETIMEDOUT if it stays busy, -EPROTO if it says what cannot be, and -ENXIO if
 * the lines cannot be read at all.
 */

#include <linux/errno.h>
#include <linux/hrtimer.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/sched.h>

#include "../frame.h"
#include "bus.h"
#include "controller.h"

/* HD44780U datasheet, table 6 */
#define CLEAR			0x01
#define RETURN_HOME		0x02
#define ENTRY_MODE		0x04
#define   INCREMENT		BIT(1)
#define DISPLAY_CONTROL		0x08
#define   DISPLAY_ON		BIT(2)
#define   CURSOR_ON		BIT(1)
#define   BLINK_ON		BIT(0)
#define FUNCTION_SET		0x20
#define   EIGHT_BITS		BIT(4)
#define   TWO_LINES		BIT(3)
#define   TALL_FONT		BIT(2)
#define SET_CGRAM_ADDRESS	0x40
#define SET_DDRAM_ADDRESS	0x80
#define STATUS_BUSY		BIT(7)

/* The busy flag is no help in the handshake, so its waits allow for the slowest clones. */
#define HANDSHAKE_HZ		100000

/* Return Home takes 1.17 ms at the fastest oscillator, 350 kHz. */
#define SURELY_BUSY_US		500

/* The address counter trails the busy flag by 1.5 clocks (HD44780U, tADD), here at 50 kHz. */
#define ADDRESS_SETTLE_US	30

/* The first pause between two looks at the busy flag. Each further one is half as long again. */
#define POLL_PAUSE_US		4

/* One clock at 270 kHz. A strobe can come at any point of it. */
#define CLOCK_NS		3704

/* Waking takes at least this long, so the timer is set that much early. */
#define WAKE_UP_NS		(4 * NSEC_PER_USEC)

/* A shorter wait costs less to spin through than to sleep. */
#define SLEEP_MIN_NS		(8 * NSEC_PER_USEC)

static void wait_until(ktime_t deadline)
{
	ktime_t alarm = ktime_sub_ns(deadline, WAKE_UP_NS);

	if (ktime_sub(deadline, ktime_get()) >= SLEEP_MIN_NS) {
		set_current_state(TASK_UNINTERRUPTIBLE);
		schedule_hrtimeout(&alarm, HRTIMER_MODE_ABS);
	}
	st7066_spin_until(deadline);
}

/* When the last write is done, going by @waits. */
static ktime_t done_at(const struct st7066_controller *controller,
		       const struct st7066_waits *waits)
{
	return ktime_add_us(controller->sent_at, controller->sent == ST7066_SENT_HOME ?
			    waits->home_us : waits->instruction_us);
}

/* When to begin a write that may not be latched before @done. */
static ktime_t write_due(const struct st7066_controller *controller, ktime_t done)
{
	return ktime_sub(done, st7066_bus_latency(controller->bus));
}

static void note_sent(struct st7066_controller *controller, enum st7066_sent sent)
{
	controller->sent_at = st7066_bus_after_latch(controller->bus);
	controller->sent = sent;
	controller->ready = false;
}

static int read_status(struct st7066_controller *controller)
{
	return st7066_bus_read(controller->bus, controller->chip, ST7066_INSTRUCTION);
}

static void pause_after_read(const struct st7066_controller *controller, unsigned int us)
{
	wait_until(ktime_add_us(st7066_bus_after_latch(controller->bus), us));
}

/* Returns the address counter once the controller is ready. */
static int poll_until_ready(struct st7066_controller *controller)
{
	unsigned int pause_us = POLL_PAUSE_US, paused_us = 0;
	int status;

	status = st7066_bus_prepare_read(controller->bus, ST7066_INSTRUCTION);
	if (status)
		return status;

	wait_until(done_at(controller, &controller->first_poll));
	while ((status = read_status(controller)) >= 0 && status & STATUS_BUSY) {
		/* Pauses are added up, not timed, so that being preempted is no timeout. */
		if (paused_us > 2 * controller->handshake.home_us)
			return -ETIMEDOUT;
		pause_after_read(controller, pause_us);
		paused_us += pause_us;
		pause_us += pause_us / 2;
	}
	controller->ready = status >= 0;
	return status;
}

static u8 counter_mask(const struct st7066_controller *controller)
{
	return controller->address & SET_DDRAM_ADDRESS ? SET_DDRAM_ADDRESS - 1 :
							 SET_CGRAM_ADDRESS - 1;
}

static bool address_matches(const struct st7066_controller *controller, u8 status)
{
	return !controller->address || !((status ^ controller->address) & counter_mask(controller));
}

static int check_address(struct st7066_controller *controller)
{
	int status = poll_until_ready(controller);

	if (status >= 0 && !address_matches(controller, status)) {
		pause_after_read(controller, ADDRESS_SETTLE_US);
		status = read_status(controller);
	}
	if (status < 0)
		return status;
	return address_matches(controller, status) ? 0 : -EPROTO;
}

static int instruct(struct st7066_controller *controller, u8 instruction)
{
	int ret = 0;

	/*
	 * The address is checked first: an instruction might wipe out the trace
	 * of a fault, or, taken out of phase, blank the display.
	 */
	if (!controller->polling)
		wait_until(write_due(controller, done_at(controller, &controller->timed)));
	else if (!controller->ready)
		ret = check_address(controller);
	if (ret)
		return ret;

	ret = st7066_bus_write(controller->bus, controller->chip, ST7066_INSTRUCTION, instruction);
	note_sent(controller, instruction < ENTRY_MODE ? ST7066_SENT_HOME : ST7066_SENT_OTHER);
	return ret;
}

/* If the host was late to look, the time is too long, so the handshake's is the limit. */
static void note_data_time(struct st7066_controller *controller)
{
	ktime_t seen = st7066_bus_after_sample(controller->bus) + CLOCK_NS;
	ktime_t limit = done_at(controller, &controller->handshake);

	controller->data_ns = min(seen, limit) - controller->sent_at;
}

static int wait_for_data(struct st7066_controller *controller)
{
	bool after_data = controller->sent == ST7066_SENT_DATA;
	int ret;

	if (!controller->polling) {
		wait_until(write_due(controller, done_at(controller, &controller->timed)));
	} else if (after_data && controller->data_ns) {
		wait_until(write_due(controller, controller->sent_at + controller->data_ns));
	} else if (!controller->ready) {
		ret = poll_until_ready(controller);
		if (ret < 0)
			return ret;
		if (after_data)
			note_data_time(controller);
	}
	return 0;
}

/* Follows the address counter over a byte of data. */
static void follow_counter(struct st7066_controller *controller)
{
	u8 next = controller->address + 1;

	if (next == SET_CGRAM_ADDRESS + ST7066_CGRAM_SIZE)
		next = SET_CGRAM_ADDRESS;
	else if (controller->two_lines && next == SET_DDRAM_ADDRESS + ST7066_LINE_SIZE)
		next = SET_DDRAM_ADDRESS + ST7066_SECOND_LINE;
	else if (next == SET_DDRAM_ADDRESS + (controller->two_lines ?
			 ST7066_SECOND_LINE + ST7066_LINE_SIZE : ST7066_DDRAM_SIZE))
		next = SET_DDRAM_ADDRESS;
	controller->address = next;
}

static int set_counter(struct st7066_controller *controller, u8 address)
{
	int ret;

	if (controller->address == address)
		return 0;
	ret = instruct(controller, address);
	controller->address = address;
	return ret;
}

static int write_data(struct st7066_controller *controller, u8 address, u8 value)
{
	int ret;

	ret = set_counter(controller, address);
	if (ret)
		return ret;

	ret = wait_for_data(controller);
	if (ret)
		return ret;

	ret = st7066_bus_write(controller->bus, controller->chip, ST7066_DATA, value);
	note_sent(controller, ST7066_SENT_DATA);
	follow_counter(controller);
	return ret;
}

int st7066_controller_put_cell(struct st7066_controller *controller, u8 address, u8 code)
{
	return write_data(controller, SET_DDRAM_ADDRESS | address, code);
}

int st7066_controller_put_glyph_row(struct st7066_controller *controller, u8 address, u8 dots)
{
	return write_data(controller, SET_CGRAM_ADDRESS | address, dots);
}

int st7066_controller_put_cursor(struct st7066_controller *controller, u8 address)
{
	return set_counter(controller, SET_DDRAM_ADDRESS | address);
}

int st7066_controller_set_modes(struct st7066_controller *controller, unsigned int modes)
{
	u8 control = DISPLAY_CONTROL | (modes & ST7066_DISPLAY ? DISPLAY_ON : 0) |
		     (modes & ST7066_CURSOR ? CURSOR_ON : 0) |
		     (modes & ST7066_BLINK ? BLINK_ON : 0);

	if (controller->control == control)
		return 0;
	controller->control = control;
	return instruct(controller, control);
}

/* Checks that the controller is in step, if it is being polled. May move the cursor. */
int st7066_controller_verify(struct st7066_controller *controller)
{
	u8 counter = controller->address & counter_mask(controller);
	int ret;

	if (!controller->polling)
		return 0;

	controller->data_ns = 0;
	ret = check_address(controller);
	if (ret || !controller->address || counter >> 4 != (counter & 0xf))
		return ret;

	/*
	 * A counter with equal halves reads the same out of phase, and 0 also
	 * reads so from dead lines. A data read steps it, and can harm nothing.
	 */
	ret = st7066_bus_read(controller->bus, controller->chip, ST7066_DATA);
	note_sent(controller, ST7066_SENT_OTHER);
	follow_counter(controller);
	return ret < 0 ? ret : check_address(controller);
}

static ktime_t handshake_due(const struct st7066_controller *controller)
{
	return write_due(controller, done_at(controller, &controller->handshake));
}

static int strobe(struct st7066_controller *controller, u8 instruction, enum st7066_sent sent)
{
	int ret = st7066_bus_strobe(controller->bus, controller->chip, instruction);

	note_sent(controller, sent);
	return ret;
}

/* "Initializing by Instruction" in the HD44780U datasheet. It works from any width and phase. */
static int handshake(struct st7066_controller *controller, u8 function)
{
	int ret;

	/* A fault may have turned the last write into Return Home. */
	controller->sent = ST7066_SENT_HOME;
	wait_until(handshake_due(controller));

	/* If the controller holds half a byte, this strobe may complete a Return Home too. */
	ret = strobe(controller, function | EIGHT_BITS, ST7066_SENT_HOME);
	if (ret)
		return ret;

	wait_until(handshake_due(controller));
	ret = strobe(controller, function | EIGHT_BITS, ST7066_SENT_OTHER);
	if (ret)
		return ret;

	/* The line count is now wrong. A late wake-up would show that, so these waits spin. */
	st7066_spin_until(handshake_due(controller));
	ret = strobe(controller, function | EIGHT_BITS, ST7066_SENT_OTHER);
	if (ret)
		return ret;

	if (!controller->eight_bits) {
		st7066_spin_until(handshake_due(controller));
		ret = strobe(controller, function, ST7066_SENT_OTHER);
		if (ret)
			return ret;
	}

	st7066_spin_until(handshake_due(controller));
	ret = st7066_bus_write(controller->bus, controller->chip, ST7066_INSTRUCTION, function);
	note_sent(controller, ST7066_SENT_OTHER);
	return ret;
}

/* The busy flag must be up just after Clear or Return Home, unless the host looks too late. */
static int test_busy_flag(struct st7066_controller *controller)
{
	ktime_t before_home = st7066_bus_before_latch(controller->bus);
	int status;

	wait_until(ktime_add_us(controller->sent_at, controller->first_poll.instruction_us));
	status = read_status(controller);
	if (status < 0)
		return status;

	if (status & STATUS_BUSY)
		controller->flag_stuck_low = false;
	else if (ktime_us_delta(st7066_bus_after_sample(controller->bus), before_home) <
		 SURELY_BUSY_US)
		controller->flag_stuck_low = true;
	return controller->flag_stuck_low ? -EPROTO : 0;
}

static int switch_off_and_clear(struct st7066_controller *controller)
{
	int ret = st7066_controller_set_modes(controller, 0);

	if (ret)
		return ret;
	return instruct(controller, CLEAR);
}

/*
 * Brings the controller from any state to the bus width, line count and font
 * wanted, incrementing and unshifted. What its memories hold is then unknown.
 */
int st7066_controller_reset(struct st7066_controller *controller, unsigned int modes,
			    unsigned int flags)
{
	u8 function = FUNCTION_SET | (controller->eight_bits ? EIGHT_BITS : 0) |
		      (modes & ST7066_TWO_LINES ? TWO_LINES : 0) |
		      (modes & ST7066_TALL_FONT ? TALL_FONT : 0);
	int ret;

	controller->polling = flags & ST7066_RESET_POLL;
	controller->two_lines = modes & ST7066_TWO_LINES;
	controller->address = 0;
	controller->control = 0;
	controller->data_ns = 0;
	/* Parking the bus may have completed a write. */
	controller->sent_at = st7066_bus_after_latch(controller->bus);

	ret = handshake(controller, function);
	if (ret)
		return ret;

	if (controller->polling) {
		ret = st7066_bus_test_release(controller->bus);
		if (ret)
			return ret;
	}

	if (flags & ST7066_RESET_CLEAR)
		ret = switch_off_and_clear(controller);
	else
		ret = instruct(controller, RETURN_HOME);
	if (ret)
		return ret;

	if (controller->polling) {
		ret = test_busy_flag(controller);
		if (ret)
			return ret;
	}

	/* The address stays unknown: some compatibles keep theirs on Clear. */
	return instruct(controller, ENTRY_MODE | INCREMENT);
}

static struct st7066_waits waits_at(const struct st7066_model *model, u32 oscillator_hz)
{
	const struct st7066_waits *slowest = &model->slowest;

	return (struct st7066_waits){
		.instruction_us = DIV_ROUND_UP(slowest->instruction_us * ST7066_OSCILLATOR_HZ,
					       oscillator_hz),
		.home_us = DIV_ROUND_UP(slowest->home_us * ST7066_OSCILLATOR_HZ, oscillator_hz),
	};
}

void st7066_controller_init(struct st7066_controller *controller, struct st7066_bus *bus, int chip,
			    const struct st7066_hardware *hardware)
{
	const struct st7066_model *model = hardware->model;

	*controller = (struct st7066_controller){
		.bus = bus,
		.chip = chip,
		.eight_bits = hardware->data_lines == 8,
		.timed = waits_at(model, hardware->oscillator_hz),
		.handshake = waits_at(model, min_t(u32, hardware->oscillator_hz, HANDSHAKE_HZ)),
		.first_poll = model->nominal,
	};
	controller->first_poll.instruction_us = max(model->nominal.instruction_us,
						    model->status_delay_us);
}
