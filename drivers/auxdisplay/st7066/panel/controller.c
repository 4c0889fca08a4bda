// SPDX-License-Identifier: GPL-2.0
/*
 * One controller: its instructions, the waits between them, and its answers.
 *
 * Turning the bus round to read costs more than a write, and an ST7066U may not be
 * read for 80 us after one. So the busy flag is used to time Return Home, which tells
 * how fast the oscillator runs, and data is paced from that. The address counter is
 * checked before each instruction and at the end: a byte that came too soon was
 * dropped, and has left the counter behind.
 *
 * Errors are those of the bus, or else say that the controller answered wrongly:
 * -ETIMEDOUT if it stays busy, and -EPROTO if it says what cannot be.
 */

#include <linux/errno.h>
#include <linux/math.h>
#include <linux/math64.h>
#include <linux/minmax.h>

#include "../bus/bus.h"
#include "../frame.h"
#include "controller.h"
#include "instructions.h"

/* The busy flag is no help in the handshake, so its waits allow for the slowest clones. */
#define HANDSHAKE_HZ		100000

/* Return Home takes 1.17 ms at the fastest oscillator; the least that is reported is 0.8 ms. */
#define SURELY_BUSY_NS		(500 * NSEC_PER_USEC)

/* The address counter trails the busy flag by 1.5 clocks (HD44780U, tADD), here at 50 kHz. */
#define ADDRESS_SETTLE_NS	(30 * NSEC_PER_USEC)

/* Each look at the busy flag comes this part later than the last, which times Home to 6%. */
#define POLL_STEP		16
#define SHORTEST_POLL_NS	(4 * NSEC_PER_USEC)

/* A slowed pace rises after this long. Each further fault makes that four times as long. */
#define QUIET_NS		(60LL * NSEC_PER_SEC)
#define MOST_SLOWDOWNS		8

/* Returns how long the last write is given, going by @waits. */
unsigned int st7066_controller_gap(const struct st7066_controller *controller,
				   const struct st7066_waits *waits)
{
	return (controller->slow ? waits->home_us : waits->instruction_us) * NSEC_PER_USEC;
}

static int read_status(struct st7066_controller *controller, unsigned int gap_ns)
{
	unsigned int least = controller->hardware->model->status_delay_us * NSEC_PER_USEC;

	return st7066_bus_read(controller->bus, controller->chip, ST7066_INSTRUCTION,
			       max(gap_ns, least));
}

static void choose_pace(struct st7066_controller *controller)
{
	const struct st7066_waits *nominal = &controller->hardware->model->nominal;
	unsigned int ns = div_u64((u64)controller->home_ns * nominal->instruction_us,
				  nominal->home_us);

	/* A short Return Home is no proof that data is faster than the datasheets say. */
	ns = max_t(unsigned int, ns, nominal->instruction_us * NSEC_PER_USEC);
	if (controller->pace == ST7066_PACE_CAUTIOUS)
		ns = max_t(unsigned int, ns + ns / 4,
			   controller->timed.instruction_us * NSEC_PER_USEC);

	/* A gap above the handshake's was mismeasured, since no controller is that slow. */
	if (controller->pace == ST7066_PACE_POLL_EACH_BYTE ||
	    ns > controller->handshake.instruction_us * NSEC_PER_USEC)
		ns = 0;
	controller->paced_ns = ns;
}

/* Return Home has just been seen to be over. It was still running at @busy_age. */
static void note_home_time(struct st7066_controller *controller, ktime_t busy_age)
{
	unsigned int most = min_t(ktime_t, st7066_bus_greatest_age(controller->bus), U32_MAX);

	/* A late read overstates the time, so keep the old one unless this run outlasted it. */
	if (busy_age >= controller->home_ns || most < controller->home_ns)
		controller->home_ns = most;
	choose_pace(controller);
}

