// SPDX-License-Identifier: GPL-2.0
/* The files that know of wires. The Makefile says why they are compiled as one. */

#include "config/boards.c"
#include "config/new-device.c"
#include "config/parameters.c"
#include "config/ports.c"
#include "config/properties.c"

#include "panel/controller.c"
#include "panel/light.c"
#include "panel/models.c"
#include "panel/panel.c"
#include "panel/render.c"
#include "panel/reset.c"

#include "bus/backpack.c"
#include "bus/bus.c"
#include "bus/clock.c"
#include "bus/expander.c"
#include "bus/gpio-lines.c"
#include "bus/gpio-timer.c"
#include "bus/gpio.c"
#include "bus/i2c-link.c"
#include "bus/native-i2c.c"

#if IS_ENABLED(CONFIG_LEDS_TRIGGERS)
#include "panel/colours.c"
#include "panel/leds.c"
#endif

#if IS_ENABLED(CONFIG_INPUT)
#include "panel/keys.c"
#endif
