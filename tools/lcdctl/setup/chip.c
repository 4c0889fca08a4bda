// SPDX-License-Identifier: GPL-2.0
/* Finds out which chip the user has named, and how it is wired. This writes to it. */

#include <err.h>
#include <i2c/smbus.h>
#include <linux/bits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "lib/util.h"
#include "setup/chip.h"

#define FIRST_MCP_ADDRESS	0x20
#define LAST_MCP_ADDRESS	0x27

#define IODIR			0x00
/* INTF of an MCP23008, which is read-only, and DEFVALB of an MCP23017, which moves no pin */
#define TELLING_REGISTER	0x07
/* An MCP23017 has each of them twice, side by side. */
#define MCP_REGISTERS		11
#define MCP_GPIO		9

#define ALL_HIGH		0xff

/* Of an ST7032 */
#define INSTRUCTION_FOLLOWS	0x00
#define FIRST_TABLE		0x38
#define SECOND_TABLE		0x39
#define BOOSTER_OFF		0x50
#define FOLLOWER_OFF		0x60
#define INSTRUCTION_US		1000

static struct {
	int fd;
	const char *place;
	/* What it held: the registers of an MCP, or the ports of a PCF8574 */
	enum st7066_wires wires;
	u8 bytes[2 * MCP_REGISTERS];
	bool to_put_back;
} chip;

static int checked(int result)
{
	if (result < 0)
		errx(EXIT_FAILURE, "%s does not answer (%s); check the wires", chip.place,
		     strerror(-result));
	return result;
}

static int read_byte(void)
{
	return checked(i2c_smbus_read_byte(chip.fd));
}

/* An MCP takes @byte for a register's address, and a PCF8574 for the levels of its ports. */
static int read_after(u8 byte)
{
	checked(i2c_smbus_write_byte(chip.fd, byte));
	return read_byte();
}

static void write_register(u8 address, u8 value)
{
	checked(i2c_smbus_write_byte_data(chip.fd, address, value));
}

/* Tries to change a register that holds @old, and puts that back. */
static bool is_writable(u8 address, u8 old)
{
	write_register(address, ~old);
	if (read_after(address) == old)
		return false;

	write_register(address, old);
	return true;
}

static int bank_count(void)
{
	return chip.wires == ST7066_MCP23017 ? 2 : 1;
}

/* Until more is known it is taken for a PCF8574 as after power-on, which holds relays open. */
static void open_chip(const struct bus *bus, int address)
{
	chip.place = format("0x%02x on i2c-%d", address, bus->number);
	chip.fd = bus_open(bus, address);
	chip.wires = ST7066_PCF8574;
	chip.bytes[0] = ALL_HIGH;
	chip.to_put_back = true;
}

/* Remembers what the chip holds, for chip_put_back(). */
enum st7066_wires chip_identify(const struct bus *bus, int address)
{
	open_chip(bus, address);
	chip.bytes[0] = read_byte();

	if (address < FIRST_MCP_ADDRESS || address > LAST_MCP_ADDRESS)
		return chip.wires;
	/* The address of IODIR is 0, which holds all ports of a PCF8574 low. */
	if (!read_after(IODIR) && !is_writable(IODIR, 0))
		return chip.wires;

	chip.to_put_back = false;
	chip.wires = is_writable(TELLING_REGISTER, read_after(TELLING_REGISTER)) ?
		     ST7066_MCP23017 : ST7066_MCP23008;
	for (int i = 0; i < bank_count() * MCP_REGISTERS; i++)
		chip.bytes[i] = read_after(i);
	chip.to_put_back = true;
	return chip.wires;
}

/*
 * With all ports high, R/W and E are high, so the controller is being read and pulls some data
 * pins low. It lets go of them only when the true E falls. That port is pulled low only if the
 * levels fit the board so far, since it might otherwise be one that the controller drives.
 */
static bool fits_pcf8574(const struct board *board)
{
	u8 enable = BIT(board_port(board, ST7066_PIN_EN));
	u8 control = BIT(board_port(board, ST7066_PIN_RS)) | BIT(board_port(board, ST7066_PIN_RW)) |
		     enable;
	u8 data = 0xf << board_port(board, ST7066_PIN_D4);
	u8 levels = read_after(ALL_HIGH);

	if ((levels & control) != control || (levels & data) == data)
		return false;
	/* Where a high port lights the backlight, the transistor's base makes it read as low. */
	if (starts_with(board->backlight, "high") && levels & BIT(board_port(board, ST7066_PIN_BL)))
		return false;
	return (read_after(ALL_HIGH & ~enable) & data) == data;
}

/* Returns NULL if the chip does not tell, which only a PCF8574 can. */
const struct board *chip_find_board(enum st7066_wires wires)
{
	for (const struct board *board = boards; wires == ST7066_PCF8574 && board->name; board++) {
		if (board_kind(board)->wires == wires && fits_pcf8574(board)) {
			chip_forget();
			return board;
		}
	}
	return NULL;
}

/*
 * Turns off an ST7032's voltages. If an earlier program had left them on, it would show text as
 * an AiP31068 too, but only until its power is cut. To an AiP31068 these instructions are harmless.
 */
void chip_darken_st7032(const struct bus *bus, int address)
{
	static const u8 instructions[] = { SECOND_TABLE, BOOSTER_OFF, FOLLOWER_OFF, FIRST_TABLE };

	open_chip(bus, address);
	for (size_t i = 0; i < COUNT(instructions); i++) {
		i2c_smbus_write_byte_data(chip.fd, INSTRUCTION_FOLLOWS, instructions[i]);
		usleep(INSTRUCTION_US);
	}
}

/* For a chip that may be no display: the driver leaves its ports low, which closes relays. */
void chip_put_back(void)
{
	if (!chip.to_put_back)
		return;

	chip.to_put_back = false;
	if (chip.wires == ST7066_PCF8574) {
		i2c_smbus_write_byte(chip.fd, chip.bytes[0]);
		return;
	}

	/* Backwards, so that levels come before directions. A write to GPIO would go to OLAT. */
	for (int i = bank_count() * MCP_REGISTERS - 1; i >= 0; i--)
		if (i / bank_count() != MCP_GPIO)
			i2c_smbus_write_byte_data(chip.fd, i, chip.bytes[i]);
}

/* For a display: the levels that its ports had at first would leave it in mid-read. */
void chip_forget(void)
{
	chip.to_put_back = false;
}
