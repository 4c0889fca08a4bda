// SPDX-License-Identifier: GPL-2.0
/*
 * The settings that some controllers have beyond the HD44780's, the contrast among them. They
 * are always sent together, since those that stay the same have no effect on the glass.
 */

#include <linux/kernel.h>

#include "controller.h"
#include "instructions.h"
#include "settings.h"

/* In a list of settings, this marks a byte that is sent as data. */
#define AS_DATA			BIT(8)

/* The ST7032's second table, which a bit of Function Set opens. From arduino_ST7032. */
#define ST7032_SECOND_TABLE	BIT(0)
#define ST7032_BIAS_183_HZ	0x14
#define ST7032_POWER		0x50
#define   ST7032_BOOSTER	BIT(2)
#define ST7032_FOLLOWER_ON	0x6c
#define ST7032_CONTRAST		0x70

/* US2066 datasheet, tables 6-1 and 6-2: these need the bit RE of Function Set. */
#define US2066_RE		BIT(1)
#define US2066_UPRIGHT		0x06
#define US2066_FLIPPED		0x05
#define US2066_FONT_AND_LINES	0x08
#define   US2066_FOUR_LINES	BIT(0)
#define US2066_REGULATOR	0x71
#define   US2066_REGULATOR_ON	0x5c
#define US2066_ROM		0x72
#define   US2066_ROM_B		0x04
#define US2066_CLEAR_SD		0x78
#define US2066_SET_SD		0x79
#define US2066_NO_SCROLL	0x80

/* Table 6-3: these need the bit SD too, and take their argument as an instruction. */
#define US2066_FADE		0x23
#define US2066_CONTRAST		0x81
#define US2066_CLOCK		0xd5
#define US2066_PHASES		0xd9
#define US2066_SEGMENTS		0xda
#define   US2066_ALTERNATE	BIT(4)
#define US2066_DESELECT_LEVEL	0xdb
#define US2066_VSL_AND_GPIO	0xdc

/* None of these controllers is polled, and none of their settings is slow. */
static int settings_send_list(struct st7066_controller *controller, const u16 *list,
			      unsigned int count)
{
	struct st7066_pacing *pacing = &controller->pacing;
	int ret = 0;

	controller->address = 0;
	for (unsigned int i = 0; !ret && i < count; i++) {
		enum st7066_register reg = list[i] & AS_DATA ? ST7066_DATA : ST7066_INSTRUCTION;

		ret = st7066_controller_send(controller, reg, list[i],
					     st7066_pacing_gap(pacing, &pacing->timed), false);
	}
	return ret;
}

static int settings_send_st7032(struct st7066_controller *controller, u8 contrast)
{
	const u16 list[] = {
		controller->function | ST7032_SECOND_TABLE,
		ST7032_BIAS_183_HZ,
		ST7032_CONTRAST | (contrast & 0xf),
		ST7032_POWER | (controller->hardware->booster ? ST7032_BOOSTER : 0) | contrast >> 4,
		ST7032_FOLLOWER_ON,
		controller->function,
	};

	return settings_send_list(controller, list, ARRAY_SIZE(list));
}

/*
 * The clock, the phases and the level are those of Newhaven's modules. The segments come first:
 * if they were waiting for their argument, the handshake has just given them a wrong one.
 * The regulator is on at power-on, and a module for 3.3 V disables it by a pin.
 */
static int settings_send_us2066(struct st7066_controller *controller, u8 contrast)
{
	const struct st7066_hardware *hardware = controller->hardware;
	const u16 list[] = {
		controller->function | US2066_RE,
		US2066_SET_SD,
		US2066_SEGMENTS, hardware->sequential_segments ? 0 : US2066_ALTERNATE,
		US2066_FADE, 0,
		US2066_CONTRAST, contrast * 4 + 3,
		US2066_CLOCK, 0x70,
		US2066_PHASES, 0xf1,
		US2066_DESELECT_LEVEL, 0x40,
		US2066_VSL_AND_GPIO, 0,
		US2066_CLEAR_SD,
		US2066_ROM, AS_DATA | US2066_ROM_B,
		US2066_REGULATOR, AS_DATA | US2066_REGULATOR_ON,
		US2066_FONT_AND_LINES | (hardware->geometry.line_per_row ? US2066_FOUR_LINES : 0),
		hardware->flip ? US2066_FLIPPED : US2066_UPRIGHT,
		US2066_NO_SCROLL,
		controller->function,
	};

	return settings_send_list(controller, list, ARRAY_SIZE(list));
}

/*
 * A US2066 may have been left in another table, where Display Control means something else.
 * This brings it back without moving its address counter, and so its cursor.
 */
int st7066_select_first_table(struct st7066_controller *controller)
{
	const u16 list[] = {
		controller->function | US2066_RE, US2066_CLEAR_SD, controller->function,
	};

	if (controller->hardware->model->settings != ST7066_US2066_SETTINGS)
		return 0;
	return settings_send_list(controller, list, ARRAY_SIZE(list));
}

/* Sends nothing to a controller that has no settings. Returns 0, or an error of the bus. */
int st7066_send_settings(struct st7066_controller *controller, u8 contrast)
{
	controller->contrast = contrast;
	switch (controller->hardware->model->settings) {
	case ST7066_ST7032_SETTINGS:
		return settings_send_st7032(controller, contrast);
	case ST7066_US2066_SETTINGS:
		return settings_send_us2066(controller, contrast);
	default:
		return 0;
	}
}
