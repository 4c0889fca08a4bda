/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _PAGES_SENSORS_H
#define _PAGES_SENSORS_H

#include "pages/reading.h"

/* The argument names a thermal zone or a hwmon. Without one, it takes the processor's. */
enum outcome sensors_read(struct reading *reading);
/* This asks no sensor, and so never waits. */
bool sensors_know_processor(void);

#endif
