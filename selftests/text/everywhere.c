// SPDX-License-Identifier: GPL-2.0
/* The data cases for a 16x2 once more, on each of the other boards and controllers. */

#include "steps.h"

int main(void)
{
	load_cases_on("cases/*.txt", "16x2-i2c100", HAS_LIGHT);
	load_cases_on("cases/*.txt", "adafruit", HAS_LIGHT);
	load_cases_on("cases/*.txt", "adafruit-plate", HAS_LIGHT);
	load_cases_on("cases/*.txt", "mcp23017-a-i2c", HAS_LIGHT);
	load_cases_on("cases/*.txt", "us2066", IS_FAST);
	load_cases_on("cases/*.txt", "oled", 0);
	load_cases_on("cases/*.txt", "grove", HAS_LIGHT | IS_FAST);
	load_cases_on("cases/*.txt", "st7032-400", IS_FAST);
	run_cases();
}
