// SPDX-License-Identifier: GPL-2.0
/* The files that know of wires. The Makefile says why they are compiled as one. */

#include "config/boards.c"
#include "config/new-device.c"
#include "config/parameters.c"
#include "config/ports.c"
#include "config/properties.c"
#include "config/virtual.c"

#include "panel/backlight.c"
#include "panel/controller.c"
#include "panel/models.c"
#include "panel/pacing.c"
#include "panel/panel.c"
#include "panel/render.c"
#include "panel/reset.c"
#include "panel/settings.c"

#include "bus/backpack.c"
#include "bus/clock.c"
#include "bus/expander.c"
#include "bus/gpio-lines.c"
#include "bus/gpio-strobes.c"
#include "bus/gpio-timer.c"
#include "bus/gpio.c"
#include "bus/i2c-link.c"
#include "bus/native-i2c.c"
#include "bus/virtual.c"

#if IS_ENABLED(CONFIG_INPUT)
#include "panel/keys.c"
#endif
