# SPDX-License-Identifier: GPL-2.0

OUTPUT ?= lcdctl
CFLAGS ?= -O2
VERSION := $(shell sed -n '1s/.*(\(.*\)).*/\1/p' ../../debian/changelog)

# The driver's own files know a character's width, the ROMs' characters, and the controllers.
DRIVER := ../../drivers/auxdisplay/st7066
FROM_DRIVER := charset/unicode.c charset/folding.c charset/rom.c charset/utf8.c
FROM_DRIVER += panel/models.c config/boards.c config/parameters.c

LIBRARIES := -li2c -lvterm -lutil -pthread

# Only a trial link tells, since a cross-compiler may see the header of the host's libevdev.
HAVE_LIBEVDEV := $(shell trial=$$(mktemp) && echo 'int main(void) { libevdev_new(); }' | \
	$(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -include libevdev-1.0/libevdev/libevdev.h -xc - \
	-o "$$trial" -levdev 2>/dev/null && echo -DHAVE_LIBEVDEV; rm -f "$$trial")
ifdef HAVE_LIBEVDEV
LIBRARIES += -levdev
else
$(warning libevdev is missing, so this lcdctl will not read buttons or knobs)
endif

$(OUTPUT): $(wildcard *.[ch] */*.[ch] ../include/*/*.h $(DRIVER)/*.h $(DRIVER)/*/*.h) \
		$(addprefix $(DRIVER)/,$(FROM_DRIVER))
	$(CC) $(CPPFLAGS) -D_GNU_SOURCE '-DVERSION="$(VERSION)"' -I. -I../include -I$(DRIVER) \
		$(HAVE_LIBEVDEV) -Wall $(CFLAGS) $(LDFLAGS) -o $@ $(filter %.c,$^) $(LIBRARIES)
