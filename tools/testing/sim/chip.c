// SPDX-License-Identifier: GPL-2.0
/*
 * The controller's instruction set, from table 6 of the HD44780U datasheet. What the
 * others add to it is from the WS0010's datasheet, and from libraries that work on them.
 */

#include <linux/bits.h>
#include <linux/math64.h>
#include <linux/string.h>

#include "module.h"

#define NOMINAL_HZ	270000ULL
#define POWER_ON_NS	40000000
#define WS0010_POWER_ON_NS	500000000
#define AIP31068_POWER_ON_NS	50000000
#define FOLLOWER_NS	200000000
/* tADD: the counter is updated 1.5 clocks after the busy flag falls. */
#define SETTLE_NS_HZ	1500000000

static bool is_strictly(const struct sim_module *module, enum sim_controller controller)
{
	return module->spec.controller == controller && !module->lenient;
}

void sim_chip_reset(struct sim_module *module, struct sim_chip *chip, s64 now)
{
	memset(chip, 0, sizeof(*chip));
	memset(chip->ddram, ' ', sizeof(chip->ddram));
	chip->modes = SIM_EIGHT_BITS | SIM_INCREMENT;
	/* A WS0010 starts with its power on: lcd-ws0010 shows text without asking for it. */
	if (module->spec.controller == SIM_ST7032)
		chip->modes |= SIM_DARK;
	if (module->spec.controller == SIM_US2066)
		sim_us2066_reset(chip);
	chip->busy_until = now + (module->spec.controller == SIM_WS0010 ? WS0010_POWER_ON_NS :
									  POWER_ON_NS);
	if (is_strictly(module, SIM_AIP31068))
		chip->busy_until = now + AIP31068_POWER_ON_NS;
	chip->executed_at = SIM_LONG_AGO;
	chip->rose_at = SIM_LONG_AGO;
	chip->fell_at = SIM_LONG_AGO;
}

static void start_executing(struct sim_module *module, struct sim_chip *chip, s64 now, u32 us)
{
	chip->previous_counter = chip->counter;
	chip->executed_at = now;
	chip->busy_until = now + div_u64(us * 1000 * NOMINAL_HZ, module->oscillator_hz);
}

static void set_modes(struct sim_chip *chip, u32 modes, bool on)
{
	chip->modes = on ? chip->modes | modes : chip->modes & ~modes;
}

/* Page 19 of the WS0010's datasheet gives a line 64 cells, and page 30 gives it 40. */
static bool is_defined(const struct sim_module *module, const struct sim_chip *chip, u8 address)
{
	if (is_strictly(module, SIM_WS0010))
		return true;
	if (chip->oled.four_lines)
		return (address & 0x1f) < 20;
	return chip->modes & SIM_TWO_LINES ? (address & 0x3f) < 0x28 : address < 0x50;
}

static void step_counter(const struct sim_module *module, struct sim_chip *chip, bool up)
{
	bool two_lines = chip->modes & SIM_TWO_LINES;
	u8 at = chip->counter;

	if (chip->in_cgram)
		chip->counter = (at + (up ? 1 : -1)) & (module->cgram_runs_on ? 0x7f : 0x3f);
	else if (is_strictly(module, SIM_WS0010))
		chip->counter = (at + (up ? 1 : -1)) & 0x7f;
	else if (chip->oled.four_lines)
		chip->counter = (at + (!up ? -1 : (at & 0x1f) == 19 ? 13 : 1)) & 0x7f;
	else if (up && two_lines && at == 0x27)
		chip->counter = 0x40;
	else if (up && at == (two_lines ? 0x67 : 0x4f) && !module->ddram_runs_on)
		chip->counter = 0x00;
	else if (!up && two_lines && at == 0x40)
		chip->counter = 0x27;
	else if (!up && at == 0x00)
		chip->counter = two_lines ? 0x67 : 0x4f;
	else
		chip->counter = (at + (up ? 1 : -1)) & 0x7f;
}

static void shift_display(struct sim_chip *chip, bool left)
{
	chip->shift = (chip->shift + (left ? 1 : 79)) % 80;
}

