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
#define MCP_IODIR		0x00
#define MCP_IPOL		0x01
#define MCP_IOCON		0x05
#define   MCP_SEQOP		BIT(5)
#define   MCP_BANK		BIT(7)
#define MCP_GPPU		0x06
#define MCP_GPIO		0x09
#define MCP_OLAT		0x0a
#define MCP_IN_BANK(bank, reg)	((bank) * 0x10 + (reg))

/* Where an MCP23017 has IOCON without BANK, as after power-on */
#define MCP_INTERLEAVED_IOCON	0x0a

static bool expander_is_mcp(const struct st7066_expander *expander)
{
	return expander->wires != ST7066_PCF8574;
}

static unsigned int expander_banks(const struct st7066_expander *expander)
{
	return expander->wires == ST7066_MCP23017 ? 2 : 1;
}

/* With these bits, all bytes of a write go to the same register. */
static u8 expander_iocon(const struct st7066_expander *expander)
{
	return expander->wires == ST7066_MCP23017 ? MCP_BANK | MCP_SEQOP : MCP_SEQOP;
}

static u8 ports_in_bank(u16 ports, unsigned int bank)
{
	return ports >> bank * BITS_PER_BYTE;
}

static void expander_note_pins(struct st7066_expander *expander, u8 levels)
{
	unsigned int shift = expander->bank * BITS_PER_BYTE;

	expander->levels &= ~(expander->pins << shift);
	expander->levels |= (levels & expander->pins) << shift;
}

/* Does nothing after an error, so that several of these need just one check at their end. */
static void expander_write_register(struct st7066_expander *expander, unsigned int bank, u8 address,
				    u8 value)
{
	const u8 bytes[] = { MCP_IN_BANK(bank, address), value };

	if (!expander->error)
		expander->error = st7066_i2c_link_write(&expander->link, bytes, sizeof(bytes));
}

static void expander_write_levels(struct st7066_expander *expander, unsigned int bank)
{
	u8 levels = ports_in_bank(expander->levels, bank);

	if (expander_is_mcp(expander))
		expander_write_register(expander, bank, MCP_OLAT, levels);
	else if (!expander->error)
		expander->error = st7066_i2c_link_write(&expander->link, &levels, 1);
}

static void expander_write_directions(struct st7066_expander *expander, unsigned int bank)
{
	expander_write_register(expander, bank, MCP_IODIR, ~ports_in_bank(expander->outputs, bank));
}

/* A PCF8574 has only its ports to read, and needs no @address. */
static int expander_read_register(struct st7066_expander *expander, u8 address)
{
	int value;

	if (expander->error)
		return expander->error;

	if (expander_is_mcp(expander))
		value = st7066_i2c_link_read_register(&expander->link, address);
	else
		value = st7066_i2c_link_read(&expander->link);
	expander->error = min(value, 0);
	return value;
}

static int expander_read_pins(struct st7066_expander *expander)
{
	int levels = expander_read_register(expander, MCP_IN_BANK(expander->bank, MCP_GPIO));

	return levels < 0 ? levels : levels & expander->pins;
}

static int expander_check_settings(struct st7066_expander *expander)
{
	int found = expander_read_register(expander, MCP_IOCON);

	if (found < 0)
		return found;

	/* A PCF8574 has no settings. But it starts with all ports high, and we leave E low. */
	if (expander_is_mcp(expander) ? found != expander_iocon(expander) :
					found & expander->pins & ~expander->levels)
		expander->error = -ECONNRESET;
	return expander->error;
}

/*
 * Sends the levels that st7066_expander_set() has changed. A missing acknowledgment leaves the
 * bus's pins intact, so it is not kept as an error, and the next access sends them again.
 */
static int expander_send_unsent(struct st7066_expander *expander)
{
	int ret = expander->error;

	if (ret || !expander->unsent)
		return ret;

	expander_check_settings(expander);
	for (unsigned int bank = 0; bank < expander_banks(expander); bank++)
		if (ports_in_bank(expander->unsent, bank))
			expander_write_levels(expander, bank);

	ret = expander->error;
	if (ret == -EREMOTEIO)
		expander->error = 0;
	else
		expander->unsent = 0;
	return ret;
}

