// SPDX-License-Identifier: GPL-2.0
/* The data cases: these bytes, then this screen. */

#include "steps.h"

int main(void)
{
	load_cases("cases/*.txt");
	run_cases();
}
