// SPDX-License-Identifier: GPL-2.0
/* The files that join text, hardware and user space. The Makefile says why they are one unit. */

#include "display.c"
#include "main.c"
#include "numbers.c"
#include "screen-lock.c"
#include "timers.c"

#include "abi/chardev.c"
#include "abi/pieces.c"
#include "abi/sysfs-text.c"
#include "abi/sysfs.c"