/**
 * st7066_expander_check() - find out whether the chip has kept its settings
 * @expander: the chip
 *
 * Context: May sleep. Takes the expander's lock.
 * Return: 0; or else -EREMOTEIO without an acknowledgment, -ECONNRESET if it has lost its
 * settings, or -ESHUTDOWN once it has been left. The error stays, for every access, until
 * st7066_expander_wake().
 */
int st7066_expander_check(struct st7066_expander *expander)
{
	guard(mutex)(&expander->lock);

	expander_send_unsent(expander);
	return expander_check_settings(expander);
}

static void expander_set_up(struct st7066_expander *expander)
{
	/*
	 * An MCP23017's registers may lie either way. If BANK is set, the first write clears it.
	 * If not, that write reaches GPINTENB and does no harm. The second then sets BANK.
	 */
	if (expander->wires == ST7066_MCP23017) {
		expander_write_register(expander, 0, MCP_IOCON, 0);
		expander_write_register(expander, 0, MCP_INTERLEAVED_IOCON,
					expander_iocon(expander));
	} else {
		expander_write_register(expander, 0, MCP_IOCON, expander_iocon(expander));
	}

	for (unsigned int bank = 0; bank < expander_banks(expander); bank++) {
		u8 keys = ports_in_bank(expander->keys, bank);

		/*
		 * Invert the keys, so that one that is down reads as 1. A chip that has lost its
		 * pull-ups then reads as no key down, and not as all of them.
		 */
		expander_write_register(expander, bank, MCP_IPOL, keys);
		if (keys)
			expander_write_register(expander, bank, MCP_GPPU, keys);
		if (bank != expander->bank) {
			expander_write_levels(expander, bank);
			expander_write_directions(expander, bank);
		}
	}
}

/**
 * st7066_expander_wake() - set the chip up from any state, and forget its error
 * @expander: the chip
 *
 * The bus's pins stay as they are, since only the bus knows in which order they may change.
 *
 * Context: May sleep. Takes the expander's lock.
 * Return: The levels of the bus's pins, or an error as of st7066_expander_check().
 */
int st7066_expander_wake(struct st7066_expander *expander)
{
	int levels;

	guard(mutex)(&expander->lock);

	if (expander->error == -ESHUTDOWN)
		return -ESHUTDOWN;

	expander->error = 0;
	expander->unsent = 0;
	if (expander_is_mcp(expander))
		expander_set_up(expander);
	levels = expander_read_pins(expander);
	if (levels >= 0)
		expander_note_pins(expander, levels);
	return levels;
}

/* Other drivers and libraries expect the registers to lie as they do after power-on. */
void st7066_expander_leave(struct st7066_expander *expander)
{
	guard(mutex)(&expander->lock);

	if (expander_is_mcp(expander))
		expander_write_register(expander, 0, MCP_IOCON, 0);
	expander->error = -ESHUTDOWN;
}

/* Returns how many of the levels it has sent in one write, which may be none. */
static int expander_send_some(struct st7066_expander *expander, const u8 *levels,
			      unsigned int count)
{
	u8 *transfer = expander->transfer;
	unsigned int length = 0;
	u8 others;
	int ret;

	guard(mutex)(&expander->lock);

	if (expander->error)
		return expander->error;

	if (expander_is_mcp(expander))
		transfer[length++] = MCP_IN_BANK(expander->bank, MCP_OLAT);
	count = min(count, expander->link.capacity - length);
	others = ports_in_bank(expander->levels, expander->bank) & ~expander->pins;
	for (unsigned int i = 0; i < count; i++)
		transfer[length++] = levels[i] | others;

	ret = st7066_i2c_link_write(&expander->link, transfer, length);
	if (ret == -EMSGSIZE)
		return 0;

	expander->error = ret;
	expander_note_pins(expander, levels[count - 1]);
	return ret ?: count;
}

