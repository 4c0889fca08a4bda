#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Builds with W=1 and no warning. The guests' own, for 6.1, 6.12 and 32 bits, fail on a warning too.

# shellcheck source=selftests/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

"$rig/fetch.sh" 6.12
driver=drivers/auxdisplay/st7066
headers=$(dirname "$cache"/linux-6.12/root/usr/src/*/Module.symvers)
cross=(W=1 ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu- CONFIG_DEBUG_INFO_BTF_MODULES=)

# lacks FILE PATTERN
lacks() {
	[ -e "$1" ]
	if grep -iE "$2" "$1"; then false; fi
}

copy() {
	mkdir "$scratch/$1"
	cp -r "$top"/{Makefile,Kconfig,Kbuild} "$top/drivers" "$scratch/$1"
	cd "$scratch/$1"
	make -s clean
}

# is_for_the_kernel MODULE
is_for_the_kernel() {
	grep -qaF "vermagic=${headers##*/linux-headers-} " "$1"
}

# One build serves every way to ask for it: for each further one, kbuild only has to link again.
at_the_top() {
	copy top
	make -s -j"$(nproc)" -C "$headers" "M=$PWD" modules "${cross[@]}" >log 2>&1
	is_for_the_kernel $driver/st7066.ko
	lacks log 'warning|error'
}

# builds_with ARGUMENT...
builds_with() {
	cd "$scratch/top"
	rm $driver/st7066.ko Module.symvers
	make -s "$@" "${cross[@]}"
	is_for_the_kernel $driver/st7066.ko
	# Yocto takes this from the top folder.
	[ -e Module.symvers ]
}

# installs_under FOLDER ARGUMENT...
installs_under() {
	cd "$scratch/top"
	make -s modules_install "KERNEL_SRC=$headers" "${cross[@]}" "${@:2}"
	find "$1" -name 'st7066.ko*' -exec xzcat -f {} + >installed.ko
	is_for_the_kernel installed.ko
}

cleans_up() {
	cd "$scratch/top"
	make -s clean
	copy fresh
	diff -r -x log -x installed.ko -x x -x image . ../top
}

# The repository lies in a folder of a kernel tree, whose Kconfig and Makefile name it.
through_the_top_kconfig() {
	local conf

	conf=$(echo "$cache"/linux-6.12/root/usr/lib/linux-kbuild-*/scripts/kconfig/conf)
	copy vendor
	cd "$scratch"
	printf 'config %s\n\tdef_bool y\n' GPIOLIB I2C HIGH_RES_TIMERS >Kconfig
	printf 'config MODULES\n\tdef_bool y\n\tmodules\nsource "vendor/Kconfig"\n' >>Kconfig
	"$conf" --allmodconfig Kconfig
	contains .config CONFIG_ST7066=m
	echo 'obj-m += vendor/' >Kbuild
	"$cache/linux-6.12/make" -s -j"$(nproc)" "M=$scratch" CONFIG_ST7066=m modules
	[ -s vendor/$driver/st7066.ko ]
}

check builds.through_the_top_kconfig through_the_top_kconfig
check builds.at_the_top at_the_top
check builds.make_modules builds_with modules "KDIR=$headers"
check builds.kernel_src builds_with "KERNEL_SRC=$headers"
check builds.modules_install installs_under x/lib/modules INSTALL_MOD_PATH=x
check builds.modules_install_by_yocto installs_under image DEPMOD=echo "MODLIB=$scratch/top/image"
check builds.clean cleans_up
finish