static void clear_or_home(struct sim_module *module, struct sim_chip *chip, bool clear)
{
	if (clear) {
		memset(chip->ddram, ' ', sizeof(chip->ddram));
		chip->modes |= SIM_INCREMENT;
		module->counters.clears++;
	} else {
		module->counters.homes++;
	}
	if (!clear || !module->clear_keeps_address)
		chip->counter = 0;
	chip->in_cgram = false;
	chip->shift = 0;
}

static void set_function(struct sim_module *module, struct sim_chip *chip, u8 value)
{
	enum sim_controller controller = module->spec.controller;

	sim_breach_if(module, SIM_WRONG_HANDSHAKE, controller == SIM_WS0010 && value & 0x10 &&
		      !(chip->modes & SIM_EIGHT_BITS) && !module->spec.eight_lines);
	if (!(value & 0x10) != !(chip->modes & SIM_EIGHT_BITS))
		chip->function_is_locked = false;
	/* The width means nothing on I2C. */
	if (controller == SIM_HD44780 || controller == SIM_WS0010)
		set_modes(chip, SIM_EIGHT_BITS, value & 0x10);
	chip->half_done = false;
	chip->second_table = controller == SIM_ST7032 && value & 0x01;

	/* Page 31 of the WS0010's datasheet wants the display off, and page 43 does not. */
	if (module->function_needs_dark && chip->modes & SIM_DISPLAY_ON)
		return;
	if (chip->function_is_locked)
		return;
	/* Libraries for the AiP31068 send this at least three times. */
	if (is_strictly(module, SIM_AIP31068) && ++chip->function_sets < 3)
		return;
	set_modes(chip, SIM_TWO_LINES, value & 0x08);
	set_modes(chip, SIM_TALL_FONT, value & 0x04);
}

/* Returns false for an instruction that is the same in an ST7032's first table. */
static bool run_second_table(struct sim_chip *chip, s64 now, u8 value)
{
	switch (value >> 4) {
	case 0x1:
		/* Bias and frame rate */
		return true;
	case 0x4:
		chip->in_icons = true;
		return true;
	case 0x5:
		chip->booster = value & 0x04;
		chip->contrast = (value & 0x03) << 4 | (chip->contrast & 0x0f);
		return true;
	case 0x6:
		if (value & 0x08 && chip->modes & SIM_DARK)
			chip->settled_at = now + FOLLOWER_NS;
		set_modes(chip, SIM_DARK, !(value & 0x08));
		return true;
	case 0x7:
		chip->contrast = (chip->contrast & 0x30) | (value & 0x0f);
		return true;
	default:
		return false;
	}
}

static u32 duration_us(const struct sim_spec *spec, u8 value)
{
	if (value == 0x01)
		return spec->clear_us;
	/* A WS0010's handshake is made of instructions 0, which therefore take no longer. */
	if (value < 0x04 && (value || spec->controller != SIM_WS0010))
		return spec->home_us;
	return spec->instruction_us;
}

void sim_chip_instruction(struct sim_module *module, struct sim_chip *chip, s64 now, u8 value)
{
	start_executing(module, chip, now, duration_us(&module->spec, value));
	module->counters.instructions++;
	chip->address_is_fresh = value >= 0x40;
	chip->function_is_locked |= module->function_locks && value >> 5 != 1;

	if (chip->second_table && run_second_table(chip, now, value))
		return;
	if (module->spec.controller == SIM_US2066 && sim_us2066_instruction(module, chip, value)) {
		/* An argument is no Clear or Return Home, whatever its value. */
		start_executing(module, chip, now, module->spec.instruction_us);
		return;
	}
	if (value >= 0x40 || (value && value < 0x04))
		chip->in_icons = false;

	if (value & 0x80) {
		chip->counter = value & 0x7f;
		chip->in_cgram = false;
		sim_breach_if(module, SIM_UNDEFINED_ADDRESS,
			      !is_defined(module, chip, chip->counter));
	} else if (value & 0x40) {
		chip->counter = value & 0x3f;
		chip->in_cgram = true;
	} else if (value & 0x20) {
		set_function(module, chip, value);
	} else if (module->spec.controller == SIM_WS0010 && (value & 0x13) == 0x13) {
		/* Bit 3 chooses graphics, and bit 2 is the power. */
		set_modes(chip, SIM_DARK, (value & 0x0c) != 0x04);
	} else if (value & 0x10) {
		if (value & 0x08)
			shift_display(chip, !(value & 0x04));
		else
			step_counter(module, chip, value & 0x04);
	} else if (value & 0x08) {
		sim_breach_if(module, SIM_EARLY_DISPLAY, value & 0x04 && now < chip->settled_at);
		set_modes(chip, SIM_DISPLAY_ON, value & 0x04);
		set_modes(chip, SIM_UNDERLINE, value & 0x02);
		set_modes(chip, SIM_BLINK, value & 0x01);
	} else if (value & 0x04) {
		set_modes(chip, SIM_INCREMENT, value & 0x02);
		set_modes(chip, SIM_ENTRY_SHIFT, value & 0x01);
	} else if (value) {
		clear_or_home(module, chip, value == 0x01);
	}
}

