#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# "make modules" as a user runs it, for each stock kernel, with W=1 and no warning.

# shellcheck source=selftests/host/tap.sh
. "$(dirname "$0")/tap.sh"

# builds KERNEL ARCH TRIPLET
builds() {
	local copy=$scratch/$1 headers

	"$rig/fetch.sh" "$1"
	headers=$(dirname "$cache/linux-$1"/root/usr/src/*/Module.symvers)
	mkdir "$copy"
	cp -r "$top/Makefile" "$top/drivers" "$copy"
	make -s -C "$copy" clean
	make -s -C "$copy" modules "KDIR=$headers" "ARCH=$2" "CROSS_COMPILE=$3-" W=1 \
		CONFIG_DEBUG_INFO_BTF_MODULES= 2>&1 | tee "$copy/log"
	[ -s "$copy/drivers/auxdisplay/st7066/st7066.ko" ]
	! grep -iE 'warning|error' "$copy/log"
}

# The guests' own builds, for 6.1 and 6.12 on arm64, fail on a warning too.
check builds.arm64 builds 6.12 arm64 aarch64-linux-gnu
check builds.arm builds armhf arm arm-linux-gnueabihf
finish
