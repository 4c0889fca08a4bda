#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Builds with W=1 and no warning. The guests' own, for 6.1, 6.12 and 32 bits, fail on a warning too.

# shellcheck source=selftests/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

"$rig/fetch.sh" 6.12
driver=drivers/auxdisplay/st7066

copy() {
	mkdir "$scratch/$1"
	cp -r "$top"/{Makefile,Kconfig,Kbuild} "$top/drivers" "$scratch/$1"
	cd "$scratch/$1"
	make -s clean
}

make_modules() {
	copy arm64
	make -s -j"$(nproc)" modules "KDIR=$(dirname "$cache"/linux-6.12/root/usr/src/*/Module.symvers)" W=1 \
		ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu- CONFIG_DEBUG_INFO_BTF_MODULES= >log 2>&1
	[ -s $driver/st7066.ko ]
	! grep -iE 'warning|error' log
}

# The repository lies in a folder of a kernel tree, whose Kconfig and Makefile name it.
through_the_top_kconfig() {
	local conf

	conf=$(echo "$cache"/linux-6.12/root/usr/lib/linux-kbuild-*/scripts/kconfig/conf)
	copy vendor
	cd "$scratch"
	printf 'config %s\n\tdef_bool y\n' GPIOLIB I2C OF HIGH_RES_TIMERS >Kconfig
	printf 'config MODULES\n\tdef_bool y\n\tmodules\nsource "vendor/Kconfig"\n' >>Kconfig
	"$conf" --allmodconfig Kconfig
	contains .config CONFIG_ST7066=m
	echo 'obj-m += vendor/' >Kbuild
	"$cache/linux-6.12/make" -s -j"$(nproc)" "M=$scratch" CONFIG_ST7066=m modules
	[ -s vendor/$driver/st7066.ko ]
}

check builds.through_the_top_kconfig through_the_top_kconfig
check builds.make_modules make_modules
finish
