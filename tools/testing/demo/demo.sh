#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Usage: [SHARE=FOLDER] demo.sh [BOARD]
# A shell below a live picture of a simulated display; with no terminal, a short script.
# The guest has FOLDER in its home, by the same name. It is the folder itself, and no copy.

# shellcheck source=tools/testing/demo/desk.sh
. "$(dirname "$0")/desk.sh"

board=${1:-$DEFAULT_BOARD}
# Not every shell expands the tilde in an argument of make's.
share=${SHARE-}
share=${share/#'~/'/~/}
[ -z "$share" ] || [ -d "$share" ] || die "SHARE has to name a folder, and $share is none"

# Sets share_name, the options share_options for QEMU, and mount_share for the guest to run.
prepare_share() {
	local module folder

	folder=$(realpath -- "$share")
	share_name=$(basename -- "$(realpath -s -- "$share")")
	share_options=(-virtfs "local,path=${folder//,/,,},mount_tag=share,security_model=none")
	for module in netfs 9pnet 9pnet_virtio 9p; do
		xzcat -f "$(find "$cache/linux-6.12/root/usr/lib/modules" -name "$module.ko*")" \
			>"$GUEST_HOME/$module.ko"
		mount_share+="insmod /root/$module.ko; rm /root/$module.ko; "
	done
	folder=$(quote "/root/$share_name")
	mount_share+="mkdir -p $folder; mount -t 9p -o trans=virtio share $folder"
}

# prepare_guest COMMAND: sets the array qemu.
prepare_guest() {
	make_initramfs 6.12 "$work/initramfs" "$mount_share
		$1"
	qemu_command 6.12 "$work/initramfs" real 1
	qemu+=("${share_options[@]}")
}

say "Building the driver, the simulator and lcdctl. The first time, this takes a few minutes."
build_desk
fdtget "$build/boards.dtb" "/sim-$board" compatible &>/dev/null ||
	die "there is no board $board; try 20x4-4-polled, 20x4-i2c100, adafruit, adafruit-plate," \
		"grove, st7032 or oled, or see tools/testing/rig/boards.sh"
if fdtget "$build/boards.dtb" "/sim-$board" front &>/dev/null || [ "$board" = knob ]; then
	say "Building the kernel's own drivers for the other chips on this board"
	build_mainline_drivers
fi

work=$(mktemp -d "$build/demo.XXXXXX")
trap 'rm -r "$work"' EXIT
unpack_manual "$work"
share_options=() mount_share=
[ -z "$share" ] || prepare_share
say "Starting Linux in QEMU"

if ! [ -t 0 ] || ! [ -t 1 ]; then
	lines=('echo 21.5°C > /dev/lcd' 'echo Tea 2€ ▂▄▆ > /dev/lcd')
	[ -z "$share" ] || lines=("ls $(quote "./$share_name")" "${lines[@]}")
	script="set -e; cd /root; $(bind_board "$board")"
	for line in "${lines[@]}"; do
		script+="; printf '$ %s\\n' $(quote "$line"); $line"
	done
	WITH_PROGRAMS='' WITH_MOSQUITTO='' prepare_guest "$script; $(viewer_of "$board")"
	timeout --foreground 1200 "${qemu[@]}" -serial stdio </dev/null | follow_console
	exit
fi

read -r rows columns < <(stty size)
((rows >= 14)) || rows=24 columns=80
trap 'rm -r "$work"; printf "\033[r\033[%dH\n" "$rows"' EXIT
echo "PS1='$ '" >"$GUEST_HOME/.bashrc"
prepare_guest "$(bind_board "$board")
	stty rows $rows cols $columns iutf8
	printf '\033[2J\033[8r\033[8H'
	echo 'Try: echo 21.5°C > /dev/lcd'
	echo '     lcdctl bar --row 1 42'
	echo '     lcdctl menu Jazz News  (arrows and Enter)'
	echo '     sh clock.sh &          (ls shows the other recipes)'
	${share:+echo $(quote "Your folder is ~/$share_name.")}
	echo 'exit ends the demo.'
	$(viewer_of "$board") live &
	setsid -c $DESK_SHELL </dev/ttyAMA0 >/dev/ttyAMA0 2>&1
	dmesg -n 1; poweroff -f"
# Ctrl-C is for the guest's shell.
"${qemu[@]}" -chardev stdio,id=console,signal=off -serial chardev:console