static void write_data(struct sim_module *module, struct sim_chip *chip, s64 now, u8 value)
{
	start_executing(module, chip, now, module->spec.data_us);
	chip->address_is_fresh = false;
	if (chip->in_icons)
		return;
	if (module->spec.controller == SIM_US2066 && sim_us2066_data(module, chip, value))
		return;
	if (chip->in_cgram) {
		if (chip->counter < sizeof(chip->cgram))
			chip->cgram[chip->counter] = value;
		module->counters.glyph_writes++;
	} else {
		sim_breach_if(module, SIM_UNDEFINED_ADDRESS,
			      !is_defined(module, chip, chip->counter));
		chip->ddram[chip->counter] = value;
		module->counters.cell_writes++;
		if (chip->modes & SIM_ENTRY_SHIFT)
			shift_display(chip, chip->modes & SIM_INCREMENT);
	}
	step_counter(module, chip, chip->modes & SIM_INCREMENT);
}

void sim_chip_take(struct sim_module *module, struct sim_chip *chip, s64 now, bool data, u8 value)
{
	if (data)
		write_data(module, chip, now, value);
	else
		sim_chip_instruction(module, chip, now, value);
	sim_note_picture(module, now);
}

static u8 status(const struct sim_module *module, const struct sim_chip *chip, s64 now)
{
	bool settled = now >= chip->busy_until + SETTLE_NS_HZ / module->oscillator_hz;
	bool busy = module->busy_flag == SIM_FLAG_WORKS ? now < chip->busy_until :
							  module->busy_flag == SIM_FLAG_STUCK_HIGH;

	return busy << 7 | (settled ? chip->counter : chip->previous_counter);
}

/* What the chip puts on DB7-0 during a read strobe. */
u8 sim_chip_output(const struct sim_module *module, const struct sim_chip *chip, s64 now, bool data)
{
	u8 value = chip->in_cgram ? chip->cgram[chip->counter & 0x3f] : chip->ddram[chip->counter];

	if (!data)
		value = status(module, chip, now);
	if (chip->modes & SIM_EIGHT_BITS)
		return value;
	return (chip->half_done ? value << 4 : value) | 0x0f;
}

/* E has fallen. Reads and writes share one phase, and the second strobe says which it was. */
void sim_chip_strobe(struct sim_module *module, struct sim_chip *chip, s64 now, u32 levels)
{
	bool data = levels & BIT(SIM_RS), read = levels & BIT(SIM_RW);
	u8 value = read ? sim_chip_output(module, chip, now, data) : levels;

	if ((data || !read) && now < chip->busy_until) {
		sim_breach_if(module, SIM_BUSY, true);
		return;
	}

	/* The fifth strobe of 0 in a row is an upper half to a WS0010, whatever came before. */
	chip->zero_strobes = data || read || value >> 4 ? 0 : chip->zero_strobes + 1;
	if (module->spec.controller == SIM_WS0010 && chip->zero_strobes >= 5)
		chip->half_done = false;

	if (!(chip->modes & SIM_EIGHT_BITS)) {
		chip->half_done = !chip->half_done;
		if (chip->half_done) {
			chip->upper_half = value >> 4;
			return;
		}
		value = chip->upper_half << 4 | value >> 4;
	}

	if (read) {
		module->counters.reads++;
		if (data) {
			start_executing(module, chip, now, module->spec.data_us);
			if (chip->address_is_fresh || !module->read_needs_address)
				step_counter(module, chip, chip->modes & SIM_INCREMENT);
			sim_note_picture(module, now);
		}
		return;
	}
	sim_chip_take(module, chip, now, data, value);
}
