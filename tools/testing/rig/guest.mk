# SPDX-License-Identifier: GPL-2.0
# Builds what goes into a guest. guest.sh runs this from the top folder, and sets
# CACHE, KERNEL, and PROGRAMS: the paths under build/guest that the guest needs.

DRIVER := drivers/auxdisplay/st7066
KBUILD := $(CACHE)/linux-$(KERNEL)/make
SOURCE := $(CACHE)/source
OUT := build/$(KERNEL)
QEMU_MACHINE := -M virt -cpu cortex-a53 -smp 2 -nic none -display none

# The folders of the programs have a suffix, unless those are for arm64.
SUFFIX := $(addprefix -,$(filter armhf amd64,$(KERNEL)))
GUEST := build/guest$(SUFFIX)
OBJECTS := build/objects$(SUFFIX)
TRIPLET := aarch64-linux-gnu
TRIPLET-armhf := arm-linux-gnueabihf
TRIPLET-amd64 := x86_64-linux-gnu
GUEST_CC := $(TRIPLET$(SUFFIX))-gcc
GUEST_CFLAGS := -O2 -Wall -Werror -D_GNU_SOURCE -Itools/testing/sim -Iselftests/lib -Itools/lcdctl \
	-isystem $(SOURCE)/tools/testing/selftests

.DELETE_ON_ERROR:
.SECONDARY:
.PHONY: guest modules driver

guest: modules build/boards.dtb build/pi.dtb $(PROGRAMS:%=$(GUEST)/%) \
	$(if $(filter armhf,$(KERNEL)),build/boards-armhf.dtb)

driver: $(OUT)/st7066.ko
modules: $(OUT)/st7066.ko $(OUT)/lcd-sim.ko

# $(call module,FOLDER,FILES,FLAGS,ROOT): kbuild writes beside the sources, so it gets links to
# them. Those below ROOT keep their folders.
link_for = $(OUT)/$(1)/$(if $(3),$(2:$(3)/%=%),$(notdir $(2)))
define module
	$(foreach file,$(2),mkdir -p $(dir $(call link_for,$(1),$(file),$(4))) && \
		ln -sf $(abspath $(file)) $(call link_for,$(1),$(file),$(4)) &&) true
	+$(KBUILD) M=$(abspath $(OUT)/$(1)) $(3) modules
	cp $(OUT)/$(1)/*.ko $(OUT)
endef

sources = $(filter-out %.mod.c,$(wildcard $(1)/*.[ch] $(1)/*/*.[ch])) $(1)/Makefile
KERNEL_STAMP := $(CACHE)/linux-$(KERNEL)/.done

ifeq ($(KERNEL),debug)
# Inside the kernel tree, through the driver's Kconfig. Other checkouts share that tree.
$(OUT)/st7066.ko: $(call sources,$(DRIVER)) $(DRIVER)/Kconfig $(KERNEL_STAMP)
	mkdir -p $(OUT)
	+flock $(CACHE)/linux-debug.lock sh -ec 'rm -rf $(SOURCE)/$(DRIVER); \
		cp --parents $(filter $(DRIVER)/%,$^) $(SOURCE); \
		$(KBUILD) modules; cp $(CACHE)/linux-debug/objects/$(DRIVER)/st7066.ko $@'

$(OUT)/lcd-sim.ko $(OUT)/hd44780.ko: | $(OUT)/st7066.ko
else
$(OUT)/st7066.ko: $(call sources,$(DRIVER)) $(KERNEL_STAMP)
	$(call module,driver,$(call sources,$(DRIVER)),W=1 KCFLAGS=-Werror,$(DRIVER))
endif

$(OUT)/lcd-sim.ko: $(call sources,tools/testing/sim) $(KERNEL_STAMP)
	$(call module,sim,$(call sources,tools/testing/sim),KCFLAGS=-Werror)

# Mainline's drivers, which Debian's arm64 kernel leaves out
ifdef WITH_MAINLINE
modules: $(OUT)/hd44780.ko
endif

MAINLINE := gpio/gpio-pcf857x.c auxdisplay/charlcd.c auxdisplay/hd44780_common.c auxdisplay/hd44780.c
MAINLINE_HEADERS := auxdisplay/charlcd.h auxdisplay/hd44780_common.h

# The debug kernel has those of these that its suites need built in.
ifneq ($(KERNEL),debug)
MAINLINE += pinctrl/pinctrl-mcp23s08.c pinctrl/pinctrl-mcp23s08_i2c.c leds/leds-pca963x.c \
	leds/rgb/leds-ktd202x.c input/misc/rotary_encoder.c
MAINLINE_HEADERS += pinctrl/pinctrl-mcp23s08.h
STOCK := led-class-multicolor leds-gpio gpio_keys_polled gpio_keys evdev uinput pwm_bl i2c-dev
STOCK += dummy llc stp bridge
# The simulated lines for rotary_encoder and gpio_keys
KNOB := tools/testing/sim/knob.c
endif

