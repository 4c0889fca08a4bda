# SPDX-License-Identifier: GPL-2.0

OUTPUT ?= lcdctl
CFLAGS ?= -O2

$(OUTPUT): $(wildcard *.c) lcdctl.h
	$(CC) $(CPPFLAGS) -D_GNU_SOURCE -Wall $(CFLAGS) $(LDFLAGS) -o $@ $(filter %.c,$^)
