// SPDX-License-Identifier: GPL-2.0
/* Each figure beside its target, printed at the end. */

#include <stdio.h>
#include <string.h>

#include "bench.h"
#include "util.h"

static char verdicts[16384];
static int missed;

void judge(const char *what, double found, double most)
{
	const char *verdict = "met";

	if (found > most) {
		verdict = most ? format("MISSED by %.1f%%", 100 * (found / most - 1)) : "MISSED";
		missed++;
	}
	strcat(verdicts, format("%-64s %9.3f  <= %-7g %s\n", what, found, most, verdict));
}

bool print_verdicts(void)
{
	printf("\n%s\n%d targets missed\n", verdicts, missed);
	return missed;
}
