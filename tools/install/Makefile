# SPDX-License-Identifier: GPL-2.0
# Lays out under DESTDIR what "make install" and the package both install.
# Run it from the top folder.

PREFIX ?= /usr/local
# The folder that holds udev/ and modprobe.d/
RULES ?= /etc
UNITS ?= $(PREFIX)/lib/systemd/system
# Debian's Python looks here whatever its version, so the module outlasts an upgrade of it.
PYTHON_MODULES ?= /usr/lib/python3/dist-packages
VERSION := $(shell sed -n '1s/.*(\(.*\)).*/\1/p' debian/changelog)

DRIVER := drivers/auxdisplay/st7066
DRIVER_FILES := Makefile $(patsubst $(DRIVER)/%,%, \
	$(filter-out %.mod.c,$(wildcard $(DRIVER)/*.[ch] $(DRIVER)/*/*.[ch])))
ROOT = $(or $(DESTDIR),$(error DESTDIR is not set))
SHARE = $(ROOT)$(PREFIX)/share
SOURCE = $(ROOT)/usr/src/st7066-$(VERSION)
DATA := install -D -m 644

# The overlays have no symbols: nothing refers to theirs, and libfdt refuses some of them.
stage:
	for file in $(DRIVER_FILES); do $(DATA) $(DRIVER)/$$file $(SOURCE)/$$file || exit; done
	sed 's/#MODULE_VERSION#/$(VERSION)/' tools/install/dkms.conf >$(SOURCE)/dkms.conf
	$(DATA) -t $(ROOT)$(RULES)/udev/rules.d tools/install/60-st7066.rules
	sed -i 's|#PREFIX#|$(PREFIX)|' $(ROOT)$(RULES)/udev/rules.d/60-st7066.rules
	$(DATA) -t $(ROOT)$(RULES)/modprobe.d tools/install/st7066.conf
	$(DATA) -t $(ROOT)$(UNITS) tools/install/lcdctl-*@.service
	$(DATA) -t $(ROOT)$(PYTHON_MODULES) tools/python/st7066.py
	$(DATA) -t $(SHARE)/st7066 dts/README tools/lcdctl/pages/example.pages
	install -t $(SHARE)/st7066 $(addprefix tools/install/,overlays check-system undo-settings)
	for source in dts/*-overlay.dts; do \
		dtc -q -o $(SHARE)/st7066/$$(basename $$source -overlay.dts).dtbo $$source || exit; \
	done
	install -d $(ROOT)$(PREFIX)/bin
	$(MAKE) -C tools/lcdctl OUTPUT=$(abspath $(ROOT)$(PREFIX)/bin/lcdctl)
	$(DATA) -t $(SHARE)/man/man1 tools/lcdctl/lcdctl.1
	$(DATA) tools/lcdctl/lcdctl.bash $(SHARE)/bash-completion/completions/lcdctl
