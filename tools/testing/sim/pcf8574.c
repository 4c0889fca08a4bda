// SPDX-License-Identifier: GPL-2.0
/* A PCF8574 in front of the module, as on the common backpack. They share a supply. */

#include "sim.h"

static u32 lines_of(const struct sim *sim, u8 ports)
{
	u32 lines = 0;

	for (int port = 0; port < 8; port++)
		if (ports & BIT(port))
			lines |= BIT(sim->ports[port]);
	return lines;
}

/* A port that is high is only pulled up, so the module can drive it. */
static u32 driven_lines(const struct sim *sim, u8 ports)
{
	return lines_of(sim, 0xff) & ~(lines_of(sim, ports) & GENMASK(SIM_RS - 1, SIM_DB0));
}

static void drive_ports(struct sim *sim, u8 ports)
{
	sim_drive(&sim->module, sim->now, lines_of(sim, ports) ^ sim->inverted,
		  driven_lines(sim, ports));
}

/* NXP's datasheet puts each byte on the port. TI's says that further bytes are ignored. */
static void put_byte(struct sim *sim, u32 index, u8 byte)
{
	if (index && sim->first_byte_only)
		return;
	sim->latch = byte;
	drive_ports(sim, byte);
}

static u8 get_byte(struct sim *sim)
{
	u32 levels = sim_sense(&sim->module, sim->now, lines_of(sim, 0xff)) ^ sim->inverted;
	u8 byte = 0;

	/* The base of the transistor that switches the light holds its port down. */
	if (!sim->inverted)
		levels &= ~BIT(SIM_LED);
	for (int port = 0; port < 8; port++)
		if (sim->ports[port] == SIM_LINES || levels & BIT(sim->ports[port]))
			byte |= BIT(port);
	return byte & sim->latch;
}

const struct sim_i2c_chip sim_pcf8574 = { 0x27, put_byte, get_byte };

/* A PCF8574 comes up with every port high. That is none of the host's doing. */
void sim_pcf8574_reset(struct sim *sim)
{
	struct sim_counters before = sim->module.counters;

	put_byte(sim, 0, 0xff);
	sim->module.counters = before;
}
