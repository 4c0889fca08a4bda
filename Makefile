# SPDX-License-Identifier: GPL-2.0

# Yocto names the kernel in KERNEL_SRC.
KDIR ?= $(or $(KERNEL_SRC),/lib/modules/$(shell uname -r)/build)
DRIVER := $(CURDIR)/drivers/auxdisplay/st7066

.PHONY: modules modules_install help demo check test test-board test-newest test-install \
	test-hosts lint bench fuzz font picture docs deb install uninstall clean

modules:
	$(MAKE) -C "$(KDIR)" M="$(CURDIR)" modules

# kbuild would take a relative path as being in the kernel's folder.
modules_install:
	$(MAKE) -C "$(KDIR)" M="$(CURDIR)" modules_install \
		$(if $(filter-out /% ~%,$(firstword $(INSTALL_MOD_PATH))),INSTALL_MOD_PATH="$(CURDIR)/$(INSTALL_MOD_PATH)")

help:
	@echo 'modules       st7066.ko, against the headers in KDIR or KERNEL_SRC'
	@echo '              modules_install then puts it under INSTALL_MOD_PATH'
	@echo 'install       the module (DKMS), overlays, udev rule and lcdctl; needs root'
	@echo 'uninstall     takes all that away again'
	@echo 'deb           the same as a package, in build/'
	@echo 'demo          a shell beside a simulated display; BOARD=20x4-4-polled, SHARE=FOLDER'
	@echo 'check         the tests that a small change needs, in two minutes'
	@echo 'test          every test; or SUITE=cases, with KERNEL=6.1, armhf or debug'
	@echo 'test-board    a real display, on the machine that it is wired to; DEVICE=lcd1'
	@echo 'test-newest   the core suites on the newest kernel in backports'
	@echo 'test-install  both ways to install, and upgrades, in a Debian guest (slow); RESUME=1'
	@echo 'test-hosts    demo, lint, test and bench on a bare Debian 12 and 13 (slow); HOSTS=, STEPS='
	@echo 'lint          checkpatch, sparse, shellcheck, flake8, mypy, dt_binding_check and Sphinx'
	@echo 'bench         this driver against mainline and its targets; PART=frames'
	@echo 'fuzz          libFuzzer, for MINUTES=20'
	@echo 'font          the font as a picture, build/font.svg'
	@echo 'picture       the pictures in the manual, from the simulator'
	@echo 'docs          the manual as web pages, in build/docs'

demo:
	@tools/testing/demo/demo.sh $(BOARD)

check:
	@selftests/run.sh --quick

test:
	@selftests/run.sh $(if $(KERNEL),--kernel $(KERNEL)) $(SUITE)

test-board:
	@selftests/real-hardware/run.sh $(DEVICE)

test-newest:
	@selftests/run.sh --kernel newest $(SUITE)

test-install:
	@selftests/run.sh install

test-hosts:
	@selftests/run.sh hosts

lint:
	@tools/testing/lint/run.sh

bench:
	@tools/testing/bench/run.sh $(PART)

fuzz:
	@selftests/text/fuzz.sh $(or $(MINUTES),20)
	@selftests/lcdctl/pages-fuzz.sh $$((($(or $(MINUTES),20) + 3) / 4))

font:
	@$(MAKE) -sf tools/testing/rig/host.mk build/host/font
	build/host/font >build/font.svg

picture:
	@tools/testing/demo/picture.sh Documentation/admin-guide/st7066/radio.svg
	@tools/testing/demo/picture-lcdproc.sh Documentation/admin-guide/st7066/lcdproc.svg
	@tools/testing/demo/picture-pages.sh Documentation/admin-guide/st7066/pages.svg

docs:
	@tools/testing/lint/docs.sh build/docs

deb:
	@tools/install/deb.sh

install uninstall:
	@tools/install/install.sh $@

clean:
	rm -rf build
	rm -f Module.symvers modules.order .*.cmd .module-common.o
	cd "$(DRIVER)" && rm -f *.o */*.o *.ko *.mod *.mod.c .*.cmd */.*.cmd .*.o Module.symvers \
		modules.order
