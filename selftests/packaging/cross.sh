#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# A packager's static cross-build of lcdctl, with libevdev and without.

# shellcheck source=selftests/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

need libc6-dev-arm64-cross qemu-user
"$rig/fetch.sh" busybox

# build_with FOLDER...: of the cache, which have the libraries. Then it asks for a device's keys.
build_with() {
	local folder sysroot

	sysroot=$(mktemp -d "$scratch/sysroot.XXXXXX")
	for folder; do
		cp -r "$cache/$folder"/root/usr/{include,lib/*/*.a} "$sysroot"
	done
	make -s -C "$top/tools/lcdctl" "OUTPUT=$sysroot/lcdctl" CC=aarch64-linux-gnu-gcc CFLAGS=-O0 \
		"CPPFLAGS=-I$sysroot/include" "LDFLAGS=-static -L$sysroot" 2>"$scratch/warnings"
	! qemu-aarch64 "$sysroot/lcdctl" keys --keys /dev/null 2>"$scratch/error" || false
}

links_libevdev() {
	build_with libraries libi2c libevdev
	contains "$scratch/error" '/dev/null is not an input device'
}

warns_without_libevdev() {
	build_with libraries libi2c
	contains "$scratch/warnings" 'libevdev is missing'
	contains "$scratch/error" 'built without libevdev'
}

check cross.links_libevdev links_libevdev
if [ "$(dpkg --print-architecture)" = arm64 ] && is_installed libevdev-dev; then
	check "cross.warns_without_libevdev # SKIP the host's own would be found" true
else
	check cross.warns_without_libevdev warns_without_libevdev
fi
finish
