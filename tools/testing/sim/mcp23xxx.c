// SPDX-License-Identifier: GPL-2.0
/*
 * An MCP23008 or MCP23017 in front of the module, with the colours and keys of Adafruit's
 * plate if it is that. The expander shares the module's supply, and is reset with it.
 */

#include <linux/string.h>

#include "sim.h"

/* An MCP23017 has two of each but IOCON, for its ports A and B. */
enum { IODIR = SIM_IODIR, IPOL, IOCON = SIM_IOCON, GPPU, INTF, INTCAP, GPIO, OLAT, REGISTERS };

#define SEQOP		0x20
#define BANK		0x80

#define NOT_WIRED	SIM_LINES
#define FIRST_COLOUR	6
#define KEYS		0x1f

static bool has_two_banks(const struct sim *sim)
{
	return sim->front == SIM_MCP23017;
}

static u32 lines_of(const struct sim *sim, u16 pins)
{
	unsigned long set = has_two_banks(sim) ? pins : pins & 0xff;
	unsigned int pin;
	u32 lines = 0;

	for_each_set_bit(pin, &set, 16)
		lines |= BIT(sim->ports[pin]);
	lines &= ~BIT(NOT_WIRED);
	return lines;
}

static void drive_pins(struct sim *sim)
{
	u16 outputs = ~sim->mcp[IODIR], levels = sim->mcp[OLAT];

	sim_drive(&sim->module, sim->now, lines_of(sim, levels) ^ sim->inverted,
		  lines_of(sim, outputs));
	for (int colour = 0; sim->is_plate && colour < 3; colour++)
		sim->colour[colour] = outputs & ~levels & BIT(FIRST_COLOUR + colour) ? 255 : 0;
}

static u16 sense_pins(struct sim *sim)
{
	u32 inputs = lines_of(sim, sim->mcp[IODIR]);
	u32 lines = sim_sense(&sim->module, sim->now, inputs);
	u16 levels = sim->mcp[OLAT] & ~sim->mcp[IODIR];

	for (int pin = 0; pin < 16; pin++)
		if (lines & lines_of(sim, BIT(pin)))
			levels |= BIT(pin);

	/* A key pulls its pin low, and so does nothing at all without the pull-up. */
	if (sim->is_plate)
		levels |= sim->mcp[GPPU] & KEYS & ~sim->keys;
	return levels ^ (sim->mcp[IPOL] & sim->mcp[IODIR]);
}

static bool is_interleaved(const struct sim *sim)
{
	return has_two_banks(sim) && !(sim->mcp[IOCON] & BANK);
}

/* Returns the register at the pointer, or REGISTERS, and which half of it is meant. */
static unsigned int find_register(const struct sim *sim, unsigned int *shift)
{
	unsigned int number = is_interleaved(sim) ? sim->pointer / 2 : sim->pointer % 16;
	unsigned int port = is_interleaved(sim) ? sim->pointer % 2 : sim->pointer / 16;

	*shift = number == IOCON ? 0 : 8 * port;
	return number < REGISTERS && port <= has_two_banks(sim) ? number : REGISTERS;
}

/* With SEQOP the pointer stays, or goes to and fro between an interleaved pair. */
static void step_pointer(struct sim *sim)
{
	u8 last = !has_two_banks(sim) ? OLAT : is_interleaved(sim) ? 2 * OLAT + 1 : 16 + OLAT;

	if (sim->mcp[IOCON] & SEQOP)
		sim->pointer ^= is_interleaved(sim);
	else
		sim->pointer = sim->pointer >= last ? 0 : sim->pointer + 1;
}

/* The first byte of a write says where to go on. */
static void put_byte(struct sim *sim, u32 index, u8 byte)
{
	unsigned int shift, number = find_register(sim, &shift);

	if (!index) {
		sim->pointer = byte;
		return;
	}

	if (number < REGISTERS && number != INTF && number != INTCAP) {
		u16 *word = &sim->mcp[number == GPIO ? OLAT : number];

		*word = (*word & ~(0xff << shift)) | byte << shift;
		drive_pins(sim);
	}
	step_pointer(sim);
}

static u8 get_byte(struct sim *sim)
{
	unsigned int shift, number = find_register(sim, &shift);

	step_pointer(sim);
	if (number == REGISTERS)
		return 0;
	return (number == GPIO ? sense_pins(sim) : sim->mcp[number]) >> shift;
}

const struct sim_i2c_chip sim_mcp23xxx = { 0x20, put_byte, get_byte };

/* As after power-on: every pin is an input. */
void sim_mcp23xxx_reset(struct sim *sim)
{
	static_assert(ARRAY_SIZE(sim->mcp) == REGISTERS);

	memset(sim->mcp, 0, sizeof(sim->mcp));
	sim->mcp[IODIR] = U16_MAX;
	sim->pointer = 0;
	drive_pins(sim);
}
