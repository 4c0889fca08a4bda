// SPDX-License-Identifier: GPL-2.0
/* How far a mistyped name is from a right one. */

#include <ctype.h>
#include <stdbool.h>
#include <string.h>
#include <sys/param.h>

#include "lib/typos.h"

/* Letters after so many are not compared. */
#define LETTERS_MAX	40

static bool same(unsigned char a, unsigned char b)
{
	return tolower(a) == tolower(b);
}

/* A typo is a letter too many, too few or wrong, or two neighbours that have changed places. */
int typos_between(const char *typed, const char *name)
{
	int typed_length = strnlen(typed, LETTERS_MAX), name_length = strnlen(name, LETTERS_MAX);
	/* Between the first i letters of the one and the first j of the other */
	int typos[LETTERS_MAX + 1][LETTERS_MAX + 1];

	for (int i = 0; i <= LETTERS_MAX; i++) {
		typos[i][0] = i;
		typos[0][i] = i;
	}
	for (int i = 1; i <= typed_length; i++) {
		for (int j = 1; j <= name_length; j++) {
			int least = typos[i - 1][j - 1] + !same(typed[i - 1], name[j - 1]);

			least = MIN(least, typos[i - 1][j] + 1);
			least = MIN(least, typos[i][j - 1] + 1);
			if (i > 1 && j > 1 && same(typed[i - 1], name[j - 2]) &&
			    same(typed[i - 2], name[j - 1]))
				least = MIN(least, typos[i - 2][j - 2] + 1);
			typos[i][j] = least;
		}
	}
	return typos[typed_length][name_length];
}
