# SPDX-License-Identifier: GPL-2.0

KDIR ?= /lib/modules/$(shell uname -r)/build
DRIVER := $(CURDIR)/drivers/auxdisplay/st7066

.PHONY: modules help demo test test-board test-newest test-install lint bench fuzz font picture \
	docs deb install uninstall clean

modules:
	$(MAKE) -C "$(KDIR)" M="$(DRIVER)" modules

help:
	@echo 'modules       st7066.ko, against the headers in KDIR'
	@echo 'install       the module (DKMS), overlays, udev rule and lcdctl; needs root'
	@echo 'uninstall     takes all that away again'
	@echo 'deb           the same as a package, in build/'
	@echo 'demo          a shell beside a simulated display; BOARD=20x4-4-polled'
	@echo 'test          every test; or SUITE=cases, with KERNEL=6.1, armhf or debug'
	@echo 'test-board    a real display, on the machine that it is wired to; DEVICE=lcd1'
	@echo 'test-newest   the core suites on the newest kernel in backports'
	@echo 'test-install  both ways to install, in a Debian guest (slow)'
	@echo 'lint          checkpatch, sparse, shellcheck, dt_binding_check and Sphinx'
	@echo 'bench         this driver against mainline'
	@echo 'fuzz          libFuzzer, for MINUTES=20'
	@echo 'font          the font as a picture, build/font.svg'
	@echo 'picture       the picture in the README, from the simulator'
	@echo 'docs          the manual as web pages, in build/docs'

demo:
	@tools/testing/demo/demo.sh $(BOARD)

test:
	@selftests/run.sh $(if $(KERNEL),--kernel $(KERNEL)) $(SUITE)

test-board:
	@selftests/real-hardware/run.sh $(DEVICE)

test-newest:
	@selftests/run.sh --kernel newest $(SUITE)

test-install:
	@selftests/run.sh install

lint:
	@tools/testing/lint/run.sh

bench:
	@tools/testing/bench/run.sh

fuzz:
	@selftests/text/fuzz.sh $(or $(MINUTES),20)

font:
	@$(MAKE) -sf tools/testing/rig/host.mk build/host/font
	build/host/font >build/font.svg

picture:
	@tools/testing/demo/picture.sh Documentation/admin-guide/st7066/radio.svg

docs:
	@tools/testing/lint/docs.sh build/docs

deb:
	@tools/install/deb.sh

install uninstall:
	@tools/install/install.sh $@

clean:
	rm -rf build
	cd "$(DRIVER)" && rm -f *.o */*.o *.ko *.mod *.mod.c .*.cmd */.*.cmd .*.o Module.symvers \
		modules.order
