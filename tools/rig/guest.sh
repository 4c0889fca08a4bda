# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Sourced: builds a guest and boots it.

# shellcheck source=tools/rig/common.sh
. "$(dirname "${BASH_SOURCE[0]}")/common.sh"

# build_guest KERNEL MAKE_ARGUMENT...
build_guest() {
	need qemu-system-arm device-tree-compiler cpio libc6-dev-arm64-cross
	"$rig/fetch.sh" busybox "$1"
	locked build quietly make -sk -C "$top" -f tools/rig/Makefile -j"$(nproc)" "CACHE=$cache" \
		"KERNEL=$1" "${@:2}"
}

# make_initramfs KERNEL FILE COMMAND: the guest runs COMMAND in its shell.
make_initramfs() {
	local root

	root=$(mktemp -d "$build/root.XXXXXX")
	chmod 755 "$root"
	mkdir "$root"/{bin,modules}
	[ ! -d "$build/guest" ] || cp -rlT "$build/guest" "$root"
	cp "$(find "$cache/busybox/root" -type f -name busybox -path '*bin/*')" "$root/bin"
	cp "$build/$1"/*.ko "$root/modules"
	cp -r "$rig/init" "$top/tools/sim/roms" "$top/selftests/cases" "$root"
	printf '%s\n' "$3" >"$root/command"
	(cd "$root" && find . | cpio --quiet -o -H newc -R 0:0) >"$2"
	rm -r "$root"
}

# qemu_command KERNEL INITRAMFS CLOCK PROCESSORS [KERNEL_ARGUMENT...]: sets the array qemu.
# CLOCK is "real", or "counted": an instruction takes 1 ns, and sleep takes no host time.
qemu_command() {
	qemu=(qemu-system-aarch64 -M virt -cpu cortex-a53 -smp 2 -m 1G -nic none -display none
		-monitor none -no-reboot -kernel "$cache/linux-$1/Image" -initrd "$2"
		-dtb "$build/boards.dtb"
		-append "console=ttyAMA0 loglevel=3 cryptomgr.notests panic=-1 oops=panic nr_cpus=$4 ${*:5}")
	[ "$3" = real ] || qemu+=(-icount 'shift=0,sleep=off')
}

# run_guest KERNEL CLOCK PROCESSORS COMMAND: prints the console. Fails unless COMMAND succeeds.
run_guest() {
	local initramfs status=0

	initramfs=$(mktemp "$build/initramfs.XXXXXX")
	make_initramfs "$1" "$initramfs" "$4"
	qemu_command "$1" "$initramfs" "$2" "$3"
	timeout --foreground "${GUEST_TIMEOUT:-1200}" "${qemu[@]}" -serial stdio </dev/null |
		sed -u 's/\r$//' | awk '
			/^guest: exit status / { passed = $4 == 0; next }
			/ reboot: Power down$/ { next }
			{ print; fflush() }
			END { exit !passed }' || status=$?
	rm "$initramfs"
	return "$status"
}