/* Returns the address counter once the controller is ready. */
static int poll_until_ready(struct st7066_controller *controller)
{
	unsigned int gap_ns = st7066_controller_gap(controller,
						    &controller->hardware->model->nominal);
	unsigned int limit = 2 * controller->handshake.home_us * NSEC_PER_USEC;
	ktime_t busy_age = 0;
	int status;

	while ((status = read_status(controller, gap_ns)) >= 0 && status & STATUS_BUSY) {
		/* This age is never too high, so being preempted cannot cause a timeout. */
		busy_age = st7066_bus_least_age(controller->bus);
		if (busy_age > limit)
			return -ETIMEDOUT;
		gap_ns = busy_age;
		gap_ns += max_t(unsigned int, gap_ns / POLL_STEP, SHORTEST_POLL_NS);
	}
	if (status < 0)
		return status;

	if (controller->slow && !controller->ready)
		note_home_time(controller, busy_age);
	controller->ready = true;
	return status;
}

static u8 counter_of(u8 address)
{
	return address & (address & SET_DDRAM_ADDRESS ? SET_DDRAM_ADDRESS - 1 :
							SET_CGRAM_ADDRESS - 1);
}

static bool address_matches(u8 address, u8 status)
{
	if (!(address & SET_DDRAM_ADDRESS))
		status &= SET_CGRAM_ADDRESS - 1;
	return !address || (status & ~STATUS_BUSY) == counter_of(address);
}

/* Returns the address after the last one of DDRAM. */
static u8 ddram_end(const struct st7066_controller *controller)
{
	if (controller->function & TWO_LINES)
		return SET_DDRAM_ADDRESS + ST7066_SECOND_LINE + ST7066_LINE_SIZE;
	return SET_DDRAM_ADDRESS + ST7066_DDRAM_SIZE;
}

/* Where the datasheets leave open what the counter does, the controller's answer settles it. */
static void learn_from_counter(struct st7066_controller *controller, u8 status)
{
	if (controller->address == ddram_end(controller) && !(status & ~STATUS_BUSY)) {
		controller->counter_wraps = true;
		controller->address = SET_DDRAM_ADDRESS;
	}
	if (controller->before_read && address_matches(controller->before_read, status))
		controller->address = controller->before_read;
}

static int compare_address(struct st7066_controller *controller)
{
	int status = poll_until_ready(controller);
	ktime_t age;

	if (status < 0)
		return status;
	if (address_matches(controller->address, status))
		return 0;

	age = st7066_bus_least_age(controller->bus);
	status = read_status(controller, min_t(ktime_t, age + ADDRESS_SETTLE_NS, U32_MAX));
	if (status < 0)
		return status;

	learn_from_counter(controller, status);
	return address_matches(controller->address, status) ? 0 : -EPROTO;
}

/* A module that really is slow meets a fault at each rise, so those have to become rare. */
static void change_pace(struct st7066_controller *controller, enum st7066_pace pace)
{
	if (pace > controller->pace && controller->slowdowns < MOST_SLOWDOWNS)
		controller->slowdowns++;
	controller->pace = pace;
	controller->faster_at = ktime_get() + (QUIET_NS << 2 * (controller->slowdowns - 1));
	choose_pace(controller);
}

/* If the controller is being polled, checks that its address counter is where it should be. */
int st7066_controller_check(struct st7066_controller *controller)
{
	int ret = controller->polling ? compare_address(controller) : 0;

	/* The cause may be noise or bytes sent too fast. We cannot tell, so we slow down. */
	if ((ret == -EPROTO || ret == -ETIMEDOUT) && controller->paced &&
	    controller->pace != ST7066_PACE_POLL_EACH_BYTE)
		change_pace(controller, controller->pace + 1);
	return ret;
}

