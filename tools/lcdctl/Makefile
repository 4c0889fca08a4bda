# SPDX-License-Identifier: GPL-2.0

OUTPUT ?= lcdctl
CFLAGS ?= -O2

# The driver's own file says how many cells a character takes.
TEXT := ../../drivers/auxdisplay/st7066/text
SHIM := -I../shim -include kernel.h -I$(TEXT)/..

$(OUTPUT): $(wildcard *.[ch]) $(TEXT)/unicode.c
	$(CC) $(CPPFLAGS) -D_GNU_SOURCE $(SHIM) -Wall $(CFLAGS) $(LDFLAGS) -o $@ $(filter %.c,$^)
