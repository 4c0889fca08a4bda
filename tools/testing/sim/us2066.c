// SPDX-License-Identifier: GPL-2.0
/*
 * What a US2066 adds to the HD44780's instructions, from tables 6-1 to 6-3 of its datasheet.
 * The bits RE and SD choose among three tables. An instruction that is not in the chosen one
 * does nothing.
 *
 * Nearly every setting can spoil the picture, as by mirroring it or by choosing another ROM.
 * The glass then counts as dark.
 */

#include "module.h"

#define ROM_B_WITH_EIGHT_GLYPHS	0x04
#define REGULATOR_ON		0x5c

/* Not every module's pins choose ROM B, and no datasheet gives the first direction. */
void sim_us2066_reset(struct sim_chip *chip)
{
	chip->contrast = 0x7f;
	chip->oled = (struct sim_us2066){
		.regulator = REGULATOR_ON, .direction = 0x04, .segments = 0x10, .clock = 0x70,
		.phases = 0x78, .deselect = 0x20,
	};
	chip->modes |= SIM_DARK;
}

/* The analogue settings have to be those that Newhaven gives for its glass. */
static void judge_picture(const struct sim_module *module, struct sim_chip *chip)
{
	const struct sim_us2066 *oled = &chip->oled;
	bool good = oled->regulator == REGULATOR_ON && oled->rom == ROM_B_WITH_EIGHT_GLYPHS &&
		    oled->direction == module->spec.direction &&
		    oled->segments == module->spec.segments &&
		    oled->four_lines == (module->spec.rows > 2) &&
		    oled->clock == 0x70 && oled->phases == 0xf1 && oled->deselect == 0x40 &&
		    !oled->external_vsl && !oled->fading && !oled->scroll && !oled->reversed &&
		    !oled->double_height && !oled->odd_font;

	chip->modes = good ? chip->modes & ~SIM_DARK : chip->modes | SIM_DARK;
}

static void take_argument(struct sim_chip *chip, u8 value)
{
	struct sim_us2066 *oled = &chip->oled;

	switch (oled->awaiting) {
	case 0x71:
		oled->regulator = value;
		break;
	case 0x72:
		oled->rom = value & 0x0f;
		break;
	case 0x81:
		chip->contrast = value;
		break;
	case 0xd5:
		oled->clock = value;
		break;
	case 0xd9:
		oled->phases = value;
		break;
	case 0xda:
		oled->segments = value & 0x30;
		break;
	case 0xdb:
		oled->deselect = value & 0x70;
		break;
	case 0xdc:
		oled->external_vsl = value & 0x80;
		break;
	case 0x23:
		oled->fading = value & 0x20;
		break;
	}
	oled->awaiting = 0;
}

static void run_oled_table(struct sim_us2066 *oled, u8 value)
{
	if (value == 0x78)
		oled->sd = false;
	else if (value == 0x81 || value == 0xd5 || (value >= 0xd9 && value <= 0xdc) ||
		 value == 0x23)
		oled->awaiting = value;
}

static void run_extended_table(struct sim_us2066 *oled, u8 value)
{
	if (value & 0x80) {
		oled->scroll = value & 0x3f;
	} else if (value == 0x71 || value == 0x72) {
		oled->awaiting = value;
	} else if (value == 0x79) {
		oled->sd = true;
	} else if (value >> 3 == 1) {
		oled->odd_font = value & 0x06;
		oled->four_lines = value & 0x01;
	} else if (value >> 2 == 1) {
		oled->direction = value;
	}
}

static void set_function(struct sim_chip *chip, u8 value)
{
	struct sim_us2066 *oled = &chip->oled;

	chip->modes = value & 0x08 ? chip->modes | SIM_TWO_LINES : chip->modes & ~SIM_TWO_LINES;
	oled->re = value & 0x02;
	if (oled->re) {
		oled->reversed = value & 0x01;
	} else {
		oled->double_height = value & 0x04;
		oled->is = value & 0x01;
	}
}

/* Only 0x71 and 0x72 take a byte of data. What an instruction does in its place is not given. */
static bool awaits_data(const struct sim_us2066 *oled)
{
	return oled->awaiting == 0x71 || oled->awaiting == 0x72;
}

/* Returns false for an instruction that does as on an HD44780. */
bool sim_us2066_instruction(struct sim_module *module, struct sim_chip *chip, u8 value)
{
	struct sim_us2066 *oled = &chip->oled;

	if (oled->awaiting && (!awaits_data(oled) || module->any_byte_is_argument))
		take_argument(chip, value);
	else if (oled->sd)
		run_oled_table(oled, value);
	else if (value >> 5 == 1)
		set_function(chip, value);
	else if (oled->re && value != 0x01)
		run_extended_table(oled, value);
	else if (!oled->is || (value >> 4 != 1 && value >> 6 != 1))
		return false;

	judge_picture(module, chip);
	return true;
}

/* Returns false for data that goes to a memory. */
bool sim_us2066_data(struct sim_module *module, struct sim_chip *chip, u8 value)
{
	if (!awaits_data(&chip->oled))
		return chip->oled.sd;

	take_argument(chip, value);
	judge_picture(module, chip);
	return true;
}
