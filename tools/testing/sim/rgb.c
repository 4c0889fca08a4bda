// SPDX-License-Identifier: GPL-2.0
/* The chips behind a Grove module's colours, with the registers that Seeed's library uses. */

#include "sim.h"

#define PCA9633_MODE1		0x0
#define   PCA9633_SLEEP		BIT(4)
#define PCA9633_PWM		0x2
#define PCA9633_LEDOUT		0x8

/* The later boards' chip. Any other address has a PCA9633. */
#define LATER_ADDRESS		0x30
#define LATER_CHANNELS		0x4
#define LATER_CURRENT		0x6

/* Outputs 2, 1 and 0 are red, green and blue. Each is off, fully on, or dimmed. */
static u8 pca9633_level(const u8 *registers, int colour)
{
	int output = 2 - colour, mode = registers[PCA9633_LEDOUT] >> 2 * output & 3;

	if (registers[PCA9633_MODE1] & PCA9633_SLEEP || !mode)
		return 0;
	return mode == 1 ? 255 : registers[PCA9633_PWM + output];
}

static u8 later_level(const u8 *registers, int colour)
{
	return registers[LATER_CHANNELS] >> 2 * colour & 3 ? registers[LATER_CURRENT + colour] : 0;
}

static u8 *next_register(struct sim *sim)
{
	return &sim->rgb[sim->rgb_pointer++ % ARRAY_SIZE(sim->rgb)];
}

static void put_byte(struct sim *sim, u32 index, u8 byte)
{
	if (index)
		*next_register(sim) = byte;
	else
		sim->rgb_pointer = byte;

	for (int colour = 0; colour < 3; colour++)
		sim->colour[colour] = sim->rgb_address == LATER_ADDRESS ?
				      later_level(sim->rgb, colour) :
				      pca9633_level(sim->rgb, colour);
}

static u8 get_byte(struct sim *sim)
{
	return *next_register(sim);
}

const struct sim_i2c_chip sim_rgb = { .put = put_byte, .get = get_byte };
