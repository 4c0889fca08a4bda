// SPDX-License-Identifier: GPL-2.0
/*
 * The I2C expander of a backpack. Each byte of a write appears on eight ports in turn, so
 * one write can carry many strobes. The chip shares the module's supply, and forgets its
 * settings with it. An access gets -ECONNRESET if that is found to have happened.
 */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/minmax.h>

#include "expander.h"

/* Microchip's register map of the MCP23008. With BANK, an MCP23017 has it once a bank. */
#define IODIR			0x00
#define IPOL			0x01
#define IOCON			0x05
#define   SEQOP			BIT(5)
#define   BANK			BIT(7)
#define GPPU			0x06
#define GPIO			0x09
#define OLAT			0x0a
#define BANK_STRIDE		0x10

/* Where an MCP23017 has IOCON without BANK, as after power-on */
#define INTERLEAVED_IOCON	0x0a

static bool has_registers(const struct st7066_expander *expander)
{
	return expander->wires != ST7066_PCF8574;
}

static unsigned int bank_count(const struct st7066_expander *expander)
{
	return expander->wires == ST7066_MCP23017 ? 2 : 1;
}

/* With these bits, all bytes of a write go to the same register. */
static u8 wanted_iocon(const struct st7066_expander *expander)
{
	return expander->wires == ST7066_MCP23017 ? BANK | SEQOP : SEQOP;
}

static u8 in_bank(u16 ports, unsigned int bank)
{
	return ports >> bank * BITS_PER_BYTE;
}

static void note_lines(struct st7066_expander *expander, u8 levels)
{
	unsigned int shift = expander->bank * BITS_PER_BYTE;

	expander->levels &= ~(expander->lines << shift);
	expander->levels |= (levels & expander->lines) << shift;
}

/* Does nothing once there is trouble, so a run of these needs just one check at its end. */
static void write_register(struct st7066_expander *expander, unsigned int bank, u8 address,
			   u8 value)
{
	const u8 bytes[] = { bank * BANK_STRIDE + address, value };

	if (!expander->trouble)
		expander->trouble = st7066_i2c_link_write(&expander->link, bytes, sizeof(bytes));
}

static void write_levels(struct st7066_expander *expander, unsigned int bank)
{
	u8 levels = in_bank(expander->levels, bank);

	if (has_registers(expander))
		write_register(expander, bank, OLAT, levels);
	else if (!expander->trouble)
		expander->trouble = st7066_i2c_link_write(&expander->link, &levels, 1);
}

static void write_directions(struct st7066_expander *expander, unsigned int bank)
{
	write_register(expander, bank, IODIR, ~in_bank(expander->outputs, bank));
}

/* A PCF8574 has only its ports to read, and needs no @address. */
static int read_register(struct st7066_expander *expander, u8 address)
{
	int value;

	if (expander->trouble)
		return expander->trouble;

	if (has_registers(expander))
		value = st7066_i2c_link_read_register(&expander->link, address);
	else
		value = st7066_i2c_link_read(&expander->link);
	expander->trouble = min(value, 0);
	return value;
}

static int read_lines(struct st7066_expander *expander)
{
	int levels = read_register(expander, expander->bank * BANK_STRIDE + GPIO);

	return levels < 0 ? levels : levels & expander->lines;
}

static int check_settings(struct st7066_expander *expander)
{
	int found = read_register(expander, IOCON);

	if (found < 0)
		return found;

	/* A PCF8574 starts with all ports high, and at rest E is low. */
	if (has_registers(expander) ? found != wanted_iocon(expander) :
				      found & expander->lines & ~expander->levels)
		expander->trouble = -ECONNRESET;
	return expander->trouble;
}

/*
 * Sends the levels that st7066_expander_set() has changed. If that is not acknowledged, the
 * display's own signals are none the worse, so the next access goes ahead and tries it again.
 */
static int send_unsent_levels(struct st7066_expander *expander)
{
	int ret = expander->trouble;

	if (ret || !expander->unsent)
		return ret;

	check_settings(expander);
	for (unsigned int bank = 0; bank < bank_count(expander); bank++)
		if (in_bank(expander->unsent, bank))
			write_levels(expander, bank);

	ret = expander->trouble;
	if (ret == -EREMOTEIO)
		expander->trouble = 0;
	else
		expander->unsent = 0;
	return ret;
}

int st7066_expander_check(struct st7066_expander *expander)
{
	guard(mutex)(&expander->lock);

	send_unsent_levels(expander);
	return check_settings(expander);
}

static void set_up_registers(struct st7066_expander *expander)
{
	/* Without BANK, the first write only turns off interrupts. With it, it clears BANK. */
	if (expander->wires == ST7066_MCP23017) {
		write_register(expander, 0, IOCON, 0);
		write_register(expander, 0, INTERLEAVED_IOCON, wanted_iocon(expander));
	} else {
		write_register(expander, 0, IOCON, wanted_iocon(expander));
	}

	for (unsigned int bank = 0; bank < bank_count(expander); bank++) {
		/* A key that is down reads as 1, so a chip that was reset shows none as down. */
		write_register(expander, bank, IPOL, in_bank(expander->keys, bank));
		if (in_bank(expander->keys, bank))
			write_register(expander, bank, GPPU, in_bank(expander->keys, bank));
		if (bank != expander->bank) {
			write_levels(expander, bank);
			write_directions(expander, bank);
		}
	}
}