int st7066_controller_instruct(struct st7066_controller *controller, u8 instruction)
{
	unsigned int gap_ns = 0;

	/*
	 * Check first. Setting the address would hide a dropped byte, and a controller that
	 * is half a byte out of step could take the instruction for Clear.
	 */
	if (!controller->polling) {
		gap_ns = st7066_controller_gap(controller, &controller->timed);
	} else if (!controller->ready) {
		int ret = st7066_controller_check(controller);

		if (ret)
			return ret;
	}

	controller->slow = instruction < ENTRY_MODE;
	controller->ready = false;
	return st7066_bus_write(controller->bus, controller->chip, ST7066_INSTRUCTION, instruction,
				gap_ns);
}

/* Returns the gap that a byte of data needs, or an error. */
static inline int prepare_for_data(struct st7066_controller *controller)
{
	if (!controller->polling)
		return st7066_controller_gap(controller, &controller->timed);
	if (controller->ready)
		return 0;
	if (!controller->paced_ns || controller->slow)
		return min(poll_until_ready(controller), 0);

	controller->paced = true;
	return controller->paced_ns;
}

/* Returns where the address counter goes with a byte of data, or 0 if that is not known. */
static u8 next_address(const struct st7066_controller *controller)
{
	bool two_lines = controller->function & TWO_LINES;
	u8 next = controller->address + 1, wrapped;

	if (next == SET_CGRAM_ADDRESS + ST7066_CGRAM_SIZE)
		wrapped = SET_CGRAM_ADDRESS;
	else if (two_lines && next == SET_DDRAM_ADDRESS + ST7066_LINE_SIZE)
		wrapped = SET_DDRAM_ADDRESS + ST7066_SECOND_LINE;
	else if (controller->counter_wraps && next == ddram_end(controller))
		wrapped = SET_DDRAM_ADDRESS;
	else
		return next;
	return controller->hardware->model->long_lines ? 0 : wrapped;
}

static void note_data(struct st7066_controller *controller)
{
	controller->address = next_address(controller);
	controller->slow = false;
	controller->ready = false;
}

static inline int set_counter(struct st7066_controller *controller, u8 address)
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

