/* SPDX-License-Identifier: GPL-2.0 */
/* What the simulated module tells of itself, in the debugfs files "state" and "pictures". */
#ifndef _SIM_STATE_H
#define _SIM_STATE_H

#include <linux/const.h>
#include <linux/types.h>

#define SIM_MAX_CELLS	160
#define SIM_MAX_PICTURES	1024

/* The lines of the GPIO chip */
enum sim_line {
	SIM_DB0,
	SIM_RS = 8,
	SIM_RW,
	SIM_E1,
	SIM_E2,
	SIM_LED,
	SIM_LINES,
};

enum sim_breach {
	SIM_ADDRESS_SETUP,
	SIM_ADDRESS_HOLD,
	SIM_DATA_SETUP,
	SIM_DATA_HOLD,
	SIM_PULSE,
	SIM_CYCLE,
	SIM_READ_DELAY,
	SIM_BOTH_DRIVING,
	/* A line was high while the switched supply was off. */
	SIM_FED_BY_PINS,
	/* The GPIO chip was used while suspended or shut down. */
	SIM_CHIP_ASLEEP,
	/* A controller with I2C of its own was read. */
	SIM_READ_ON_I2C,
	/* An injected fault can cause the rest whatever the driver does. */
	SIM_BUSY,
	SIM_EARLY_STATUS,
	SIM_UNDEFINED_ADDRESS,
	/* A WS0010 was taken out of 4-bit mode, as the HD44780's handshake does. */
	SIM_WRONG_HANDSHAKE,
	/* An ST7032 was switched on before its voltages had settled. */
	SIM_EARLY_DISPLAY,
	SIM_BREACHES,
};

enum sim_mode {
	SIM_DISPLAY_ON	= 1 << 0,
	SIM_UNDERLINE	= 1 << 1,
	SIM_BLINK	= 1 << 2,
	SIM_TWO_LINES	= 1 << 3,
	SIM_TALL_FONT	= 1 << 4,
	SIM_EIGHT_BITS	= 1 << 5,
	SIM_INCREMENT	= 1 << 6,
	SIM_ENTRY_SHIFT	= 1 << 7,
	/* The controller lacks the voltage or the settings for its glass, or shows no text. */
	SIM_DARK	= 1 << 8,
};

/* A cell's look is its ROM code, or this flag and a glyph's dots, five bits a row. */
#define SIM_GLYPH	_BITULL(63)

static inline unsigned int sim_glyph_row(__u64 look, int row)
{
	return look >> 5 * row & 0x1f;
}

struct sim_picture {
	__s64 shown_at_ns;
	/* In reading order. A dark cell looks like a space. */
	__u64 looks[SIM_MAX_CELLS];
	/* Of the first controller, with the cursor modes of both. */
	__u32 modes;
	/* The cell that shows an underline or blinks, or -1 */
	__s32 cursor;
};

struct sim_counters {
	__u32 breaches[SIM_BREACHES];
	__u32 instructions, clears, homes;
	__u32 cell_writes, glyph_writes, reads;
	__u32 rw_rises;
	/* Calls of the GPIO chip, or I2C transfers. */
	__u32 calls;
	__u32 failed_calls;
	/* On I2C: the bytes written after an address, and the time on the wire */
	__u32 i2c_bytes, longest_transfer_ns;
	__u64 wire_ns;
};

struct sim_state {
	__u32 columns, rows;
	struct sim_picture picture;
	/* The code behind each cell, whether the display is on or off. */
	__u8 codes[SIM_MAX_CELLS];
	__u8 cgram[2][64];
	/* The cell that shows an underline or blinks, or -1; and how many do. */
	__s32 cursor, cursors;
	__u32 powered, brightness;
	/* Red, green and blue, where the backlight has colours */
	__u32 colour[3];
	/* Of an ST7032, and the first of a US2066 too */
	__u32 contrast, booster;
	/* Of an MCP23008 or MCP23017 */
	__u32 iocon, iodir;
	/* Not 0 while a delayed fault or a failure has yet to strike. */
	__u32 faults_pending;
	__s64 last_fault_ns;
	/* What the last read in a wave gave. */
	__u32 wave_read;
	struct sim_counters counters;
};

#endif