/**
 * st7066_expander_send() - give the bus's pins some levels in turn
 * @expander: the chip
 * @levels: a byte for each turn; they come at least a byte's time on the wire apart
 * @count: the number of @levels
 *
 * Context: May sleep. Takes the expander's lock.
 * Return: 0, or an error as of st7066_expander_check().
 */
int st7066_expander_send(struct st7066_expander *expander, const u8 *levels, unsigned int count)
{
	while (count) {
		int sent = expander_send_some(expander, levels, count);

		if (sent < 0)
			return sent;
		levels += sent;
		count -= sent;
	}
	return 0;
}

/* Returns the levels of the pins, or an error. */
int st7066_expander_sample(struct st7066_expander *expander)
{
	guard(mutex)(&expander->lock);

	return expander_read_pins(expander);
}

/* Lets go of these pins, and drives the others. A PCF8574 lets go of each that is high. */
int st7066_expander_release(struct st7066_expander *expander, u8 pins)
{
	unsigned int shift = expander->bank * BITS_PER_BYTE;

	guard(mutex)(&expander->lock);

	expander->outputs |= expander->pins << shift;
	expander->outputs &= ~(pins << shift);
	if (expander_is_mcp(expander))
		expander_write_directions(expander, expander->bank);
	return expander->error;
}

/**
 * st7066_expander_set() - set a port that is not one of the bus's pins
 * @expander: the chip
 * @port: the port, as a bit
 * @high: its level
 *
 * Context: May sleep. Takes the expander's lock.
 * Return: 0, or an error as of st7066_expander_check(). The port then gets its level with the
 * next access, or when the chip is woken.
 */
int st7066_expander_set(struct st7066_expander *expander, u16 port, bool high)
{
	u16 levels;

	guard(mutex)(&expander->lock);

	levels = high ? expander->levels | port : expander->levels & ~port;
	expander->unsent |= levels ^ expander->levels;
	expander->levels = levels;
	return expander->unsent ? expander_send_unsent(expander) : 0;
}

/* Returns the ports whose keys are down. A failure here is left for the display to find. */
u16 st7066_expander_read_keys(struct st7066_expander *expander)
{
	u16 down = 0;

	guard(mutex)(&expander->lock);

	expander_send_unsent(expander);
	for (unsigned int bank = 0; !expander->error && bank < expander_banks(expander); bank++) {
		int levels;

		if (!ports_in_bank(expander->keys, bank))
			continue;
		levels = st7066_i2c_link_read_register(&expander->link,
						       MCP_IN_BANK(bank, MCP_GPIO));
		if (levels > 0)
			down |= levels << bank * BITS_PER_BYTE;
	}
	return down & expander->keys;
}

static void expander_leave_on_unbind(void *expander)
{
	st7066_expander_leave(expander);
}

int st7066_expander_init(struct st7066_expander *expander, struct device *dev,
			 const struct st7066_hardware *hardware,
			 struct st7066_bus_counters *counters)
{
	const struct st7066_ports *ports = &hardware->ports;
	u16 pins = st7066_bus_ports(ports);
	int ret;

	ret = st7066_i2c_link_init(&expander->link, dev, hardware, counters);
	if (ret)
		return ret;

	mutex_init(&expander->lock);
	expander->wires = hardware->wires;
	expander->bank = pins > U8_MAX;
	expander->pins = ports_in_bank(pins, expander->bank);
	expander->keys = st7066_join_ports(ports->keys, ST7066_KEYS);
	expander->outputs = pins | ports->backlight |
			    st7066_join_ports(ports->colours, ST7066_COLOURS);
	/* Other ports start high: that turns a colour off, and makes a PCF8574's port an input. */
	expander->levels = ~(pins | (ports->backlight_active_low ? ports->backlight : 0));
	expander->error = -ECONNRESET;
	return devm_add_action_or_reset(dev, expander_leave_on_unbind, expander);
}