/* This is on the path of every character, and so are the two inline steps above. */
static __always_inline int write_data(struct st7066_controller *controller, u8 address, u8 value)
{
	int ret, gap_ns;

	ret = set_counter(controller, address);
	if (ret)
		return ret;

	gap_ns = prepare_for_data(controller);
	if (gap_ns < 0)
		return gap_ns;

	note_data(controller);
	return st7066_bus_write(controller->bus, controller->chip, ST7066_DATA, value, gap_ns);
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

static u8 control_for(unsigned int modes)
{
	return DISPLAY_CONTROL | (modes & ST7066_DISPLAY ? DISPLAY_ON : 0) |
	       (modes & ST7066_CURSOR ? CURSOR_ON : 0) | (modes & ST7066_BLINK ? BLINK_ON : 0);
}

int st7066_controller_set_modes(struct st7066_controller *controller, unsigned int modes)
{
	u8 control = control_for(modes);

	if (controller->control == control)
		return 0;
	controller->control = control;
	return st7066_controller_instruct(controller, control);
}

/*
 * Like st7066_controller_set_modes(), for a controller that may be out of step, as before a
 * refresh. It could then take each half of the byte for Return Home, so each gets that time.
 */
int st7066_controller_set_modes_warily(struct st7066_controller *controller, unsigned int modes)
{
	unsigned int gap_ns = controller->timed.home_us * NSEC_PER_USEC;
	int ret;

	if (controller->polling || controller->hardware->bus_width == 8)
		return st7066_controller_set_modes(controller, modes);

	controller->control = control_for(modes);
	controller->slow = false;
	ret = st7066_bus_strobe(controller->bus, controller->chip, controller->control, gap_ns);
	if (ret)
		return ret;
	return st7066_bus_strobe(controller->bus, controller->chip, controller->control << 4,
				 gap_ns);
}

/* Returns how @counter reads, with its halves swapped, if the bus is half a byte out of step. */
static u8 mirror_of(u8 counter)
{
	return (counter << 4 | counter >> 4) & (SET_DDRAM_ADDRESS - 1);
}

/*
 * If strobes were dropped, the counter stopped somewhere between the start of the run and
 * @address. Returns whether one of those places, read out of step, would pass for @address.
 */
static bool run_passes_mirror(const struct st7066_controller *controller, u8 address)
{
	u8 start = counter_of(controller->run_start), end = counter_of(address);
	u8 mirror = mirror_of(end);

	if (!controller->paced || controller->hardware->bus_width == 8)
		return false;
	if (start < end)
		return mirror >= start && mirror < end;
	return mirror >= start || mirror < end;
}

/*
 * Like st7066_controller_put_cell(), for the last cell of an update. If the final check could
 * be fooled as above, this checks once more before the byte, which costs the least.
 */
int st7066_controller_put_last_cell(struct st7066_controller *controller, u8 address, u8 code)
{
	if (controller->address == (SET_DDRAM_ADDRESS | address) &&
	    run_passes_mirror(controller, next_address(controller))) {
		int ret = st7066_controller_check(controller);

		if (ret)
			return ret;
		controller->run_start = controller->address;
	}
	return st7066_controller_put_cell(controller, address, code);
}

/* A counter such as 0x00 or 0x11 reads the same out of step, so it proves nothing. */
static bool answer_is_in_doubt(const struct st7066_controller *controller)
{
	u8 counter = counter_of(controller->address);

	return mirror_of(counter) == counter || run_passes_mirror(controller, controller->address);
}

/* Like st7066_controller_check(), but steps the counter and looks again if in doubt. */
int st7066_controller_verify(struct st7066_controller *controller)
{
	int ret = st7066_controller_check(controller);

	if (ret || !controller->polling)
		return ret;

	if (controller->pace != ST7066_PACE_MEASURED && ktime_get() > controller->faster_at)
		change_pace(controller, controller->pace - 1);

	if (controller->address && answer_is_in_doubt(controller)) {
		/* A read of data steps the counter, and can harm nothing. */
		controller->before_read = controller->address;
		note_data(controller);
		ret = st7066_bus_read(controller->bus, controller->chip, ST7066_DATA, 0);
		if (ret >= 0)
			ret = st7066_controller_check(controller);
		controller->before_read = 0;
	}
	controller->paced = false;
	controller->run_start = controller->address;
	return ret;
}

/* Call it just after Clear or Return Home. The flag must be up, unless the host looks too late. */
int st7066_controller_test_flag(struct st7066_controller *controller)
{
	int status = read_status(controller, 0);

	if (status < 0)
		return status;

	if (status & STATUS_BUSY)
		controller->flag_stuck_low = false;
	else if (st7066_bus_greatest_age(controller->bus) < SURELY_BUSY_NS)
		controller->flag_stuck_low = true;
	return controller->flag_stuck_low ? -EPROTO : 0;
}

static struct st7066_waits waits_at(const struct st7066_model *model, u32 oscillator_hz)
{
	struct st7066_waits waits = model->slowest;

	waits.instruction_us = DIV_ROUND_UP(waits.instruction_us * ST7066_OSCILLATOR_HZ,
					    oscillator_hz);
	waits.home_us = DIV_ROUND_UP(waits.home_us * ST7066_OSCILLATOR_HZ, oscillator_hz);
	waits.home_us = max(waits.home_us, model->least_home_us);
	return waits;
}

void st7066_controller_init(struct st7066_controller *controller, struct st7066_bus *bus, int chip,
			    const struct st7066_hardware *hardware)
{
	u32 hz = hardware->oscillator_hz;

	*controller = (struct st7066_controller){
		.bus = bus,
		.chip = chip,
		.hardware = hardware,
		.timed = waits_at(hardware->model, hz),
		.handshake = waits_at(hardware->model, min_t(u32, hz, HANDSHAKE_HZ)),
	};
}
