// SPDX-License-Identifier: GPL-2.0
/* Prints the driver's tables of boards and parameters, for overlays.sh to compare with the rest. */

#include <linux/bits.h>
#include <stdio.h>

#include "config/boards.h"

static void print_parameters(const struct st7066_board *board)
{
	static const char *const samples[] = {
		[ST7066_NUMBER] = "3", [ST7066_SWITCH] = "on", [ST7066_WORD] = "a02",
	};

	for (int id = 0; id < ST7066_PARAMETERS; id++) {
		const struct st7066_parameter *parameter = &st7066_parameters[id];

		if (parameter->wires & BIT(board->wires))
			printf("parameter %s %s %s %s\n", board->overlay, parameter->name,
			       samples[parameter->type], parameter->property ?: "");
	}
}

static void print_wiring(const char *overlay, const int *ports)
{
	for (int pin = 0; pin < ST7066_PINS; pin++) {
		const struct st7066_parameter *parameter = &st7066_parameters[pin];

		if (ports[pin] == ST7066_NO_PORT)
			continue;
		printf("default %s %s=%d\n", overlay, parameter->name, ports[pin]);
		if (parameter->property)
			printf("property %s %s=%d\n", overlay, parameter->property, ports[pin]);
	}
	printf("property %s sitronix,enable-ports=%d\n", overlay, ports[ST7066_PIN_EN]);
	printf("property %s sitronix,data-ports=%d,%d,%d,%d\n", overlay, ports[ST7066_PIN_D4],
	       ports[ST7066_PIN_D5], ports[ST7066_PIN_D6], ports[ST7066_PIN_D7]);
}

static void print_board(const struct st7066_board *board, const char *compatible)
{
	printf("property %s compatible=%s\n", board->overlay, compatible);
	printf("default %s rom=%s\n", board->overlay, board->rom ?: "a00");
	printf("default %s booster=%s\n", board->overlay, board->booster ? "on" : "off");
	print_parameters(board);
	if (board->wiring)
		print_wiring(board->overlay, board->wiring->ports);
}

int main(void)
{
	for (const struct of_device_id *id = st7066_board_compatibles; id->data; id++)
		for (const struct st7066_board *board = id->data; board; board = board->hand_wired)
			print_board(board, id->compatible);
	return 0;
}
