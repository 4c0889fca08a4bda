// SPDX-License-Identifier: GPL-2.0
/*
 * The driver's hardware half, wired straight to the simulated module. Time passes
 * only when the driver waits, or as much as a GPIO call is told to take, so no timing
 * rule is met by the luck of slow code. Each test is a kind of host.
 */

#include <kselftest_harness.h>

#include "bus/bus.h"
#include "bus/clock.h"
#include "module.h"
#include "panel/render.h"

#define READING_NS	3
#define POSTED_MAX	64

struct host {
	/* Of its clock source */
	s64 clock_hz;
	/* A call takes from once to twice call_ns, or with jitter anything up to that. */
	s64 call_ns;
	bool jitter;
	/* A write reaches the pin up to this much later, unless a read pushes it there. */
	s64 posted_ns;
	/* Its chip sleeps, and changes a pin at the end of a call. */
	bool transfers;
	/* One timer in four fires up to this much late. */
	s64 late_ns;
	/* A reading of its clock takes this much longer. */
	s64 reading_ns;
};

struct gpio_desc {
	u32 mask;
};

static struct host host;
static struct sim_module module;
static struct gpio_desc lines[SIM_LINES];
static u32 levels, driven;
static s64 now;

static struct {
	s64 arrives_at;
	u32 levels, driven;
} posted[POSTED_MAX];
static int posted_count;

ktime_t ktime_get(void)
{
	now += READING_NS + host.reading_ns;
	return (__int128)now * host.clock_hz / NSEC_PER_SEC * NSEC_PER_SEC / host.clock_hz;
}

void sleep_until(ktime_t alarm)
{
	now = max(now, alarm);
}

void run_timer(struct hrtimer *timer, ktime_t alarm)
{
	timer->expires = alarm;
	do {
		sleep_until(timer->expires);
		if (random() % 4 == 0)
			now += random() % (host.late_ns + 1);
	} while (timer->function(timer) == HRTIMER_RESTART);
}

/* As short as the kernel's own can be */
void udelay(unsigned int us)
{
	now += us * NSEC_PER_USEC * 99 / 100 - NSEC_PER_USEC * 9 / 10;
}

void usleep_range(unsigned long least, unsigned long most)
{
	now += least * 1000;
}

void msleep(unsigned int ms)
{
	now += ms * NSEC_PER_MSEC;
}

static void deliver_posted_writes(void)
{
	for (int i = 0; i < posted_count; i++) {
		sim_drive(&module, posted[i].arrives_at, posted[i].levels, posted[i].driven);
		now = max(now, posted[i].arrives_at);
	}
	posted_count = 0;
}

/* Writes arrive in order, so a late one makes the next arrive together with it. */
static void post_write(s64 sent_at)
{
	s64 arrives_at = sent_at + (random() % 2 ? host.posted_ns : 0);

	if (posted_count)
		arrives_at = max(arrives_at, posted[posted_count - 1].arrives_at);
	posted[posted_count].arrives_at = arrives_at;
	posted[posted_count].levels = levels;
	posted[posted_count].driven = driven;
	if (++posted_count == POSTED_MAX)
		deliver_posted_writes();
}

/* A call acts at its start or at its end: always the same, or with jitter either. */
static int change(u32 mask, u32 new_levels, u32 new_driven)
{
	s64 started_at = now;
	bool at_start = host.jitter ? random() % 2 : host.call_ns % 2;

	now += host.jitter ? random() % (2 * host.call_ns + 1) :
			     host.call_ns + random() % (host.call_ns + 1);
	levels = (levels & ~mask) | new_levels;
	driven = (driven & ~mask) | new_driven;
	post_write(at_start && !host.transfers ? started_at : now);
	return 0;
}

int gpiod_count(struct device *dev, const char *name)
{
	return 1;
}

struct gpio_desc *devm_gpiod_get_index(struct device *dev, const char *name, int index, int level)
{
	int line = index + (!strcmp(name, "enable") ? SIM_E1 : !strcmp(name, "rw") ? SIM_RW :
			    !strcmp(name, "rs") ? SIM_RS : module.spec.eight_lines ? 0 : 4);