$(OUT)/hd44780.ko: $(KERNEL_STAMP) $(KNOB) tools/testing/rig/guest.mk
	mkdir -p $(OUT)/mainline
	echo 'obj-m := $(notdir $(MAINLINE:.c=.o) $(KNOB:.c=.o))' >$(OUT)/mainline/Kbuild
	$(call module,mainline,$(addprefix $(SOURCE)/drivers/,$(MAINLINE) $(MAINLINE_HEADERS)) $(KNOB))
	for name in $(STOCK); do \
		xzcat -f $$(find $(CACHE)/linux-$(KERNEL)/root/usr/lib/modules -name "$$name.ko*") \
			</dev/null >$(OUT)/$$name.ko && [ -s $(OUT)/$$name.ko ] || exit; \
	done

build/virt.dtb:
	mkdir -p build
	qemu-system-aarch64 $(QEMU_MACHINE) -M dumpdtb=$@

build/virt-armhf.dtb:
	mkdir -p build
	qemu-system-arm -M virt,highmem=off,dumpdtb=$@ -cpu cortex-a15 -smp 2 -nic none -display none

build/boards.dtb build/boards-armhf.dtb: build/boards%: build/virt% tools/testing/rig/boards.sh \
		dts/st7066.dtsi
	dtc -q -I dtb -O dts -o $@.dts $<
	tools/testing/rig/boards.sh >>$@.dts
	dtc -q -I dts -O dtb -o $@ $@.dts

build/pi.dtb: build/virt.dtb tools/testing/rig/pi.dtsi
	dtc -q -I dtb -O dts $< | cat - tools/testing/rig/pi.dtsi | dtc -q -@ -o $@

HEADERS := $(wildcard selftests/*/*.h tools/testing/*/*.h tools/lcdctl/*.h tools/lcdctl/*/*.h) tools/testing/sim/state.h
SUBJECTS := $(filter-out %/lib %/real-hardware,$(wildcard selftests/*))
objects = $(patsubst %.c,$(OBJECTS)/%.o,$(wildcard $(1)))

$(OBJECTS)/%.o: %.c $(HEADERS)
	mkdir -p $(@D)
	$(GUEST_CC) $(GUEST_CFLAGS) -c -o $@ $<

define link
	mkdir -p $(@D)
	$(GUEST_CC) -static -s -pthread -o $@ $^ $(1)
endef

.SECONDEXPANSION:
$(GUEST)/tests/%: $$(call objects,$$(addsuffix /$$*.c,$(SUBJECTS)) selftests/lib/*.c)
	$(link)

build/guest/bin/bench: $(call objects,tools/testing/bench/*.c selftests/lib/*.c)
	$(link)

build/guest/bin/viewer: $(call objects,tools/testing/demo/*.c selftests/lib/roms.c)
	$(link)

build/guest/bin/test-board: $(call objects,selftests/real-hardware/*.c \
		$(addprefix tools/lcdctl/lib/,lcd.c pins.c util.c))
	$(link)

# iconv loads its encodings, so this one is not static.
LIBC := usr/lib/aarch64-linux-gnu

build/guest/bin/lcdctl: $(wildcard tools/lcdctl/*.[ch] tools/lcdctl/*/* $(DRIVER)/charset/*.[ch]) \
		$(DRIVER)/panel/models.c tools/install/check-system
	mkdir -p $(@D) build/guest/lib build/guest/$(LIBC)/gconv
	cd $(CACHE)/libraries/root/$(LIBC) && cp libc.so.6 ld-linux-aarch64.so.1 $(CURDIR)/build/guest/lib
	cd $(CACHE)/libraries/root/$(LIBC)/gconv && cp -r gconv-modules* UTF-*.so ISO8859-1.so ISO8859-15.so KOI8-R.so CP1252.so \
		TSCII.so $(CURDIR)/build/guest/$(LIBC)/gconv
	mkdir -p build/vterm build/guest/share/st7066
	cp $(CACHE)/libraries/root/usr/include/vterm*.h $(CACHE)/libraries/root/$(LIBC)/libvterm.a \
		build/vterm
	cp -r $(CACHE)/libi2c/root/usr/include/i2c $(CACHE)/libi2c/root/$(LIBC)/libi2c.a build/vterm
	cp -r $(CACHE)/libevdev/root/usr/include/* $(CACHE)/libevdev/root/$(LIBC)/libevdev.a build/vterm
	cp tools/install/check-system build/guest/share/st7066
	$(MAKE) -B -C tools/lcdctl CC=$(GUEST_CC) OUTPUT=$(CURDIR)/$@ \
		'CFLAGS=-O2 -Werror -s -I$(CURDIR)/build/vterm -L$(CURDIR)/build/vterm'
