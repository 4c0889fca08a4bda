// SPDX-License-Identifier: GPL-2.0
/*
 * How long a controller is given between two writes.
 *
 * If the bus cannot be read, it gets the time of its slowest oscillator. If it can, polling
 * the busy flag for each byte would be slower still: turning the bus round costs more than a
 * write, and an ST7066U may not be read for 80 us after one. So the flag is used to time Return
 * Home, which tells how fast the oscillator runs, and data is paced from that. controller.c
 * finds out if that pace was too fast.
 */

#include <linux/errno.h>
#include <linux/math.h>
#include <linux/math64.h>
#include <linux/minmax.h>

#include "../bus/bus.h"
#include "instructions.h"
#include "pacing.h"

/* The busy flag is no help in the handshake, so its waits allow for the slowest clones. */
#define HANDSHAKE_HZ		100000

/* Return Home takes 1.17 ms at the fastest oscillator; the least that is reported is 0.8 ms. */
#define SURELY_BUSY_NS		(500 * NSEC_PER_USEC)

/* The address counter trails the busy flag by 1.5 clocks (HD44780U, tADD), here at 50 kHz. */
#define ADDRESS_SETTLE_NS	(30 * NSEC_PER_USEC)

/* Each read of the busy flag comes a sixteenth later than the last, which times Home to 6%. */
#define POLL_FRACTION		16
#define SHORTEST_POLL_NS	(4 * NSEC_PER_USEC)

/* A slowed pace rises after this long. Each further fault makes that four times as long. */
#define QUIET_NS		(60LL * NSEC_PER_SEC)
#define MOST_SLOWDOWNS		8

/* Returns how long the last write is given, going by @waits. */
unsigned int st7066_pacing_gap(const struct st7066_pacing *pacing, const struct st7066_waits *waits)
{
	return (pacing->slow ? waits->home_us : waits->instruction_us) * NSEC_PER_USEC;
}

static int pacing_read_status(struct st7066_pacing *pacing, unsigned int gap_ns)
{
	unsigned int least = pacing->model->status_delay_us * NSEC_PER_USEC;
	struct st7066_bus *bus = pacing->bus;

	bus->counters.reads++;
	return bus->ops->read(bus, pacing->chip, ST7066_INSTRUCTION, max(gap_ns, least));
}

/* Returns for how long, at most, the controller had been at work when its status was read. */
static unsigned int pacing_greatest_age(const struct st7066_pacing *pacing)
{
	if (pacing->bus->clock.coarse)
		return U32_MAX;
	return min_t(ktime_t, pacing->bus->greatest_age, U32_MAX);
}

static void pacing_choose_gap(struct st7066_pacing *pacing)
{
	const struct st7066_waits *nominal = &pacing->model->nominal;
	unsigned int ns = div_u64((u64)pacing->home_ns * nominal->instruction_us, nominal->home_us);

	/* A short Return Home is no proof that data is faster than the datasheets say. */
	ns = max_t(unsigned int, ns, nominal->instruction_us * NSEC_PER_USEC);
	if (pacing->pace == ST7066_PACE_CAUTIOUS)
		ns = max_t(unsigned int, ns + ns / 4, pacing->timed.instruction_us * NSEC_PER_USEC);

	/* A gap above the handshake's was mismeasured, since no controller is that slow. */
	if (pacing->pace == ST7066_PACE_POLL_EACH_BYTE ||
	    ns > pacing->handshake.instruction_us * NSEC_PER_USEC)
		ns = 0;
	pacing->paced_ns = ns;
}

/* Return Home has just been seen to be over. It was still running at @busy_age. */
static void pacing_note_home_time(struct st7066_pacing *pacing, ktime_t busy_age)
{
	unsigned int most = pacing_greatest_age(pacing);

	/* A late read overstates the time, so take a longer one only if Home was seen to last. */
	if (busy_age >= pacing->home_ns || most < pacing->home_ns)
		pacing->home_ns = most;
	pacing_choose_gap(pacing);
}

