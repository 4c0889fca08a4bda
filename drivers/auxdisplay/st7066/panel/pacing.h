/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _ST7066_PACING_H
#define _ST7066_PACING_H

#include <linux/ktime.h>
#include <linux/types.h>

#include "models.h"

struct st7066_bus;

/* How data is paced on a readable bus. Each fault among paced bytes chooses the next of these. */
enum st7066_pace {
	ST7066_PACE_MEASURED,
	ST7066_PACE_CAUTIOUS,
	ST7066_PACE_POLL_EACH_BYTE,
};

/**
 * struct st7066_pacing - when one controller is ready for its next byte
 * @bus: the way to the controller
 * @chip: its number on that bus
 * @model: its kind
 * @timed: the waits where the busy flag is not read
 * @handshake: the waits in the handshake
 * @polling: the busy flag is being read
 * @flag_stuck_low: the busy flag was last found down at a time when it had to be up
 * @home_ns: what Return Home was seen to take at most; 0 until then
 * @pace: how far that time is trusted
 * @slowdowns: how often @pace has been lowered
 * @faster_at: when it is raised again
 * @paced_ns: the gap before a byte of data that follows from both; 0 if each byte is polled
 * @slow: the last write was one of those that take long, such as Return Home
 * @ready: the controller has been seen to be ready since the last write
 * @paced: a byte has been sent without a look at the flag since the controller was verified
 */
struct st7066_pacing {
	struct st7066_bus *bus;
	int chip;
	const struct st7066_model *model;
	struct st7066_waits timed, handshake;

	bool polling;
	bool flag_stuck_low;
	unsigned int home_ns;
	enum st7066_pace pace;
	unsigned int slowdowns;
	ktime_t faster_at;
	unsigned int paced_ns;

	bool slow;
	bool ready;
	bool paced;
};

void st7066_pacing_init(struct st7066_pacing *pacing, struct st7066_bus *bus, int chip,
			const struct st7066_hardware *hardware);
unsigned int st7066_pacing_gap(const struct st7066_pacing *pacing,
			       const struct st7066_waits *waits);
int st7066_pacing_data_gap(struct st7066_pacing *pacing);

/* These are for a readable bus. */
int st7066_pacing_poll(struct st7066_pacing *pacing);
int st7066_pacing_read_settled(struct st7066_pacing *pacing);
int st7066_pacing_test_flag(struct st7066_pacing *pacing);
void st7066_pacing_note_fault(struct st7066_pacing *pacing);
void st7066_pacing_note_success(struct st7066_pacing *pacing);

#endif
