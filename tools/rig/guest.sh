# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Sourced: builds a guest and boots it.

# shellcheck source=tools/rig/common.sh
. "$(dirname "${BASH_SOURCE[0]}")/common.sh"

# build_guest KERNEL MAKE_ARGUMENT...
build_guest() {
	need qemu-system-arm device-tree-compiler cpio libc6-dev-arm64-cross
	"$rig/fetch.sh" busybox "$1"
	locked build quietly make -sk -C "$top" -f tools/rig/guest.mk -j"$(nproc)" "CACHE=$cache" \
		"KERNEL=$1" "${@:2}"
}

copy_built() {
	cp "$build/$1"/*.ko "$2/modules"
	[ ! -d "$build/guest" ] || cp -rT "$build/guest" "$2"
}

# make_initramfs KERNEL FILE COMMAND: the guest runs COMMAND in its shell.
# With WITH_PROGRAMS set, it has Debian's programs in /usr.
make_initramfs() {
	local root

	root=$(mktemp -d "$build/root.XXXXXX")
	chmod 755 "$root"
	mkdir "$root"/{bin,modules}
	locked build copy_built "$1" "$root"
	cp "$cache/busybox/root/bin/busybox" "$root/bin"
	cp -r "$rig/init" "$top"/selftests/{cases,charts,released,suites.sh} "$root"
	printf '%s\n' "$3" >"$root/command"
	(cd "$root" && find . | cpio --quiet -o -H newc -R 0:0) >"$2"
	[ -z "${WITH_PROGRAMS-}" ] || cat "$cache/programs/programs.cpio" >>"$2"
	rm -r "$root"
}

# qemu_command KERNEL INITRAMFS CLOCK PROCESSORS [KERNEL_ARGUMENT...]: sets the array qemu.
# CLOCK is "real", or "counted": an instruction takes 1 ns, and sleep takes no host time.
# "slow" is the same at 4 ns, which makes spinning cheaper for the host.
# TREE may name another device tree than that of boards.sh.
qemu_command() {
	qemu=(qemu-system-aarch64 -M virt -cpu cortex-a53 -smp 2 -m "${MEMORY:-512M}" -nic none -display none
		-monitor none -no-reboot -kernel "$cache/linux-$1/Image" -initrd "$2"
		-dtb "${TREE:-$build/boards.dtb}"
		-append "console=ttyAMA0 loglevel=3 cryptomgr.notests panic=-1 oops=panic nr_cpus=$4 ${*:5}")
	case $3 in
	counted) qemu+=(-icount 'shift=0,sleep=off') ;;
	slow) qemu+=(-icount 'shift=2,sleep=off') ;;
	esac
}

# The simulator's lines, as parameters of the overlay
pi_wiring=(pin_rs=8 pin_rw=9 pin_en=10 pin_bl=12 pin_d4=4 pin_d5=5 pin_d6=6 pin_d7=7)

# pi_tree FILE [OVERLAY [PARAMETER...]]: the tree of pi.dtsi with a shipped overlay, wired to fit.
pi_tree() {
	local wiring=("${pi_wiring[@]}")

	[ $# != 1 ] || { cp "$build/pi.dtb" "$1" && return; }
	[ "$2" = st7066 ] || wiring=()
	build_host merge "$2.dtbo"
	"$build/host/merge" "$build/pi.dtb" "$1" "$build/host/$2.dtbo" "${wiring[@]}" "${@:3}"
}

# bind_board NAME: prints what the guest has to run for that.
bind_board() {
	local node

	for node in sim leds lcd; do
		printf '[ ! -e /proc/device-tree/%q ] || echo %q >/sys/bus/platform/%s\n' "$node-$1" \
			"$node-$1" "$([ $node = lcd ] && echo drivers/st7066/bind || echo drivers_probe)"
	done
}

follow_console() {
	local line status=1

	while IFS= read -r line; do
		line=${line%$'\r'}
		case $line in
		'guest: exit status '*) status=${line##* } ;;
		*'reboot: Power down') ;;
		*) printf '%s\n' "$line" ;;
		esac
	done
	return "$status"
}

# run_guest KERNEL CLOCK PROCESSORS COMMAND: prints the console. Fails unless COMMAND succeeds.
run_guest() {
	local initramfs status=0

	initramfs=$(mktemp "$build/initramfs.XXXXXX")
	make_initramfs "$1" "$initramfs" "$4"
	qemu_command "$1" "$initramfs" "$2" "$3"
	timeout --foreground "${GUEST_TIMEOUT:-1200}" "${qemu[@]}" -serial stdio </dev/null |
		follow_console || status=$?
	rm "$initramfs"
	return "$status"
}