/*
 * Sets the chip up from any state, but leaves the display's lines as they are, and returns
 * their levels. Only the bus knows in which order they may change.
 */
int st7066_expander_wake(struct st7066_expander *expander)
{
	int levels;

	guard(mutex)(&expander->lock);

	if (expander->trouble == -ESHUTDOWN)
		return -ESHUTDOWN;

	expander->trouble = 0;
	expander->unsent = 0;
	if (has_registers(expander))
		set_up_registers(expander);
	levels = read_lines(expander);
	if (levels >= 0)
		note_lines(expander, levels);
	return levels;
}

/* Other drivers and libraries expect the registers to lie as they do after power-on. */
void st7066_expander_leave(struct st7066_expander *expander)
{
	guard(mutex)(&expander->lock);

	if (has_registers(expander))
		write_register(expander, 0, IOCON, 0);
	expander->trouble = -ESHUTDOWN;
}

/* Returns how many of the steps it has sent in one write, which may be none. */
static int play_some(struct st7066_expander *expander, const u8 *steps, unsigned int count)
{
	u8 *transfer = expander->transfer;
	unsigned int length = 0;
	u8 others;
	int ret;

	guard(mutex)(&expander->lock);

	if (expander->trouble)
		return expander->trouble;

	if (has_registers(expander))
		transfer[length++] = expander->bank * BANK_STRIDE + OLAT;
	count = min(count, expander->link.capacity - length);
	others = in_bank(expander->levels, expander->bank) & ~expander->lines;
	for (unsigned int i = 0; i < count; i++)
		transfer[length++] = steps[i] | others;

	ret = st7066_i2c_link_write(&expander->link, transfer, length);
	if (ret == -EMSGSIZE)
		return 0;

	expander->trouble = ret;
	note_lines(expander, steps[count - 1]);
	return ret ?: count;
}

/* Gives the lines each of these levels in turn, at least a byte's time on the wire apart. */
int st7066_expander_play(struct st7066_expander *expander, const u8 *steps, unsigned int count)
{
	while (count) {
		int played = play_some(expander, steps, count);

		if (played < 0)
			return played;
		steps += played;
		count -= played;
	}
	return 0;
}

/* Returns the levels of the lines, or an error. */
int st7066_expander_sample(struct st7066_expander *expander)
{
	guard(mutex)(&expander->lock);

	return read_lines(expander);
}

/* Lets go of these lines, and drives the others. A PCF8574 lets go of each that is high. */
int st7066_expander_release(struct st7066_expander *expander, u8 lines)
{
	unsigned int shift = expander->bank * BITS_PER_BYTE;

	guard(mutex)(&expander->lock);

	expander->outputs |= expander->lines << shift;
	expander->outputs &= ~(lines << shift);
	if (has_registers(expander))
		write_directions(expander, expander->bank);
	return expander->trouble;
}

/* If this fails, the port gets its level with the next access, or when the chip is woken. */
int st7066_expander_set(struct st7066_expander *expander, u16 port, bool high)
{
	u16 levels;

	guard(mutex)(&expander->lock);

	levels = high ? expander->levels | port : expander->levels & ~port;
	expander->unsent |= levels ^ expander->levels;
	expander->levels = levels;
	return expander->unsent ? send_unsent_levels(expander) : 0;
}

/* Returns the ports whose keys are down. A failure here is left for the display to find. */
u16 st7066_expander_read_keys(struct st7066_expander *expander)
{
	u16 down = 0;

	guard(mutex)(&expander->lock);

	send_unsent_levels(expander);
	for (unsigned int bank = 0; !expander->trouble && bank < bank_count(expander); bank++) {
		int levels;

		if (!in_bank(expander->keys, bank))
			continue;
		levels = st7066_i2c_link_read_register(&expander->link, bank * BANK_STRIDE + GPIO);
		if (levels > 0)
			down |= levels << bank * BITS_PER_BYTE;
	}
	return down & expander->keys;
}

static void leave_on_unbind(void *expander)
{
	st7066_expander_leave(expander);
}

int st7066_expander_init(struct st7066_expander *expander, struct device *dev,
			 const struct st7066_hardware *hardware,
			 struct st7066_bus_counters *counters)
{
	const struct st7066_ports *ports = &hardware->ports;
	u16 lines = st7066_bus_ports(ports);
	int ret;

	ret = st7066_i2c_link_init(&expander->link, dev, hardware, counters);
	if (ret)
		return ret;

	mutex_init(&expander->lock);
	expander->wires = hardware->wires;
	expander->bank = lines > U8_MAX;
	expander->lines = in_bank(lines, expander->bank);
	expander->keys = st7066_join_ports(ports->keys, ST7066_KEYS);
	expander->outputs = lines | ports->backlight |
			    st7066_join_ports(ports->colours, ST7066_COLOURS);
	/* That is dark for the colours, and an input for a spare port of a PCF8574. */
	expander->levels = ~(lines | (ports->backlight_active_low ? ports->backlight : 0));
	expander->trouble = -ECONNRESET;
	return devm_add_action_or_reset(dev, leave_on_unbind, expander);
}