	lines[line].mask = BIT(line);
	gpiod_direction_output(&lines[line], level);
	return &lines[line];
}

int gpiod_cansleep(struct gpio_desc *desc)
{
	return host.transfers;
}

int gpiod_direction_input(struct gpio_desc *desc)
{
	return change(desc->mask, 0, 0);
}

int gpiod_direction_output(struct gpio_desc *desc, int level)
{
	return change(desc->mask, level ? desc->mask : 0, desc->mask);
}

int gpiod_get_direction(struct gpio_desc *desc)
{
	return !(driven & desc->mask);
}

int gpiod_get_value_cansleep(struct gpio_desc *desc)
{
	deliver_posted_writes();
	return !!sim_sense(&module, now, desc->mask);
}

int gpiod_get_array_value_cansleep(int count, struct gpio_desc **descs, void *array,
				   unsigned long *values)
{
	for (int i = 0; i < count; i++)
		__assign_bit(i, values, gpiod_get_value_cansleep(descs[i]));
	return 0;
}

int gpiod_set_array_value_cansleep(int count, struct gpio_desc **descs, void *array,
				   unsigned long *values)
{
	u32 mask = 0, high = 0;

	for (int i = 0; i < count; i++) {
		mask |= descs[i]->mask;
		high |= *values & BIT(i) ? descs[i]->mask : 0;
	}
	return change(mask, high, driven & mask);
}

FIXTURE(timing) {};
FIXTURE_SETUP(timing) {}
FIXTURE_TEARDOWN(timing) {}

FIXTURE_VARIANT(timing) {
	int bits;
	bool polled;
	unsigned int status_delay_us;
};

FIXTURE_VARIANT_ADD(timing, timed4) { 4 };
FIXTURE_VARIANT_ADD(timing, timed8) { 8 };
FIXTURE_VARIANT_ADD(timing, polled4) { 4, true };
FIXTURE_VARIANT_ADD(timing, polled8) { 8, true };
FIXTURE_VARIANT_ADD(timing, st7066u4) { 4, true, 80 };
FIXTURE_VARIANT_ADD(timing, st7066u8) { 8, true, 80 };

/* The slowest datasheet's figures and a real module's Clear, on a 40x4 for both enable lines */
static void power_up(int bits, u32 status_delay_us, u32 hz, u32 start_state)
{
	sim_module_init(&module, &(struct sim_spec){
		.columns = 40, .rows = 4, .chips = 2, .eight_lines = bits == 8,
		.instruction_us = 39, .data_us = 43, .home_us = 1530, .clear_us = 2400,
		.status_delay_us = status_delay_us,
	});
	levels = 0;
	driven = 0;
	sim_inject(&module, now, "oscillator", hz);
	sim_power(&module, now, true);
	sim_inject(&module, now, "start-state", start_state);
}

static bool shows_without_breach(const struct st7066_frame *frame)
{
	struct sim_state state;

	deliver_posted_writes();
	sim_look(&module, now, &state);
	for (int i = 0; i < SIM_BREACHES; i++) {
		if (state.counters.breaches[i]) {
			printf("# breach %d\n", i);
			return false;
		}
	}
	return !memcmp(state.codes, frame->codes, sizeof(frame->codes));
}

/* A cold start, an update and a refresh */
static bool draws(const struct st7066_hardware *hardware, bool held_an_address)
{
	struct st7066_frame frame = { .modes = ST7066_DISPLAY | ST7066_TWO_LINES };
	unsigned int poll = hardware->readable ? ST7066_RESET_POLL : 0;
	struct st7066_render render = {};

	st7066_render_init(&render, st7066_gpio_bus_create(NULL, hardware), hardware);
	msleep(hardware->model->power_on_ms);

	for (int step = 0; step < 3; step++) {
		unsigned int flags = poll | (step ? ST7066_RESET_QUIETLY : ST7066_RESET_COLD);

		for (int i = 0; i < ST7066_MAX_CELLS; i++)
			if (!step || random() % 4)
				frame.codes[i] = ' ' + random() % 200;
		if (step == 1 ? st7066_render_update(&render, &frame, false) :
				st7066_render_restore(&render, &frame, flags))
			return false;

		/* The handshake completes half an address that was left held. */
		deliver_posted_writes();
		if (!step && held_an_address)
			module.counters.breaches[SIM_UNDEFINED_ADDRESS] = 0;
		if (!shows_without_breach(&frame))
			return false;
	}
	return true;
}

