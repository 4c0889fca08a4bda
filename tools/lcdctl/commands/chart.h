/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_CHART_H
#define _LCDCTL_CHART_H

struct lcd;

void chart_show_telling_codes(struct lcd *lcd);

#endif
