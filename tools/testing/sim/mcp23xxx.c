// SPDX-License-Identifier: GPL-2.0
/*
 * Adafruit's backpack (MCP23008) and plate (MCP23017), wired as Adafruit's own library
 * has them. The expander shares the module's supply, and forgets its registers with it.
 */

#include <linux/string.h>

#include "sim.h"

/* An MCP23017 has two of each, port A's and then port B's. */
enum { IODIR = 0x0, GPPU = 0x6, GPIO = 0x9, OLAT = 0xa, REGISTERS };

#define NOT_WIRED	0xff
#define FIRST_COLOUR	6
#define KEYS		0x1f

/* The module's line on each pin */
static const u8 backpack[16] = {
	NOT_WIRED, SIM_RS, SIM_E1, 4, 5, 6, 7, SIM_LED, [8 ... 15] = NOT_WIRED
};

static const u8 plate[16] = { [0 ... 8] = NOT_WIRED, 7, 6, 5, 4, SIM_E1, SIM_RW, SIM_RS };

static bool is_plate(const struct sim *sim)
{
	return sim->front == SIM_MCP23017;
}

static u32 lines_of(const struct sim *sim, u16 pins)
{
	const u8 *wiring = is_plate(sim) ? plate : backpack;
	u32 lines = 0;

	for (int pin = 0; pin < 16; pin++)
		if (pins & BIT(pin) && wiring[pin] != NOT_WIRED)
			lines |= BIT(wiring[pin]);
	return lines;
}

static void drive_pins(struct sim *sim)
{
	u16 outputs = ~sim->mcp[IODIR], levels = sim->mcp[OLAT];

	sim_drive(&sim->module, ktime_get_ns(), lines_of(sim, levels), lines_of(sim, outputs));
	for (int colour = 0; is_plate(sim) && colour < 3; colour++)
		sim->colour[colour] = outputs & ~levels & BIT(FIRST_COLOUR + colour) ? 255 : 0;
}

static u16 sense_pins(struct sim *sim)
{
	u32 inputs = lines_of(sim, sim->mcp[IODIR]);
	u32 lines = sim_sense(&sim->module, ktime_get_ns(), inputs);
	u16 levels = sim->mcp[OLAT] & ~sim->mcp[IODIR];

	for (int pin = 0; pin < 16; pin++)
		if (lines & lines_of(sim, BIT(pin)))
			levels |= BIT(pin);

	/* A key pulls its pin low, and so does nothing at all without the pull-up. */
	if (is_plate(sim))
		levels |= sim->mcp[GPPU] & KEYS & ~sim->keys;
	return levels;
}

static void write_register(struct sim *sim, unsigned int number, unsigned int shift, u8 value)
{
	u16 *word = &sim->mcp[number == GPIO ? OLAT : number];

	*word = (*word & ~(0xff << shift)) | value << shift;
}

/* The first byte written says where to go on. The pins change at the end of the transfer. */
int sim_mcp23xxx_exchange(struct sim *sim, struct i2c_msg *message)
{
	bool read = message->flags & I2C_M_RD, fails = sim_begin_call(sim);
	unsigned int ports = is_plate(sim) ? 2 : 1;

	if (!sim->module.powered)
		return -ENXIO;
	if (fails && !sim->fail_late)
		return -EREMOTEIO;

	if (!read && message->len)
		sim->pointer = message->buf[0];
	for (unsigned int i = !read; i < message->len; i++, sim->pointer++) {
		unsigned int number = sim->pointer / ports % REGISTERS;
		unsigned int shift = 8 * (sim->pointer % ports);

		if (!read)
			write_register(sim, number, shift, message->buf[i]);
		else if (number == GPIO)
			message->buf[i] = sense_pins(sim) >> shift;
		else
			message->buf[i] = sim->mcp[number] >> shift;
	}
	if (!read)
		drive_pins(sim);
	return fails ? -EREMOTEIO : 0;
}

/* As after power-on: every pin is an input. */
void sim_mcp23xxx_reset(struct sim *sim)
{
	static_assert(ARRAY_SIZE(sim->mcp) == REGISTERS);

	memset(sim->mcp, 0, sizeof(sim->mcp));
	sim->mcp[IODIR] = U16_MAX;
	drive_pins(sim);
}