/* From each of the 18 states, at both ends of the oscillator's range, at each speed of call */
static bool holds_on(struct host kind, const FIXTURE_VARIANT(timing) * const variant)
{
	static const s64 call_times[] = { 0, 20, 21, 400, 401, 10000, 10001 };
	const struct st7066_hardware hardware = {
		.model = st7066_gpio_models[!variant->status_delay_us].data,
		.geometry = { 40, 4, 2, 40 }, .bus_width = variant->bits,
		.oscillator_hz = ST7066_OSCILLATOR_HZ, .readable = variant->polled,
	};

	for (int run = 0; run < 18 * 2 * ARRAY_SIZE(call_times); run++) {
		int start_state = run / 2 % 18;

		host = kind;
		host.call_ns += call_times[run / 36];
		power_up(variant->bits, variant->status_delay_us, run % 2 ? 190000 : 350000,
			 start_state);
		if (!draws(&hardware, start_state >= 2 + 0x8)) {
			printf("# in run %d\n", run);
			return false;
		}
	}
	return true;
}

TEST_F_TIMEOUT(timing, holds_however_fast_the_gpio_is, 300)
{
	const struct host kind = { .clock_hz = 19200000 };

	EXPECT_TRUE(holds_on(kind, variant));
}

TEST_F_TIMEOUT(timing, holds_with_a_pi_zeros_clock, 300)
{
	const struct host kind = { .clock_hz = 1000000 };

	EXPECT_TRUE(holds_on(kind, variant));
}

TEST_F_TIMEOUT(timing, holds_with_a_watch_crystal, 300)
{
	const struct host kind = { .clock_hz = 32768 };

	EXPECT_TRUE(holds_on(kind, variant));
}

TEST_F_TIMEOUT(timing, holds_with_only_jiffies, 300)
{
	const struct host kind = { .clock_hz = 100 };

	EXPECT_TRUE(holds_on(kind, variant));
}

TEST_F_TIMEOUT(timing, holds_with_jitter, 300)
{
	const struct host kind = { .clock_hz = 1000000, .jitter = true };

	EXPECT_TRUE(holds_on(kind, variant));
}

TEST_F_TIMEOUT(timing, holds_when_the_timer_is_late, 300)
{
	const struct host kind = { .clock_hz = 1000000, .jitter = true, .late_ns = 300000 };

	EXPECT_TRUE(holds_on(kind, variant));
}

/* Every step of this clock is 5 us, as if that were its tick. */
TEST_F_TIMEOUT(timing, holds_with_a_clock_that_is_slow_to_read, 300)
{
	const struct host kind = { .clock_hz = 1000000000, .reading_ns = 5000 };
	struct st7066_clock clock;

	host = kind;
	st7066_clock_init(&clock);
	EXPECT_FALSE(clock.coarse);
	EXPECT_TRUE(holds_on(kind, variant));
}

TEST_F_TIMEOUT(timing, holds_with_posted_writes, 300)
{
	const struct host kind = { .clock_hz = 54000000, .jitter = true, .posted_ns = 1500 };

	EXPECT_TRUE(holds_on(kind, variant));
}

TEST_F_TIMEOUT(timing, holds_on_a_fast_expander, 300)
{
	const struct host kind = { .clock_hz = 1000000, .call_ns = 18000, .transfers = true };

	EXPECT_TRUE(holds_on(kind, variant));
}

TEST_HARNESS_MAIN
