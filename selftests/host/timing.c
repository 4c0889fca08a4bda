// SPDX-License-Identifier: GPL-2.0
/*
 * The driver's render, controller and bus, wired straight to the simulated
 * module. Time passes only when the driver waits, or as much as a GPIO call is
 * told to take, so no timing rule is met by the luck of slow code.
 */

#include <kselftest_harness.h>

#include "hw/bus.h"
#include "hw/render.h"
#include "module.h"

/* A Raspberry Pi 3's clock, at 19.2 MHz */
#define TICKS_IN_10_US	192

struct gpio_desc {
	u32 mask;
};

static struct sim_module module;
static struct gpio_desc lines[SIM_LINES];
static u32 levels, driven;
static s64 now, call_ns;

ktime_t ktime_get(void)
{
	return now * TICKS_IN_10_US / 10000 * 10000 / TICKS_IN_10_US;
}

void cpu_relax(void)
{
	now += 3;
}

void sleep_until(ktime_t alarm)
{
	now = max(now, alarm);
}

/* A call takes from once to twice call_ns, and acts at its start or at its end. */
static int change(u32 mask, u32 new_levels, u32 new_driven)
{
	s64 ends_at = now + call_ns + random() % (call_ns + 1);

	levels = (levels & ~mask) | new_levels;
	driven = (driven & ~mask) | new_driven;
	sim_drive(&module, call_ns % 2 ? now : ends_at, levels, driven);
	now = ends_at;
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
	return false;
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

/* The slowest datasheet's figures, on a 40x4 so that both enable lines are used */
static void power_up(int bits, u32 status_delay_us, u32 hz, u32 start_state)
{
	sim_module_init(&module, &(struct sim_spec){
		.columns = 40, .rows = 4, .chips = 2, .eight_lines = bits == 8,
		.instruction_us = 39, .data_us = 43, .home_us = 1530,
		.status_delay_us = status_delay_us,
	});
	levels = 0;
	driven = 0;
	sim_inject(&module, now, "oscillator", hz);
	sim_power(&module, now, true);
	sim_inject(&module, now, "start-state", start_state);
}

TEST_F(timing, holds_however_fast_the_gpio_is)
{
	static const s64 call_times[] = { 0, 20, 21, 400, 401, 10000, 10001 };
	const struct st7066_hardware config = {
		.model = st7066_gpio_models[!variant->status_delay_us].data,
		.geometry = { 40, 4, 2, 40 }, .data_lines = variant->bits,
		.oscillator_hz = ST7066_OSCILLATOR_HZ, .readable = variant->polled,
	};
	unsigned int poll = variant->polled ? ST7066_RESET_POLL : 0;

	for (int run = 0; run < 18 * 2 * ARRAY_SIZE(call_times); run++) {
		struct st7066_frame frame = { .modes = ST7066_DISPLAY | ST7066_TWO_LINES };
		struct st7066_render render = {};
		struct st7066_bus *bus;
		struct sim_state state;

		call_ns = call_times[run / 36];
		power_up(variant->bits, variant->status_delay_us, run % 2 ? 190000 : 350000,
			 run / 2 % 18);
		bus = st7066_gpio_bus_create(NULL, &config);
		st7066_render_init(&render, bus, &config);
		now += config.model->power_on_ms * 1000000;

		/* A cold start, an update, and a refresh */
		for (int step = 0; step < 3; step++) {
			for (int i = 0; i < ST7066_MAX_CELLS; i++)
				if (!step || random() % 4)
					frame.codes[i] = ' ' + random() % 200;
			ASSERT_EQ(0, step == 1 ? st7066_render_update(&render, &frame) :
				  st7066_render_restore(&render, &frame,
							poll | (step ? 0 : ST7066_RESET_CLEAR)));
			/* The handshake completes half an address that was left held. */
			if (!step && run / 2 % 18 >= 2 + 0x8)
				module.counters.breaches[SIM_UNDEFINED_ADDRESS] = 0;
			sim_look(&module, now, &state);
			for (int i = 0; i < SIM_BREACHES; i++) {
				if (state.counters.breaches[i])
					TH_LOG("breach %d in run %d", i, run);
				ASSERT_EQ(0, state.counters.breaches[i]);
			}
			ASSERT_EQ(0, memcmp(state.codes, frame.codes, sizeof(frame.codes)));
		}
	}
}

TEST_HARNESS_MAIN
