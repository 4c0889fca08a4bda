# SPDX-License-Identifier: GPL-2.0

OUTPUT ?= lcdctl
CFLAGS ?= -O2
VERSION := $(shell sed -n '1s/.*(\(.*\)).*/\1/p' ../../debian/changelog)

# The driver's own files know a character's width, the ROMs' characters, and the controllers.
DRIVER := ../../drivers/auxdisplay/st7066
SHIM := -I../testing/shim -include kernel.h -I$(DRIVER)

$(OUTPUT): $(wildcard *.[ch] */*.[ch]) $(addprefix $(DRIVER)/,charset/unicode.c charset/folding.c \
		panel/models.c charset/rom.c charset/utf8.c)
	$(CC) $(CPPFLAGS) -D_GNU_SOURCE '-DVERSION="$(VERSION)"' -I. $(SHIM) -Wall $(CFLAGS) \
		$(LDFLAGS) -o $@ $(filter %.c,$^) -li2c -lvterm -lutil
