/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_TYPOS_H
#define _LCDCTL_TYPOS_H

/* The right name with the fewest is the one to suggest. Letter case does not count. */
int typos_between(const char *typed, const char *name);

#endif
