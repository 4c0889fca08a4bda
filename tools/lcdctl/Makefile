# SPDX-License-Identifier: GPL-2.0

OUTPUT ?= lcdctl
CFLAGS ?= -O2
VERSION := $(shell sed -n '1s/.*(\(.*\)).*/\1/p' ../../debian/changelog)

# The driver's own files know how a character shows, and the controllers and boards.
DRIVER := ../../drivers/auxdisplay/st7066
FROM_DRIVER := $(patsubst $(DRIVER)/%,%,$(wildcard $(DRIVER)/charset/*.c))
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

DEFINES := -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 '-DVERSION="$(VERSION)"' $(HAVE_LIBEVDEV)

$(OUTPUT): $(wildcard *.[ch] */*.[ch] ../include/*/*.h $(DRIVER)/*.h $(DRIVER)/*/*.h) \
		$(addprefix $(DRIVER)/,$(FROM_DRIVER))
	$(CC) $(CPPFLAGS) $(DEFINES) -I. -I../include -I$(DRIVER) \
		-Wall $(CFLAGS) $(LDFLAGS) -o $@ $(filter %.c,$^) $(LIBRARIES)
