# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Sourced: builds a guest and boots it.

# shellcheck source=tools/testing/rig/common.sh
. "$(dirname "${BASH_SOURCE[0]}")/common.sh"

# build_guest KERNEL MAKE_ARGUMENT...
build_guest() {
	need_debian
	need qemu-system-arm device-tree-compiler cpio libc6-dev-arm64-cross
	[ "$1" != amd64 ] || need qemu-system-x86
	"$rig/fetch.sh" busybox "$1" ${WITH_PROGRAMS:+programs} ${WITH_LCDPROC:+lcdproc} \
		${WITH_MOSQUITTO:+mosquitto}
	locked "$build/guest" quietly make -sk -C "$top" -f tools/testing/rig/guest.mk -j"$(nproc)" "CACHE=$cache" \
		"KERNEL=$1" "${@:2}"
}

# suffix_of KERNEL: what tells the files of another architecture from those of arm64.
suffix_of() {
	case $1 in
	armhf | amd64) echo "-$1" ;;
	rpi) echo -armel ;;
	esac
}

copy_built() {
	local programs

	programs=$build/guest$(suffix_of "$1")
	cp "$build/$1"/*.ko "$2/modules"
	[ ! -d "$programs" ] || cp -rT "$programs" "$2"
}

# make_initramfs KERNEL FILE COMMAND: the guest runs COMMAND in its shell.
# With WITH_PROGRAMS set, it has Debian's programs in /usr, and our Python module.
# GUEST_HOME may name its /root. WITH_LCDPROC adds LCDproc and lcd4linux, and WITH_MOSQUITTO that.
make_initramfs() {
	local root

	root=$(mktemp -d "$build/root.XXXXXX")
	chmod 755 "$root"
	mkdir "$root"/{bin,modules}
	locked "$build/guest" copy_built "$1" "$root"
	cp "$cache/busybox$(suffix_of "$1")/root/bin/busybox" "$root/bin"
	cp -r "$rig/init" "$top"/selftests/{text/cases,text/charts,released,suites.sh} "$root"
	cp "$top"/Documentation/admin-guide/st7066/lcdproc.rst "$root"
	cp "$top"/tools/{install/lcdctl-*@.service,lcdctl/pages/example.pages} "$root"
	[ -z "${WITH_PROGRAMS-}" ] ||
		install -Dt "$root/usr/lib/python3/dist-packages" "$top/tools/python/st7066.py"
	[ -z "${GUEST_HOME-}" ] || cp -rT "$GUEST_HOME" "$root/root"
	printf '%s\n' "$3" >"$root/command"
	(cd "$root" && find . | cpio --quiet -o -H newc -R 0:0) >"$2"
	[ -z "${WITH_PROGRAMS-}" ] || cat "$cache/programs/programs.cpio" >>"$2"
	[ -z "${WITH_LCDPROC-}" ] || cat "$cache/lcdproc/lcdproc.cpio" >>"$2"
	[ -z "${WITH_MOSQUITTO-}" ] || cat "$cache/mosquitto/mosquitto.cpio" >>"$2"
	rm -r "$root"
}

# qemu_command KERNEL INITRAMFS CLOCK PROCESSORS [KERNEL_ARGUMENT...]: sets the array qemu.
# CLOCK is "real", or "counted": an instruction takes 1 ns, and sleep takes no host time.
# "slow" is the same at 4 ns, which makes spinning cheaper for the host.
# TREE may name another device tree than that of boards.sh.
qemu_command() {
	local memory=512M limit=nr_cpus console=ttyAMA0 exact=EXACT_TIME=1

	# A busy host holds up a guest on its clock, and counted processors hold each other up.
	[[ $3 != real && $4 = 1 ]] || exact=
	[ -z "${WITH_PROGRAMS-}" ] || memory=1G
	qemu=(qemu-system-aarch64 -M virt -cpu cortex-a53)
	[ "$1" != armhf ] || qemu=(qemu-system-arm -M 'virt,highmem=off' -cpu cortex-a15)
	# A 32-bit kernel warns of a tree with more processors than nr_cpus.
	[ "$1" != armhf ] || limit=maxcpus
	if [ "$1" = amd64 ]; then
		qemu=(qemu-system-x86_64 -M pc -vga none)
		console=ttyS0
	else
		qemu+=(-dtb "${TREE:-$build/boards$(suffix_of "$1").dtb}")
	fi
	qemu+=(-smp 2 -m "${MEMORY:-$memory}" -nic none -display none
		-monitor none -no-reboot -kernel "$cache/linux-$1/Image" -initrd "$2"
		-append "console=$console loglevel=3 cryptomgr.notests panic=-1 oops=panic $limit=$4 ${*:5}
			$exact")
	case $3 in
	counted) qemu+=(-icount 'shift=0,sleep=off') ;;
	slow) qemu+=(-icount 'shift=2,sleep=off') ;;
	esac
}

# The simulator's lines, as parameters of the overlay
pi_wiring=(pin_rs=8 pin_rw=9 pin_en=10 pin_bl=12 pin_d4=4 pin_d5=5 pin_d6=6 pin_d7=7)

# pi_tree FILE [OVERLAY [PARAMETER...]]: the tree of pi.dtsi, with add_overlay if one is named.
pi_tree() {
	cp "$build/pi.dtb" "$1"
	[ $# = 1 ] || add_overlay "$@"
}

# add_overlay FILE OVERLAY [PARAMETER...]: a shipped overlay, and the simulated board that it is for.
add_overlay() {
	local wiring=() sim=(fdtput -ts "$1" /sim-pi-i2c)

	case $2 in
	st7066) wiring=("${pi_wiring[@]}") ;;
	st7066-adafruit) "${sim[@]}" front mcp23008 ;;
	st7066-adafruit-plate) "${sim[@]}" front mcp23017 ;;
	st7066-mcp23017)
		"${sim[@]}" front mcp23017
		fdtput -ti "$1" /sim-pi-i2c ports 13 8 10 4 5 6 7 13 13 13 13 13 13 13 13 12
		;;
	st7066-us2066) "${sim[@]}" front i2c && "${sim[@]}" controller us2066 ;;
	st7066-grove) "${sim[@]}" front i2c && "${sim[@]}" controller aip31068 ;;
	st7066-st7032) "${sim[@]}" front i2c && "${sim[@]}" controller st7032 ;;
	esac
	build_host merge "$2.dtbo"
	"$build/host/merge" "$1" "$1" "$build/host/$2.dtbo" "${wiring[@]}" "${@:3}"
}

# bind_board NAME: prints what the guest has to run for that.
bind_board() {
	local node

	for node in sim leds keys lcd; do
		printf '[ ! -e /proc/device-tree/%q ] || echo %q >/sys/bus/platform/%s\n' "$node-$1" \
			"$node-$1" "$([ $node = lcd ] && echo drivers/st7066/bind || echo drivers_probe)"
	done
	[ "$1" = knob ] || return 0
	printf 'echo %s >/sys/bus/platform/drivers_probe\n' rotary@11 button@16
	# The kernel's driver misses a knob's first click.
	echo 'echo 1 >/sys/kernel/debug/knob/turn'
}

unbind_board() {
	local node unbind

	for node in rotary@11 button@16 {lcd,keys,leds,sim}-"$1"; do
		printf -v unbind %q "/sys/bus/platform/devices/$node/driver/unbind"
		printf '[ ! -e %s ] || echo %q >%s\n' "$unbind" "$node" "$unbind"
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