/* Returns the address counter once the controller is ready, or -ETIMEDOUT if it stays busy. */
int st7066_pacing_poll(struct st7066_pacing *pacing)
{
	unsigned int gap_ns = st7066_pacing_gap(pacing, &pacing->model->nominal);
	unsigned int limit = 2 * pacing->handshake.home_us * NSEC_PER_USEC;
	ktime_t busy_age = 0;
	int status;

	while ((status = pacing_read_status(pacing, gap_ns)) >= 0 && status & STATUS_BUSY) {
		/* This age is never too high, so being preempted cannot cause a timeout. */
		busy_age = pacing->bus->least_age;
		if (busy_age > limit)
			return -ETIMEDOUT;
		gap_ns = busy_age;
		gap_ns += max_t(unsigned int, gap_ns / POLL_FRACTION, SHORTEST_POLL_NS);
	}
	if (status < 0)
		return status;

	if (pacing->slow && !pacing->ready)
		pacing_note_home_time(pacing, busy_age);
	pacing->ready = true;
	return status;
}

/* Reads the status once more after a poll, late enough for the counter to have caught up. */
int st7066_pacing_read_settled(struct st7066_pacing *pacing)
{
	ktime_t gap_ns = pacing->bus->least_age + ADDRESS_SETTLE_NS;

	return pacing_read_status(pacing, min_t(ktime_t, gap_ns, U32_MAX));
}

/* Returns the gap that a byte of data needs, or an error. */
int st7066_pacing_data_gap(struct st7066_pacing *pacing)
{
	if (!pacing->polling)
		return st7066_pacing_gap(pacing, &pacing->timed);
	if (pacing->ready)
		return 0;
	if (!pacing->paced_ns || pacing->slow)
		return min(st7066_pacing_poll(pacing), 0);

	pacing->paced = true;
	return pacing->paced_ns;
}

/* A module that really is slow meets a fault at each rise of the pace, so those become rare. */
static void pacing_change_pace(struct st7066_pacing *pacing, enum st7066_pace pace)
{
	if (pace > pacing->pace && pacing->slowdowns < MOST_SLOWDOWNS)
		pacing->slowdowns++;
	pacing->pace = pace;
	pacing->faster_at = ktime_get() + (QUIET_NS << 2 * (pacing->slowdowns - 1));
	pacing_choose_gap(pacing);
}

/* The cause may be noise or bytes that were sent too fast. We cannot tell, so we slow down. */
void st7066_pacing_note_fault(struct st7066_pacing *pacing)
{
	if (pacing->paced && pacing->pace != ST7066_PACE_POLL_EACH_BYTE)
		pacing_change_pace(pacing, pacing->pace + 1);
}

void st7066_pacing_note_success(struct st7066_pacing *pacing)
{
	if (pacing->pace != ST7066_PACE_MEASURED && ktime_get() > pacing->faster_at)
		pacing_change_pace(pacing, pacing->pace - 1);
}

/*
 * Call this just after Clear or Return Home, when the busy flag has to be up. Returns -EPROTO
 * if it is not. A read that came too late proves nothing, and the last verdict stands.
 */
int st7066_pacing_test_flag(struct st7066_pacing *pacing)
{
	int status = pacing_read_status(pacing, 0);

	if (status < 0)
		return status;

	if (status & STATUS_BUSY)
		pacing->flag_stuck_low = false;
	else if (pacing_greatest_age(pacing) < SURELY_BUSY_NS)
		pacing->flag_stuck_low = true;
	return pacing->flag_stuck_low ? -EPROTO : 0;
}

static struct st7066_waits pacing_waits_at(const struct st7066_model *model, u32 oscillator_hz)
{
	struct st7066_waits waits = model->slowest;

	waits.instruction_us = DIV_ROUND_UP(waits.instruction_us * ST7066_OSCILLATOR_HZ,
					    oscillator_hz);
	waits.home_us = DIV_ROUND_UP(waits.home_us * ST7066_OSCILLATOR_HZ, oscillator_hz);
	waits.home_us = max(waits.home_us, model->least_home_us);
	return waits;
}

void st7066_pacing_init(struct st7066_pacing *pacing, struct st7066_bus *bus, int chip,
			const struct st7066_hardware *hardware)
{
	u32 hz = hardware->oscillator_hz;

	pacing->bus = bus;
	pacing->chip = chip;
	pacing->model = hardware->model;
	pacing->timed = pacing_waits_at(hardware->model, hz);
	pacing->handshake = pacing_waits_at(hardware->model, min_t(u32, hz, HANDSHAKE_HZ));
}
